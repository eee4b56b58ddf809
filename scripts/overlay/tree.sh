# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # s3c-drm-overlay sets the variables
#
# Part of s3c-drm-overlay: finding things in a compiled tree.

is_one_of() {
	case " $2 " in
	*" $1 "*) ;;
	*) return 1 ;;
	esac
}

# listing TREE: a line "PATH" for each node, and "PATH NAME VALUE" for each property.
listing() {
	kept=$work/listing.$(cksum <"$1" | tr ' ' .)
	[ -s "$kept" ] || dtc -q -I dtb -O dts "$1" | awk '
		/ \{$/ { path = $1 == "/" ? "" : path "/" $1; if (path) print path; next }
		/^\t*\};$/ { sub("/[^/]*$", "", path); next }
		path { sub(/;$/, ""); sub(/ = /, " "); sub(/^\t*/, ""); print path, $0 }' >"$kept"
	cat "$kept"
}

# get TREE NODE PROPERTY: numbers in decimal, or nothing if there is none.
get() {
	fdtget -tu "$1" "$2" "$3" 2>/dev/null || true
}

# get_text TREE NODE PROPERTY
get_text() {
	fdtget -ts "$1" "$2" "$3" 2>/dev/null || true
}

has_node() {
	fdtget -p "$1" "$2" >/dev/null 2>&1
}

has_property() {
	fdtget "$1" "$2" "$3" >/dev/null 2>&1
}

is_enabled() {
	case $(get_text "$1" "$2" status) in
	'' | ok | okay) ;;
	*) return 1 ;;
	esac
}

# compatible_nodes TREE PATTERN
compatible_nodes() {
	listing "$1" | grep -E "^[^ ]* compatible .*$2" | cut -d' ' -f1
}

# controllers TREE: those that s3c-drm binds to.
controllers() {
	compatible_nodes "$1" 'samsung,((exynos4210|s5pv210|s3c6400)-fimd|s3c24[14]0-lcd)'
}

# node_with_phandle TREE NUMBER
node_with_phandle() {
	listing "$1" | grep -E "^[^ ]* (linux,)?phandle <0x0*$(printf %x "$2")>" | sed -n '1s/ .*//p'
}

# remotes TREE NODE PORT: the devices that its ports lead to. PORT is a pattern.
remotes() {
	listing "$1" | grep -E "^$2(/ports)?/$3/[^/ ]* remote-endpoint " | while read -r end _; do
		node_with_phandle "$1" "$(get "$1" "$end" remote-endpoint)" |
			sed -E 's,(/ports)?/port(@[0-9a-f]+)?/[^/]*$,,'
	done
}

# chain TREE NODE...: each node, and all that is behind it. A bridge's second port leads on.
chain() {
	tree=$1 seen=
	shift
	while [ $# != 0 ]; do
		next=
		if ! is_one_of "$1" "$seen"; then
			echo "$1"
			seen="$seen $1" next=$(remotes "$tree" "$1" port@1)
		fi
		shift
		# shellcheck disable=SC2086  # a list of paths
		set -- "$@" $next
	done
}

# output_of TREE CONTROLLER: the node of its panel, bridge or timings, as the driver chooses.
output_of() {
	for node in $(remotes "$1" "$2" port@3) $(remotes "$1" "$2" 'port(@0)?'); do
		if is_enabled "$1" "$node"; then
			echo "$node"
			return
		fi
	done
	! has_node "$1" "$2/display-timings" || echo "$2/display-timings"
}

# dsi_hosts TREE: those that are enabled.
dsi_hosts() {
	for node in $(compatible_nodes "$1" samsung,exynos4210-mipi-dsi); do
		! is_enabled "$1" "$node" || echo "$node"
	done
}

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # s3c-drm-overlay sets the variables
#
# Part of s3c-drm-overlay: applying an overlay. Debian's DTBs have no symbols, so the
# nodes behind its labels are found by name. An overlay cannot delete, so the panel
# that the tree had before is removed here.

# What a panel's node says of the board, and so keeps when the panel changes.
WIRING='(linux,)?phandle|reg|backlight|enable-gpios|power-supply|pinctrl-.*'

# node_name LABEL: a pattern for what mainline's trees call that node.
node_name() {
	case $1 in
	clock) echo 'clock-controller@10030000' ;;
	clocks) echo 'clock-controller@(e0100000|7e00f000|4c000000)' ;;
	i2c_1) echo 'i2c@13870000' ;;
	pinctrl0) echo 'pinctrl@(e0200000|7f008000)' ;;
	pinctrl_0) echo 'pinctrl@(11400000|56000000)' ;;
	pinctrl_1) echo 'pinctrl@11000000' ;;
	vic0) echo 'interrupt-controller@(f2000000|71200000)' ;;
	lcd_data*) echo "lcd-data-width${1#lcd_data}(-pins)?" ;;
	*) echo "$(echo "$1" | tr _ -)(-pins|-gpio-bank|@[0-9a-f]+)?" ;;
	esac
}

# find_node TREE LABEL: print its path: from the arguments, the tree's symbols, or by name.
find_node() {
	found=$(echo "$paths" | sed -n "s/^$2=//p" | tail -n 1)
	[ -n "$found" ] || found=$(get_text "$1" /__symbols__ "$2")
	[ -n "$found" ] || found=$(grep -E "^[^ ]*/$(node_name "$2")\$" "$work/listing") ||
		die "no node in $board fits the label $2; add $2=/its/path"
	[ "$(echo "$found" | wc -l)" = 1 ] ||
		die "several nodes in $board fit the label $2; add $2=/its/path"
	has_node "$1" "$found" || die "$board has no node $found, for the label $2"
	echo "$found"
}

# add_symbols TREE OVERLAY: an overlay can only refer to a node that has a phandle.
add_symbols() {
	labels=$(fdtget -p "$2" /__fixups__ 2>/dev/null) || true
	listing "$1" >"$work/listing"

	for pair in $paths; do
		grep -qxF -- "${pair#*=}" "$work/listing" || die "$board has no node ${pair#*=}"
		echo "$labels" | grep -qxF -- "${pair%%=*}" ||
			die "$overlay uses no label ${pair%%=*}"
	done

	phandle=$(sed -nE 's/^[^ ]* (linux,)?phandle <(.*)>$/\2/p' "$work/listing" |
		xargs printf '%d\n' | sort -n | tail -n 1)
	for label in $labels; do
		path=$(find_node "$1" "$label") || exit
		if ! grep -qE "^$path (linux,)?phandle " "$work/listing"; then
			phandle=$((phandle + 1))
			fdtput -tu "$1" "$path" phandle "$phandle"
			echo "$path phandle " >>"$work/listing"
		fi
		fdtput -pts "$1" /__symbols__ "$label" "$path"
	done
}

# remove_output TREE CONTROLLER: switches off what it was connected to, and lists that.
remove_output() {
	# shellcheck disable=SC2046  # lists of paths
	for node in $(chain "$1" $(remotes "$1" "$2" 'port(@[03])?') $(dsi_hosts "$1")); do
		if is_enabled "$1" "$node"; then
			fdtput -ts "$1" "$node" status disabled
			echo "$node" >>"$work/disabled"
		fi
	done
	for node in $(fdtget -l "$1" "$2" | grep -xE 'ports|port(@[03])?|(display|i80-if)-timings'); do
		fdtput -r "$1" "$2/$node"
	done
	for name in $(fdtget -p "$1" "$2" | grep -xE 'samsung,invert-(vclk|vden)'); do
		fdtput -d "$1" "$2" "$name"
	done
}

# clear_panel TREE NODE [KEPT-CHILDREN]: the overlay's panel would be merged into this one.
clear_panel() {
	for name in $(fdtget -p "$1" "$2" | grep -vxE "$WIRING"); do
		fdtput -d "$1" "$2" "$name"
	done
	for name in $(fdtget -l "$1" "$2" | grep -vxE "${3-}"); do
		fdtput -r "$1" "$2/$name"
	done
}

# remove_dead_links TREE: before the overlay's nodes can take those numbers.
remove_dead_links() {
	listing "$1" >"$work/listing"
	awk 'NR == FNR { if (NF == 1) nodes["\"" $1 "\""]; if ($2 ~ /phandle$/) ends[$3]; next }
	     $2 == "remote-endpoint" && !($3 in ends) { print $1, $2 }
	     $1 == "/__symbols__" && NF == 3 && !($3 in nodes) && $3 != "\"/\"" { print $1, $2 }
	    ' "$work/listing" "$work/listing" | while read -r node name; do
		fdtput -d "$1" "$node" "$name"
	done
}

# outputs TREE: all that the controllers lead to, enabled or not.
outputs() {
	for controller in $(controllers "$1"); do
		# shellcheck disable=SC2046  # a list of paths
		chain "$1" $(remotes "$1" "$controller" 'port(@[03])?')
		! has_node "$1" "$controller/display-timings" || echo "$controller/display-timings"
	done
}

# replace_output TREE OVERLAY RESULT: fails, quietly, unless the overlay brings a whole output.
replace_output() {
	bare=$work/bare.dtb
	: >"$work/disabled"
	cat "$1" >"$bare"
	for controller in $(controllers "$bare"); do
		remove_output "$bare" "$controller"
	done
	if has_node "$bare" /panel && listing "$2" | grep -q '/__overlay__/panel compatible '; then
		clear_panel "$bare" /panel
	fi
	remove_dead_links "$bare"

	fdtoverlay -i "$bare" -o "$3" "$2" >/dev/null 2>&1 || return
	linked=$(outputs "$3")
	[ -n "$linked" ] || return

	# The overlay may lead to a bridge or panel that the tree already had.
	for node in $linked; do
		if grep -qxF "$node" "$work/disabled" && ! is_enabled "$3" "$node"; then
			fdtput -d "$3" "$node" status
		fi
	done
}

# change_output TREE OVERLAY RESULT: for an overlay that edits the output which is there.
# A new compatible makes it another panel, unless its driver takes the timing from the tree.
change_output() {
	fdtoverlay -i "$1" -o "$3" "$2" || die "$overlay does not fit $board"

	cat "$1" >"$work/bare.dtb"
	for node in $(outputs "$1"); do
		now=$(get_text "$3" "$node" compatible)
		case " $now " in
		" $(get_text "$1" "$node" compatible) " | *' s3c-drm,'*'-panel '*) ;;
		*' panel-dpi '* | *' panel-lvds '*) ;;
		*) ! has_node "$1" "$node/panel-timing" || clear_panel "$work/bare.dtb" "$node" 'ports?' ;;
		esac
	done
	! cmp -s "$1" "$work/bare.dtb" || return 0

	remove_dead_links "$work/bare.dtb"
	# This fails if the overlay edits the earlier timing, which it then means to keep.
	fdtoverlay -i "$work/bare.dtb" -o "$3" "$2" >/dev/null 2>&1 || true
}

# panel.dtsi always has a timing node. For a panel that mainline knows it stays without
# counts, and panel-simple would log an error for each.
remove_empty_timing() {
	if has_node "$1" /panel/panel-timing && ! has_property "$1" /panel/panel-timing hactive &&
		[ "$(get_text "$1" /panel compatible)" != s3c-drm,rgb-panel ]; then
		fdtput -r "$1" /panel/panel-timing
		remove_dead_links "$1"
	fi
}

# apply_overlay TREE OVERLAY RESULT
apply_overlay() {
	soc=$(get_text "$2" / compatible)
	[ -z "$soc" ] || is_one_of "$soc" "$(get_text "$1" / compatible)" ||
		die "$overlay is for $soc, and $board is not"

	add_symbols "$1" "$2"
	fimd=
	! has_property "$2" /__fixups__ fimd || fimd=$(get_text "$1" /__symbols__ fimd)

	if replace_output "$@"; then
		replaced=yes
	else
		replaced=
		change_output "$@"
	fi
	remove_empty_timing "$3"

	[ -z "$fimd" ] || controllers "$3" | grep -qxF "$fimd" ||
		die "$fimd is compatible with \"$(get_text "$3" "$fimd" compatible)\", which s3c-drm" \
			"does not bind to. Use a tree from mainline: a vendor's has other clocks too"

	# An overlay for something else leaves the display as it is, working or not.
	if [ -n "$replaced$fimd" ] || listing "$2" | grep -qE 'timing|/panel|/__fixups__ panel'; then
		check_display "$3"
	fi
}

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # s3c-drm-overlay sets the variables
#
# Part of s3c-drm-overlay: compiling an overlay, from its source or from a panel's timing.

COUNTS='clock-frequency hactive hfront-porch hsync-len hback-porch'
COUNTS="$COUNTS vactive vfront-porch vsync-len vback-porch"
POLARITIES='hsync-active vsync-active de-active pixelclk-active'
DELAYS='prepare-delay-ms enable-delay-ms disable-delay-ms unprepare-delay-ms'
PANEL_PROPERTIES="data-mapping width-mm height-mm rotation $DELAYS"

# panel_source BOARD PAIRS: print an overlay for a panel with these properties, one to a line.
panel_source() {
	for name in $COUNTS; do
		echo "$2" | grep -q "^$name=" || die "the panel needs $name; see --help"
	done

	printf '/dts-v1/;\n/plugin/;\n#include "panel.dtsi"\n#include "%s.dtsi"\n' "$1"
	echo "$2" | while IFS='=' read -r name value; do
		[ -n "$name" ] || continue
		if is_one_of "$name" "$COUNTS $POLARITIES"; then
			label=panel_timing
		elif is_one_of "$name" "$PANEL_PROPERTIES"; then
			label=panel
		else
			die "a panel has no property $name; see --help"
		fi

		# dtc would read a leading zero as octal.
		number='(0|[1-9][0-9]{0,9})'
		if [ "$name" = data-mapping ]; then
			value="\"$(echo "$value" | tr -d '"\134')\""
		elif echo "$name=$value" | grep -qxE "[a-z-]*=$number|clock-frequency=($number,){2}$number"
		then
			value="<$(echo "$value" | tr , ' ')>"
		else
			die "$name is $value, and must be a decimal number"
		fi
		echo "&$label { $name = $value; };"
	done
}

# clean_copy SOURCE DEPTH: print the name of a copy that cpp reads as its author meant,
# with the files that it includes from its own folder treated alike.
clean_copy() (
	need_readable "$1"
	[ "$2" -lt 20 ] || die "$1 includes itself"
	[ "$(tr -cd '\000' <"$1" | wc -c)" = 0 ] ||
		die "$1 is UTF-16, or not text; save it as UTF-8"

	copy=$(mktemp "$work/source.XXXXXX")
	mark=$(printf '\357\273\277') cr=$(printf '\r') high=$(printf '[\200-\377]')
	# A GBK character can end in a backslash, which would join the next line to a comment.
	sed "1s/^$mark//; s/$cr\$//; s/\\($high\\)\\\\[[:blank:]]*\$/\\1/" "$1" >"$copy.text"

	printf '#line 1 "%s"\n' "$1" >"$copy"
	while IFS= read -r line || [ -n "$line" ]; do
		case $line in
		*'#'*include*'"'*'"'*)
			name=${line#*\"} && name=${name%%\"*}
			if [ -f "$(dirname "$1")/$name" ]; then
				inner=$(clean_copy "$(dirname "$1")/$name" $(($2 + 1))) || exit
				line=${line%%\"*}\"$inner\"${line#*\"*\"}
			fi
			;;
		esac
		printf '%s\n' "$line"
	done <"$copy.text" >>"$copy"
	echo "$copy"
)

# build_source SOURCE BLOB
build_source() {
	command -v cpp >/dev/null || die "cpp is missing; install it to build $1"
	copy=$(clean_copy "$1" 0) || exit

	cpp -nostdinc -undef -x assembler-with-cpp -I "$(dirname "$1")" -I "$share/dts" "$copy" \
		>"$work/expanded" || die "$1 does not compile"
	# dtc's warnings are wrong without the base tree; dt-check has that.
	dtc -q -@ -i "$(dirname "$1")" -I dts -O dtb -o "$2" "$work/expanded" ||
		die "$1 does not compile"
}

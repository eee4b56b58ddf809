# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # s3c-drm-overlay sets the variables
#
# Part of s3c-drm-overlay: whether the driver will light a tree's panel. The limits and
# messages are those of drm/kms/s3c_fit.c; test_dark_screens.py ties the two.

# set_limits COMPATIBLE
set_limits() {
	height=2048 hback=256 vsync=256 min_line=36 max_line=8191 line_align=4
	clocks='fimd sclk_fimd' frame_irq=vsync

	case $1 in
	*exynos4210-fimd*) max_clock=80000000 ;;
	*s5pv210-fimd*) max_clock=86000000 ;;
	*s3c6400-fimd*) max_clock=66500000 line_align=16 ;;
	*)
		max_clock=34000000 height=1024 hback=128 vsync=64 min_line=4 max_line=4094
		clocks=lcd frame_irq=
		;;
	esac
}

# read_entry TREE NODE PROPERTY: sets least, value and most.
read_entry() {
	# shellcheck disable=SC2046  # a list of numbers
	set -- "$3" $(get "$@")
	case $# in
	1) die "the timing has no $1" ;;
	2) least=$2 value=$2 most=$2 ;;
	4) least=$2 value=$3 most=$4 ;;
	*) die "$1 must be one number, or <min typical max>" ;;
	esac
}

# check_counts TREE NODE: sets width, and pixels to those of a whole frame.
check_counts() {
	across=0 down=0
	for limit in hactive:2048 hfront-porch:256 hsync-len:256 hback-porch:$hback \
		vactive:$height vfront-porch:256 vsync-len:$vsync vback-porch:256; do
		name=${limit%:*} limit=${limit#*:}
		read_entry "$1" "$2" "$name"
		if [ "$value" -lt 1 ] || [ "$value" -gt "$limit" ]; then
			die "mode refused: $name is $value, and must be 1 to $limit"
		fi
		case $name in
		h*) across=$((across + value)) ;;
		*) down=$((down + value)) ;;
		esac
		[ "$name" != hactive ] || width=$value
	done
	pixels=$((across * down))

	if has_property "$1" "$2" interlaced || has_property "$1" "$2" doublescan; then
		die "mode refused: interlaced and doublescan are not supported"
	fi
}

# The rates of the board's clocks are not in the tree, so only the driver can judge those.
check_clock() {
	read_entry "$1" "$2" clock-frequency
	if [ "$least" -gt "$value" ] || [ "$value" -gt "$most" ]; then
		[ "${2##*/}" != panel-timing ] || die "clock-frequency is <$least $value $most>," \
			"and must be a rate in Hz, or <min typical max>"
		least=$value most=$value
	fi

	[ "$value" -ge 1000 ] ||
		die "mode refused: clock-frequency is $value, and must be at least 1000: its unit is Hz"
	if [ "$least" -gt "$max_clock" ]; then
		[ "$least" = "$most" ] ||
			die "mode refused: clock-frequency starts at $least, and the limit is $max_clock"
		warn "clock-frequency is $value, but the panel will get at most $max_clock Hz"
	fi
	[ $((value / pixels)) -ge 10 ] || die "clock-frequency is $value, which gives" \
		"$((value / pixels)).$(printf %02d $((value % pixels * 100 / pixels)))" \
		"frames a second: its unit is Hz"
}

check_width() {
	for line in $((4 * width)) $((2 * width)) "$width"; do
		[ $((line >= min_line && line <= max_line && line % line_align == 0)) = 0 ] || return 0
	done
	die "no plane can fill the screen: hactive is $width, and a line must be" \
		"$min_line to $max_line bytes and a multiple of $line_align"
}

check_timing() {
	check_counts "$@"
	check_clock "$@"
	check_width
}

# check_number TREE NODE PROPERTY MOST
check_number() {
	has_property "$1" "$2" "$3" || return 0
	value=$(get "$1" "$2" "$3")
	if [ -z "$value" ] || [ "${value%% *}" -gt "$4" ]; then
		die "$3 must be a number up to $4"
	fi
}

# What panel-s3c-rgb would refuse.
check_rgb_panel() {
	has_node "$1" "$2/panel-timing" || die "panel-timing is missing or incomplete"
	for name in $DELAYS; do
		check_number "$1" "$2" "$name" 5000
	done
	check_number "$1" "$2" width-mm 65535
	check_number "$1" "$2" height-mm 65535
	! has_property "$1" "$2" data-mapping ||
		is_one_of "$(get_text "$1" "$2" data-mapping)" 'rgb888 rgb666 rgb565' ||
		die "data-mapping must be rgb888, rgb666 or rgb565"
	! has_property "$1" "$2" rotation || is_one_of "$(get "$1" "$2" rotation)" '0 90 180 270' ||
		die "rotation must be 0, 90, 180 or 270"
}

check_controller() {
	for name in $clocks; do
		is_one_of "$name" "$(get_text "$1" "$2" clock-names)" ||
			die "$2: clocks, clock-names: no \"$name\""
	done
	[ -z "$frame_irq" ] || is_one_of "$frame_irq" "$(get_text "$1" "$2" interrupt-names)" ||
		die "$2: interrupts, interrupt-names: no \"$frame_irq\""
	! has_node "$1" "$2/i80-if-timings" ||
		die "$2: i80-if-timings selects an output that is not supported"
	[ -z "$(dsi_hosts "$1")" ] || [ -n "$(remotes "$1" "$2" port@3)" ] ||
		die "$2: the output is MIPI DSI"
}

# check_output TREE NODE: a panel that mainline knows has its timing in its driver.
check_output() {
	if [ "${2##*/}" = display-timings ]; then
		native=$(get "$1" "$2" native-mode)
		if [ -n "$native" ]; then
			check_timing "$1" "$(node_with_phandle "$1" "$native")"
		else
			check_timing "$1" "$2/$(fdtget -l "$1" "$2" | sed -n 1p)"
		fi
		return
	fi

	for node in $(chain "$1" "$2"); do
		has_property "$1" "$node" compatible || die "$node has no compatible"
		! is_one_of s3c-drm,rgb-panel "$(get_text "$1" "$node" compatible)" ||
			check_rgb_panel "$1" "$node"
		! has_node "$1" "$node/panel-timing" || check_timing "$1" "$node/panel-timing"
	done
}

# check_display TREE
check_display() {
	found=$(controllers "$1")
	[ -n "$found" ] || die "the tree has no controller that s3c-drm binds to"

	lit=
	for controller in $found; do
		is_enabled "$1" "$controller" || continue
		set_limits "$(get_text "$1" "$controller" compatible)"
		check_controller "$1" "$controller"
		panel=$(output_of "$1" "$controller")
		[ -n "$panel" ] || die "$controller: no output; give port@3, port@0 or display-timings"
		check_output "$1" "$panel"
		lit=yes
	done
	[ -n "$lit" ] || die "$controller is disabled"
}

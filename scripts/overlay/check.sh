# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # s3c-drm-overlay sets the variables
#
# Part of s3c-drm-overlay: whether the driver will light a tree's panel. The limits and
# messages are those of drm/kms/s3c_fit.c; test_dark_screens.py ties the two.

# set_limits COMPATIBLE
set_limits() {
	height=2048 hback=256 vsync=256 min_line=36 max_line=8191 line_align=4
	clocks='fimd sclk_fimd' frame_irq=vsync kinds='parallel i80'

	case $1 in
	*s3c2440*) stn_depths='16 8' ;;
	*) stn_depths=8 ;;
	esac
	case $1 in
	*exynos4210-fimd*) max_clock=80000000 ;;
	*s5pv210-fimd*) max_clock=86000000 ;;
	*s3c6400-fimd*) max_clock=66500000 line_align=16 kinds='parallel serial i80' ;;
	*)
		max_clock=34000000 height=1024 hback=128 vsync=64 min_line=4 max_line=4094
		clocks=lcd frame_irq='' kinds='parallel stn'
		;;
	esac
}

# set_bus TREE PANEL: so many words carry so many pixels, and a word takes a cycle of clocks.
set_bus() {
	bus=parallel words=1 per=1 cycle=1 depths='32 16 8' mapping=$(get_text "$1" "$2" data-mapping)
	porches="1:256:1 1:256:1 1:$hback:1 1:256:1 1:$vsync:1 1:256:1"

	case " $(get_text "$1" "$2" compatible) :$mapping" in
	*' s3c-drm,i80-panel '*)
		bus=i80 porches='0:0:1 0:0:1 0:2048:1 0:0:1 0:0:1 0:2048:1'
		case $mapping in *-2x?) words=2 ;; esac
		;;
	*' s3c-drm,stn-panel '*)
		bus=stn porches='0:2040:8 16:64:16 16:64:16 0:0:1 0:0:1 0:0:1' depths=4
		case $mapping in *-8) per=8 ;; *) per=4 ;; esac
		case $mapping in color-*) words=3 depths=$stn_depths ;; esac
		;;
	*' s3c-drm,rgb-panel '*-3x8) bus=serial words=3 ;;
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

# check_count TREE NODE PROPERTY LEAST:MOST:STEP: sets value.
check_count() {
	read_entry "$1" "$2" "$3"
	least=${4%%:*} step=${4##*:} most=${4#*:} && most=${most%:*}
	[ $((value < least || value > most || value % step)) = 1 ] || return 0

	[ "$most" != 0 ] || die "mode refused: $3 is $value, and must be 0"
	[ "$step" = 1 ] || most="$most, in steps of $step"
	die "mode refused: $3 is $value, and must be $least to $most"
}

# check_counts TREE NODE: sets width, and frame to the clocks of a whole frame.
check_counts() {
	# shellcheck disable=SC2086  # a list of ranges
	set -- "$1" "$2" $porches
	blanking=0 lines=0
	for limit in hactive=$per:2048:$per hfront-porch=$3 hsync-len=$4 hback-porch=$5 \
		vactive=1:$height:1 vfront-porch=$6 vsync-len=$7 vback-porch=$8; do
		check_count "$1" "$2" "${limit%=*}" "${limit#*=}"
		case $bus:$limit in
		*:hactive*) width=$value ;;
		*:vactive*) lines=$value ;;
		i80:* | stn:*) ;;
		*:h*) blanking=$((blanking + value)) ;;
		*) lines=$((lines + value)) ;;
		esac
	done
	frame=$(((width * words * cycle / per + blanking) * lines))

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
	[ "$bus" != i80 ] || [ $((value / frame)) -le 500 ] ||
		die "mode refused: clock-frequency is $value, which gives $((value / frame))" \
			"frames a second, and the limit is 500"
	[ $((value / frame)) -ge 10 ] || die "clock-frequency is $value, which gives" \
		"$((value / frame)).$(printf %02d $((value % frame * 100 / frame)))" \
		"frames a second: its unit is Hz"
}

check_width() {
	for depth in $depths; do
		line=$((width * depth / 8))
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

# check_panel TREE NODE: what panel-s3c-rgb would refuse.
check_panel() {
	has_node "$1" "$2/panel-timing" || die "panel-timing is missing or incomplete"
	for name in $DELAYS; do
		check_number "$1" "$2" "$name" 5000
	done
	check_number "$1" "$2" width-mm 65535
	check_number "$1" "$2" height-mm 65535

	mapping=$(get_text "$1" "$2" data-mapping)
	case $bus in
	i80) choices='rgb565, rgb666, rgb565-2x8 or rgb666-2x9' ;;
	stn) choices='mono-4, mono-8, color-4 or color-8' ;;
	*) choices='rgb888, rgb666, rgb565, rgb888-3x8 or bgr888-3x8' ;;
	esac
	if [ "$bus" = stn ] || has_property "$1" "$2" data-mapping; then
		is_one_of "$mapping" "$(echo "$choices" | sed 's/,\| or//g')" ||
			die "data-mapping must be $choices"
	fi
	! has_property "$1" "$2" rotation || is_one_of "$(get "$1" "$2" rotation)" '0 90 180 270' ||
		die "rotation must be 0, 90, 180 or 270"
}

# check_i80 TREE CONTROLLER PANEL: sets cycle.
check_i80() {
	has_node "$1" "$2/i80-if-timings" || die "i80-if-timings is missing, and $3 needs it"
	frame_irq=lcd_sys cycle=0
	for phase in cs-setup=0 wr-setup=0 wr-active=1 wr-hold=0; do
		value=${phase#*=}
		check_number "$1" "$2/i80-if-timings" "${phase%=*}" 15
		cycle=$((cycle + value + 1))
	done
}

wants_itu() {
	is_one_of "$mapping" 'bt601 bt656' || listing "$1" |
		grep -qE "^($2|$3)(/ports)?/port(@[03])?/[^/ ]* bus-type <0x0*6>"
}

# check_wiring TREE CONTROLLER PANEL: what drm/kms/s3c_wiring.c would refuse.
check_wiring() {
	! wants_itu "$@" || die "ITU-601/656 is not supported: no source gives its timing"
	is_one_of "$bus" "$kinds" || case $bus in
		serial) die "mode refused: serial RGB is supported only on the S3C6410" ;;
		i80) die "$3: only a FIMD drives i80 panels" ;;
		stn) die "$3: only an S3C24xx drives STN panels" ;;
	esac

	if [ "$bus" = i80 ]; then
		check_i80 "$@"
	elif has_node "$1" "$2/i80-if-timings"; then
		die "$2: i80-if-timings needs a panel that is compatible with s3c-drm,i80-panel"
	fi
	[ "$bus" != stn ] || check_number "$1" "$3" ac-bias-lines 255
	[ -z "$frame_irq" ] || is_one_of "$frame_irq" "$(get_text "$1" "$2" interrupt-names)" ||
		die "$2: interrupts, interrupt-names: no \"$frame_irq\""
}

check_controller() {
	for name in $clocks; do
		is_one_of "$name" "$(get_text "$1" "$2" clock-names)" ||
			die "$2: clocks, clock-names: no \"$name\""
	done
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
		case $(get_text "$1" "$node" compatible) in
		*s3c-drm,*-panel*) check_panel "$1" "$node" ;;
		esac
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
		set_bus "$1" "$panel"
		check_wiring "$1" "$controller" "$panel"
		check_output "$1" "$panel"
		lit=yes
	done
	[ -n "$lit" ] || die "$controller is disabled"
}

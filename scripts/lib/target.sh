# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2153  # the scripts read what is set here
#
# The board and panel that BOARD and PANEL name, and the boot files that are made for them.

boards=$TOP/packaging/boards
# shellcheck source=scripts/lib/boards.sh
. "$TOP/scripts/lib/boards.sh"

# choose_soc SOC: set cpu, linux, kernel_name and fragment from the table of SoCs.
choose_soc() {
	read -r _ cpu linux kernel_name fragment < <(grep "^$1 " "$TOP/packaging/kernel/socs") ||
		die "packaging/kernel/socs has no row for $1"
}

# choose_board NAME: set board to its long name, and the variables of its file and its SoC.
choose_board() {
	board=$(long_board_name "$1") || die "BOARD is '$1', and must be one of: $(board_choices)"
	read_board "$board"
	choose_soc "$SOC"
}

# choose_panel: set overlay to a file, and panel to a name for it.
choose_panel() {
	panel=$(lower_case "${PANEL:-$DEFAULT_PANEL}")
	[[ -n $panel || $PANELS = *' '* ]] || panel=$PANELS

	if [[ ${PANEL-} = *.dt[sb]o ]]; then
		[ -f "$PANEL" ] || die "PANEL=$PANEL: there is no such file"
		overlay=$PANEL
		panel=$(basename "${PANEL%.dt?o}")
		panel=${panel#"$board"-}
	elif [[ -n $panel && " $PANELS " = *" $panel "* ]]; then
		overlay=$TOP/dts/$board-$panel.dtso
	else
		die "PANEL is '${PANEL-}', and must be an overlay's file or one of: $PANELS"
	fi
}

# choose_target: check the variables that `make kernel` and `make image` share.
choose_target() {
	choose_board "${BOARD-}"
	choose_panel
	[[ -z ${KERNEL_CONFIG-} || -f $KERNEL_CONFIG ]] ||
		die "KERNEL_CONFIG=$KERNEL_CONFIG: there is no such file"
	[[ -z ${FIRMWARE-} || -f $FIRMWARE ]] || die "FIRMWARE=$FIRMWARE: there is no such file"
	[[ -z ${KERNEL_SRC-} || -f $KERNEL_SRC/Kbuild ]] ||
		die "KERNEL_SRC=$KERNEL_SRC is not a kernel source tree"
	[[ ${SMALL-} =~ ^1?$ ]] || die "SMALL is '$SMALL', and must be 1 or left out"
	[[ -z ${SMALL-} || -z ${KERNEL_CONFIG-} ]] ||
		die "SMALL=1 and KERNEL_CONFIG each replace base.config, so give only one"
}

# make_dtb OUTPUT [ARGUMENTS]: the board's tree with the panel. ARGUMENTS replace the
# base tree's. The last console= becomes /dev/console, so the panel's comes first.
make_dtb() {
	local base

	base=$(TREES_FROM=${KERNEL_SRC-} S3C_BUILD=$scratch "$TOP/scripts/build/base-dtb" "$board")
	need_packages python3-libfdt
	"$TOP/scripts/s3c-drm-overlay" "$base" "$overlay" "$1" >&2
	[[ -n ${FIRMWARE-} || $(fdtget -d '' "$1" /panel compatible) != *,i80-panel* ]] ||
		die "an i80 panel's commands must be built in: give their file as FIRMWARE=<file>"
	fdtput -pts "$1" /chosen bootargs "console=tty1 ${2:-$(fdtget -d '' "$1" /chosen bootargs)}"
}

# make_uimage PAYLOAD OUTPUT: wrap a zImage with an appended tree for U-Boot's bootm.
make_uimage() {
	local address

	need_packages u-boot-tools
	printf -v address %#x $((RAM_BASE + 0x8000))
	quietly mkimage -A arm -O linux -T kernel -C none -a "$address" -e "$address" \
		-n "${board#*-}-$panel" -d "$1" "$2"
}

# begin_result: set scratch, which goes at exit, and result, a folder for publish_result.
begin_result() {
	scratch=$(mktemp -d "$BUILD/scratch.XXXXXX")
	trap 'rm -rf "$scratch"' EXIT
	result=$scratch/result
	mkdir "$result"
}

# publish_result FOLDER: an earlier result stays until the new one is whole.
publish_result() {
	mkdir -p "${1%/*}"
	rm -rf "$1"
	mv "$result" "$1"
	echo "$1"
}

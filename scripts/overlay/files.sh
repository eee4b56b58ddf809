# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # s3c-drm-overlay sets the variables
#
# Part of s3c-drm-overlay: messages, and reading and writing files.

warn() {
	printf 's3c-drm-overlay: %s\n' "$*" >&2
}

die() {
	warn "$@"
	exit 1
}

need_readable() {
	[ -e "$1" ] || die "$1: no such file"
	[ ! -d "$1" ] || die "$1 is a folder"
	[ -r "$1" ] || die "$1: no permission to read it"
	[ -s "$1" ] || die "$1 is empty"
}

# hex_at FILE OFFSET COUNT
hex_at() {
	od -An -tx1 -j "$2" -N "$3" "$1" 2>/dev/null | tr -d ' \n'
}

# read_tree FILE COPY: check that FILE is a whole compiled tree.
read_tree() {
	need_readable "$1"
	cat "$1" >"$2" || die "cannot copy $1 to $work"

	[ "$(hex_at "$2" 0 4)" = d00dfeed ] || die "$1 is not a compiled device tree"
	size=$(($(wc -c <"$2")))
	[ "$size" -ge 8 ] || die "$1 is truncated: it has $size bytes"
	whole=$((0x$(hex_at "$2" 4 4)))
	[ "$size" -ge "$whole" ] || die "$1 is truncated: it has $size of $whole bytes"
	dtc -q -I dtb -O dts -o /dev/null "$2" || die "$1 is damaged"
}

# publish FILE OUTPUT: OUTPUT may be the board's only tree, so replace it whole or not at all.
publish() {
	[ ! -d "$2" ] || die "cannot write $2: it is a folder"
	if [ -e "$2" ] && [ ! -f "$2" ]; then
		cat "$1" >"$2" || die "cannot write $2"
		return
	fi

	target=$(readlink -f "$2") || die "cannot write $2: there is no folder $(dirname "$2")"
	partial=$target.new$$
	if ! cause=$({ cat "$1" >"$partial" && sync "$partial"; } 2>&1); then
		die "cannot write $2: ${cause##*: }"
	fi
	# A FAT file system has no modes.
	[ ! -e "$target" ] || chmod "$(stat -c %a "$target")" "$partial" 2>/dev/null || true
	cause=$(mv -f "$partial" "$target" 2>&1) || die "cannot replace $2: ${cause##*: }"
}

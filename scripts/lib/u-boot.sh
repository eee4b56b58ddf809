# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Building Debian's U-Boot source for an emulated board.

# build_u_boot BOARD ADAPT: leave u-boot.elf here. The function ADAPT edits the source first.
build_u_boot() {
	local make=(make -C u-boot -j"$JOBS" CROSS_COMPILE=arm-linux-gnueabihf-)

	unset MAKEFLAGS
	unpack_source bookworm u-boot
	(cd u-boot && "$2")
	# Leave out the host tools, which need many libraries.
	sed -i '/^u-boot-dirs\s*:=/s/ tools examples//; /^.(filter-out tools, .*: tools$/d' \
		u-boot/Makefile
	say "Building U-Boot"
	quietly "${make[@]}" "$1_defconfig"
	quietly "${make[@]}" u-boot
	mv u-boot/u-boot u-boot.elf
	rm -r u-boot
}

# u_boot BOARD ADAPT FILE...: print the path of that U-Boot. ADAPT reads the FILEs.
u_boot() {
	local key dir

	need_packages bc bison flex gcc gcc-arm-linux-gnueabihf libc6-dev make
	key=$({ cat "${@:3}"; declare -f "$2" build_u_boot; } | digest)
	dir=$(cached "u-boot-$1-$key" build_u_boot "$1" "$2")
	echo "$dir/u-boot.elf"
}

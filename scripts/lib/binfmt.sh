# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# For the scripts that install Debian's ARM packages.

# The packages' scripts are ARM programs. Debian's package has the kernel run those with
# QEMU, by way of systemd; a container has no systemd, so do that step by hand there.
enable_arm_programs() {
	local misc=/proc/sys/fs/binfmt_misc

	need_packages arch-test qemu-user-static
	! arch-test armhf >/dev/null || return 0
	{
		[ -e $misc/register ] || as_root mount -t binfmt_misc none $misc
		as_root tee $misc/register </usr/lib/binfmt.d/qemu-arm.conf >/dev/null
	} || die "this host cannot run ARM programs; give the container access to binfmt_misc"
}

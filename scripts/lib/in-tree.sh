# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# For the scripts that build the project inside a kernel tree.

IN_TREE=drivers/gpu/drm/s3c

# append_once FILE LINE. FILE may be a hard link, which sed -i breaks before it writes.
append_once() {
	grep -qxF "$2" "$1" || sed -i "\$a $2" "$1"
}

# drop_in SOURCE: put the project into that tree, as docs/owners/install.md tells.
drop_in() {
	rsync -qrcm --delete --include='*/' --exclude='*.mod.c' --include='*.[ch]' \
		--include='K[bc]*' --exclude='*' "$TOP"/{Kbuild,Kconfig,drm,panel} "$1/$IN_TREE"
	append_once "$1/drivers/gpu/drm/Kconfig" "source \"$IN_TREE/Kconfig\""
	append_once "$1/drivers/gpu/drm/Makefile" 'obj-y += s3c/'
}

# lost_options CONFIG: print each CONFIG_NAME=VALUE of standard input that CONFIG lacks.
lost_options() {
	local name value

	grep ^CONFIG_ | while IFS='=' read -r name value; do
		[ "$(sed -n "s/^$name=//p" "$1" | grep . || echo n)" = "$value" ] || echo "$name=$value"
	done
}

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Part of common.sh, which packages also use alone: the release's number. The caller sets $TOP.

# project_version: the one place that has it is dkms.conf.
project_version() {
	sed -n 's/^PACKAGE_VERSION=//p' "$TOP/packaging/dkms.conf"
}

# install_command SCRIPT FOLDER: install it with the project's version written in.
install_command() {
	sed -E "s/^(VERSION ?= ?).*/\\1\"$(project_version)\"/" "$1" |
		install -D /dev/stdin "$2/${1##*/}"
}

# SPDX-License-Identifier: GPL-2.0

FILESEXTRAPATHS:prepend := "${S3C_DRM_CHECKOUT}/packaging:"
SRC_URI:append:arm = " file://s3c-drm.cfg"

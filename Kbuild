# SPDX-License-Identifier: GPL-2.0

# Out of tree no .config knows these options, so give them their defaults.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_DRM_S3C ?= m
export CONFIG_DRM_S3C_PANEL ?= m
export CONFIG_BACKLIGHT_S3C_ONEWIRE ?= m
endif

obj-y += drm/ panel/
obj-$(CONFIG_S3C_MODEL) += model/
obj-$(CONFIG_S3C_SETTLE) += model/settle/

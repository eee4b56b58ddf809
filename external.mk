# SPDX-License-Identifier: GPL-2.0
# With external.desc and Config.in, this makes the checkout a Buildroot external tree.

include $(BR2_EXTERNAL_S3C_DRM_PATH)/packaging/buildroot/s3c-drm/s3c-drm.mk

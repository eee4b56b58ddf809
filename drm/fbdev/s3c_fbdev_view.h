/* SPDX-License-Identifier: GPL-2.0 */
/* The state of fb0, which the files of this folder share, and showing it. */
#ifndef S3C_FBDEV_VIEW_H
#define S3C_FBDEV_VIEW_H

#include "../kms/s3c_kms.h"
#include "s3c_fbdev_compat.h"

/* What fb0 shows whenever no KMS master has the screen. */
struct s3c_fbdev_view {
	struct drm_framebuffer *fb;
	struct drm_property_blob *palette;
	u32 x, y;
	bool blanked;
};

/**
 * struct s3c_fbdev - fb0; it lasts as long as the DRM device
 * @helper: The kernel's part. Its lock guards @view, @shown_at and @vsync_credit.
 * @kms: The device.
 * @bo: The one buffer. It is never replaced, so a mapping stays good through every change.
 * @view: What to show.
 * @shown_at: The vblank that the last change waited for.
 * @vsync_credit: FBIO_WAITFORVSYNC has not yet reported that vblank.
 * @restore_work: Brings fb0 back after a master.
 * @registered: The client is. Under &drm_device.master_mutex.
 * @wanted: The master has asked for the text console. Under the same.
 */
struct s3c_fbdev {
	struct drm_fb_helper helper;
	struct s3c_kms *kms;
	struct drm_gem_dma_object *bo;

	struct s3c_fbdev_view view;
	u64 shown_at;
	bool vsync_credit;

	struct delayed_work restore_work;
	bool registered;
	bool wanted;
};

static inline struct s3c_fbdev *to_s3c_fbdev(struct drm_fb_helper *helper)
{
	return container_of(helper, struct s3c_fbdev, helper);
}

int s3c_fbdev_show(struct s3c_fbdev *fbdev, const struct s3c_fbdev_view *view);

#endif

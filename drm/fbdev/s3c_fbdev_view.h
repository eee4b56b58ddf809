/* SPDX-License-Identifier: GPL-2.0 */
/* The state of fb0, which the files of this folder share, and showing it. */
#ifndef S3C_FBDEV_VIEW_H
#define S3C_FBDEV_VIEW_H

#include "../hw/s3c_lut.h"
#include "../kms/s3c_kms.h"
#include "s3c_fbdev_compat.h"

/* What fb0 shows whenever no KMS master has the screen. */
struct s3c_fbdev_view {
	struct drm_framebuffer *fb;
	u32 x, y;
	bool blanked;
};

/**
 * struct s3c_fbdev - fb0; it lasts as long as the DRM device
 * @helper: The kernel's part, or NULL. Its lock guards the fields from @view to @panner.
 * @kms: The device.
 * @bo: The one buffer. It is never replaced, so a mapping stays good through every change.
 * @view: What to show.
 * @palette: @colors, as the last commit at 8 bpp found them.
 * @shown_at: The vblank that the last change waited for.
 * @vsync_credit: FBIO_WAITFORVSYNC has not yet reported that vblank.
 * @users: How many files are open.
 * @panner: The process that last moved @view while a file was open, or NULL.
 * @cmap_lock: Guards @colors. It is never held across a commit.
 * @colors: The colour map.
 * @cmap_work: Shows @colors.
 * @restore_work: Brings fb0 back after a master.
 * @registered: The client is. Written under both @cmap_lock and &drm_device.master_mutex.
 * @wanted: The master has asked for the text console. Under &drm_device.master_mutex.
 */
struct s3c_fbdev {
	struct drm_fb_helper *helper;
	struct s3c_kms *kms;
	struct drm_gem_dma_object *bo;

	struct s3c_fbdev_view view;
	struct drm_property_blob *palette;
	u64 shown_at;
	bool vsync_credit;
	unsigned int users;
	struct pid *panner;

	struct mutex cmap_lock;	/* see above */
	struct drm_color_lut colors[S3C_LUT_SIZE];
	struct work_struct cmap_work;

	struct delayed_work restore_work;
	bool registered;
	bool wanted;
};

static inline struct s3c_fbdev *to_s3c_fbdev(struct drm_fb_helper *helper)
{
	return to_s3c_kms(helper->dev)->fbdev;
}

int s3c_fbdev_force(struct s3c_fbdev *fbdev);
int s3c_fbdev_show(struct s3c_fbdev *fbdev, const struct s3c_fbdev_view *view);

#endif

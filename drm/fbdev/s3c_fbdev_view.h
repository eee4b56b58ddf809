/* SPDX-License-Identifier: GPL-2.0 */
/* The state of fb0, which the files in this folder share, and the commit that shows it. */
#ifndef S3C_FBDEV_VIEW_H
#define S3C_FBDEV_VIEW_H

#include <linux/fb.h>

#include "../kms/s3c_kms.h"
#include "s3c_fbdev_compat.h"

/* What fb0 shows while there is no DRM master. */
struct s3c_fbdev_view {
	struct drm_framebuffer *fb;
	u32 x, y;
	bool blanked;
};

/**
 * struct s3c_fbdev - fb0, which lives as long as the DRM device
 * @kms: The DRM device.
 * @helper: The kernel's fbdev helper, or NULL if there is none yet.
 * @bo: The one buffer. It is never replaced, so a mapping stays valid.
 * @native: The module parameter native_fb0 is set.
 * @failed: The helper could not register the fb_info.
 * @restore_work: Shows fb0 again after a master has left.
 * @update_work: Shows new colours, and a pan that did not wait.
 * @lock: Protects the fields from @view to @missed, and is held across a commit.
 * @view: What fb0 shows.
 * @palette: A blob of @colors, as the last commit at 8 bpp used them.
 * @has_master: A DRM master owns the screen.
 * @console_wanted: That master has switched the terminal to text mode.
 * @suspended: The system is going to sleep, so fb0 must not commit.
 * @missed: A commit was skipped because of @suspended.
 * @request_lock: Protects the fields below, and is never held across a commit.
 * @registered: The client is registered, so work may be queued. Writers also hold @lock.
 * @colors: The colour map.
 * @pan: The offsets that @update_work is to show, if @pan.pending.
 * @users: The number of open files.
 * @rewind_due: The view was last moved while a file was open.
 * @panner: The task whose pan waited for vblank @panned_at, until it has called
 *	FBIO_WAITFORVSYNC. The pointer is only compared.
 * @panned_at: The vblank count at the end of the last pan that waited.
 * @reported_at: The vblank count when FBIO_WAITFORVSYNC last returned.
 */
struct s3c_fbdev {
	struct s3c_kms *kms;
	struct drm_fb_helper *helper;
	struct drm_gem_dma_object *bo;
	bool native, failed;
	struct delayed_work restore_work;
	struct work_struct update_work;

	struct mutex lock;		/* taken before the modeset locks and @request_lock */
	struct s3c_fbdev_view view;
	struct drm_property_blob *palette;
	bool has_master, console_wanted, suspended, missed;

	struct mutex request_lock;	/* taken last */
	bool registered;
	struct drm_color_lut colors[S3C_LUT_SIZE];
	struct {
		u32 x, y;
		bool pending;
	} pan;
	unsigned int users;
	bool rewind_due;
	const struct task_struct *panner;
	u64 panned_at, reported_at;
};

/* Flags of s3c_fbdev_show(). */
#define S3C_SHOW_FORCE		BIT(0)	/* take the screen even from a master */
#define S3C_SHOW_NO_WAIT	BIT(1)	/* if only the offsets change, do not wait for a vblank */

static inline struct s3c_fbdev *to_s3c_fbdev(struct drm_device *drm)
{
	return to_s3c_kms(drm)->fbdev;
}

static inline struct s3c_fbdev *info_to_fbdev(struct fb_info *info)
{
	return to_s3c_fbdev(((struct drm_fb_helper *)info->par)->dev);
}

int s3c_fbdev_show(struct s3c_fbdev *fbdev, struct s3c_fbdev_view view, unsigned int flags);
void s3c_fbdev_update_work(struct work_struct *work);

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * fb0's colour map. A commit takes a frame, and old programs set a palette entry by
 * entry. So a call only stores its colours, and a worker commits all that has come.
 */

#include <linux/fb.h>

#include "s3c_fbdev_cmap.h"

/* The colours that fbcon draws with in true colour. */
#define S3C_CONSOLE_COLORS	16

static void s3c_fbdev_cmap_work(struct work_struct *work)
{
	struct s3c_fbdev *fbdev = container_of(work, struct s3c_fbdev, cmap_work);
	struct s3c_fbdev_view view;
	u64 shown_at;
	int ret;

	mutex_lock(&fbdev->helper->lock);
	shown_at = fbdev->shown_at;
	view = fbdev->view;
	ret = s3c_fbdev_show(fbdev, &view);
	/* Nobody has waited for this frame, so FBIO_WAITFORVSYNC still must. */
	if (fbdev->shown_at != shown_at)
		fbdev->vsync_credit = false;
	mutex_unlock(&fbdev->helper->lock);

	if (ret)
		dev_err_ratelimited(fbdev->kms->drm.dev, "fb0's palette is not shown: %pe\n",
				    ERR_PTR(ret));
}

void s3c_fbdev_init_cmap(struct s3c_fbdev *fbdev)
{
	mutex_init(&fbdev->cmap_lock);
	INIT_WORK(&fbdev->cmap_work, s3c_fbdev_cmap_work);
}

/* The next commit of fb0 takes the colours along. */
void s3c_fbdev_store_cmap(struct s3c_fbdev *fbdev, const struct fb_cmap *cmap)
{
	unsigned int i;

	for (i = 0; i < cmap->len; i++)
		fbdev->colors[cmap->start + i] =
			(struct drm_color_lut) { cmap->red[i], cmap->green[i], cmap->blue[i] };
}

static u32 s3c_fbdev_channel(u16 value, const struct fb_bitfield *field)
{
	return value >> (16 - field->length) << field->offset;
}

int s3c_fbdev_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(info->par);
	u32 *console = info->pseudo_palette;
	unsigned int i;

	if (cmap->start >= S3C_LUT_SIZE || cmap->len > S3C_LUT_SIZE - cmap->start)
		return -EINVAL;

	/* An STN panel's greys are fixed, and success would overwrite the map that lists them. */
	if (info->var.grayscale)
		return -EINVAL;

	/* The console then comes here from any context. */
	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&fbdev->cmap_lock);
	s3c_fbdev_store_cmap(fbdev, cmap);
	if (fbdev->registered && info->fix.visual == FB_VISUAL_PSEUDOCOLOR)
		queue_work(system_freezable_wq, &fbdev->cmap_work);
	mutex_unlock(&fbdev->cmap_lock);

	for (i = 0; i < cmap->len && cmap->start + i < S3C_CONSOLE_COLORS; i++)
		console[cmap->start + i] = s3c_fbdev_channel(cmap->red[i], &info->var.red) |
					   s3c_fbdev_channel(cmap->green[i], &info->var.green) |
					   s3c_fbdev_channel(cmap->blue[i], &info->var.blue);

	return 0;
}

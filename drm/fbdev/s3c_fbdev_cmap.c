// SPDX-License-Identifier: GPL-2.0
/*
 * fb0's colour map. A commit takes a frame, and old programs set a palette one entry
 * at a time. So each call only stores its colours, and a worker commits them together.
 */

#include "s3c_fbdev_cmap.h"

/* The number of entries in fbcon's pseudo palette. */
#define S3C_CONSOLE_COLORS	16

/* Stores the colours for the next commit of fb0. */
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
	struct s3c_fbdev *fbdev = info_to_fbdev(info);
	u32 *console = info->pseudo_palette;
	unsigned int i;

	if (cmap->start >= S3C_LUT_SIZE || cmap->len > S3C_LUT_SIZE - cmap->start)
		return -EINVAL;

	/* An STN panel's greys are fixed. On success the core would overwrite their list. */
	if (info->var.grayscale)
		return -EINVAL;

	/* During an oops the console calls this from any context. */
	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&fbdev->request_lock);
	s3c_fbdev_store_cmap(fbdev, cmap);
	if (fbdev->registered && info->fix.visual == FB_VISUAL_PSEUDOCOLOR)
		queue_work(system_highpri_wq, &fbdev->update_work);
	mutex_unlock(&fbdev->request_lock);

	for (i = 0; i < cmap->len && cmap->start + i < S3C_CONSOLE_COLORS; i++)
		console[cmap->start + i] = s3c_fbdev_channel(cmap->red[i], &info->var.red) |
					   s3c_fbdev_channel(cmap->green[i], &info->var.green) |
					   s3c_fbdev_channel(cmap->blue[i], &info->var.blue);

	return 0;
}

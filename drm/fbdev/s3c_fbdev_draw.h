/* SPDX-License-Identifier: GPL-2.0 */
/* The console's drawing operations. */
#ifndef S3C_FBDEV_DRAW_H
#define S3C_FBDEV_DRAW_H

#include <linux/fb.h>

void s3c_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void s3c_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void s3c_fbdev_imageblit(struct fb_info *info, const struct fb_image *image);

#endif

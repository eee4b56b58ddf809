/* SPDX-License-Identifier: GPL-2.0 */
/* fb0's colour map. */
#ifndef S3C_FBDEV_CMAP_H
#define S3C_FBDEV_CMAP_H

#include "s3c_fbdev_view.h"

void s3c_fbdev_store_cmap(struct s3c_fbdev *fbdev, const struct fb_cmap *cmap);
int s3c_fbdev_setcmap(struct fb_cmap *cmap, struct fb_info *info);

#endif

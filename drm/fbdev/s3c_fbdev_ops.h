/* SPDX-License-Identifier: GPL-2.0 */
/* The fb_ops of fb0. */
#ifndef S3C_FBDEV_OPS_H
#define S3C_FBDEV_OPS_H

#include "s3c_fbdev_view.h"

int s3c_fbdev_init_info(struct s3c_fbdev *fbdev, struct drm_fb_helper_surface_size *sizes);
void s3c_fbdev_release(struct s3c_fbdev *fbdev);

#endif

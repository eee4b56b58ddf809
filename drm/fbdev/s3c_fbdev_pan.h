/* SPDX-License-Identifier: GPL-2.0 */
/* Panning fb0, waiting for its vsync, and moving it back for the next program. */
#ifndef S3C_FBDEV_PAN_H
#define S3C_FBDEV_PAN_H

#include "s3c_fbdev_view.h"

int s3c_fbdev_pan_and_wait(struct s3c_fbdev *fbdev, struct drm_framebuffer *fb, u32 x, u32 y);
int s3c_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int s3c_fbdev_wait_for_vsync(struct s3c_fbdev *fbdev);
void s3c_fbdev_add_user(struct fb_info *info, int user);
int s3c_fbdev_remove_user(struct fb_info *info, int user);

#endif

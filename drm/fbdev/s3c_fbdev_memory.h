/* SPDX-License-Identifier: GPL-2.0 */
/* Allocating and mapping fb0's memory. */
#ifndef S3C_FBDEV_MEMORY_H
#define S3C_FBDEV_MEMORY_H

#include "s3c_fbdev_view.h"

int s3c_fbdev_alloc(struct s3c_fbdev *fbdev, const struct fb_var_screeninfo *var);
int s3c_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma);

#endif

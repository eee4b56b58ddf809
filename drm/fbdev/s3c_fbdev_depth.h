/* SPDX-License-Identifier: GPL-2.0 */
/* fb0's depths: the format behind each, and how fbdev describes it. */
#ifndef S3C_FBDEV_DEPTH_H
#define S3C_FBDEV_DEPTH_H

#include "../hw/s3c_soc.h"

struct fb_info;
struct fb_var_screeninfo;

const struct s3c_format *s3c_fbdev_format(const struct s3c_soc *soc, u32 bpp);
unsigned int s3c_fbdev_max_bpp(const struct s3c_soc *soc);
bool s3c_fbdev_set_depth(const struct s3c_soc *soc, struct fb_var_screeninfo *var, u32 bpp);
void s3c_fbdev_set_visual(const struct s3c_soc *soc, struct fb_info *info);

#endif

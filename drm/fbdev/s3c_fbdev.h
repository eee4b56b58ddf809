/* SPDX-License-Identifier: GPL-2.0 */
/* fb0, as the rest of the driver sees it. */
#ifndef S3C_FBDEV_H
#define S3C_FBDEV_H

#include <linux/types.h>

struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct s3c_kms;

#if IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)

void s3c_fbdev_init(struct s3c_kms *kms);
int s3c_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void s3c_fbdev_master_drop(struct s3c_kms *kms);
void s3c_fbdev_set_suspend(struct s3c_kms *kms, bool suspend);

#else

static inline void s3c_fbdev_init(struct s3c_kms *kms)
{
}

static inline void s3c_fbdev_master_drop(struct s3c_kms *kms)
{
}

static inline void s3c_fbdev_set_suspend(struct s3c_kms *kms, bool suspend)
{
}

#endif

#endif

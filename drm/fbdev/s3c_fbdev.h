/* SPDX-License-Identifier: GPL-2.0 */
/* fb0, as s3c_drv.c uses it. */
#ifndef S3C_FBDEV_H
#define S3C_FBDEV_H

#include <linux/types.h>

#include "../s3c_version.h"

struct drm_device;
struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct s3c_fbdev;
struct s3c_kms;

int s3c_fbdev_probe(struct s3c_fbdev *fbdev, struct drm_fb_helper *helper,
		    struct drm_fb_helper_surface_size *sizes);

#if IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)
struct s3c_fbdev *s3c_fbdev_create(struct s3c_kms *kms);
void s3c_fbdev_start_client(struct s3c_fbdev *fbdev, struct drm_device *drm);
void s3c_fbdev_set_master(struct s3c_fbdev *fbdev, bool has_master);
void s3c_fbdev_set_suspend(struct s3c_fbdev *fbdev, bool suspend);
#else
static inline struct s3c_fbdev *s3c_fbdev_create(struct s3c_kms *kms) { return NULL; }
static inline void s3c_fbdev_set_master(struct s3c_fbdev *fbdev, bool has_master) { }
static inline void s3c_fbdev_set_suspend(struct s3c_fbdev *fbdev, bool suspend) { }

static inline void s3c_fbdev_start_client(struct s3c_fbdev *fbdev, struct drm_device *drm)
{
	drm_client_setup(drm, NULL);
}
#endif

#endif

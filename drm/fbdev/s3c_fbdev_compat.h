/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between kernels, for fb0. Include it last: it renames things. */
#ifndef S3C_FBDEV_COMPAT_H
#define S3C_FBDEV_COMPAT_H

#include "../kms/s3c_kms_compat.h"

#if S3C_BEFORE(7, 4)
#include <drm/drm_fb_helper.h>
#else
#include <drm/clients/drm_fbdev_helper.h>
#endif

#if S3C_BEFORE(6, 2)
#define s3c_fb_info(helper)		((helper)->fbdev)
#define drm_fb_helper_alloc_info	drm_fb_helper_alloc_fbi
#define drm_fb_helper_unregister_info	drm_fb_helper_unregister_fbi
#else
#define s3c_fb_info(helper)		((helper)->info)
#endif

/* Newer helpers allocate this before they probe. Kbuild finds out which kind this is. */
static inline int s3c_fb_helper_alloc_info(struct drm_fb_helper *helper)
{
#ifdef S3C_DRIVER_ALLOCS_FB_INFO
	return PTR_ERR_OR_ZERO(drm_fb_helper_alloc_info(helper));
#else
	return s3c_fb_info(helper) ? 0 : -EINVAL;
#endif
}

#if S3C_BEFORE(6, 3)
static inline void s3c_fb_helper_prepare(struct drm_device *drm, struct drm_fb_helper *helper,
					 unsigned int bpp, const struct drm_fb_helper_funcs *funcs)
{
	drm_fb_helper_prepare(drm, helper, funcs);
	helper->preferred_bpp = bpp;
}

static inline int s3c_fb_helper_initial_config(struct drm_fb_helper *helper)
{
	return drm_fb_helper_initial_config(helper, helper->preferred_bpp);
}

static inline void drm_fb_helper_unprepare(struct drm_fb_helper *helper)
{
}

#define drm_fb_helper_prepare		s3c_fb_helper_prepare
#define drm_fb_helper_initial_config	s3c_fb_helper_initial_config
#endif

#if S3C_BEFORE(6, 5)
/* It failed a write that crosses the end. Without one the core shortens the write. */
#define fb_sys_write			NULL
#endif

#if S3C_BEFORE(6, 13)
#define S3C_HELPER_FB_PROBE(function)	.fb_probe = (function),
#else
#define S3C_HELPER_FB_PROBE(function)
#endif

/* Stable kernels gained the second argument too, so go by the type. */
#define S3C_CLIENT_RESTORE(plain, with_force)				\
	_Generic(((struct drm_client_funcs *)NULL)->restore,		\
		 int (*)(struct drm_client_dev *client) : (plain), default : (with_force))

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Differences between kernels in the fbdev helper. Some of these macros rename things. */
#ifndef S3C_FBDEV_COMPAT_H
#define S3C_FBDEV_COMPAT_H

#include "../s3c_drm_compat.h"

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

/* Newer helpers allocate the fb_info themselves, before they call the driver's probe. */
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
/* The old fb_sys_write() fails a write that crosses the end. The core's default shortens it. */
#define fb_sys_write			NULL

/* Without commit 27655b9bb9f0, which early 6.1.y lacks, registering sends no hotplug event. */
static inline void s3c_client_register(struct drm_client_dev *client)
{
	drm_client_register(client);
	if (!client->dev->fb_helper)
		drm_client_dev_hotplug(client->dev);
}

#undef drm_client_register
#define drm_client_register		s3c_client_register
#endif

#if S3C_BEFORE(6, 13)
#define S3C_HELPER_FB_PROBE(function)	.fb_probe = (function),
#define S3C_DRIVER_FB_PROBE(function)
#define S3C_CLIENT_SLEEP(on_suspend, on_resume)
#else
#define S3C_HELPER_FB_PROBE(function)
#define S3C_DRIVER_FB_PROBE(function)	.fbdev_probe = (function),
#define S3C_CLIENT_SLEEP(on_suspend, on_resume)	.suspend = (on_suspend), .resume = (on_resume),
#endif

#ifdef S3C_CLIENTS_TAKE_CONSOLE_FLAG
#define S3C_CLIENT_SLEEP_ARGS		struct drm_client_dev *client, bool holds_console_lock
#else
#define S3C_CLIENT_SLEEP_ARGS		struct drm_client_dev *client
#endif

/* Some stable kernels also gained the "force" argument, so select by the hook's type. */
#define S3C_CLIENT_RESTORE(plain, with_force)				\
	_Generic(((struct drm_client_funcs *)NULL)->restore,		\
		 int (*)(struct drm_client_dev *client) : (plain), default : (with_force))

#endif

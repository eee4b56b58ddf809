/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Everything that depends on the kernel's version or configuration.
 * Built against 6.1, 6.12 and 7.2. Include it last: it renames things.
 */
#ifndef S3C_COMPAT_H
#define S3C_COMPAT_H

#include <linux/aperture.h>
#include <linux/platform_device.h>
#include <linux/version.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_panel.h>
#include <drm/drm_print.h>

#define S3C_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < (major) * 100 + (minor))

#if S3C_BEFORE(6, 1)
#error "s3c-drm needs Linux 6.1 or later"
#endif

/*
 * A module built out of tree cannot select options. Without these checks it
 * would link against stubs, load, and show nothing.
 */
#if !IS_ENABLED(CONFIG_OF)
#error "s3c-drm needs CONFIG_OF"
#endif
#if !IS_ENABLED(CONFIG_COMMON_CLK)
#error "s3c-drm needs CONFIG_COMMON_CLK"
#endif
#if !IS_ENABLED(CONFIG_MFD_SYSCON)
#error "s3c-drm needs CONFIG_MFD_SYSCON"
#endif
#if !IS_ENABLED(CONFIG_VIDEOMODE_HELPERS)
#error "s3c-drm needs CONFIG_VIDEOMODE_HELPERS"
#endif
#if !IS_ENABLED(CONFIG_DRM_KMS_HELPER)
#error "s3c-drm needs CONFIG_DRM_KMS_HELPER"
#endif
#if !IS_ENABLED(CONFIG_DRM_GEM_DMA_HELPER)
#error "s3c-drm needs CONFIG_DRM_GEM_DMA_HELPER"
#endif
#if !IS_ENABLED(CONFIG_DRM_PANEL)
#error "s3c-drm needs CONFIG_DRM_PANEL"
#endif
#if !IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)
#error "s3c-drm needs CONFIG_DRM_FBDEV_EMULATION"
#endif
#if !IS_ENABLED(CONFIG_FB_SYS_FILLRECT) || !IS_ENABLED(CONFIG_FB_SYS_COPYAREA) || \
	!IS_ENABLED(CONFIG_FB_SYS_IMAGEBLIT)
#error "s3c-drm needs CONFIG_FB_SYS_FILLRECT, CONFIG_FB_SYS_COPYAREA and CONFIG_FB_SYS_IMAGEBLIT"
#endif
#if !IS_ENABLED(CONFIG_FB_SYS_FOPS) && !IS_ENABLED(CONFIG_FB_SYSMEM_FOPS)
#error "s3c-drm needs CONFIG_FB_SYSMEM_FOPS (CONFIG_FB_SYS_FOPS in 6.1)"
#endif
#if !S3C_BEFORE(6, 6) && !IS_ENABLED(CONFIG_FB_DEVICE)
#error "s3c-drm needs CONFIG_FB_DEVICE"
#endif

#if S3C_BEFORE(6, 2)
#define s3c_fb_info(helper)		((helper)->fbdev)
#define drm_fb_helper_unregister_info	drm_fb_helper_unregister_fbi
#else
#define s3c_fb_info(helper)		((helper)->info)
#endif

/* Newer helpers, stable ones among them, allocate this before they probe. */
static inline int s3c_fb_helper_alloc_info(struct drm_fb_helper *helper)
{
	struct fb_info *info;

	if (s3c_fb_info(helper))
		return 0;

	info = framebuffer_alloc(0, helper->dev->dev);
	if (!info || fb_alloc_cmap(&info->cmap, 256, 0)) {
		framebuffer_release(info);
		return -ENOMEM;
	}

	info->skip_vt_switch = true;
	s3c_fb_info(helper) = info;

	return 0;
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
#define aperture_remove_all_conflicting_devices(name) \
	aperture_remove_all_conflicting_devices(false, name)

/* It failed a write that crosses the end. Without one the core shortens the write. */
#define fb_sys_write			NULL
#endif

#if S3C_BEFORE(6, 6)
#define S3C_DRIVER_PRIME_OPS					\
	.prime_handle_to_fd = drm_gem_prime_handle_to_fd,	\
	.prime_fd_to_handle = drm_gem_prime_fd_to_handle,	\
	.gem_prime_mmap = drm_gem_prime_mmap,

/* The helper took any modifier, and clients probe for them through ADDFB2. */
static inline struct drm_framebuffer *s3c_fb_create(struct drm_device *drm, struct drm_file *file,
						    const struct drm_mode_fb_cmd2 *cmd)
{
	if (!drm_any_plane_has_format(drm, cmd->pixel_format, cmd->modifier[0])) {
		drm_dbg_kms(drm, "no plane has this format and modifier\n");
		return ERR_PTR(-EINVAL);
	}

	return drm_gem_fb_create(drm, file, cmd);
}

#define drm_gem_fb_create		s3c_fb_create
#else
#define S3C_DRIVER_PRIME_OPS
#endif

#if S3C_BEFORE(6, 11)
#define S3C_PLATFORM_REMOVE(function)	.remove_new = (function)
#else
#define S3C_PLATFORM_REMOVE(function)	.remove = (function)
#endif

#if S3C_BEFORE(6, 12)
#define S3C_HAS_BRIDGE_CONNECTOR	1
#else
#define S3C_HAS_BRIDGE_CONNECTOR	IS_ENABLED(CONFIG_DRM_BRIDGE_CONNECTOR)
#endif

#if S3C_BEFORE(6, 13)
#define S3C_HELPER_FB_PROBE(function)	.fb_probe = (function),
#define S3C_DRIVER_FB_PROBE(function)
#else
#define S3C_HELPER_FB_PROBE(function)
#define S3C_DRIVER_FB_PROBE(function)	.fbdev_probe = (function),
#endif

#if S3C_BEFORE(6, 14)
/* DRM_IOCTL_VERSION copies this string without looking. */
#define S3C_DRIVER_DATE			.date = "0",
#else
#define S3C_DRIVER_DATE
#endif

#define S3C_DRIVER_COMPAT_OPS(fb_probe) \
	S3C_DRIVER_PRIME_OPS S3C_DRIVER_DATE S3C_DRIVER_FB_PROBE(fb_probe)

/* Stable kernels gained the second argument too, so go by the type. */
#define S3C_CLIENT_RESTORE(plain, with_force)				\
	_Generic(((struct drm_client_funcs *)NULL)->restore,		\
		 int (*)(struct drm_client_dev *client) : (plain), default : (with_force))

/* Finding a panel takes a reference from 7.3 on. */
#if S3C_BEFORE(7, 3)
#define s3c_panel_put(panel)		((void)(panel))
#else
#define s3c_panel_put(panel)		drm_panel_put(panel)
#endif

#if !S3C_BEFORE(7, 2)
#define drm_atomic_state		drm_atomic_commit
#define drm_atomic_state_alloc		drm_atomic_commit_alloc
#define drm_atomic_state_get		drm_atomic_commit_get
#define drm_atomic_state_put		drm_atomic_commit_put
#endif

#endif

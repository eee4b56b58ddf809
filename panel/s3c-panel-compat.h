/* SPDX-License-Identifier: GPL-2.0 */
/* Differences between kernels, for the panel driver. Include this last. */
#ifndef S3C_PANEL_COMPAT_H
#define S3C_PANEL_COMPAT_H

#include <linux/version.h>

#include <drm/drm_of.h>
#include <drm/drm_panel.h>

/* Out of tree nothing selects these, and the module would link against stubs. */
#if !IS_ENABLED(CONFIG_DRM_PANEL)
#error "s3c-drm needs CONFIG_DRM_PANEL"
#endif
#if !IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE)
#error "s3c-drm needs CONFIG_BACKLIGHT_CLASS_DEVICE"
#endif

#ifndef devm_drm_panel_alloc
static inline void *s3c_panel_alloc(struct device *dev, size_t size, size_t offset,
				    const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	((type *)s3c_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type))
#endif

#ifdef S3C_HAS_PANEL_CONNECTOR_TYPE
#define s3c_dpi_panel_alloc(...)	devm_drm_panel_alloc(__VA_ARGS__, DRM_MODE_CONNECTOR_DPI)
#else
#define s3c_dpi_panel_alloc(...)	devm_drm_panel_alloc(__VA_ARGS__)
#endif

#ifdef S3C_HAS_PANEL_GET_TIMINGS
#define S3C_PANEL_GET_TIMINGS(function)	.get_timings = (function),
#else
#define S3C_PANEL_GET_TIMINGS(function)
#endif

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 703
#define drm_of_get_panel_orientation	of_drm_get_panel_orientation
#endif

#endif

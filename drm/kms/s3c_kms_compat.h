/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between kernels, for KMS. Include it last: it renames things. */
#ifndef S3C_KMS_COMPAT_H
#define S3C_KMS_COMPAT_H

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_panel.h>
#include <drm/drm_print.h>

#include "../s3c_version.h"

#if S3C_BEFORE(6, 6)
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
#endif

#if S3C_BEFORE(6, 12)
#define S3C_HAS_BRIDGE_CONNECTOR	1
#else
#define S3C_HAS_BRIDGE_CONNECTOR	IS_ENABLED(CONFIG_DRM_BRIDGE_CONNECTOR)
#endif

#if !S3C_BEFORE(7, 2)
#define drm_atomic_state		drm_atomic_commit
#define drm_atomic_state_alloc		drm_atomic_commit_alloc
#define drm_atomic_state_get		drm_atomic_commit_get
#define drm_atomic_state_put		drm_atomic_commit_put
#endif

/* Finding a panel takes a reference from 7.3 on. */
#if S3C_BEFORE(7, 3)
#define s3c_panel_put(panel)		((void)(panel))
#else
#define s3c_panel_put(panel)		drm_panel_put(panel)
#endif

/* The hook that gives a plane its first state, a plain one. */
#if S3C_BEFORE(7, 4)
#define S3C_PLANE_FIRST_STATE	.reset = drm_atomic_helper_plane_reset
#else
#define S3C_PLANE_FIRST_STATE	.atomic_create_state = drm_atomic_helper_plane_create_state
#endif

/* The same for a connector, whose reset hook is due to go as well. */
#if S3C_BEFORE(7, 3)
#define S3C_CONNECTOR_FIRST_STATE .reset = drm_atomic_helper_connector_reset
#else
#define S3C_CONNECTOR_FIRST_STATE .atomic_create_state = drm_atomic_helper_connector_create_state
#endif

#endif

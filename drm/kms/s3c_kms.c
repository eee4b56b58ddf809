// SPDX-License-Identifier: GPL-2.0
/* The mode configuration, the atomic check of the whole device, and system sleep. */

#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "s3c_crtc.h"
#include "s3c_gem.h"
#include "s3c_kms.h"
#include "s3c_pipe.h"
#include "s3c_plane.h"

/* The narrowest window that gets long bursts; a larger cursor only costs bandwidth. */
#define S3C_CURSOR_SIZE		128

static int s3c_check_crtc(struct s3c_kms *kms, struct drm_crtc_state *state)
{
	int ret = s3c_crtc_check_lut(kms, state);

	if (ret)
		return ret;

	/* Switching off is never refused, even if the clocks can no longer make the mode. */
	if (state->enable && drm_atomic_crtc_needs_modeset(state) &&
	    (state->active || state->mode_changed || state->connectors_changed))
		return s3c_pipe_check_mode(kms, state);

	return 0;
}

/*
 * Not drm_atomic_helper_check_planes(): that would run the pipe's checks, which pin
 * the primary plane to the whole screen and add every plane to every commit.
 */
static int s3c_atomic_check(struct drm_device *drm, struct drm_atomic_state *state)
{
	struct s3c_kms *kms = to_s3c_kms(drm);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, kms->crtc);
	struct drm_plane_state *plane_state;
	struct drm_plane *plane;
	int i, ret;

	state->async_update = s3c_cursor_is_async(kms, state);
	if (state->async_update)
		return s3c_plane_check(kms->crtc->cursor, state);

	if (crtc_state && crtc_state->active && !kms->crtc->state->active) {
		/* The clocks and the panel go after removal has switched the display off. */
		if (drm_dev_is_unplugged(drm))
			return -ENODEV;

		/* The helper would keep the clock that the last enable found. */
		drm_mode_copy(&crtc_state->adjusted_mode, &crtc_state->mode);
	}

	ret = drm_atomic_helper_check_modeset(drm, state);
	if (ret)
		return ret;

	/* A connector may have brought the CRTC in. */
	crtc_state = drm_atomic_get_new_crtc_state(state, kms->crtc);
	if (crtc_state) {
		ret = s3c_check_crtc(kms, crtc_state);
		if (ret)
			return ret;
	}

	for_each_new_plane_in_state(state, plane, plane_state, i) {
		ret = s3c_plane_check(plane, state);
		if (ret)
			return ret;
	}

	return 0;
}

static const struct drm_mode_config_funcs s3c_mode_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = s3c_atomic_check,
	.atomic_commit = s3c_commit,
};

static const struct drm_mode_config_helper_funcs s3c_mode_config_helper_funcs = {
	.atomic_commit_tail = s3c_commit_tail,
};

int s3c_kms_dumb_create(struct drm_file *file, struct drm_device *drm,
			struct drm_mode_create_dumb *args)
{
	struct s3c_kms *kms = to_s3c_kms(drm);
	int ret = s3c_dumb_create(kms, file, args);

	/* The last flip may still hold a buffer that its owner has let go. */
	if (ret == -ENOMEM && s3c_commit_finish(kms))
		ret = s3c_dumb_create(kms, file, args);

	return ret;
}

int s3c_kms_suspend(struct s3c_kms *kms)
{
	drm_kms_helper_poll_disable(&kms->drm);

	kms->suspended = drm_atomic_helper_suspend(&kms->drm);
	if (IS_ERR(kms->suspended))
		drm_kms_helper_poll_enable(&kms->drm);

	return PTR_ERR_OR_ZERO(kms->suspended);
}

/*
 * drm_atomic_helper_resume() would first replace every state, and oops if that
 * ran out of memory. There is no need: suspend has left valid states that are off.
 */
int s3c_kms_resume(struct s3c_kms *kms)
{
	struct drm_device *drm = &kms->drm;
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = drm_atomic_helper_commit_duplicated_state(kms->suspended, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	drm_atomic_state_put(kms->suspended);
	drm_kms_helper_poll_enable(drm);

	return ret;
}

static int s3c_kms_add_planes(struct s3c_kms *kms)
{
	unsigned int n, top = kms->hw.soc->windows - 1;
	int ret = 0;

	for (n = 1; !ret && n <= top; n++)
		ret = n < top ? s3c_overlay_init(kms, n) : s3c_cursor_init(kms, n);

	return ret;
}

/* drm_mode_config_reset() cannot report that it ran out of memory. */
static int s3c_kms_reset(struct s3c_kms *kms)
{
	struct drm_plane *plane;

	drm_mode_config_reset(&kms->drm);

	drm_for_each_plane(plane, &kms->drm)
		if (!plane->state)
			return -ENOMEM;

	return kms->crtc->state && s3c_output_connector(&kms->output)->state ? 0 : -ENOMEM;
}

/* Touches no register, so a probe that defers here leaves the boot loader's picture alone. */
int s3c_kms_init(struct s3c_kms *kms, const struct s3c_controller *hw)
{
	struct drm_device *drm = &kms->drm;
	struct drm_mode_config *config = &drm->mode_config;
	int ret;

	kms->hw = *hw;
	s3c_dumb_init(kms);

	ret = s3c_output_find(kms) ?: s3c_gem_init(kms) ?: s3c_commit_init(kms) ?:
	      s3c_pipe_alloc(kms) ?: drmm_mode_config_init(drm);
	if (ret)
		return ret;

	config->funcs = &s3c_mode_config_funcs;
	config->helper_private = &s3c_mode_config_helper_funcs;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = S3C_MAX_FB_SIZE;
	config->max_height = S3C_MAX_FB_SIZE;
	config->cursor_width = S3C_CURSOR_SIZE;
	config->cursor_height = S3C_CURSOR_SIZE;
	config->preferred_depth = min_t(int, hw->soc->default_bpp, 24);
	/* Buffers are write-combined, and slow to read back. */
	config->prefer_shadow = 1;

	ret = s3c_pipe_init(kms) ?: s3c_kms_add_planes(kms);
	if (ret)
		return ret;

	drm_crtc_enable_color_mgmt(kms->crtc, 0, false, S3C_LUT_SIZE);

	return drm_mode_crtc_set_gamma_size(kms->crtc, S3C_LUT_SIZE) ?: drm_vblank_init(drm, 1) ?:
	       s3c_kms_reset(kms);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * The commit that shows fb0. The kernel's helper has one, but it knows no palette,
 * always unblanks and always waits for a frame.
 */

#include <drm/drm_atomic_uapi.h>
#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "s3c_fbdev_view.h"

static bool s3c_fbdev_is_shown(struct drm_crtc *crtc, const struct drm_display_mode *mode,
			       const struct s3c_fbdev_view *view, struct drm_property_blob *lut)
{
	const struct drm_plane_state *primary = crtc->primary->state;
	const struct drm_crtc_state *state = crtc->state;

	return state->plane_mask == drm_plane_mask(crtc->primary) && primary->fb == view->fb &&
	       primary->src_x == view->x << 16 && primary->src_y == view->y << 16 &&
	       !primary->crtc_x && !primary->crtc_y && primary->crtc_w == mode->hdisplay &&
	       primary->crtc_h == mode->vdisplay && state->active != view->blanked &&
	       state->gamma_lut == lut && drm_mode_equal(&state->mode, mode);
}

/* Makes @state show @view and nothing else. */
static int s3c_fbdev_build(struct s3c_kms *kms, struct drm_atomic_state *state,
			   const struct drm_display_mode *mode, const struct s3c_fbdev_view *view,
			   struct drm_property_blob *lut)
{
	struct drm_connector_state *connector_state;
	struct drm_plane_state *plane_state;
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc = kms->crtc;
	struct drm_plane *plane;
	int ret;

	drm_for_each_plane(plane, &kms->drm) {
		bool primary = plane == crtc->primary;

		plane_state = drm_atomic_get_plane_state(state, plane);
		if (IS_ERR(plane_state))
			return PTR_ERR(plane_state);

		ret = drm_atomic_set_crtc_for_plane(plane_state, primary ? crtc : NULL);
		if (ret)
			return ret;

		drm_atomic_set_fb_for_plane(plane_state, primary ? view->fb : NULL);
	}

	plane_state = drm_atomic_get_new_plane_state(state, crtc->primary);
	plane_state->crtc_x = 0;
	plane_state->crtc_y = 0;
	plane_state->crtc_w = mode->hdisplay;
	plane_state->crtc_h = mode->vdisplay;
	plane_state->src_x = view->x << 16;
	plane_state->src_y = view->y << 16;
	plane_state->src_w = mode->hdisplay << 16;
	plane_state->src_h = mode->vdisplay << 16;

	crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	crtc_state->active = !view->blanked;
	crtc_state->color_mgmt_changed = drm_property_replace_blob(&crtc_state->gamma_lut, lut);
	ret = drm_atomic_set_mode_for_crtc(crtc_state, mode);
	if (ret)
		return ret;

	connector_state = drm_atomic_get_connector_state(state, s3c_output_connector(&kms->output));
	if (IS_ERR(connector_state))
		return PTR_ERR(connector_state);

	return drm_atomic_set_crtc_for_connector(connector_state, crtc);
}

static int s3c_fbdev_update_palette(struct s3c_fbdev *fbdev)
{
	struct drm_property_blob *blob = NULL;

	mutex_lock(&fbdev->cmap_lock);
	if (!fbdev->palette || memcmp(fbdev->palette->data, fbdev->colors, sizeof(fbdev->colors)))
		blob = drm_property_create_blob(&fbdev->kms->drm, sizeof(fbdev->colors),
						fbdev->colors);
	mutex_unlock(&fbdev->cmap_lock);

	if (!IS_ERR_OR_NULL(blob)) {
		drm_property_blob_put(fbdev->palette);
		fbdev->palette = blob;
	}

	return PTR_ERR_OR_ZERO(blob);
}

static int s3c_fbdev_commit_locked(struct s3c_fbdev *fbdev, const struct s3c_fbdev_view *view,
				   struct drm_modeset_acquire_ctx *ctx)
{
	const struct drm_display_mode *mode = fbdev->helper->client.modesets->mode;
	struct drm_property_blob *lut = NULL;
	struct s3c_kms *kms = fbdev->kms;
	struct drm_atomic_state *state;
	int ret;

	if (view->fb->format->is_color_indexed) {
		ret = s3c_fbdev_update_palette(fbdev);
		if (ret)
			return ret;
		lut = fbdev->palette;
	}

	/* One FBIOPUT_VSCREENINFO comes here three times, and must cost one frame. */
	if (!mode || s3c_fbdev_is_shown(kms->crtc, mode, view, lut))
		return 0;

	state = drm_atomic_state_alloc(&kms->drm);
	if (!state)
		return -ENOMEM;

	state->acquire_ctx = ctx;
	ret = s3c_fbdev_build(kms, state, mode, view, lut) ?: drm_atomic_commit(state);
	drm_atomic_state_put(state);

	fbdev->shown_at = drm_crtc_vblank_count(kms->crtc);
	fbdev->vsync_credit = !ret;

	return ret;
}

static int s3c_fbdev_apply(struct s3c_fbdev *fbdev, const struct s3c_fbdev_view *view, bool force)
{
	struct drm_client_dev *client = &fbdev->helper->client;
	struct s3c_fbdev_view old = fbdev->view;
	struct drm_device *drm = client->dev;
	struct drm_modeset_acquire_ctx ctx;
	int ret = 0;

	lockdep_assert_held(&fbdev->helper->lock);

	mutex_lock(&drm->master_mutex);
	mutex_lock(&client->modeset_mutex);

	if (!drm->master || force) {
		DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
		ret = s3c_fbdev_commit_locked(fbdev, view, &ctx);
		DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);
	}

	if (!ret) {
		fbdev->view = *view;
		drm_framebuffer_get(view->fb);
		drm_framebuffer_put(old.fb);
	}

	/* Older helpers commit these themselves for SysRq-V. */
	fbdev->helper->fb = fbdev->view.fb;
	if (client->modesets->mode)
		client->modesets->fb = fbdev->view.fb;

	mutex_unlock(&client->modeset_mutex);
	mutex_unlock(&drm->master_mutex);

	return ret;
}

/**
 * s3c_fbdev_show() - make @view fb0's, and put it on the screen
 * @fbdev: fb0, with its helper locked
 * @view: the new view; fb0 takes a reference of its own
 *
 * Under a KMS master the view is only kept for later.
 *
 * Return: 0, or an error if nothing has changed.
 */
int s3c_fbdev_show(struct s3c_fbdev *fbdev, const struct s3c_fbdev_view *view)
{
	return s3c_fbdev_apply(fbdev, view, false);
}

/* For SysRq-V: shows fb0, even if it is blanked or a master has the screen. */
int s3c_fbdev_force(struct s3c_fbdev *fbdev)
{
	struct s3c_fbdev_view view = fbdev->view;

	view.blanked = false;

	return s3c_fbdev_apply(fbdev, &view, true);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * The atomic commit.
 *
 * Waking a worker costs more than all the register writes of a flip, and the
 * helper wakes one twice: to write the flip, and to free the old state. Here a
 * flip with nothing to wait for is written by its caller, and the old state is
 * left to the next commit. Only if none comes does a worker free it.
 */

#include <linux/devm-helpers.h>
#include <linux/dma-resv.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_gem.h>

#include "../hw/s3c_power.h"
#include "../hw/s3c_scanout.h"
#include "s3c_kms.h"

#define S3C_FINISH_DELAY_MS	100

/* Waits for the last commit to land, and drops its old buffers. False if that was done before. */
bool s3c_commit_finish(struct s3c_kms *kms)
{
	struct s3c_last_commit *last = &kms->last_commit;
	struct drm_atomic_state *state;

	mutex_lock(&last->lock);
	state = last->state;
	if (state) {
		s3c_scanout_wait(kms->hw.scanout, last->flip_done);
		drm_atomic_state_put(state);
		last->state = NULL;
	}
	mutex_unlock(&last->lock);

	return !!state;
}

static void s3c_commit_finish_work(struct work_struct *work)
{
	s3c_commit_finish(container_of(work, struct s3c_kms, last_commit.work.work));
}

static void s3c_commit_keep(struct s3c_kms *kms, struct drm_atomic_state *state,
			    struct completion *flip_done)
{
	struct s3c_last_commit *last = &kms->last_commit;

	mutex_lock(&last->lock);
	last->state = drm_atomic_state_get(state);
	last->flip_done = flip_done;
	mutex_unlock(&last->lock);

	mod_delayed_work(system_long_wq, &last->work, msecs_to_jiffies(S3C_FINISH_DELAY_MS));
}

/* Planes only stage their registers, so they come before the enable that starts with them. */
void s3c_commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;
	struct s3c_kms *kms = to_s3c_kms(drm);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, kms->crtc);

	if (crtc_state)
		s3c_commit_finish(kms);

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);

	if (crtc_state && (crtc_state->color_mgmt_changed || crtc_state->active_changed))
		s3c_scanout_stage_lut(kms->hw.scanout,
				      crtc_state->gamma_lut ? crtc_state->gamma_lut->data : NULL);

	drm_atomic_helper_commit_modeset_enables(drm, state);

	if (crtc_state) {
		s3c_scanout_flush(kms->hw.scanout, crtc_state->event);
		crtc_state->event = NULL;
		if (!completion_done(&crtc_state->commit->flip_done))
			s3c_commit_keep(kms, state, &crtc_state->commit->flip_done);
	}

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

/* Whether the commit of @state, which has the CRTC and no modeset, would get through at once. */
static bool s3c_commit_is_ready(struct s3c_kms *kms, struct drm_atomic_state *state)
{
	struct drm_crtc_commit *previous = kms->crtc->state->commit;
	struct drm_plane_state *new;
	struct drm_plane *plane;
	int i;

	if (kms->hw.soc->backend->waits_for_beam ||
	    (previous && !completion_done(&previous->flip_done)))
		return false;

	for_each_new_plane_in_state(state, plane, new, i)
		if (new->fence || (new->fb && !dma_resv_test_signaled(new->fb->obj[0]->resv,
								      DMA_RESV_USAGE_WRITE)))
			return false;

	return true;
}

/* Powering up can fail, so it happens here, while the client can still be told. */
static int s3c_commit_enable(struct s3c_kms *kms, struct drm_atomic_state *state, bool nonblock)
{
	int ret = s3c_power_get(kms->hw.power);

	if (ret)
		return ret;

	ret = drm_atomic_helper_commit(&kms->drm, state, nonblock);
	if (ret)
		s3c_power_put(kms->hw.power);

	return ret;
}

int s3c_commit(struct drm_device *drm, struct drm_atomic_state *state, bool nonblock)
{
	struct s3c_kms *kms = to_s3c_kms(drm);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, kms->crtc);
	int ret;

	if (state->async_update)
		return s3c_cursor_commit(kms, state);

	if (!crtc_state || !crtc_state->active)
		return drm_atomic_helper_commit(drm, state, nonblock);

	if (drm_atomic_crtc_needs_modeset(crtc_state))
		ret = s3c_commit_enable(kms, state, nonblock);
	else
		ret = drm_atomic_helper_commit(drm, state,
					       nonblock && !s3c_commit_is_ready(kms, state));

	if (!ret && !nonblock)
		s3c_commit_finish(kms);

	return ret;
}

int s3c_commit_init(struct s3c_kms *kms)
{
	mutex_init(&kms->last_commit.lock);

	return devm_delayed_work_autocancel(kms->drm.dev, &kms->last_commit.work,
					    s3c_commit_finish_work);
}

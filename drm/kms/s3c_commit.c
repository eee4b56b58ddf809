// SPDX-License-Identifier: GPL-2.0
/*
 * The atomic commit.
 *
 * This is the sequence of drm_atomic_helper_commit(), with two differences in where
 * its steps run. Waking a worker costs more than all the register writes of a flip,
 * and the helper's worker wakes twice for each. So a non-blocking commit that has
 * nothing to wait for is written by its caller. And a non-blocking commit is cleaned
 * up by the next commit, or by a worker if none comes. The core sees the same order
 * of hw_done, flip_done and cleanup_done as with the helper.
 */

#include <linux/devm-helpers.h>
#include <linux/dma-fence.h>

#include <drm/drm_atomic_helper.h>

#include "s3c_commit.h"
#include "s3c_plane.h"

#define S3C_CLEANUP_DELAY_MS	100

/* Waits for the last written commit's flip, and frees it. Returns false if there is none. */
bool s3c_commit_cleanup(struct s3c_commits *commits)
{
	struct drm_atomic_state *state;
	struct drm_crtc_state *old;

	mutex_lock(&commits->lock);
	state = commits->written;
	commits->written = NULL;
	if (state) {
		/* After hw_done, the old CRTC state refers to this commit's completions. */
		old = drm_atomic_get_old_crtc_state(state, commits->crtc->base);
		s3c_scanout_wait(&commits->crtc->ctrl->scanout, &old->commit->flip_done);
		drm_atomic_helper_cleanup_planes(state->dev, state);
		drm_atomic_helper_commit_cleanup_done(state);
		drm_atomic_state_put(state);
	}
	mutex_unlock(&commits->lock);

	return !!state;
}

static void s3c_commit_cleanup_work(struct work_struct *work)
{
	s3c_commit_cleanup(container_of(work, struct s3c_commits, cleanup_work.work));
}

/* Writes @state to the hardware, and consumes the caller's reference to it. */
static void s3c_commit_write(struct s3c_commits *commits, struct drm_atomic_state *state,
			     bool nonblock)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, commits->crtc->base);
	struct s3c_scanout *scanout = &commits->crtc->ctrl->scanout;
	bool defer_cleanup = nonblock && new->active;
	struct drm_device *drm = state->dev;

	s3c_commit_cleanup(commits);
	drm_atomic_helper_wait_for_fences(drm, state, false);
	drm_atomic_helper_wait_for_dependencies(state);

	/* Planes only stage their registers. They come first, as the output starts with them. */
	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	if (new->color_mgmt_changed || new->active_changed)
		s3c_scanout_stage_lut(scanout, new->gamma_lut ? new->gamma_lut->data : NULL);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	s3c_scanout_flush(scanout, new->event);
	new->event = NULL;

	/* hw_done lets the next commit proceed, and that commit must find this one. */
	mutex_lock(&commits->lock);
	drm_atomic_helper_commit_hw_done(state);
	commits->written = state;
	if (defer_cleanup)
		mod_delayed_work(system_long_wq, &commits->cleanup_work,
				 msecs_to_jiffies(S3C_CLEANUP_DELAY_MS));
	mutex_unlock(&commits->lock);

	if (!defer_cleanup)
		s3c_commit_cleanup(commits);
}

static void s3c_commit_write_work(struct work_struct *work)
{
	struct s3c_commits *commits = container_of(work, struct s3c_commits, write_work);

	s3c_commit_write(commits, commits->queued, true);
}

/* Whether s3c_commit_write() might wait, for a fence or for the hardware. */
static bool s3c_commit_may_wait(struct s3c_commits *commits, struct drm_atomic_state *state,
				const struct drm_crtc_state *crtc_state)
{
	struct drm_plane_state *old, *new;
	struct drm_plane *plane;
	int i;

	if (drm_atomic_crtc_needs_modeset(crtc_state) || crtc_state->color_mgmt_changed ||
	    !s3c_scanout_can_flip_at_once(&commits->crtc->ctrl->scanout))
		return true;

	for_each_oldnew_plane_in_state(state, plane, old, new, i)
		if (!s3c_plane_is_plain_flip(old, new) ||
		    (new->fence && !dma_fence_is_signaled(new->fence)))
			return true;

	return false;
}

/* The steps that can fail. If they all succeed, @state has become the current state. */
static int s3c_commit_swap(struct drm_atomic_state *state, bool nonblock)
{
	struct drm_device *drm = state->dev;
	int ret;

	ret = drm_atomic_helper_setup_commit(state, nonblock);
	if (ret)
		return ret;

	ret = drm_atomic_helper_prepare_planes(drm, state);
	if (ret)
		return ret;

	if (!nonblock)
		ret = drm_atomic_helper_wait_for_fences(drm, state, true);
	if (!ret)
		ret = drm_atomic_helper_swap_state(state, true);
	if (ret)
		drm_atomic_helper_unprepare_planes(drm, state);

	return ret;
}

int s3c_commit(struct s3c_commits *commits, struct drm_atomic_state *state, bool nonblock)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, commits->crtc->base);
	struct s3c_controller *ctrl = commits->crtc->ctrl;
	bool enables;
	int ret;

	/* A commit without the CRTC does not reach the hardware. */
	if (!new)
		return drm_atomic_helper_commit(state->dev, state, nonblock);

	/* Powering up can fail, so it is done here, while an error can still be returned. */
	enables = new->active && drm_atomic_crtc_needs_modeset(new);
	if (enables) {
		ret = s3c_controller_power_get(ctrl);
		if (ret)
			return ret;
	}

	ret = s3c_commit_swap(state, nonblock);
	if (ret) {
		if (enables)
			s3c_controller_power_put(ctrl);
		return ret;
	}

	drm_atomic_state_get(state);
	if (nonblock && s3c_commit_may_wait(commits, state, new)) {
		commits->queued = state;
		queue_work(system_highpri_wq, &commits->write_work);
	} else {
		s3c_commit_write(commits, state, nonblock);
	}

	return 0;
}

int s3c_commits_init(struct s3c_commits *commits, struct s3c_crtc *crtc)
{
	commits->crtc = crtc;
	mutex_init(&commits->lock);
	INIT_WORK(&commits->write_work, s3c_commit_write_work);

	return devm_delayed_work_autocancel(crtc->base->dev->dev, &commits->cleanup_work,
					    s3c_commit_cleanup_work);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Window 0, the CRTC and the encoder, as a simple display pipe. The helper is
 * deprecated upstream, so only this file knows of it. Its own checks, which keep
 * the primary plane on and full screen, are never run: see s3c_atomic_check().
 */

#include <drm/drm_managed.h>
#include <drm/drm_simple_kms_helper.h>

#include "../hw/s3c_scanout.h"
#include "s3c_crtc.h"
#include "s3c_kms.h"
#include "s3c_pipe.h"
#include "s3c_plane.h"

struct s3c_pipe {
	struct drm_simple_display_pipe base;
};

/* A pipe's CRTC state cannot be extended, so a modeset's results travel with its plane. */
struct s3c_pipe_state {
	struct s3c_plane_state plane;
	struct s3c_crtc_config config;
};

static struct s3c_kms *pipe_to_kms(struct drm_simple_display_pipe *pipe)
{
	return to_s3c_kms(pipe->crtc.dev);
}

static struct s3c_crtc_config *s3c_pipe_config(struct drm_plane_state *state)
{
	return &container_of(state, struct s3c_pipe_state, plane.base)->config;
}

static enum drm_mode_status s3c_pipe_mode_valid(struct drm_simple_display_pipe *pipe,
						const struct drm_display_mode *mode)
{
	return s3c_crtc_mode_valid(pipe_to_kms(pipe), mode);
}

int s3c_pipe_check_mode(struct s3c_kms *kms, struct drm_crtc_state *state)
{
	struct drm_plane_state *primary;

	primary = drm_atomic_get_plane_state(state->state, kms->crtc->primary);
	if (IS_ERR(primary))
		return PTR_ERR(primary);

	return s3c_crtc_check_mode(kms, state, s3c_pipe_config(primary));
}

static void s3c_pipe_enable(struct drm_simple_display_pipe *pipe, struct drm_crtc_state *crtc_state,
			    struct drm_plane_state *plane_state)
{
	s3c_crtc_enable(pipe_to_kms(pipe), crtc_state, s3c_pipe_config(plane_state));
}

static void s3c_pipe_disable(struct drm_simple_display_pipe *pipe)
{
	s3c_crtc_disable(pipe_to_kms(pipe));
}

static void s3c_pipe_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old_state)
{
	s3c_dumb_report_flip(pipe_to_kms(pipe), old_state->fb, pipe->plane.state->fb);
	s3c_plane_stage(pipe->plane.state, NULL);
}

static int s3c_pipe_enable_vblank(struct drm_simple_display_pipe *pipe)
{
	s3c_scanout_set_irq(pipe_to_kms(pipe)->hw.scanout, S3C_IRQ_FRAME, true);

	return 0;
}

static void s3c_pipe_disable_vblank(struct drm_simple_display_pipe *pipe)
{
	s3c_scanout_set_irq(pipe_to_kms(pipe)->hw.scanout, S3C_IRQ_FRAME, false);
}

static struct drm_plane_state *s3c_pipe_duplicate_plane_state(struct drm_simple_display_pipe *pipe)
{
	return s3c_plane_duplicate(&pipe->plane, sizeof(struct s3c_pipe_state));
}

static const struct drm_simple_display_pipe_funcs s3c_pipe_funcs = {
	.mode_valid = s3c_pipe_mode_valid,
	.enable = s3c_pipe_enable,
	.disable = s3c_pipe_disable,
	.update = s3c_pipe_update,
	.enable_vblank = s3c_pipe_enable_vblank,
	.disable_vblank = s3c_pipe_disable_vblank,
	.duplicate_plane_state = s3c_pipe_duplicate_plane_state,
};

/* Call it before the mode configuration is set up, whose clean-up uses the pipe. */
int s3c_pipe_alloc(struct s3c_kms *kms)
{
	kms->pipe = drmm_kzalloc(&kms->drm, sizeof(*kms->pipe), GFP_KERNEL);

	return kms->pipe ? 0 : -ENOMEM;
}

int s3c_pipe_init(struct s3c_kms *kms)
{
	struct drm_simple_display_pipe *pipe = &kms->pipe->base;
	u32 formats[S3C_NUM_FORMATS];
	int ret;

	ret = drm_simple_display_pipe_init(&kms->drm, pipe, &s3c_pipe_funcs, formats,
					   s3c_plane_formats(kms->hw.soc, 0, formats), NULL, NULL);
	if (ret)
		return ret;

	kms->crtc = &pipe->crtc;

	return s3c_plane_add_properties(&pipe->plane) ?: s3c_output_attach(kms, &pipe->encoder);
}

/* SPDX-License-Identifier: GPL-2.0 */
/* The CRTC: checking a modeset, switching the display on and off, and waiting for vblanks. */
#ifndef S3C_CRTC_H
#define S3C_CRTC_H

#include <drm/drm_crtc.h>

#include "../output/s3c_output.h"

/**
 * struct s3c_crtc - the one CRTC
 * @base: The DRM CRTC, which is part of the pipe.
 * @ctrl: The controller.
 * @output: The output.
 * @vblank_on: The CRTC is between drm_crtc_vblank_on() and drm_crtc_vblank_off().
 */
struct s3c_crtc {
	struct drm_crtc *base;
	struct s3c_controller *ctrl;
	struct s3c_output *output;
	bool vblank_on;
};

/* The register values and the clock plan that the check of a modeset has computed. */
struct s3c_crtc_config {
	struct s3c_mode mode;
	struct s3c_clock_plan clock;
};

int s3c_crtc_check_mode(struct s3c_crtc *crtc, struct drm_crtc_state *state,
			struct s3c_crtc_config *config);
void s3c_crtc_enable(struct s3c_crtc *crtc, const struct drm_crtc_state *state,
		     const struct s3c_crtc_config *config);
void s3c_crtc_disable(struct s3c_crtc *crtc);
int s3c_crtc_wait_vblank(struct s3c_crtc *crtc, u64 count);
u32 s3c_crtc_measure_rate(struct s3c_crtc *crtc);

#endif

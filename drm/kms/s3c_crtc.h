/* SPDX-License-Identifier: GPL-2.0 */
/* The CRTC: which modes are possible, and switching the display on and off. */
#ifndef S3C_CRTC_H
#define S3C_CRTC_H

#include <drm/drm_crtc.h>

#include "../hw/s3c_clock.h"
#include "../hw/s3c_hw.h"
#include "s3c_kms_compat.h"

struct s3c_kms;

/* What the check of a modeset has decided. */
struct s3c_crtc_config {
	struct s3c_mode mode;
	struct s3c_clock_plan clock;
};

enum drm_mode_status s3c_crtc_mode_valid(struct s3c_kms *kms, const struct drm_display_mode *mode);
int s3c_crtc_check_lut(struct s3c_kms *kms, const struct drm_crtc_state *state);
int s3c_crtc_check_mode(struct s3c_kms *kms, struct drm_crtc_state *state,
			struct s3c_crtc_config *config);
void s3c_crtc_enable(struct s3c_kms *kms, const struct drm_crtc_state *state,
		     const struct s3c_crtc_config *config);
void s3c_crtc_disable(struct s3c_kms *kms);
u32 s3c_crtc_measure_rate(struct s3c_kms *kms);

#endif

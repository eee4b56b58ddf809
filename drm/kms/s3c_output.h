/* SPDX-License-Identifier: GPL-2.0 */
/* What is on the other end of the pins. */
#ifndef S3C_OUTPUT_H
#define S3C_OUTPUT_H

#include <drm/drm_connector.h>
#include <drm/drm_modeset_helper_vtables.h>

#include <video/display_timing.h>

#include "../hw/s3c_clock.h"
#include "../hw/s3c_hw.h"
#include "s3c_fit.h"
#include "s3c_kms_compat.h"

struct s3c_kms;

/**
 * struct s3c_output - a panel, a chain of bridges, or bare timings
 * @connector: Ours, or the bridges'.
 * @bridge_funcs: The bridge connector's functions, with our fill_modes.
 * @bridge_helpers: Its helpers, with our get_modes.
 * @bridge_get_modes: Its own get_modes.
 * @fit: s3c_fit.c's own.
 * @panel: The panel, if it is connected directly.
 * @bridge: Otherwise the first bridge, if there is one.
 * @timing: Otherwise the timing in the controller's node.
 * @flags: Polarities that the controller's node forces.
 * @invert_pwren: The panel's power pin is active low.
 * @sync_flags: The sync polarities of a panel's own mode, as DRM_MODE_FLAG_*.
 */
struct s3c_output {
	struct drm_connector *connector;
	struct drm_connector_funcs bridge_funcs;
	struct drm_connector_helper_funcs bridge_helpers;
	int (*bridge_get_modes)(struct drm_connector *connector);
	struct s3c_fit fit;
	struct drm_panel *panel;
	struct drm_bridge *bridge;
	struct display_timing timing;
	enum display_flags flags;
	bool invert_pwren;
	u32 sync_flags;
};

int s3c_output_find(struct s3c_kms *kms);
int s3c_output_attach(struct s3c_kms *kms, struct drm_encoder *encoder);
void s3c_output_probe(struct s3c_kms *kms);
bool s3c_output_plan_clock(struct s3c_kms *kms, const struct drm_display_mode *mode,
			   struct s3c_clock_plan *plan);
const char *s3c_output_check_mode(struct s3c_kms *kms, const struct drm_display_mode *mode);
void s3c_output_signal(struct s3c_kms *kms, struct drm_crtc_state *state,
		       struct s3c_signal *signal);

static inline struct drm_connector *s3c_output_connector(const struct s3c_output *output)
{
	return output->connector;
}

/* NULL unless it is ours to switch. A bridge switches the panel behind it. */
static inline struct drm_panel *s3c_output_panel(const struct s3c_output *output)
{
	return output->panel;
}

#endif

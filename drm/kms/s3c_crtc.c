// SPDX-License-Identifier: GPL-2.0
/* The CRTC: which modes are possible, and switching the display on and off. */

#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/math64.h>

#include <drm/drm_color_mgmt.h>
#include <drm/drm_vblank.h>

#include "../hw/s3c_limits.h"
#include "../hw/s3c_power.h"
#include "../hw/s3c_scanout.h"
#include "s3c_crtc.h"
#include "s3c_kms.h"

#define S3C_MODE_FLAGS	(DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC | \
			 DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC)

static enum drm_mode_status s3c_crtc_plan_mode(struct s3c_kms *kms,
					       const struct drm_display_mode *mode,
					       struct s3c_clock_plan *clock)
{
	struct s3c_length length;
	const char *why = NULL;
	struct videomode vm;

	drm_display_mode_to_videomode(mode, &vm);
	if (mode->flags & ~S3C_MODE_FLAGS || mode->vscan > 1)
		why = "interlace, double scan or another flag";
	else if (!s3c_check_timing(kms->hw.soc, kms->hw.link, &vm, &length))
		why = length.name;
	if (why) {
		drm_dbg_kms(&kms->drm, "mode %s refused: %s does not fit the registers\n",
			    mode->name, why);
		return MODE_BAD;
	}

	why = s3c_output_check_mode(kms, mode);
	if (why) {
		drm_dbg_kms(&kms->drm, "mode %s refused: %s\n", mode->name, why);
		return MODE_PANEL;
	}

	if (!s3c_output_plan_clock(kms, mode, clock)) {
		drm_dbg_kms(&kms->drm,
			    "mode %s refused: wants a pixel clock of %u kHz (%u to %u allowed), nearest is %u kHz\n",
			    mode->name, clock->want.typ / 1000, clock->want.min / 1000,
			    clock->want.max / 1000, clock->rate / 1000);
		return MODE_CLOCK_RANGE;
	}

	return MODE_OK;
}

enum drm_mode_status s3c_crtc_mode_valid(struct s3c_kms *kms, const struct drm_display_mode *mode)
{
	struct s3c_clock_plan clock;

	return s3c_crtc_plan_mode(kms, mode, &clock);
}

int s3c_crtc_check_lut(struct s3c_kms *kms, const struct drm_crtc_state *state)
{
	if (state->gamma_lut && drm_color_lut_size(state->gamma_lut) != S3C_LUT_SIZE) {
		drm_dbg_kms(&kms->drm, "GAMMA_LUT must have %d entries\n", S3C_LUT_SIZE);
		return -EINVAL;
	}

	return 0;
}

/* Fills in @config, and makes the adjusted mode what the pins will carry. */
int s3c_crtc_check_mode(struct s3c_kms *kms, struct drm_crtc_state *state,
			struct s3c_crtc_config *config)
{
	struct drm_display_mode *mode = &state->adjusted_mode;
	const struct s3c_soc *soc = kms->hw.soc;
	struct s3c_signal signal;

	if (s3c_crtc_plan_mode(kms, mode, &config->clock) != MODE_OK)
		return -EINVAL;

	mode->clock = max(DIV_ROUND_CLOSEST(config->clock.pixel_rate, 1000), 1U);
	drm_mode_set_crtcinfo(mode, 0);

	s3c_output_signal(kms, state, &signal);
	soc->backend->encode_mode(soc, &signal, &config->mode);

	return 0;
}

/* Uses up the power reference that s3c_commit_enable() took. */
void s3c_crtc_enable(struct s3c_kms *kms, const struct drm_crtc_state *state,
		     const struct s3c_crtc_config *config)
{
	const struct drm_display_mode *mode = &state->adjusted_mode;
	struct drm_panel *panel = s3c_output_panel(&kms->output);

	s3c_clock_apply(kms->hw.clocks, &config->clock);

	/* Supply, then signals, then backlight. */
	if (panel)
		drm_panel_prepare(panel);
	s3c_scanout_start(kms->hw.scanout, &config->mode,
			  DIV_ROUND_UP(mode->htotal * 1000, mode->clock),
			  DIV_ROUND_UP(mode->htotal * mode->vtotal, mode->clock));
	drm_crtc_vblank_on(kms->crtc);
	if (panel)
		drm_panel_enable(panel);
}

void s3c_crtc_disable(struct s3c_kms *kms)
{
	struct drm_panel *panel = s3c_output_panel(&kms->output);

	if (panel)
		drm_panel_disable(panel);
	drm_crtc_vblank_off(kms->crtc);
	s3c_scanout_stop(kms->hw.scanout);
	if (panel)
		drm_panel_unprepare(panel);

	s3c_power_put(kms->hw.power);
}

/* The frame rate in mHz, by the interrupts of one second. It is 0 if none came. */
u32 s3c_crtc_measure_rate(struct s3c_kms *kms)
{
	ktime_t start, end;
	u64 first, last;

	if (drm_crtc_vblank_get(kms->crtc))
		return 0;

	/* The time stamp means nothing until an interrupt has come. */
	first = drm_crtc_vblank_count(kms->crtc);
	read_poll_timeout(drm_crtc_vblank_count_and_time, last, last != first,
			  10 * USEC_PER_MSEC, USEC_PER_SEC, false, kms->crtc, &start);
	first = last;
	msleep(MSEC_PER_SEC);
	last = drm_crtc_vblank_count_and_time(kms->crtc, &end);
	drm_crtc_vblank_put(kms->crtc);

	return end > start ? div64_u64((last - first) * 1000 * NSEC_PER_SEC, end - start) : 0;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Fitting a panel's own mode to the controller. Losing that mode means a dark
 * screen, so the cause is logged, in the tree's terms. Every client lists the
 * modes anew, so each kind of message is given once.
 *
 * scripts/s3c-drm-overlay gives the same messages; test_dark_screens.py ties the two.
 */

#include <linux/device.h>
#include <linux/math64.h>

#include <drm/drm_modes.h>

#include "../hw/s3c_clock.h"
#include "../hw/s3c_limits.h"
#include "s3c_fit.h"

/* A mode counts its clock in kHz. */
#define S3C_MIN_CLOCK		1000

/* Below this, the clock is likely to be in kHz, or a period in picoseconds. */
#define S3C_MIN_REFRESH		10

enum s3c_fit_message {
	S3C_FIT_LOST,
	S3C_FIT_SLOWER,
	S3C_FIT_REFRESH,
	S3C_FIT_WIDTH,
};

static bool s3c_fit_is_news(struct s3c_fit *fit, enum s3c_fit_message message)
{
	return !test_and_set_bit(message, &fit->reported);
}

/* Returns false, for its caller to pass on. */
static __printf(2, 3) bool s3c_fit_lose(struct s3c_fit *fit, const char *format, ...)
{
	va_list args;
	struct va_format message = { .fmt = format, .va = &args };

	va_start(args, format);
	if (s3c_fit_is_news(fit, S3C_FIT_LOST))
		dev_err(fit->dev, "mode refused: %pV\n", &message);
	va_end(args);

	return false;
}

/* The clocks that the panel allows, or NULL if it gives one rate or no proper range. */
const struct timing_entry *s3c_fit_range(const struct display_timing *timing)
{
	const struct timing_entry *clock = timing ? &timing->pixelclock : NULL;

	if (!clock || clock->min >= clock->max || clock->typ < clock->min ||
	    clock->typ > clock->max)
		return NULL;

	return clock;
}

/* Gives @mode the clock that it will get. With no range, slower beats dark; faster does not. */
static bool s3c_fit_clock(struct s3c_fit *fit, struct drm_display_mode *mode, u32 hz,
			  const struct s3c_frame *frame, const struct timing_entry *range)
{
	u32 limit = fit->soc->max_pixel_rate;
	struct s3c_clock_plan plan;
	bool near;

	if (hz < S3C_MIN_CLOCK)
		return s3c_fit_lose(fit,
				    "clock-frequency is %u, and must be at least %u: its unit is Hz",
				    hz, S3C_MIN_CLOCK);
	if (range && range->min > limit)
		return s3c_fit_lose(fit,
				    "clock-frequency starts at %u, and the limit is %u",
				    range->min, limit);

	near = s3c_clock_plan(fit->clocks, frame, rounddown(min(hz, limit), 1000), 999, range,
			      &plan);
	if (!near && range)
		return s3c_fit_lose(fit,
				    "clock-frequency allows %u to %u, and the nearest pixel clock is %u Hz",
				    range->min, range->max, plan.rate);
	if (plan.rate > plan.want.max || plan.pixel_rate < S3C_MIN_CLOCK)
		return s3c_fit_lose(fit,
				    "clock-frequency is %u, and the nearest pixel clock is %u Hz",
				    hz, plan.rate);
	if (s3c_link_is_too_fast(fit->link, frame, plan.rate))
		return s3c_fit_lose(fit,
				    "clock-frequency is %u, which gives %u frames a second, and the limit is %u",
				    hz, hz / frame->vclks, S3C_I80_MAX_REFRESH);

	if (!range && (!near || hz > limit) && s3c_fit_is_news(fit, S3C_FIT_SLOWER))
		dev_warn(fit->dev,
			 "clock-frequency is %u, but the panel gets %u Hz, from a source of %u Hz and under a limit of %u\n",
			 hz, plan.rate, plan.source_rate, limit);

	mode->clock = DIV_ROUND_CLOSEST(plan.pixel_rate, 1000);

	return true;
}

/* A mode has rounded the clock and may have wrapped a count. Or it overrides the timing. */
static void s3c_fit_get_values(const struct drm_display_mode *mode,
			       const struct display_timing *timing, struct videomode *vm)
{
	struct drm_display_mode typical = { };

	if (timing) {
		videomode_from_timing(timing, vm);
		drm_display_mode_from_videomode(vm, &typical);
	}
	if (!timing || !drm_mode_match(&typical, mode, DRM_MODE_MATCH_TIMINGS) ||
	    typical.clock != mode->clock)
		drm_display_mode_to_videomode(mode, vm);
}

static bool s3c_fit_lose_length(struct s3c_fit *fit, const struct s3c_length *length)
{
	const struct s3c_range *range = &length->range;

	if (!range->max)
		return s3c_fit_lose(fit, "%s is %u, and must be 0", length->name, length->value);
	if (range->step > 1)
		return s3c_fit_lose(fit, "%s is %u, and must be %u to %u, in steps of %u",
				    length->name, length->value, range->min, range->max,
				    range->step);

	return s3c_fit_lose(fit, "%s is %u, and must be %u to %u", length->name, length->value,
			    range->min, range->max);
}

/* Takes the bus from the panel's format, which is the same each time. */
void s3c_fit_bus(struct s3c_fit *fit, u32 media_format)
{
	fit->no_bus = s3c_link_set_format(fit->link, fit->soc, media_format);
}

/**
 * s3c_fit_mode() - hold a panel's mode against the SoC, and give it its real clock
 * @fit: the controller
 * @mode: the mode
 * @timing: the panel's timing for a mode of that size, or NULL
 *
 * Return: false if the mode cannot be shown.
 */
bool s3c_fit_mode(struct s3c_fit *fit, struct drm_display_mode *mode,
		  const struct display_timing *timing)
{
	const struct s3c_soc *soc = fit->soc;
	struct s3c_length length;
	struct s3c_frame frame;
	struct videomode vm;

	if (fit->no_bus)
		return s3c_fit_lose(fit, "%s", fit->no_bus);

	s3c_fit_get_values(mode, timing, &vm);
	if (!s3c_check_timing(soc, fit->link, &vm, &length))
		return s3c_fit_lose_length(fit, &length);
	if (vm.flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN))
		return s3c_fit_lose(fit, "interlaced and doublescan are not supported");

	s3c_link_measure(fit->link, &vm, &frame);
	if (!s3c_fit_clock(fit, mode, vm.pixelclock, &frame, s3c_fit_range(timing)))
		return false;

	if (vm.pixelclock / frame.vclks < S3C_MIN_REFRESH && s3c_fit_is_news(fit, S3C_FIT_REFRESH))
		dev_warn(fit->dev,
			 "clock-frequency is %lu, which gives %lu.%02llu frames a second: its unit is Hz\n",
			 vm.pixelclock, vm.pixelclock / frame.vclks,
			 div_u64(vm.pixelclock % frame.vclks * 100ULL, frame.vclks));

	/* The mode stays, as smaller planes may still show. */
	if (!s3c_filling_bpp(soc, vm.hactive, soc->default_bpp) &&
	    s3c_fit_is_news(fit, S3C_FIT_WIDTH))
		dev_err(fit->dev,
			"no plane can fill the screen: hactive is %u, and a line must be %u to %u bytes and a multiple of %u\n",
			vm.hactive, soc->min_line, soc->max_line, soc->line_align);

	return true;
}

/* For a list that ended up empty, unless that has been explained. */
void s3c_fit_report_no_mode(struct s3c_fit *fit)
{
	s3c_fit_lose(fit,
		     "the output has none that the clocks and bridges allow; drm.debug=4 lists them");
}

/* SPDX-License-Identifier: GPL-2.0 */
/* Fitting a panel's own mode to the controller. */
#ifndef S3C_FIT_H
#define S3C_FIT_H

#include <video/display_timing.h>

struct device;
struct drm_display_mode;
struct s3c_clocks;
struct s3c_link;
struct s3c_soc;

struct s3c_fit {
	struct device *dev;
	const struct s3c_soc *soc;
	struct s3c_link *link;
	struct s3c_clocks *clocks;
	const char *no_bus;		/* why the panel's bus cannot be driven, or NULL */
	unsigned long reported;		/* the kinds of message that were given */
};

const struct timing_entry *s3c_fit_range(const struct display_timing *timing);
void s3c_fit_bus(struct s3c_fit *fit, u32 media_format);
bool s3c_fit_mode(struct s3c_fit *fit, struct drm_display_mode *mode,
		  const struct display_timing *timing);
void s3c_fit_report_no_mode(struct s3c_fit *fit);

static inline const char *s3c_fit_no_bus(const struct s3c_fit *fit)
{
	return fit->no_bus;
}

#endif

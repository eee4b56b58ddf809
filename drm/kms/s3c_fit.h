/* SPDX-License-Identifier: GPL-2.0 */
/* Fitting a panel's own mode to the controller. */
#ifndef S3C_FIT_H
#define S3C_FIT_H

#include <video/display_timing.h>

struct device;
struct drm_display_mode;
struct s3c_clocks;
struct s3c_soc;

struct s3c_fit {
	struct device *dev;
	const struct s3c_soc *soc;
	struct s3c_clocks *clocks;
	unsigned long reported;		/* the kinds of message that were given */
};

const struct timing_entry *s3c_fit_range(const struct display_timing *timing);
bool s3c_fit_mode(struct s3c_fit *fit, struct drm_display_mode *mode,
		  const struct display_timing *timing);
void s3c_fit_report_no_mode(struct s3c_fit *fit);

#endif

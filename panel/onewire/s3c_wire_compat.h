/* SPDX-License-Identifier: GPL-2.0 */
/* Differences between kernels, for the one-wire driver. Include this last. */
#ifndef S3C_WIRE_COMPAT_H
#define S3C_WIRE_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 613
/* This has another name, because some stable kernels have gained hrtimer_setup(). */
static inline void s3c_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *timer),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup			s3c_hrtimer_setup
#endif

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 603
#define S3C_I2C_PROBE(function)		.probe_new = function
#else
#define S3C_I2C_PROBE(function)		.probe = function
#endif

#endif

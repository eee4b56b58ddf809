/* SPDX-License-Identifier: GPL-2.0 */
/* The whole device, which only the files of this folder see. */
#ifndef S3C_DRV_H
#define S3C_DRV_H

#include <linux/rwsem.h>

#include "hw/s3c_clock.h"
#include "hw/s3c_power.h"
#include "hw/s3c_scanout.h"
#include "kms/s3c_kms.h"

/**
 * struct s3c_device - one controller, and all that drives it
 * @kms: The DRM device.
 * @link: How the panel is connected.
 * @soc: The SoC's row of data, adapted to @link.
 * @clocks: The clocks.
 * @power: The power domain and the way to the pins.
 * @scanout: The registers and the interrupts.
 * @ioctl_lock: Read-held through each ioctl, so that removal can wait for them.
 */
struct s3c_device {
	struct s3c_kms kms;
	struct s3c_link link;
	struct s3c_soc soc;
	struct s3c_clocks clocks;
	struct s3c_power power;
	struct s3c_scanout scanout;
	struct rw_semaphore ioctl_lock;
};

static inline struct s3c_device *to_s3c(struct drm_device *drm)
{
	return container_of(drm, struct s3c_device, kms.drm);
}

#endif

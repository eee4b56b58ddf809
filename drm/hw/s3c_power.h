/* SPDX-License-Identifier: GPL-2.0 */
/* Powering the controller up and down, and routing it to the pins. */
#ifndef S3C_POWER_H
#define S3C_POWER_H

#include "s3c_soc.h"

struct device;
struct regmap;
struct s3c_clocks;

struct s3c_power {
	struct device *dev;
	const struct s3c_soc *soc;
	struct s3c_clocks *clocks;
	struct regmap *routes[S3C_MAX_ROUTES];
};

int s3c_power_init(struct s3c_power *power, struct device *dev, const struct s3c_soc *soc,
		   struct s3c_clocks *clocks);
int s3c_power_get(struct s3c_power *power);
void s3c_power_put(struct s3c_power *power);

#endif

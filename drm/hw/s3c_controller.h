/* SPDX-License-Identifier: GPL-2.0 */
/* The whole hardware layer, as the layers above use it. */
#ifndef S3C_CONTROLLER_H
#define S3C_CONTROLLER_H

#include "s3c_clock.h"
#include "s3c_power.h"
#include "s3c_scanout.h"

/**
 * struct s3c_controller - one display controller
 * @soc: A copy of the SoC's description, adapted to @bus.
 * @bus: The bus to the panel.
 * @clocks: The clocks.
 * @power: The power domain and the routing to the pins.
 * @scanout: The registers and the interrupts.
 */
struct s3c_controller {
	struct s3c_soc soc;
	struct s3c_bus bus;
	struct s3c_clocks clocks;
	struct s3c_power power;
	struct s3c_scanout scanout;
};

#endif

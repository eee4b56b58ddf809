/* SPDX-License-Identifier: GPL-2.0 */
/* Carrying a request and its reply over the one wire. */
#ifndef S3C_WIRE_GPIO_H
#define S3C_WIRE_GPIO_H

#include <linux/types.h>

struct device;
struct s3c_wire_gpio;

struct s3c_wire_gpio *s3c_wire_gpio_get(struct device *dev);
int s3c_wire_gpio_exchange(struct s3c_wire_gpio *wire, u16 request, u32 *reply);

#endif

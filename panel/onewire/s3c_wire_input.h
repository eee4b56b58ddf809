/* SPDX-License-Identifier: GPL-2.0 */
/* The panel's resistive touchscreen, or its keys, as an input device. */
#ifndef S3C_WIRE_INPUT_H
#define S3C_WIRE_INPUT_H

#include <linux/types.h>

struct s3c_wire;

#if IS_ENABLED(CONFIG_INPUT)
int s3c_wire_input_add(struct s3c_wire *wire, bool keys);
#else
static inline int s3c_wire_input_add(struct s3c_wire *wire, bool keys)
{
	return 0;
}
#endif

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Commands to the microcontroller on FriendlyARM's panels, over one wire or I2C. */
#ifndef S3C_WIRE_H
#define S3C_WIRE_H

#include <linux/mutex.h>

#define S3C_WIRE_CMD_KEYS	0x30
#define S3C_WIRE_CMD_TOUCH	0x40
#define S3C_WIRE_CMD_INFO	0x60
#define S3C_WIRE_CMD_LEVEL	0x80

/**
 * struct s3c_wire - the connection to the microcontroller
 * @dev: The device, for messages.
 * @i2c: The I2C client, or NULL if @gpio is used.
 * @gpio: The one-wire transport.
 * @lock: Held through a command and its retries.
 */
struct s3c_wire {
	struct device *dev;
	struct i2c_client *i2c;
	struct s3c_wire_gpio *gpio;
	struct mutex lock; /* one command at a time */
};

int s3c_wire_init(struct s3c_wire *wire, struct device *dev, struct i2c_client *i2c);
int s3c_wire_try(struct s3c_wire *wire, u8 command);
int s3c_wire_command(struct s3c_wire *wire, u8 command);
void s3c_wire_report(struct s3c_wire *wire, u8 command, int error);

#endif

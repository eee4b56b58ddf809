// SPDX-License-Identifier: GPL-2.0
/*
 * Commands to the microcontroller on FriendlyARM's panels, over one wire or I2C.
 * Both carry a command byte and its CRC, and then three reply bytes and their CRC.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "s3c_wire.h"
#include "s3c_wire_gpio.h"

#define S3C_WIRE_ATTEMPTS	5

#define S3C_WIRE_CRC_POLY	0x07
#define S3C_WIRE_CRC_INIT	0xac

/* Returns the CRC of the low @bits of @data. The kernel's crc8() is not always configured. */
static u8 s3c_wire_crc(u32 data, unsigned int bits)
{
	u8 crc = S3C_WIRE_CRC_INIT;

	while (bits--)
		crc = crc << 1 ^ ((crc >> 7 ^ data >> bits) & 1 ? S3C_WIRE_CRC_POLY : 0);

	return crc;
}

/* The panel needs a stop condition after the request, so this makes two transfers. */
static int s3c_wire_i2c_exchange(struct i2c_client *i2c, u16 request, u32 *reply)
{
	__be16 out = cpu_to_be16(request);
	__be32 in;

	if (i2c_master_send(i2c, (char *)&out, sizeof(out)) != sizeof(out))
		return -ENXIO;
	if (!reply)
		return 0;
	if (i2c_master_recv(i2c, (char *)&in, sizeof(in)) != sizeof(in))
		return -ENXIO;

	*reply = be32_to_cpu(in);

	return 0;
}

static int s3c_wire_exchange(struct s3c_wire *wire, u8 command)
{
	u16 request = command << 8 | s3c_wire_crc(command, 8);
	u32 reply;
	int ret;

	/* On I2C the panel does not reply to a brightness command. */
	if (wire->i2c && command & S3C_WIRE_CMD_LEVEL)
		return s3c_wire_i2c_exchange(wire->i2c, request, NULL);

	ret = wire->i2c ? s3c_wire_i2c_exchange(wire->i2c, request, &reply) :
			  s3c_wire_gpio_exchange(wire->gpio, request, &reply);
	if (ret)
		return ret;
	if (!reply || reply == U32_MAX)
		return -ENXIO;
	if (s3c_wire_crc(reply >> 8, 24) != (reply & 0xff))
		return -EBADMSG;

	return reply >> 8;
}

/* Returns the three bytes of the reply, or the last attempt's error. */
int s3c_wire_try(struct s3c_wire *wire, u8 command)
{
	int attempts = S3C_WIRE_ATTEMPTS, ret;

	mutex_lock(&wire->lock);
	do {
		ret = s3c_wire_exchange(wire, command);
	} while (ret < 0 && --attempts);
	mutex_unlock(&wire->lock);

	return ret;
}

static const char *s3c_wire_cause(int error)
{
	switch (error) {
	case -ETIME:
		return "the timer is too coarse or too late";
	case -ENXIO:
		return "the panel does not answer";
	case -EBADMSG:
		return "the reply has a bad CRC";
	default:
		return "data-gpios cannot be driven";
	}
}

void s3c_wire_report(struct s3c_wire *wire, u8 command, int error)
{
	dev_err_ratelimited(wire->dev, "command %#x failed: %s\n", command, s3c_wire_cause(error));
}

/* As s3c_wire_try(), but a failure is logged. */
int s3c_wire_command(struct s3c_wire *wire, u8 command)
{
	int ret = s3c_wire_try(wire, command);

	if (ret < 0)
		s3c_wire_report(wire, command, ret);

	return ret;
}

/* A board can carry old or new panels, so an I2C node may give data-gpios as a fallback. */
int s3c_wire_init(struct s3c_wire *wire, struct device *dev, struct i2c_client *i2c)
{
	wire->dev = dev;
	wire->i2c = i2c;
	mutex_init(&wire->lock);

	if (i2c) {
		if (!device_property_present(dev, "data-gpios") ||
		    s3c_wire_try(wire, S3C_WIRE_CMD_INFO) >= 0)
			return 0;

		dev_info(dev, "no answer on I2C: using data-gpios\n");
		wire->i2c = NULL;
	}

	wire->gpio = s3c_wire_gpio_get(dev);

	return PTR_ERR_OR_ZERO(wire->gpio);
}

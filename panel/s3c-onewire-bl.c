// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight of FriendlyARM's panels, set by a microcontroller on one wire.
 *
 * An exchange, in bit times:
 *
 *   0     2               18   20                             52
 *   | low | command, CRC  |    | three bytes of reply, CRC    |
 *   `--- we drive --------'    `--- the panel drives ---------'
 *
 * It lasts 5.5 ms, too long to keep interrupts off, so a timer does one bit at
 * a time. An exchange that the timer was late for is dropped and repeated.
 */

#include <linux/backlight.h>
#include <linux/completion.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "s3c-onewire-compat.h"

#define S3C_WIRE_BIT_NS		(NSEC_PER_SEC / 9600)
#define S3C_WIRE_IDLE_MS	10
#define S3C_WIRE_ATTEMPTS	5

#define S3C_WIRE_RELEASE	18
#define S3C_WIRE_REPLY		20
#define S3C_WIRE_END		52

#define S3C_WIRE_CRC_POLY	0x07
#define S3C_WIRE_CRC_INIT	0xac

#define S3C_WIRE_CMD_INFO	0x60
#define S3C_WIRE_CMD_LEVEL	0x80
#define S3C_WIRE_MAX_LEVEL	127

struct s3c_wire {
	struct device *dev;
	struct gpio_desc *gpio;
	struct hrtimer timer;
	struct completion done;

	/* One exchange at a time; its timer owns the fields below until done. */
	struct mutex lock;
	ktime_t idle_until;
	unsigned int bit;
	u32 request;
	u32 reply;
	bool late;
};

/* Of the low @bits of @data. The kernel's crc8 is not in every configuration. */
static u8 s3c_wire_crc(u32 data, unsigned int bits)
{
	u8 crc = S3C_WIRE_CRC_INIT;

	while (bits--)
		crc = crc << 1 ^ ((crc >> 7 ^ data >> bits) & 1 ? S3C_WIRE_CRC_POLY : 0);

	return crc;
}

static enum hrtimer_restart s3c_wire_tick(struct hrtimer *timer)
{
	struct s3c_wire *wire = container_of(timer, struct s3c_wire, timer);
	unsigned int bit = wire->bit, step = 1;
	ktime_t now = ktime_get();

	if (bit == S3C_WIRE_END) {
		complete(&wire->done);
		return HRTIMER_NORESTART;
	}

	/* The panel counts from the first edge, however late that is. */
	if (!bit)
		hrtimer_set_expires(timer, now);

	if (ktime_sub(now, hrtimer_get_expires(timer)) >= S3C_WIRE_BIT_NS / 2) {
		/* The panel may answer all the same, so leave it the wire. */
		gpiod_direction_input(wire->gpio);
		wire->late = true;
		step = S3C_WIRE_END - bit;
	} else if (bit < S3C_WIRE_RELEASE) {
		gpiod_set_value(wire->gpio, wire->request >> (S3C_WIRE_RELEASE - 1 - bit) & 1);
	} else if (bit == S3C_WIRE_RELEASE) {
		gpiod_direction_input(wire->gpio);
	} else if (bit >= S3C_WIRE_REPLY) {
		wire->reply = wire->reply << 1 | (gpiod_get_value(wire->gpio) > 0);
	}

	wire->bit += step;
	hrtimer_add_expires_ns(timer, step * S3C_WIRE_BIT_NS);

	return HRTIMER_RESTART;
}

/* Returns the three bytes of the reply, or an error. */
static int s3c_wire_exchange(struct s3c_wire *wire, u8 command)
{
	int ret;

	wire->request = command << 8 | s3c_wire_crc(command, 8);
	wire->bit = 0;
	wire->late = false;

	hrtimer_start(&wire->timer, wire->idle_until, HRTIMER_MODE_ABS);
	wait_for_completion(&wire->done);
	/* The callback may still be running on another CPU. */
	hrtimer_cancel(&wire->timer);

	ret = gpiod_direction_output(wire->gpio, 1);
	wire->idle_until = ktime_add_ms(ktime_get(), S3C_WIRE_IDLE_MS);
	if (ret)
		return ret;

	if (wire->late)
		return -ETIME;
	if (!wire->reply || wire->reply == U32_MAX)
		return -ENXIO;
	if (s3c_wire_crc(wire->reply >> 8, 24) != (wire->reply & 0xff))
		return -EBADMSG;

	return wire->reply >> 8;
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

static int s3c_wire_command(struct s3c_wire *wire, u8 command)
{
	int attempts = S3C_WIRE_ATTEMPTS, ret;

	mutex_lock(&wire->lock);
	do {
		ret = s3c_wire_exchange(wire, command);
	} while (ret < 0 && --attempts);
	mutex_unlock(&wire->lock);

	if (ret < 0)
		dev_err_ratelimited(wire->dev, "command %#x failed: %s\n", command,
				    s3c_wire_cause(ret));

	return ret;
}

static int s3c_wire_update_status(struct backlight_device *backlight)
{
	int ret = s3c_wire_command(bl_get_data(backlight),
				   S3C_WIRE_CMD_LEVEL | backlight_get_brightness(backlight));

	return min(ret, 0);
}

static const struct backlight_ops s3c_wire_backlight_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = s3c_wire_update_status,
};

static const char *s3c_wire_panel_name(u8 type)
{
	static const struct {
		u8 type;
		char name[7];
	} panels[] = {
		{ 3, "S70" }, { 4, "W50" }, { 8, "W35" }, { 14, "H43" }, { 18, "HD700" },
		{ 19, "P43" }, { 24, "S702" }, { 25, "HD101" }, { 26, "S70D" }, { 36, "S701" },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++)
		if (panels[i].type == type)
			return panels[i].name;

	return "unknown";
}

static int s3c_wire_panel_type(struct s3c_wire *wire)
{
	int info = s3c_wire_command(wire, S3C_WIRE_CMD_INFO);
	u8 type = info >> 16;

	if (info < 0)
		return info;

	return type && type != 0xff ? type : -ENODATA;
}

static ssize_t panel_type_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int type = s3c_wire_panel_type(dev_get_drvdata(dev));

	return type < 0 ? type : sysfs_emit(buf, "%d\n", type);
}
static DEVICE_ATTR_RO(panel_type);

static struct attribute *s3c_wire_attrs[] = {
	&dev_attr_panel_type.attr,
	NULL
};
ATTRIBUTE_GROUPS(s3c_wire);

static int s3c_wire_probe(struct platform_device *pdev)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = S3C_WIRE_MAX_LEVEL,
	};
	struct device *dev = &pdev->dev;
	struct backlight_device *backlight;
	u32 level = S3C_WIRE_MAX_LEVEL;
	struct s3c_wire *wire;
	int type;

	device_property_read_u32(dev, "default-brightness", &level);
	if (level > S3C_WIRE_MAX_LEVEL)
		return dev_err_probe(dev, -EINVAL, "default-brightness must be at most %d\n",
				     S3C_WIRE_MAX_LEVEL);
	props.brightness = level;

	wire = devm_kzalloc(dev, sizeof(*wire), GFP_KERNEL);
	if (!wire)
		return -ENOMEM;

	wire->gpio = devm_gpiod_get(dev, "data", GPIOD_OUT_HIGH);
	if (IS_ERR(wire->gpio))
		return dev_err_probe(dev, PTR_ERR(wire->gpio), "cannot get data-gpios\n");
	if (gpiod_cansleep(wire->gpio))
		return dev_err_probe(dev, -EINVAL, "data-gpios must be a pin that never sleeps\n");

	wire->dev = dev;
	wire->idle_until = ktime_add_ms(ktime_get(), S3C_WIRE_IDLE_MS);
	mutex_init(&wire->lock);
	init_completion(&wire->done);
	hrtimer_setup(&wire->timer, s3c_wire_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	platform_set_drvdata(pdev, wire);

	/* The panel waits for its backlight, so silence must not cost the picture. */
	type = s3c_wire_panel_type(wire);
	if (type > 0)
		dev_info(dev, "panel type %d (%s)\n", type, s3c_wire_panel_name(type));

	/* The boot loader's level stays until the panel is switched on. */
	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, wire,
						   &s3c_wire_backlight_ops, &props);

	return PTR_ERR_OR_ZERO(backlight);
}

static const struct of_device_id s3c_wire_of_match[] = {
	{ .compatible = "friendlyarm,onewire-backlight" },
	{ }
};
MODULE_DEVICE_TABLE(of, s3c_wire_of_match);

static struct platform_driver s3c_wire_driver = {
	.probe = s3c_wire_probe,
	.driver = {
		.name = "s3c-onewire-bl",
		.of_match_table = s3c_wire_of_match,
		.dev_groups = s3c_wire_groups,
	},
};
module_platform_driver(s3c_wire_driver);

MODULE_DESCRIPTION("One-wire backlight of FriendlyARM's panels");
MODULE_LICENSE("GPL");

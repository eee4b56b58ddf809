// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's resistive touchscreen, or its keys, as an input device. It is polled
 * while it is open. With a pen interrupt it is polled only from pen down to pen up,
 * which the input core's poller cannot do.
 */

#include <linux/bitfield.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/input/touchscreen.h>
#include <linux/interrupt.h>
#include <linux/workqueue.h>

#include "s3c_wire.h"
#include "s3c_wire_input.h"

/* The polling intervals. On the one wire, its pause between exchanges lengthens them. */
#define S3C_WIRE_TOUCH_MS	12
#define S3C_WIRE_KEYS_MS	50

#define S3C_WIRE_X_HIGH		GENMASK(23, 20)
#define S3C_WIRE_Y_HIGH		GENMASK(19, 16)
#define S3C_WIRE_X_LOW		GENMASK(15, 8)
#define S3C_WIRE_Y_LOW		GENMASK(7, 0)
#define S3C_WIRE_PEN_UP		0xfff

/* Indexed by each key's bit in the reply. */
static const unsigned int s3c_wire_keys[] = { KEY_HOMEPAGE, KEY_MENU, KEY_BACK };

struct s3c_wire_input {
	struct s3c_wire *wire;
	struct input_dev *dev;
	struct touchscreen_properties properties;
	struct delayed_work poll;
	int irq;
	bool keys;
	bool failing;
};

/* Returns whether the pen is down. */
static bool s3c_wire_input_touch(struct s3c_wire_input *input, u32 reply)
{
	u32 x = FIELD_GET(S3C_WIRE_X_HIGH, reply) << 8 | FIELD_GET(S3C_WIRE_X_LOW, reply);
	u32 y = FIELD_GET(S3C_WIRE_Y_HIGH, reply) << 8 | FIELD_GET(S3C_WIRE_Y_LOW, reply);
	bool down = x != S3C_WIRE_PEN_UP && y != S3C_WIRE_PEN_UP;

	if (down)
		touchscreen_report_pos(input->dev, &input->properties, x, y, false);
	input_report_key(input->dev, BTN_TOUCH, down);

	return down;
}

/* A negative @reply releases everything. Returns whether the pen is down. */
static bool s3c_wire_input_report(struct s3c_wire_input *input, int reply)
{
	bool down = false;
	unsigned int i;

	if (input->keys)
		for (i = 0; i < ARRAY_SIZE(s3c_wire_keys); i++)
			input_report_key(input->dev, s3c_wire_keys[i], reply > 0 && reply & BIT(i));
	else
		down = s3c_wire_input_touch(input, reply < 0 ? U32_MAX : reply);
	input_sync(input->dev);

	return down;
}

/* The queue is freezable, so that no poll runs during a system suspend. */
static void s3c_wire_input_schedule(struct s3c_wire_input *input, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, &input->poll, msecs_to_jiffies(ms));
}

static void s3c_wire_input_poll(struct work_struct *work)
{
	struct s3c_wire_input *input = container_of(work, typeof(*input), poll.work);
	u8 command = input->keys ? S3C_WIRE_CMD_KEYS : S3C_WIRE_CMD_TOUCH;
	int reply = s3c_wire_try(input->wire, command);

	if (reply < 0 && !input->failing)
		s3c_wire_report(input->wire, command, reply);
	input->failing = reply < 0;

	/* Keep polling after a failure, because a pen that stays down raises no interrupt. */
	if (s3c_wire_input_report(input, reply) || !input->irq || input->failing)
		s3c_wire_input_schedule(input, input->keys ? S3C_WIRE_KEYS_MS : S3C_WIRE_TOUCH_MS);
}

static irqreturn_t s3c_wire_input_irq(int irq, void *data)
{
	s3c_wire_input_schedule(data, 0);

	return IRQ_HANDLED;
}

static int s3c_wire_input_open(struct input_dev *dev)
{
	struct s3c_wire_input *input = input_get_drvdata(dev);

	if (input->irq)
		enable_irq(input->irq);
	s3c_wire_input_schedule(input, 0);

	return 0;
}

static void s3c_wire_input_close(struct input_dev *dev)
{
	struct s3c_wire_input *input = input_get_drvdata(dev);

	if (input->irq)
		disable_irq(input->irq);
	cancel_delayed_work_sync(&input->poll);
	s3c_wire_input_report(input, -ENODATA);
}

static int s3c_wire_input_init_touch(struct s3c_wire_input *input)
{
	struct i2c_client *i2c = input->wire->i2c;

	input->dev->name = "FriendlyARM panel touchscreen";
	__set_bit(INPUT_PROP_DIRECT, input->dev->propbit);
	input_set_capability(input->dev, EV_KEY, BTN_TOUCH);
	input_set_abs_params(input->dev, ABS_X, 0, S3C_WIRE_PEN_UP, 0, 0);
	input_set_abs_params(input->dev, ABS_Y, 0, S3C_WIRE_PEN_UP, 0, 0);
	touchscreen_parse_properties(input->dev, false, &input->properties);

	if (!i2c || !i2c->irq)
		return 0;

	input->irq = i2c->irq;

	return min(devm_request_any_context_irq(&i2c->dev, i2c->irq, s3c_wire_input_irq,
						IRQF_NO_AUTOEN, dev_name(&i2c->dev), input), 0);
}

static int s3c_wire_input_init_keys(struct s3c_wire_input *input)
{
	unsigned int i;

	input->dev->name = "FriendlyARM panel keys";
	for (i = 0; i < ARRAY_SIZE(s3c_wire_keys); i++)
		input_set_capability(input->dev, EV_KEY, s3c_wire_keys[i]);

	return 0;
}

int s3c_wire_input_add(struct s3c_wire *wire, bool keys)
{
	struct s3c_wire_input *input = devm_kzalloc(wire->dev, sizeof(*input), GFP_KERNEL);
	int ret;

	if (!input)
		return -ENOMEM;

	input->dev = devm_input_allocate_device(wire->dev);
	if (!input->dev)
		return -ENOMEM;

	input->wire = wire;
	input->keys = keys;
	INIT_DELAYED_WORK(&input->poll, s3c_wire_input_poll);
	input->dev->id.bustype = wire->i2c ? BUS_I2C : BUS_HOST;
	input->dev->open = s3c_wire_input_open;
	input->dev->close = s3c_wire_input_close;
	input_set_drvdata(input->dev, input);

	ret = keys ? s3c_wire_input_init_keys(input) : s3c_wire_input_init_touch(input);
	if (ret)
		return ret;

	return input_register_device(input->dev);
}

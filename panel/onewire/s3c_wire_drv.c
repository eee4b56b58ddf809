// SPDX-License-Identifier: GPL-2.0
/* The microcontroller on FriendlyARM's panels: its backlight, and the panel's type. */

#include <linux/backlight.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "s3c_wire.h"
#include "s3c_wire_input.h"

#include "s3c_wire_compat.h"

#define S3C_WIRE_MAX_LEVEL	127

/* These have a capacitive touchscreen with a controller of its own. The S702 also has keys. */
#define S3C_WIRE_TYPE_S702	24
#define S3C_WIRE_TYPE_S701	36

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

/* Adds the input device that a panel of this type has, if any. */
static int s3c_wire_add_input(struct s3c_wire *wire, int type)
{
	if (type == S3C_WIRE_TYPE_S702)
		return s3c_wire_input_add(wire, true);

	if (type == S3C_WIRE_TYPE_S701 ||
	    device_property_read_bool(wire->dev, "friendlyarm,capacitive-touch"))
		return 0;

	return s3c_wire_input_add(wire, false);
}

static int s3c_wire_probe(struct device *dev, struct i2c_client *i2c)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = S3C_WIRE_MAX_LEVEL,
	};
	struct backlight_device *backlight;
	u32 level = S3C_WIRE_MAX_LEVEL;
	struct s3c_wire *wire;
	int type, ret;

	device_property_read_u32(dev, "default-brightness", &level);
	if (level > S3C_WIRE_MAX_LEVEL)
		return dev_err_probe(dev, -EINVAL, "default-brightness must be at most %d\n",
				     S3C_WIRE_MAX_LEVEL);
	props.brightness = level;

	wire = devm_kzalloc(dev, sizeof(*wire), GFP_KERNEL);
	if (!wire)
		return -ENOMEM;

	dev_set_drvdata(dev, wire);
	ret = s3c_wire_init(wire, dev, i2c);
	if (ret)
		return ret;

	/* The panel's probe waits for this backlight, so the next two steps must not fail it. */
	type = s3c_wire_panel_type(wire);
	if (type > 0)
		dev_info(dev, "panel type %d (%s)\n", type, s3c_wire_panel_name(type));

	ret = s3c_wire_add_input(wire, type);
	if (ret)
		dev_err(dev, "no input device: %pe\n", ERR_PTR(ret));

	/* The boot loader's level stays until the panel is switched on. */
	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, wire,
						   &s3c_wire_backlight_ops, &props);

	return PTR_ERR_OR_ZERO(backlight);
}

static int s3c_wire_platform_probe(struct platform_device *pdev)
{
	return s3c_wire_probe(&pdev->dev, NULL);
}

static int s3c_wire_i2c_probe(struct i2c_client *i2c)
{
	return s3c_wire_probe(&i2c->dev, i2c);
}

static const struct of_device_id s3c_wire_of_match[] = {
	{ .compatible = "friendlyarm,onewire-backlight" },
	{ }
};
MODULE_DEVICE_TABLE(of, s3c_wire_of_match);

static struct platform_driver s3c_wire_platform_driver = {
	.probe = s3c_wire_platform_probe,
	.driver = {
		.name = "s3c-onewire-bl",
		.of_match_table = s3c_wire_of_match,
		.dev_groups = s3c_wire_groups,
	},
};

static struct i2c_driver s3c_wire_i2c_driver = {
	S3C_I2C_PROBE(s3c_wire_i2c_probe),
	.driver = {
		.name = "s3c-onewire-bl",
		.of_match_table = s3c_wire_of_match,
		.dev_groups = s3c_wire_groups,
	},
};

static int __init s3c_wire_module_init(void)
{
	int ret = platform_driver_register(&s3c_wire_platform_driver);

	if (ret)
		return ret;

	ret = i2c_add_driver(&s3c_wire_i2c_driver);
	if (ret)
		platform_driver_unregister(&s3c_wire_platform_driver);

	return ret;
}
module_init(s3c_wire_module_init);

static void __exit s3c_wire_module_exit(void)
{
	i2c_del_driver(&s3c_wire_i2c_driver);
	platform_driver_unregister(&s3c_wire_platform_driver);
}
module_exit(s3c_wire_module_exit);

MODULE_DESCRIPTION("Backlight, touch and keys of FriendlyARM's panels");
MODULE_LICENSE("GPL");

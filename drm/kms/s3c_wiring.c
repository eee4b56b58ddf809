// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the link to the panel from the tree.
 *
 * The interface decides the interrupt and the planes' formats, which must be known
 * before there is a connector through which to ask the panel. Nor has a drm_panel
 * any way to tell of an STN bus or of commands. So this reads the panel's node.
 */

#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/slab.h>

#include "../hw/s3c_link.h"
#include "../hw/s3c_soc.h"
#include "s3c_tree.h"
#include "s3c_wiring.h"

/* An endpoint's bus-type, as video-interfaces.yaml numbers it. */
#define S3C_BUS_TYPE_BT656	6

#define S3C_MAX_I80_PHASE	15

/* A command file starts with 15 bytes of magic, and its version. */
static const char s3c_dbi_magic[15] = "MIPI DBI";
#define S3C_DBI_VERSION		1
#define S3C_DBI_HEADER		16

/* An absent property leaves @value alone. */
static int s3c_wiring_read_u8(struct device *dev, struct device_node *node, const char *name,
			      u8 max, u8 *value)
{
	u32 cell = *value;
	int ret = of_property_read_u32(node, name, &cell);

	if ((ret && ret != -EINVAL) || cell > max)
		return dev_err_probe(dev, -EINVAL, "%pOFn: %s must be a number up to %u\n", node,
				     name, max);

	*value = cell;

	return 0;
}

/* Returns NULL, or what is wrong with the file. */
static const char *s3c_wiring_check_commands(const struct firmware *file)
{
	size_t at = S3C_DBI_HEADER;

	if (file->size < S3C_DBI_HEADER || memcmp(file->data, s3c_dbi_magic, sizeof(s3c_dbi_magic)))
		return "it does not start with \"MIPI DBI\"";
	if (file->data[S3C_DBI_HEADER - 1] != S3C_DBI_VERSION)
		return "its version is not 1";
	if (at == file->size)
		return "it has no command";

	while (at + 2 <= file->size)
		at += 2 + file->data[at + 1];

	return at == file->size ? NULL : "its last command is cut short";
}

static int s3c_wiring_load_commands(struct device *dev, const char *name, struct s3c_link *link)
{
	const struct firmware *file;
	const char *why;
	int ret;

	ret = firmware_request_nowarn(&file, name, dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot load the panel's commands, firmware %s\n",
				     name);

	why = s3c_wiring_check_commands(file);
	if (!why) {
		link->i80.size = file->size - S3C_DBI_HEADER;
		link->i80.commands = devm_kmemdup(dev, file->data + S3C_DBI_HEADER, link->i80.size,
						  GFP_KERNEL);
	}
	release_firmware(file);
	if (why)
		return dev_err_probe(dev, -EINVAL, "firmware %s is no command file: %s\n", name,
				     why);

	return link->i80.commands ? 0 : -ENOMEM;
}

/* By default the file is named as for panel-mipi-dbi, after the first compatible. */
static int s3c_wiring_read_commands(struct device *dev, struct device_node *panel,
				    struct s3c_link *link)
{
	const char *name;
	int ret;

	if (!of_property_read_string(panel, "firmware-name", &name))
		return s3c_wiring_load_commands(dev, name, link);

	name = kasprintf(GFP_KERNEL, "%pOFc.bin", panel);
	ret = name ? s3c_wiring_load_commands(dev, name, link) : -ENOMEM;
	kfree(name);

	return ret;
}

static int s3c_wiring_read_i80(struct device *dev, const struct s3c_soc *soc,
			       struct device_node *panel, struct s3c_link *link)
{
	static const char * const names[S3C_I80_PHASES] = {
		[S3C_CS_SETUP] = "cs-setup",
		[S3C_WR_SETUP] = "wr-setup",
		[S3C_WR_ACTIVE] = "wr-active",
		[S3C_WR_HOLD] = "wr-hold",
	};
	struct device_node *timings;
	int i, ret = 0;

	if (!soc->has_i80)
		return dev_err_probe(dev, -EINVAL, "%pOF: only a FIMD drives i80 panels\n", panel);

	timings = of_get_child_by_name(dev->of_node, "i80-if-timings");
	if (!timings)
		return dev_err_probe(dev, -EINVAL, "i80-if-timings is missing, and %pOF needs it\n",
				     panel);

	/* The width comes later, with the panel's bus format. */
	link->bus = &s3c_buses[S3C_BUS_I80_16];
	link->i80.phases[S3C_WR_ACTIVE] = 1;
	for (i = 0; i < S3C_I80_PHASES && !ret; i++)
		ret = s3c_wiring_read_u8(dev, timings, names[i], S3C_MAX_I80_PHASE,
					 &link->i80.phases[i]);
	of_node_put(timings);

	return ret ?: s3c_wiring_read_commands(dev, panel, link);
}

static int s3c_wiring_read_stn(struct device *dev, const struct s3c_soc *soc,
			       struct device_node *panel, struct s3c_link *link)
{
	/* In the order of their rows. */
	static const char * const names[] = { "mono-4", "mono-8", "color-4", "color-8" };
	const char *name = "";
	int i;

	if (!soc->stn_color_formats)
		return dev_err_probe(dev, -EINVAL, "%pOF: only an S3C24xx drives STN panels\n",
				     panel);

	of_property_read_string(panel, "data-mapping", &name);
	i = match_string(names, ARRAY_SIZE(names), name);
	if (i < 0)
		return dev_err_probe(dev, -EINVAL,
				     "%pOFn: data-mapping must be mono-4, mono-8, color-4 or color-8\n",
				     panel);

	link->bus = &s3c_buses[S3C_BUS_MONO_4 + i];
	link->stn.negative = of_property_read_bool(panel, "negative-mode");

	return s3c_wiring_read_u8(dev, panel, "ac-bias-lines", U8_MAX, &link->stn.ac_lines);
}

static bool s3c_wiring_is_bt656(struct device_node *endpoint)
{
	u32 type;

	return !of_property_read_u32(endpoint, "bus-type", &type) && type == S3C_BUS_TYPE_BT656;
}

static bool s3c_wiring_wants_itu(struct device *dev, int port, struct device_node *remote)
{
	struct device_node *ours = of_graph_get_endpoint_by_regs(dev->of_node, port, -1);
	struct device_node *theirs = of_graph_get_remote_endpoint(ours);
	bool wanted = s3c_wiring_is_bt656(ours) || s3c_wiring_is_bt656(theirs);

	of_node_put(theirs);
	of_node_put(ours);

	/* BT.601 has no bus-type of its own. */
	return wanted || of_property_match_string(remote, "data-mapping", "bt601") >= 0 ||
	       of_property_match_string(remote, "data-mapping", "bt656") >= 0;
}

int s3c_wiring_read(struct device *dev, const struct s3c_soc *soc, struct s3c_link *link)
{
	struct device_node *remote;
	int port, ret = 0;

	link->bus = &s3c_buses[S3C_BUS_PARALLEL];

	remote = s3c_tree_get_remote(dev, &port);
	if (!remote)
		return 0;

	if (s3c_wiring_wants_itu(dev, port, remote))
		ret = dev_err_probe(dev, -EINVAL, "%s\n", S3C_NO_ITU);
	else if (of_device_is_compatible(remote, S3C_I80_PANEL))
		ret = s3c_wiring_read_i80(dev, soc, remote, link);
	else if (of_device_is_compatible(remote, "s3c-drm,stn-panel"))
		ret = s3c_wiring_read_stn(dev, soc, remote, link);
	of_node_put(remote);

	return ret;
}

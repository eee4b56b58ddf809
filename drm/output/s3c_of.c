// SPDX-License-Identifier: GPL-2.0
/*
 * Parsing the controller's device tree node: its graph and its display-timings.
 * exynos-drm binds to the same node, so every difference in meaning is logged.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <video/of_display_timing.h>

#include "../hw/s3c_soc.h"
#include "s3c_of.h"

/* The port of the parallel output in mainline's FIMD binding. */
#define S3C_PORT_RGB	3

static bool s3c_of_has_child(struct device *dev, const char *name)
{
	struct device_node *child = of_get_child_by_name(dev->of_node, name);

	of_node_put(child);

	return child;
}

/* The graph does not link the FIMD to the DSI host, but the host has no other source. */
static bool s3c_of_has_dsi(void)
{
	struct device_node *node;
	bool found = false;

	for_each_compatible_node(node, NULL, "samsung,exynos4210-mipi-dsi")
		found |= of_device_is_available(node);

	return found;
}

/* In mainline's binding port 0 is an input from the camera, but ours allows a panel there. */
static bool s3c_of_is_camera(struct device_node *remote)
{
	struct device_node *nodes[] = { remote, of_get_parent(remote) };
	struct property *property;
	const char *name;
	bool found = false;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nodes); i++)
		of_property_for_each_string(nodes[i], "compatible", property, name)
			found |= strstr(name, "fimc") || strstr(name, "camif");
	of_node_put(nodes[1]);

	return found;
}

/* Returns a reference to the panel's or bridge's node, or NULL if no port leads to one. */
struct device_node *s3c_of_get_remote(struct device *dev, int *port)
{
	struct device_node *remote;

	*port = 0;
	if (!of_graph_is_present(dev->of_node))
		return NULL;

	remote = of_graph_get_remote_node(dev->of_node, S3C_PORT_RGB, -1);
	if (remote) {
		*port = S3C_PORT_RGB;
		return remote;
	}

	remote = of_graph_get_remote_node(dev->of_node, 0, -1);
	if (!s3c_of_is_camera(remote))
		return remote;

	of_node_put(remote);

	return NULL;
}

/*
 * Returns -ENODEV unless the output is on the controller's own pins, so that exynos-drm
 * can bind instead. The modprobe rule, packaging/s3c-drm.conf, makes the same decision.
 */
int s3c_of_check_output(struct device *dev)
{
	struct device_node *remote;
	const char *why = NULL;
	bool i80_panel;
	int port;

	remote = s3c_of_get_remote(dev, &port);
	i80_panel = remote && of_device_is_compatible(remote, S3C_I80_PANEL);
	of_node_put(remote);

	if (port != S3C_PORT_RGB && s3c_of_has_dsi()) {
		dev_info(dev, "left alone: the output is MIPI DSI\n");
		return -ENODEV;
	}

	if (s3c_of_has_child(dev, "i80-if-timings") && !i80_panel)
		why = "i80-if-timings needs a panel that is compatible with " S3C_I80_PANEL;
	else if (!remote && !s3c_of_has_child(dev, "display-timings"))
		why = "no output; give port@3, port@0 or display-timings";
	if (why)
		return dev_err_probe(dev, -ENODEV, "left alone: %s\n", why);

	return 0;
}

/* exynos-drm ignores @property in the timing, and reads only the controller's @flag. */
static void s3c_of_report_polarity(struct device *dev, const char *property, const char *flag)
{
	if (!of_property_read_bool(dev->of_node, flag))
		dev_warn(dev, "%s is 0, so the signal is inverted; exynos-drm ignores it\n",
			 property);
}

int s3c_of_read_timing(struct device *dev, const struct s3c_soc *soc,
		       struct display_timing *timing)
{
	struct display_timings *timings = of_get_display_timings(dev->of_node);
	unsigned int native;

	if (!timings)
		return dev_err_probe(dev, -EINVAL, "display-timings: malformed\n");

	native = timings->native_mode;
	*timing = *display_timings_get(timings, native);
	display_timings_release(timings);

	/* Ignore doubleclk as exynos-drm does, so that such a tree still lights its panel. */
	timing->flags &= ~DISPLAY_FLAGS_DOUBLECLK;

	if (!soc->exynos_drm_binds)
		return 0;

	if (native)
		dev_warn(dev, "native-mode selects timing %u; exynos-drm takes the first\n",
			 native + 1);
	if (timing->flags & DISPLAY_FLAGS_DE_LOW)
		s3c_of_report_polarity(dev, "de-active", "samsung,invert-vden");
	if (timing->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE)
		s3c_of_report_polarity(dev, "pixelclk-active", "samsung,invert-vclk");

	return 0;
}

/* A port overrides display-timings, because an overlay can add nodes but not delete them. */
void s3c_of_report_unused_timings(struct device *dev, const struct s3c_soc *soc)
{
	if (s3c_of_has_child(dev, "display-timings"))
		dev_info(dev, "the port is used, not display-timings%s\n",
			 soc->exynos_drm_binds ? "; exynos-drm takes the timings" : "");
}

// SPDX-License-Identifier: GPL-2.0
/*
 * What the controller's node says of its output. exynos-drm reads the same node,
 * so wherever it would read it differently, the log says so.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <video/of_display_timing.h>

#include "../hw/s3c_soc.h"
#include "s3c_tree.h"

/* Where mainline's FIMD binding puts the parallel output. */
#define S3C_PORT_RGB	3

static bool s3c_tree_has_child(struct device *dev, const char *name)
{
	struct device_node *child = of_get_child_by_name(dev->of_node, name);

	of_node_put(child);

	return child;
}

/* No graph link joins the FIMD to the DSI host, which has no other source. */
static bool s3c_tree_has_dsi(void)
{
	struct device_node *node;
	bool found = false;

	for_each_compatible_node(node, NULL, "samsung,exynos4210-mipi-dsi")
		found |= of_device_is_available(node);

	return found;
}

/* Returns a reference to the panel's or bridge's node, or NULL if no port leads to one. */
struct device_node *s3c_tree_get_remote(struct device *dev, int *port)
{
	struct device_node *remote;

	*port = 0;
	if (!of_graph_is_present(dev->of_node))
		return NULL;

	remote = of_graph_get_remote_node(dev->of_node, S3C_PORT_RGB, -1);
	if (remote)
		*port = S3C_PORT_RGB;

	return remote ?: of_graph_get_remote_node(dev->of_node, 0, -1);
}

/*
 * Returns -ENODEV, which leaves the controller to other drivers, unless its output
 * is on its own pins. packaging/s3c-drm.conf makes the same choice for exynos-drm.
 */
int s3c_tree_check_output(struct device *dev)
{
	struct device_node *remote;
	const char *why = NULL;
	bool i80_panel;
	int port;

	remote = s3c_tree_get_remote(dev, &port);
	i80_panel = remote && of_device_is_compatible(remote, S3C_I80_PANEL);
	of_node_put(remote);

	if (port != S3C_PORT_RGB && s3c_tree_has_dsi()) {
		dev_info(dev, "left alone: the output is MIPI DSI\n");
		return -ENODEV;
	}

	if (s3c_tree_has_child(dev, "i80-if-timings") && !i80_panel)
		why = "i80-if-timings needs a panel that is compatible with " S3C_I80_PANEL;
	else if (!remote && !s3c_tree_has_child(dev, "display-timings"))
		why = "no output; give port@3, port@0 or display-timings";

	return why ? dev_err_probe(dev, -ENODEV, "left alone: %s\n", why) : 0;
}

/* exynos-drm takes these two polarities from the controller's flags alone. */
static void s3c_tree_report_polarity(struct device *dev, const char *property, const char *flag)
{
	if (!of_property_read_bool(dev->of_node, flag))
		dev_warn(dev, "%s is 0, so the signal is inverted; exynos-drm ignores it\n",
			 property);
}

int s3c_tree_read_timing(struct device *dev, const struct s3c_soc *soc,
			 struct display_timing *timing)
{
	struct display_timings *timings = of_get_display_timings(dev->of_node);
	unsigned int native;

	if (!timings)
		return dev_err_probe(dev, -EINVAL, "display-timings: malformed\n");

	native = timings->native_mode;
	*timing = *display_timings_get(timings, native);
	display_timings_release(timings);

	/* exynos-drm lights such a panel, at the plain clock. */
	timing->flags &= ~DISPLAY_FLAGS_DOUBLECLK;

	if (!soc->exynos_drm_binds)
		return 0;

	if (native)
		dev_warn(dev, "native-mode selects timing %u; exynos-drm takes the first\n",
			 native + 1);
	if (timing->flags & DISPLAY_FLAGS_DE_LOW)
		s3c_tree_report_polarity(dev, "de-active", "samsung,invert-vden");
	if (timing->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE)
		s3c_tree_report_polarity(dev, "pixelclk-active", "samsung,invert-vclk");

	return 0;
}

/* A port wins over timings, since an overlay can add the one but not delete the other. */
void s3c_tree_report_unused_timings(struct device *dev, const struct s3c_soc *soc)
{
	if (s3c_tree_has_child(dev, "display-timings"))
		dev_info(dev, "the port is used, not display-timings%s\n",
			 soc->exynos_drm_binds ? "; exynos-drm takes the timings" : "");
}

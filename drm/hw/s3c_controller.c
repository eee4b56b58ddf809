// SPDX-License-Identifier: GPL-2.0
/* The controller as a whole: its resources, its power, and its route to the pins. */

#include <linux/mfd/syscon.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>
#include <linux/regmap.h>

#include <drm/drm_device.h>

#include "s3c_controller.h"
#include "s3c_soc_table.h"

/* Returns NULL if the tree does not describe the route. */
static struct regmap *s3c_route_find(struct device *dev, const char *compatible)
{
	struct device_node *node;
	struct regmap *map;

	if (!compatible) {
		if (!of_find_property(dev->of_node, "samsung,sysreg", NULL))
			return NULL;

		return syscon_regmap_lookup_by_phandle(dev->of_node, "samsung,sysreg");
	}

	node = of_find_compatible_node(NULL, NULL, compatible);
	map = node ? device_node_to_regmap(node) : NULL;
	of_node_put(node);

	return map;
}

/* Gets the controller's resources, without touching its registers. */
int s3c_controller_init(struct s3c_controller *ctrl, struct drm_device *drm,
			const struct s3c_soc *soc, const struct s3c_bus *bus)
{
	const struct s3c_route *routes = soc->routes;
	struct device *dev = drm->dev;
	int i, ret;

	ctrl->dev = dev;
	ctrl->bus = *bus;
	ctrl->soc = *soc;
	s3c_soc_adapt(&ctrl->soc, bus);

	ret = s3c_scanout_init(&ctrl->scanout, drm, &ctrl->soc, &ctrl->bus);
	if (ret)
		return ret;

	ret = s3c_clock_init(&ctrl->clocks, dev, &ctrl->soc, &ctrl->scanout);
	if (ret)
		return ret;

	for (i = 0; i < S3C_MAX_ROUTES && routes[i].mask; i++) {
		const char *name = routes[i].compatible ?: "samsung,sysreg";
		struct regmap *map = s3c_route_find(dev, routes[i].compatible);

		if (map == ERR_PTR(-ENOMEM))
			return -ENOMEM;

		if (IS_ERR(map))
			dev_warn(dev, "%s is no syscon: the boot loader must route the output\n",
				 name);
		else if (!map)
			dev_info(dev, "no %s: the boot loader must route the output\n", name);
		else
			ctrl->routes[i] = map;
	}

	return devm_pm_runtime_enable(dev);
}

/*
 * The clocks are switched here, not in runtime PM callbacks, because those do
 * not run during a system suspend.
 */
int s3c_controller_power_get(struct s3c_controller *ctrl)
{
	const struct s3c_route *routes = ctrl->soc.routes;
	struct device *dev = ctrl->dev;
	unsigned int i;
	int ret;

	ret = pm_runtime_resume_and_get(dev);
	if (ret) {
		/* Runtime PM would otherwise remember the error and refuse a retry. */
		pm_runtime_set_suspended(dev);
		goto err;
	}

	ret = s3c_clock_enable(&ctrl->clocks);
	if (ret) {
		pm_runtime_put_sync(dev);
		goto err;
	}

	/* Write the routes at every power-up, because a system suspend may have reset them. */
	for (i = 0; i < S3C_MAX_ROUTES; i++)
		if (ctrl->routes[i])
			regmap_update_bits(ctrl->routes[i], routes[i].offset, routes[i].mask,
					   routes[i].value);

	return 0;

err:
	dev_err(dev, "cannot power up: %pe\n", ERR_PTR(ret));
	return ret;
}

void s3c_controller_power_put(struct s3c_controller *ctrl)
{
	s3c_clock_disable(&ctrl->clocks);
	pm_runtime_put_sync(ctrl->dev);
}

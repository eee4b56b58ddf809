// SPDX-License-Identifier: GPL-2.0
/* Powering the controller up and down, and routing it to the pins. */

#include <linux/mfd/syscon.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>
#include <linux/regmap.h>

#include "s3c_clock.h"
#include "s3c_power.h"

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

int s3c_power_init(struct s3c_power *power, struct device *dev, const struct s3c_soc *soc,
		   struct s3c_clocks *clocks)
{
	const struct s3c_route *routes = soc->routes;
	unsigned int i;

	power->dev = dev;
	power->soc = soc;
	power->clocks = clocks;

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
			power->routes[i] = map;
	}

	return devm_pm_runtime_enable(dev);
}

/*
 * The clocks are switched here, not in runtime PM callbacks, because those do
 * not run during a system suspend.
 */
int s3c_power_get(struct s3c_power *power)
{
	const struct s3c_route *routes = power->soc->routes;
	struct device *dev = power->dev;
	unsigned int i;
	int ret;

	ret = pm_runtime_resume_and_get(dev);
	if (ret) {
		/* Runtime PM would otherwise remember the error and refuse a retry. */
		pm_runtime_set_suspended(dev);
		goto err;
	}

	ret = s3c_clock_enable(power->clocks);
	if (ret) {
		pm_runtime_put_sync(dev);
		goto err;
	}

	/* Write the routes at every power-up, because a system suspend may have reset them. */
	for (i = 0; i < S3C_MAX_ROUTES; i++)
		if (power->routes[i])
			regmap_update_bits(power->routes[i], routes[i].offset, routes[i].mask,
					   routes[i].value);

	return 0;

err:
	dev_err(dev, "cannot power up: %pe\n", ERR_PTR(ret));
	return ret;
}

void s3c_power_put(struct s3c_power *power)
{
	s3c_clock_disable(power->clocks);
	pm_runtime_put_sync(power->dev);
}

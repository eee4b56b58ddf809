// SPDX-License-Identifier: GPL-2.0
/*
 * Panels and bridges belong to other drivers, and can be unbound at any time. Device
 * links unbind the controller before them, and bind it again when they return.
 */

#include <linux/device.h>

#include "s3c_sink.h"

bool s3c_sink_try_link(struct device *consumer, struct device *supplier)
{
	struct device_link *link;

	if (!consumer || !supplier || consumer == supplier)
		return true;

	link = device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
	if (!link)
		return false;

	/*
	 * If fw_devlink has already made this link, device_link_add() reuses it and
	 * drops the flag. No function adds the flag later, or deletes such a link.
	 */
	link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;

	return true;
}

int s3c_sink_link(struct device *dev, struct device *supplier)
{
	if (!s3c_sink_try_link(dev, supplier))
		return dev_err_probe(dev, -EINVAL, "port: cannot link to %s\n", dev_name(supplier));

	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Panels and bridges are other drivers' devices, and can be unbound at any time.
 * Device links make the controller go first, and come back when they do.
 */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_encoder.h>

#include "s3c_chain.h"

static bool s3c_chain_try_link(struct device *consumer, struct device *supplier)
{
	struct device_link *link;

	if (!consumer || !supplier || consumer == supplier)
		return true;

	link = device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
	if (!link)
		return false;

	/*
	 * If the core has already inferred a link from the tree, device_link_add()
	 * reuses it and drops this flag. No call adds the flag or deletes such a link.
	 */
	link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;

	return true;
}

int s3c_chain_link(struct device *dev, struct device *supplier)
{
	if (!s3c_chain_try_link(dev, supplier))
		return dev_err_probe(dev, -EINVAL, "port: cannot link to %s\n", dev_name(supplier));

	return 0;
}

/*
 * A bridge keeps a pointer to the next one, so it must be rebound with that, too.
 * That link is refused if the next already depends on it, as for its supply.
 */
static int s3c_chain_link_all(struct drm_encoder *encoder)
{
	struct device *previous = NULL;
	struct drm_bridge *bridge;
	int ret;

	/* The iterator's arguments differ between kernels, and nobody changes the list now. */
	list_for_each_entry(bridge, &encoder->bridge_chain, chain_node) {
		struct device *dev = bridge->of_node ? bridge->of_node->fwnode.dev : NULL;

		ret = s3c_chain_link(encoder->dev->dev, dev);
		if (ret)
			return ret;

		s3c_chain_try_link(previous, dev);
		previous = dev ?: previous;
	}

	return 0;
}

/*
 * The core would detach the bridges only when the last file closes, and they may
 * be gone by then. Closing a file can still walk their locks, but takes this first.
 */
static void s3c_chain_detach(void *data)
{
	struct drm_encoder *encoder = data;
	struct drm_modeset_lock *lock = &encoder->dev->mode_config.connection_mutex;

	drm_modeset_lock(lock, NULL);
	drm_encoder_cleanup(encoder);
	drm_modeset_unlock(lock);
}

/* Returns the connector at the end of the chain that starts with @bridge. */
struct drm_connector *s3c_chain_attach(struct drm_encoder *encoder, struct drm_bridge *bridge)
{
	struct device *dev = encoder->dev->dev;
	int ret;

	if (!S3C_HAS_BRIDGE_CONNECTOR) {
		dev_err(dev, "a bridge needs CONFIG_DRM_BRIDGE_CONNECTOR\n");
		return ERR_PTR(-ENODEV);
	}

	ret = drm_bridge_attach(encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR) ?:
	      devm_add_action_or_reset(dev, s3c_chain_detach, encoder) ?:
	      s3c_chain_link_all(encoder);

	return ret ? ERR_PTR(ret) : drm_bridge_connector_init(encoder->dev, encoder);
}

/* Replaces the bus format and flags with those that the first bridge wants, if it says. */
void s3c_chain_input(struct drm_bridge *bridge, struct drm_atomic_state *state, u32 *format,
		     u32 *flags)
{
	struct drm_bridge_state *negotiated = drm_atomic_get_new_bridge_state(state, bridge);

	if (negotiated) {
		*flags = negotiated->input_bus_cfg.flags;
		if (negotiated->input_bus_cfg.format != MEDIA_BUS_FMT_FIXED)
			*format = negotiated->input_bus_cfg.format;
	}
	if (bridge->timings && bridge->timings->input_bus_flags)
		*flags = bridge->timings->input_bus_flags;
}

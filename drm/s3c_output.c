// SPDX-License-Identifier: GPL-2.0
/*
 * What is on the other end of the pins: a panel, a bridge, or bare timings.
 *
 * Panels get a connector of ours instead of a panel bridge. It lists the clock
 * that the panel will really get, and it outlives the panel, which a panel
 * bridge does not when the panel's driver goes while our files are open.
 */

#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/property.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_of.h>
#include <drm/drm_probe_helper.h>

#include <video/of_display_timing.h>

#include "s3c_drv.h"

/* Where mainline's FIMD binding puts the parallel output. */
#define S3C_PORT_RGB		3

#define S3C_MAX_PANEL_TIMINGS	4

static int s3c_output_read_timings(struct s3c_device *s3c)
{
	struct device *dev = s3c->drm.dev;
	struct display_timings *timings;
	struct device_node *node;

	node = of_get_child_by_name(dev->of_node, "display-timings");
	if (!node)
		return dev_err_probe(dev, -ENODEV,
				     "no output: give port@3, port@0 or display-timings\n");
	of_node_put(node);

	timings = of_get_display_timings(dev->of_node);
	if (!timings)
		return dev_err_probe(dev, -EINVAL, "display-timings: malformed\n");

	s3c->output.timing = *display_timings_get(timings, timings->native_mode);
	display_timings_release(timings);

	return 0;
}

/* Nothing else keeps a panel or bridge from going away: unbind before it, and return with it. */
static int s3c_output_link(struct device *dev, struct device *supplier)
{
	struct device_link *link;

	if (!supplier)
		return 0;

	link = device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
	if (!link)
		return dev_err_probe(dev, -EINVAL, "port: cannot link to %s\n", dev_name(supplier));

	/* The core drops the flag if it had already inferred the link from the tree. */
	link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;

	return 0;
}

static void s3c_output_put_panel(void *panel)
{
	s3c_panel_put(panel);
}

/* A port wins over timings, since an overlay can add the one but not delete the other. */
int s3c_output_find(struct s3c_device *s3c)
{
	struct s3c_output *output = &s3c->output;
	struct device *dev = s3c->drm.dev;
	int ret;

	if (device_property_read_bool(dev, "samsung,invert-vclk"))
		output->flags |= DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	if (device_property_read_bool(dev, "samsung,invert-vden"))
		output->flags |= DISPLAY_FLAGS_DE_LOW;
	output->invert_pwren = device_property_read_bool(dev, "samsung,invert-pwren");

	ret = drm_of_find_panel_or_bridge(dev->of_node, S3C_PORT_RGB, -1, &output->panel,
					  &output->bridge);
	if (ret == -ENODEV)
		ret = drm_of_find_panel_or_bridge(dev->of_node, 0, -1, &output->panel,
						  &output->bridge);
	if (ret == -ENODEV)
		return s3c_output_read_timings(s3c);
	if (ret)
		return dev_err_probe(dev, ret, "port: no driver for the panel or bridge yet\n");

	if (output->panel) {
		ret = devm_add_action_or_reset(dev, s3c_output_put_panel, output->panel);
		if (ret)
			return ret;
	}

	return s3c_output_link(dev, output->panel ? output->panel->dev :
						    output->bridge->of_node->fwnode.dev);
}

/* Sets @range's min and max, and returns true, if the panel gives a range for @mode. */
bool s3c_output_clock_range(struct s3c_device *s3c, const struct drm_display_mode *mode,
			    struct timing_entry *range)
{
	struct display_timing timings[S3C_MAX_PANEL_TIMINGS] = { s3c->output.timing };
	struct drm_panel *panel = s3c->output.panel;
	unsigned int i;

	if (panel && panel->funcs->get_timings)
		panel->funcs->get_timings(panel, ARRAY_SIZE(timings), timings);

	for (i = 0; i < ARRAY_SIZE(timings); i++) {
		const struct display_timing *timing = &timings[i];

		if (timing->hactive.typ == mode->hdisplay &&
		    timing->vactive.typ == mode->vdisplay &&
		    timing->pixelclock.min < timing->pixelclock.max) {
			range->min = timing->pixelclock.min;
			range->max = timing->pixelclock.max;
			return true;
		}
	}

	return false;
}

void s3c_output_signal(struct s3c_device *s3c, struct drm_crtc_state *state,
		       struct s3c_signal *signal)
{
	const struct drm_display_info *info = &s3c->output.connector->display_info;
	u32 format = info->num_bus_formats ? info->bus_formats[0] : 0;
	struct drm_bridge *bridge = s3c->output.bridge;
	u32 flags = info->bus_flags;

	if (bridge) {
		struct drm_bridge_state *negotiated;

		negotiated = drm_atomic_get_new_bridge_state(state->state, bridge);
		if (negotiated) {
			flags = negotiated->input_bus_cfg.flags;
			if (negotiated->input_bus_cfg.format != MEDIA_BUS_FMT_FIXED)
				format = negotiated->input_bus_cfg.format;
		}
		if (bridge->timings && bridge->timings->input_bus_flags)
			flags = bridge->timings->input_bus_flags;
	}

	drm_display_mode_to_videomode(&state->adjusted_mode, &signal->vm);
	signal->vm.flags |= s3c->output.flags;
	if (flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE)
		signal->vm.flags |= DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	if (flags & DRM_BUS_FLAG_DE_LOW)
		signal->vm.flags |= DISPLAY_FLAGS_DE_LOW;
	signal->invert_pwren = s3c->output.invert_pwren;

	switch (format) {
	case MEDIA_BUS_FMT_RGB565_1X16:
		signal->bus_width = 16;
		break;
	case MEDIA_BUS_FMT_RGB666_1X18:
	case MEDIA_BUS_FMT_RGB666_1X24_CPADHI:
	case MEDIA_BUS_FMT_RGB666_1X7X3_SPWG:
		signal->bus_width = 18;
		break;
	default:
		signal->bus_width = 24;
	}
}

static int s3c_connector_add_timing(struct drm_connector *connector,
				    const struct display_timing *timing)
{
	struct drm_display_mode *mode = drm_mode_create(connector->dev);
	struct videomode vm;

	if (!mode)
		return 0;

	videomode_from_timing(timing, &vm);
	drm_display_mode_from_videomode(&vm, mode);
	drm_bus_flags_from_videomode(&vm, &connector->display_info.bus_flags);
	mode->type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	drm_mode_probed_add(connector, mode);

	return 1;
}

static int s3c_connector_get_modes(struct drm_connector *connector)
{
	struct s3c_device *s3c = to_s3c(connector->dev);
	struct s3c_clock_plan clock;
	struct drm_display_mode *mode;
	int count;

	/* Removal waits for our caller's lock after it sets this. */
	if (drm_dev_is_unplugged(connector->dev))
		return 0;

	if (s3c->output.panel)
		count = drm_panel_get_modes(s3c->output.panel, connector);
	else
		count = s3c_connector_add_timing(connector, &s3c->output.timing);

	/* Clients pace themselves by the mode, so it must have the true refresh rate. */
	list_for_each_entry(mode, &connector->probed_modes, head)
		if (s3c_clock_plan(s3c, mode, &clock))
			mode->clock = DIV_ROUND_CLOSEST(clock.rate, 1000);

	/* Told of none, as when memory is short, the helper would make up VESA modes. */
	return max(count, 1);
}

static void s3c_connector_reset(struct drm_connector *connector)
{
	if (!connector->state)
		drm_atomic_helper_connector_reset(connector);
}

static const struct drm_connector_helper_funcs s3c_connector_helper_funcs = {
	.get_modes = s3c_connector_get_modes,
};

static const struct drm_connector_funcs s3c_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = s3c_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static struct drm_connector *s3c_connector_create(struct s3c_device *s3c)
{
	struct drm_panel *panel = s3c->output.panel;
	struct drm_connector *connector;
	int type, ret;

	connector = drmm_kzalloc(&s3c->drm, sizeof(*connector), GFP_KERNEL);
	if (!connector)
		return ERR_PTR(-ENOMEM);

	type = panel && panel->connector_type ? panel->connector_type : DRM_MODE_CONNECTOR_DPI;
	ret = drmm_connector_init(&s3c->drm, connector, &s3c_connector_funcs, type, NULL);
	if (ret)
		return ERR_PTR(ret);

	/* Left unknown, the first probe would count as a change, and send a late hotplug event. */
	connector->status = connector_status_connected;
	drm_connector_helper_add(connector, &s3c_connector_helper_funcs);
	ret = drm_connector_set_orientation_from_panel(connector, panel);

	return ret ? ERR_PTR(ret) : connector;
}

static struct drm_connector *s3c_bridge_attach(struct s3c_device *s3c, struct drm_encoder *encoder)
{
	int ret;

	if (!S3C_HAS_BRIDGE_CONNECTOR) {
		dev_err(s3c->drm.dev, "a bridge needs CONFIG_DRM_BRIDGE_CONNECTOR\n");
		return ERR_PTR(-ENODEV);
	}

	ret = drm_bridge_attach(encoder, s3c->output.bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);

	return ret ? ERR_PTR(ret) : drm_bridge_connector_init(&s3c->drm, encoder);
}

int s3c_output_attach(struct s3c_device *s3c, struct drm_encoder *encoder)
{
	struct drm_connector *connector;

	if (s3c->output.bridge)
		connector = s3c_bridge_attach(s3c, encoder);
	else
		connector = s3c_connector_create(s3c);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	s3c->output.connector = connector;

	return drm_connector_attach_encoder(connector, encoder);
}

// SPDX-License-Identifier: GPL-2.0
/* The output: choosing the sink at probe, and the signal that a modeset puts on the pins. */

#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/property.h>

#include <drm/drm_of.h>

#include "s3c_bridge.h"
#include "s3c_of.h"
#include "s3c_output.h"
#include "s3c_panel.h"

static int s3c_output_attach_sink(struct s3c_output *output, struct drm_encoder *encoder)
{
	struct device *dev = encoder->dev->dev;
	struct drm_bridge *bridge = NULL;
	struct drm_panel *panel = NULL;
	struct device_node *remote;
	int port, ret;

	remote = s3c_of_get_remote(dev, &port);
	if (!remote)
		return s3c_timings_attach(&output->sink);

	/* The driver core does not log why a probe defers, and the driver may never come. */
	ret = drm_of_find_panel_or_bridge(dev->of_node, port, -1, &panel, &bridge);
	if (ret)
		dev_info_once(dev, "waiting for the driver of %pOF, compatible \"%pOFc\"\n", remote,
			      remote);
	of_node_put(remote);
	if (ret)
		return dev_err_probe(dev, ret, "port: no driver for the panel or bridge yet\n");

	s3c_of_report_unused_timings(dev, &output->sink.modes.ctrl->soc);

	if (panel)
		return s3c_panel_attach(&output->sink, panel);

	return s3c_bridge_attach(&output->sink, encoder, bridge);
}

int s3c_output_init(struct s3c_output *output, struct s3c_controller *ctrl,
		    struct drm_encoder *encoder)
{
	struct device *dev = encoder->dev->dev;
	int ret;

	output->sink.modes.drm = encoder->dev;
	output->sink.modes.ctrl = ctrl;

	if (device_property_read_bool(dev, "samsung,invert-vclk"))
		output->flags |= DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	if (device_property_read_bool(dev, "samsung,invert-vden"))
		output->flags |= DISPLAY_FLAGS_DE_LOW;
	output->invert_pwren = device_property_read_bool(dev, "samsung,invert-pwren");

	ret = s3c_output_attach_sink(output, encoder);
	if (ret)
		return ret;

	s3c_connector_wrap(&output->connector, &output->sink);

	return drm_connector_attach_encoder(output->sink.connector, encoder);
}

/* Fills in @signal for a modeset, and completes the sync flags of the adjusted mode. */
void s3c_output_signal(struct s3c_output *output, struct drm_crtc_state *state,
		       struct s3c_signal *signal)
{
	const struct drm_display_info *info = &output->sink.connector->display_info;
	u32 format = info->num_bus_formats ? info->bus_formats[0] : 0;
	u32 flags = info->bus_flags;

	if (output->sink.adjust_input)
		output->sink.adjust_input(&output->sink, state->state, &format, &flags);

	s3c_connector_fill_in_syncs(&output->connector, &state->adjusted_mode);
	drm_display_mode_to_videomode(&state->adjusted_mode, &signal->vm);
	signal->vm.flags |= output->flags;
	if (flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE)
		signal->vm.flags |= DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	if (flags & DRM_BUS_FLAG_DE_LOW)
		signal->vm.flags |= DISPLAY_FLAGS_DE_LOW;
	signal->invert_pwren = output->invert_pwren;
	signal->bus = &output->sink.modes.ctrl->bus;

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

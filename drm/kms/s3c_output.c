// SPDX-License-Identifier: GPL-2.0
/*
 * What is on the other end of the pins: a panel, a bridge, or bare timings.
 *
 * Panels get a connector of ours instead of a panel bridge, which hides the range
 * of clocks that a panel takes, and needs an option that small kernels lack.
 */

#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/property.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_of.h>
#include <drm/drm_probe_helper.h>

#include <video/of_display_timing.h>

#include "s3c_chain.h"
#include "s3c_kms.h"

/* Where mainline's FIMD binding puts the parallel output. */
#define S3C_PORT_RGB		3

#define S3C_MAX_PANEL_TIMINGS	4

#define S3C_HSYNC_FLAGS		(DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC)
#define S3C_VSYNC_FLAGS		(DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC)

static int s3c_output_read_timings(struct s3c_kms *kms)
{
	struct device *dev = kms->drm.dev;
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

	kms->output.timing = *display_timings_get(timings, timings->native_mode);
	display_timings_release(timings);

	return 0;
}

static void s3c_output_put_panel(void *panel)
{
	s3c_panel_put(panel);
}

/* A port wins over timings, since an overlay can add the one but not delete the other. */
int s3c_output_find(struct s3c_kms *kms)
{
	struct s3c_output *output = &kms->output;
	struct device *dev = kms->drm.dev;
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
		return s3c_output_read_timings(kms);
	if (ret)
		return dev_err_probe(dev, ret, "port: no driver for the panel or bridge yet\n");

	if (!output->panel)
		return 0;

	return devm_add_action_or_reset(dev, s3c_output_put_panel, output->panel) ?:
	       s3c_chain_link(dev, output->panel->dev);
}

/* Plans @mode's clock within the panel's range, if it gives one for a mode of that size. */
bool s3c_output_plan_clock(struct s3c_kms *kms, const struct drm_display_mode *mode,
			   struct s3c_clock_plan *plan)
{
	struct display_timing timings[S3C_MAX_PANEL_TIMINGS] = { kms->output.timing };
	struct drm_panel *panel = kms->output.panel;
	const struct timing_entry *range = NULL;
	unsigned int i;

	if (panel && panel->funcs->get_timings)
		panel->funcs->get_timings(panel, ARRAY_SIZE(timings), timings);

	for (i = 0; !range && i < ARRAY_SIZE(timings); i++) {
		const struct display_timing *timing = &timings[i];

		if (timing->hactive.typ == mode->hdisplay &&
		    timing->vactive.typ == mode->vdisplay &&
		    timing->pixelclock.min < timing->pixelclock.max)
			range = &timing->pixelclock;
	}

	return s3c_clock_plan(kms->hw.clocks, mode->clock, range, plan);
}

/* A mode that a client made up may name no polarity. The panel still needs its own. */
static void s3c_output_fill_in_syncs(struct s3c_output *output, struct drm_display_mode *mode)
{
	u32 flags = READ_ONCE(output->sync_flags);

	if (!(mode->flags & S3C_HSYNC_FLAGS))
		mode->flags |= flags & S3C_HSYNC_FLAGS;
	if (!(mode->flags & S3C_VSYNC_FLAGS))
		mode->flags |= flags & S3C_VSYNC_FLAGS;
}

/* Works out what goes on the pins, and completes the flags of the adjusted mode. */
void s3c_output_signal(struct s3c_kms *kms, struct drm_crtc_state *state,
		       struct s3c_signal *signal)
{
	struct s3c_output *output = &kms->output;
	const struct drm_display_info *info = &output->connector->display_info;
	u32 format = info->num_bus_formats ? info->bus_formats[0] : 0;
	u32 flags = info->bus_flags;

	if (output->bridge)
		s3c_chain_input(output->bridge, state->state, &format, &flags);

	s3c_output_fill_in_syncs(output, &state->adjusted_mode);
	drm_display_mode_to_videomode(&state->adjusted_mode, &signal->vm);
	signal->vm.flags |= output->flags;
	if (flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE)
		signal->vm.flags |= DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	if (flags & DRM_BUS_FLAG_DE_LOW)
		signal->vm.flags |= DISPLAY_FLAGS_DE_LOW;
	signal->invert_pwren = output->invert_pwren;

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
	struct s3c_output *output = &to_s3c_kms(connector->dev)->output;
	int count;

	if (output->panel)
		count = drm_panel_get_modes(output->panel, connector);
	else
		count = s3c_connector_add_timing(connector, &output->timing);

	/* Told of none, as when memory is short, the helper would make up VESA modes. */
	return max(count, 1);
}

/* Clients pace themselves by the mode, so each is listed with the clock that it will get. */
static int s3c_connector_fill_modes(struct drm_connector *connector, u32 max_width, u32 max_height)
{
	struct s3c_kms *kms = to_s3c_kms(connector->dev);
	struct drm_display_mode *mode;
	struct s3c_clock_plan clock;
	int count, index;

	if (!drm_dev_enter(&kms->drm, &index))
		return 0;

	/* These may give way to modes at another clock, and the helper warns if one is video='s. */
	list_for_each_entry(mode, &connector->modes, head)
		mode->type &= ~DRM_MODE_TYPE_USERDEF;

	count = drm_helper_probe_single_connector_modes(connector, max_width, max_height);
	list_for_each_entry(mode, &connector->modes, head) {
		if (s3c_output_plan_clock(kms, mode, &clock))
			mode->clock = DIV_ROUND_CLOSEST(clock.rate, 1000);
		mode->crtc_clock = mode->clock;
	}

	/* A monitor's modes each have polarities of their own. */
	mode = list_first_entry_or_null(&connector->modes, struct drm_display_mode, head);
	if (mode && (!kms->output.bridge || connector->connector_type == DRM_MODE_CONNECTOR_LVDS ||
		     connector->connector_type == DRM_MODE_CONNECTOR_DPI))
		WRITE_ONCE(kms->output.sync_flags, mode->flags);

	drm_dev_exit(index);

	return count;
}

static const struct drm_connector_helper_funcs s3c_connector_helper_funcs = {
	.get_modes = s3c_connector_get_modes,
};

static const struct drm_connector_funcs s3c_connector_funcs = {
	.fill_modes = s3c_connector_fill_modes,
	S3C_CONNECTOR_FIRST_STATE,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static struct drm_connector *s3c_connector_create(struct s3c_kms *kms)
{
	struct drm_panel *panel = kms->output.panel;
	struct drm_connector *connector;
	int type, ret;

	connector = drmm_kzalloc(&kms->drm, sizeof(*connector), GFP_KERNEL);
	if (!connector)
		return ERR_PTR(-ENOMEM);

	type = panel && panel->connector_type ? panel->connector_type : DRM_MODE_CONNECTOR_DPI;
	ret = drmm_connector_init(&kms->drm, connector, &s3c_connector_funcs, type, NULL);
	if (ret)
		return ERR_PTR(ret);

	drm_connector_helper_add(connector, &s3c_connector_helper_funcs);
	ret = drm_connector_set_orientation_from_panel(connector, panel);

	return ret ? ERR_PTR(ret) : connector;
}

int s3c_output_attach(struct s3c_kms *kms, struct drm_encoder *encoder)
{
	struct s3c_output *output = &kms->output;
	struct drm_connector *connector;

	if (output->bridge)
		connector = s3c_chain_attach(encoder, output->bridge);
	else
		connector = s3c_connector_create(kms);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	/* The bridge connector has no hook through which a driver could adjust its modes. */
	if (output->bridge) {
		output->bridge_funcs = *connector->funcs;
		output->bridge_funcs.fill_modes = s3c_connector_fill_modes;
		connector->funcs = &output->bridge_funcs;
	}
	output->connector = connector;

	return drm_connector_attach_encoder(connector, encoder);
}

/* A panel gives its bus format and flags only with its modes, which no client need ask for. */
void s3c_output_probe(struct s3c_kms *kms)
{
	struct drm_connector *connector = kms->output.connector;
	struct drm_mode_config *config = &kms->drm.mode_config;

	mutex_lock(&config->mutex);
	/* Left unknown, the first probe would count as a change, and send a late hotplug event. */
	connector->status = drm_helper_probe_detect(connector, NULL, true);
	s3c_connector_fill_modes(connector, config->max_width, config->max_height);
	mutex_unlock(&config->mutex);
}

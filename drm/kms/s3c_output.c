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
#include <drm/drm_of.h>
#include <drm/drm_probe_helper.h>

#include "s3c_chain.h"
#include "s3c_kms.h"
#include "s3c_tree.h"

#define S3C_MAX_PANEL_TIMINGS	4

#define S3C_HSYNC_FLAGS		(DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC)
#define S3C_VSYNC_FLAGS		(DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC)

static void s3c_output_put_panel(void *panel)
{
	s3c_panel_put(panel);
}

int s3c_output_find(struct s3c_kms *kms)
{
	struct s3c_output *output = &kms->output;
	struct device *dev = kms->drm.dev;
	struct device_node *remote;
	int port, ret;

	output->fit = (struct s3c_fit) {
		.dev = dev, .soc = kms->hw.soc, .link = kms->hw.link, .clocks = kms->hw.clocks,
	};

	if (device_property_read_bool(dev, "samsung,invert-vclk"))
		output->flags |= DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	if (device_property_read_bool(dev, "samsung,invert-vden"))
		output->flags |= DISPLAY_FLAGS_DE_LOW;
	output->invert_pwren = device_property_read_bool(dev, "samsung,invert-pwren");

	remote = s3c_tree_get_remote(dev, &port);
	if (!remote)
		return s3c_tree_read_timing(dev, kms->hw.soc, &output->timing);

	/* The core keeps the cause of a deferral out of the log, and the driver may never come. */
	ret = drm_of_find_panel_or_bridge(dev->of_node, port, -1, &output->panel, &output->bridge);
	if (ret)
		dev_info_once(dev, "waiting for the driver of %pOF, compatible \"%pOFc\"\n", remote,
			      remote);
	of_node_put(remote);
	if (ret)
		return dev_err_probe(dev, ret, "port: no driver for the panel or bridge yet\n");

	s3c_tree_report_unused_timings(dev, kms->hw.soc);

	if (!output->panel)
		return 0;

	return devm_add_action_or_reset(dev, s3c_output_put_panel, output->panel) ?:
	       s3c_chain_link(dev, output->panel->dev);
}

/* Returns the panel's timing for a mode of that size, from @timings, or NULL if it gives none. */
static const struct display_timing *s3c_output_timing(struct s3c_output *output,
						      const struct drm_display_mode *mode,
						      struct display_timing *timings)
{
	struct drm_panel *panel = output->panel;
	int i, count = 0;

	if (panel && panel->funcs->get_timings) {
		count = panel->funcs->get_timings(panel, S3C_MAX_PANEL_TIMINGS, timings);
	} else if (!panel && !output->bridge) {
		timings[0] = output->timing;
		count = 1;
	}

	/* A mode has only 16 bits of a size. */
	for (i = 0; i < min(count, S3C_MAX_PANEL_TIMINGS); i++)
		if ((u16)timings[i].hactive.typ == mode->hdisplay &&
		    (u16)timings[i].vactive.typ == mode->vdisplay)
			return &timings[i];

	return NULL;
}

/* Plans @mode's clock within the panel's range, if it gives one for a mode of that size. */
bool s3c_output_plan_clock(struct s3c_kms *kms, const struct drm_display_mode *mode,
			   struct s3c_clock_plan *plan)
{
	struct display_timing timings[S3C_MAX_PANEL_TIMINGS] = { };
	const struct display_timing *timing = s3c_output_timing(&kms->output, mode, timings);
	struct s3c_frame frame;
	struct videomode vm;

	drm_display_mode_to_videomode(mode, &vm);
	s3c_link_measure(kms->hw.link, &vm, &frame);

	return s3c_clock_plan_mode(kms->hw.clocks, &frame, mode->clock, s3c_fit_range(timing),
				   plan) && !s3c_link_is_too_fast(kms->hw.link, &frame, plan->rate);
}

/* Returns NULL, or why the panel cannot take @mode at any clock. */
const char *s3c_output_check_mode(struct s3c_kms *kms, const struct drm_display_mode *mode)
{
	struct display_timing timings[S3C_MAX_PANEL_TIMINGS] = { };
	const struct display_timing *timing;

	if (!s3c_link_is(kms->hw.link, S3C_I80))
		return s3c_fit_no_bus(&kms->output.fit);

	/* Any other would miss the panel's memory, or leave a part of it stale. */
	timing = s3c_output_timing(&kms->output, mode, timings);
	if (!timing || timing->hback_porch.typ != mode->htotal - mode->hsync_end ||
	    timing->vback_porch.typ != mode->vtotal - mode->vsync_end)
		return "an i80 panel takes only its own size and offsets";

	return NULL;
}

/* Otherwise it is a monitor, which has many modes, each with polarities of its own. */
static bool s3c_output_is_panel(struct s3c_output *output)
{
	int type = output->connector->connector_type;

	return !output->bridge || type == DRM_MODE_CONNECTOR_LVDS || type == DRM_MODE_CONNECTOR_DPI;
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
	signal->link = kms->hw.link;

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

static void s3c_connector_fit_modes(struct s3c_output *output)
{
	struct display_timing timings[S3C_MAX_PANEL_TIMINGS] = { };
	struct drm_connector *connector = output->connector;
	struct drm_display_mode *mode, *next;

	/* Behind a bridge, the format is that of the bridge's output. */
	if (output->panel && connector->display_info.num_bus_formats)
		s3c_fit_bus(&output->fit, connector->display_info.bus_formats[0]);

	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		if (!s3c_fit_mode(&output->fit, mode, s3c_output_timing(output, mode, timings))) {
			list_del(&mode->head);
			drm_mode_destroy(connector->dev, mode);
		}
	}
}

static int s3c_connector_get_modes(struct drm_connector *connector)
{
	struct s3c_output *output = &to_s3c_kms(connector->dev)->output;
	int count;

	if (output->bridge)
		count = output->bridge_get_modes(connector);
	else if (output->panel)
		count = drm_panel_get_modes(output->panel, connector);
	else
		count = s3c_connector_add_timing(connector, &output->timing);

	if (!s3c_output_is_panel(output))
		return count;

	s3c_connector_fit_modes(output);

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
			mode->clock = DIV_ROUND_CLOSEST(clock.pixel_rate, 1000);
		mode->crtc_clock = mode->clock;
	}

	mode = list_first_entry_or_null(&connector->modes, struct drm_display_mode, head);
	if (mode && s3c_output_is_panel(&kms->output))
		WRITE_ONCE(kms->output.sync_flags, mode->flags);
	if (!mode && connector->status != connector_status_disconnected)
		s3c_fit_report_no_mode(&kms->output.fit);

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

		output->bridge_helpers = *connector->helper_private;
		output->bridge_get_modes = output->bridge_helpers.get_modes;
		output->bridge_helpers.get_modes = s3c_connector_get_modes;
		drm_connector_helper_add(connector, &output->bridge_helpers);
	}
	output->connector = connector;

	return drm_connector_attach_encoder(connector, encoder);
}

/* exynos-drm takes these two polarities from the controller's flags alone. */
static void s3c_output_report_polarities(struct s3c_kms *kms)
{
	struct s3c_output *output = &kms->output;
	u32 flags = output->connector->display_info.bus_flags;

	if (!output->panel || !kms->hw.soc->exynos_drm_binds)
		return;

	if (flags & DRM_BUS_FLAG_DE_LOW && !(output->flags & DISPLAY_FLAGS_DE_LOW))
		dev_info(kms->drm.dev, "data enable is inverted for the panel; exynos-drm needs samsung,invert-vden\n");
	if (flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE &&
	    !(output->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE))
		dev_info(kms->drm.dev, "the clock is inverted for the panel; exynos-drm needs samsung,invert-vclk\n");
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
	s3c_output_report_polarities(kms);
	mutex_unlock(&config->mutex);
}

// SPDX-License-Identifier: GPL-2.0
/* Planes: from atomic state to a window's registers. */

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_fb_dma_helper.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_dma_helper.h>

#include "../hw/s3c_limits.h"
#include "../hw/s3c_scanout.h"
#include "s3c_kms.h"
#include "s3c_plane.h"

struct drm_plane_state *s3c_plane_duplicate(struct drm_plane *plane, size_t size)
{
	struct drm_plane_state *state = kzalloc(size, GFP_KERNEL);

	if (state)
		__drm_atomic_helper_plane_duplicate_state(plane, state);

	return state;
}

/* Padding is transparent only if alpha counts, and copying needs a mapping. */
bool s3c_plane_can_pad(const struct drm_plane_state *state)
{
	return state->plane->type == DRM_PLANE_TYPE_CURSOR && state->fb->format->has_alpha &&
	       state->pixel_blend_mode != DRM_MODE_BLEND_PIXEL_NONE &&
	       drm_fb_dma_get_gem_obj(state->fb, 0)->vaddr;
}

/* Works out the registers of a visible, clipped plane, or refuses it. */
static int s3c_plane_encode(struct drm_plane_state *state, const struct drm_crtc_state *crtc_state)
{
	struct s3c_plane_state *s3c_state = to_s3c_plane_state(state);
	const struct s3c_soc *soc = to_s3c_kms(state->plane->dev)->hw.soc;
	struct s3c_layer *layer = &s3c_state->layer;
	unsigned int n = state->plane->index;
	struct drm_framebuffer *fb = state->fb;
	const char *why;
	u32 skipped_bits;

	layer->format = s3c_find_format(soc, n, fb->format->format);
	skipped_bits = (state->src.x1 >> 16) * layer->format->bpp;
	layer->address = drm_fb_dma_get_gem_obj(fb, 0)->dma_addr + fb->offsets[0] +
			 (state->src.y1 >> 16) * fb->pitches[0] + skipped_bits / 8;
	layer->pitch = fb->pitches[0];
	layer->x = state->dst.x1;
	layer->y = state->dst.y1;
	layer->width = drm_rect_width(&state->dst);
	layer->height = drm_rect_height(&state->dst);
	layer->alpha = state->alpha;
	layer->blend_mode = state->pixel_blend_mode;

	if ((state->src_x | state->src_y | state->src_w | state->src_h) & 0xffff ||
	    skipped_bits % 8) {
		why = "the source does not start on a whole pixel and byte";
	} else {
		why = s3c_check_layer(soc, layer);
		if (why && s3c_plane_can_pad(state) &&
		    s3c_pad_layer(soc, layer, crtc_state->mode.hdisplay)) {
			s3c_state->padded = true;
			return 0;
		}
	}

	if (why) {
		drm_dbg_kms(fb->dev, "window %u refused: %s\n", n, why);
		return -EINVAL;
	}

	soc->backend->encode_window(soc, n, layer, &s3c_state->window);

	return 0;
}

/* The same for every window, the pipe's included. */
int s3c_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct s3c_kms *kms = to_s3c_kms(plane->dev);
	struct drm_crtc_state *crtc_state;
	int ret;

	/* A plane may stay attached to a CRTC that is disabled. */
	crtc_state = drm_atomic_get_new_crtc_state(state, kms->crtc);
	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING,
						  plane->index || kms->hw.soc->free_primary, true);
	if (ret)
		return ret;

	if (new->visible)
		return s3c_plane_encode(new, crtc_state);

	if (kms->hw.soc->needs_primary && crtc_state && crtc_state->enable) {
		drm_dbg_kms(plane->dev, "window 0 refused: it cannot be off on an STN panel\n");
		return -EINVAL;
	}

	return 0;
}

/* Nothing reaches the hardware before a flush. */
void s3c_plane_stage(struct drm_plane_state *state, struct s3c_outgoing *outgoing)
{
	s3c_scanout_stage(to_s3c_kms(state->plane->dev)->hw.scanout, state->plane->index,
			  state->visible ? &to_s3c_plane_state(state)->window : NULL, outgoing);
}

/* Fills @fourccs, which has room for every format, and returns their number. */
unsigned int s3c_plane_formats(const struct s3c_soc *soc, unsigned int n, u32 *fourccs)
{
	unsigned int i, count = 0;

	for (i = 0; i < S3C_NUM_FORMATS; i++)
		if (soc->formats[n] & BIT(i))
			fourccs[count++] = s3c_formats[i].fourcc;

	return count;
}

int s3c_plane_add_properties(struct drm_plane *plane)
{
	unsigned int modes = BIT(DRM_MODE_BLEND_PIXEL_NONE) | BIT(DRM_MODE_BLEND_PREMULTI);
	unsigned int i;
	int ret;

	ret = drm_plane_create_zpos_immutable_property(plane, plane->index);
	if (ret)
		return ret;

	if (plane->index)
		return drm_plane_create_alpha_property(plane) ?:
		       drm_plane_create_blend_mode_property(plane,
							    modes | BIT(DRM_MODE_BLEND_COVERAGE));

	/* Window 0 ignores alpha, which is what those two modes come to over black. */
	for (i = 0; i < plane->format_count; i++)
		if (drm_format_info(plane->format_types[i])->has_alpha)
			return drm_plane_create_blend_mode_property(plane, modes);

	return 0;
}

/* Makes the plane of window @n, which is above the pipe's own. */
struct drm_plane *s3c_plane_create(struct s3c_kms *kms, unsigned int n, enum drm_plane_type type,
				   const struct drm_plane_funcs *funcs,
				   const struct drm_plane_helper_funcs *helpers)
{
	u32 formats[S3C_NUM_FORMATS];
	struct drm_plane *plane;
	int ret;

	plane = __drmm_universal_plane_alloc(&kms->drm, sizeof(*plane), 0, drm_crtc_mask(kms->crtc),
					     funcs, formats,
					     s3c_plane_formats(kms->hw.soc, n, formats), NULL,
					     type, NULL);
	if (IS_ERR(plane))
		return plane;

	drm_plane_helper_add(plane, helpers);
	ret = s3c_plane_add_properties(plane);

	return ret ? ERR_PTR(ret) : plane;
}

static struct drm_plane_state *s3c_overlay_duplicate_state(struct drm_plane *plane)
{
	return s3c_plane_duplicate(plane, sizeof(struct s3c_plane_state));
}

static void s3c_overlay_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	s3c_plane_stage(drm_atomic_get_new_plane_state(state, plane), NULL);
}

static const struct drm_plane_helper_funcs s3c_overlay_helper_funcs = {
	.prepare_fb = drm_gem_plane_helper_prepare_fb,
	.atomic_update = s3c_overlay_update,
};

static const struct drm_plane_funcs s3c_overlay_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	S3C_PLANE_FIRST_STATE,
	.atomic_duplicate_state = s3c_overlay_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

int s3c_overlay_init(struct s3c_kms *kms, unsigned int n)
{
	return PTR_ERR_OR_ZERO(s3c_plane_create(kms, n, DRM_PLANE_TYPE_OVERLAY, &s3c_overlay_funcs,
						&s3c_overlay_helper_funcs));
}

// SPDX-License-Identifier: GPL-2.0
/* Planes: from atomic state to a window's registers. */

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_fb_dma_helper.h>
#include <drm/drm_gem_dma_helper.h>

#include "s3c_kms.h"

static void s3c_plane_destroy_state(struct drm_plane *plane, struct drm_plane_state *state)
{
	drm_gem_object_put(to_s3c_plane_state(state)->copy);
	drm_atomic_helper_plane_destroy_state(plane, state);
}

void s3c_plane_reset(struct drm_plane *plane)
{
	struct s3c_plane_state *state;

	if (plane->state)
		return;

	state = kzalloc(sizeof(*state), GFP_KERNEL);
	if (state)
		__drm_atomic_helper_plane_reset(plane, &state->base);
}

struct drm_plane_state *s3c_plane_duplicate_state(struct drm_plane *plane)
{
	struct s3c_plane_state *state;

	if (!plane->state)
		return NULL;

	state = kmemdup(to_s3c_plane_state(plane->state), sizeof(*state), GFP_KERNEL);
	if (!state)
		return NULL;

	__drm_atomic_helper_plane_duplicate_state(plane, &state->base);
	if (state->copy)
		drm_gem_object_get(state->copy);

	return &state->base;
}

/* Padding is transparent only if alpha counts, and copying needs a mapping. */
static bool s3c_plane_can_copy(const struct drm_plane_state *state)
{
	return state->plane->type == DRM_PLANE_TYPE_CURSOR && state->fb->format->has_alpha &&
	       state->pixel_blend_mode != DRM_MODE_BLEND_PIXEL_NONE &&
	       drm_fb_dma_get_gem_obj(state->fb, 0)->vaddr;
}

/* Works out the registers of a visible, clipped plane, or refuses it. */
int s3c_plane_encode(struct drm_plane_state *state, const struct drm_crtc_state *crtc_state)
{
	struct s3c_plane_state *s3c_state = to_s3c_plane_state(state);
	const struct s3c_soc *soc = to_s3c(state->plane->dev)->soc;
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
		if (why && s3c_plane_can_copy(state) &&
		    s3c_pad_layer(soc, layer, crtc_state->mode.hdisplay)) {
			s3c_state->needs_copy = true;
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

int s3c_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct s3c_plane_state *s3c_state = to_s3c_plane_state(new);
	struct drm_crtc_state *crtc_state;
	int ret;

	drm_gem_object_put(s3c_state->copy);
	s3c_state->copy = NULL;
	s3c_state->needs_copy = false;

	/* Removing the primary's framebuffer disables the CRTC, and leaves us attached. */
	crtc_state = drm_atomic_get_new_crtc_state(state, to_s3c(plane->dev)->crtc);
	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, true, true);
	if (ret || !new->visible)
		return ret;

	return s3c_plane_encode(new, crtc_state);
}

/* Nothing reaches the hardware before the commit's one flush. */
void s3c_plane_stage(struct drm_plane_state *state)
{
	struct s3c_scanout *scanout = &to_s3c(state->plane->dev)->scanout;
	unsigned int n = state->plane->index;

	scanout->next[n] = state->visible ? to_s3c_plane_state(state)->window :
					    (struct s3c_window) { .visible = false };
}

static void s3c_overlay_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	s3c_plane_stage(drm_atomic_get_new_plane_state(state, plane));
}

static const struct drm_plane_helper_funcs s3c_overlay_helper_funcs = {
	.atomic_check = s3c_plane_check,
	.atomic_update = s3c_overlay_update,
};

static const struct drm_plane_funcs s3c_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.reset = s3c_plane_reset,
	.atomic_duplicate_state = s3c_plane_duplicate_state,
	.atomic_destroy_state = s3c_plane_destroy_state,
};

/* Fills @fourccs, which has room for every format, and returns their number. */
unsigned int s3c_plane_formats(const struct s3c_soc *soc, unsigned int n, u32 *fourccs)
{
	unsigned int i, count = 0;

	for (i = 0; i < S3C_NUM_FORMATS; i++)
		if (soc->formats[n] & BIT(i))
			fourccs[count++] = s3c_formats[i].fourcc;

	return count;
}

static int s3c_plane_create(struct s3c_device *s3c, unsigned int n)
{
	bool cursor = n == s3c->soc->windows - 1;
	enum drm_plane_type type = cursor ? DRM_PLANE_TYPE_CURSOR : DRM_PLANE_TYPE_OVERLAY;
	u32 formats[S3C_NUM_FORMATS];
	struct drm_plane *plane;
	int ret;

	plane = __drmm_universal_plane_alloc(&s3c->drm, sizeof(*plane), 0, drm_crtc_mask(s3c->crtc),
					     &s3c_plane_funcs, formats,
					     s3c_plane_formats(s3c->soc, n, formats), NULL,
					     type, NULL);
	if (IS_ERR(plane))
		return PTR_ERR(plane);

	drm_plane_helper_add(plane, cursor ? &s3c_cursor_helper_funcs : &s3c_overlay_helper_funcs);
	if (cursor)
		s3c->crtc->cursor = plane;

	ret = drm_plane_create_zpos_immutable_property(plane, n);
	if (ret)
		return ret;

	ret = drm_plane_create_alpha_property(plane);
	if (ret)
		return ret;

	return drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PIXEL_NONE) |
							   BIT(DRM_MODE_BLEND_PREMULTI) |
							   BIT(DRM_MODE_BLEND_COVERAGE));
}

/* Adds the windows above the pipe's own. */
int s3c_planes_init(struct s3c_device *s3c)
{
	int ret = drm_plane_create_zpos_immutable_property(s3c->crtc->primary, 0);
	unsigned int n;

	if (!ret && s3c->soc->windows > 1)
		ret = drm_plane_create_blend_mode_property(s3c->crtc->primary,
							   BIT(DRM_MODE_BLEND_PIXEL_NONE) |
							   BIT(DRM_MODE_BLEND_PREMULTI));

	for (n = 1; !ret && n < s3c->soc->windows; n++)
		ret = s3c_plane_create(s3c, n);

	return ret;
}

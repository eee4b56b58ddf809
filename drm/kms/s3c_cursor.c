// SPDX-License-Identifier: GPL-2.0
/*
 * The top window as a cursor. Unlike an overlay it must go anywhere, and the
 * legacy ioctls move it without waiting for a frame or for another plane.
 *
 * Where too little of it is on the screen for the DMA, the window is widened, and
 * shows a copy of the image with transparent margins. One copy serves every position.
 */

#include <linux/dma-resv.h>
#include <linux/kref.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_fb_dma_helper.h>
#include <drm/drm_gem_atomic_helper.h>

#include "../hw/s3c_limits.h"
#include "../hw/s3c_scanout.h"
#include "s3c_gem.h"
#include "s3c_kms.h"
#include "s3c_plane.h"

/* Of a larger cursor only the visible part is copied, so moving it needs new copies. */
#define S3C_CURSOR_MAX_COPY	256

/* A rectangle of a client's buffer. It has no padding, so that memcmp() compares two. */
struct s3c_cursor_source {
	struct drm_gem_dma_object *bo;
	u32 offset, pitch;
	u16 width, height;
	u32 cpp;
};

/* Shared by the states that show the same source, and kept until it has left the screen. */
struct s3c_cursor_image {
	struct kref ref;
	struct s3c_outgoing outgoing;
	struct s3c_cursor_source source;
	struct drm_gem_dma_object *copy;
};

/**
 * struct s3c_cursor_state - the cursor plane's state
 * @plane: What every plane has.
 * @image: A reference from prepare_fb to cleanup_fb, if there is a framebuffer.
 * @x: Where the image's left edge is on the screen.
 * @y: Where its top is.
 * @staged: Its commit has got past the fences, and handed it to the scanout.
 */
struct s3c_cursor_state {
	struct s3c_plane_state plane;
	struct s3c_cursor_image *image;
	int x, y;
	bool staged;
};

static struct s3c_cursor_state *to_cursor_state(struct drm_plane_state *state)
{
	return container_of(state, struct s3c_cursor_state, plane.base);
}

/* A plane's first state is a plain one, so look at the framebuffer first. */
static struct s3c_cursor_image *s3c_cursor_image_of(struct drm_plane_state *state)
{
	return state->fb ? to_cursor_state(state)->image : NULL;
}

static void s3c_cursor_image_free(struct kref *ref)
{
	struct s3c_cursor_image *image = container_of(ref, struct s3c_cursor_image, ref);

	if (image->copy)
		drm_gem_object_put(&image->copy->base);
	drm_gem_object_put(&image->source.bo->base);
	kfree(image);
}

static void s3c_cursor_image_put(struct s3c_cursor_image *image)
{
	if (image)
		kref_put(&image->ref, s3c_cursor_image_free);
}

static void s3c_cursor_image_release(struct s3c_outgoing *outgoing)
{
	s3c_cursor_image_put(container_of(outgoing, struct s3c_cursor_image, outgoing));
}

/* Gives @state the image of the plane's current state if that will do, or else a new one. */
static int s3c_cursor_find_image(struct s3c_cursor_state *state)
{
	struct drm_plane_state *base = &state->plane.base;
	struct s3c_cursor_image *image = s3c_cursor_image_of(base->plane->state);
	bool whole = max(base->crtc_w, base->crtc_h) <= S3C_CURSOR_MAX_COPY;
	struct drm_rect src = whole ? drm_plane_state_src(base) : base->src;
	struct drm_framebuffer *fb = base->fb;
	const struct s3c_cursor_source source = {
		.bo = drm_fb_dma_get_gem_obj(fb, 0),
		.offset = fb->offsets[0] + (src.y1 >> 16) * fb->pitches[0] +
			  (src.x1 >> 16) * fb->format->cpp[0],
		.pitch = fb->pitches[0],
		.width = drm_rect_width(&src) >> 16,
		.height = drm_rect_height(&src) >> 16,
		.cpp = fb->format->cpp[0],
	};

	if (image && !memcmp(&image->source, &source, sizeof(source))) {
		kref_get(&image->ref);
	} else {
		image = kzalloc(sizeof(*image), GFP_KERNEL);
		if (!image)
			return -ENOMEM;

		kref_init(&image->ref);
		image->outgoing.release = s3c_cursor_image_release;
		image->source = source;
		drm_gem_object_get(&source.bo->base);
	}

	state->image = image;
	state->x = whole ? base->crtc_x : base->dst.x1;
	state->y = whole ? base->crtc_y : base->dst.y1;

	return 0;
}

static u32 s3c_cursor_copy_pitch(const struct s3c_cursor_source *source)
{
	return ALIGN(source->width * source->cpp + 2 * S3C_MAX_PADDING, S3C_PADDED_ALIGN);
}

/*
 * Where the pixel at @x, @y of the screen is in the copy. A window must start on a
 * word both there and on the screen, so at 16 bpp a second image, below the first
 * and one pixel to the right, serves the odd positions.
 */
static u32 s3c_cursor_copy_offset(const struct s3c_cursor_state *state, int x, int y)
{
	const struct s3c_cursor_source *source = &state->image->source;
	int odd = source->cpp == 2 && state->x & 1;

	return (odd * source->height + y - state->y) * s3c_cursor_copy_pitch(source) +
	       S3C_MAX_PADDING + (odd + x - state->x) * source->cpp;
}

static int s3c_cursor_alloc_copy(struct s3c_kms *kms, struct s3c_cursor_image *image)
{
	const struct s3c_cursor_source *source = &image->source;
	struct drm_gem_dma_object *copy;

	if (image->copy)
		return 0;

	copy = s3c_gem_create(kms, s3c_cursor_copy_pitch(source) * source->height *
				   (source->cpp == 2 ? 2 : 1));
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	image->copy = copy;

	return 0;
}

/* Reads the client's buffer, so its fences must have signalled. */
static void s3c_cursor_fill_copy(const struct s3c_cursor_state *state)
{
	const struct s3c_cursor_source *source = &state->image->source;
	const struct drm_rect *dst = &state->plane.base.dst;
	void *from = source->bo->vaddr + source->offset + (dst->x1 - state->x) * source->cpp;
	int y;

	for (y = dst->y1; y < dst->y2; y++)
		memcpy(state->image->copy->vaddr + s3c_cursor_copy_offset(state, dst->x1, y),
		       from + (y - state->y) * source->pitch, drm_rect_width(dst) * source->cpp);
}

/* Gets all the memory that @new needs, and completes its window. */
static int s3c_cursor_prepare(struct drm_plane_state *new)
{
	struct s3c_cursor_state *state = to_cursor_state(new);
	struct s3c_kms *kms = to_s3c_kms(new->plane->dev);
	struct s3c_layer *layer = &state->plane.layer;
	const struct s3c_soc *soc = kms->hw.soc;
	int ret;

	ret = s3c_cursor_find_image(state);
	if (ret)
		return ret;

	if (!state->plane.padded) {
		/* A mouse will take it to an edge. Allocate now if possible, not in mid-motion. */
		if (new->state->legacy_cursor_update && s3c_plane_can_pad(new) &&
		    state->image != s3c_cursor_image_of(new->plane->state) &&
		    max(new->crtc_w, new->crtc_h) <= S3C_CURSOR_MAX_COPY)
			s3c_cursor_alloc_copy(kms, state->image);
		return 0;
	}

	ret = s3c_cursor_alloc_copy(kms, state->image);
	if (ret) {
		s3c_cursor_image_put(state->image);
		return ret;
	}

	layer->pitch = s3c_cursor_copy_pitch(&state->image->source);
	layer->address = state->image->copy->dma_addr +
			 s3c_cursor_copy_offset(state, layer->x, layer->y);
	soc->backend->encode_window(soc, new->plane->index, layer, &state->plane.window);

	return 0;
}

static int s3c_cursor_prepare_fb(struct drm_plane *plane, struct drm_plane_state *new)
{
	if (!new->fb)
		return 0;

	return drm_gem_plane_helper_prepare_fb(plane, new) ?: s3c_cursor_prepare(new);
}

static void s3c_cursor_cleanup_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	s3c_cursor_image_put(s3c_cursor_image_of(state));
}

/* Legacy updates return before the vsync, so the scanout keeps the image that they replace. */
static void s3c_cursor_stage(struct s3c_cursor *cursor, struct drm_plane_state *state)
{
	struct s3c_cursor_image *image = s3c_cursor_image_of(state), *old = cursor->shown;

	lockdep_assert_held(&cursor->lock);

	if (to_s3c_plane_state(state)->padded)
		s3c_cursor_fill_copy(to_cursor_state(state));

	if (image && image != old)
		kref_get(&image->ref);
	cursor->shown = image;
	s3c_plane_stage(state, old && old != image ? &old->outgoing : NULL);
}

static void s3c_cursor_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct s3c_cursor *cursor = &to_s3c_kms(plane->dev)->cursor;

	mutex_lock(&cursor->lock);
	s3c_cursor_stage(cursor, new);
	to_cursor_state(new)->staged = true;
	mutex_unlock(&cursor->lock);
}

/* Whether @state is a legacy update of a cursor that stays attached. */
bool s3c_cursor_is_async(struct s3c_kms *kms, struct drm_atomic_state *state)
{
	struct drm_plane *plane = kms->crtc->cursor;

	return state->legacy_cursor_update && plane->state->crtc &&
	       drm_atomic_get_new_plane_state(state, plane)->crtc;
}

/* Changes the current state in place. @new leaves with the old framebuffer and image. */
static void s3c_cursor_take_over(struct s3c_cursor_state *state, struct s3c_cursor_state *new)
{
	struct drm_plane_state *to = &state->plane.base, *from = &new->plane.base;

	swap(to->fb, from->fb);
	to->crtc_x = from->crtc_x;
	to->crtc_y = from->crtc_y;
	to->crtc_w = from->crtc_w;
	to->crtc_h = from->crtc_h;
	to->src_x = from->src_x;
	to->src_y = from->src_y;
	to->src_w = from->src_w;
	to->src_h = from->src_h;
	to->src = from->src;
	to->dst = from->dst;
	to->visible = from->visible;

	state->plane.layer = new->plane.layer;
	state->plane.window = new->plane.window;
	state->plane.padded = new->plane.padded;
	swap(state->image, new->image);
	state->x = new->x;
	state->y = new->y;
}

/* Waits for what concerns the cursor itself: a modeset, a change of image, or its fences. */
static int s3c_cursor_wait(struct s3c_kms *kms, struct drm_plane_state *new)
{
	struct drm_plane_state *old = new->plane->state;
	long ret;

	if ((new->fb != old->fb || drm_atomic_crtc_needs_modeset(kms->crtc->state)) &&
	    old->commit && wait_for_completion_interruptible(&old->commit->hw_done))
		return -ERESTARTSYS;

	if (new->fb == old->fb && !to_s3c_plane_state(new)->padded)
		return 0;

	ret = dma_resv_wait_timeout(new->fb->obj[0]->resv, DMA_RESV_USAGE_WRITE, true,
				    MAX_SCHEDULE_TIMEOUT);

	return min(ret, 0L);
}

/* Commits a state for which s3c_cursor_is_async() was true. */
int s3c_cursor_commit(struct s3c_kms *kms, struct drm_atomic_state *atomic_state)
{
	struct drm_plane *plane = kms->crtc->cursor;
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(atomic_state, plane);
	struct s3c_cursor_state *state = to_cursor_state(plane->state);
	struct s3c_cursor *cursor = &kms->cursor;
	int ret;

	ret = s3c_cursor_wait(kms, new) ?: s3c_cursor_prepare(new);
	if (ret)
		return ret;

	mutex_lock(&cursor->lock);
	s3c_cursor_take_over(state, to_cursor_state(new));

	/* A queued commit that brings a new image, or a fence for it, will show this position. */
	if (state->staged || (state->image == cursor->shown && !READ_ONCE(plane->state->fence))) {
		s3c_cursor_stage(cursor, plane->state);
		s3c_scanout_flush_window(kms->hw.scanout, plane->index);
	}
	mutex_unlock(&cursor->lock);

	s3c_cursor_cleanup_fb(plane, new);

	return 0;
}

static struct drm_plane_state *s3c_cursor_duplicate_state(struct drm_plane *plane)
{
	return s3c_plane_duplicate(plane, sizeof(struct s3c_cursor_state));
}

static const struct drm_plane_helper_funcs s3c_cursor_helper_funcs = {
	.prepare_fb = s3c_cursor_prepare_fb,
	.cleanup_fb = s3c_cursor_cleanup_fb,
	.atomic_update = s3c_cursor_update,
};

static const struct drm_plane_funcs s3c_cursor_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	S3C_PLANE_FIRST_STATE,
	.atomic_duplicate_state = s3c_cursor_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

int s3c_cursor_init(struct s3c_kms *kms, unsigned int window)
{
	struct drm_plane *plane;

	mutex_init(&kms->cursor.lock);

	plane = s3c_plane_create(kms, window, DRM_PLANE_TYPE_CURSOR, &s3c_cursor_funcs,
				 &s3c_cursor_helper_funcs);
	if (IS_ERR(plane))
		return PTR_ERR(plane);

	/* The pipe makes its CRTC with no cursor, and no call adds one. */
	kms->crtc->cursor = plane;

	return 0;
}

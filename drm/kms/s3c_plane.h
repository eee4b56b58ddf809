/* SPDX-License-Identifier: GPL-2.0 */
/* Planes. A plane's index is the number of its window. */
#ifndef S3C_PLANE_H
#define S3C_PLANE_H

#include <drm/drm_plane.h>

#include "../hw/s3c_hw.h"
#include "s3c_kms_compat.h"

struct s3c_kms;
struct s3c_outgoing;

/**
 * struct s3c_plane_state - a plane's state, with what the check made of it
 * @base: The DRM state.
 * @layer: The visible part.
 * @window: That as register values.
 * @padded: The DMA cannot fetch the cursor where it lies. @layer has been widened,
 *	and needs a copy with transparent margins; s3c_cursor.c makes that and @window.
 *
 * The check fills this in afresh for each commit, so nothing is carried over. A
 * plane's first state is therefore a plain one, with no framebuffer.
 */
struct s3c_plane_state {
	struct drm_plane_state base;
	struct s3c_layer layer;
	struct s3c_window window;
	bool padded;
};

static inline struct s3c_plane_state *to_s3c_plane_state(struct drm_plane_state *state)
{
	return container_of(state, struct s3c_plane_state, base);
}

/* For a state that embeds &struct s3c_plane_state as its first member. */
struct drm_plane_state *s3c_plane_duplicate(struct drm_plane *plane, size_t size);

unsigned int s3c_plane_formats(const struct s3c_soc *soc, unsigned int n, u32 *fourccs);
int s3c_plane_add_properties(struct drm_plane *plane);
struct drm_plane *s3c_plane_create(struct s3c_kms *kms, unsigned int n, enum drm_plane_type type,
				   const struct drm_plane_funcs *funcs,
				   const struct drm_plane_helper_funcs *helpers);
int s3c_overlay_init(struct s3c_kms *kms, unsigned int n);

bool s3c_plane_can_pad(const struct drm_plane_state *state);
int s3c_plane_check(struct drm_plane *plane, struct drm_atomic_state *state);
void s3c_plane_stage(struct drm_plane_state *state, struct s3c_outgoing *outgoing);

#endif

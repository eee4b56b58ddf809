/* SPDX-License-Identifier: GPL-2.0 */
/* The cursor plane, which is the top window. */
#ifndef S3C_CURSOR_H
#define S3C_CURSOR_H

#include "s3c_plane.h"

int s3c_cursor_init(struct s3c_controller *ctrl, struct drm_crtc *crtc);
bool s3c_cursor_is_async(struct drm_crtc *crtc, struct drm_atomic_state *state);
int s3c_cursor_commit(struct drm_crtc *crtc, struct drm_atomic_state *state);

#endif

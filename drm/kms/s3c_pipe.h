/* SPDX-License-Identifier: GPL-2.0 */
/* The simple display pipe, which is the primary plane, the CRTC and the encoder. */
#ifndef S3C_PIPE_H
#define S3C_PIPE_H

#include "../gem/s3c_dumb.h"
#include "s3c_crtc.h"

struct s3c_pipe;

struct s3c_pipe *s3c_pipe_alloc(struct drm_device *drm);
int s3c_pipe_init(struct s3c_pipe *pipe, struct drm_device *drm, struct s3c_crtc *crtc,
		  struct s3c_dumb *dumb);
int s3c_pipe_check_mode(struct s3c_crtc *crtc, struct drm_crtc_state *state);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Window 0, the CRTC and the encoder. */
#ifndef S3C_PIPE_H
#define S3C_PIPE_H

#include "s3c_kms_compat.h"

struct s3c_kms;

int s3c_pipe_alloc(struct s3c_kms *kms);
int s3c_pipe_init(struct s3c_kms *kms);
int s3c_pipe_check_mode(struct s3c_kms *kms, struct drm_crtc_state *state);

#endif

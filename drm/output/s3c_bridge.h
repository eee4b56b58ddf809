/* SPDX-License-Identifier: GPL-2.0 */
/* A chain of bridges as the sink. */
#ifndef S3C_BRIDGE_H
#define S3C_BRIDGE_H

#include "s3c_sink.h"

int s3c_bridge_attach(struct s3c_sink *sink, struct drm_encoder *encoder,
		      struct drm_bridge *bridge);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The devices after the controller: tying our life to theirs, and a chain of bridges. */
#ifndef S3C_CHAIN_H
#define S3C_CHAIN_H

#include "s3c_kms_compat.h"

struct drm_bridge;

int s3c_chain_link(struct device *dev, struct device *supplier);
struct drm_connector *s3c_chain_attach(struct drm_encoder *encoder, struct drm_bridge *bridge);
void s3c_chain_input(struct drm_bridge *bridge, struct drm_atomic_state *state, u32 *format,
		     u32 *flags);

#endif

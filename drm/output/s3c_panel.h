/* SPDX-License-Identifier: GPL-2.0 */
/* A panel as the sink, with a drm_panel driver or as bare timings. */
#ifndef S3C_PANEL_H
#define S3C_PANEL_H

#include "s3c_sink.h"

int s3c_panel_attach(struct s3c_sink *sink, struct drm_panel *panel);
int s3c_timings_attach(struct s3c_sink *sink);

#endif

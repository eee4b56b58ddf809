/* SPDX-License-Identifier: GPL-2.0 */
/* debugfs: the registers, the real pixel clock, the measured frame rate, and underflows. */
#ifndef S3C_DEBUGFS_H
#define S3C_DEBUGFS_H

struct drm_minor;

void s3c_debugfs_init(struct drm_minor *minor);

#endif

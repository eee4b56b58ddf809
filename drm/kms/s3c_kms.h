/* SPDX-License-Identifier: GPL-2.0 */
/* The DRM device, and the parts that make it one. */
#ifndef S3C_KMS_H
#define S3C_KMS_H

#include <drm/drm_device.h>

#include "s3c_commit.h"
#include "s3c_cursor.h"
#include "s3c_dumb.h"
#include "s3c_output.h"

struct drm_file;
struct drm_mode_create_dumb;
struct s3c_clocks;
struct s3c_fbdev;
struct s3c_pipe;
struct s3c_power;
struct s3c_scanout;

/* The hardware layer, as the probe hands it to KMS. */
struct s3c_controller {
	const struct s3c_soc *soc;
	struct s3c_link *link;
	struct s3c_clocks *clocks;
	struct s3c_power *power;
	struct s3c_scanout *scanout;
};

/**
 * struct s3c_kms - what the KMS files share
 * @drm: The DRM device.
 * @hw: The controller.
 * @crtc: The one CRTC, which is part of @pipe.
 * @pipe: s3c_pipe.c's own.
 * @output: s3c_output.c's own.
 * @cursor: s3c_cursor.c's own.
 * @last_commit: s3c_commit.c's own.
 * @dumb_bank: s3c_dumb.c's own.
 * @fbdev: fb0's own, or NULL. The kernel's fbdev helper leads only to @drm.
 * @suspended: What to show after a system sleep.
 */
struct s3c_kms {
	struct drm_device drm;
	struct s3c_controller hw;
	struct drm_crtc *crtc;
	struct s3c_pipe *pipe;
	struct s3c_output output;
	struct s3c_cursor cursor;
	struct s3c_last_commit last_commit;
	struct s3c_dumb_bank dumb_bank;
	struct s3c_fbdev *fbdev;
	struct drm_atomic_state *suspended;
};

static inline struct s3c_kms *to_s3c_kms(struct drm_device *drm)
{
	return container_of(drm, struct s3c_kms, drm);
}

int s3c_kms_init(struct s3c_kms *kms, const struct s3c_controller *hw);
int s3c_kms_suspend(struct s3c_kms *kms);
int s3c_kms_resume(struct s3c_kms *kms);
int s3c_kms_dumb_create(struct drm_file *file, struct drm_device *drm,
			struct drm_mode_create_dumb *args);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The top window as a cursor. */
#ifndef S3C_CURSOR_H
#define S3C_CURSOR_H

#include <linux/mutex.h>

#include "s3c_kms_compat.h"

struct s3c_cursor_image;
struct s3c_kms;

struct s3c_cursor {
	/* Keeps a legacy update and a commit's worker apart; guards the plane's state too. */
	struct mutex lock;
	/* What was last handed to the scanout. It holds a reference. */
	struct s3c_cursor_image *shown;
};

int s3c_cursor_init(struct s3c_kms *kms, unsigned int window);
bool s3c_cursor_is_async(struct s3c_kms *kms, struct drm_atomic_state *state);
int s3c_cursor_commit(struct s3c_kms *kms, struct drm_atomic_state *state);

#endif

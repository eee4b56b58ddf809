/* SPDX-License-Identifier: GPL-2.0 */
/* The atomic commit. */
#ifndef S3C_COMMIT_H
#define S3C_COMMIT_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "s3c_kms_compat.h"

struct s3c_kms;

/* The last commit's state holds the old buffers, which are read until its flip is done. */
struct s3c_last_commit {
	/* Guards @state, and is held while waiting for @flip_done. */
	struct mutex lock;
	struct drm_atomic_state *state;
	struct completion *flip_done;
	struct delayed_work work;
};

int s3c_commit_init(struct s3c_kms *kms);
int s3c_commit(struct drm_device *drm, struct drm_atomic_state *state, bool nonblock);
void s3c_commit_tail(struct drm_atomic_state *state);
bool s3c_commit_finish(struct s3c_kms *kms);

#endif

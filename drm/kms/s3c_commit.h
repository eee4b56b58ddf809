/* SPDX-License-Identifier: GPL-2.0 */
/* The atomic commit. */
#ifndef S3C_COMMIT_H
#define S3C_COMMIT_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "s3c_crtc.h"

/**
 * struct s3c_commits - the commits that are in progress on the CRTC
 * @crtc: The CRTC.
 * @queued: The non-blocking commit that @write_work is to write. There is at most one,
 *	because the next commit cannot swap its state before this one is written.
 * @write_work: Waits for @queued's fences, and writes it to the hardware.
 * @lock: Protects @written, and is held while waiting for its flip.
 * @written: The last commit that was written, until it is cleaned up. It holds the
 *	old framebuffers.
 * @cleanup_work: Cleans @written up if no other commit follows.
 */
struct s3c_commits {
	struct s3c_crtc *crtc;
	struct drm_atomic_state *queued;
	struct work_struct write_work;
	struct mutex lock;	/* protects @written */
	struct drm_atomic_state *written;
	struct delayed_work cleanup_work;
};

int s3c_commits_init(struct s3c_commits *commits, struct s3c_crtc *crtc);
int s3c_commit(struct s3c_commits *commits, struct drm_atomic_state *state, bool nonblock);
bool s3c_commit_cleanup(struct s3c_commits *commits);

#endif

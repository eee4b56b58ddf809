/* SPDX-License-Identifier: GPL-2.0 */
/* Dumb buffers. */
#ifndef S3C_DUMB_H
#define S3C_DUMB_H

#include <linux/mutex.h>

#include <drm/drm_mm.h>

struct drm_file;
struct drm_framebuffer;
struct drm_gem_dma_object;
struct drm_mode_create_dumb;
struct s3c_kms;

/**
 * struct s3c_dumb_bank - the bank that dumb buffers share
 * @lock: Guards @bo and @parts.
 * @bo: The whole bank, or NULL while no buffer lies in it.
 * @parts: The offsets that are taken.
 * @wanted: Flips must keep to a bank, and the tree has set memory aside.
 * @reported: The log has told of a flip between banks.
 */
struct s3c_dumb_bank {
	struct mutex lock;	/* see above */
	struct drm_gem_dma_object *bo;
	struct drm_mm parts;
	bool wanted;
	bool reported;
};

void s3c_dumb_init(struct s3c_kms *kms);
int s3c_dumb_create(struct s3c_kms *kms, struct drm_file *file, struct drm_mode_create_dumb *args);
void s3c_dumb_report_flip(struct s3c_kms *kms, struct drm_framebuffer *old,
			  struct drm_framebuffer *new);

#endif

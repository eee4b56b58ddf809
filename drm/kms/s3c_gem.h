/* SPDX-License-Identifier: GPL-2.0 */
/* Buffers. */
#ifndef S3C_GEM_H
#define S3C_GEM_H

#include <drm/drm_gem_dma_helper.h>

struct s3c_kms;

/* Of a framebuffer, in pixels either way. */
#define S3C_MAX_FB_SIZE		4096

int s3c_gem_init(struct s3c_kms *kms);
struct drm_gem_object *s3c_gem_alloc_object(struct drm_device *drm, size_t size);
struct drm_gem_dma_object *s3c_gem_create(struct s3c_kms *kms, size_t size);
int s3c_gem_dumb_create(struct s3c_kms *kms, struct drm_file *file,
			struct drm_mode_create_dumb *args);
struct drm_gem_object *s3c_gem_import(struct drm_device *drm, struct dma_buf_attachment *attach,
				      struct sg_table *sgt);

#endif

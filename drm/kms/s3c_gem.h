/* SPDX-License-Identifier: GPL-2.0 */
/* Buffers. */
#ifndef S3C_GEM_H
#define S3C_GEM_H

#include <drm/drm_gem_dma_helper.h>

struct s3c_kms;

/* Of a framebuffer, in pixels either way. */
#define S3C_MAX_FB_SIZE		4096

/* All of a buffer's &struct drm_gem_object_funcs, but for how it is freed. */
#define S3C_GEM_SHARED_FUNCS					\
	.print_info = drm_gem_dma_object_print_info,		\
	.export = s3c_gem_export,				\
	.get_sg_table = drm_gem_dma_object_get_sg_table,	\
	.vmap = drm_gem_dma_object_vmap,			\
	.mmap = drm_gem_dma_object_mmap,			\
	.vm_ops = &drm_gem_dma_vm_ops

int s3c_gem_init(struct s3c_kms *kms);
struct drm_gem_object *s3c_gem_alloc_object(struct drm_device *drm, size_t size);
struct drm_gem_dma_object *s3c_gem_create(struct s3c_kms *kms, size_t size);
struct dma_buf *s3c_gem_export(struct drm_gem_object *object, int flags);
struct drm_gem_object *s3c_gem_import(struct drm_device *drm, struct dma_buf_attachment *attach,
				      struct sg_table *sgt);

#endif

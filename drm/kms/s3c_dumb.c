// SPDX-License-Identifier: GPL-2.0
/*
 * Dumb buffers.
 *
 * Where a flip to another bank restarts the frame, a client's buffers should share
 * one. The kernel's pools round a buffer up to a power of two, or to 1 MB, which
 * leaves room for only two of 640x480. So the first buffer takes a whole bank from
 * the pool, and it and the later ones are cut from that, page by page.
 */

#include <linux/property.h>

#include <drm/drm_fb_dma_helper.h>

#include "s3c_gem.h"
#include "s3c_kms.h"

#define S3C_MAX_PITCH	(4 * S3C_MAX_FB_SIZE)

/* A buffer that lies in the shared bank. */
struct s3c_dumb_part {
	struct drm_gem_dma_object bo;
	struct drm_mm_node node;
};

static void s3c_dumb_free_part(struct drm_gem_object *object)
{
	struct s3c_dumb_part *part = container_of(object, struct s3c_dumb_part, bo.base);
	struct s3c_dumb_bank *bank = &to_s3c_kms(object->dev)->dumb_bank;

	mutex_lock(&bank->lock);
	drm_mm_remove_node(&part->node);
	if (drm_mm_clean(&bank->parts)) {
		drm_gem_object_put(&bank->bo->base);
		bank->bo = NULL;
	}
	mutex_unlock(&bank->lock);

	drm_gem_object_release(object);
	kfree(part);
}

/* No SoC with this need has an IOMMU, so a part of an allocation maps as a whole one does. */
static const struct drm_gem_object_funcs s3c_dumb_part_funcs = {
	.free = s3c_dumb_free_part,
	S3C_GEM_SHARED_FUNCS,
};

static bool s3c_dumb_place_part(struct s3c_kms *kms, struct s3c_dumb_part *part, size_t size)
{
	struct s3c_dumb_bank *bank = &kms->dumb_bank;
	struct drm_gem_dma_object *bo;

	lockdep_assert_held(&bank->lock);

	if (drm_mm_insert_node_generic(&bank->parts, &part->node, size, 0, 0, DRM_MM_INSERT_LOW))
		return false;

	bo = bank->bo ?: s3c_gem_create(kms, kms->hw.soc->bank_size);
	if (IS_ERR(bo)) {
		drm_mm_remove_node(&part->node);
		return false;
	}

	bank->bo = bo;
	part->bo.dma_addr = bo->dma_addr + part->node.start;
	part->bo.vaddr = bo->vaddr + part->node.start;

	return true;
}

/* Returns NULL if the shared bank is full, or the pool has no whole bank to give. */
static struct drm_gem_dma_object *s3c_dumb_create_part(struct s3c_kms *kms, size_t size)
{
	struct s3c_dumb_part *part = kzalloc(sizeof(*part), GFP_KERNEL);
	bool placed;

	if (!part)
		return NULL;

	mutex_lock(&kms->dumb_bank.lock);
	placed = s3c_dumb_place_part(kms, part, size);
	mutex_unlock(&kms->dumb_bank.lock);
	if (!placed) {
		kfree(part);
		return NULL;
	}

	/* Another client's picture may be there. */
	memset(part->bo.vaddr, 0, size);

	part->bo.base.funcs = &s3c_dumb_part_funcs;
	drm_gem_private_object_init(&kms->drm, &part->bo.base, size);
	if (drm_gem_create_mmap_offset(&part->bo.base)) {
		drm_gem_object_put(&part->bo.base);
		return NULL;
	}

	return &part->bo;
}

int s3c_dumb_create(struct s3c_kms *kms, struct drm_file *file, struct drm_mode_create_dumb *args)
{
	u64 line = DIV_ROUND_UP_ULL(mul_u32_u32(args->width, args->bpp), 8);
	struct drm_gem_dma_object *bo = NULL;
	int ret;

	if (line > S3C_MAX_PITCH || args->height > S3C_MAX_FB_SIZE) {
		drm_dbg_driver(&kms->drm, "%ux%u is larger than any framebuffer\n", args->width,
			       args->height);
		return -EINVAL;
	}

	args->pitch = ALIGN(line, kms->hw.soc->pitch_align);
	args->size = PAGE_ALIGN(args->pitch * args->height);

	if (kms->dumb_bank.wanted)
		bo = s3c_dumb_create_part(kms, args->size);
	if (!bo)
		bo = s3c_gem_create(kms, args->size);
	if (IS_ERR(bo))
		return PTR_ERR(bo);

	ret = drm_gem_handle_create(file, &bo->base, &args->handle);
	drm_gem_object_put(&bo->base);

	return ret;
}

/* Says once why a client's flips flicker. fb0's buffer, which has no handle, does not count. */
void s3c_dumb_report_flip(struct s3c_kms *kms, struct drm_framebuffer *old,
			  struct drm_framebuffer *new)
{
	const struct s3c_soc *soc = kms->hw.soc;
	dma_addr_t from, to;

	if (!soc->flips_keep_bank || kms->dumb_bank.reported || !old || !new ||
	    !old->obj[0]->handle_count || !new->obj[0]->handle_count)
		return;

	from = drm_fb_dma_get_gem_obj(old, 0)->dma_addr;
	to = drm_fb_dma_get_gem_obj(new, 0)->dma_addr;
	if ((from ^ to) < soc->bank_size)
		return;

	kms->dumb_bank.reported = true;
	dev_info(kms->drm.dev,
		 "a flip to another %u MB bank restarts the frame: give a memory-region with a whole bank beside fb0's\n",
		 soc->bank_size >> 20);
}

void s3c_dumb_init(struct s3c_kms *kms)
{
	struct s3c_dumb_bank *bank = &kms->dumb_bank;

	mutex_init(&bank->lock);
	bank->wanted = kms->hw.soc->flips_keep_bank &&
		       device_property_present(kms->drm.dev, "memory-region");
	if (bank->wanted)
		drm_mm_init(&bank->parts, 0, kms->hw.soc->bank_size);
}

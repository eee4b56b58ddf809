// SPDX-License-Identifier: GPL-2.0
/* Buffers: the GEM-DMA helpers, with the controller's bank rule. */

#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/of.h>
#include <linux/of_reserved_mem.h>

#include "../hw/s3c_limits.h"
#include "s3c_gem.h"
#include "s3c_kms.h"

/* Lies at the start of the buffer that it describes, which nothing else uses. */
struct s3c_filler {
	struct s3c_filler *next;
	struct drm_gem_dma_object *bo;
};

/*
 * drm_dev_unplug() clears every mapping in the card's address space, and GEM-DMA
 * has no fault handler, so a client's next store would be a SIGBUS. The memory
 * outlives the device, so a dma-buf keeps its mappings in a space of its own.
 */
struct dma_buf *s3c_gem_export(struct drm_gem_object *object, int flags)
{
	struct dma_buf *buf = drm_gem_prime_export(object, flags);

	if (!IS_ERR(buf))
		buf->file->f_mapping = file_inode(buf->file)->i_mapping;

	return buf;
}

static const struct drm_gem_object_funcs s3c_gem_funcs = {
	.free = drm_gem_dma_object_free,
	S3C_GEM_SHARED_FUNCS,
};

struct drm_gem_object *s3c_gem_alloc_object(struct drm_device *drm, size_t size)
{
	struct drm_gem_dma_object *bo = kzalloc(sizeof(*bo), GFP_KERNEL);

	if (!bo)
		return ERR_PTR(-ENOMEM);

	bo->base.funcs = &s3c_gem_funcs;

	return &bo->base;
}

/* A pool that is not CMA hands out physical addresses, and nothing maps those in an IOMMU. */
static bool s3c_gem_pool_bypasses_iommu(struct device *dev)
{
	struct device_node *pool = of_parse_phandle(dev->of_node, "memory-region", 0);
	bool bypasses = pool && device_iommu_mapped(dev) &&
			!of_property_read_bool(pool, "reusable");

	of_node_put(pool);

	return bypasses;
}

int s3c_gem_init(struct s3c_kms *kms)
{
	struct device *dev = kms->drm.dev;
	int ret;

	/* Behind an IOMMU this lets a scattered import become one range. */
	dma_set_max_seg_size(dev, UINT_MAX);

	ret = dma_set_mask_and_coherent(dev, DMA_BIT_MASK(32));
	if (ret || !of_find_property(dev->of_node, "memory-region", NULL))
		return ret;

	if (s3c_gem_pool_bypasses_iommu(dev)) {
		dev_warn(dev, "memory-region: not used, as behind iommus a pool must be reusable\n");
		return 0;
	}

	/*
	 * Clients can keep buffers past an unbind, and those must find their pool
	 * when they are freed. So a pool is let go only by the next probe.
	 */
	of_reserved_mem_device_release(dev);
	ret = of_reserved_mem_device_init(dev);
	if (ret == -ENOMEM)
		return ret;

	/* exynos-drm never reads the property. */
	if (ret)
		dev_warn(dev, "memory-region: not used, as it is no DMA pool\n");

	return 0;
}

/*
 * The DMA API cannot be told to keep within a bank. When a buffer crosses one,
 * a filler takes its place up to the boundary, so that a later try starts there.
 */
struct drm_gem_dma_object *s3c_gem_create(struct s3c_kms *kms, size_t size)
{
	struct s3c_filler *fillers = NULL, *filler;
	u32 bank = kms->hw.soc->bank_size, rest;
	struct drm_gem_dma_object *bo;

	if (s3c_crosses_bank(kms->hw.soc, 0, size)) {
		drm_dbg_driver(&kms->drm, "%zu bytes is more than a bank\n", size);
		return ERR_PTR(-EINVAL);
	}

	for (;;) {
		bo = drm_gem_dma_create(&kms->drm, size);
		if (IS_ERR(bo) || !s3c_crosses_bank(kms->hw.soc, bo->dma_addr, size))
			break;

		rest = bank - (bo->dma_addr & (bank - 1));
		drm_gem_object_put(&bo->base);
		bo = drm_gem_dma_create(&kms->drm, rest);
		if (IS_ERR(bo))
			break;

		filler = bo->vaddr;
		filler->next = fillers;
		filler->bo = bo;
		fillers = filler;
	}

	while ((filler = fillers)) {
		fillers = filler->next;
		drm_gem_object_put(&filler->bo->base);
	}

	return bo;
}

struct drm_gem_object *s3c_gem_import(struct drm_device *drm, struct dma_buf_attachment *attach,
				      struct sg_table *sgt)
{
	size_t size = attach->dmabuf->size;
	const char *why = NULL;

	if (drm_prime_get_contiguous_size(sgt) < size)
		why = "is not contiguous";
	else if (s3c_crosses_bank(to_s3c_kms(drm)->hw.soc, sg_dma_address(sgt->sgl), size))
		why = "crosses a bank";

	if (why) {
		drm_dbg_driver(drm, "import refused: the buffer %s\n", why);
		return ERR_PTR(-EINVAL);
	}

	return drm_gem_dma_prime_import_sg_table(drm, attach, sgt);
}

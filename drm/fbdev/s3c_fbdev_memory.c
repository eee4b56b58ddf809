// SPDX-License-Identifier: GPL-2.0
/* Allocating and mapping fb0's memory. */

#include <linux/dma-mapping.h>

#include <drm/drm_drv.h>

#include "../gem/s3c_gem.h"
#include "s3c_fbdev_depth.h"
#include "s3c_fbdev_memory.h"

static int s3c_fbdev_try_alloc(struct s3c_fbdev *fbdev, u32 width, u32 height, unsigned int bpp)
{
	const struct s3c_soc *soc = &fbdev->kms->ctrl.soc;
	unsigned int align = soc->pitch_align;
	u32 size = ALIGN(DIV_ROUND_UP(ALIGN(width, align) * bpp, 8), align) * height;
	struct drm_gem_dma_object *bo = s3c_gem_create(&fbdev->kms->drm, soc, size);
	struct fb_info *info = s3c_fb_info(fbdev->helper);

	if (IS_ERR(bo))
		return PTR_ERR(bo);

	fbdev->bo = bo;
	info->screen_buffer = bo->vaddr;
	info->screen_size = size;
	info->fix.smem_len = size;

	/*
	 * The core hides smem_start unless drm_leak_fbdev_smem is set. Behind an IOMMU the
	 * buffer has no single physical address.
	 */
	if (!device_iommu_mapped(fbdev->kms->drm.dev))
		info->fix.smem_start = bo->dma_addr;

	return 0;
}

/*
 * Tries these sizes in turn: @var's virtual height at the greatest depth, two pages at
 * that depth, and one page at each depth from the greatest down to @var's.
 */
int s3c_fbdev_alloc(struct s3c_fbdev *fbdev, const struct fb_var_screeninfo *var)
{
	unsigned int bpp = s3c_fbdev_max_bpp(&fbdev->kms->ctrl.soc);
	struct device *dev = fbdev->kms->drm.dev;
	int ret;

	ret = s3c_fbdev_try_alloc(fbdev, var->xres, var->yres_virtual, bpp);
	if (!ret)
		return 0;

	if (var->yres_virtual > 2 * var->yres &&
	    !s3c_fbdev_try_alloc(fbdev, var->xres, 2 * var->yres, bpp)) {
		dev_info(dev, "short of DMA memory: fb0 has two pages of %u bpp\n", bpp);
		return 0;
	}

	for (; ret && bpp >= var->bits_per_pixel; bpp /= 2) {
		ret = s3c_fbdev_try_alloc(fbdev, var->xres, var->yres, bpp);
		if (!ret)
			dev_info(dev, "short of DMA memory: fb0 has one page of %u bpp\n", bpp);
	}

	return ret;
}

/* A mapping holds a reference to its file, and the file keeps fb0 and its buffer alive. */
int s3c_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct drm_gem_dma_object *bo = info_to_fbdev(info)->bo;
	int ret, index;

	if (!drm_dev_enter(bo->base.dev, &index))
		return -ENODEV;

	ret = dma_mmap_wc(info->device, vma, bo->vaddr, bo->dma_addr, bo->base.size);
	drm_dev_exit(index);

	return ret;
}

// SPDX-License-Identifier: GPL-2.0
/* fb0's memory: how much there is, and which part of it a new program finds on the screen. */

#include <linux/dma-mapping.h>
#include <linux/fb.h>
#include <linux/fdtable.h>
#include <linux/pid.h>
#include <linux/sched.h>

#include "../kms/s3c_gem.h"
#include "s3c_fbdev_depth.h"
#include "s3c_fbdev_memory.h"

static int s3c_fbdev_try_alloc(struct s3c_fbdev *fbdev, u32 width, u32 height, unsigned int bpp)
{
	unsigned int align = fbdev->kms->hw.soc->pitch_align;
	u32 size = ALIGN(DIV_ROUND_UP(ALIGN(width, align) * bpp, 8), align) * height;
	struct drm_gem_dma_object *bo = s3c_gem_create(fbdev->kms, size);
	struct fb_info *info = s3c_fb_info(fbdev->helper);

	if (IS_ERR(bo))
		return PTR_ERR(bo);

	fbdev->bo = bo;
	info->screen_buffer = bo->vaddr;
	info->screen_size = size;
	info->fix.smem_len = size;

	/* The core hides it without drm_leak_fbdev_smem. Behind an IOMMU there is none. */
	if (!device_iommu_mapped(fbdev->kms->drm.dev))
		info->fix.smem_start = bo->dma_addr;

	return 0;
}

/* Gets @var's virtual height at the greatest depth, or two such pages, or one, or a lesser one. */
int s3c_fbdev_alloc(struct s3c_fbdev *fbdev, const struct fb_var_screeninfo *var)
{
	unsigned int bpp = s3c_fbdev_max_bpp(fbdev->kms->hw.soc);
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

/* A mapping holds its file, and the file holds fb0 with its buffer. */
int s3c_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct drm_gem_dma_object *bo = to_s3c_fbdev(info->par)->bo;

	return dma_mmap_wc(info->device, vma, bo->vaddr, bo->dma_addr, bo->base.size);
}

static void s3c_fbdev_set_panner(struct s3c_fbdev *fbdev, struct pid *pid)
{
	put_pid(fbdev->panner);
	fbdev->panner = pid;
}

static int s3c_fbdev_is_file(const void *info, struct file *file, unsigned int fd)
{
	return file->private_data == info;
}

/* The caller has moved the view. If it has not opened fb0, that was by sysfs, and is to last. */
void s3c_fbdev_note_pan(struct s3c_fbdev *fbdev)
{
	bool is_user = iterate_fd(current->files, 0, s3c_fbdev_is_file, s3c_fb_info(fbdev->helper));

	lockdep_assert_held(&fbdev->helper->lock);

	s3c_fbdev_set_panner(fbdev, is_user ? get_task_pid(current, PIDTYPE_TGID) : NULL);
}

/* Moves the picture, and the view with it, to the start of the memory. */
static void s3c_fbdev_rewind(struct s3c_fbdev *fbdev)
{
	struct fb_var_screeninfo *var = &s3c_fb_info(fbdev->helper)->var;
	struct s3c_fbdev_view view = fbdev->view;
	u32 pitch = view.fb->pitches[0], bpp = var->bits_per_pixel;

	if (!view.x && !view.y)
		return;

	memmove(fbdev->bo->vaddr, fbdev->bo->vaddr + view.y * pitch + view.x * bpp / 8,
		(var->yres - 1) * pitch + var->xres * bpp / 8);

	view.x = 0;
	view.y = 0;
	if (!s3c_fbdev_show(fbdev, &view)) {
		var->xoffset = 0;
		var->yoffset = 0;
	}
}

/*
 * Many programs draw at the start of the memory, whatever yoffset is, as the native
 * drivers had one page. So a pan does not outlast the program that made it.
 */
void s3c_fbdev_add_user(struct s3c_fbdev *fbdev)
{
	mutex_lock(&fbdev->helper->lock);
	if (fbdev->panner && (!fbdev->users || !pid_has_task(fbdev->panner, PIDTYPE_TGID))) {
		s3c_fbdev_rewind(fbdev);
		s3c_fbdev_set_panner(fbdev, NULL);
	}
	fbdev->users++;
	mutex_unlock(&fbdev->helper->lock);
}

void s3c_fbdev_remove_user(struct s3c_fbdev *fbdev)
{
	mutex_lock(&fbdev->helper->lock);
	fbdev->users--;
	mutex_unlock(&fbdev->helper->lock);
}

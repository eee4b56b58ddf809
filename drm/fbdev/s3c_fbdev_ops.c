// SPDX-License-Identifier: GPL-2.0
/*
 * The fbdev interface of fb0, behaving as a native driver's does. Each request
 * becomes a new view of the one buffer.
 */

#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/pid.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_vblank.h>

#include "../hw/s3c_limits.h"
#include "../hw/s3c_scanout.h"
#include "../kms/s3c_gem.h"
#include "s3c_fbdev_cmap.h"
#include "s3c_fbdev_depth.h"
#include "s3c_fbdev_draw.h"
#include "s3c_fbdev_memory.h"
#include "s3c_fbdev_ops.h"

static struct s3c_fbdev *info_to_fbdev(struct fb_info *info)
{
	return to_s3c_fbdev(info->par);
}

static struct s3c_kms *info_to_kms(struct fb_info *info)
{
	return info_to_fbdev(info)->kms;
}

static u32 s3c_fb_pitch(const struct s3c_soc *soc, const struct fb_var_screeninfo *var)
{
	return ALIGN(DIV_ROUND_UP(var->xres_virtual * var->bits_per_pixel, 8), soc->pitch_align);
}

/* Returns why the hardware cannot show @var from @size bytes, or NULL. */
static const char *s3c_fb_check_layout(const struct s3c_soc *soc,
				       const struct fb_var_screeninfo *var, size_t size)
{
	struct s3c_layer layer = {
		.format = s3c_fbdev_format(soc, var->bits_per_pixel),
		.address = var->xoffset * var->bits_per_pixel / 8,
		.pitch = s3c_fb_pitch(soc, var),
		.width = var->xres,
		.height = var->yres,
	};

	if (var->xres_virtual > U16_MAX || var->yres_virtual > size / layer.pitch)
		return "the virtual screen does not fit the memory";
	if (var->xoffset > var->xres_virtual - var->xres ||
	    var->yoffset > var->yres_virtual - var->yres)
		return "the offset is outside the virtual screen";
	if (var->xoffset * var->bits_per_pixel % 8)
		return "the offset is inside a byte";

	return s3c_check_layer(soc, &layer);
}

/* The size and timings are the panel's, whatever was asked. Bitfields follow the depth. */
static int s3c_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct s3c_kms *kms = info_to_kms(info);
	struct fb_var_screeninfo new = info->var;
	bool has_depth = s3c_fbdev_set_depth(kms->hw.soc, &new, var->bits_per_pixel);
	const char *why;

	new.xres_virtual = max(var->xres_virtual, new.xres);
	new.yres_virtual = max(var->yres_virtual, new.yres);
	new.xoffset = var->xoffset;
	new.yoffset = var->yoffset;
	new.activate = var->activate;
	new.vmode = FB_VMODE_NONINTERLACED;

	if (var->xres > new.xres || var->yres > new.yres)
		why = "the panel is smaller";
	else if (!has_depth || var->grayscale > new.grayscale || var->nonstd)
		why = "no such pixel format";
	else
		why = s3c_fb_check_layout(kms->hw.soc, &new, info->fix.smem_len);

	if (why) {
		drm_dbg_kms(&kms->drm, "fbdev request refused: %s\n", why);
		return -EINVAL;
	}

	*var = new;

	return 0;
}

static const struct drm_framebuffer_funcs s3c_fb_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
};

/* Returns a reference to a framebuffer that lays @var over fb0's buffer. */
static struct drm_framebuffer *s3c_fb_get(struct s3c_fbdev *fbdev,
					  const struct fb_var_screeninfo *var)
{
	u32 fourcc = s3c_fbdev_format(fbdev->kms->hw.soc, var->bits_per_pixel)->fourcc;
	struct drm_framebuffer *fb = fbdev->view.fb;
	struct drm_device *drm = fbdev->helper->dev;
	int ret;

	if (fb && fb->format->format == fourcc && fb->width == var->xres_virtual &&
	    fb->height == var->yres_virtual) {
		drm_framebuffer_get(fb);
		return fb;
	}

	fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	if (!fb)
		return ERR_PTR(-ENOMEM);

	fb->dev = drm;
	fb->format = drm_format_info(fourcc);
	fb->width = var->xres_virtual;
	fb->height = var->yres_virtual;
	fb->pitches[0] = s3c_fb_pitch(fbdev->kms->hw.soc, var);
	fb->obj[0] = &fbdev->bo->base;

	ret = drm_framebuffer_init(drm, fb, &s3c_fb_funcs);
	if (ret) {
		kfree(fb);
		return ERR_PTR(ret);
	}

	drm_gem_object_get(fb->obj[0]);

	return fb;
}

static void s3c_fb_update_fix(struct fb_info *info, const struct drm_framebuffer *fb)
{
	s3c_fbdev_set_visual(info_to_kms(info)->hw.soc, info);
	info->fix.line_length = fb->pitches[0];
	info->fix.xpanstep = 32 / info->var.bits_per_pixel;
}

/*
 * Locks fb0 and copies its view, for the caller to change. Returns NULL during
 * an oops, when the console comes here from any context.
 */
static struct s3c_fbdev *s3c_fb_begin(struct fb_info *info, struct s3c_fbdev_view *view)
{
	struct s3c_fbdev *fbdev = info_to_fbdev(info);

	if (oops_in_progress)
		return NULL;

	mutex_lock(&fbdev->helper->lock);
	*view = fbdev->view;

	return fbdev;
}

static int s3c_fb_show_at(struct s3c_fbdev *fbdev, struct s3c_fbdev_view *view,
			  const struct fb_var_screeninfo *var)
{
	bool moved = view->x != var->xoffset || view->y != var->yoffset;
	int ret;

	view->x = var->xoffset;
	view->y = var->yoffset;
	ret = s3c_fbdev_show(fbdev, view);
	if (!ret && moved)
		s3c_fbdev_note_pan(fbdev);

	return ret;
}

static int s3c_fb_set_par(struct fb_info *info)
{
	struct s3c_kms *kms = info_to_kms(info);
	struct s3c_fbdev_view view;
	struct s3c_fbdev *fbdev = s3c_fb_begin(info, &view);
	int ret;

	if (!fbdev)
		return -EBUSY;

	if (info->var.activate & FB_ACTIVATE_KD_TEXT) {
		mutex_lock(&kms->drm.master_mutex);
		fbdev->wanted = kms->drm.master;
		mutex_unlock(&kms->drm.master_mutex);
	}

	view.fb = s3c_fb_get(fbdev, &info->var);
	ret = PTR_ERR_OR_ZERO(view.fb);
	if (!ret) {
		ret = s3c_fb_show_at(fbdev, &view, &info->var);
		if (!ret)
			s3c_fb_update_fix(info, view.fb);
		drm_framebuffer_put(view.fb);
	}

	mutex_unlock(&fbdev->helper->lock);

	return ret;
}

static int s3c_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct s3c_fbdev_view view;
	struct s3c_fbdev *fbdev = s3c_fb_begin(info, &view);
	int ret;

	if (!fbdev)
		return -EBUSY;

	ret = s3c_fb_show_at(fbdev, &view, var);
	mutex_unlock(&fbdev->helper->lock);

	return ret;
}

/*
 * Success makes the core switch backlights too, so under a master it must fail.
 * An unblanking is kept all the same: the console asks only once.
 */
static int s3c_fb_blank(int level, struct fb_info *info)
{
	struct s3c_fbdev_view view;
	struct s3c_fbdev *fbdev = s3c_fb_begin(info, &view);
	int ret = -EBUSY;

	if (!fbdev)
		return ret;

	view.blanked = level != FB_BLANK_UNBLANK;
	if (READ_ONCE(fbdev->helper->dev->master))
		fbdev->view.blanked &= view.blanked;
	else
		ret = s3c_fbdev_show(fbdev, &view);
	mutex_unlock(&fbdev->helper->lock);

	return ret;
}

/*
 * A native pan returns at once and FBIO_WAITFORVSYNC then waits for it. Ours
 * has waited already, so the first wait in the same frame is over.
 */
static int s3c_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct s3c_fbdev *fbdev = info_to_fbdev(info);
	struct s3c_kms *kms = info_to_kms(info);
	struct drm_crtc *crtc = kms->crtc;
	bool done;
	u64 count;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	/* Blanked. Let a frame pass all the same, so that the caller's loop does not spin. */
	if (drm_crtc_vblank_get(crtc)) {
		msleep(s3c_scanout_frame_ms(kms->hw.scanout));
		return 0;
	}

	/* New colours are on the screen by the end of the wait, and their frame counts for it. */
	count = drm_crtc_vblank_count(crtc);
	flush_work(&fbdev->cmap_work);

	mutex_lock(&fbdev->helper->lock);
	done = fbdev->vsync_credit && fbdev->shown_at == count;
	fbdev->vsync_credit = false;
	mutex_unlock(&fbdev->helper->lock);

	done = done || wait_event_timeout(*drm_crtc_vblank_waitqueue(crtc),
					  drm_crtc_vblank_count(crtc) != count ||
					  !READ_ONCE(kms->drm.vblank->enabled), HZ);
	drm_crtc_vblank_put(crtc);

	return done ? 0 : -ETIMEDOUT;
}

/* The helper registers fb0 with no timings, and the clock's source may have changed since. */
static int s3c_fb_open(struct fb_info *info, int user)
{
	struct drm_client_dev *client = &info_to_fbdev(info)->helper->client;
	u32 rate = s3c_clock_rate(info_to_kms(info)->hw.clocks);
	struct fb_var_screeninfo *var = &info->var;
	const struct drm_display_mode *mode;
	struct fb_modelist *listed;

	mutex_lock(&client->modeset_mutex);
	mode = client->modesets->mode;
	if (mode) {
		var->pixclock = DIV_ROUND_CLOSEST_ULL(PSEC_PER_SEC, rate ?: mode->clock * 1000);
		var->right_margin = mode->hsync_start - mode->hdisplay;
		var->hsync_len = mode->hsync_end - mode->hsync_start;
		var->left_margin = mode->htotal - mode->hsync_end;
		var->lower_margin = mode->vsync_start - mode->vdisplay;
		var->vsync_len = mode->vsync_end - mode->vsync_start;
		var->upper_margin = mode->vtotal - mode->vsync_end;
		var->sync = (mode->flags & DRM_MODE_FLAG_NHSYNC ? 0 : FB_SYNC_HOR_HIGH_ACT) |
			    (mode->flags & DRM_MODE_FLAG_NVSYNC ? 0 : FB_SYNC_VERT_HIGH_ACT);
	}
	mutex_unlock(&client->modeset_mutex);

	/* fbcon relies on finding the current timings here. Writers hold the lock that we do. */
	listed = list_first_entry_or_null(&info->modelist, struct fb_modelist, list);
	if (listed)
		fb_var_to_videomode(&listed->mode, var);

	if (user)
		s3c_fbdev_add_user(info_to_fbdev(info));

	return 0;
}

static int s3c_fb_release(struct fb_info *info, int user)
{
	if (user)
		s3c_fbdev_remove_user(info_to_fbdev(info));

	return 0;
}

/* Runs when fb0 is unregistered and closed, which may be long after an unbind. */
void s3c_fbdev_release(struct s3c_fbdev *fbdev)
{
	struct drm_fb_helper *helper = fbdev->helper;
	struct drm_device *drm = &fbdev->kms->drm;

	drm_fb_helper_fini(helper);
	if (fbdev->view.fb)
		drm_framebuffer_put(fbdev->view.fb);
	drm_property_blob_put(fbdev->palette);
	put_pid(fbdev->panner);
	if (fbdev->bo)
		drm_gem_object_put(&fbdev->bo->base);
	drm_fb_helper_unprepare(helper);

	/* @fbdev goes with the device, and Linux 6.1 reads the client after dropping that. */
	drm_dev_get(drm);
	drm_client_release(&helper->client);
	kfree(helper);
	drm_dev_put(drm);
}

static void s3c_fb_destroy(struct fb_info *info)
{
	s3c_fbdev_release(info_to_fbdev(info));
}

static const struct fb_ops s3c_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = s3c_fb_open,
	.fb_release = s3c_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = fb_sys_write,
	.fb_check_var = s3c_fb_check_var,
	.fb_set_par = s3c_fb_set_par,
	.fb_setcmap = s3c_fbdev_setcmap,
	.fb_blank = s3c_fb_blank,
	.fb_pan_display = s3c_fb_pan_display,
	.fb_fillrect = s3c_fbdev_fillrect,
	.fb_copyarea = s3c_fbdev_copyarea,
	.fb_imageblit = s3c_fbdev_imageblit,
	.fb_ioctl = s3c_fb_ioctl,
	.fb_mmap = s3c_fbdev_mmap,
	.fb_destroy = s3c_fb_destroy,
};

int s3c_fbdev_init_info(struct s3c_fbdev *fbdev, struct drm_fb_helper_surface_size *sizes)
{
	const struct s3c_soc *soc = fbdev->kms->hw.soc;
	struct drm_fb_helper *helper = fbdev->helper;
	struct fb_info *info = s3c_fb_info(helper);
	struct fb_var_screeninfo var = {
		.xres = sizes->fb_width,
		.yres = sizes->fb_height,
		.xres_virtual = sizes->fb_width,
		/* The helper has applied drm_fbdev_overalloc to the surface. */
		.yres_virtual = clamp_t(u32, sizes->surface_height, 2 * sizes->fb_height,
					S3C_MAX_FB_SIZE),
	};
	struct drm_framebuffer *fb;
	int ret;

	/* Not every width makes a legal line at every depth. */
	s3c_fbdev_set_depth(soc, &var, sizes->surface_bpp);
	s3c_fbdev_set_depth(soc, &var, s3c_filling_bpp(soc, var.xres, var.bits_per_pixel) ?:
				       var.bits_per_pixel);

	ret = s3c_fbdev_alloc(fbdev, &var);
	if (ret)
		return ret;

	var.yres_virtual = min(var.yres_virtual, info->fix.smem_len / s3c_fb_pitch(soc, &var));
	fb = s3c_fb_get(fbdev, &var);
	if (IS_ERR(fb)) {
		drm_gem_object_put(&fbdev->bo->base);
		fbdev->bo = NULL;
		return PTR_ERR(fb);
	}

	fbdev->view.fb = fb;
	helper->fb = fb;
	s3c_fbdev_store_cmap(fbdev, &info->cmap);

	/* Not drm_fb_helper_fill_info(), which warns of the grey formats and lacks RGB332. */
	info->par = helper;
	info->pseudo_palette = helper->pseudo_palette;
	info->var = var;
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	s3c_fb_update_fix(info, fb);
	strscpy(info->fix.id, "s3c-drmfb", sizeof(info->fix.id));
	info->fbops = &s3c_fb_ops;
	info->flags |= FBINFO_VIRTFB;

	return 0;
}

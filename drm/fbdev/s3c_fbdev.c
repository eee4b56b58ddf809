// SPDX-License-Identifier: GPL-2.0
/*
 * fb0 as a DRM client. The kernel's helper picks the mode and registers the
 * device; this file decides when fb0 gets the screen back.
 */

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include "s3c_fbdev.h"
#include "s3c_fbdev_cmap.h"
#include "s3c_fbdev_ops.h"

/* A master that follows another this soon does not see fb0 flash up between them. */
#define S3C_SUCCESSOR_MS	250

static int s3c_fbdev_restore_or_force(struct drm_client_dev *client, bool force)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(drm_fb_helper_from_client(client));
	struct s3c_fbdev_view view;
	int ret = 0;

	cancel_delayed_work(&fbdev->restore_work);

	mutex_lock(&fbdev->helper->lock);
	view = fbdev->view;
	if (view.fb)
		ret = force ? s3c_fbdev_force(fbdev) : s3c_fbdev_show(fbdev, &view);
	mutex_unlock(&fbdev->helper->lock);

	return ret;
}

static int s3c_fbdev_restore(struct drm_client_dev *client)
{
	return s3c_fbdev_restore_or_force(client, false);
}

static void s3c_fbdev_restore_work(struct work_struct *work)
{
	s3c_fbdev_restore(&container_of(work, struct s3c_fbdev, restore_work.work)->helper->client);
}

/* A client's cursor can outlast it, but the framebuffer of its primary plane cannot. */
static bool s3c_fbdev_screen_is_taken(struct drm_crtc *crtc)
{
	bool taken;

	drm_modeset_lock(&crtc->mutex, NULL);
	taken = crtc->state->enable && crtc->state->plane_mask & drm_plane_mask(crtc->primary);
	drm_modeset_unlock(&crtc->mutex);

	return taken;
}

/*
 * The core restores fb0 only when the last file closes. Others may stay open
 * while a master takes its picture away with it, or asks for the text console
 * and drops master after, as Xorg does.
 */
void s3c_fbdev_master_drop(struct s3c_kms *kms)
{
	struct s3c_fbdev *fbdev = kms->fbdev;

	if (!fbdev || !fbdev->registered)
		return;

	if (fbdev->wanted)
		mod_delayed_work(system_freezable_wq, &fbdev->restore_work, 0);
	else if (!s3c_fbdev_screen_is_taken(kms->crtc))
		mod_delayed_work(system_freezable_wq, &fbdev->restore_work,
				 msecs_to_jiffies(S3C_SUCCESSOR_MS));
	fbdev->wanted = false;
}

void s3c_fbdev_set_suspend(struct s3c_kms *kms, bool suspend)
{
	struct drm_fb_helper *helper = kms->drm.fb_helper;

	if (helper && s3c_fb_info(helper))
		drm_fb_helper_set_suspend_unlocked(helper, suspend);
}

/* The helper would also commit: the first page, unblanked, and with no palette. */
static int s3c_fbdev_find_mode(struct drm_fb_helper *helper)
{
	const struct fb_var_screeninfo *var = &s3c_fb_info(helper)->var;
	struct s3c_fbdev *fbdev = to_s3c_fbdev(helper);
	struct s3c_fbdev_view view;
	int ret;

	mutex_lock(&helper->lock);
	view = fbdev->view;
	ret = drm_client_modeset_probe(&helper->client, var->xres, var->yres);
	s3c_fbdev_show(fbdev, &view);
	mutex_unlock(&helper->lock);

	return ret;
}

static int s3c_fbdev_hotplug(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);
	int ret;

	if (helper->fb)
		return s3c_fb_info(helper) ? s3c_fbdev_find_mode(helper) : 0;

	if (client->dev->fb_helper)
		ret = drm_fb_helper_hotplug_event(helper);
	else
		ret = drm_fb_helper_init(client->dev, helper) ?:
		      drm_fb_helper_initial_config(helper);
	if (ret)
		dev_err(client->dev->dev, "no frame buffer device: %pe\n", ERR_PTR(ret));

	return ret;
}

static void s3c_fbdev_set_registered(struct s3c_fbdev *fbdev, bool registered)
{
	mutex_lock(&fbdev->kms->drm.master_mutex);
	mutex_lock(&fbdev->cmap_lock);
	fbdev->registered = registered;
	mutex_unlock(&fbdev->cmap_lock);
	mutex_unlock(&fbdev->kms->drm.master_mutex);
}

static void s3c_fbdev_unregister(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);
	struct fb_info *info = s3c_fb_info(helper);
	struct s3c_fbdev *fbdev = to_s3c_fbdev(helper);

	s3c_fbdev_set_registered(fbdev, false);
	cancel_delayed_work_sync(&fbdev->restore_work);
	cancel_work_sync(&fbdev->cmap_work);

	if (info && refcount_read(&info->count))
		drm_fb_helper_unregister_info(helper);
	else
		s3c_fbdev_release(fbdev);
}

static const struct drm_client_funcs s3c_fbdev_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = s3c_fbdev_unregister,
	.restore = S3C_CLIENT_RESTORE(s3c_fbdev_restore, s3c_fbdev_restore_or_force),
	.hotplug = s3c_fbdev_hotplug,
};

static const struct drm_fb_helper_funcs s3c_fbdev_helper_funcs = {
	S3C_HELPER_FB_PROBE(s3c_fbdev_probe)
};

int s3c_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(helper);
	struct s3c_fbdev_view view;
	int ret;

	if (!fbdev)
		return -ENOMEM;

	fbdev->helper = helper;
	ret = s3c_fb_helper_alloc_info(helper) ?: s3c_fbdev_init_info(fbdev, sizes);
	if (ret)
		return ret;

	/*
	 * Only drm_client_setup() knows which client the user chose, and it has made the
	 * kernel's own. That one would restore fb0 unblanked and with no palette, and has
	 * no hook to change it. So it becomes ours here, to be freed by s3c_fbdev_release().
	 */
	helper->client.funcs = &s3c_fbdev_client_funcs;
	helper->funcs = &s3c_fbdev_helper_funcs;
	s3c_fbdev_set_registered(fbdev, true);

	/* Without fbcon nobody else would switch the display on. */
	view = fbdev->view;
	s3c_fbdev_show(fbdev, &view);

	return 0;
}

/* For kernels whose drm_client_setup() offers no choice, or is missing. */
static int s3c_fbdev_register(struct s3c_fbdev *fbdev)
{
	struct drm_fb_helper *helper = kzalloc(sizeof(*helper), GFP_KERNEL);
	struct drm_device *drm = &fbdev->kms->drm;

	if (!helper || drm_client_init(drm, &helper->client, "fbdev", &s3c_fbdev_client_funcs)) {
		kfree(helper);
		return -ENOMEM;
	}

	fbdev->helper = helper;
	drm_fb_helper_prepare(drm, helper, fbdev->kms->hw.soc->default_bpp,
			      &s3c_fbdev_helper_funcs);
	drm_client_register(&helper->client);

	return 0;
}

/* Call it before drm_client_setup(). KMS works without fb0, so a failure is only logged. */
void s3c_fbdev_init(struct s3c_kms *kms)
{
	struct s3c_fbdev *fbdev = drmm_kzalloc(&kms->drm, sizeof(*fbdev), GFP_KERNEL);

	if (fbdev) {
		fbdev->kms = kms;
		INIT_DELAYED_WORK(&fbdev->restore_work, s3c_fbdev_restore_work);
		s3c_fbdev_init_cmap(fbdev);
		kms->fbdev = fbdev;
	}

	if (!fbdev || (!S3C_HAS_CLIENT_SETUP && s3c_fbdev_register(fbdev)))
		dev_err(kms->drm.dev, "no frame buffer device: %pe\n", ERR_PTR(-ENOMEM));
}

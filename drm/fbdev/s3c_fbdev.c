// SPDX-License-Identifier: GPL-2.0
/*
 * fb0 as a DRM client. The kernel's helper picks the mode and registers the device.
 * This file decides when fb0 gets the screen back.
 */

#include <linux/moduleparam.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

#include "s3c_fbdev.h"
#include "s3c_fbdev_ops.h"

/* fb0 waits this long for another master, so that it does not flash up between the two. */
#define S3C_SUCCESSOR_MS	250

static bool native_fb0;
module_param(native_fb0, bool, 0444);
MODULE_PARM_DESC(native_fb0, "Make fb0 behave like the SoC's old fbdev driver (default: no)");

/* With @force, which SysRq-V sets, fb0 is unblanked and takes the screen from a master. */
static int s3c_fbdev_restore_or_force(struct drm_client_dev *client, bool force)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(client->dev);
	struct s3c_fbdev_view view;
	int ret = 0;

	cancel_delayed_work(&fbdev->restore_work);

	mutex_lock(&fbdev->lock);
	view = fbdev->view;
	view.blanked &= !force;
	if (view.fb)
		ret = s3c_fbdev_show(fbdev, view, force ? S3C_SHOW_FORCE : 0);
	mutex_unlock(&fbdev->lock);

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

/* Only the primary plane counts, because a cursor can stay after its client has gone. */
static bool s3c_fbdev_screen_is_taken(struct drm_crtc *crtc)
{
	bool taken;

	drm_modeset_lock(&crtc->mutex, NULL);
	taken = crtc->state->enable && crtc->state->plane_mask & drm_plane_mask(crtc->primary);
	drm_modeset_unlock(&crtc->mutex);

	return taken;
}

void s3c_fbdev_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(drm);

	mutex_lock(&fbdev->lock);
	fbdev->has_master = true;
	mutex_unlock(&fbdev->lock);
}

/*
 * The core restores fb0 only when the card's last file closes. With another file open,
 * fb0 must also return when a master leaves no picture behind, or when the master has
 * switched to the text console before it drops master, as Xorg does.
 */
void s3c_fbdev_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(drm);

	mutex_lock(&fbdev->lock);
	if (fbdev->registered) {
		if (fbdev->console_wanted)
			mod_delayed_work(system_freezable_wq, &fbdev->restore_work, 0);
		else if (!s3c_fbdev_screen_is_taken(fbdev->kms->crtc.base))
			mod_delayed_work(system_freezable_wq, &fbdev->restore_work,
					 msecs_to_jiffies(S3C_SUCCESSOR_MS));
	}
	fbdev->has_master = false;
	fbdev->console_wanted = false;
	mutex_unlock(&fbdev->lock);
}

void s3c_fbdev_set_suspend(struct drm_device *drm, bool suspend)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(drm);

	mutex_lock(&fbdev->lock);
	fbdev->suspended = suspend;
	if (fbdev->missed)
		s3c_fbdev_show(fbdev, fbdev->view, 0);
	fbdev->missed = false;
	mutex_unlock(&fbdev->lock);

	if (fbdev->registered && s3c_fb_info(fbdev->helper) && !fbdev->failed)
		drm_fb_helper_set_suspend_unlocked(fbdev->helper, suspend);
}

static int __maybe_unused s3c_fbdev_suspend(S3C_CLIENT_SLEEP_ARGS)
{
	s3c_fbdev_set_suspend(client->dev, true);

	return 0;
}

static int __maybe_unused s3c_fbdev_resume(S3C_CLIENT_SLEEP_ARGS)
{
	s3c_fbdev_set_suspend(client->dev, false);

	return 0;
}

/* drm_fb_helper_hotplug_event() would also show the first page, unblanked and with no palette. */
static int s3c_fbdev_find_mode(struct s3c_fbdev *fbdev)
{
	const struct fb_var_screeninfo *var = &s3c_fb_info(fbdev->helper)->var;
	int ret;

	mutex_lock(&fbdev->lock);
	ret = drm_client_modeset_probe(&fbdev->helper->client, var->xres, var->yres);
	s3c_fbdev_show(fbdev, fbdev->view, 0);
	mutex_unlock(&fbdev->lock);

	return ret;
}

static int s3c_fbdev_hotplug(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);
	struct s3c_fbdev *fbdev = to_s3c_fbdev(client->dev);
	int ret;

	if (helper->fb)
		return s3c_fb_info(helper) ? s3c_fbdev_find_mode(fbdev) : 0;

	if (client->dev->fb_helper) {
		ret = drm_fb_helper_hotplug_event(helper);
	} else {
		ret = drm_fb_helper_init(client->dev, helper);
		if (!ret)
			ret = drm_fb_helper_initial_config(helper);
	}
	if (ret) {
		dev_err(client->dev->dev, "no frame buffer device: %pe\n", ERR_PTR(ret));
		fbdev->failed = true;
	}

	return ret;
}

static void s3c_fbdev_set_registered(struct s3c_fbdev *fbdev, bool registered)
{
	mutex_lock(&fbdev->lock);
	mutex_lock(&fbdev->request_lock);
	fbdev->registered = registered;
	mutex_unlock(&fbdev->request_lock);
	mutex_unlock(&fbdev->lock);
}

static void s3c_fbdev_unregister(struct drm_client_dev *client)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(client->dev);

	s3c_fbdev_set_registered(fbdev, false);
	cancel_delayed_work_sync(&fbdev->restore_work);
	cancel_work_sync(&fbdev->update_work);

	if (s3c_fb_info(fbdev->helper) && !fbdev->failed)
		drm_fb_helper_unregister_info(fbdev->helper);
	else
		s3c_fbdev_release(fbdev);
}

static const struct drm_client_funcs s3c_fbdev_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = s3c_fbdev_unregister,
	.restore = S3C_CLIENT_RESTORE(s3c_fbdev_restore, s3c_fbdev_restore_or_force),
	.hotplug = s3c_fbdev_hotplug,
	S3C_CLIENT_SLEEP(s3c_fbdev_suspend, s3c_fbdev_resume)
};

static const struct drm_fb_helper_funcs s3c_fbdev_helper_funcs = {
	S3C_HELPER_FB_PROBE(s3c_fbdev_probe)
};

int s3c_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(helper->dev);
	int ret;

	fbdev->helper = helper;
	fbdev->failed = false;
	helper->funcs = &s3c_fbdev_helper_funcs;

	ret = s3c_fb_helper_alloc_info(helper);
	if (ret)
		return ret;

	ret = s3c_fbdev_init_info(fbdev, sizes);
	if (ret)
		return ret;

	/*
	 * Only drm_client_setup() knows which client the user chose, and it creates the
	 * kernel's own. That client would restore fb0 unblanked and with no palette, and has
	 * no hook to change this. So the driver adopts it, and s3c_fbdev_release() frees it.
	 */
	helper->client.funcs = &s3c_fbdev_client_funcs;
	s3c_fbdev_set_registered(fbdev, true);

	/* Without fbcon, nothing else would switch the display on. */
	s3c_fbdev_restore(&helper->client);

	return 0;
}

/* Call this after drm_dev_register(). KMS works without fb0, so a failure is only logged. */
void s3c_fbdev_start_client(struct drm_device *drm)
{
	struct s3c_fbdev *fbdev = to_s3c_fbdev(drm);
	const struct s3c_soc *soc = &fbdev->kms->ctrl.soc;
	unsigned int bpp = fbdev->native ? soc->native_bpp : 0;
	struct drm_fb_helper *helper;

	if (S3C_HAS_CLIENT_SETUP) {
		drm_client_setup(drm, bpp ? drm_format_info(drm_mode_legacy_fb_format(bpp, bpp)) :
					    NULL);
		return;
	}

	helper = kzalloc(sizeof(*helper), GFP_KERNEL);
	if (!helper || drm_client_init(drm, &helper->client, "fbdev", &s3c_fbdev_client_funcs)) {
		dev_err(drm->dev, "no frame buffer device: %pe\n", ERR_PTR(-ENOMEM));
		kfree(helper);
		return;
	}

	fbdev->helper = helper;
	drm_fb_helper_prepare(drm, helper, bpp ?: soc->default_bpp, &s3c_fbdev_helper_funcs);
	drm_client_register(&helper->client);
}

/* Call this before drm_dev_register(), so that fb0 learns of every master. */
int s3c_fbdev_init(struct s3c_kms *kms)
{
	struct s3c_fbdev *fbdev = drmm_kzalloc(&kms->drm, sizeof(*fbdev), GFP_KERNEL);

	if (!fbdev)
		return -ENOMEM;

	kms->fbdev = fbdev;
	fbdev->kms = kms;
	fbdev->native = native_fb0;
	mutex_init(&fbdev->lock);
	mutex_init(&fbdev->request_lock);
	INIT_DELAYED_WORK(&fbdev->restore_work, s3c_fbdev_restore_work);
	INIT_WORK(&fbdev->update_work, s3c_fbdev_update_work);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/* DRM driver for Samsung's LCD controllers: the platform device's life. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_module.h>
#include <drm/drm_probe_helper.h>

#include "fbdev/s3c_fbdev.h"
#include "kms/s3c_gem.h"
#include "kms/s3c_tree.h"
#include "kms/s3c_wiring.h"
#include "s3c_debugfs.h"
#include "s3c_drv.h"

#include "s3c_compat.h"

/* As s3c_gem_export() does for a dma-buf, keep the file's mappings through an unplug. */
static int s3c_open(struct inode *inode, struct file *file)
{
	int ret = drm_open(inode, file);

	if (!ret)
		file->f_mapping = inode->i_mapping;

	return ret;
}

static long s3c_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct drm_file *drm_file = file->private_data;
	struct s3c_device *s3c = to_s3c(drm_file->minor->dev);
	long ret;

	down_read(&s3c->ioctl_lock);
	ret = drm_ioctl(file, cmd, arg);
	up_read(&s3c->ioctl_lock);

	return ret;
}

static const struct file_operations s3c_fops = {
	.owner = THIS_MODULE,
	.open = s3c_open,
	.release = drm_release,
	.unlocked_ioctl = s3c_ioctl,
	.compat_ioctl = drm_compat_ioctl,
	.poll = drm_poll,
	.read = drm_read,
	.llseek = noop_llseek,
	.mmap = drm_gem_mmap,
	S3C_FOPS_FLAGS
};

static void s3c_master_drop(struct drm_device *drm, struct drm_file *file)
{
	s3c_fbdev_master_drop(to_s3c_kms(drm));
}

static const struct drm_driver s3c_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "s3c-drm",
	.desc = "Samsung LCD controller",
	.major = 1,
	.fops = &s3c_fops,
	.gem_create_object = s3c_gem_alloc_object,
	.dumb_create = s3c_kms_dumb_create,
	.gem_prime_import_sg_table = s3c_gem_import,
	.master_drop = s3c_master_drop,
	.debugfs_init = s3c_debugfs_init,
	S3C_DRIVER_COMPAT_OPS(s3c_fbdev_probe)
};

/* Takes the controller over from a boot loader, and from any driver that used its picture. */
static int s3c_take_over(struct s3c_device *s3c)
{
	int ret;

	/* Power first: a simple framebuffer drops its hold on the clocks as it goes. */
	ret = s3c_power_get(&s3c->power);
	if (ret)
		return ret;

	s3c_scanout_stop(&s3c->scanout);
	ret = aperture_remove_all_conflicting_devices(s3c_drm_driver.name);
	s3c_power_put(&s3c->power);

	return ret ?: s3c_clock_select_parent(&s3c->clocks) ?:
	       s3c_scanout_connect(&s3c->scanout, s3c->kms.crtc);
}

static int s3c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct s3c_soc *soc = device_get_match_data(dev);
	struct s3c_controller hw;
	struct s3c_device *s3c;
	struct drm_device *drm;
	int ret;

	/* driver_override binds without a match. */
	if (!soc)
		return dev_err_probe(dev, -ENODEV, "compatible: not a supported controller\n");

	ret = s3c_tree_check_output(dev);
	if (ret)
		return ret;

	s3c = devm_drm_dev_alloc(dev, &s3c_drm_driver, struct s3c_device, kms.drm);
	if (IS_ERR(s3c))
		return PTR_ERR(s3c);

	ret = s3c_wiring_read(dev, soc, &s3c->link);
	if (ret)
		return ret;

	s3c->soc = *soc;
	s3c_soc_adapt(&s3c->soc, &s3c->link);
	soc = &s3c->soc;

	drm = &s3c->kms.drm;
	hw = (struct s3c_controller) { soc, &s3c->link, &s3c->clocks, &s3c->power, &s3c->scanout };
	platform_set_drvdata(pdev, drm);
	init_rwsem(&s3c->ioctl_lock);

	/* The take-over is last, so that a probe that defers leaves the boot loader's picture. */
	ret = s3c_scanout_init(&s3c->scanout, pdev, soc, &s3c->link) ?:
	      s3c_clock_init(&s3c->clocks, dev, soc, &s3c->scanout) ?:
	      s3c_power_init(&s3c->power, dev, soc, &s3c->clocks) ?:
	      s3c_kms_init(&s3c->kms, &hw) ?:
	      s3c_take_over(s3c);
	if (ret)
		return ret;

	/* Not before, as the take-over may give sclk another rate. */
	s3c_output_probe(&s3c->kms);

	ret = drm_dev_register(drm, 0);
	if (ret) {
		/*
		 * The core can leave this set, and then warns of each object that it
		 * frees. drm_dev_unregister() would undo the other steps a second time.
		 */
		drm->registered = false;
		return ret;
	}

	s3c_fbdev_init(&s3c->kms);
	drm_client_setup(drm, NULL);

	/* Only a bridge can be plugged; a panel's connector asks for nothing. */
	drm_kms_helper_poll_init(drm);

	return 0;
}

static void s3c_remove(struct platform_device *pdev)
{
	struct drm_device *drm = platform_get_drvdata(pdev);
	struct s3c_device *s3c = to_s3c(drm);

	drm_kms_helper_poll_fini(drm);
	drm_dev_unplug(drm);

	/* New ioctls now fail. Those under way may still use the clocks, panel or bridges. */
	down_write(&s3c->ioctl_lock);
	up_write(&s3c->ioctl_lock);

	drm_atomic_helper_shutdown(drm);
}

static void s3c_shutdown(struct platform_device *pdev)
{
	drm_atomic_helper_shutdown(platform_get_drvdata(pdev));
}

static int s3c_suspend(struct device *dev)
{
	struct s3c_device *s3c = to_s3c(dev_get_drvdata(dev));
	int ret;

	s3c_fbdev_set_suspend(&s3c->kms, true);
	ret = s3c_kms_suspend(&s3c->kms);
	if (ret)
		s3c_fbdev_set_suspend(&s3c->kms, false);

	return ret;
}

static int s3c_resume(struct device *dev)
{
	struct s3c_device *s3c = to_s3c(dev_get_drvdata(dev));
	int ret;

	ret = s3c_kms_resume(&s3c->kms);
	s3c_fbdev_set_suspend(&s3c->kms, false);

	return ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(s3c_pm_ops, s3c_suspend, s3c_resume);

static const struct of_device_id s3c_of_match[] = {
	{ .compatible = "samsung,s3c2410-lcd", .data = &s3c_soc_s3c2410 },
	{ .compatible = "samsung,s3c2440-lcd", .data = &s3c_soc_s3c2440 },
	{ .compatible = "samsung,s3c6400-fimd", .data = &s3c_soc_s3c6410 },
	{ .compatible = "samsung,s5pv210-fimd", .data = &s3c_soc_s5pv210 },
	{ .compatible = "samsung,exynos4210-fimd", .data = &s3c_soc_exynos4 },
	{ }
};
MODULE_DEVICE_TABLE(of, s3c_of_match);

static struct platform_driver s3c_platform_driver = {
	.probe = s3c_probe,
	S3C_PLATFORM_REMOVE(s3c_remove),
	.shutdown = s3c_shutdown,
	.driver = {
		.name = "s3c-drm",
		.of_match_table = s3c_of_match,
		.pm = pm_sleep_ptr(&s3c_pm_ops),
	},
};

drm_module_platform_driver(s3c_platform_driver);

MODULE_DESCRIPTION("DRM driver for Samsung FIMD and S3C24xx LCD controllers");
MODULE_LICENSE("GPL");

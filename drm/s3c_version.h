/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel version tests. Only the compatibility headers use S3C_BEFORE(). */
#ifndef S3C_VERSION_H
#define S3C_VERSION_H

#include <linux/version.h>

#define S3C_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < (major) * 100 + (minor))

/* drm_client_setup() starts the client that the user chose with drm_client_lib.active. */
#define S3C_HAS_CLIENT_SETUP	(!S3C_BEFORE(6, 14) && IS_ENABLED(CONFIG_DRM_CLIENT_SETUP))

#if S3C_HAS_CLIENT_SETUP
#include <drm/clients/drm_client_setup.h>
#else
#define drm_client_setup(drm, format)	((void)(drm), (void)(format))
#endif

#if S3C_BEFORE(6, 1)
#error "s3c-drm needs Linux 6.1 or later"
#endif

#endif

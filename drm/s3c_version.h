/* SPDX-License-Identifier: GPL-2.0 */
/* For the compatibility headers, which alone know of kernel versions. */
#ifndef S3C_VERSION_H
#define S3C_VERSION_H

#include <linux/version.h>

#define S3C_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < (major) * 100 + (minor))

#if S3C_BEFORE(6, 1)
#error "s3c-drm needs Linux 6.1 or later"
#endif

#endif

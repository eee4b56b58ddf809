/* SPDX-License-Identifier: GPL-2.0 */
/* Media bus formats that older kernels lack. The panel driver uses this header too. */
#ifndef S3C_BUS_COMPAT_H
#define S3C_BUS_COMPAT_H

#include <linux/media-bus-format.h>

#ifndef MEDIA_BUS_FMT_RGB666_2X9_BE
#define MEDIA_BUS_FMT_RGB666_2X9_BE	0x1025
#endif

#endif

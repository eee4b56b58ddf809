// SPDX-License-Identifier: GPL-2.0
/* The pixel formats, with the register code of each. */

#include <drm/drm_fourcc.h>

#include "fimd/s3c_fimd_regs.h"
#include "lcdc/s3c_lcdc_regs.h"
#include "s3c_format.h"

const struct s3c_format s3c_formats[S3C_NUM_FORMATS] = {
	[S3C_XRGB8888] = { DRM_FORMAT_XRGB8888, 32, 0, false, BPPMODE_888 },
	[S3C_ARGB8888] = { DRM_FORMAT_ARGB8888, 32, 8, false, BPPMODE_A888 },
	[S3C_RGB565]   = { DRM_FORMAT_RGB565,   16, 0, false, BPPMODE_565 },
	[S3C_XRGB1555] = { DRM_FORMAT_XRGB1555, 16, 0, false, BPPMODE_555 },
	[S3C_ARGB1555] = { DRM_FORMAT_ARGB1555, 16, 1, false, BPPMODE_A555 },
	[S3C_XRGB4444] = { DRM_FORMAT_XRGB4444, 16, 0, false, BPPMODE_A444 },
	[S3C_ARGB4444] = { DRM_FORMAT_ARGB4444, 16, 4, false, BPPMODE_A444 },
	[S3C_XBGR8888] = { DRM_FORMAT_XBGR8888, 32, 0, true,  BPPMODE_888 },
	[S3C_ABGR8888] = { DRM_FORMAT_ABGR8888, 32, 8, true,  BPPMODE_A888 },
	[S3C_BGR565]   = { DRM_FORMAT_BGR565,   16, 0, true,  BPPMODE_565 },
	[S3C_XBGR1555] = { DRM_FORMAT_XBGR1555, 16, 0, true,  BPPMODE_555 },
	[S3C_ABGR1555] = { DRM_FORMAT_ABGR1555, 16, 1, true,  BPPMODE_A555 },
	[S3C_XBGR4444] = { DRM_FORMAT_XBGR4444, 16, 0, true,  BPPMODE_A444 },
	[S3C_ABGR4444] = { DRM_FORMAT_ABGR4444, 16, 4, true,  BPPMODE_A444 },
	[S3C_C8]       = { DRM_FORMAT_C8,        8, 0, false, BPPMODE_8 },
	[S3C_C4]       = { DRM_FORMAT_C4,        4, 0, false, BPPMODE_4 },
	[S3C_C2]       = { DRM_FORMAT_C2,        2, 0, false, BPPMODE_2 },
	[S3C_C1]       = { DRM_FORMAT_C1,        1, 0, false, BPPMODE_1 },
	/* For SoCs with no plain 555 mode: blending by plane alpha ignores the alpha bit. */
	[S3C_XRGB1555_VIA_ALPHA] = { DRM_FORMAT_XRGB1555, 16, 0, false, BPPMODE_A555 },
	/* The packed 12-bit mode has no DRM format. */
	[S3C_STN_RGB565]   = { DRM_FORMAT_RGB565,   16, .mode = STN_565, .stn = true },
	[S3C_STN_XRGB4444] = { DRM_FORMAT_XRGB4444, 16, .mode = STN_444, .stn = true },
	[S3C_STN_RGB332]   = { DRM_FORMAT_RGB332,    8, .mode = STN_332, .stn = true },
	[S3C_STN_D4]       = { DRM_FORMAT_D4,        4, .mode = STN_16_GREYS, .stn = true },
	[S3C_STN_D2]       = { DRM_FORMAT_D2,        2, .mode = STN_4_GREYS, .stn = true },
	[S3C_STN_D1]       = { DRM_FORMAT_D1,        1, .mode = STN_MONO, .stn = true },
	[S3C_STN_R4]       = { DRM_FORMAT_R4,        4, .mode = STN_16_GREYS, .stn = true },
	[S3C_STN_R2]       = { DRM_FORMAT_R2,        2, .mode = STN_4_GREYS, .stn = true },
	[S3C_STN_R1]       = { DRM_FORMAT_R1,        1, .mode = STN_MONO, .stn = true },
};

/* Looks for @fourcc among the formats in @mask. Returns NULL if it is not one of them. */
const struct s3c_format *s3c_find_format(u32 mask, u32 fourcc)
{
	unsigned int i;

	for (i = 0; i < S3C_NUM_FORMATS; i++)
		if (mask & BIT(i) && s3c_formats[i].fourcc == fourcc)
			return &s3c_formats[i];

	return NULL;
}

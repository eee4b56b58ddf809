/* SPDX-License-Identifier: GPL-2.0 */
/* The pixel formats. */
#ifndef S3C_FORMAT_H
#define S3C_FORMAT_H

#include <linux/types.h>

/* Planes advertise their formats in this order. */
enum s3c_format_id {
	S3C_XRGB8888,
	S3C_ARGB8888,
	S3C_RGB565,
	S3C_XRGB1555,
	S3C_XRGB1555_VIA_ALPHA,
	S3C_ARGB1555,
	S3C_XRGB4444,
	S3C_ARGB4444,
	S3C_XBGR8888,
	S3C_ABGR8888,
	S3C_BGR565,
	S3C_XBGR1555,
	S3C_ABGR1555,
	S3C_XBGR4444,
	S3C_ABGR4444,
	S3C_C8,
	S3C_C4,
	S3C_C2,
	S3C_C1,
	S3C_STN_RGB565,
	S3C_STN_XRGB4444,
	S3C_STN_RGB332,
	S3C_STN_D4,
	S3C_STN_D2,
	S3C_STN_D1,
	S3C_STN_R4,
	S3C_STN_R2,
	S3C_STN_R1,
	S3C_NUM_FORMATS
};

struct s3c_format {
	u32 fourcc;
	u8 bpp;
	u8 alpha_bits;
	bool bgr;
	u8 mode;	/* the BPPMODE field of the FIMD or, if @stn, of the LCDC */
	bool stn;
};

extern const struct s3c_format s3c_formats[S3C_NUM_FORMATS];

const struct s3c_format *s3c_find_format(u32 mask, u32 fourcc);

#endif

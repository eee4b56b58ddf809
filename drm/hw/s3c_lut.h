/* SPDX-License-Identifier: GPL-2.0 */
/* The one colour table, which is a palette or a gamma curve. */
#ifndef S3C_LUT_H
#define S3C_LUT_H

#include <linux/types.h>

struct drm_color_lut;

#define S3C_LUT_SIZE		256

/* What a table would do to true colour. */
enum s3c_lut_kind {
	S3C_LUT_IDENTITY,
	S3C_LUT_CURVE,		/* one for all channels; green holds it */
	S3C_LUT_COLORS,		/* no single curve comes near */
};

struct s3c_lut {
	u32 entries[S3C_LUT_SIZE];	/* XRGB8888 */
	enum s3c_lut_kind kind;
};

void s3c_lut_set(struct s3c_lut *lut, const struct drm_color_lut *colors);

static inline int s3c_lut_green(const struct s3c_lut *lut, unsigned int i)
{
	return lut->entries[i] >> 8 & 0xff;
}

static inline u32 s3c_rgb565(u32 xrgb)
{
	return (xrgb >> 8 & 0xf800) | (xrgb >> 5 & 0x07e0) | (xrgb >> 3 & 0x001f);
}

#endif

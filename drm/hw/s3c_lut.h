/* SPDX-License-Identifier: GPL-2.0 */
/* The CRTC's colour table, which serves as a palette or as a gamma curve. */
#ifndef S3C_LUT_H
#define S3C_LUT_H

#include <linux/types.h>

struct drm_color_lut;

#define S3C_LUT_SIZE		256

/* The effect that a table would have on true-colour pixels. */
enum s3c_lut_kind {
	S3C_LUT_IDENTITY,
	S3C_LUT_CURVE,		/* one curve fits all channels; the green entries hold it */
	S3C_LUT_COLORS,		/* the channels differ too much for one curve */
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

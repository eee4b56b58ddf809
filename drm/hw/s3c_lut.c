// SPDX-License-Identifier: GPL-2.0
/* The colour table, and whether the FIMD's single gamma curve can represent it. */

#include <linux/kernel.h>

#include <drm/drm_mode.h>

#include "s3c_lut.h"

/*
 * At depth 16, Xorg samples one curve every 8 entries for red and blue, and every 4
 * for green. To accept such a table, channels may differ by a step and by rounding.
 */
#define S3C_LUT_STEP		8
#define S3C_LUT_ROUNDING	4

static bool s3c_lut_is_grey(const struct s3c_lut *lut)
{
	unsigned int i;

	for (i = 0; i < S3C_LUT_SIZE; i++)
		if (lut->entries[i] != s3c_lut_green(lut, i) * 0x10101)
			return false;

	return true;
}

/* Whether green is monotonic, and red and blue stay within one step of green. */
static bool s3c_lut_is_nearly_grey(const struct s3c_lut *lut)
{
	int slope = s3c_lut_green(lut, S3C_LUT_SIZE - 1) < s3c_lut_green(lut, 0) ? -1 : 1;
	int i;

	for (i = 0; i < S3C_LUT_SIZE; i++) {
		int before = s3c_lut_green(lut, max(i - S3C_LUT_STEP, 0));
		int after = s3c_lut_green(lut, min(i + S3C_LUT_STEP, S3C_LUT_SIZE - 1));
		int red = lut->entries[i] >> 16, blue = lut->entries[i] & 0xff;

		if (i && slope * (s3c_lut_green(lut, i) - s3c_lut_green(lut, i - 1)) < 0)
			return false;
		if (min(red, blue) < min(before, after) - S3C_LUT_ROUNDING ||
		    max(red, blue) > max(before, after) + S3C_LUT_ROUNDING)
			return false;
	}

	return true;
}

static enum s3c_lut_kind s3c_lut_classify(const struct s3c_lut *lut)
{
	bool grey = s3c_lut_is_grey(lut);
	int i;

	if (!grey && !s3c_lut_is_nearly_grey(lut))
		return S3C_LUT_COLORS;

	for (i = 0; i < S3C_LUT_SIZE; i++)
		if (abs(s3c_lut_green(lut, i) - i) > (grey ? 0 : S3C_LUT_ROUNDING))
			return S3C_LUT_CURVE;

	return S3C_LUT_IDENTITY;
}

/* If @colors is NULL, sets the identity table. */
void s3c_lut_set(struct s3c_lut *lut, const struct drm_color_lut *colors)
{
	unsigned int i;

	for (i = 0; i < S3C_LUT_SIZE; i++)
		lut->entries[i] = !colors ? i * 0x10101 :
				  (colors[i].red >> 8) << 16 | (colors[i].green >> 8) << 8 |
				  colors[i].blue >> 8;

	lut->kind = s3c_lut_classify(lut);
}

// SPDX-License-Identifier: GPL-2.0
/* The colour table as a gamma curve. */

#include <drm/drm_mode.h>

#include "../hw/fimd/s3c_fimd_encode.h"
#include "s3c_test.h"

static u16 straight(u16 level)
{
	return level;
}

static u16 inverse(u16 level)
{
	return ~level;
}

/* Gamma 2, which is steepest at black. */
static u16 bright(u16 level)
{
	return int_sqrt(level * 0xffffUL);
}

/* As an X server fills the table at a depth of so many bits for red and blue, and for green. */
static struct s3c_lut *make_lut(struct kunit *test, u16 (*curve)(u16 level), unsigned int bits,
				unsigned int green_bits, unsigned int blue_percent)
{
	struct drm_color_lut *colors;
	struct s3c_lut *lut;
	unsigned int i;

	colors = kunit_kcalloc(test, S3C_LUT_SIZE, sizeof(*colors), GFP_KERNEL);
	lut = kunit_kzalloc(test, sizeof(*lut), GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, colors && lut);

	for (i = 0; i < S3C_LUT_SIZE; i++) {
		colors[i].red = curve((i >> (8 - bits)) * 0xffff / (BIT(bits) - 1));
		colors[i].green = curve((i >> (8 - green_bits)) * 0xffff / (BIT(green_bits) - 1));
		colors[i].blue = colors[i].red * blue_percent / 100;
	}
	s3c_lut_set(lut, colors);

	return lut;
}

static void a_table_is_a_curve_if_it_is_grey_or_nearly(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, make_lut(test, straight, 8, 8, 100)->kind, S3C_LUT_IDENTITY);
	KUNIT_EXPECT_EQ(test, make_lut(test, straight, 5, 6, 100)->kind, S3C_LUT_IDENTITY);
	KUNIT_EXPECT_EQ(test, make_lut(test, straight, 6, 6, 100)->kind, S3C_LUT_CURVE);
	KUNIT_EXPECT_EQ(test, make_lut(test, bright, 8, 8, 100)->kind, S3C_LUT_CURVE);
	KUNIT_EXPECT_EQ(test, make_lut(test, bright, 5, 6, 100)->kind, S3C_LUT_CURVE);
	KUNIT_EXPECT_EQ(test, make_lut(test, inverse, 5, 6, 100)->kind, S3C_LUT_CURVE);
	KUNIT_EXPECT_EQ(test, make_lut(test, bright, 8, 8, 99)->kind, S3C_LUT_CURVE);
	KUNIT_EXPECT_EQ(test, make_lut(test, straight, 8, 8, 90)->kind, S3C_LUT_COLORS);
	KUNIT_EXPECT_EQ(test, make_lut(test, straight, 2, 3, 100)->kind, S3C_LUT_COLORS);
}

static void the_gamma_unit_gets_every_fourth_level(struct kunit *test)
{
	struct s3c_lut *lut = make_lut(test, straight, 8, 8, 100);
	unsigned int i;

	for (i = 0; i < 32; i++)
		KUNIT_EXPECT_EQ(test, s3c_fimd_encode_gamma(lut, i),
				(8 * i + 4) << 18 | 8 * i << 2);
	KUNIT_EXPECT_EQ(test, s3c_fimd_encode_gamma(lut, 32), 256 << 2);

	lut = make_lut(test, inverse, 8, 8, 100);
	KUNIT_EXPECT_EQ(test, s3c_fimd_encode_gamma(lut, 0), 251 << 18 | 255 << 2);
	KUNIT_EXPECT_EQ(test, s3c_fimd_encode_gamma(lut, 32), 0);
}

static struct kunit_case s3c_lut_cases[] = {
	KUNIT_CASE(a_table_is_a_curve_if_it_is_grey_or_nearly),
	KUNIT_CASE(the_gamma_unit_gets_every_fourth_level),
	{ }
};

static struct kunit_suite s3c_lut_suite = {
	.name = "s3c-drm-lut",
	.test_cases = s3c_lut_cases,
};

kunit_test_suite(s3c_lut_suite);

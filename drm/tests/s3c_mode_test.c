// SPDX-License-Identifier: GPL-2.0
/* Timings and polarities. */

#include "s3c_test.h"

S3C_TEST_SOC_PARAMS(soc);

/* Each length, its FIMD field and its LCDC field. The field's width is the limit. */
static const struct length {
	const char *name;
	size_t member;
	struct field {
		u32 reg, high, low;
	} field[2];
} lengths[] = {
	{ "hactive", offsetof(struct videomode, hactive), { { 0x18, 10, 0 }, { 8, 18, 8 } } },
	{ "hfront-porch", offsetof(struct videomode, hfront_porch),
	  { { 0x14, 15, 8 }, { 8, 7, 0 } } },
	{ "hsync-len", offsetof(struct videomode, hsync_len), { { 0x14, 7, 0 }, { 12, 7, 0 } } },
	{ "hback-porch", offsetof(struct videomode, hback_porch),
	  { { 0x14, 23, 16 }, { 8, 25, 19 } } },
	{ "vactive", offsetof(struct videomode, vactive), { { 0x18, 21, 11 }, { 4, 23, 14 } } },
	{ "vfront-porch", offsetof(struct videomode, vfront_porch),
	  { { 0x10, 15, 8 }, { 4, 13, 6 } } },
	{ "vsync-len", offsetof(struct videomode, vsync_len), { { 0x10, 7, 0 }, { 4, 5, 0 } } },
	{ "vback-porch", offsetof(struct videomode, vback_porch),
	  { { 0x10, 23, 16 }, { 4, 31, 24 } } },
};

/* Each polarity, its bit in VIDCON1 and its bit in LCDCON5. */
static const struct polarity {
	enum display_flags flag;
	unsigned int bit[2];
} polarities[] = {
	{ DISPLAY_FLAGS_PIXDATA_NEGEDGE, { 7, 10 } },
	{ DISPLAY_FLAGS_HSYNC_LOW, { 6, 9 } },
	{ DISPLAY_FLAGS_VSYNC_LOW, { 5, 8 } },
	{ DISPLAY_FLAGS_DE_LOW, { 4, 6 } },
};

static u32 *length_in(struct videomode *vm, const struct length *length)
{
	return (void *)vm + length->member;
}

static u32 length_limit(struct s3c_test *t, const struct length *length)
{
	const struct field *field = &length->field[t->row->lcdc];

	return BIT(field->high - field->low + 1);
}

static void random_signal(struct s3c_test *t, struct s3c_signal *signal)
{
	unsigned int i;

	*signal = (struct s3c_signal) { .bus = &t->bus, .bus_width = 24 };
	for (i = 0; i < ARRAY_SIZE(lengths); i++)
		*length_in(&signal->vm, &lengths[i]) =
			s3c_test_random(t, 1, length_limit(t, &lengths[i]));
	for (i = 0; i < ARRAY_SIZE(polarities); i++)
		signal->vm.flags |= s3c_test_random(t, 0, 1) ? polarities[i].flag : 0;
}

static void show(struct s3c_test *t, const struct s3c_signal *signal)
{
	t->hw.soc->backend->encode_mode(t->hw.soc, signal, &t->hw.mode);
	s3c_test_start(t);
}

static void every_mode_that_fits_decodes_to_itself(struct kunit *test)
{
	struct s3c_test *t = s3c_test_create(test);
	bool lcdc = t->row->lcdc;
	struct s3c_signal signal;
	struct s3c_length length;
	unsigned int round, i;

	for (round = 0; round < S3C_TEST_ROUNDS; round++) {
		random_signal(t, &signal);
		KUNIT_ASSERT_TRUE(test, s3c_check_timing(&t->soc, &t->bus, &signal.vm, &length));
		show(t, &signal);

		for (i = 0; i < ARRAY_SIZE(lengths); i++) {
			const struct field *f = &lengths[i].field[lcdc];

			KUNIT_ASSERT_EQ_MSG(test, s3c_test_field(t, f->reg, f->high, f->low) + 1,
					    *length_in(&signal.vm, &lengths[i]), "%s",
					    lengths[i].name);
		}
		for (i = 0; i < ARRAY_SIZE(polarities); i++)
			KUNIT_ASSERT_EQ(test, !!(signal.vm.flags & polarities[i].flag),
					s3c_test_bit(t, lcdc ? 0x10 : 4, polarities[i].bit[lcdc]));
	}
}

static void a_length_that_does_not_fit_is_refused_by_name(struct kunit *test)
{
	struct s3c_test *t = s3c_test_create(test);
	struct s3c_signal signal;
	struct s3c_length length;
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(lengths); i++) {
		const u32 bad[] = { 0, length_limit(t, &lengths[i]) + 1, U32_MAX };

		for (j = 0; j < ARRAY_SIZE(bad); j++) {
			random_signal(t, &signal);
			*length_in(&signal.vm, &lengths[i]) = bad[j];
			KUNIT_ASSERT_FALSE(test, s3c_check_timing(&t->soc, &t->bus, &signal.vm,
								  &length));
			KUNIT_EXPECT_STREQ(test, length.name, lengths[i].name);
			KUNIT_EXPECT_EQ(test, length.value, bad[j]);
			KUNIT_EXPECT_EQ(test, length.range.max, length_limit(t, &lengths[i]));
		}
	}
}

static void dithering_follows_the_bus(struct kunit *test)
{
	static const u32 cases[][2] = { { 24, 0 }, { 18, 0x2b }, { 16, 0x4d } };
	struct s3c_test *t = s3c_test_create(test);
	struct s3c_signal signal;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		random_signal(t, &signal);
		signal.bus_width = cases[i][0];
		show(t, &signal);
		KUNIT_EXPECT_EQ(test, t->regs[0x170 / 4], t->row->lcdc ? 0 : cases[i][1]);
	}
}

static struct kunit_case s3c_mode_cases[] = {
	KUNIT_CASE_PARAM(every_mode_that_fits_decodes_to_itself, soc_gen_params),
	KUNIT_CASE_PARAM(a_length_that_does_not_fit_is_refused_by_name, soc_gen_params),
	KUNIT_CASE_PARAM(dithering_follows_the_bus, soc_gen_params),
	{ }
};

static struct kunit_suite s3c_mode_suite = {
	.name = "s3c-drm-mode",
	.test_cases = s3c_mode_cases,
};

kunit_test_suite(s3c_mode_suite);

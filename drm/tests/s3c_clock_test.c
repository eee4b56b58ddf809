// SPDX-License-Identifier: GPL-2.0
/* The pixel clock's divider. */

#include "s3c_test.h"

S3C_TEST_SOC_PARAMS(soc);

static u32 decode_divider(struct s3c_test *t)
{
	if (t->row->lcdc)
		return 2 * (s3c_test_field(t, 0, 17, 8) + 1);

	return s3c_test_bit(t, 0, 4) ? s3c_test_field(t, 0, 13, 6) + 1 : 1;
}

static void every_divider_decodes_to_itself(struct kunit *test)
{
	struct s3c_test *t = s3c_test_create(test);
	const struct s3c_soc *soc = t->hw.soc;
	u32 divider;

	for (divider = soc->divider_step; divider <= soc->max_divider;
	     divider += soc->divider_step) {
		t->hw.divider = divider;
		soc->backend->set_clock(&t->hw);
		KUNIT_ASSERT_EQ(test, decode_divider(t), divider);
	}
}

/* Against a search of every divider. */
static void the_nearest_allowed_rate_is_chosen(struct kunit *test)
{
	struct s3c_test *t = s3c_test_create(test);
	const struct s3c_soc *soc = t->hw.soc;
	unsigned int round, possible = 0;

	for (round = 0; round < S3C_TEST_ROUNDS; round++) {
		u32 source = s3c_test_random(t, 1500000, 800000000);
		struct timing_entry want = { .typ = s3c_test_random(t, 2000000, 80000000) };
		u32 divider, chosen, best = U32_MAX;

		want.min = want.typ - s3c_test_random(t, 0, want.typ / 4);
		want.max = want.typ + s3c_test_random(t, 0, want.typ / 4);

		for (divider = soc->divider_step; divider <= soc->max_divider;
		     divider += soc->divider_step)
			if (source / divider >= want.min && source / divider <= want.max)
				best = min_t(u32, best, abs((s32)(source / divider - want.typ)));

		divider = s3c_best_divider(soc, source, &want);
		chosen = source / divider;
		KUNIT_ASSERT_TRUE(test, divider && divider <= soc->max_divider);
		KUNIT_ASSERT_EQ(test, divider % soc->divider_step, 0);
		KUNIT_ASSERT_TRUE_MSG(test, chosen <= want.max || divider == soc->max_divider,
				      "%u / %u overdrives %u", source, divider, want.max);
		if (best == U32_MAX)
			continue;

		possible++;
		KUNIT_ASSERT_GE(test, chosen, want.min);
		KUNIT_ASSERT_EQ(test, abs((s32)(chosen - want.typ)), best);
	}

	KUNIT_EXPECT_GT(test, possible, S3C_TEST_ROUNDS / 4);
}

static struct kunit_case s3c_clock_cases[] = {
	KUNIT_CASE_PARAM(every_divider_decodes_to_itself, soc_gen_params),
	KUNIT_CASE_PARAM(the_nearest_allowed_rate_is_chosen, soc_gen_params),
	{ }
};

static struct kunit_suite s3c_clock_suite = {
	.name = "s3c-drm-clock",
	.test_cases = s3c_clock_cases,
};

kunit_test_suite(s3c_clock_suite);

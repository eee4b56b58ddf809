// SPDX-License-Identifier: GPL-2.0
/* What the KUnit suites share: a register file in memory, and seeded random numbers. */

#include <linux/module.h>

#include "s3c_test.h"

static uint seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed of the property tests");

const struct s3c_test_soc s3c_test_socs[] = {
	{ "s3c2410", &s3c_soc_s3c2410, .lcdc = true },
	{ "s3c6410", &s3c_soc_s3c6410 },
	{ "s5pv210", &s3c_soc_s5pv210, .wide_bus = true, .alpha_reg = 0x200 },
	{ "exynos4", &s3c_soc_exynos4, .wide_bus = true, .alpha_reg = 0x21c },
};

void s3c_write(struct s3c_hw *hw, unsigned int reg, u32 value)
{
	container_of(hw, struct s3c_test, hw)->regs[reg / 4] = value;
}

/* The back ends link to it; no suite dumps. */
void s3c_dump_reg(struct s3c_hw *hw, struct seq_file *m, unsigned int reg)
{
}

/* For the SoC that is the test's parameter. */
struct s3c_test *s3c_test_create(struct kunit *test)
{
	struct s3c_test *t = kunit_kzalloc(test, sizeof(*t), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, t);
	t->row = test->param_value;
	t->hw.soc = t->row->soc;
	t->hw.divider = t->hw.soc->divider_step;
	prandom_seed_state(&t->random, seed);

	return t;
}

/* One time in four it is an end of the range, where the faults are. */
u32 s3c_test_random(struct s3c_test *t, u32 first, u32 last)
{
	switch (prandom_u32_state(&t->random) % 8) {
	case 0:
		return first;
	case 1:
		return last;
	default:
		return first + prandom_u32_state(&t->random) % (last - first + 1);
	}
}

void s3c_test_start(struct s3c_test *t)
{
	memset(t->regs, 0, sizeof(t->regs));
	t->hw.soc->backend->start(&t->hw, t->next);
}

MODULE_DESCRIPTION("KUnit tests for s3c-drm");
MODULE_LICENSE("GPL");

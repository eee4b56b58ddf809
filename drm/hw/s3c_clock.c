// SPDX-License-Identifier: GPL-2.0
/* The pixel clock: choosing a source and a divider, and tracking the source's rate. */

#include <linux/device.h>
#include <linux/property.h>

#include "s3c_clock.h"
#include "s3c_limits.h"
#include "s3c_scanout.h"

/* How far VCLK may be from the requested rate, if the panel gives no range. */
#define S3C_CLOCK_TOLERANCE_PERCENT	10

/* On every SoC, clk_set_rate() on sclk changes one four-bit divider. */
#define S3C_SCLK_RATES			16

/* Puts this source into @plan if it is strictly better than the plan's present one. */
static void s3c_clock_consider(const struct s3c_soc *soc, struct s3c_clock_plan *plan,
			       enum s3c_clock_id source, u32 source_rate)
{
	unsigned int divider = s3c_best_divider(soc, source_rate, &plan->want);
	u32 rate = source_rate / divider;

	if (source == S3C_CLOCK_SCLK && source_rate > soc->max_sclk_rate)
		return;

	if (plan->rate &&
	    s3c_rate_penalty(rate, &plan->want) >= s3c_rate_penalty(plan->rate, &plan->want))
		return;

	plan->source = source;
	plan->source_rate = source_rate;
	plan->rate = rate;
	plan->pixel_rate = s3c_frame_pixel_rate(&plan->frame, source_rate, divider);
}

/**
 * s3c_clock_plan() - choose the source and rate that come nearest to a VCLK
 * @clocks: the clocks, which are not changed
 * @frame: the duration of the mode's frame
 * @hz: the requested VCLK, up to S3C_MAX_HZ
 * @slack: the rounding error that @hz may have
 * @range: the rates that the panel allows, or NULL if it gives none
 * @plan: receives the result
 *
 * Return: false if no rate is close enough. @plan then holds the nearest one.
 */
bool s3c_clock_plan(struct s3c_clocks *clocks, const struct s3c_frame *frame, u32 hz, u32 slack,
		    const struct timing_entry *range, struct s3c_clock_plan *plan)
{
	struct clk *sclk = clocks->bulk[S3C_CLOCK_SCLK].clk;
	struct timing_entry *want = &plan->want;
	const struct s3c_soc *soc = clocks->soc;
	long ceiling = soc->max_sclk_rate;
	unsigned int i;

	*plan = (struct s3c_clock_plan) { .frame = *frame, .want.typ = max(hz, 1U) };

	if (range) {
		want->min = range->min;
		want->max = range->max;
	} else {
		want->min = hz / 100 * (100 - S3C_CLOCK_TOLERANCE_PERCENT);
		want->max = hz / 100 * (100 + S3C_CLOCK_TOLERANCE_PERCENT);
	}
	want->max = min(want->max, soc->max_pixel_rate);

	for (i = 0; i < S3C_NUM_CLOCKS; i++)
		if (soc->pixel_sources & BIT(i))
			s3c_clock_consider(soc, plan, i, clk_get_rate(clocks->bulk[i].clk));

	/* Only sclk may be changed. clk_round_rate() rounds down, so list its rates downwards. */
	for (i = 0; sclk && i < S3C_SCLK_RATES; i++) {
		long rate = clk_round_rate(sclk, ceiling);

		if (rate <= 0 || rate > ceiling)
			break;
		s3c_clock_consider(soc, plan, S3C_CLOCK_SCLK, rate);
		ceiling = rate - 1;
	}

	return hz + slack >= want->min && hz <= want->max + slack &&
	       plan->rate >= want->min && plan->rate <= want->max;
}

/* Like s3c_clock_plan(), for a DRM mode's clock, which is in kHz and need not equal VCLK. */
bool s3c_clock_plan_mode(struct s3c_clocks *clocks, const struct s3c_frame *frame, int khz,
			 const struct timing_entry *range, struct s3c_clock_plan *plan)
{
	u32 hclk = clk_get_rate(clocks->bulk[S3C_CLOCK_BUS].clk);
	u32 pixel_rate = clamp(khz, 1, S3C_MAX_HZ / 1000) * 1000;
	u32 hz = s3c_frame_vclk(frame, hclk, pixel_rate);

	return s3c_clock_plan(clocks, frame, hz, s3c_frame_vclk(frame, hclk, pixel_rate + 999) - hz,
			      range, plan);
}

/* Computes and applies the divider for the source's present rate. */
static void s3c_clock_retune(struct s3c_clocks *clocks)
{
	struct s3c_clock_plan *plan = &clocks->plan;
	unsigned int divider;

	lockdep_assert_held(&clocks->lock);

	plan->source_rate = clocks->sources[plan->source].rate;
	divider = s3c_best_divider(clocks->soc, plan->source_rate, &plan->want);
	plan->rate = plan->source_rate / divider;
	plan->pixel_rate = s3c_frame_pixel_rate(&plan->frame, plan->source_rate, divider);
	s3c_scanout_set_clock(clocks->scanout, plan->source, divider);
}

void s3c_clock_apply(struct s3c_clocks *clocks, const struct s3c_clock_plan *plan)
{
	struct clk *sclk = clocks->bulk[S3C_CLOCK_SCLK].clk;

	if (plan->source == S3C_CLOCK_SCLK && clk_get_rate(sclk) != plan->source_rate &&
	    clk_set_rate(sclk, plan->source_rate))
		dev_warn(clocks->dev, "cannot set sclk to %u Hz\n", plan->source_rate);

	mutex_lock(&clocks->lock);
	clocks->plan = *plan;
	s3c_clock_retune(clocks);
	mutex_unlock(&clocks->lock);
}

static int s3c_clock_notify(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct s3c_clock_source *source = container_of(notifier, typeof(*source), notifier);
	struct s3c_clocks *clocks = source->clocks;
	const struct clk_notifier_data *change = data;

	mutex_lock(&clocks->lock);

	/* During the change, assume the faster rate, so that the panel is never overclocked. */
	if (event == PRE_RATE_CHANGE)
		source->rate = max(change->old_rate, change->new_rate);
	else
		source->rate = event == POST_RATE_CHANGE ? change->new_rate : change->old_rate;

	if (clocks->plan.want.typ)
		s3c_clock_retune(clocks);

	mutex_unlock(&clocks->lock);

	return NOTIFY_OK;
}

int s3c_clock_enable(struct s3c_clocks *clocks)
{
	return clk_bulk_prepare_enable(clocks->count, clocks->bulk);
}

void s3c_clock_disable(struct s3c_clocks *clocks)
{
	clk_bulk_disable_unprepare(clocks->count, clocks->bulk);
}

/* The Exynos4's mux has no ID for assigned-clocks. It is the parent of sclk's divider. */
static struct clk *s3c_clock_mux(struct s3c_clocks *clocks)
{
	return clk_get_parent(clk_get_parent(clocks->bulk[S3C_CLOCK_SCLK].clk));
}

static int s3c_clock_get_parent(struct s3c_clocks *clocks)
{
	struct clk *mux = s3c_clock_mux(clocks), *parent;

	/* devm_clk_get_optional() would silently ignore a wrong clock ID. */
	if (device_property_match_string(clocks->dev, "clock-names", "sclk_parent") < 0)
		return 0;

	parent = devm_clk_get(clocks->dev, "sclk_parent");
	if (IS_ERR(parent))
		return dev_err_probe(clocks->dev, PTR_ERR(parent),
				     "clocks: cannot get \"sclk_parent\"\n");
	if (!mux || !clk_has_parent(mux, parent))
		return dev_err_probe(clocks->dev, -EINVAL,
				     "clocks: \"sclk_parent\" is no input of sclk's mux\n");

	clocks->parent = parent;

	return 0;
}

/* The output must be stopped, because sclk may jump from a crystal's rate to a PLL's. */
int s3c_clock_select_parent(struct s3c_clocks *clocks)
{
	struct clk *sclk = clocks->bulk[S3C_CLOCK_SCLK].clk;
	u32 ceiling = clocks->soc->max_sclk_rate;
	int ret;

	if (!clocks->parent)
		return 0;

	ret = clk_set_parent(s3c_clock_mux(clocks), clocks->parent);
	if (!ret && clk_get_rate(sclk) > ceiling)
		ret = clk_set_rate(sclk, ceiling);
	if (ret)
		return dev_err_probe(clocks->dev, ret, "cannot switch to \"sclk_parent\"\n");

	return 0;
}

int s3c_clock_init(struct s3c_clocks *clocks, struct device *dev, const struct s3c_soc *soc,
		   struct s3c_scanout *scanout)
{
	const char * const *names = soc->clock_names;
	unsigned int i;
	int ret;

	clocks->dev = dev;
	clocks->soc = soc;
	clocks->scanout = scanout;
	mutex_init(&clocks->lock);

	for (i = 0; i < S3C_NUM_CLOCKS && names[i]; i++) {
		struct s3c_clock_source *source = &clocks->sources[i];
		struct clk *clk = devm_clk_get(dev, names[i]);

		if (IS_ERR(clk))
			return dev_err_probe(dev, PTR_ERR(clk), "clocks, clock-names: no \"%s\"\n",
					     names[i]);

		clocks->bulk[clocks->count++] = (struct clk_bulk_data) { names[i], clk };
		source->clocks = clocks;
		source->rate = clk_get_rate(clk);
		source->notifier.notifier_call = s3c_clock_notify;

		ret = devm_clk_notifier_register(dev, clk, &source->notifier);
		if (ret)
			return ret;
	}

	return s3c_clock_get_parent(clocks);
}

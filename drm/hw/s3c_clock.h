/* SPDX-License-Identifier: GPL-2.0 */
/* The controller's clocks, and the pixel clock that is made from them. */
#ifndef S3C_CLOCK_H
#define S3C_CLOCK_H

#include <linux/clk.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include <video/display_timing.h>

#include "s3c_bus.h"
#include "s3c_soc.h"

struct s3c_scanout;

/**
 * struct s3c_clock_plan - how to make the clock for one mode
 * @frame: The duration of the mode's frame.
 * @want: The requested VCLK, with the lowest and highest acceptable rates, in Hz.
 * @source: The clock to divide.
 * @source_rate: The rate of @source.
 * @rate: The resulting VCLK.
 * @pixel_rate: The resulting DRM mode clock, in Hz.
 */
struct s3c_clock_plan {
	struct s3c_frame frame;
	struct timing_entry want;
	enum s3c_clock_id source;
	u32 source_rate;
	u32 rate;
	u32 pixel_rate;
};

struct s3c_clock_source {
	struct notifier_block notifier;
	struct s3c_clocks *clocks;
	u32 rate;
};

struct s3c_clocks {
	struct device *dev;
	const struct s3c_soc *soc;
	struct s3c_scanout *scanout;
	struct clk_bulk_data bulk[S3C_NUM_CLOCKS];
	unsigned int count;
	/* The clock that the device tree names "sclk_parent", or NULL. */
	struct clk *parent;

	/* Protects the fields below. Rate notifiers take it, so call no clk_*() under it. */
	struct mutex lock;
	struct s3c_clock_source sources[S3C_NUM_CLOCKS];
	struct s3c_clock_plan plan;
};

int s3c_clock_init(struct s3c_clocks *clocks, struct device *dev, const struct s3c_soc *soc,
		   struct s3c_scanout *scanout);
int s3c_clock_select_parent(struct s3c_clocks *clocks);
int s3c_clock_enable(struct s3c_clocks *clocks);
void s3c_clock_disable(struct s3c_clocks *clocks);
bool s3c_clock_plan(struct s3c_clocks *clocks, const struct s3c_frame *frame, u32 hz, u32 slack,
		    const struct timing_entry *range, struct s3c_clock_plan *plan);
bool s3c_clock_plan_mode(struct s3c_clocks *clocks, const struct s3c_frame *frame, int khz,
			 const struct timing_entry *range, struct s3c_clock_plan *plan);
void s3c_clock_apply(struct s3c_clocks *clocks, const struct s3c_clock_plan *plan);

/* The pixel clock of the last mode in Hz, or 0 if there has been none. */
static inline u32 s3c_clock_rate(const struct s3c_clocks *clocks)
{
	return READ_ONCE(clocks->plan.pixel_rate);
}

#endif

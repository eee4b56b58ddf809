// SPDX-License-Identifier: GPL-2.0
/* Checks of timings, layers and clock rates against an SoC's limits. None has side effects. */

#include <linux/kernel.h>

#include "s3c_limits.h"

#define S3C_MAX_WIDTH		2048
#define S3C_MAX_PORCH		256

enum { HACTIVE, HFRONT, HSYNC, HBACK, VACTIVE, VFRONT, VSYNC, VBACK, LENGTHS };

/* The limits of i80 and STN timings, where they differ from those of RGB. */
static const struct s3c_range s3c_other_ranges[][LENGTHS] = {
	/* On i80 the back porches are the picture's offsets in the panel's memory. */
	[S3C_I80] = {
		[HFRONT] = { 0, 0, 1 }, [HSYNC] = { 0, 0, 1 }, [HBACK] = { 0, S3C_MAX_WIDTH, 1 },
		[VFRONT] = { 0, 0, 1 }, [VSYNC] = { 0, 0, 1 }, [VBACK] = { 0, S3C_MAX_WIDTH, 1 },
	},
	/* LINEBLANK, WLH and WDLY, in HCLKs. */
	[S3C_STN] = {
		[HFRONT] = { 0, 2040, 8 }, [HSYNC] = { 16, 64, 16 }, [HBACK] = { 16, 64, 16 },
		[VFRONT] = { 0, 0, 1 }, [VSYNC] = { 0, 0, 1 }, [VBACK] = { 0, 0, 1 },
	},
};

/* Returns false if a count of @vm does not fit its register field. @bad then describes it. */
bool s3c_check_timing(const struct s3c_soc *soc, const struct s3c_bus *bus,
		      const struct videomode *vm, struct s3c_length *bad)
{
	/* For RGB each field holds the count minus one, so a count of 0 is impossible. */
	struct s3c_length lengths[] = {
		[HACTIVE] = { "hactive", vm->hactive, { 1, S3C_MAX_WIDTH, 1 } },
		[HFRONT] = { "hfront-porch", vm->hfront_porch, { 1, S3C_MAX_PORCH, 1 } },
		[HSYNC] = { "hsync-len", vm->hsync_len, { 1, S3C_MAX_PORCH, 1 } },
		[HBACK] = { "hback-porch", vm->hback_porch, { 1, soc->max_hback_porch, 1 } },
		[VACTIVE] = { "vactive", vm->vactive, { 1, soc->max_height, 1 } },
		[VFRONT] = { "vfront-porch", vm->vfront_porch, { 1, S3C_MAX_PORCH, 1 } },
		[VSYNC] = { "vsync-len", vm->vsync_len, { 1, soc->max_vsync_len, 1 } },
		[VBACK] = { "vback-porch", vm->vback_porch, { 1, S3C_MAX_PORCH, 1 } },
	};
	const struct s3c_range *instead = s3c_other_ranges[bus->type->interface];
	unsigned int i;

	/* A line must fill a whole number of bus words. */
	lengths[HACTIVE].range.min = bus->type->pixels;
	lengths[HACTIVE].range.step = bus->type->pixels;

	for (i = 0; i < ARRAY_SIZE(lengths); i++) {
		*bad = lengths[i];
		if (instead[i].step)
			bad->range = instead[i];
		if (bad->value < bad->range.min || bad->value > bad->range.max ||
		    bad->value % bad->range.step)
			return false;
	}

	return true;
}

bool s3c_crosses_bank(const struct s3c_soc *soc, u32 address, u32 size)
{
	return soc->bank_size && size > soc->bank_size - (address & (soc->bank_size - 1));
}

/* Returns NULL, or why the DMA cannot fetch @layer. Banks are checked when a buffer is made. */
const char *s3c_check_layer(const struct s3c_soc *soc, const struct s3c_layer *layer)
{
	unsigned int bpp = layer->format->bpp;
	u32 line = s3c_layer_line(layer);
	u32 gap = layer->pitch - line;

	if (!IS_ALIGNED(layer->address, 4))
		return "the first pixel is not word aligned";
	if (!IS_ALIGNED(layer->pitch, soc->pitch_align))
		return "the pitch is not aligned to the bus width";
	if (!IS_ALIGNED(layer->x * bpp, 32))
		return "x is not word aligned";
	if (line < soc->min_line)
		return "the visible line is too narrow for a burst";
	if (!IS_ALIGNED(layer->width * bpp, soc->line_align * 8))
		return "the visible width is not aligned";
	if (line > (gap ? soc->max_line_with_gap : soc->max_line))
		return "the visible line is too long";
	if (gap > soc->max_gap)
		return "the pitch is too large";

	return NULL;
}

static bool s3c_has_bpp(const struct s3c_soc *soc, unsigned int bpp)
{
	unsigned int i;

	for (i = 0; i < S3C_NUM_FORMATS; i++)
		if (soc->formats[0] & BIT(i) && s3c_formats[i].bpp == bpp)
			return true;

	return false;
}

/* Returns the first of @preferred, 32, 16 and 8 bpp at which window 0 can be @width wide, or 0. */
unsigned int s3c_filling_bpp(const struct s3c_soc *soc, unsigned int width, unsigned int preferred)
{
	const unsigned int depths[] = { preferred, 32, 16, 8 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(depths); i++) {
		const struct s3c_format format = { .bpp = depths[i] };
		struct s3c_layer layer = { .format = &format, .width = width };

		layer.pitch = ALIGN(s3c_layer_line(&layer), soc->pitch_align);
		if (s3c_has_bpp(soc, depths[i]) && !s3c_check_layer(soc, &layer))
			return depths[i];
	}

	return 0;
}

/*
 * Widens a layer of 16 or 32 bpp until the DMA can fetch it, keeping it on the
 * screen. The wider layer covers the original, and needs a buffer of its own.
 */
bool s3c_pad_layer(const struct s3c_soc *soc, struct s3c_layer *layer, unsigned int screen_width)
{
	unsigned int cpp = layer->format->bpp / 8;
	unsigned int left = round_down(layer->x * cpp, 4);
	unsigned int line = (layer->x + layer->width) * cpp - left;

	line = ALIGN(max_t(unsigned int, line, soc->min_line), S3C_PADDED_ALIGN);
	if (line > screen_width * cpp)
		return false;

	layer->address = 0;
	layer->pitch = line;
	layer->width = line / cpp;
	layer->x = min(left / cpp, screen_width - layer->width);

	return !s3c_check_layer(soc, layer);
}

/*
 * Ranks a rate; lower is better. Rates that the panel allows come first, then those
 * that are too slow, then those that are too fast. Within a class the nearest wins.
 */
u64 s3c_rate_penalty(u32 rate, const struct timing_entry *want)
{
	u64 class = rate > want->max ? 2 : rate < want->min;

	return class << 32 | (max(rate, want->typ) - min(rate, want->typ));
}

unsigned int s3c_best_divider(const struct s3c_soc *soc, u32 source_rate,
			      const struct timing_entry *want)
{
	unsigned int fast = round_down(source_rate / want->typ, soc->divider_step);
	unsigned int slow;

	fast = clamp_t(unsigned int, fast, soc->min_divider, soc->max_divider);
	slow = min_t(unsigned int, fast + soc->divider_step, soc->max_divider);

	if (s3c_rate_penalty(source_rate / slow, want) < s3c_rate_penalty(source_rate / fast, want))
		return slow;

	return fast;
}

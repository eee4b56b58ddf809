// SPDX-License-Identifier: GPL-2.0
/*
 * The kinds of bus, and pure functions on them.
 *
 * Only on parallel RGB is VCLK the pixel clock. Elsewhere a mode's clock is the
 * rate that gives the true refresh with the mode's totals, as clients pace
 * themselves by that. The tree's clock-frequency is always VCLK.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/media-bus-format.h>

#include <video/mipi_display.h>
#include <video/videomode.h>

#include "s3c_fimd_regs.h"
#include "s3c_lcdc_regs.h"
#include "s3c_link.h"
#include "s3c_soc.h"

#include "s3c_link_compat.h"

/* Both halves of the parameter, as panels differ in which one they read. */
#define DCS_16BIT	(MIPI_DCS_PIXEL_FMT_16BIT * 0x11)
#define DCS_18BIT	(MIPI_DCS_PIXEL_FMT_18BIT * 0x11)

/* The codes of YUV formats have this above their low twelve bits. */
#define MEDIA_CLASS_YUV	2

const struct s3c_bus s3c_buses[S3C_NUM_BUSES] = {
	[S3C_BUS_PARALLEL]   = { S3C_PARALLEL, 1, 1 },
	[S3C_BUS_SERIAL_RGB] = { S3C_SERIAL, 3, 1, 0, MEDIA_BUS_FMT_RGB888_3X8, VIDCON0_SERIAL },
	[S3C_BUS_SERIAL_BGR] = { S3C_SERIAL, 3, 1, 0, MEDIA_BUS_FMT_BGR888_3X8,
				 VIDCON0_SERIAL | VIDCON0_BGR },
	[S3C_BUS_I80_16]  = { S3C_I80, 1, 1, DCS_16BIT, MEDIA_BUS_FMT_RGB565_1X16, VIDCON0_I80_16 },
	[S3C_BUS_I80_18]  = { S3C_I80, 1, 1, DCS_18BIT, MEDIA_BUS_FMT_RGB666_1X18, VIDCON0_I80_18 },
	[S3C_BUS_I80_2X8] = { S3C_I80, 2, 1, DCS_16BIT, MEDIA_BUS_FMT_RGB565_2X8_BE,
			      VIDCON0_I80_2X8 },
	[S3C_BUS_I80_2X9] = { S3C_I80, 2, 1, DCS_18BIT, MEDIA_BUS_FMT_RGB666_2X9_BE,
			      VIDCON0_I80_2X9 },
	[S3C_BUS_MONO_4]  = { S3C_STN, 1, 4, .select = LCDCON1_STN_4 },
	[S3C_BUS_MONO_8]  = { S3C_STN, 1, 8, .select = LCDCON1_STN_8 },
	[S3C_BUS_COLOR_4] = { S3C_STN, 3, 4, .select = LCDCON1_STN_4 },
	[S3C_BUS_COLOR_8] = { S3C_STN, 3, 8, .select = LCDCON1_STN_8 },
};

/* Picks the bus for a panel's format. Returns NULL, or why there is none. */
const char *s3c_link_set_format(struct s3c_link *link, const struct s3c_soc *soc, u32 media_format)
{
	const struct s3c_bus *bus;

	if (media_format >> 12 == MEDIA_CLASS_YUV)
		return S3C_NO_ITU;
	if (media_format == MEDIA_BUS_FMT_RGB888_3X8_DELTA)
		return "serial RGB for delta panels is not supported";

	for (bus = s3c_buses; media_format && bus < s3c_buses + S3C_NUM_BUSES; bus++) {
		bool i80 = bus->interface == S3C_I80;

		if (bus->media_format != media_format || i80 != s3c_link_is(link, S3C_I80))
			continue;
		if (bus->interface == S3C_SERIAL && !soc->has_serial)
			return "serial RGB is supported only on the S3C6410";

		link->bus = bus;
	}

	return NULL;
}

/* @vm has passed s3c_check_timing(). */
void s3c_link_measure(const struct s3c_link *link, const struct videomode *vm,
		      struct s3c_frame *frame)
{
	u32 words = vm->hactive * link->bus->words / link->bus->pixels;
	u32 blanking = vm->hfront_porch + vm->hsync_len + vm->hback_porch;
	u32 lines = vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch;
	unsigned int i;

	*frame = (struct s3c_frame) { .pixels = (vm->hactive + blanking) * lines };

	switch (link->bus->interface) {
	case S3C_I80:
		for (i = 0; i < S3C_I80_PHASES; i++)
			frame->vclks += (link->i80.phases[i] + 1) * words * vm->vactive;
		break;
	case S3C_STN:
		frame->vclks = words * lines;
		frame->hclks = blanking * lines;
		break;
	default:
		frame->vclks = (words + blanking) * lines;
	}
}

/* The mode's clock, in Hz, that @divider gives. */
u32 s3c_frame_pixel_rate(const struct s3c_frame *frame, u32 source_rate, unsigned int divider)
{
	return min_t(u64, S3C_MAX_HZ,
		     div64_u64(mul_u32_u32(source_rate, frame->pixels),
			       mul_u32_u32(frame->vclks, divider) + frame->hclks));
}

/* The reverse: the VCLK that would give @pixel_rate. */
u32 s3c_frame_vclk(const struct s3c_frame *frame, u32 source_rate, u32 pixel_rate)
{
	/* Source periods are counted in fractions, or a short frame would be far off. */
	const unsigned int fraction = 256;
	s64 left;

	if (!frame->hclks)
		return min_t(u64, S3C_MAX_HZ,
			     div_u64(mul_u32_u32(pixel_rate, frame->vclks), frame->pixels));

	left = div_u64(mul_u32_u32(source_rate, frame->pixels) * fraction, pixel_rate) -
	       mul_u32_u32(frame->hclks, fraction);

	return min_t(u64, S3C_MAX_HZ,
		     div64_u64(mul_u32_u32(source_rate, frame->vclks) * fraction, max(left, 1LL)));
}

// SPDX-License-Identifier: GPL-2.0
/* Computing the LCDC's register values. These functions do not touch the hardware. */

#include <linux/bitfield.h>
#include <linux/log2.h>

#include "s3c_lcdc_encode.h"

/* Four of the 16 STN levels, one in each nibble, as Samsung's own code chooses them. */
#define STN_LEVELS_OF_GREY	0xf950
#define STN_LEVELS_OF_BLUE	0xfb40

static void lcdc_encode_tft(const struct videomode *vm, u32 *regs)
{
	regs[LCDC_PANEL] = LCDCON1_TFT;
	regs[LCDC_VERTICAL] = FIELD_PREP(LCDCON2_VBPD, vm->vback_porch - 1) |
			      FIELD_PREP(LCDCON2_LINEVAL, vm->vactive - 1) |
			      FIELD_PREP(LCDCON2_VFPD, vm->vfront_porch - 1) |
			      FIELD_PREP(LCDCON2_VSPW, vm->vsync_len - 1);
	regs[LCDC_HORIZONTAL] = FIELD_PREP(LCDCON3_HBPD, vm->hback_porch - 1) |
				FIELD_PREP(LCDCON3_HOZVAL, vm->hactive - 1) |
				FIELD_PREP(LCDCON3_HFPD, vm->hfront_porch - 1);
	regs[LCDC_HSYNC] = FIELD_PREP(LCDCON4_HSPW, vm->hsync_len - 1);
	regs[LCDC_POLARITY] = LCDCON5_FRM565 |
			      (vm->flags & DISPLAY_FLAGS_DE_LOW ? LCDCON5_INVVDEN : 0);
}

/* WDLY and WLH count in units of 16 HCLKs, as in s3c2410fb. */
static void lcdc_encode_stn(const struct s3c_bus *bus, const struct videomode *vm, u32 *regs)
{
	u32 words = vm->hactive * bus->type->words / bus->type->pixels;

	regs[LCDC_PANEL] = bus->type->select | (bus->stn.ac_lines ? LCDCON1_MMODE : 0);
	regs[LCDC_VERTICAL] = FIELD_PREP(LCDCON2_LINEVAL, vm->vactive / s3c_bus_scans(bus) - 1);
	regs[LCDC_HORIZONTAL] = FIELD_PREP(LCDCON3_WDLY, vm->hback_porch / 16 - 1) |
				FIELD_PREP(LCDCON3_HOZVAL, words - 1) |
				FIELD_PREP(LCDCON3_LINEBLANK, vm->hfront_porch / 8);
	regs[LCDC_HSYNC] = FIELD_PREP(LCDCON4_MVAL, bus->stn.ac_lines) |
			   FIELD_PREP(LCDCON4_WLH, vm->hsync_len / 16 - 1);
	regs[LCDC_POLARITY] = 0;
}

void s3c_lcdc_encode_mode(const struct s3c_soc *soc, const struct s3c_signal *signal,
			  struct s3c_mode *mode)
{
	const struct videomode *vm = &signal->vm;
	u32 *regs = mode->regs;

	if (s3c_bus_is(signal->bus, S3C_STN))
		lcdc_encode_stn(signal->bus, vm, regs);
	else
		lcdc_encode_tft(vm, regs);

	regs[LCDC_POLARITY] |= (vm->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE ? LCDCON5_INVVCLK : 0) |
			       (vm->flags & DISPLAY_FLAGS_HSYNC_LOW ? LCDCON5_INVVLINE : 0) |
			       (vm->flags & DISPLAY_FLAGS_VSYNC_LOW ? LCDCON5_INVVFRAME : 0) |
			       (signal->invert_pwren ? LCDCON5_INVPWREN : 0);
}

void s3c_lcdc_encode_window(const struct s3c_soc *soc, unsigned int n,
			    const struct s3c_layer *layer, struct s3c_window *window)
{
	const struct s3c_format *format = layer->format;
	unsigned int bpp = format->bpp;
	u32 line = s3c_layer_line(layer);
	/* With dual scan, the end of the upper half is where the lower half is read from. */
	u32 size = layer->pitch * layer->height / (soc->dual_scan ? 2 : 1);
	u32 *regs = window->regs;

	*window = (struct s3c_window) {
		.address = layer->address,
		.colors = bpp <= 8 && !format->stn ? BIT(bpp) : 0,
		.visible = true,
	};

	regs[LCDC_DEPTH] = FIELD_PREP(LCDCON1_BPPMODE,
				      format->stn ? format->mode : TFT_1BPP + ilog2(bpp));
	regs[LCDC_SWAP] = bpp == 32 ? 0 : bpp == 16 ? LCDCON5_HWSWP : LCDCON5_BSWP;
	regs[LCDC_LINE] = FIELD_PREP(LCDSADDR3_OFFSIZE, (layer->pitch - line) / 2) |
			  FIELD_PREP(LCDSADDR3_PAGEWIDTH, line / 2);
	regs[LCDC_START] = layer->address / 2 & (LCDSADDR1_BANK | LCDSADDR_BASE);
	regs[LCDC_END] = (layer->address + size) / 2 & LCDSADDR_BASE;
	regs[LCDC_BLUE_LEVELS] = bpp == 2 ? STN_LEVELS_OF_GREY : STN_LEVELS_OF_BLUE;
}

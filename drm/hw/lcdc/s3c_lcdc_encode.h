/* SPDX-License-Identifier: GPL-2.0 */
/* Computing the LCDC's register values. These functions do not touch the hardware. */
#ifndef S3C_LCDC_ENCODE_H
#define S3C_LCDC_ENCODE_H

#include "../s3c_hw.h"
#include "s3c_lcdc_regs.h"

/* Indices into &s3c_mode.regs. */
enum {
	LCDC_PANEL,	/* LCDCON1, without the clock, depth and enable bits */
	LCDC_VERTICAL,
	LCDC_HORIZONTAL,
	LCDC_HSYNC,
	LCDC_POLARITY,
};

/* Indices into &s3c_window.regs. */
enum {
	LCDC_DEPTH,
	LCDC_SWAP,
	LCDC_LINE,
	LCDC_START,
	LCDC_END,
	LCDC_BLUE_LEVELS,
};

void s3c_lcdc_encode_mode(const struct s3c_soc *soc, const struct s3c_signal *signal,
			  struct s3c_mode *mode);
void s3c_lcdc_encode_window(const struct s3c_soc *soc, unsigned int n,
			    const struct s3c_layer *layer, struct s3c_window *window);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* S3C2410/S3C2440 LCDC registers. */
#ifndef S3C_LCDC_REGS_H
#define S3C_LCDC_REGS_H

#include <linux/bits.h>

#define LCDCON1			0x00
#define LCDCON1_LINECNT		GENMASK(27, 18)
#define LCDCON1_CLKVAL		GENMASK(17, 8)
#define LCDCON1_MMODE		BIT(7)
#define LCDCON1_PNRMODE(mode)	((mode) << 5)
#define LCDCON1_STN_DUAL	LCDCON1_PNRMODE(0)
#define LCDCON1_STN_4		LCDCON1_PNRMODE(1)
#define LCDCON1_STN_8		LCDCON1_PNRMODE(2)
#define LCDCON1_TFT		LCDCON1_PNRMODE(3)
#define LCDCON1_BPPMODE		GENMASK(4, 1)
#define LCDCON1_ENVID		BIT(0)

/* BPPMODE. Only the S3C2440 has STN_444 and STN_565. */
#define STN_MONO		0
#define STN_4_GREYS		1
#define STN_16_GREYS		2
#define STN_332			3
#define STN_444			5
#define STN_565			6
#define TFT_1BPP		8	/* 2 bpp is 9, 4 bpp is 10, and so on */

/* For TFT panels, each field of the next three registers holds its count minus one. */
#define LCDCON2			0x04
#define LCDCON2_VBPD		GENMASK(31, 24)
#define LCDCON2_LINEVAL		GENMASK(23, 14)
#define LCDCON2_VFPD		GENMASK(13, 6)
#define LCDCON2_VSPW		GENMASK(5, 0)

#define LCDCON3			0x08
#define LCDCON3_HBPD		GENMASK(25, 19)
#define LCDCON3_HOZVAL		GENMASK(18, 8)
#define LCDCON3_HFPD		GENMASK(7, 0)

#define LCDCON4			0x0c
#define LCDCON4_HSPW		GENMASK(7, 0)

/* The STN fields. WDLY and WLH hold HCLKs / 16 - 1, and LINEBLANK holds HCLKs / 8. */
#define LCDCON3_WDLY		GENMASK(20, 19)
#define LCDCON3_LINEBLANK	GENMASK(7, 0)
#define LCDCON4_MVAL		GENMASK(15, 8)
#define LCDCON4_WLH		GENMASK(1, 0)

#define LCDCON5			0x10
#define LCDCON5_FRM565		BIT(11)
#define LCDCON5_INVVCLK		BIT(10)
#define LCDCON5_INVVLINE	BIT(9)
#define LCDCON5_INVVFRAME	BIT(8)
#define LCDCON5_INVVDEN		BIT(6)
#define LCDCON5_INVPWREN	BIT(5)
#define LCDCON5_PWREN		BIT(3)
#define LCDCON5_BSWP		BIT(1)
#define LCDCON5_HWSWP		BIT(0)

/* Addresses and lengths count halfwords. */
#define LCDSADDR1		0x14
#define LCDSADDR1_BANK		GENMASK(29, 21)
#define LCDSADDR_BASE		GENMASK(20, 0)
#define LCDSADDR2		0x18
#define LCDSADDR3		0x1c
#define LCDSADDR3_OFFSIZE	GENMASK(21, 11)
#define LCDSADDR3_PAGEWIDTH	GENMASK(10, 0)

/* STN: each nibble maps one value of a colour channel to one of 16 levels. */
#define REDLUT			0x20
#define GREENLUT		0x24
#define BLUELUT			0x28	/* also maps the four greys of 2 bpp */
#define LCDDITHMODE		0x4c

#define TPAL			0x50
#define TPAL_BLACK		BIT(24)

#define LCDINTPND		0x54
#define LCDSRCPND		0x58
#define LCDINTMSK		0x5c
#define LCDINT_FRAME		BIT(1)
#define LCDINT_FIFO		BIT(0)

#define TCONSEL			0x60

#define LCDPAL(n)		(0x400 + 4 * (n))

#endif

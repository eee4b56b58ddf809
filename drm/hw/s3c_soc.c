// SPDX-License-Identifier: GPL-2.0
/* The pixel formats, and one row of data for each SoC. */

#include <linux/sizes.h>

#include <drm/drm_fourcc.h>

#include "s3c_fimd.h"
#include "s3c_fimd_regs.h"
#include "s3c_i80.h"
#include "s3c_lcdc.h"
#include "s3c_lcdc_regs.h"
#include "s3c_soc.h"

const struct s3c_format s3c_formats[S3C_NUM_FORMATS] = {
	[S3C_XRGB8888] = { DRM_FORMAT_XRGB8888, 32, 0, false, BPPMODE_888 },
	[S3C_ARGB8888] = { DRM_FORMAT_ARGB8888, 32, 8, false, BPPMODE_A888 },
	[S3C_RGB565]   = { DRM_FORMAT_RGB565,   16, 0, false, BPPMODE_565 },
	[S3C_XRGB1555] = { DRM_FORMAT_XRGB1555, 16, 0, false, BPPMODE_555 },
	[S3C_ARGB1555] = { DRM_FORMAT_ARGB1555, 16, 1, false, BPPMODE_A555 },
	[S3C_XRGB4444] = { DRM_FORMAT_XRGB4444, 16, 0, false, BPPMODE_A444 },
	[S3C_ARGB4444] = { DRM_FORMAT_ARGB4444, 16, 4, false, BPPMODE_A444 },
	[S3C_XBGR8888] = { DRM_FORMAT_XBGR8888, 32, 0, true,  BPPMODE_888 },
	[S3C_ABGR8888] = { DRM_FORMAT_ABGR8888, 32, 8, true,  BPPMODE_A888 },
	[S3C_BGR565]   = { DRM_FORMAT_BGR565,   16, 0, true,  BPPMODE_565 },
	[S3C_XBGR1555] = { DRM_FORMAT_XBGR1555, 16, 0, true,  BPPMODE_555 },
	[S3C_ABGR1555] = { DRM_FORMAT_ABGR1555, 16, 1, true,  BPPMODE_A555 },
	[S3C_XBGR4444] = { DRM_FORMAT_XBGR4444, 16, 0, true,  BPPMODE_A444 },
	[S3C_ABGR4444] = { DRM_FORMAT_ABGR4444, 16, 4, true,  BPPMODE_A444 },
	[S3C_C8]       = { DRM_FORMAT_C8,        8, 0, false, BPPMODE_8 },
	[S3C_C4]       = { DRM_FORMAT_C4,        4, 0, false, BPPMODE_4 },
	[S3C_C2]       = { DRM_FORMAT_C2,        2, 0, false, BPPMODE_2 },
	[S3C_C1]       = { DRM_FORMAT_C1,        1, 0, false, BPPMODE_1 },
	/* Without a plain 555 mode, plane alpha makes the top bit count for nothing. */
	[S3C_XRGB1555_VIA_ALPHA] = { DRM_FORMAT_XRGB1555, 16, 0, false, BPPMODE_A555 },
	/* The packed 12-bit mode has no DRM format. */
	[S3C_STN_RGB565]   = { DRM_FORMAT_RGB565,   16, .mode = STN_565, .stn = true },
	[S3C_STN_XRGB4444] = { DRM_FORMAT_XRGB4444, 16, .mode = STN_444, .stn = true },
	[S3C_STN_RGB332]   = { DRM_FORMAT_RGB332,    8, .mode = STN_332, .stn = true },
	[S3C_STN_D4]       = { DRM_FORMAT_D4,        4, .mode = STN_16_GREYS, .stn = true },
	[S3C_STN_D2]       = { DRM_FORMAT_D2,        2, .mode = STN_4_GREYS, .stn = true },
	[S3C_STN_D1]       = { DRM_FORMAT_D1,        1, .mode = STN_MONO, .stn = true },
	[S3C_STN_R4]       = { DRM_FORMAT_R4,        4, .mode = STN_16_GREYS, .stn = true },
	[S3C_STN_R2]       = { DRM_FORMAT_R2,        2, .mode = STN_4_GREYS, .stn = true },
	[S3C_STN_R1]       = { DRM_FORMAT_R1,        1, .mode = STN_MONO, .stn = true },
};

#define FORMATS_PALETTE	(BIT(S3C_C8) | BIT(S3C_C4) | BIT(S3C_C2) | BIT(S3C_C1))
#define FORMATS_BASIC	(BIT(S3C_XRGB8888) | BIT(S3C_RGB565) | FORMATS_PALETTE)
#define FORMATS_A555	(BIT(S3C_ARGB1555) | BIT(S3C_XRGB1555_VIA_ALPHA))
#define FORMATS_ARGB	(BIT(S3C_ARGB8888) | BIT(S3C_ARGB1555) | BIT(S3C_ARGB4444))
#define FORMATS_RGB	(FORMATS_BASIC | FORMATS_ARGB | BIT(S3C_XRGB1555) | BIT(S3C_XRGB4444))
#define FORMATS_ALL	(FORMATS_RGB | GENMASK(S3C_ABGR4444, S3C_XBGR8888))

/* Moving the cursor must not wait for a palette to load. */
#define FOR_CURSOR(formats)	((formats) & ~FORMATS_PALETTE)

/*
 * The fastest HCLK is 136 MHz. PAGEWIDTH's top bit is disputed, and matters only
 * if there is a gap to skip.
 */
#define LCDC_COMMON					\
	.backend = &s3c_lcdc_backend,			\
	.clock_names = { "lcd" },			\
	.formats = { FORMATS_BASIC },			\
	.windows = 1,					\
	.default_bpp = 16,				\
	.pixel_sources = BIT(S3C_CLOCK_BUS),		\
	.divider_step = 2,				\
	.min_divider = 2,				\
	.max_divider = 2048,				\
	.max_pixel_rate = 34000000,			\
	.max_height = 1024,				\
	.max_hback_porch = 128,				\
	.max_vsync_len = 64,				\
	.pitch_align = 4,				\
	.line_align = 4,				\
	.min_line = 4,					\
	.max_line = 4094,				\
	.max_gap = 4094,				\
	.max_line_with_gap = 2046,			\
	.bank_size = SZ_4M,				\
	.flips_keep_bank = true

const struct s3c_soc s3c_soc_s3c2410 = {
	LCDC_COMMON,
	.stn_color_formats = BIT(S3C_STN_RGB332),
};

const struct s3c_soc s3c_soc_s3c2440 = {
	LCDC_COMMON,
	.stn_color_formats = GENMASK(S3C_STN_RGB332, S3C_STN_RGB565),
};

#define FIMD_COMMON						\
	.backend = &s3c_fimd_backend,				\
	.clock_names = { "fimd", "sclk_fimd" },			\
	.frame_irq = "vsync",					\
	.underflow_irq = "fifo",				\
	.windows = 5,						\
	.default_bpp = 32,					\
	.exynos_drm_binds = true,				\
	.free_primary = true,					\
	.has_i80 = true,					\
	.divider_step = 1,					\
	.min_divider = 1,					\
	.max_divider = 256,					\
	.max_height = 2048,					\
	.max_hback_porch = 256,					\
	.max_vsync_len = 256,					\
	.min_line = 36,						\
	.max_line = 8191,					\
	.max_gap = 8191,					\
	.max_line_with_gap = 8191

/* From the S5PV210 on: a 64-bit bus master, and shadow registers. */
#define FIMD_64BIT							\
	FIMD_COMMON,							\
	.has_gamma = true,						\
	.pitch_align = 8,						\
	.line_align = 4,						\
	.fimd.lock_reg = SHADOWCON,					\
	.fimd.lock_bits = SHADOWCON_PROTECT,				\
	.fimd.channel_bits = SHADOWCON_CHANNELS,			\
	.fimd.palette_reg = { 0x2400, 0x2800, 0x2c00, 0x3000, 0x3400 },	\
	.fimd.keep_vclk = VIDCON1_VCLK_RUN,				\
	.fimd.swap_32bpp = WINCON_WSWP,					\
	.fimd.long_burst_align = 4,					\
	.fimd.has_vidcon3 = true

const struct s3c_soc s3c_soc_s3c6410 = {
	FIMD_COMMON,
	.routes = {
		{ NULL, 0x00c, BIT(3), 0, 0 },					/* MIFPCON */
		{ "samsung,s3c64xx-pinctrl", 0x1a0, GENMASK(1, 0), 1, 0 },	/* SPCON */
	},
	.formats = {
		FORMATS_BASIC,
		FORMATS_BASIC | FORMATS_A555,
		(FORMATS_BASIC | FORMATS_A555) & ~BIT(S3C_C8),
		(FORMATS_BASIC | FORMATS_A555) & ~BIT(S3C_C8),
		FOR_CURSOR(FORMATS_BASIC | FORMATS_A555),
	},
	.pixel_sources = BIT(S3C_CLOCK_BUS) | BIT(S3C_CLOCK_SCLK),
	.max_pixel_rate = 66500000,
	.max_sclk_rate = 133250000,
	.has_serial = true,		/* no source has the later SoCs' clock ratio */
	.has_unlatched_fields = true,
	.pitch_align = 4,
	.line_align = 16,
	.bank_size = SZ_16M,
	.fimd.lock_reg = PRTCON,
	.fimd.lock_bits = PRTCON_PROTECT,
	.fimd.palette_reg = { 0x400, 0x800, 0x300, 0x320, 0x340 },
	.fimd.packed_palettes = GENMASK(4, 2),
	.fimd.select_sclk = VIDCON0_CLKSEL_SCLK,
	.fimd.i80_bits = I80IFCONA_SUCCEUP,
	.fimd.long_burst_align = 64,
	.fimd.end_in_bank = true,
};

const struct s3c_soc s3c_soc_s5pv210 = {
	FIMD_64BIT,
	.routes = {
		{ "samsung,s5pv210-clock", 0x7008, GENMASK(1, 0), 2, 2 }, /* DISPLAY_CONTROL */
	},
	.formats = { FORMATS_RGB, FORMATS_RGB, FORMATS_RGB, FORMATS_RGB, FOR_CURSOR(FORMATS_RGB) },
	.pixel_sources = BIT(S3C_CLOCK_BUS) | BIT(S3C_CLOCK_SCLK),
	.max_pixel_rate = 86000000,
	.max_sclk_rate = 166750000,
	.bank_size = SZ_16M,		/* sources disagree, so assume banks */
	.fimd.alpha_reg = 0x200,
	.fimd.select_sclk = VIDCON0_CLKSEL_SCLK,
};

const struct s3c_soc s3c_soc_exynos4 = {
	FIMD_64BIT,
	.routes = {
		/* LCDBLK_CFG: FIMD straight to the pins, and the type of its output. */
		{ NULL, 0x210, GENMASK(11, 10) | BIT(1), BIT(1), BIT(10) | BIT(1) },
	},
	.formats = { FORMATS_ALL, FORMATS_ALL, FORMATS_ALL, FORMATS_ALL, FOR_CURSOR(FORMATS_ALL) },
	.pixel_sources = BIT(S3C_CLOCK_SCLK),
	.max_pixel_rate = 80000000,
	.max_sclk_rate = 800000000,
	.fimd.alpha_reg = 0x21c,
	.fimd.in_use_reg = 0x40a0,
	.fimd.has_bgr = true,
	.fimd.has_channel_map = true,
};

static void s3c_soc_adapt_to_i80(struct s3c_soc *soc)
{
	unsigned int i;

	soc->backend = &s3c_i80_backend;
	soc->frame_irq = "lcd_sys";
	soc->underflow_irq = NULL;
	soc->exynos_drm_binds = false;
	for (i = 0; i < S3C_MAX_ROUTES; i++)
		soc->routes[i].value = soc->routes[i].i80_value;
}

static void s3c_soc_adapt_to_stn(struct s3c_soc *soc, const struct s3c_link *link)
{
	/* A colour pixel takes three data lines. */
	if (link->bus->words == 3)
		soc->formats[0] = soc->stn_color_formats;
	else if (link->stn.negative)
		soc->formats[0] = GENMASK(S3C_STN_R1, S3C_STN_R4);
	else
		soc->formats[0] = GENMASK(S3C_STN_D1, S3C_STN_D4);

	soc->default_bpp = s3c_formats[__ffs(soc->formats[0])].bpp;
	soc->min_divider = 4;
	soc->max_divider = 2046;
	/* TPAL, which covers the window on a TFT panel, is documented for those alone. */
	soc->needs_primary = true;
}

/* Turns a copy of an SoC's row, which is for RGB, into the row for @link. */
void s3c_soc_adapt(struct s3c_soc *soc, const struct s3c_link *link)
{
	if (s3c_link_is(link, S3C_I80))
		s3c_soc_adapt_to_i80(soc);
	else if (s3c_link_is(link, S3C_STN))
		s3c_soc_adapt_to_stn(soc, link);
}

/* Returns NULL if window @n lacks the format. */
const struct s3c_format *s3c_find_format(const struct s3c_soc *soc, unsigned int n, u32 fourcc)
{
	unsigned int i;

	for (i = 0; i < S3C_NUM_FORMATS; i++)
		if (soc->formats[n] & BIT(i) && s3c_formats[i].fourcc == fourcc)
			return &s3c_formats[i];

	return NULL;
}

/* SPDX-License-Identifier: GPL-2.0 */
/* The pixel formats, and the row of data that describes an SoC. */
#ifndef S3C_SOC_H
#define S3C_SOC_H

#include <linux/types.h>

struct s3c_backend;
struct s3c_link;

#define S3C_MAX_WINDOWS		5
#define S3C_MAX_ROUTES		2

enum s3c_clock_id {
	S3C_CLOCK_BUS,
	S3C_CLOCK_SCLK,
	S3C_NUM_CLOCKS
};

/* In the order in which planes advertise them. */
enum s3c_format_id {
	S3C_XRGB8888,
	S3C_ARGB8888,
	S3C_RGB565,
	S3C_XRGB1555,
	S3C_XRGB1555_VIA_ALPHA,
	S3C_ARGB1555,
	S3C_XRGB4444,
	S3C_ARGB4444,
	S3C_XBGR8888,
	S3C_ABGR8888,
	S3C_BGR565,
	S3C_XBGR1555,
	S3C_ABGR1555,
	S3C_XBGR4444,
	S3C_ABGR4444,
	S3C_C8,
	S3C_C4,
	S3C_C2,
	S3C_C1,
	S3C_STN_RGB565,
	S3C_STN_XRGB4444,
	S3C_STN_RGB332,
	S3C_STN_D4,
	S3C_STN_D2,
	S3C_STN_D1,
	S3C_STN_R4,
	S3C_STN_R2,
	S3C_STN_R1,
	S3C_NUM_FORMATS
};

struct s3c_format {
	u32 fourcc;
	u8 bpp;
	u8 alpha_bits;
	bool bgr;
	u8 mode;	/* BPPMODE: the FIMD's, or with @stn the LCDC's */
	bool stn;
};

/* A field outside the controller that connects it to the pins. */
struct s3c_route {
	const char *compatible;	/* of its node, or NULL for "samsung,sysreg" */
	u16 offset;
	u16 mask;
	u16 value;
	u16 i80_value;
};

/* Where the FIMD variants differ. */
struct s3c_fimd_variant {
	u16 lock_reg;
	u16 lock_bits;
	u16 channel_bits;	/* in @lock_reg */
	u16 in_use_reg;		/* window 0's address in use; 0: none */
	u16 alpha_reg;		/* 0: four-bit alpha, and no blend equation */
	u16 palette_reg[S3C_MAX_WINDOWS];
	u8 packed_palettes;	/* windows with two 565 entries to a word */
	u8 select_sclk;		/* VIDCON0 bits */
	u16 keep_vclk;		/* VIDCON1 bits */
	u16 swap_32bpp;		/* WINCON bits */
	u8 i80_bits;		/* I80IFCONA bits */
	u8 long_burst_align;	/* of the line, in bytes */
	bool end_in_bank;
	bool has_vidcon3;
	bool has_bgr;
	bool has_channel_map;
};

struct s3c_soc {
	const struct s3c_backend *backend;
	const char *clock_names[S3C_NUM_CLOCKS];
	const char *frame_irq;		/* NULL: the only one */
	const char *underflow_irq;	/* NULL: none */
	struct s3c_route routes[S3C_MAX_ROUTES];

	u32 formats[S3C_MAX_WINDOWS];	/* masks of enum s3c_format_id */
	u32 stn_color_formats;		/* window 0's, on such a panel; 0: no STN */
	u8 windows;
	u8 default_bpp;
	bool exynos_drm_binds;		/* so trees may be written for that driver */
	bool free_primary;		/* window 0 need not cover the screen */
	bool needs_primary;		/* window 0 cannot be off */
	bool has_serial;
	bool has_i80;
	bool has_gamma;
	bool has_unlatched_fields;	/* a window's alpha, swaps and bursts change at once */

	u8 pixel_sources;		/* mask of enum s3c_clock_id */
	u8 divider_step;
	u16 min_divider, max_divider;
	u32 max_pixel_rate;		/* of VCLK */
	u32 max_sclk_rate;		/* the most that is known to work */

	u16 max_height, max_hback_porch, max_vsync_len;

	/* In bytes. A line is the visible part of the pitch; the gap is the rest. */
	u8 pitch_align, line_align;
	u16 min_line, max_line, max_gap;
	u16 max_line_with_gap;
	u32 bank_size;			/* 0: no banks */
	bool flips_keep_bank;		/* or they restart the frame */

	struct s3c_fimd_variant fimd;
};

extern const struct s3c_format s3c_formats[S3C_NUM_FORMATS];
extern const struct s3c_soc s3c_soc_s3c2410;
extern const struct s3c_soc s3c_soc_s3c2440;
extern const struct s3c_soc s3c_soc_s3c6410;
extern const struct s3c_soc s3c_soc_s5pv210;
extern const struct s3c_soc s3c_soc_exynos4;

void s3c_soc_adapt(struct s3c_soc *soc, const struct s3c_link *link);
const struct s3c_format *s3c_find_format(const struct s3c_soc *soc, unsigned int n, u32 fourcc);

#endif

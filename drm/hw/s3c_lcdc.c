// SPDX-License-Identifier: GPL-2.0
/*
 * The S3C2410/S3C2440 LCDC: one window, and no update lock.
 *
 * The controller takes its two address registers after the last line of a
 * frame, so a flip writes them well before that. Nothing else may change while
 * it scans: a new depth, pitch or bank restarts the frame.
 *
 * The window cannot be switched off, but on a TFT panel TPAL covers it with black.
 * The DMA may go on reading where the last buffer was; none of that is shown.
 *
 * Sources disagree on where VSTATUS is, so only LINECNT tells where the beam is.
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/kernel.h>

#include "s3c_lcdc.h"
#include "s3c_lcdc_encode.h"

static_assert(S3C_IRQ_FRAME == LCDINT_FRAME && S3C_IRQ_UNDERFLOW == LCDINT_FIFO);

/* The longest line that is waited out with interrupts off. */
#define LCDC_MAX_LINE_US	500

/* For red and green on STN: the nearest of 16 levels to each of eight values. */
#define STN_EIGHT_LEVELS	0xfdb96420

/* For a start with the window off: the DMA needs some RAM to read, and any will do. */
static void lcdc_encode_unseen(struct s3c_hw *hw, struct s3c_window *window)
{
	unsigned int width = FIELD_GET(LCDCON3_HOZVAL, hw->mode.regs[LCDC_HORIZONTAL]) + 1;
	const struct s3c_format format = { .bpp = width % 4 ? 16 : 8 };
	const struct s3c_layer layer = {
		.format = &format,
		.address = round_down(virt_to_phys(hw), hw->soc->bank_size),
		.pitch = width * format.bpp / 8,
		.width = width,
		.height = FIELD_GET(LCDCON2_LINEVAL, hw->mode.regs[LCDC_VERTICAL]) + 1,
	};

	s3c_lcdc_encode_window(hw->soc, 0, &layer, window);
	window->colors = 0;
}

static void lcdc_write_control(struct s3c_hw *hw, u32 envid)
{
	unsigned int clkval = hw->divider / 2 - !s3c_link_is(hw->link, S3C_STN);

	s3c_write(hw, LCDCON1, FIELD_PREP(LCDCON1_CLKVAL, clkval) | hw->mode.regs[LCDC_PANEL] |
			       hw->windows[0].regs[LCDC_DEPTH] | envid);
}

static void lcdc_set_clock(struct s3c_hw *hw)
{
	lcdc_write_control(hw, LCDCON1_ENVID);
}

static void lcdc_write_addresses(struct s3c_hw *hw)
{
	s3c_write(hw, LCDSADDR1, hw->windows[0].regs[LCDC_START]);
	s3c_write(hw, LCDSADDR2, hw->windows[0].regs[LCDC_END]);
}

static void lcdc_load_palette(struct s3c_hw *hw)
{
	unsigned int i;

	for (i = 0; i < hw->windows[0].colors; i++)
		s3c_write(hw, LCDPAL(i), s3c_rgb565(hw->lut.entries[i]));

	hw->lut_dirty = false;
}

static void lcdc_load_levels(struct s3c_hw *hw)
{
	s3c_write(hw, LCDDITHMODE, 0);
	s3c_write(hw, REDLUT, STN_EIGHT_LEVELS);
	s3c_write(hw, GREENLUT, STN_EIGHT_LEVELS);
	s3c_write(hw, BLUELUT, hw->windows[0].regs[LCDC_BLUE_LEVELS]);
}

static void lcdc_write_fill(struct s3c_hw *hw)
{
	hw->lcdc.filled = hw->lcdc.want_fill;
	s3c_write(hw, TPAL, hw->lcdc.filled ? TPAL_BLACK : 0);
}

static void lcdc_restart(struct s3c_hw *hw)
{
	const u32 *window = hw->windows[0].regs;
	const u32 *mode = hw->mode.regs;

	lcdc_write_control(hw, 0);
	s3c_write(hw, LCDCON2, mode[LCDC_VERTICAL]);
	s3c_write(hw, LCDCON3, mode[LCDC_HORIZONTAL]);
	s3c_write(hw, LCDCON4, mode[LCDC_HSYNC]);
	s3c_write(hw, LCDCON5, mode[LCDC_POLARITY] | window[LCDC_SWAP] | LCDCON5_PWREN);
	lcdc_write_fill(hw);
	s3c_write(hw, TCONSEL, 0);
	s3c_write(hw, LCDSADDR3, window[LCDC_LINE]);
	lcdc_write_addresses(hw);
	if (s3c_link_is(hw->link, S3C_STN))
		lcdc_load_levels(hw);
	else
		lcdc_load_palette(hw);
	lcdc_write_control(hw, LCDCON1_ENVID);
}

static void lcdc_start(struct s3c_hw *hw, const struct s3c_window *next)
{
	hw->lcdc.want_fill = !next->visible;
	if (next->visible)
		hw->windows[0] = *next;
	else
		lcdc_encode_unseen(hw, &hw->windows[0]);

	lcdc_restart(hw);
}

static void lcdc_stop(struct s3c_hw *hw, unsigned int frame_ms)
{
	/* Read back, as a boot loader may have chosen the polarity of PWREN. */
	s3c_write(hw, LCDCON1, s3c_read(hw, LCDCON1) & ~(LCDCON1_LINECNT | LCDCON1_ENVID));
	s3c_write(hw, LCDCON5, s3c_read(hw, LCDCON5) & ~LCDCON5_PWREN);

	/* Nothing tells when the last burst is over. */
	usleep_range(1000, 2000);
}

static unsigned int lcdc_lines_left(struct s3c_hw *hw)
{
	return FIELD_GET(LCDCON1_LINECNT, s3c_read(hw, LCDCON1));
}

static unsigned int lcdc_first_line(struct s3c_hw *hw)
{
	return FIELD_GET(LCDCON2_LINEVAL, hw->mode.regs[LCDC_VERTICAL]);
}

/*
 * LINECNT counts the active lines down, so above 1 a whole line is left for the
 * two writes. In the blanking the FIFO has begun the next frame, and a frame
 * interrupt still to come would be taken for the end of the old buffer. LINECNT
 * may rest at its first value there, so that one does not count either.
 */
static bool lcdc_try_flip(struct s3c_hw *hw, const struct s3c_window *next)
{
	unsigned long flags;
	unsigned int lines;
	bool in_time;

	/* On PREEMPT_RT the caller's lock leaves interrupts on. */
	local_irq_save(flags);
	lines = lcdc_lines_left(hw);
	in_time = lines > 1 && lines < lcdc_first_line(hw);
	if (in_time) {
		hw->windows[0] = *next;
		lcdc_write_addresses(hw);
	}
	local_irq_restore(flags);

	return in_time;
}

static bool lcdc_update(struct s3c_hw *hw, const struct s3c_window *next, unsigned long mask,
			bool force)
{
	const u32 *old = hw->windows[0].regs, *new = next->regs;

	if (next->visible &&
	    (force || old[LCDC_DEPTH] != new[LCDC_DEPTH] || old[LCDC_LINE] != new[LCDC_LINE] ||
	     (old[LCDC_START] ^ new[LCDC_START]) & LCDSADDR1_BANK)) {
		lcdc_write_control(hw, 0);
		lcdc_start(hw, next);
	} else if (next->visible && old[LCDC_START] != new[LCDC_START]) {
		if (!lcdc_try_flip(hw, next))
			return false;
	}

	hw->windows[0].colors = next->colors;
	hw->lcdc.want_fill = !next->visible;

	return true;
}

/* LINECNT has its end values for a line each, too. Only in the blanking does it keep one. */
static bool lcdc_in_blanking(struct s3c_hw *hw)
{
	unsigned int lines = lcdc_lines_left(hw);

	if (lines && lines != lcdc_first_line(hw))
		return false;

	udelay(min_t(unsigned int, hw->line_us, LCDC_MAX_LINE_US));

	return lcdc_lines_left(hw) == lines;
}

static bool lcdc_settle(struct s3c_hw *hw, bool force)
{
	bool palette = hw->lut_dirty && hw->windows[0].colors;

	if (!palette && hw->lcdc.filled == hw->lcdc.want_fill)
		return true;

	/* The palette is out of bounds while it is being read, and TPAL acts at once. */
	if (!lcdc_in_blanking(hw)) {
		if (force)
			lcdc_restart(hw);
		return force;
	}

	if (palette)
		lcdc_load_palette(hw);
	lcdc_write_fill(hw);

	return true;
}

/* The FIFO interrupt reports a fill level, not an underflow, so it stays masked. */
static void lcdc_set_irqs(struct s3c_hw *hw)
{
	s3c_write(hw, LCDINTMSK, LCDINT_FIFO | (~hw->irqs & LCDINT_FRAME));
}

static u32 lcdc_pending_irqs(struct s3c_hw *hw)
{
	return s3c_read(hw, LCDINTPND) & LCDINT_FRAME;
}

/* The source first, or it would raise the interrupt again. */
static void lcdc_ack_irqs(struct s3c_hw *hw, u32 irqs)
{
	s3c_write(hw, LCDSRCPND, irqs);
	s3c_write(hw, LCDINTPND, irqs);
}

static void lcdc_dump(struct s3c_hw *hw, struct seq_file *m)
{
	unsigned int before_gap = s3c_link_is(hw->link, S3C_STN) ? BLUELUT : LCDSADDR3;
	unsigned int reg;

	for (reg = LCDCON1; reg <= TCONSEL; reg = reg == before_gap ? TPAL : reg + 4)
		s3c_dump_reg(hw, m, reg);
}

const struct s3c_backend s3c_lcdc_backend = {
	.waits_for_beam = true,
	.encode_mode = s3c_lcdc_encode_mode,
	.encode_window = s3c_lcdc_encode_window,
	.start = lcdc_start,
	.stop = lcdc_stop,
	.set_clock = lcdc_set_clock,
	.update = lcdc_update,
	.settle = lcdc_settle,
	.set_irqs = lcdc_set_irqs,
	.pending_irqs = lcdc_pending_irqs,
	.ack_irqs = lcdc_ack_irqs,
	.dump = lcdc_dump,
};

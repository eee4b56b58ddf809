// SPDX-License-Identifier: GPL-2.0
/*
 * The FIMD back end for a MIPI DCS panel on the i80 bus.
 *
 * The FIMD sends one frame for each trigger. The interrupt at the end of a frame
 * triggers the next, so the panel's memory follows the buffers as an RGB panel
 * would. That interrupt also counts as the vblank. The bus stays idle until its handler
 * has run, so the handler can safely send commands and write unlatched registers.
 *
 * If the panel has a tearing-effect (TE) line, the same handler runs at each TE pulse
 * instead. The handler then starts a frame only if the previous frame's done bit is set.
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/kernel.h>
#include <linux/time64.h>

#include <video/mipi_display.h>

#include "s3c_fimd.h"
#include "s3c_fimd_encode.h"

/* MIPI DCS requires this delay between a soft reset and exit_sleep_mode. */
#define I80_RESET_MS		120

/* The parameter of set_tear_on for one pulse in each of the panel's own frames. */
#define I80_TEAR_IN_VBLANK	0

/* Indices into &s3c_mode.regs, after the FIMD's own. */
enum {
	I80_TIMING = FIMD_OUTPUT + 1,
	I80_COLUMNS,
	I80_ROWS,
};

static_assert(I80_ROWS < S3C_MODE_REGS);

/* Packs the first and last index for set_column_address or set_page_address. */
static u32 i80_range(u32 first, u32 count)
{
	return first << 16 | (first + count - 1);
}

/* The sub panel has its own field for the bus width, with the same codes. */
static u32 i80_encode_output(const struct s3c_bus *bus)
{
	u32 width = FIELD_GET(VIDCON0_MAIN_DATA, bus->type->select);

	return bus->i80.chip_select ? VIDCON0_I80_SUB | FIELD_PREP(VIDCON0_SUB_DATA, width) :
				      bus->type->select;
}

/* As for panel-mipi-dbi, the back porches place the picture in the panel's memory. */
static void i80_encode_mode(const struct s3c_soc *soc, const struct s3c_signal *signal,
			    struct s3c_mode *mode)
{
	const u8 *phases = signal->bus->i80.phases;
	const struct videomode *vm = &signal->vm;

	*mode = (struct s3c_mode) { {
		[FIMD_SCREEN] = s3c_fimd_encode_screen(vm),
		[FIMD_OUTPUT] = i80_encode_output(signal->bus),
		[I80_TIMING] = FIELD_PREP(I80IFCONA_CS_SETUP, phases[S3C_CS_SETUP]) |
			       FIELD_PREP(I80IFCONA_WR_SETUP, phases[S3C_WR_SETUP]) |
			       FIELD_PREP(I80IFCONA_WR_ACTIVE, phases[S3C_WR_ACTIVE]) |
			       FIELD_PREP(I80IFCONA_WR_HOLD, phases[S3C_WR_HOLD]) |
			       I80IFCONA_RS_HIGH | I80IFCONA_ENABLE | soc->fimd.i80_bits,
		[I80_COLUMNS] = i80_range(vm->hback_porch, vm->hactive),
		[I80_ROWS] = i80_range(vm->vback_porch, vm->vactive),
	} };
}

/* In manual mode software drives each pin. The panel takes the word when WR is released. */
static void i80_write_word(struct s3c_hw *hw, u32 rs, u8 value)
{
	u32 cs = SIFCCON0_CS(hw->bus->i80.chip_select);
	u32 selected = SIFCCON0_MANUAL | cs | rs;

	s3c_write(hw, SIFCCON0, selected);
	s3c_write(hw, SIFCCON0, selected | SIFCCON0_WR);
	s3c_write(hw, SIFCCON1, value);
	/* I80IFCONA does not time manual mode, so stretch the WR pulse for the panel. */
	udelay(1);
	s3c_write(hw, SIFCCON0, selected);
	s3c_write(hw, SIFCCON0, cs);
}

static void i80_command(struct s3c_hw *hw, u8 command, const void *parameters, unsigned int count)
{
	const u8 *byte = parameters;

	i80_write_word(hw, 0, command);
	while (count--)
		i80_write_word(hw, SIFCCON0_RS, *byte++);
}

/* The software trigger is selected before ENVID is set, so that no frame is sent yet. */
static void i80_start(struct s3c_hw *hw, const struct s3c_window *next)
{
	s3c_fimd_set_up(hw, next);
	s3c_write(hw, I80IFCONA(hw->bus->i80.chip_select), hw->mode.regs[I80_TIMING]);
	s3c_write(hw, TRIGCON, TRIGCON_SOFTWARE);
	s3c_fimd_set_clock(hw);
	s3c_fimd_write_update(hw, next, FIMD_ALL_WINDOWS);
}

static void i80_set_up_panel(struct s3c_hw *hw)
{
	__be32 columns = cpu_to_be32(hw->mode.regs[I80_COLUMNS]);
	__be32 rows = cpu_to_be32(hw->mode.regs[I80_ROWS]);
	const struct s3c_bus *bus = hw->bus;
	const u8 *entry = bus->i80.commands;

	/* Command files that were written for panel-mipi-dbi assume a preceding reset. */
	i80_command(hw, MIPI_DCS_SOFT_RESET, NULL, 0);
	msleep(I80_RESET_MS);

	for (; entry < bus->i80.commands + bus->i80.size; entry += 2 + entry[1]) {
		if (entry[0] == MIPI_DCS_NOP && entry[1] == 1)
			fsleep(entry[2] * USEC_PER_MSEC);
		else
			i80_command(hw, entry[0], entry + 2, entry[1]);
	}

	if (bus->i80.te_irq)
		i80_command(hw, MIPI_DCS_SET_TEAR_ON, &(u8){ I80_TEAR_IN_VBLANK }, 1);

	/* Set the format last, because a file written for SPI may have chosen another. */
	i80_command(hw, MIPI_DCS_SET_PIXEL_FORMAT, &bus->type->dcs_format, 1);
	i80_command(hw, MIPI_DCS_SET_COLUMN_ADDRESS, &columns, sizeof(columns));
	i80_command(hw, MIPI_DCS_SET_PAGE_ADDRESS, &rows, sizeof(rows));
}

static void i80_next_frame(struct s3c_hw *hw)
{
	s3c_fimd_write_unlatched(hw);
	i80_command(hw, MIPI_DCS_WRITE_MEMORY_START, NULL, 0);
	s3c_write(hw, TRIGCON, TRIGCON_SOFTWARE | TRIGCON_START);
	to_s3c_fimd(hw)->triggered = true;
}

static void i80_stop(struct s3c_hw *hw)
{
	/* If the boot loader started the output, it may be of any type. */
	if (!to_s3c_fimd(hw)->triggered) {
		s3c_fimd_stop(hw);
		return;
	}

	s3c_fimd_await(hw, TRIGCON, TRIGCON_DONE, TRIGCON_DONE);
	to_s3c_fimd(hw)->triggered = false;

	/* Otherwise the panel would keep showing the picture in its own memory. */
	i80_command(hw, MIPI_DCS_SET_DISPLAY_OFF, NULL, 0);
	s3c_fimd_hide_windows(hw);
	s3c_write(hw, VIDCON0, 0);
}

/* The next trigger latches the update. No trigger can occur while &s3c_hw.lock is held. */
static enum s3c_update_result i80_update(struct s3c_hw *hw, const struct s3c_window *next,
					 unsigned long mask, bool force)
{
	s3c_fimd_write_update(hw, next, mask);

	return S3C_UPDATE_DONE;
}

/* The underflow interrupt is never enabled, because the FIFOs are empty between frames. */
static void i80_set_irqs(struct s3c_hw *hw)
{
	u32 frame_done = VIDINTCON0_I80(hw->bus->i80.chip_select) | VIDINTCON0_I80_DONE |
			 VIDINTCON0_ENABLE;

	s3c_write(hw, VIDINTCON0, hw->irqs & S3C_IRQ_FRAME ? frame_done : 0);
}

static u32 i80_pending_irqs(struct s3c_hw *hw)
{
	return s3c_read(hw, VIDINTCON1) & VIDINTCON1_I80 ? S3C_IRQ_FRAME : 0;
}

static void i80_ack_irqs(struct s3c_hw *hw, u32 irqs)
{
	s3c_write(hw, VIDINTCON1, VIDINTCON1_I80);
}

/* Called only if the frame interrupt is dead. Even with @force, never trigger during a frame. */
static bool i80_settle(struct s3c_hw *hw, bool force)
{
	if (!i80_pending_irqs(hw))
		return force;

	i80_ack_irqs(hw, S3C_IRQ_FRAME);
	i80_next_frame(hw);

	return true;
}

static void i80_dump(struct s3c_hw *hw, struct seq_file *m)
{
	/* TRIGCON is left out, as reading it may clear the bit that i80_stop() waits for. */
	s3c_fimd_dump(hw, m);
	s3c_dump_reg(hw, m, I80IFCONA(hw->bus->i80.chip_select));
}

const struct s3c_backend s3c_i80_backend = {
	.size = sizeof(struct s3c_fimd),
	.triggered = true,
	.encode_mode = i80_encode_mode,
	.encode_window = s3c_fimd_encode_window,
	.start = i80_start,
	.set_up_panel = i80_set_up_panel,
	.next_frame = i80_next_frame,
	.stop = i80_stop,
	.set_clock = s3c_fimd_set_clock,
	.update = i80_update,
	.settle = i80_settle,
	.set_irqs = i80_set_irqs,
	.pending_irqs = i80_pending_irqs,
	.ack_irqs = i80_ack_irqs,
	.dump = i80_dump,
};

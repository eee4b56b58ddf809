/* SPDX-License-Identifier: GPL-2.0 */
/* What the two back ends have in common: their operations, and a copy of the registers. */
#ifndef S3C_HW_H
#define S3C_HW_H

#include <linux/bits.h>
#include <linux/io.h>
#include <linux/types.h>

#include <video/videomode.h>

#include "s3c_link.h"
#include "s3c_lut.h"
#include "s3c_soc.h"

struct s3c_hw;
struct seq_file;

#define S3C_MODE_REGS		9
#define S3C_WINDOW_REGS		12

#define S3C_IRQ_UNDERFLOW	BIT(0)
#define S3C_IRQ_FRAME		BIT(1)
#define S3C_IRQ_ALL		(S3C_IRQ_UNDERFLOW | S3C_IRQ_FRAME)

/* What goes out on the pins. @vm.flags holds all four polarities. */
struct s3c_signal {
	const struct s3c_link *link;
	struct videomode vm;
	u8 bus_width;
	bool invert_pwren;
};

/* What one window shows, already clipped to the screen. */
struct s3c_layer {
	const struct s3c_format *format;
	u32 address;
	u32 pitch;
	u16 x, y, width, height;
	u16 alpha;
	u16 blend_mode;		/* DRM_MODE_BLEND_* */
};

/* A signal as register values; only the back end knows which is which. */
struct s3c_mode {
	u32 regs[S3C_MODE_REGS];
};

/* A layer as register values. */
struct s3c_window {
	u32 regs[S3C_WINDOW_REGS];
	u32 address;		/* of the first pixel; 0 if not @visible */
	u16 colors;		/* palette entries in use */
	bool visible;
};

/**
 * struct s3c_backend - one family of controllers
 * @waits_for_beam: @update turns down even a plain flip for part of each frame.
 * @encode_mode: Pure. The signal has passed s3c_check_timing().
 * @encode_window: Pure. The layer has passed s3c_check_layer().
 * @start: Write every register that affects the picture, and begin to scan @next.
 * @set_up_panel: After @start, send the panel its commands. It sleeps. Only
 *	with @next_frame.
 * @next_frame: For a bus whose frames are triggered one by one, while it is
 *	idle: change what has no latch, and send the next frame. Optional.
 * @stop: End all DMA, whoever began it. It sleeps.
 * @set_clock: Apply a new divider while scanning.
 * @update: Write what differs in the windows @mask of @next, for one vsync to
 *	latch. Returns false, to be called again, if the beam is in the wrong
 *	place, unless @force is set.
 * @settle: Called once a vsync has followed @update, to change what has no
 *	latch. Returns false, to be called again, outside the vertical blanking,
 *	unless @force is set.
 * @address_in_use: The address that window @n has latched, or 0 if the
 *	controller does not tell. Optional.
 * @may_be_past_latch: Whether this frame's latch may be over, though its frame
 *	interrupt is still to come. Optional.
 * @set_irqs: Enable just the sources in &s3c_hw.irqs.
 * @pending_irqs: Return the S3C_IRQ_* sources that are pending.
 * @ack_irqs: Clear them.
 * @dump: Print the registers.
 */
struct s3c_backend {
	bool waits_for_beam;
	void (*encode_mode)(const struct s3c_soc *soc, const struct s3c_signal *signal,
			    struct s3c_mode *mode);
	void (*encode_window)(const struct s3c_soc *soc, unsigned int n,
			      const struct s3c_layer *layer, struct s3c_window *window);
	void (*start)(struct s3c_hw *hw, const struct s3c_window *next);
	void (*set_up_panel)(struct s3c_hw *hw);
	void (*next_frame)(struct s3c_hw *hw);
	void (*stop)(struct s3c_hw *hw, unsigned int frame_ms);
	void (*set_clock)(struct s3c_hw *hw);
	bool (*update)(struct s3c_hw *hw, const struct s3c_window *next, unsigned long mask,
		       bool force);
	bool (*settle)(struct s3c_hw *hw, bool force);
	u32 (*address_in_use)(struct s3c_hw *hw, unsigned int n);
	bool (*may_be_past_latch)(struct s3c_hw *hw);
	void (*set_irqs)(struct s3c_hw *hw);
	u32 (*pending_irqs)(struct s3c_hw *hw);
	void (*ack_irqs)(struct s3c_hw *hw, u32 irqs);
	void (*dump)(struct s3c_hw *hw, struct seq_file *m);
};

/**
 * struct s3c_hw - one controller, as the scanout and its back end share it
 * @regs: The registers.
 * @soc: Its row of data.
 * @link: Its link to the panel.
 * @mode: What the timing registers hold.
 * @windows: What the window registers hold, so that none is read back.
 * @source: Of the pixel clock.
 * @divider: Of the pixel clock.
 * @line_us: The time of one line, rounded up.
 * @irqs: The S3C_IRQ_* sources that are on.
 * @lut: The palette or gamma table.
 * @lut_dirty: @lut has yet to be loaded.
 * @settle_due: The last update was written with no frame interrupt pending, so
 *	the next one is for its latch, even if the scanout cannot be sure of that.
 * @held: An update is written, but the update lock still holds it back.
 * @fimd: The FIMD back end's own.
 * @fimd.channels: The DMA channels that are on.
 * @fimd.live: The windows that are on, or were since the last settled update.
 * @fimd.watched: The windows whose underflows interrupt.
 * @fimd.waits: How often this update has been turned down.
 * @fimd.deferred: The windows that have values waiting in @fimd.wanted.
 * @fimd.wanted: Unlatched fields, to be written in the next blanking.
 * @fimd.triggered: An i80 frame has been triggered since the last stop.
 * @lcdc: The LCDC back end's own.
 * @lcdc.filled: TPAL covers the picture.
 * @lcdc.want_fill: It is to from the next blanking on.
 */
struct s3c_hw {
	void __iomem *regs;
	const struct s3c_soc *soc;
	const struct s3c_link *link;

	struct s3c_mode mode;
	struct s3c_window windows[S3C_MAX_WINDOWS];
	enum s3c_clock_id source;
	unsigned int divider;
	unsigned int line_us;
	u32 irqs;

	struct s3c_lut lut;
	bool lut_dirty;
	bool settle_due;
	bool held;

	struct {
		unsigned int channels, live, watched, waits;
		unsigned long deferred;
		struct {
			u32 control, alpha;
		} wanted[S3C_MAX_WINDOWS];
		bool triggered;
	} fimd;
	struct {
		bool filled, want_fill;
	} lcdc;
};

static inline u32 s3c_read(struct s3c_hw *hw, unsigned int reg)
{
	return readl(hw->regs + reg);
}

static inline u32 s3c_layer_line(const struct s3c_layer *layer)
{
	return layer->width * layer->format->bpp / 8;
}

void s3c_write(struct s3c_hw *hw, unsigned int reg, u32 value);
void s3c_dump_reg(struct s3c_hw *hw, struct seq_file *m, unsigned int reg);

#endif

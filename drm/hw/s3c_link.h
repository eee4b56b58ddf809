/* SPDX-License-Identifier: GPL-2.0 */
/* The link to the panel: a row of data for each kind of bus, and the time that a frame takes. */
#ifndef S3C_LINK_H
#define S3C_LINK_H

#include <linux/types.h>

struct s3c_soc;
struct videomode;

/* No controller comes near it, and twice this fits 32 bits. */
#define S3C_MAX_HZ		1000000000

/* Each i80 frame costs an interrupt, whether or not anybody waits for it. */
#define S3C_I80_MAX_REFRESH	500

enum s3c_interface {
	S3C_PARALLEL,
	S3C_SERIAL,
	S3C_I80,
	S3C_STN,
};

enum s3c_bus_id {
	S3C_BUS_PARALLEL,
	S3C_BUS_SERIAL_RGB,
	S3C_BUS_SERIAL_BGR,
	S3C_BUS_I80_16,
	S3C_BUS_I80_18,
	S3C_BUS_I80_2X8,
	S3C_BUS_I80_2X9,
	S3C_BUS_MONO_4,
	S3C_BUS_MONO_8,
	S3C_BUS_COLOR_4,
	S3C_BUS_COLOR_8,
	S3C_NUM_BUSES
};

/**
 * struct s3c_bus - one way of putting pixels on the pins
 * @interface: Its kind.
 * @words: So many bus words carry @pixels pixels.
 * @pixels: See @words.
 * @dcs_format: What an i80 panel must be told with set_pixel_format.
 * @media_format: The MEDIA_BUS_FMT_* by which a panel asks for it, or 0.
 * @select: Its bits in the controller's first register, VIDCON0 or LCDCON1.
 */
struct s3c_bus {
	enum s3c_interface interface;
	u8 words, pixels;
	u8 dcs_format;
	u32 media_format;
	u32 select;
};

enum s3c_i80_phase {
	S3C_CS_SETUP,
	S3C_WR_SETUP,
	S3C_WR_ACTIVE,
	S3C_WR_HOLD,
	S3C_I80_PHASES
};

/**
 * struct s3c_link - how this board's panel is connected
 * @bus: The bus.
 * @i80: For that interface alone.
 * @i80.phases: The clocks that each phase of a bus word takes, less one.
 * @i80.commands: The panel's set-up: a command, a count and that many parameters, and so on.
 * @i80.size: Of @i80.commands, in bytes.
 * @stn: For that interface alone.
 * @stn.ac_lines: The AC bias toggles after so many lines, or with 0 after each frame.
 * @stn.negative: A driven pixel of a mono panel is light, not dark.
 */
struct s3c_link {
	const struct s3c_bus *bus;
	struct {
		u8 phases[S3C_I80_PHASES];
		const u8 *commands;
		size_t size;
	} i80;
	struct {
		u8 ac_lines;
		bool negative;
	} stn;
};

/**
 * struct s3c_frame - the length of a frame, which is @vclks plus @hclks
 * @pixels: As its mode counts: htotal times vtotal.
 * @vclks: In periods of VCLK, the divider's output. For parallel RGB this is @pixels.
 * @hclks: In periods of the divider's input, which time an STN panel's blanking.
 */
struct s3c_frame {
	u32 pixels, vclks, hclks;
};

extern const struct s3c_bus s3c_buses[S3C_NUM_BUSES];

#define S3C_NO_ITU	"ITU-601/656 is not supported: no source gives its timing"

const char *s3c_link_set_format(struct s3c_link *link, const struct s3c_soc *soc, u32 media_format);
void s3c_link_measure(const struct s3c_link *link, const struct videomode *vm,
		      struct s3c_frame *frame);
u32 s3c_frame_pixel_rate(const struct s3c_frame *frame, u32 source_rate, unsigned int divider);
u32 s3c_frame_vclk(const struct s3c_frame *frame, u32 source_rate, u32 pixel_rate);

static inline bool s3c_link_is(const struct s3c_link *link, enum s3c_interface interface)
{
	return link->bus->interface == interface;
}

static inline bool s3c_link_is_too_fast(const struct s3c_link *link, const struct s3c_frame *frame,
					u32 vclk)
{
	return s3c_link_is(link, S3C_I80) && vclk / frame->vclks > S3C_I80_MAX_REFRESH;
}

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The scanout: staging and flushing window updates, and handling the interrupts. */
#ifndef S3C_SCANOUT_H
#define S3C_SCANOUT_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "s3c_flip.h"

struct completion;
struct drm_crtc;
struct drm_device;
struct drm_pending_vblank_event;

/* Memory that an update takes off the screen. @release runs in a worker once it is off. */
struct s3c_outgoing {
	struct list_head node;
	void (*release)(struct s3c_outgoing *outgoing);
};

/**
 * struct s3c_scanout - the state of the scanout
 * @dev: The controller's device.
 * @hw: The state that is shared with the back end.
 * @crtc: The CRTC whose vblanks and events the scanout reports.
 * @frame_irq: The number of the frame interrupt, or of an i80 panel's TE interrupt.
 * @underflow_irq: The number of the FIFO underflow interrupt, or 0.
 * @release_work: Releases the entries of @released.
 * @rearm_work: Enables the underflow interrupt again after a pause.
 * @stage_lock: Protects the fields from @next to @lut_reported, and serializes flushes.
 * @next: The values that each window gets at the next flush.
 * @staged: The windows of @next that have changed since the last flush.
 * @outgoing: The memory that the next flush takes off the screen.
 * @new_lut: The next flush must load a new colour table.
 * @lut_reported: The message about an ineffective GAMMA_LUT has been logged.
 * @flip: The progress of the update in flight, which holds a vblank reference.
 *	This field and those below are protected by &s3c_hw.lock.
 * @event: The event to send when the update in flight completes.
 * @leaving: The memory that the update in flight takes off the screen.
 * @released: The memory that has left the screen and waits for @release_work.
 * @completed: The number of updates that have completed.
 * @underflows: The number of FIFO underflows since the probe.
 * @irq_lost: The frame interrupt has stopped coming, and that has been logged.
 */
struct s3c_scanout {
	struct device *dev;
	struct s3c_hw *hw;
	struct drm_crtc *crtc;
	int frame_irq, underflow_irq;
	struct work_struct release_work;
	struct delayed_work rearm_work;

	struct mutex stage_lock;	/* taken before &s3c_hw.lock */
	struct s3c_window next[S3C_MAX_WINDOWS];
	unsigned long staged;
	struct list_head outgoing;
	bool new_lut;
	bool lut_reported;

	struct s3c_flip flip;
	struct drm_pending_vblank_event *event;
	struct list_head leaving, released;
	u32 completed;
	u32 underflows;
	bool irq_lost;
};

int s3c_scanout_init(struct s3c_scanout *scanout, struct drm_device *drm,
		     const struct s3c_soc *soc, const struct s3c_bus *bus);
int s3c_scanout_request_irqs(struct s3c_scanout *scanout, struct drm_crtc *crtc);

void s3c_scanout_start(struct s3c_scanout *scanout, const struct s3c_mode *mode,
		       unsigned int line_us, unsigned int frame_ms);
void s3c_scanout_stop(struct s3c_scanout *scanout);
void s3c_scanout_set_clock(struct s3c_scanout *scanout, enum s3c_clock_id source,
			   unsigned int divider);
void s3c_scanout_set_irq(struct s3c_scanout *scanout, u32 irq, bool on);

void s3c_scanout_stage(struct s3c_scanout *scanout, unsigned int n,
		       const struct s3c_window *window, struct s3c_outgoing *outgoing);
void s3c_scanout_stage_lut(struct s3c_scanout *scanout, const struct drm_color_lut *colors);
void s3c_scanout_flush(struct s3c_scanout *scanout, struct drm_pending_vblank_event *event);
void s3c_scanout_flush_window(struct s3c_scanout *scanout, unsigned int n);
void s3c_scanout_wait(struct s3c_scanout *scanout, struct completion *done);
u32 s3c_scanout_get_ticket(struct s3c_scanout *scanout);

void s3c_scanout_dump(struct s3c_scanout *scanout, struct seq_file *m);

/* Whether all the updates that were flushed before s3c_scanout_get_ticket() are on the screen. */
static inline bool s3c_scanout_has_reached(const struct s3c_scanout *scanout, u32 ticket)
{
	return (s32)(READ_ONCE(scanout->completed) - ticket) >= 0;
}

/* Whether a flush that only moves windows or changes their addresses would not wait. */
static inline bool s3c_scanout_can_flip_at_once(const struct s3c_scanout *scanout)
{
	return !scanout->hw->soc->backend->waits_for_beam && !s3c_flip_is_pending(&scanout->flip);
}

static inline bool s3c_scanout_is_running(const struct s3c_scanout *scanout)
{
	return READ_ONCE(scanout->hw->running);
}

static inline unsigned int s3c_scanout_frame_ms(const struct s3c_scanout *scanout)
{
	return READ_ONCE(scanout->hw->frame_ms);
}

static inline u32 s3c_scanout_underflows(const struct s3c_scanout *scanout)
{
	return READ_ONCE(scanout->underflows);
}

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The way of an update from a commit to the screen, and the interrupts. */
#ifndef S3C_SCANOUT_H
#define S3C_SCANOUT_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "s3c_hw.h"

struct completion;
struct drm_crtc;
struct drm_pending_vblank_event;
struct platform_device;

/* Memory that is leaving the screen. @release runs, and may sleep, once it has. */
struct s3c_outgoing {
	struct list_head node;
	void (*release)(struct s3c_outgoing *outgoing);
};

/**
 * struct s3c_scanout - the state of the picture
 * @dev: The controller.
 * @crtc: Whose vblanks and events these are.
 * @frame_irq: The frame interrupt.
 * @underflow_irq: The FIFO interrupt, or 0.
 * @frame_ms: The time of one frame, rounded up.
 * @release_work: Releases what is on @released.
 * @rearm_work: Switches the underflow interrupt back on.
 * @stage_lock: Guards the fields up to @lock, and is held through a flush.
 * @next: What each window is to show.
 * @staged: The windows of @next that the coming flush will write.
 * @outgoing: What that flush takes off the screen.
 * @new_lut: That flush has a new colour table.
 * @lut_reported: The log has said that true colour ignores a table.
 * @lock: Guards the registers and the fields after it. Nothing under it may
 *	allocate: on PREEMPT_RT, helpers that test for atomic context would sleep.
 * @hw: The controller's registers.
 * @event: To send when the update under way is done.
 * @leaving: What that update takes off the screen.
 * @released: What has left it.
 * @readdressed: The windows that this update takes off an address.
 * @underflows: Since the probe.
 * @late_irqs: The frame interrupts that this update has let pass.
 * @running: The controller is powered, and scans.
 * @busy: An update is under way, and holds a vblank reference.
 * @stale_irq: The pending frame interrupt may be older than that update.
 * @written: The update lock may have been held since the last vsync.
 * @irq_lost: The frame interrupt is dead, and the log has said so.
 */
struct s3c_scanout {
	struct device *dev;
	struct drm_crtc *crtc;
	int frame_irq, underflow_irq;
	unsigned int frame_ms;
	struct work_struct release_work;
	struct delayed_work rearm_work;

	struct mutex stage_lock;	/* taken before @lock */
	struct s3c_window next[S3C_MAX_WINDOWS];
	unsigned long staged;
	struct list_head outgoing;
	bool new_lut;
	bool lut_reported;

	spinlock_t lock;		/* the interrupt handlers take it */
	struct s3c_hw hw;
	struct drm_pending_vblank_event *event;
	struct list_head leaving, released;
	unsigned long readdressed;
	u32 underflows;
	u8 late_irqs;
	bool running;
	bool busy;
	bool stale_irq;
	bool written;
	bool irq_lost;
};

int s3c_scanout_init(struct s3c_scanout *scanout, struct platform_device *pdev,
		     const struct s3c_soc *soc, const struct s3c_link *link);
int s3c_scanout_connect(struct s3c_scanout *scanout, struct drm_crtc *crtc);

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

void s3c_scanout_dump(struct s3c_scanout *scanout, struct seq_file *m);

static inline bool s3c_scanout_is_running(const struct s3c_scanout *scanout)
{
	return READ_ONCE(scanout->running);
}

static inline unsigned int s3c_scanout_frame_ms(const struct s3c_scanout *scanout)
{
	return READ_ONCE(scanout->frame_ms);
}

static inline u32 s3c_scanout_underflows(const struct s3c_scanout *scanout)
{
	return READ_ONCE(scanout->underflows);
}

#endif

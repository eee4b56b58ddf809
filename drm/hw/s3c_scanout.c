// SPDX-License-Identifier: GPL-2.0
/*
 * The scanout. A commit stages the new values of each window, and then flushes them
 * to the back end together. The frame interrupt sends the commit's event once
 * s3c_flip.c has found that the update is on the screen.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "s3c_scanout.h"

/* An underflow can repeat on every line, so its interrupt is masked for this long after each. */
#define S3C_UNDERFLOW_PAUSE_MS		100

/* The polling interval while an update waits for the beam. */
#define S3C_PAUSE_US			100

/* The frame time that is assumed for a mode that the boot loader set. */
#define S3C_UNKNOWN_FRAME_MS		50

static const struct s3c_backend *s3c_backend(struct s3c_scanout *scanout)
{
	return scanout->hw->soc->backend;
}

static unsigned long s3c_scanout_timeout(struct s3c_scanout *scanout)
{
	return HZ + msecs_to_jiffies((S3C_MAX_LATE_IRQS + 4) * scanout->hw->frame_ms);
}

void s3c_scanout_set_irq(struct s3c_scanout *scanout, u32 irq, bool on)
{
	unsigned long flags;

	spin_lock_irqsave(&scanout->hw->lock, flags);
	s3c_flip_set_irq(&scanout->flip, irq, on);
	spin_unlock_irqrestore(&scanout->hw->lock, flags);
}

static void s3c_scanout_release(struct list_head *list)
{
	struct s3c_outgoing *outgoing, *next;

	list_for_each_entry_safe(outgoing, next, list, node) {
		list_del(&outgoing->node);
		outgoing->release(outgoing);
	}
}

static void s3c_scanout_release_work(struct work_struct *work)
{
	struct s3c_scanout *scanout = container_of(work, struct s3c_scanout, release_work);
	LIST_HEAD(released);

	spin_lock_irq(&scanout->hw->lock);
	list_splice_init(&scanout->released, &released);
	spin_unlock_irq(&scanout->hw->lock);

	s3c_scanout_release(&released);
}

static void s3c_scanout_send(struct s3c_scanout *scanout, struct drm_pending_vblank_event *event)
{
	unsigned long flags;

	if (!event)
		return;

	spin_lock_irqsave(&scanout->crtc->dev->event_lock, flags);
	drm_crtc_send_vblank_event(scanout->crtc, event);
	spin_unlock_irqrestore(&scanout->crtc->dev->event_lock, flags);
}

/*
 * Ends the update in flight, and returns false if there is none. Otherwise the
 * caller must drop the lock and pass @event to s3c_scanout_report().
 */
static bool s3c_scanout_finish(struct s3c_scanout *scanout, struct drm_pending_vblank_event **event)
{
	if (!s3c_flip_end(&scanout->flip))
		return false;

	*event = scanout->event;
	scanout->event = NULL;
	scanout->completed++;
	if (!list_empty(&scanout->leaving)) {
		list_splice_init(&scanout->leaving, &scanout->released);
		queue_work(system_highpri_wq, &scanout->release_work);
	}

	return true;
}

static void s3c_scanout_report(struct s3c_scanout *scanout, struct drm_pending_vblank_event *event)
{
	s3c_scanout_send(scanout, event);
	drm_crtc_vblank_put(scanout->crtc);
}

/* Acknowledges @irq if it is pending. While it is disabled, the registers may have no clock. */
static bool s3c_scanout_take_irq(struct s3c_scanout *scanout, u32 irq)
{
	const struct s3c_backend *backend = s3c_backend(scanout);

	if (!(scanout->hw->irqs & irq) || !(backend->pending_irqs(scanout->hw) & irq))
		return false;

	backend->ack_irqs(scanout->hw, irq);

	return true;
}

static irqreturn_t s3c_frame_irq(int irq, void *data)
{
	struct drm_pending_vblank_event *event = NULL;
	struct s3c_scanout *scanout = data;
	bool ours, done;

	spin_lock(&scanout->hw->lock);
	ours = s3c_scanout_take_irq(scanout, S3C_IRQ_FRAME);
	done = ours && s3c_flip_vblank(&scanout->flip) && s3c_scanout_finish(scanout, &event);
	if (done)
		scanout->irq_lost = false;
	spin_unlock(&scanout->hw->lock);

	if (ours)
		drm_crtc_handle_vblank(scanout->crtc);
	if (done)
		s3c_scanout_report(scanout, event);

	/* A TE line also pulses during a frame, and while the output is off. */
	return IRQ_RETVAL(ours || scanout->hw->bus->i80.te_irq);
}

static irqreturn_t s3c_underflow_irq(int irq, void *data)
{
	struct s3c_scanout *scanout = data;
	bool ours;

	spin_lock(&scanout->hw->lock);
	ours = s3c_scanout_take_irq(scanout, S3C_IRQ_UNDERFLOW);
	if (ours) {
		s3c_flip_set_irq(&scanout->flip, S3C_IRQ_UNDERFLOW, false);
		scanout->underflows++;
		schedule_delayed_work(&scanout->rearm_work,
				      msecs_to_jiffies(S3C_UNDERFLOW_PAUSE_MS));
	}
	spin_unlock(&scanout->hw->lock);

	if (ours)
		dev_warn_ratelimited(scanout->dev, "FIFO underflow\n");

	return IRQ_RETVAL(ours);
}

static void s3c_underflow_rearm(struct work_struct *work)
{
	s3c_scanout_set_irq(container_of(work, struct s3c_scanout, rearm_work.work),
			    S3C_IRQ_UNDERFLOW, true);
}

/**
 * s3c_scanout_stage() - set the values that a window gets at the next flush or start
 * @scanout: the scanout
 * @n: the window's number
 * @window: its register values, or NULL to disable it
 * @outgoing: memory to release once the new values are on the screen, or NULL
 */
void s3c_scanout_stage(struct s3c_scanout *scanout, unsigned int n,
		       const struct s3c_window *window, struct s3c_outgoing *outgoing)
{
	mutex_lock(&scanout->stage_lock);
	scanout->next[n] = window ? *window : (struct s3c_window) { .visible = false };
	scanout->staged |= BIT(n);
	if (outgoing)
		list_add(&outgoing->node, &scanout->outgoing);
	mutex_unlock(&scanout->stage_lock);
}

/* Sets the colour table for the next flush or start. NULL selects the identity table. */
void s3c_scanout_stage_lut(struct s3c_scanout *scanout, const struct drm_color_lut *colors)
{
	/* The interrupt handler no longer reads the table, as the previous commit has completed. */
	mutex_lock(&scanout->stage_lock);
	s3c_lut_set(&scanout->hw->lut, colors);
	scanout->new_lut = true;
	mutex_unlock(&scanout->stage_lock);
}

/* A table that affects no plane is only logged, as a later commit may add a palette plane. */
static void s3c_scanout_report_lut(struct s3c_scanout *scanout)
{
	enum s3c_lut_kind kind = scanout->hw->lut.kind;
	bool has_gamma = scanout->hw->soc->has_gamma;
	bool any_visible = false;
	unsigned int n;

	if (scanout->lut_reported || kind == S3C_LUT_IDENTITY ||
	    (kind == S3C_LUT_CURVE && has_gamma))
		return;

	for (n = 0; n < S3C_MAX_WINDOWS; n++) {
		if (scanout->next[n].colors)
			return;
		any_visible |= scanout->next[n].visible;
	}
	if (!any_visible)
		return;

	scanout->lut_reported = true;
	dev_info(scanout->dev, "GAMMA_LUT does not affect true-colour planes: %s\n",
		 has_gamma ? "the gamma unit has one curve for red, green and blue" :
			     "there is no gamma unit");
}

/* Drops the lock for a moment, so that the beam moves on. */
static void s3c_scanout_pause(struct s3c_hw *hw)
	__must_hold(&hw->lock)
{
	spin_unlock_irq(&hw->lock);
	/* Without high-resolution timers a sleep would last a tick, and miss the next frame. */
	if (hrtimer_resolution > S3C_PAUSE_US * NSEC_PER_USEC) {
		udelay(S3C_PAUSE_US);
		cond_resched();
	} else {
		usleep_range(S3C_PAUSE_US, 3 * S3C_PAUSE_US);
	}
	spin_lock_irq(&hw->lock);
}

/* Writes the windows in @mask. Returns the mask of those that stop reading an old address. */
static unsigned long s3c_scanout_write(struct s3c_scanout *scanout, unsigned long mask,
				       bool new_lut)
{
	unsigned long deadline = jiffies + s3c_scanout_timeout(scanout);
	struct s3c_hw *hw = scanout->hw;
	enum s3c_update_result result;
	unsigned long readdressed = 0;
	unsigned int n;

	for_each_set_bit(n, &mask, S3C_MAX_WINDOWS) {
		const struct s3c_window *old = &hw->windows[n], *new = &scanout->next[n];

		new_lut |= new->colors != old->colors;
		if (old->visible && new->address != old->address)
			readdressed |= BIT(n);
	}

	for (;;) {
		bool was_dirty = hw->lut_dirty;

		hw->lut_dirty |= new_lut;
		result = s3c_backend(scanout)->update(hw, scanout->next, mask,
						      time_after(jiffies, deadline));
		if (result == S3C_UPDATE_DONE)
			return readdressed;
		if (result == S3C_UPDATE_HELD)
			s3c_flip_hold(&scanout->flip);

		/* An earlier update may settle during the pause, and must not load this table. */
		hw->lut_dirty = was_dirty;
		s3c_scanout_pause(hw);
	}
}

/* With @track, the frame interrupt follows the update to its completion and sends @event. */
static void s3c_scanout_update(struct s3c_scanout *scanout, unsigned long mask, bool new_lut,
			       bool track, struct drm_pending_vblank_event *event)
{
	unsigned long readdressed;
	bool was_pending;

	lockdep_assert_held(&scanout->stage_lock);
	scanout->staged &= ~mask;

	/* Enable the interrupt before the write, as its pending bit is set only while it is on. */
	if (!scanout->hw->running || (track && drm_crtc_vblank_get(scanout->crtc))) {
		s3c_scanout_send(scanout, event);
		s3c_scanout_release(&scanout->outgoing);
		return;
	}

	spin_lock_irq(&scanout->hw->lock);
	readdressed = s3c_scanout_write(scanout, mask, new_lut);
	was_pending = s3c_flip_is_pending(&scanout->flip);
	s3c_flip_written(&scanout->flip, track, readdressed, event);
	if (track)
		list_splice_init(&scanout->outgoing, &scanout->leaving);
	if (event)
		scanout->event = event;
	spin_unlock_irq(&scanout->hw->lock);

	/* Updates that are in flight together share one vblank reference. */
	if (track && was_pending)
		drm_crtc_vblank_put(scanout->crtc);
}

/* Writes all that is staged, and sends @event, if any, when the result is on the screen. */
void s3c_scanout_flush(struct s3c_scanout *scanout, struct drm_pending_vblank_event *event)
{
	mutex_lock(&scanout->stage_lock);
	if (scanout->hw->running)
		s3c_scanout_report_lut(scanout);
	s3c_scanout_update(scanout, scanout->staged, scanout->new_lut, true, event);
	scanout->new_lut = false;
	mutex_unlock(&scanout->stage_lock);
}

/* Writes only window @n, for a legacy cursor update. Other staged windows stay staged. */
void s3c_scanout_flush_window(struct s3c_scanout *scanout, unsigned int n)
{
	bool track;

	mutex_lock(&scanout->stage_lock);
	track = !list_empty(&scanout->outgoing) || scanout->hw->soc->has_unlatched_fields;
	s3c_scanout_update(scanout, BIT(n), false, track, NULL);
	mutex_unlock(&scanout->stage_lock);
}

/* Waits for @done, which a flush's event signals. If no interrupt comes, sends the event itself. */
void s3c_scanout_wait(struct s3c_scanout *scanout, struct completion *done)
{
	struct drm_pending_vblank_event *event = NULL;
	struct s3c_hw *hw = scanout->hw;
	unsigned long deadline;
	bool finished, report;

	if (wait_for_completion_timeout(done, s3c_scanout_timeout(scanout)))
		return;

	mutex_lock(&scanout->stage_lock);
	deadline = jiffies + s3c_scanout_timeout(scanout);
	spin_lock_irq(&hw->lock);
	while (s3c_flip_is_pending(&scanout->flip) &&
	       !s3c_backend(scanout)->settle(hw, time_after(jiffies, deadline)))
		s3c_scanout_pause(hw);

	finished = s3c_scanout_finish(scanout, &event);
	report = finished && !scanout->irq_lost;
	scanout->irq_lost |= finished;
	spin_unlock_irq(&hw->lock);
	mutex_unlock(&scanout->stage_lock);

	if (report)
		dev_err(scanout->dev, "frame interrupt timed out\n");
	if (finished)
		s3c_scanout_report(scanout, event);
}

/* Returns a number for s3c_scanout_has_reached(). */
u32 s3c_scanout_get_ticket(struct s3c_scanout *scanout)
{
	u32 ticket;

	spin_lock_irq(&scanout->hw->lock);
	ticket = scanout->completed + s3c_flip_is_pending(&scanout->flip);
	spin_unlock_irq(&scanout->hw->lock);

	return ticket;
}

void s3c_scanout_set_clock(struct s3c_scanout *scanout, enum s3c_clock_id source,
			   unsigned int divider)
{
	struct s3c_hw *hw = scanout->hw;

	spin_lock_irq(&hw->lock);
	if (hw->source != source || hw->divider != divider) {
		hw->source = source;
		hw->divider = divider;
		if (hw->running)
			s3c_backend(scanout)->set_clock(hw);
	}
	spin_unlock_irq(&hw->lock);
}

/* Starts the output with the staged windows. The power must be on, and the clock set. */
void s3c_scanout_start(struct s3c_scanout *scanout, const struct s3c_mode *mode,
		       unsigned int line_us, unsigned int frame_ms)
{
	struct s3c_hw *hw = scanout->hw;

	mutex_lock(&scanout->stage_lock);
	spin_lock_irq(&hw->lock);
	hw->mode = *mode;
	hw->line_us = line_us;
	hw->frame_ms = frame_ms;
	s3c_flip_stop_output(&scanout->flip);
	s3c_backend(scanout)->start(hw, scanout->next);
	s3c_flip_start_output(&scanout->flip);
	spin_unlock_irq(&hw->lock);
	scanout->staged = 0;
	scanout->new_lut = false;
	mutex_unlock(&scanout->stage_lock);

	if (scanout->underflow_irq)
		s3c_scanout_set_irq(scanout, S3C_IRQ_UNDERFLOW, true);
}

/* After this returns, nothing reads memory or touches a register until the next start. */
void s3c_scanout_stop(struct s3c_scanout *scanout)
{
	struct drm_pending_vblank_event *event = NULL;
	bool finished;

	spin_lock_irq(&scanout->hw->lock);
	s3c_flip_stop_output(&scanout->flip);
	spin_unlock_irq(&scanout->hw->lock);

	s3c_backend(scanout)->stop(scanout->hw);

	spin_lock_irq(&scanout->hw->lock);
	finished = s3c_scanout_finish(scanout, &event);
	spin_unlock_irq(&scanout->hw->lock);

	if (finished)
		s3c_scanout_report(scanout, event);

	cancel_delayed_work_sync(&scanout->rearm_work);
	flush_work(&scanout->release_work);
}

void s3c_scanout_dump(struct s3c_scanout *scanout, struct seq_file *m)
{
	spin_lock_irq(&scanout->hw->lock);
	if (scanout->hw->running)
		s3c_backend(scanout)->dump(scanout->hw, m);
	else
		seq_puts(m, "powered down\n");
	spin_unlock_irq(&scanout->hw->lock);
}

/* Looks up the registers and the interrupts, without touching the controller. */
int s3c_scanout_init(struct s3c_scanout *scanout, struct drm_device *drm,
		     const struct s3c_soc *soc, const struct s3c_bus *bus)
{
	struct platform_device *pdev = to_platform_device(drm->dev);
	struct resource *res = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct device *dev = drm->dev;
	struct s3c_hw *hw;
	int irq;

	/* Closing a DRM file after an unbind still runs a commit, which uses this state. */
	hw = drmm_kzalloc(drm, soc->backend->size, GFP_KERNEL);
	if (!hw)
		return -ENOMEM;

	hw->soc = soc;
	hw->bus = bus;
	hw->frame_ms = S3C_UNKNOWN_FRAME_MS;
	spin_lock_init(&hw->lock);

	scanout->dev = dev;
	scanout->hw = hw;
	s3c_flip_init(&scanout->flip, hw);
	mutex_init(&scanout->stage_lock);
	INIT_LIST_HEAD(&scanout->outgoing);
	INIT_LIST_HEAD(&scanout->leaving);
	INIT_LIST_HEAD(&scanout->released);
	INIT_WORK(&scanout->release_work, s3c_scanout_release_work);
	INIT_DELAYED_WORK(&scanout->rearm_work, s3c_underflow_rearm);

	if (!res)
		return dev_err_probe(dev, -EINVAL, "reg: missing\n");

	hw->regs = devm_ioremap_resource(dev, res);
	if (IS_ERR(hw->regs))
		return PTR_ERR(hw->regs);

	irq = soc->frame_irq ? platform_get_irq_byname_optional(pdev, soc->frame_irq) :
			       platform_get_irq_optional(pdev, 0);
	if (irq < 0)
		return dev_err_probe(dev, irq, "interrupts, interrupt-names: no \"%s\"\n",
				     soc->frame_irq ?: "frame");
	scanout->frame_irq = bus->i80.te_irq ?: irq;

	irq = soc->underflow_irq ? platform_get_irq_byname_optional(pdev, soc->underflow_irq) : 0;
	if (irq == -EPROBE_DEFER)
		return irq;
	if (irq < 0)
		dev_info(dev, "no \"%s\" interrupt: underflows are not counted\n",
			 soc->underflow_irq);
	scanout->underflow_irq = max(irq, 0);

	return 0;
}

/* Call s3c_scanout_stop() first, because a boot loader may have left interrupts enabled. */
int s3c_scanout_request_irqs(struct s3c_scanout *scanout, struct drm_crtc *crtc)
{
	struct device *dev = scanout->dev;
	int ret;

	scanout->crtc = crtc;

	ret = devm_request_irq(dev, scanout->frame_irq, s3c_frame_irq,
			       scanout->hw->bus->i80.te_flags, dev_name(dev), scanout);
	if (ret || !scanout->underflow_irq)
		return ret;

	return devm_request_irq(dev, scanout->underflow_irq, s3c_underflow_irq, 0, dev_name(dev),
				scanout);
}

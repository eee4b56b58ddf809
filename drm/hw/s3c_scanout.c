// SPDX-License-Identifier: GPL-2.0
/*
 * The way of an update from a commit to the screen, and the interrupts.
 *
 * An update is done only when the old buffers are no longer read. The next
 * frame interrupt does not prove that: it may be for a vsync that came just
 * before the update, and be late. So the pending bit is read after the update
 * is written, under the lock that the handler holds to clear it. If it is set,
 * that interrupt is discounted, and the update may be reported a frame late.
 *
 * On i80 there is no such doubt: the handler itself triggers the next frame.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_vblank.h>

#include "s3c_scanout.h"

/* After this many interrupts that were too late for the blanking, act outside it. */
#define S3C_MAX_LATE_IRQS		8

/* An underflow can repeat on every line, so each one masks the next for this long. */
#define S3C_UNDERFLOW_PAUSE_MS		100

/* Between two looks at the position of the beam. */
#define S3C_PAUSE_US			100

/* Assumed of the boot loader's mode. */
#define S3C_UNKNOWN_FRAME_MS		50

static const struct s3c_backend *s3c_backend(struct s3c_scanout *scanout)
{
	return scanout->hw.soc->backend;
}

static unsigned long s3c_scanout_timeout(struct s3c_scanout *scanout)
{
	return HZ + msecs_to_jiffies((S3C_MAX_LATE_IRQS + 4) * scanout->frame_ms);
}

/* An interrupt that is off is left clear, too: masking does not lower a raised line. */
static void s3c_scanout_switch_irqs(struct s3c_scanout *scanout, u32 irqs, bool on)
{
	const struct s3c_backend *backend = s3c_backend(scanout);
	struct s3c_hw *hw = &scanout->hw;

	if (on)
		backend->ack_irqs(hw, irqs);
	hw->irqs = on ? hw->irqs | irqs : hw->irqs & ~irqs;
	backend->set_irqs(hw);
	if (!on)
		backend->ack_irqs(hw, irqs);
}

/* Switches one of S3C_IRQ_*. What was pending before it came on is forgotten. */
void s3c_scanout_set_irq(struct s3c_scanout *scanout, u32 irq, bool on)
{
	unsigned long flags;

	/* Triggered frames need the frame interrupt all the time, and have no other. */
	if (s3c_backend(scanout)->next_frame)
		return;

	spin_lock_irqsave(&scanout->lock, flags);
	if (scanout->running)
		s3c_scanout_switch_irqs(scanout, irq, on);
	spin_unlock_irqrestore(&scanout->lock, flags);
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

	spin_lock_irq(&scanout->lock);
	list_splice_init(&scanout->released, &released);
	spin_unlock_irq(&scanout->lock);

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

/* Ends the update under way. Out of the lock, pass the result to s3c_scanout_report(). */
static struct drm_pending_vblank_event *s3c_scanout_finish(struct s3c_scanout *scanout)
{
	struct drm_pending_vblank_event *event = scanout->event;

	scanout->event = NULL;
	scanout->busy = false;
	scanout->stale_irq = false;
	scanout->late_irqs = 0;
	scanout->readdressed = 0;
	if (!list_empty(&scanout->leaving)) {
		list_splice_init(&scanout->leaving, &scanout->released);
		queue_work(system_highpri_wq, &scanout->release_work);
	}

	return event;
}

static void s3c_scanout_report(struct s3c_scanout *scanout, struct drm_pending_vblank_event *event)
{
	s3c_scanout_send(scanout, event);
	drm_crtc_vblank_put(scanout->crtc);
}

/*
 * Nobody knows whether the Exynos4 latches before or after its frame interrupt,
 * but it tells the address in use. A window that is off might never update that,
 * so it counts as latched after a @quiet frame: a whole one with no update lock.
 */
static bool s3c_scanout_is_latched(struct s3c_scanout *scanout, bool quiet)
{
	const struct s3c_backend *backend = s3c_backend(scanout);
	unsigned int n;

	if (!backend->address_in_use)
		return true;

	for_each_set_bit(n, &scanout->readdressed, S3C_MAX_WINDOWS) {
		const struct s3c_window *window = &scanout->hw.windows[n];
		u32 in_use = backend->address_in_use(&scanout->hw, n);

		if (in_use && in_use != window->address && (window->visible || !quiet))
			return false;
	}

	return true;
}

/* Moves the update on by one vsync. Returns true if that completed it. */
static bool s3c_scanout_advance(struct s3c_scanout *scanout)
{
	const struct s3c_backend *backend = s3c_backend(scanout);
	struct s3c_hw *hw = &scanout->hw;
	bool quiet = !scanout->written;

	if (backend->next_frame) {
		backend->next_frame(hw);
		return scanout->busy;
	}

	scanout->written = hw->held || scanout->stale_irq;
	if (!scanout->busy || hw->held)
		return false;

	if (scanout->stale_irq) {
		scanout->stale_irq = false;
		if (hw->settle_due)
			backend->settle(hw, false);
		return false;
	}

	if (scanout->late_irqs++ >= S3C_MAX_LATE_IRQS)
		return backend->settle(hw, true);

	return backend->settle(hw, false) && s3c_scanout_is_latched(scanout, quiet);
}

/* Acknowledges @irq and returns true if it is on and pending. Off, the clocks may be too. */
static bool s3c_scanout_take_irq(struct s3c_scanout *scanout, u32 irq)
{
	const struct s3c_backend *backend = s3c_backend(scanout);

	if (!(scanout->hw.irqs & irq) || !(backend->pending_irqs(&scanout->hw) & irq))
		return false;

	backend->ack_irqs(&scanout->hw, irq);

	return true;
}

static irqreturn_t s3c_frame_irq(int irq, void *data)
{
	struct drm_pending_vblank_event *event = NULL;
	struct s3c_scanout *scanout = data;
	bool ours, done;

	spin_lock(&scanout->lock);
	ours = s3c_scanout_take_irq(scanout, S3C_IRQ_FRAME);
	done = ours && s3c_scanout_advance(scanout);
	if (done) {
		event = s3c_scanout_finish(scanout);
		scanout->irq_lost = false;
	}
	spin_unlock(&scanout->lock);

	if (ours)
		drm_crtc_handle_vblank(scanout->crtc);
	if (done)
		s3c_scanout_report(scanout, event);

	return IRQ_RETVAL(ours);
}

static irqreturn_t s3c_underflow_irq(int irq, void *data)
{
	struct s3c_scanout *scanout = data;
	bool ours;

	spin_lock(&scanout->lock);
	ours = s3c_scanout_take_irq(scanout, S3C_IRQ_UNDERFLOW);
	if (ours) {
		s3c_scanout_switch_irqs(scanout, S3C_IRQ_UNDERFLOW, false);
		scanout->underflows++;
		schedule_delayed_work(&scanout->rearm_work,
				      msecs_to_jiffies(S3C_UNDERFLOW_PAUSE_MS));
	}
	spin_unlock(&scanout->lock);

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
 * s3c_scanout_stage() - say what a window is to show from the next flush or start
 * @scanout: the scanout
 * @n: the window
 * @window: its registers, or NULL for off
 * @outgoing: what to release when that is on the screen, or NULL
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

/* Stage the windows first. NULL stands for the identity. */
void s3c_scanout_stage_lut(struct s3c_scanout *scanout, const struct drm_color_lut *colors)
{
	/* The handler is done with the table, as the commit before this one is done. */
	mutex_lock(&scanout->stage_lock);
	s3c_lut_set(&scanout->hw.lut, colors);
	scanout->new_lut = true;
	mutex_unlock(&scanout->stage_lock);
}

/* A table that nothing follows is no error, as its palette plane may be yet to come. */
static void s3c_scanout_report_lut(struct s3c_scanout *scanout)
{
	enum s3c_lut_kind kind = scanout->hw.lut.kind;
	bool has_gamma = scanout->hw.soc->has_gamma;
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

/* Lets the beam move on, for a caller that holds the lock. */
static void s3c_scanout_pause(struct s3c_scanout *scanout)
	__must_hold(&scanout->lock)
{
	spin_unlock_irq(&scanout->lock);
	/* Without high-resolution timers a sleep would last a tick, and miss the next frame. */
	if (hrtimer_resolution > S3C_PAUSE_US * NSEC_PER_USEC) {
		udelay(S3C_PAUSE_US);
		cond_resched();
	} else {
		usleep_range(S3C_PAUSE_US, 3 * S3C_PAUSE_US);
	}
	spin_lock_irq(&scanout->lock);
}

/* Writes the windows in @mask. Returns those that leave an address. */
static unsigned long s3c_scanout_write(struct s3c_scanout *scanout, unsigned long mask,
				       bool new_lut)
	__must_hold(&scanout->lock)
{
	unsigned long deadline = jiffies + s3c_scanout_timeout(scanout);
	struct s3c_hw *hw = &scanout->hw;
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
		scanout->written = true;
		if (s3c_backend(scanout)->update(hw, scanout->next, mask,
						 time_after(jiffies, deadline)))
			return readdressed;

		/* An earlier update may settle meanwhile, and must not load this table. */
		hw->lut_dirty = was_dirty;
		s3c_scanout_pause(scanout);
	}
}

/* With @follow the frame interrupt sees the update through; without, nothing depends on it. */
static void s3c_scanout_update(struct s3c_scanout *scanout, unsigned long mask, bool new_lut,
			       bool follow, struct drm_pending_vblank_event *event)
{
	const struct s3c_backend *backend = s3c_backend(scanout);
	unsigned long readdressed;
	bool was_busy;

	lockdep_assert_held(&scanout->stage_lock);
	scanout->staged &= ~mask;

	/* First, as the pending bit is set only while the interrupt is on. */
	if (!scanout->running || (follow && drm_crtc_vblank_get(scanout->crtc))) {
		s3c_scanout_send(scanout, event);
		s3c_scanout_release(&scanout->outgoing);
		return;
	}

	spin_lock_irq(&scanout->lock);
	readdressed = s3c_scanout_write(scanout, mask, new_lut);

	was_busy = scanout->busy;
	if (follow) {
		scanout->busy = true;
		scanout->readdressed |= readdressed;
		list_splice_init(&scanout->outgoing, &scanout->leaving);
	}
	/* A cursor update that is still under way must not shorten a commit's wait. */
	if (event) {
		scanout->event = event;
		scanout->late_irqs = 0;
	}

	/* With no address to go by, s3c_scanout_is_latched() would not notice a missed latch. */
	if (follow && !readdressed && backend->may_be_past_latch &&
	    backend->may_be_past_latch(&scanout->hw))
		scanout->stale_irq = true;

	/* Even an update that nobody follows may have held back one that somebody does. */
	if (scanout->busy && backend->pending_irqs(&scanout->hw) & S3C_IRQ_FRAME)
		scanout->stale_irq = true;
	spin_unlock_irq(&scanout->lock);

	if (follow && was_busy)
		drm_crtc_vblank_put(scanout->crtc);
}

/* Hands all that is staged to the hardware, and sends @event, if any, when it is on the screen. */
void s3c_scanout_flush(struct s3c_scanout *scanout, struct drm_pending_vblank_event *event)
{
	mutex_lock(&scanout->stage_lock);
	if (scanout->running)
		s3c_scanout_report_lut(scanout);
	s3c_scanout_update(scanout, scanout->staged, scanout->new_lut, true, event);
	scanout->new_lut = false;
	mutex_unlock(&scanout->stage_lock);
}

/* Hands over window @n alone, ahead of a commit that is being staged, and with no event. */
void s3c_scanout_flush_window(struct s3c_scanout *scanout, unsigned int n)
{
	bool follow;

	mutex_lock(&scanout->stage_lock);
	follow = !list_empty(&scanout->outgoing) || scanout->hw.soc->has_unlatched_fields;
	s3c_scanout_update(scanout, BIT(n), false, follow, NULL);
	mutex_unlock(&scanout->stage_lock);
}

/* Waits for a flush's event. If the interrupt is dead, does its work instead. */
void s3c_scanout_wait(struct s3c_scanout *scanout, struct completion *done)
{
	struct drm_pending_vblank_event *event = NULL;
	unsigned long deadline;
	bool finished, report;

	if (wait_for_completion_timeout(done, s3c_scanout_timeout(scanout)))
		return;

	mutex_lock(&scanout->stage_lock);
	deadline = jiffies + s3c_scanout_timeout(scanout);
	spin_lock_irq(&scanout->lock);
	while (scanout->busy &&
	       !s3c_backend(scanout)->settle(&scanout->hw, time_after(jiffies, deadline)))
		s3c_scanout_pause(scanout);

	finished = scanout->busy;
	report = finished && !scanout->irq_lost;
	if (finished) {
		event = s3c_scanout_finish(scanout);
		scanout->irq_lost = true;
	}
	spin_unlock_irq(&scanout->lock);
	mutex_unlock(&scanout->stage_lock);

	if (report)
		dev_err(scanout->dev, "frame interrupt timed out\n");
	if (finished)
		s3c_scanout_report(scanout, event);
}

void s3c_scanout_set_clock(struct s3c_scanout *scanout, enum s3c_clock_id source,
			   unsigned int divider)
{
	struct s3c_hw *hw = &scanout->hw;

	spin_lock_irq(&scanout->lock);
	if (hw->source != source || hw->divider != divider) {
		hw->source = source;
		hw->divider = divider;
		if (scanout->running)
			s3c_backend(scanout)->set_clock(hw);
	}
	spin_unlock_irq(&scanout->lock);
}

/* Until @running is set, nobody else touches the registers, so the lock can go meanwhile. */
static void s3c_scanout_trigger_first(struct s3c_scanout *scanout)
	__must_hold(&scanout->lock)
{
	const struct s3c_backend *backend = s3c_backend(scanout);

	spin_unlock_irq(&scanout->lock);
	backend->set_up_panel(&scanout->hw);
	spin_lock_irq(&scanout->lock);

	/* The source's rate may have changed. */
	backend->set_clock(&scanout->hw);
	s3c_scanout_switch_irqs(scanout, S3C_IRQ_FRAME, true);
	backend->next_frame(&scanout->hw);
}

/* Starts with what is staged. The controller is powered and its clock is set. */
void s3c_scanout_start(struct s3c_scanout *scanout, const struct s3c_mode *mode,
		       unsigned int line_us, unsigned int frame_ms)
{
	const struct s3c_backend *backend = s3c_backend(scanout);
	struct s3c_hw *hw = &scanout->hw;

	mutex_lock(&scanout->stage_lock);
	spin_lock_irq(&scanout->lock);
	hw->mode = *mode;
	hw->line_us = line_us;
	s3c_scanout_switch_irqs(scanout, S3C_IRQ_ALL, false);
	backend->start(hw, scanout->next);
	if (backend->next_frame)
		s3c_scanout_trigger_first(scanout);
	scanout->frame_ms = frame_ms;
	scanout->running = true;
	spin_unlock_irq(&scanout->lock);
	scanout->staged = 0;
	scanout->new_lut = false;
	mutex_unlock(&scanout->stage_lock);

	if (scanout->underflow_irq)
		s3c_scanout_set_irq(scanout, S3C_IRQ_UNDERFLOW, true);

	/* The backlight comes next, and must not show what the panel's memory held before. */
	if (backend->next_frame)
		fsleep((frame_ms + 1) * USEC_PER_MSEC);
}

/* On return no memory is read and no register touched, until the next start. */
void s3c_scanout_stop(struct s3c_scanout *scanout)
{
	struct drm_pending_vblank_event *event;
	bool was_busy;

	spin_lock_irq(&scanout->lock);
	scanout->running = false;
	s3c_scanout_switch_irqs(scanout, S3C_IRQ_ALL, false);
	spin_unlock_irq(&scanout->lock);

	s3c_backend(scanout)->stop(&scanout->hw, scanout->frame_ms);

	spin_lock_irq(&scanout->lock);
	was_busy = scanout->busy;
	event = s3c_scanout_finish(scanout);
	spin_unlock_irq(&scanout->lock);

	if (was_busy)
		s3c_scanout_report(scanout, event);

	cancel_delayed_work_sync(&scanout->rearm_work);
	flush_work(&scanout->release_work);
}

void s3c_scanout_dump(struct s3c_scanout *scanout, struct seq_file *m)
{
	spin_lock_irq(&scanout->lock);
	if (scanout->running)
		s3c_backend(scanout)->dump(&scanout->hw, m);
	else
		seq_puts(m, "powered down\n");
	spin_unlock_irq(&scanout->lock);
}

/* Finds the registers and interrupts, and touches neither. */
int s3c_scanout_init(struct s3c_scanout *scanout, struct platform_device *pdev,
		     const struct s3c_soc *soc, const struct s3c_link *link)
{
	struct resource *res = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct device *dev = &pdev->dev;
	int irq;

	scanout->dev = dev;
	scanout->hw.soc = soc;
	scanout->hw.link = link;
	scanout->frame_ms = S3C_UNKNOWN_FRAME_MS;
	mutex_init(&scanout->stage_lock);
	spin_lock_init(&scanout->lock);
	INIT_LIST_HEAD(&scanout->outgoing);
	INIT_LIST_HEAD(&scanout->leaving);
	INIT_LIST_HEAD(&scanout->released);
	INIT_WORK(&scanout->release_work, s3c_scanout_release_work);
	INIT_DELAYED_WORK(&scanout->rearm_work, s3c_underflow_rearm);

	if (!res)
		return dev_err_probe(dev, -EINVAL, "reg: missing\n");

	scanout->hw.regs = devm_ioremap_resource(dev, res);
	if (IS_ERR(scanout->hw.regs))
		return PTR_ERR(scanout->hw.regs);

	irq = soc->frame_irq ? platform_get_irq_byname_optional(pdev, soc->frame_irq) :
			       platform_get_irq_optional(pdev, 0);
	if (irq < 0)
		return dev_err_probe(dev, irq, "interrupts, interrupt-names: no \"%s\"\n",
				     soc->frame_irq ?: "frame");
	scanout->frame_irq = irq;

	irq = soc->underflow_irq ? platform_get_irq_byname_optional(pdev, soc->underflow_irq) : 0;
	if (irq == -EPROBE_DEFER)
		return irq;
	if (irq < 0)
		dev_info(dev, "no \"%s\" interrupt: underflows are not counted\n",
			 soc->underflow_irq);
	scanout->underflow_irq = max(irq, 0);

	return 0;
}

/* Takes the interrupts. Call it after a first stop, as a boot loader may have left them on. */
int s3c_scanout_connect(struct s3c_scanout *scanout, struct drm_crtc *crtc)
{
	struct device *dev = scanout->dev;
	int ret;

	scanout->crtc = crtc;

	ret = devm_request_irq(dev, scanout->frame_irq, s3c_frame_irq, 0, dev_name(dev), scanout);
	if (ret || !scanout->underflow_irq)
		return ret;

	return devm_request_irq(dev, scanout->underflow_irq, s3c_underflow_irq, 0, dev_name(dev),
				scanout);
}

// SPDX-License-Identifier: MIT
#include "touch/capacitive.h"

#include <string.h>

#include "port/clock.h"

#define POLL (17 * MILLISECOND)
/* A lift can come with no interrupt, so the chip is still asked while anything is down. */
#define POLL_WITH_INTERRUPT (30 * MILLISECOND)
/* A GT911's report can trail its interrupt by 10 ms. */
#define TRAIL_MAX (20 * MILLISECOND)
#define POLL_FOR_TRAILING (4 * MILLISECOND)
#define SLOW_POLL (200 * MILLISECOND)
/* A chip that has hung gives no interrupt, so an idle one is asked whether it is still there. */
#define PROBE_EVERY (5 * SECOND)
/* How long bad reports may go on before contacts are ended. */
#define GIVE_UP_AFTER (50 * MILLISECOND)
/* How long the bus may fail before polling slows down. */
#define SLOW_DOWN_AFTER SECOND
/* Each restart that does not help doubles the wait for the next, up to this. */
#define RESTART_WAIT_MAX (60 * SECOND)
#define BOOT_MARGIN (20 * MILLISECOND)
/* How many pixels off the glass a real finger might be. */
#define MARGIN 32

struct capacitive {
	struct source base;
	struct touch_chip *chip;
	bool down;
	bool probing; /* the read that is due only asks whether it answers */
	bool booting;
	bool hibernating;
	bool has_warned; /* of a contact off the glass */

	/* What the chip holds before the first touch is garbage, until that changes. */
	bool has_start_report;
	struct touch_report start_report;

	/* For a chip that gives each report once */
	bool lost_report; /* the last was garbage, and may have stood for a lift */
	uint64_t expected_until; /* a report may yet follow the last interrupt */

	/* These are 0 while all is well. */
	uint64_t bad_since; /* the first read in a row that gave no frame */
	uint64_t failing_since; /* the first that got no answer */
	uint64_t restart_due; /* while it is dead */
};

static struct capacitive *from_base(struct source *source)
{
	return container_of(source, struct capacitive, base);
}

bool frame_is_on_glass(const struct touch_frame *frame, const struct calibration *bounds)
{
	if (!bounds)
		return true;
	for (unsigned int i = 0; i < frame->count; i++) {
		struct panel35_touch_point point = {
			.raw_x = frame->contacts[i].x,
			.raw_y = frame->contacts[i].y,
		};

		calibration_map(bounds, 0, false, &point);
		if (point.x < -MARGIN || point.x >= bounds->glass.width + MARGIN)
			return false;
		if (point.y < -MARGIN || point.y >= bounds->glass.height + MARGIN)
			return false;
	}
	return true;
}

static void read_at(struct capacitive *touch, uint64_t due)
{
	touch->probing = false;
	touch->base.due = due;
}

static void wait_for_interrupt(struct capacitive *touch, uint64_t now)
{
	touch->probing = true;
	touch->base.due = now + PROBE_EVERY;
}

static void note_answer(struct capacitive *touch)
{
	if (touch->base.dead)
		log_info(touch->base.port->log, "the touch controller answers again");
	touch->base.dead = false;
	touch->failing_since = 0;
}

/* What the chip holds by now is old, or garbage. */
static void begin_reading(struct capacitive *touch, uint64_t now)
{
	struct touch_chip *chip = touch->chip;
	bool answers = chip->ops->read_report(chip, &touch->start_report) >= 0;

	touch->booting = false;
	touch->has_start_report = answers && !chip->ops->reports_once;
	if (answers)
		note_answer(touch);
	if (chip->interrupt && touch->has_start_report)
		wait_for_interrupt(touch, now);
	else
		read_at(touch, now);
}

static void finish_boot(struct capacitive *touch, uint64_t now)
{
	touch->chip->ops->finish_boot(touch->chip);
	begin_reading(touch, now);
}

static uint64_t boot_time(const struct capacitive *touch)
{
	return touch->chip->ops->boot + BOOT_MARGIN;
}

/* Passes on the @result of starting the chip. */
static int expect_boot(struct capacitive *touch, int result)
{
	touch->booting = true;
	touch->base.due = clock_now() + boot_time(touch);
	return result;
}

static void restart(struct capacitive *touch)
{
	expect_boot(touch, touch->chip->ops->restart(touch->chip));
}

static void note_death(struct capacitive *touch)
{
	struct log *log = touch->base.port->log;

	touch->base.dead = true;
	touch->restart_due = 0;
	if (touch->chip->can_restart)
		log_warning(log, "the touch controller does not answer, and is reset");
	else
		log_warning(
			log,
			"the touch controller does not answer; check its wires, and add a reset line to [touch] so that it can be reset");
}

/* The bus is tried, ever less often, until it works again, whether or not anything touches. */
static void handle_bus_failure(struct capacitive *touch, uint64_t now)
{
	uint64_t failing_for;

	if (!touch->failing_since)
		touch->failing_since = now;
	failing_for = now - touch->failing_since;
	if (failing_for < SLOW_DOWN_AFTER)
		read_at(touch, now + POLL);
	else
		read_at(touch, now + CLAMP(failing_for / 16, SLOW_POLL, PROBE_EVERY));
	if (failing_for < SOURCE_DEAD_AFTER)
		return;
	if (!touch->base.dead)
		note_death(touch);
	if (!touch->chip->can_restart || now < touch->restart_due)
		return;
	touch->restart_due = now + MIN(failing_for, RESTART_WAIT_MAX);
	touch->base.resets++;
	restart(touch);
}

static void plan_next_read(struct capacitive *touch, uint64_t now, bool was_good)
{
	if (!touch->chip->interrupt)
		read_at(touch, now + POLL);
	else if (now < touch->expected_until)
		read_at(touch, now + POLL_FOR_TRAILING);
	else if (!touch->down)
		wait_for_interrupt(touch, now);
	else
		read_at(touch, now + (was_good ? POLL_WITH_INTERRUPT : POLL));
}

/* One such report is garbage, but a sensor with another range than we think gives little else. */
static bool check_on_glass(struct capacitive *touch, const struct touch_frame *frame)
{
	if (frame_is_on_glass(frame, touch->base.bounds))
		return true;
	if (!touch->has_warned)
		log_warning(
			touch->base.port->log,
			"ignoring a touch that lies off the glass; if parts of the glass do not respond, run `touchcal run`, or set range in [touch]");
	touch->has_warned = true;
	return false;
}

static bool accept_report(struct capacitive *touch, const struct touch_report *report,
			  struct touch_frame *frame)
{
	if (!touch->chip->ops->decode(touch->chip, report, frame) || !check_on_glass(touch, frame))
		return false;
	touch->base.gesture = report->gesture;
	touch->down = frame->count > 0;
	return true;
}

enum reading { READING_GOOD, READING_BAD, READING_UNCHANGED };

/* For a chip that always shows its latest report. */
static enum reading take_latest(struct capacitive *touch, uint64_t now, bool signalled,
				const struct touch_report *report, struct touch_frame *frame)
{
	bool good;

	/* With no interrupt to vouch for it, it could be garbage that looks like a finger. */
	if (touch->probing && !signalled) {
		wait_for_interrupt(touch, now);
		return READING_BAD;
	}
	if (signalled || memcmp(report, &touch->start_report, sizeof(*report)) != 0)
		touch->has_start_report = false;
	good = !touch->has_start_report && accept_report(touch, report, frame);
	plan_next_read(touch, now, good);
	return good ? READING_GOOD : READING_BAD;
}

/* For a chip that gives each report once. @report is NULL if it has none. */
static enum reading take_news(struct capacitive *touch, uint64_t now, bool signalled,
			      const struct touch_report *report, struct touch_frame *frame)
{
	if (report) {
		touch->lost_report = !accept_report(touch, report, frame);
		touch->expected_until = 0;
		/* Another may have waited behind it, and its interrupt is past. */
		read_at(touch, now + POLL);
		return touch->lost_report ? READING_BAD : READING_GOOD;
	}
	if (signalled)
		touch->expected_until = now + TRAIL_MAX;
	plan_next_read(touch, now, !touch->lost_report);
	return touch->lost_report ? READING_BAD : READING_UNCHANGED;
}

/* Reads the chip, and sets when to do so again. Only a good reading fills @frame. */
static enum reading read_chip(struct capacitive *touch, uint64_t now, bool signalled,
			      struct touch_frame *frame)
{
	struct touch_report report = { 0 };
	int result = touch->chip->ops->read_report(touch->chip, &report);

	if (result < 0) {
		handle_bus_failure(touch, now);
		return READING_BAD;
	}
	note_answer(touch);
	if (touch->chip->ops->reports_once)
		return take_news(touch, now, signalled, result > 0 ? &report : NULL, frame);
	return take_latest(touch, now, signalled, &report, frame);
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct capacitive *touch = from_base(source);
	struct lines *interrupt = touch->chip->interrupt;
	bool signalled = interrupt && interrupt->ops->drain(interrupt) > 0;
	bool is_due = now >= source->due;
	enum reading reading;

	if (touch->booting) {
		if (is_due)
			finish_boot(touch, now);
		return false;
	}
	if (!is_due && !signalled)
		return false;
	reading = read_chip(touch, now, signalled, frame);
	if (reading != READING_BAD) {
		touch->bad_since = 0;
		return reading == READING_GOOD;
	}

	/* End the contacts now if the next read would be too late for that. */
	if (!touch->bad_since)
		touch->bad_since = now;
	if (!touch->down || now + POLL < touch->bad_since + GIVE_UP_AFTER)
		return false;
	touch->down = false;
	frame->count = 0;
	return true;
}

static int hibernate(struct capacitive *touch)
{
	if (touch->booting || !touch->chip->can_hibernate)
		return 0;
	touch->hibernating = true;
	return touch->chip->ops->hibernate(touch->chip);
}

static int wake(struct capacitive *touch, uint64_t now)
{
	if (touch->hibernating) {
		touch->hibernating = false;
		return expect_boot(touch, touch->chip->ops->wake(touch->chip));
	}
	if (!touch->booting)
		read_at(touch, now);
	return 0;
}

static int set_asleep(struct source *source, bool asleep, uint64_t now)
{
	struct capacitive *touch = from_base(source);

	touch->down = false;
	if (asleep)
		return hibernate(touch);
	return wake(touch, now);
}

static void resume(struct source *source, bool down, uint64_t now)
{
	struct capacitive *touch = from_base(source);

	touch->down = down;
	if (down)
		touch->has_start_report = false;
	if (!touch->booting)
		read_at(touch, now);
}

static void wait_for_boot(struct capacitive *touch)
{
	if (!touch->booting)
		return;
	port_wait_ms(touch->base.port, (unsigned int)(boot_time(touch) / MILLISECOND));
	finish_boot(touch, clock_now());
}

/* Whoever uses a register gets the chip as opening it would: reset, if it does not answer. */
static void revive(struct capacitive *touch)
{
	wait_for_boot(touch);
	if (touch->hibernating || !touch->chip->can_restart)
		return;
	if (touch->chip->ops->ping(touch->chip) == 0)
		return;
	touch->base.resets++;
	restart(touch);
	wait_for_boot(touch);
}

static int read_registers(struct source *source, uint8_t address, uint8_t *bytes, size_t count)
{
	struct capacitive *touch = from_base(source);

	revive(touch);
	return touch->chip->ops->read_registers(touch->chip, address, bytes, count);
}

static int write_register(struct source *source, uint8_t address, uint8_t value, bool force)
{
	struct capacitive *touch = from_base(source);

	revive(touch);
	return touch->chip->ops->write_register(touch->chip, address, value, force);
}

static void free_source(struct source *source)
{
	struct capacitive *touch = from_base(source);

	touch->chip->ops->free(touch->chip);
	free(touch);
}

static const struct source_ops capacitive_ops = {
	.read = read_frame,
	.sleep = set_asleep,
	.resume = resume,
	.read_registers = read_registers,
	.write_register = write_register,
	.free = free_source,
};

int capacitive_source_new(struct touch_chip *chip, struct source **out)
{
	struct capacitive *touch = calloc(1, sizeof(*touch));
	struct port *port = chip->port;

	if (!touch) {
		chip->ops->free(chip);
		return fail_memory(port->log);
	}
	touch->base = (struct source){
		.ops = &capacitive_ops,
		.port = port,
		.fd = chip->fd,
	};
	touch->chip = chip;
	begin_reading(touch, clock_now());
	*out = &touch->base;
	return 0;
}

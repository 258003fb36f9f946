// SPDX-License-Identifier: MIT
#include "touch/capacitive.h"

#include <string.h>

#include "port/clock.h"

#define POLL (17 * MILLISECOND)
/* A lift can come with no interrupt, so the chip is still asked while anything is down. */
#define POLL_WITH_INTERRUPT (30 * MILLISECOND)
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
	struct ft5x06 chip;
	struct lines *interrupt; /* NULL if it is not wired */
	bool down;
	bool probing; /* the read that is due only asks whether it answers */
	bool booting;
	bool hibernating;
	bool has_warned; /* of a contact off the glass */

	/* What the chip holds before the first touch is garbage, until that changes. */
	bool has_start_report;
	uint8_t start_report[FT5X06_REPORT_SIZE];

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

static void begin_reading(struct capacitive *touch, uint64_t now)
{
	touch->booting = false;
	touch->has_start_report = ft5x06_read_report(&touch->chip, touch->start_report) == 0;
	if (touch->has_start_report)
		note_answer(touch);
	if (touch->interrupt && touch->has_start_report)
		wait_for_interrupt(touch, now);
	else
		read_at(touch, now);
}

static void finish_boot(struct capacitive *touch, uint64_t now)
{
	ft5x06_configure(&touch->chip);
	begin_reading(touch, now);
}

static int restart(struct capacitive *touch, uint64_t now)
{
	touch->booting = true;
	touch->base.due = now + FT5X06_BOOT + BOOT_MARGIN;
	return ft5x06_restart(&touch->chip);
}

static void note_death(struct capacitive *touch)
{
	struct log *log = touch->base.port->log;

	touch->base.dead = true;
	touch->restart_due = 0;
	if (ft5x06_can_restart(&touch->chip))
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
	if (!ft5x06_can_restart(&touch->chip) || now < touch->restart_due)
		return;
	touch->restart_due = now + MIN(failing_for, RESTART_WAIT_MAX);
	touch->base.resets++;
	restart(touch, now);
}

static void plan_next_read(struct capacitive *touch, uint64_t now, bool was_good)
{
	if (!touch->interrupt)
		read_at(touch, now + POLL);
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

/* Reads the chip, and sets when to do so again. Returns whether @frame is to be believed. */
static bool read_chip(struct capacitive *touch, uint64_t now, bool signalled,
		      struct touch_frame *frame)
{
	uint8_t report[FT5X06_REPORT_SIZE];
	bool good;

	if (ft5x06_read_report(&touch->chip, report) < 0) {
		handle_bus_failure(touch, now);
		return false;
	}
	note_answer(touch);
	/* With no interrupt to vouch for it, the report could be garbage that looks like a finger.
	 */
	if (touch->probing && !signalled) {
		wait_for_interrupt(touch, now);
		return false;
	}
	if (signalled || memcmp(report, touch->start_report, sizeof(report)) != 0)
		touch->has_start_report = false;
	good = !touch->has_start_report && ft5x06_decode(report, frame) &&
	       check_on_glass(touch, frame);
	if (good) {
		touch->base.gesture = report[FT5X06_REPORT_GESTURE];
		touch->down = frame->count > 0;
	}
	plan_next_read(touch, now, good);
	return good;
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct capacitive *touch = from_base(source);
	bool signalled = touch->interrupt && touch->interrupt->ops->drain(touch->interrupt) > 0;
	bool is_due = now >= source->due;

	if (touch->booting) {
		if (is_due)
			finish_boot(touch, now);
		return false;
	}
	if (!is_due && !signalled)
		return false;
	if (read_chip(touch, now, signalled, frame)) {
		touch->bad_since = 0;
		return true;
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
	if (touch->booting || !ft5x06_can_restart(&touch->chip))
		return 0;
	touch->hibernating = true;
	return ft5x06_hibernate(&touch->chip);
}

static int wake(struct capacitive *touch, uint64_t now)
{
	if (touch->hibernating) {
		touch->hibernating = false;
		return restart(touch, now);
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
	port_wait_ms(touch->base.port, (FT5X06_BOOT + BOOT_MARGIN) / MILLISECOND);
	finish_boot(touch, clock_now());
}

/* Whoever uses a register gets the chip as opening it would: reset, if it does not answer. */
static void revive(struct capacitive *touch)
{
	uint8_t report[FT5X06_REPORT_SIZE];

	wait_for_boot(touch);
	if (touch->hibernating || !ft5x06_can_restart(&touch->chip))
		return;
	if (ft5x06_read_report(&touch->chip, report) == 0)
		return;
	touch->base.resets++;
	restart(touch, clock_now());
	wait_for_boot(touch);
}

static int read_registers(struct source *source, uint8_t address, uint8_t *bytes, size_t count)
{
	struct capacitive *touch = from_base(source);

	revive(touch);
	return ft5x06_read_registers(&touch->chip, address, bytes, count);
}

static int write_register(struct source *source, uint8_t address, uint8_t value, bool force)
{
	struct capacitive *touch = from_base(source);

	revive(touch);
	return ft5x06_write_register(&touch->chip, address, value, force);
}

static void free_source(struct source *source)
{
	struct capacitive *touch = from_base(source);

	ft5x06_close(&touch->chip);
	lines_release(&touch->interrupt);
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

static int open_parts(struct capacitive *touch, const struct ft5x06_config *config)
{
	struct port *port = touch->base.port;
	int result = ft5x06_open(&touch->chip, port, config);

	if (result < 0)
		return result;
	return port_request_one(port, ROLE_TOUCH_INTERRUPT, LINES_FALLING_EDGES, false,
				&touch->interrupt);
}

int capacitive_source_new(struct port *port, const struct ft5x06_config *config,
			  struct source **out)
{
	struct capacitive *touch = calloc(1, sizeof(*touch));
	int result;

	if (!touch)
		return fail_memory(port->log);
	touch->base = (struct source){ .ops = &capacitive_ops, .port = port, .fd = -1 };
	result = open_parts(touch, config);
	if (result < 0) {
		free_source(&touch->base);
		return result;
	}
	if (touch->interrupt)
		touch->base.fd = touch->interrupt->ops->edge_fd(touch->interrupt);
	begin_reading(touch, clock_now());
	*out = &touch->base;
	return 0;
}

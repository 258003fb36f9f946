// SPDX-License-Identifier: MIT
/* When to read an FT5x06, and when to stop believing it. */
#include <string.h>

#include "chip/ft5x06.h"
#include "touch/source.h"

#define POLL (17 * MILLISECOND)
/* A lift can come with no interrupt, so a chip that has one is still asked while anything is down.
 */
#define WATCH (30 * MILLISECOND)
#define GIVE_UP (50 * MILLISECOND) /* of bad reports, before contacts are ended */
#define SLOW_POLL (200 * MILLISECOND)
#define RESTART_AFTER (3 * SECOND)
#define MARGIN 32 /* pixels off the glass that a real finger might be */

struct capacitive {
	struct source base;
	struct ft5x06 chip;
	struct lines *interrupt;
	bool down, booting, hibernating;
	bool starting; /* what it holds before the first touch is garbage, until that changes */
	uint8_t start_report[FT5X06_REPORT_SIZE];
	uint64_t bad_since, failing_since; /* 0 while all is well */
};

bool frame_is_on_glass(const struct touch_frame *frame, const struct calibration *bounds)
{
	for (unsigned int i = 0; bounds && i < frame->count; i++) {
		struct panel35_touch_point point = { frame->contacts[i].x, frame->contacts[i].y };

		calibration_map(bounds, 0, false, &point);
		if (point.x < -MARGIN || point.x >= PANEL35_GLASS_WIDTH + MARGIN ||
		    point.y < -MARGIN || point.y >= PANEL35_GLASS_HEIGHT + MARGIN)
			return false;
	}
	return true;
}

static void begin(struct capacitive *touch, uint64_t now)
{
	touch->booting = false;
	touch->starting = ft5x06_read_report(&touch->chip, touch->start_report) == 0;
	touch->base.due = touch->interrupt && touch->starting ? SOURCE_NEVER : now;
}

static int restart(struct capacitive *touch, uint64_t now)
{
	touch->booting = true;
	touch->base.due = now + FT5X06_BOOT + 20 * MILLISECOND;
	return ft5x06_restart(&touch->chip);
}

/* The bus is tried until it works again, whether or not anything touches. */
static void handle_failure(struct capacitive *touch, uint64_t now)
{
	if (!touch->failing_since)
		touch->failing_since = now;
	touch->base.due = now + (now - touch->failing_since < SECOND ? POLL : SLOW_POLL);
	if (now - touch->failing_since < RESTART_AFTER || !ft5x06_can_restart(&touch->chip))
		return;
	log_info(touch->base.port->log, "the touch controller does not answer, and is restarted");
	touch->failing_since = 0;
	restart(touch, now);
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct capacitive *touch = container_of(source, struct capacitive, base);
	bool signalled = touch->interrupt && touch->interrupt->ops->drain(touch->interrupt) > 0;
	uint8_t report[FT5X06_REPORT_SIZE];
	bool good = false;

	if (now < source->due && (!signalled || touch->booting))
		return false;
	if (touch->booting) {
		ft5x06_configure(&touch->chip);
		begin(touch, now);
		return false;
	}
	if (ft5x06_read_report(&touch->chip, report) < 0) {
		handle_failure(touch, now);
	} else {
		touch->failing_since = 0;
		touch->starting &=
			!signalled && memcmp(report, touch->start_report, sizeof(report)) == 0;
		good = !touch->starting && ft5x06_decode(report, frame) &&
		       frame_is_on_glass(frame, source->bounds);
		if (good) {
			source->gesture = report[1];
			touch->down = frame->count > 0;
		}
		source->due = touch->interrupt && !touch->down ?
				      SOURCE_NEVER :
				      now + (touch->interrupt && good ? WATCH : POLL);
	}
	touch->bad_since = good ? 0 : touch->bad_since ?: now;
	if (good || !touch->down || now - touch->bad_since < GIVE_UP - POLL)
		return good;
	touch->down = false;
	frame->count = 0;
	return true;
}

static int sleep_chip(struct source *source, bool asleep, uint64_t now)
{
	struct capacitive *touch = container_of(source, struct capacitive, base);
	int result = 0;

	touch->down = false;
	if (asleep && ft5x06_can_restart(&touch->chip) && !touch->booting) {
		result = ft5x06_hibernate(&touch->chip);
		touch->hibernating = true;
	} else if (!asleep && touch->hibernating) {
		touch->hibernating = false;
		result = restart(touch, now);
	} else if (!asleep && !touch->booting) {
		source->due = now;
	}
	return result;
}

static int read_registers(struct source *source, uint8_t address, uint8_t *bytes, size_t count)
{
	return ft5x06_read_registers(&container_of(source, struct capacitive, base)->chip, address,
				     bytes, count);
}

static int write_register(struct source *source, uint8_t address, uint8_t value, bool force)
{
	return ft5x06_write_register(&container_of(source, struct capacitive, base)->chip, address,
				     value, force);
}

static void free_source(struct source *source)
{
	struct capacitive *touch = container_of(source, struct capacitive, base);

	ft5x06_close(&touch->chip);
	lines_release(&touch->interrupt);
	free(touch);
}

int capacitive_source_new(struct port *port, struct source **out)
{
	static const struct source_ops ops = { .read = read_frame,
					       .sleep = sleep_chip,
					       .read_registers = read_registers,
					       .write_register = write_register,
					       .free = free_source };
	struct capacitive *touch = calloc(1, sizeof(*touch));
	int result;

	if (!touch)
		return fail_memory(port->log);
	touch->base = (struct source){ &ops, port, -1 };
	*out = &touch->base;
	result = ft5x06_open(&touch->chip, port) ?:
			 port_request_one(port, ROLE_TOUCH_INTERRUPT, LINES_FALLING_EDGES, false,
					  &touch->interrupt);
	if (result < 0)
		return result;
	if (touch->interrupt)
		touch->base.fd = touch->interrupt->ops->edge_fd(touch->interrupt);
	begin(touch, 0);
	return 0;
}

// SPDX-License-Identifier: MIT
/* Entry points for touch. */
#include <string.h>

#include "api/handle.h"
#include "panel/sampler.h"
#include "touch/tracker.h"

struct panel35_touch {
	struct sampler *sampler;
	struct uinput *uinput; /* NULL unless it is published */

	/* Copies of the panel's, as this handle may outlive that one. */
	struct log log;
	struct config config;
	struct shared_trace *trace;

	/* The latest event of each contact that is down, oldest contact first. */
	struct panel35_touch_event down[PANEL35_CONTACTS_MAX];
	size_t down_count;

	/* The sample that was taken last, and its events. */
	struct touch_sample sample;
	struct tracker tracker;
	struct panel35_touch_event events[TRACKER_EVENTS_MAX];
	size_t event_count;
	size_t events_used;
	bool is_behind; /* no call has come to the end of the samples since */
};

static int start(struct panel35_touch *touch, unsigned int flags)
{
	bool raw = flags & PANEL35_RAW;
	int result =
		sampler_new(&touch->log, &touch->config, raw, shared_touch_new, &touch->sampler);

	if (result < 0)
		return result;
	touch->tracker = (struct tracker){
		.calibration = raw ? NULL : &touch->sample.calibration,
		.rotate = touch->config.board.rotate,
		.limit = touch->config.board.touch.contacts,
	};
	if (flags & PANEL35_GRAB)
		return sampler_request(touch->sampler, TOUCH_GRAB);
	return 0;
}

int panel35_touch_open(struct panel35 *panel, unsigned int flags, struct panel35_touch **out)
{
	struct panel35_touch *touch;
	int result = handle_enter(panel, flags, PANEL35_RAW | PANEL35_GRAB);

	if (result < 0)
		return result;
	if (!out)
		return handle_misuse(panel, "out is NULL");
	touch = calloc(1, sizeof(*touch));
	if (!touch)
		return fail_memory(&panel->log);
	touch->log = panel->log;
	touch->config = panel->config;
	touch->trace = shared_trace_hold(panel->trace);
	result = start(touch, flags);
	if (result < 0) {
		log_error(&panel->log, "%s", touch->log.error);
		panel35_touch_close(touch);
		return result;
	}
	*out = touch;
	return 0;
}

void panel35_touch_close(struct panel35_touch *touch)
{
	if (!touch)
		return;
	uinput_close(touch->uinput);
	sampler_free(touch->sampler);
	shared_trace_release(touch->trace);
	free(touch);
}

const char *panel35_touch_last_error(const struct panel35_touch *touch)
{
	return touch ? touch->log.error : "there is no touch handle";
}

int panel35_touch_fd(const struct panel35_touch *touch)
{
	return touch ? sampler_fd(touch->sampler) : -EINVAL;
}

/* Begins a call, as handle_enter() does. */
static int enter(struct panel35_touch *touch)
{
	if (!touch)
		return -EINVAL;
	log_clear(&touch->log);
	return 0;
}

/* Returns 1 with the next event, which stays the next until it is consumed; or 0 if there is none.
 */
static int peek(struct panel35_touch *touch, struct panel35_touch_event *event)
{
	const struct touch_frame *frame = &touch->sample.frame;

	while (touch->events_used == touch->event_count) {
		int result = sampler_take(touch->sampler, &touch->sample);

		touch->is_behind = result > 0;
		if (result <= 0)
			return result;
		touch->event_count =
			tracker_update(&touch->tracker, frame, frame->time_ns, touch->events);
		touch->events_used = 0;
	}
	*event = touch->events[touch->events_used];
	return 1;
}

static void update_contacts(struct panel35_touch *touch, const struct panel35_touch_event *event)
{
	size_t at = 0;

	while (at < touch->down_count && touch->down[at].id != event->id)
		at++;
	if (at == touch->down_count) {
		if (event->type != PANEL35_TOUCH_UP && at < PANEL35_CONTACTS_MAX)
			touch->down[touch->down_count++] = *event;
	} else if (event->type == PANEL35_TOUCH_UP) {
		touch->down_count--;
		memmove(&touch->down[at], &touch->down[at + 1],
			(touch->down_count - at) * sizeof(*event));
	} else {
		touch->down[at] = *event;
	}
}

static void consume(struct panel35_touch *touch, const struct panel35_touch_event *event)
{
	touch->events_used++;
	update_contacts(touch, event);
	if (touch->uinput)
		uinput_send(touch->uinput, event);
}

int panel35_touch_next(struct panel35_touch *touch, struct panel35_touch_event *event)
{
	struct panel35_touch_event next;
	int result = enter(touch);

	if (result < 0)
		return result;
	if (!event)
		return handle_misuse(touch, "event is NULL");
	result = peek(touch, &next);
	if (result <= 0)
		return result;
	consume(touch, &next);
	*event = next;
	return 1;
}

/*
 * Stops short of an event that would hide an earlier one from the caller: the up of a contact that
 * has just come down, or any down after an up, as most toolkits follow only one contact.
 */
static int consume_waiting(struct panel35_touch *touch)
{
	bool pressed[PANEL35_CONTACTS_MAX] = { false };
	bool released = false;
	struct panel35_touch_event event;
	int result;

	while ((result = peek(touch, &event)) > 0) {
		if (event.type == PANEL35_TOUCH_DOWN) {
			if (released)
				return 0;
			pressed[event.id] = true;
		} else if (event.type == PANEL35_TOUCH_UP) {
			if (pressed[event.id])
				return 0;
			released = true;
		}
		consume(touch, &event);
	}
	return result;
}

int panel35_touch_state(struct panel35_touch *touch, struct panel35_touch_event *contacts,
			size_t capacity)
{
	int result = enter(touch);
	size_t count;

	if (result < 0)
		return result;
	if (!contacts && capacity > 0)
		return handle_misuse(touch, "contacts is NULL");
	result = consume_waiting(touch);
	if (result < 0)
		return result;
	count = MIN(capacity, touch->down_count);
	for (size_t i = 0; i < count; i++)
		contacts[i] = touch->down[i];
	return (int)count;
}

static int request(struct panel35_touch *touch, enum touch_request what)
{
	int result = enter(touch);

	if (result < 0)
		return result;
	return sampler_request(touch->sampler, what);
}

int panel35_touch_gesture(struct panel35_touch *touch)
{
	int latest = request(touch, TOUCH_GESTURE);

	/* The thread may be reports ahead of the event that the caller has just read. */
	if (latest >= 0 && touch->is_behind)
		return (int)touch->sample.gesture;
	return latest;
}

int panel35_touch_sleep(struct panel35_touch *touch)
{
	return request(touch, TOUCH_SLEEP);
}

int panel35_touch_wake(struct panel35_touch *touch)
{
	return request(touch, TOUCH_WAKE);
}

int touch_handle_pause(struct panel35_touch *touch)
{
	return request(touch, TOUCH_PAUSE);
}

int touch_handle_publish(struct panel35_touch *touch)
{
	int published_already = request(touch, TOUCH_PUBLISH);

	if (published_already < 0)
		return published_already;
	if (published_already)
		return 0;
	return sensor_open_uinput(&touch->log, &touch->config, &touch->uinput);
}

int panel35_touch_read_register(struct panel35_touch *touch, uint8_t address, uint8_t *bytes,
				size_t count)
{
	uint8_t read[REGISTER_BYTES_MAX];
	int result = enter(touch);

	if (result < 0)
		return result;
	if (!bytes || count == 0 || count > sizeof(read))
		return handle_misuse(touch, "it reads from 1 to 256 bytes");
	result = sampler_read_register(touch->sampler, address, read, count);
	if (result < 0)
		return result;
	memcpy(bytes, read, count);
	return 0;
}

int panel35_touch_write_register(struct panel35_touch *touch, uint8_t address, uint8_t value,
				 unsigned int flags)
{
	int result = enter(touch);

	if (result < 0)
		return result;
	if (flags & ~PANEL35_FORCE)
		return handle_misuse(touch, "its only flag is PANEL35_FORCE");
	return sampler_write_register(touch->sampler, address, value, flags);
}

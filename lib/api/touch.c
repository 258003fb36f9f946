// SPDX-License-Identifier: MIT
/* Entry points for touch. */
#include <string.h>

#include "api/handle.h"

struct panel35_touch {
	struct touch *touch;
	struct uinput *uinput; /* NULL unless it is published */

	/* Copies of the panel's, as this handle may outlive that one. */
	struct log log;
	struct config config;
	struct shared_trace *trace;

	/* The latest event of each contact that is down, oldest contact first. */
	struct panel35_touch_event down[PANEL35_CONTACTS_MAX];
	size_t down_count;

	/* An event that panel35_touch_state() has left for the next call. */
	bool has_held_back;
	struct panel35_touch_event held_back;
};

static int start(struct panel35_touch *touch, unsigned int flags)
{
	int result =
		shared_touch_new(&touch->log, &touch->config, flags & PANEL35_RAW, &touch->touch);

	if (result < 0)
		return result;
	if (flags & PANEL35_GRAB)
		return touch->touch->ops->request(touch->touch, TOUCH_GRAB);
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
	if (touch->touch)
		touch->touch->ops->free(touch->touch);
	shared_trace_release(touch->trace);
	free(touch);
}

const char *panel35_touch_last_error(const struct panel35_touch *touch)
{
	return touch ? touch->log.error : "there is no touch handle";
}

int panel35_touch_fd(const struct panel35_touch *touch)
{
	return touch ? touch->touch->fd : -EINVAL;
}

/* Begins a call, as handle_enter() does. */
static int enter(struct panel35_touch *touch)
{
	if (!touch)
		return -EINVAL;
	log_clear(&touch->log);
	return 0;
}

/* Returns 1 with the next event, or 0 if there is none. */
static int fetch(struct panel35_touch *touch, struct panel35_touch_event *event)
{
	if (!touch->has_held_back)
		return touch->touch->ops->next(touch->touch, event);
	*event = touch->held_back;
	touch->has_held_back = false;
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
	result = fetch(touch, &next);
	if (result <= 0)
		return result;
	consume(touch, &next);
	*event = next;
	return 1;
}

/* Stops short of a contact's second down or up, which would hide the first from the caller. */
static int consume_waiting(struct panel35_touch *touch)
{
	bool switched[PANEL35_CONTACTS_MAX] = { false };
	struct panel35_touch_event event;
	int result;

	while ((result = fetch(touch, &event)) > 0) {
		if (event.type != PANEL35_TOUCH_MOVE) {
			if (switched[event.id]) {
				touch->held_back = event;
				touch->has_held_back = true;
				return 0;
			}
			switched[event.id] = true;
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
	return touch->touch->ops->request(touch->touch, what);
}

int panel35_touch_gesture(struct panel35_touch *touch)
{
	return request(touch, TOUCH_GESTURE);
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
	result = touch->touch->ops->read_register(touch->touch, address, read, count);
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
	return touch->touch->ops->write_register(touch->touch, address, value, flags);
}

// SPDX-License-Identifier: MIT
/* Entry points for touch. */
#include <string.h>

#include "api/handle.h"
#include "panel/touch.h"

struct panel35_touch {
	struct touch *touch;
	struct uinput *uinput;
	size_t down_count;
	struct panel35_touch_event
		held_back; /* by panel35_touch_state(); its type is 0 if none is */
	struct panel35_touch_event down[PANEL35_CONTACTS_MAX]; /* oldest first */
	struct log log;
	struct config config;
};

int panel35_touch_open(struct panel35 *panel, unsigned int flags, struct panel35_touch **out)
{
	struct panel35_touch *touch;
	int result = handle_enter(panel, flags, PANEL35_RAW) ?:
			     handle_require(panel, out, "out is NULL");

	if (result < 0)
		return result;
	touch = calloc(1, sizeof(*touch));
	if (!touch)
		return fail_memory(&panel->log);
	touch->log = panel->log;
	touch->config = panel->config;
	result = shared_touch_new(&touch->log, &touch->config, flags & PANEL35_RAW, &touch->touch);
	if (result < 0) {
		log_error(&panel->log, "%s", touch->log.error);
		free(touch);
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
	touch->touch->ops->free(touch->touch);
	free(touch);
}

const char *panel35_touch_last_error(const struct panel35_touch *touch)
{
	return touch ? touch->log.error : "there is no touch handle";
}

static int enter(struct panel35_touch *touch)
{
	if (!touch)
		return -EINVAL;
	log_clear(&touch->log);
	return 0;
}

int panel35_touch_fd(const struct panel35_touch *touch)
{
	return touch ? touch->touch->fd : -EINVAL;
}

static int fetch(struct panel35_touch *touch, struct panel35_touch_event *event)
{
	if (!touch->held_back.type)
		return touch->touch->ops->next(touch->touch, event);
	*event = touch->held_back;
	touch->held_back.type = 0;
	return 1;
}

static void account(struct panel35_touch *touch, const struct panel35_touch_event *event)
{
	size_t at = 0;

	while (at < touch->down_count && touch->down[at].id != event->id)
		at++;
	if (event->type != PANEL35_TOUCH_UP && at < PANEL35_CONTACTS_MAX) {
		touch->down[at] = *event;
		touch->down_count = MAX(touch->down_count, at + 1);
	} else if (at < touch->down_count) {
		memmove(touch->down + at, touch->down + at + 1,
			(--touch->down_count - at) * sizeof(*event));
	}
	if (touch->uinput)
		uinput_send(touch->uinput, event);
}

int panel35_touch_next(struct panel35_touch *touch, struct panel35_touch_event *event)
{
	struct panel35_touch_event next;
	int result = enter(touch) ?: handle_require(touch, event, "event is NULL");

	if (result != 0)
		return result;
	result = fetch(touch, &next);
	if (result > 0) {
		account(touch, &next);
		*event = next;
	}
	return result;
}

int panel35_touch_state(struct panel35_touch *touch, struct panel35_touch_event *contacts,
			size_t capacity)
{
	struct panel35_touch_event event;
	uint32_t switched = 0;
	int result =
		enter(touch) ?: handle_require(touch, contacts || !capacity, "contacts is NULL");

	while (result >= 0 && (result = fetch(touch, &event)) > 0) {
		/* A second change to one contact would hide the first from the caller. */
		if (event.type != PANEL35_TOUCH_MOVE && (switched & BIT(event.id))) {
			touch->held_back = event;
			break;
		}
		switched |= event.type != PANEL35_TOUCH_MOVE ? BIT(event.id) : 0;
		account(touch, &event);
	}
	if (result < 0)
		return result;
	for (size_t i = 0; i < MIN(capacity, touch->down_count); i++)
		contacts[i] = touch->down[i];
	return (int)MIN(capacity, touch->down_count);
}

static int request(struct panel35_touch *touch, enum touch_request what)
{
	return enter(touch) ?: touch->touch->ops->request(touch->touch, what);
}

int panel35_touch_gesture(struct panel35_touch *touch)
{
	return request(touch, TOUCH_GESTURE);
}

int touch_handle_pause(struct panel35_touch *touch)
{
	return request(touch, TOUCH_PAUSE);
}

int panel35_touch_sleep(struct panel35_touch *touch)
{
	return request(touch, TOUCH_SLEEP);
}

int panel35_touch_wake(struct panel35_touch *touch)
{
	return request(touch, TOUCH_WAKE);
}

int touch_handle_grab(struct panel35_touch *touch)
{
	return request(touch, TOUCH_GRAB);
}

int touch_handle_publish(struct panel35_touch *touch)
{
	int result = request(touch, TOUCH_PUBLISH);

	return result ? MIN(result, 0) :
			sensor_open_uinput(&touch->log, &touch->config, &touch->uinput);
}

int panel35_touch_read_register(struct panel35_touch *touch, uint8_t address, uint8_t *bytes,
				size_t count)
{
	uint8_t read[REGISTER_BYTES_MAX];
	int result = enter(touch) ?:
				    handle_require(touch, bytes && count > 0 && count <= sizeof(read),
						   "it reads from 1 to 256 bytes");

	if (result != 0)
		return result;
	result = touch->touch->ops->read_register(touch->touch, address, read, count);
	if (result >= 0)
		memcpy(bytes, read, count);
	return result;
}

int panel35_touch_write_register(struct panel35_touch *touch, uint8_t address, uint8_t value,
				 unsigned int flags)
{
	return enter(touch) ?:
		       handle_require(touch, !(flags & ~PANEL35_FORCE), "its only flag is PANEL35_FORCE") ?:
		       touch->touch->ops->write_register(touch->touch, address, value, flags);
}

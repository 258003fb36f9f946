// SPDX-License-Identifier: MIT
#include "touch/tracker.h"

#include <math.h>

#define NO_ID (-1)

static struct tracked_contact *find_tracked(struct tracker *tracker, int32_t key)
{
	for (unsigned int i = 0; i < tracker->count; i++)
		if (tracker->contacts[i].key == key)
			return &tracker->contacts[i];
	return NULL;
}

/* An event with all but its type and ID. */
static struct panel35_touch_event locate(const struct tracker *tracker,
					 const struct touch_contact *contact, uint64_t now)
{
	struct panel35_touch_point point = { .raw_x = contact->x, .raw_y = contact->y };
	struct panel35_touch_event event = {
		.time_ns = now,
		.raw_x = (int32_t)floor(contact->x + 0.5),
		.raw_y = (int32_t)floor(contact->y + 0.5),
		.pressure = contact->pressure,
	};
	struct size picture;

	if (!tracker->calibration) {
		event.x = event.raw_x;
		event.y = event.raw_y;
		return event;
	}
	picture = size_turned(tracker->calibration->glass, tracker->rotate);
	calibration_map(tracker->calibration, tracker->rotate, true, &point);
	event.x = (int32_t)CLAMP(point.x, 0, picture.width - 1);
	event.y = (int32_t)CLAMP(point.y, 0, picture.height - 1);
	return event;
}

static bool id_is_free(const struct tracker *tracker, int32_t id)
{
	if (id < 0 || id >= tracker->limit)
		return false;
	for (unsigned int i = 0; i < tracker->count; i++)
		if (!tracker->contacts[i].ignored && tracker->contacts[i].last.id == id)
			return false;
	return true;
}

static int32_t choose_id(const struct tracker *tracker, int32_t preferred)
{
	if (id_is_free(tracker, preferred))
		return preferred;
	for (int32_t id = 0; id < tracker->limit; id++)
		if (id_is_free(tracker, id))
			return id;
	return NO_ID;
}

/* Forgets the contacts that @frame lacks. Stores their ups, and returns how many. */
static size_t end_missing(struct tracker *tracker, const struct touch_frame *frame, uint64_t now,
			  struct panel35_touch_event *events)
{
	unsigned int kept = 0;
	size_t count = 0;

	for (unsigned int i = 0; i < tracker->count; i++) {
		struct tracked_contact tracked = tracker->contacts[i];

		if (frame_has(frame, tracked.key)) {
			tracker->contacts[kept++] = tracked;
		} else if (!tracked.ignored) {
			tracked.last.time_ns = now;
			tracked.last.type = PANEL35_TOUCH_UP;
			events[count++] = tracked.last;
		}
	}
	tracker->count = kept;
	return count;
}

/* These two complete @event, and return whether it is to be reported. */
static bool begin_contact(struct tracker *tracker, const struct touch_contact *contact,
			  struct panel35_touch_event *event)
{
	event->type = PANEL35_TOUCH_DOWN;
	event->id = choose_id(tracker, contact->slot);
	tracker->contacts[tracker->count++] = (struct tracked_contact){
		.key = contact->key,
		.ignored = event->id == NO_ID,
		.last = *event,
	};
	return event->id != NO_ID;
}

static bool move_contact(struct tracked_contact *tracked, struct panel35_touch_event *event)
{
	if (tracked->ignored || (event->x == tracked->last.x && event->y == tracked->last.y))
		return false;
	event->type = PANEL35_TOUCH_MOVE;
	event->id = tracked->last.id;
	tracked->last = *event;
	return true;
}

size_t tracker_update(struct tracker *tracker, const struct touch_frame *frame, uint64_t now,
		      struct panel35_touch_event *events)
{
	size_t count = end_missing(tracker, frame, now, events);

	for (unsigned int i = 0; i < frame->count; i++) {
		const struct touch_contact *contact = &frame->contacts[i];
		struct tracked_contact *tracked = find_tracked(tracker, contact->key);
		struct panel35_touch_event event = locate(tracker, contact, now);
		bool report;

		if (tracked)
			report = move_contact(tracked, &event);
		else
			report = begin_contact(tracker, contact, &event);
		if (report)
			events[count++] = event;
	}
	return count;
}

// SPDX-License-Identifier: MIT
#include "touch/tracker.h"

#include <math.h>

static const struct touch_contact *find(const struct touch_frame *frame, int32_t key)
{
	for (unsigned int i = 0; i < frame->count; i++)
		if (frame->contacts[i].key == key)
			return &frame->contacts[i];
	return NULL;
}

static struct panel35_touch_event describe(const struct tracker *tracker,
					   const struct touch_contact *contact, uint64_t now)
{
	struct panel35_touch_event event = { .time_ns = now, .pressure = contact->pressure };
	struct panel35_touch_point point = { contact->x, contact->y };
	bool turned = tracker->rotate % 180;

	event.x = event.raw_x = (int32_t)floor(contact->x + 0.5);
	event.y = event.raw_y = (int32_t)floor(contact->y + 0.5);
	if (tracker->calibration) {
		calibration_map(tracker->calibration, tracker->rotate, true, &point);
		event.x = (int32_t)CLAMP(point.x, 0,
					 (turned ? PANEL35_GLASS_HEIGHT : PANEL35_GLASS_WIDTH) - 1);
		event.y = (int32_t)CLAMP(point.y, 0,
					 (turned ? PANEL35_GLASS_WIDTH : PANEL35_GLASS_HEIGHT) - 1);
	}
	return event;
}

static int32_t choose_id(const struct tracker *tracker, int32_t wish)
{
	uint32_t free_ids = BIT(tracker->limit) - 1;

	for (unsigned int i = 0; i < tracker->count; i++)
		if (tracker->contacts[i].last.type)
			free_ids &= ~BIT(tracker->contacts[i].last.id);
	if (wish < tracker->limit && (free_ids & BIT(wish)))
		return wish;
	return free_ids ? __builtin_ctz(free_ids) : -1;
}

static size_t end_missing(struct tracker *tracker, const struct touch_frame *frame, uint64_t now,
			  struct panel35_touch_event *events)
{
	unsigned int kept = 0;
	size_t count = 0;

	for (unsigned int i = 0; i < tracker->count; i++) {
		if (find(frame, tracker->contacts[i].key)) {
			tracker->contacts[kept++] = tracker->contacts[i];
		} else if (tracker->contacts[i].last.type) {
			events[count] = tracker->contacts[i].last;
			events[count].time_ns = now;
			events[count++].type = PANEL35_TOUCH_UP;
		}
	}
	tracker->count = kept;
	return count;
}

size_t tracker_update(struct tracker *tracker, const struct touch_frame *frame, uint64_t now,
		      struct panel35_touch_event *events)
{
	size_t count = end_missing(tracker, frame, now, events);

	for (const struct touch_contact *contact = frame->contacts;
	     contact < frame->contacts + frame->count; contact++) {
		struct panel35_touch_event event = describe(tracker, contact, now);
		struct tracked *known = tracker->contacts;

		while (known < tracker->contacts + tracker->count && known->key != contact->key)
			known++;
		if (known == tracker->contacts + tracker->count) {
			/* One that comes when there is no room is ignored for its whole life. */
			event.id = choose_id(tracker, contact->slot);
			event.type = event.id < 0 ? 0 : PANEL35_TOUCH_DOWN;
			tracker->count++;
		} else if (known->last.type &&
			   (event.x != known->last.x || event.y != known->last.y)) {
			event.id = known->last.id;
			event.type = PANEL35_TOUCH_MOVE;
		} else {
			continue;
		}
		*known = (struct tracked){ contact->key, event };
		if (event.type)
			events[count++] = event;
	}
	return count;
}

// SPDX-License-Identifier: MIT
/* A byte for the contact limit, then reports, read as each chip's. Every down must get its one up.
 */
#include "chip/ft5x06.h"
#include "chip/gt911.h"
#include "fuzz.h"
#include "touch/tracker.h"

static void follow(struct tracker *tracker, const struct touch_frame *frame, uint32_t *down)
{
	struct panel35_touch_event events[TRACKER_EVENTS_MAX];
	size_t count = tracker_update(tracker, frame, 0, events);

	for (const struct panel35_touch_event *event = events; event < events + count; event++) {
		require(event->id >= 0 && event->id < tracker->limit);
		require(event->raw_x >= 0 && event->raw_x < 0xffff && event->raw_y >= 0 &&
			event->raw_y < 0xffff);
		require((event->type == PANEL35_TOUCH_DOWN) == !(*down & BIT(event->id)));
		if (event->type != PANEL35_TOUCH_MOVE)
			*down ^= BIT(event->id);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct tracker tracker = { .limit = size ? 1 + bytes[0] % PANEL35_CONTACTS_MAX : 1 };
	struct touch_frame frame;
	uint32_t down = 0;

	for (size_t at = 1; at + FT5X06_REPORT_SIZE <= size; at += FT5X06_REPORT_SIZE)
		if (ft5x06_decode(bytes + at, FT5X06_CONTACTS, &frame))
			follow(&tracker, &frame, &down);
	for (size_t at = 1; at + GT911_REPORT_SIZE <= size; at += GT911_REPORT_SIZE)
		if (gt911_decode(bytes + at, &frame))
			follow(&tracker, &frame, &down);
	frame.count = 0;
	follow(&tracker, &frame, &down);
	require(down == 0);
	return 0;
}

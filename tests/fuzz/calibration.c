// SPDX-License-Identifier: MIT
/* A calibration file. Whatever is accepted must keep every touch within the picture. */
#include "fuzz.h"
#include "touch/tracker.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static const struct touch_frame frame = {
		.count = 3, .contacts = { { .key = 0, .slot = 0, .x = 0, .y = 0 }, { .key = 1, .slot = 1, .x = 4095, .y = 4095 }, { .key = 2, .slot = 2, .x = -32768, .y = 65535 }, },
	};
	struct panel35_touch_event events[TRACKER_EVENTS_MAX];
	struct calibration calibration;
	struct tracker tracker = { .calibration = &calibration, .limit = PANEL35_CONTACTS_MAX };
	struct log log = { 0 };
	char *text = fuzz_text(bytes, size);
	int result = calibration_parse(&log, "calibration", text, &calibration);

	free(text);
	require((result < 0) == (log.error[0] != '\0'));
	if (result < 0)
		return 0;
	require(tracker_update(&tracker, &frame, 0, events) == frame.count);
	for (size_t i = 0; i < frame.count; i++)
		require(events[i].x >= 0 && events[i].x < calibration.glass.width &&
			events[i].y >= 0 && events[i].y < calibration.glass.height);
	return 0;
}

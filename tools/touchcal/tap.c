// SPDX-License-Identifier: MIT
#include "touchcal/tap.h"

#include <stdlib.h>

#define SAMPLES_MAX 128

/* A still finger sends nothing, so one sample makes a tap. */
struct contact {
	bool is_down;
	struct panel35_touch_event first;
	struct panel35_touch_event last;
	size_t count;
	int32_t x[SAMPLES_MAX];
	int32_t y[SAMPLES_MAX];
};

/* Returns whether the tap is over. */
static bool follow(struct contact *contact, const struct panel35_touch_event *event)
{
	if (event->type == PANEL35_TOUCH_DOWN) {
		bool is_second_finger = contact->is_down;

		*contact = (struct contact){ .is_down = !is_second_finger, .first = *event };
	}
	if (!contact->is_down || event->id != contact->first.id)
		return false;
	contact->last = *event;
	if (event->type == PANEL35_TOUCH_UP)
		return true;
	if (contact->count < SAMPLES_MAX) {
		contact->x[contact->count] = event->raw_x;
		contact->y[contact->count] = event->raw_y;
		contact->count++;
	}
	return false;
}

static int compare_samples(const void *a, const void *b)
{
	int32_t first = *(const int32_t *)a;
	int32_t second = *(const int32_t *)b;

	if (first == second)
		return 0;
	return first < second ? -1 : 1;
}

static double median(int32_t *values, size_t count)
{
	size_t low = (count - 1) / 2;
	size_t high = count / 2;

	qsort(values, count, sizeof(*values), compare_samples);
	return ((double)values[low] + values[high]) / 2;
}

void tap_forget(struct panel35_touch *touch)
{
	struct panel35_touch_event event;

	while (panel35_touch_next(touch, &event) > 0)
		continue;
}

int tap_wait(struct cli *cli, struct panel35_touch *touch, double seconds, struct tap *tap)
{
	double deadline = cli_now() + seconds;
	struct contact contact = { .is_down = false };

	for (;;) {
		struct panel35_touch_event event;
		int result = panel35_touch_next(touch, &event);
		double left = deadline - cli_now();

		if (result < 0)
			return cli_check_touch(cli, touch, result);
		if (result > 0 && follow(&contact, &event))
			break;
		if (left < 0)
			return cli_fail(
				cli, EXIT_TIMEOUT,
				"no tap came within %g s, so the calibration is unchanged; `panelctl touch --raw` shows whether touch works",
				seconds);
		if (cli_wait(cli, panel35_touch_fd(touch), left) == CLI_SIGNALLED)
			return cli_fail(cli, EXIT_FAILED,
					"interrupted; the calibration is unchanged");
	}
	*tap = (struct tap){
		.x = median(contact.x, contact.count),
		.y = median(contact.y, contact.count),
		.slide_x = contact.last.raw_x - contact.first.raw_x,
		.slide_y = contact.last.raw_y - contact.first.raw_y,
	};
	return EXIT_OK;
}

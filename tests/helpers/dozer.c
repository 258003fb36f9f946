// SPDX-License-Identifier: MIT
/* Puts touch to sleep. With an argument it then wakes it, and prints the next event's place. */
#include <panel35.h>
#include <poll.h>
#include <stdio.h>

static int print_next(struct panel35_touch *touch)
{
	struct pollfd readable = { .fd = panel35_touch_fd(touch), .events = POLLIN };
	struct panel35_touch_event event;
	int result;

	while ((result = panel35_touch_next(touch, &event)) == 0)
		poll(&readable, 1, -1);
	if (result > 0)
		printf("%d %d\n", event.x, event.y);
	return result;
}

static int doze(struct panel35_touch *touch, int wakes)
{
	int result = panel35_touch_sleep(touch);

	if (result < 0 || !wakes)
		return result;
	result = panel35_touch_wake(touch);
	if (result < 0)
		return result;
	return print_next(touch);
}

int main(int argc, char **argv)
{
	struct panel35 *panel = panel35_new();
	struct panel35_touch *touch = NULL;
	int result = panel35_open(panel, NULL);

	if (result >= 0)
		result = panel35_touch_open(panel, 0, &touch);
	if (result >= 0)
		result = doze(touch, argc > 1);
	if (result < 0)
		fprintf(stderr, "dozer: %s\n", panel35_last_error(panel));
	panel35_touch_close(touch);
	panel35_free(panel);
	return result < 0;
}

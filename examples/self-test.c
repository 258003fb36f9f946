// SPDX-License-Identifier: MIT
/* A program that tests itself on the simulator: a touch must leave a red dot on the glass. */
#include <panel35-sim.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>

#define RED 0xff0000u
#define TOUCH_X 100
#define TOUCH_Y 50

/* The code under test. It would run the same on hardware. */
static bool mark_next_touch(struct panel35 *panel, struct panel35_touch *touch)
{
	struct pollfd readable = { .fd = panel35_touch_fd(touch), .events = POLLIN };
	struct panel35_touch_event event;
	const uint32_t dot = RED;
	int result;

	while ((result = panel35_touch_next(touch, &event)) == 0)
		if (poll(&readable, 1, 10000) <= 0)
			return false;
	if (result < 0)
		return false;
	result = panel35_draw(panel, event.x, event.y, 1, 1, PANEL35_FORMAT_XRGB8888, &dot, 0, 0);
	return result >= 0;
}

static bool glass_shows_the_dot(struct panel35 *panel)
{
	size_t width = (size_t)panel35_width(panel);
	uint32_t *glass = calloc(width * (size_t)panel35_height(panel), sizeof(*glass));
	bool lit = false;
	bool shown = false;

	if (glass && panel35_sim_glass(panel, glass, &lit) >= 0)
		shown = glass[TOUCH_Y * width + TOUCH_X] == RED;
	free(glass);
	return lit && shown;
}

/* Returns NULL, or what went wrong. */
static const char *test(struct panel35 *panel, struct panel35_touch *touch)
{
	char press[32];

	/* This module's sensor counts in pixels. */
	snprintf(press, sizeof(press), "finger 0 %d %d", TOUCH_X, TOUCH_Y);
	if (panel35_sim_control(panel, press) < 0)
		return "the simulator took no touch";
	if (!mark_next_touch(panel, touch))
		return "the touch was not marked";
	if (!glass_shows_the_dot(panel))
		return "the dot cannot be seen";
	if (panel35_sim_control(panel, "lift 0") < 0)
		return "the finger was not lifted";
	if (panel35_sim_faults(panel) != 0)
		return "a chip's rule was broken";
	return NULL;
}

int main(void)
{
	struct panel35 *panel = panel35_new();
	struct panel35_touch *touch = NULL;
	const char *failure = "the simulator did not open";

	if (panel35_open_sim(panel, "rfc35aq", NULL) >= 0 &&
	    panel35_touch_open(panel, 0, &touch) >= 0)
		failure = test(panel, touch);
	if (failure)
		fprintf(stderr, "self-test: %s. %s\n", failure, panel35_last_error(panel));
	panel35_touch_close(touch);
	panel35_free(panel);
	return failure ? EXIT_FAILURE : EXIT_SUCCESS;
}

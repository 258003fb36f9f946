// SPDX-License-Identifier: MIT
/* Finger painting, with a colour for each finger. A tap in the top left corner clears. */
#include <panel35.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BRUSH 5
#define CORNER 24

static uint32_t *pixels;
static int width, height;

static size_t picture_bytes(void)
{
	return (size_t)width * (size_t)height * sizeof(*pixels);
}

static void dab(int x, int y, uint32_t colour)
{
	for (int row = y - BRUSH / 2; row <= y + BRUSH / 2; row++)
		for (int column = x - BRUSH / 2; column <= x + BRUSH / 2; column++)
			if (row >= 0 && row < height && column >= 0 && column < width)
				pixels[row * width + column] = colour;
}

static void paint(const struct panel35_touch_event *event)
{
	static const uint32_t colours[] = { 0xffffff, 0xff0000, 0x00ff00, 0x0080ff, 0xffff00 };
	static struct panel35_touch_event last[PANEL35_CONTACTS_MAX];
	const struct panel35_touch_event *from =
		event->type == PANEL35_TOUCH_DOWN ? event : &last[event->id];
	int dx = event->x - from->x;
	int dy = event->y - from->y;
	int steps = 1 + abs(dx) + abs(dy);

	for (int i = 1; i <= steps; i++)
		dab(from->x + dx * i / steps, from->y + dy * i / steps, colours[event->id]);
	if (event->type == PANEL35_TOUCH_UP && event->x < CORNER && event->y < CORNER)
		memset(pixels, 0, picture_bytes());
	last[event->id] = *event;
}

/* Returns only if something fails, with the reason. */
static const char *run(struct panel35 *panel, struct panel35_touch *touch)
{
	struct pollfd input = { .fd = panel35_touch_fd(touch), .events = POLLIN };
	struct panel35_touch_event event;

	width = panel35_width(panel);
	height = panel35_height(panel);
	pixels = calloc(1, picture_bytes());
	if (!pixels)
		return "out of memory";

	/* The whole frame is drawn each time: the library sends only what changed. */
	while (panel35_draw(panel, 0, 0, width, height, PANEL35_FORMAT_XRGB8888, pixels, 0, 0) ==
	       0) {
		poll(&input, 1, -1);
		while (panel35_touch_next(touch, &event) > 0)
			paint(&event);
	}
	free(pixels);
	return panel35_last_error(panel);
}

int main(void)
{
	struct panel35 *panel = panel35_new();
	struct panel35_touch *touch = NULL;
	const char *error;

	if (panel35_open(panel, NULL) < 0 || panel35_touch_open(panel, 0, &touch) < 0)
		error = panel35_last_error(panel);
	else
		error = run(panel, touch);

	fprintf(stderr, "paint: %s\n", error);
	panel35_touch_close(touch);
	panel35_free(panel);
	return 1;
}

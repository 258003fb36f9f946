// SPDX-License-Identifier: MIT
/* Finger painting, with a colour for each finger. A tap in the top left corner clears. */
#include <panel35.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BRUSH 5
#define CORNER 24

static uint32_t pixels[320 * 240];
static int width, height;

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
	int dx = event->x - from->x, dy = event->y - from->y, steps = 1 + abs(dx) + abs(dy);

	for (int i = 1; i <= steps; i++)
		dab(from->x + dx * i / steps, from->y + dy * i / steps, colours[event->id]);
	if (event->type == PANEL35_TOUCH_UP && event->x < CORNER && event->y < CORNER)
		memset(pixels, 0, sizeof(pixels));
	last[event->id] = *event;
}

int main(void)
{
	struct panel35 *panel = panel35_new();
	struct panel35_touch *touch = NULL;
	struct panel35_touch_event event;

	if (panel35_open(panel, NULL) == 0 && panel35_touch_open(panel, 0, &touch) == 0) {
		struct pollfd input = { .fd = panel35_touch_fd(touch), .events = POLLIN };

		width = panel35_width(panel);
		height = panel35_height(panel);
		/* The whole frame is drawn each time: the library sends only what changed. */
		while (panel35_draw(panel, 0, 0, width, height, PANEL35_FORMAT_XRGB8888, pixels, 0,
				    0) == 0) {
			poll(&input, 1, -1);
			while (panel35_touch_next(touch, &event) > 0)
				paint(&event);
		}
	}
	fprintf(stderr, "paint: %s\n", panel35_last_error(panel));
	panel35_touch_close(touch);
	panel35_free(panel);
	return 1;
}

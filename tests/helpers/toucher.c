// SPDX-License-Identifier: MIT
/*
 * toucher MODE: opens touch, prints "ready", and then is busy as programs are. A line of input
 * ends that.
 *   late     makes no call until then; then prints each event, with its time in milliseconds
 *   polls    the same, but prints "press X Y" and "release" as a toolkit that polls sees them
 *   draws    draws full frames, and polls so once a frame
 *   presents the same with PANEL35_NOWAIT, at most 60 times a second
 *   daemon   calls daemon(), and prints the events whenever poll() says that there are some
 */
#include <panel35.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define POLLS 100
#define FRAME_MS 17
#define DAEMON_LIFE 300 /* seconds. It has left the test's process group. */

struct toucher {
	struct panel35 *panel;
	struct panel35_touch *touch;
	bool pressed;
};

static void check(int result, const char *error)
{
	if (result >= 0)
		return;
	fprintf(stderr, "toucher: %s\n", error);
	exit(1);
}

static bool has_input(int timeout_ms)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };

	return poll(&input, 1, timeout_ms) > 0;
}

static void print_events(struct toucher *toucher)
{
	static const char *const types[] = {
		[PANEL35_TOUCH_DOWN] = "down",
		[PANEL35_TOUCH_MOVE] = "move",
		[PANEL35_TOUCH_UP] = "up",
	};
	struct panel35_touch_event event;
	int result;

	while ((result = panel35_touch_next(toucher->touch, &event)) > 0)
		printf("%s %d %d at %llu\n", types[event.type], event.x, event.y,
		       (unsigned long long)event.time_ns / 1000000);
	check(result, panel35_touch_last_error(toucher->touch));
}

static void poll_as_toolkit(struct toucher *toucher)
{
	struct panel35_touch_event contact;
	int count = panel35_touch_state(toucher->touch, &contact, 1);

	check(count, panel35_touch_last_error(toucher->touch));
	if (count > 0 && !toucher->pressed)
		printf("press %d %d\n", contact.x, contact.y);
	if (count == 0 && toucher->pressed)
		puts("release");
	toucher->pressed = count > 0;
}

static void poll_through_backlog(struct toucher *toucher)
{
	for (int i = 0; i < POLLS; i++)
		poll_as_toolkit(toucher);
}

/* Every pixel differs from its neighbour, and from the last frame's. */
static void draw_frames(struct toucher *toucher, bool presents)
{
	unsigned int flags = presents ? PANEL35_DEFER : 0;
	struct panel35 *panel = toucher->panel;
	int width = panel35_width(panel);
	int height = panel35_height(panel);
	uint16_t *pixels = calloc((size_t)width * (size_t)height, sizeof(*pixels));
	uint32_t noise = 1;

	check(pixels ? 0 : -1, "out of memory");
	for (int frame = 0; !has_input(presents ? FRAME_MS : 0); frame++) {
		for (int i = 0; i < width * height; i++) {
			noise = noise * 1664525 + 1013904223;
			pixels[i] = (uint16_t)(noise >> 16);
		}
		check(panel35_draw(panel, 0, 0, width, height, PANEL35_FORMAT_RGB565, pixels, 0,
				   flags),
		      panel35_last_error(panel));
		if (presents)
			check(panel35_present(panel, PANEL35_NOWAIT), panel35_last_error(panel));
		if (frame == 0)
			puts("drawing");
		poll_as_toolkit(toucher);
	}
	poll_through_backlog(toucher);
	free(pixels);
}

static void run_as_daemon(struct toucher *toucher)
{
	struct pollfd fds[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = panel35_touch_fd(toucher->touch), .events = POLLIN },
	};

	check(daemon(1, 1), "cannot become a daemon");
	alarm(DAEMON_LIFE);
	while (poll(fds, 2, -1) > 0 && !fds[0].revents)
		print_events(toucher);
}

int main(int argc, char **argv)
{
	struct toucher toucher = { .panel = panel35_new() };
	const char *mode = argc > 1 ? argv[1] : "";

	setvbuf(stdout, NULL, _IOLBF, 0);
	check(panel35_open(toucher.panel, NULL), panel35_last_error(toucher.panel));
	check(panel35_touch_open(toucher.panel, 0, &toucher.touch),
	      panel35_last_error(toucher.panel));
	puts("ready");
	if (strcmp(mode, "late") == 0) {
		has_input(-1);
		print_events(&toucher);
	} else if (strcmp(mode, "polls") == 0) {
		has_input(-1);
		poll_through_backlog(&toucher);
	} else if (strcmp(mode, "draws") == 0) {
		draw_frames(&toucher, false);
	} else if (strcmp(mode, "presents") == 0) {
		draw_frames(&toucher, true);
	} else if (strcmp(mode, "daemon") == 0) {
		run_as_daemon(&toucher);
	} else {
		check(-1, "unknown mode");
	}
	panel35_touch_close(toucher.touch);
	panel35_free(toucher.panel);
	puts("done");
	return 0;
}

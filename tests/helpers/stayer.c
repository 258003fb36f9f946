// SPDX-License-Identifier: MIT
/*
 * stayer: a linked program that stays, and carries out the commands on its input, one a line. It
 * answers each with "done", or with why it failed.
 *   fill RRGGBB   draws a 4x4 box at the origin
 *   blend         blends half-transparent red over that box
 *   size          prints the picture's size
 *   touch         opens touch; from then on, each down is printed on standard error
 *   wakeups       prints how often the touch descriptor has woken it
 *   fork          starts a child that does nothing
 *   calibrate     saves a calibration that swaps the axes
 *   handles       uses more handles until one fails
 */
#include <errno.h>
#include <panel35.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct stayer {
	struct panel35 *panel;
	struct panel35_touch *touch;
	long wakeups;
};

static void print_warning(void *data, enum panel35_log_level level, const char *message)
{
	fprintf(stderr, "warning: %s\n", message);
}

static void answer(const struct panel35 *panel, int result)
{
	if (result >= 0)
		puts("done");
	else
		printf("failed: %s: %s\n", strerror(-result), panel35_last_error(panel));
}

static int draw_box(struct panel35 *panel, enum panel35_format format, uint32_t colour)
{
	uint32_t pixels[4 * 4];

	for (int i = 0; i < 4 * 4; i++)
		pixels[i] = colour;
	return panel35_draw(panel, 0, 0, 4, 4, format, pixels, 0, 0);
}

static int calibrate(struct panel35 *panel)
{
	static const struct panel35_touch_point points[] = {
		{ .raw_x = 0, .raw_y = 0, .x = 0, .y = 0 },
		{ .raw_x = 100, .raw_y = 0, .x = 0, .y = 100 },
		{ .raw_x = 0, .raw_y = 100, .x = 100, .y = 0 },
	};

	return panel35_calibrate(panel, points, 3, 0, NULL);
}

static void use_handles(void)
{
	struct panel35 *panels[32];
	int count = 0;
	int result = 0;

	while (result >= 0 && count < 32) {
		struct panel35 *panel = panel35_new();

		panels[count++] = panel;
		result = panel35_open(panel, NULL);
		if (result >= 0)
			result = panel35_get_backlight(panel);
	}
	printf("handle %d ", count);
	answer(panels[count - 1], result);
	while (count > 0)
		panel35_free(panels[--count]);
}

static int fork_idler(void)
{
	pid_t child = fork();

	if (child == 0)
		_exit(pause());
	return child < 0 ? -errno : 0;
}

static void obey(struct stayer *stayer, const char *line)
{
	struct panel35 *panel = stayer->panel;

	if (strncmp(line, "fill ", 5) == 0)
		answer(panel, draw_box(panel, PANEL35_FORMAT_XRGB8888,
				       (uint32_t)strtoul(line + 5, NULL, 16)));
	else if (strcmp(line, "blend\n") == 0)
		answer(panel, draw_box(panel, PANEL35_FORMAT_ARGB8888, 0x80800000));
	else if (strcmp(line, "size\n") == 0)
		printf("%dx%d\n", panel35_width(panel), panel35_height(panel));
	else if (strcmp(line, "touch\n") == 0)
		answer(panel, panel35_touch_open(panel, 0, &stayer->touch));
	else if (strcmp(line, "wakeups\n") == 0)
		printf("%ld\n", stayer->wakeups);
	else if (strcmp(line, "fork\n") == 0)
		answer(panel, fork_idler());
	else if (strcmp(line, "calibrate\n") == 0)
		answer(panel, calibrate(panel));
	else if (strcmp(line, "handles\n") == 0)
		use_handles();
	else
		puts("unknown command");
}

static void print_events(struct stayer *stayer)
{
	struct panel35_touch_event event;

	stayer->wakeups++;
	while (panel35_touch_next(stayer->touch, &event) > 0) {
		if (event.type == PANEL35_TOUCH_DOWN)
			fprintf(stderr, "down %d %d %d\n", event.id, event.x, event.y);
	}
}

int main(void)
{
	struct stayer stayer = { .panel = panel35_new() };
	char line[64];

	setvbuf(stdin, NULL, _IONBF, 0);
	setvbuf(stdout, NULL, _IOLBF, 0);
	panel35_set_log_handler(stayer.panel, PANEL35_LOG_WARNING, print_warning, NULL);
	answer(stayer.panel, panel35_open(stayer.panel, NULL));
	for (;;) {
		struct pollfd fds[] = {
			{ .fd = STDIN_FILENO, .events = POLLIN },
			{ .fd = panel35_touch_fd(stayer.touch), .events = POLLIN },
		};

		if (poll(fds, 2, -1) < 0)
			continue;
		if (fds[1].revents)
			print_events(&stayer);
		if (!fds[0].revents)
			continue;
		if (!fgets(line, sizeof(line), stdin))
			break;
		obey(&stayer, line);
	}
	panel35_touch_close(stayer.touch);
	panel35_free(stayer.panel);
	return 0;
}

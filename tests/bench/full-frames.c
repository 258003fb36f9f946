// SPDX-License-Identifier: MIT
/*
 * full-frames MODEL COUNT: reads two RGB888 frames from standard input, and draws them in turn on
 * the simulator. Prints the nanoseconds of each draw; see from-python.
 */
#include <panel35.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int draw_frames(struct panel35 *panel, long count)
{
	int width = panel35_width(panel);
	int height = panel35_height(panel);
	size_t size = (size_t)width * (size_t)height * 3;
	uint8_t *frames = malloc(2 * size);
	int result = frames && fread(frames, size, 2, stdin) == 2 ? 0 : -1;

	for (long i = 0; i < count && result == 0; i++) {
		long long began = now_ns();

		result = panel35_draw(panel, 0, 0, width, height, PANEL35_FORMAT_RGB888,
				      frames + (i % 2 ? size : 0), 0, 0);
		printf("%lld\n", now_ns() - began);
	}
	free(frames);
	return result;
}

int main(int argc, char **argv)
{
	struct panel35 *panel;
	int result;

	if (argc != 3) {
		fputs("usage: full-frames MODEL COUNT\n", stderr);
		return 2;
	}
	panel = panel35_new();
	result = panel35_open_sim(panel, argv[1], NULL);
	if (result == 0)
		result = draw_frames(panel, strtol(argv[2], NULL, 10));
	if (result < 0)
		fprintf(stderr, "full-frames: failed. %s\n", panel35_last_error(panel));
	panel35_free(panel);
	return result < 0;
}

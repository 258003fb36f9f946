// SPDX-License-Identifier: MIT
/*
 * play panel|/dev/fbN TICKS [SCENE]: milliseconds a frame for each scene, through the library or
 * through a kernel driver's RGB565 framebuffer, of which only the rows that change are touched.
 */
#include <fcntl.h>
#include <panel35.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "port/clock.h"
#include "scenes.h"

static struct panel35 *panel;
static uint16_t (*screen)[WIDTH];
static int fd;

static void show(frame565 frame)
{
	if (panel &&
	    panel35_draw(panel, 0, 0, WIDTH, HEIGHT, PANEL35_FORMAT_RGB565, frame, 0, 0) < 0) {
		fprintf(stderr, "play: %s\n", panel35_last_error(panel));
		exit(1);
	}
	for (int y = 0; screen && y < HEIGHT; y++)
		if (memcmp(screen[y], frame[y], sizeof(screen[y])) != 0)
			memcpy(screen[y], frame[y], sizeof(screen[y]));
	if (screen && fsync(fd) < 0)
		exit(1);
}

int main(int argc, char **argv)
{
	static frame565 frame;
	int ticks = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;

	if (ticks < 1)
		return 2;
	if (argv[1][0] == '/') {
		fd = open(argv[1], O_RDWR);
		screen = mmap(NULL, sizeof(frame), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	} else {
		panel = panel35_new();
	}
	if (screen == MAP_FAILED || (panel && panel35_open(panel, NULL) < 0))
		return 1;
	for (const struct scene *scene = scenes; scene->name; scene++) {
		uint64_t spent = 0;

		if (argc > 3 && strcmp(argv[3], scene->name) != 0)
			continue;
		for (int tick = 0; tick <= ticks; tick++) {
			uint64_t began;

			scene->draw(frame, tick);
			began = clock_now();
			show(frame);
			spent += tick ? clock_now() - began : 0;
		}
		printf("%s %.2f\n", scene->name, (double)spent / 1e6 / ticks);
	}
	panel35_free(panel);
	return 0;
}

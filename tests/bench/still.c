// SPDX-License-Identifier: MIT
/* still: the share of a core that looking at a still 640x480 screen takes, at mirror's idle rate.
 */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "fbpush/capture/copy.h"
#include "port/clock.h"

#define INTERVAL (60 * MILLISECOND)
#define LOOKS 80

int main(void)
{
	static uint8_t memory[640 * 480 * 4];
	const struct scanout scanout = {
		.picture.raster = {
			.bytes = memory,
			.size = sizeof(memory),
			.stride = 640 * 4,
			.width = 640,
			.height = 480,
			.pixel.size = 4,
			.pixel.red = { .shift = 16, .bits = 8 },
			.pixel.green = { .shift = 8, .bits = 8 },
			.pixel.blue = { .shift = 0, .bits = 8 },
		},
	};
	struct screen_copy copy = { 0 };
	double share;
	clock_t began;

	memset(memory, 0x35, sizeof(memory));
	screen_copy_update(&copy, &scanout);
	began = clock();
	for (int i = 0; i < LOOKS; i++) {
		clock_sleep(INTERVAL);
		screen_copy_update(&copy, &scanout);
	}
	share = 100.0 * (double)(clock() - began) / CLOCKS_PER_SEC /
		(LOOKS * (double)INTERVAL / SECOND);
	printf("%.2f%% of a core (limit: 1%%)\n", share);
	screen_copy_finish(&copy);
	return share > 1;
}

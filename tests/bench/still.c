// SPDX-License-Identifier: MIT
/* still: the share of a core that looking at a still 640x480 screen takes, at mirror's idle rate.
 */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "picture/capture.h"
#include "port/clock.h"

#define INTERVAL (60 * MILLISECOND)
#define LOOKS 80

int main(void)
{
	static uint8_t memory[640 * 480 * 4];
	struct scanout scanout = { .picture = { memory,
						sizeof(memory),
						640 * 4,
						0,
						0,
						640,
						480,
						4,
						{ 16, 8 },
						{ 8, 8 },
						{ 0, 8 } } };
	struct capture capture = { 0 };
	double share;
	clock_t began;

	memset(memory, 0x35, sizeof(memory));
	capture_update(&capture, &scanout);
	began = clock();
	for (int i = 0; i < LOOKS; i++) {
		clock_sleep(INTERVAL);
		capture_update(&capture, &scanout);
	}
	share = 100.0 * (double)(clock() - began) / CLOCKS_PER_SEC /
		(LOOKS * (double)INTERVAL / SECOND);
	printf("%.2f%% of a core (target: 1%%)\n", share);
	capture_finish(&capture);
	return share > 1;
}

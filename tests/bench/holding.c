/* SPDX-License-Identifier: MIT */
/*
 * holding: how long a full frame holds its caller, when drawn plainly and when presented with
 * PANEL35_NOWAIT. It uses the panel of the environment. The two ways take turns, each frame
 * differs everywhere, and the median counts.
 */
#include <panel35.h>
#include <stdio.h>

#include "port/clock.h"
#include "util/util.h"

#define ROUNDS 9

static struct panel35 *panel;
static uint32_t pixels[800 * 480];

static void require(int result)
{
	if (result >= 0)
		return;
	fprintf(stderr, "holding: %s\n", panel35_last_error(panel));
	exit(1);
}

static uint64_t time_frame(bool waits)
{
	static uint32_t seed;
	uint64_t took;

	for (size_t i = 0; i < ARRAY_SIZE(pixels); i++) {
		seed = seed * 1664525 + 1013904223;
		pixels[i] = seed >> 8;
	}
	took = clock_now();
	require(panel35_draw(panel, 0, 0, panel35_width(panel), panel35_height(panel),
			     PANEL35_FORMAT_XRGB8888, pixels, 0, waits ? 0 : PANEL35_DEFER));
	if (!waits)
		require(panel35_present(panel, PANEL35_NOWAIT));
	took = clock_now() - took;
	require(panel35_wait(panel, -1));
	return took;
}

static int compare(const void *a, const void *b)
{
	return (*(const uint64_t *)a > *(const uint64_t *)b) -
	       (*(const uint64_t *)a < *(const uint64_t *)b);
}

static double median(uint64_t *times)
{
	const size_t middle = ROUNDS / 2;

	qsort(times, ROUNDS, sizeof(*times), compare);
	return (double)times[middle];
}

int main(void)
{
	uint64_t blocking[ROUNDS], not_waiting[ROUNDS];

	panel = panel35_new();
	require(panel35_open(panel, NULL));
	require(panel35_on(panel));
	for (int round = 0; round < ROUNDS; round++) {
		blocking[round] = time_frame(true);
		not_waiting[round] = time_frame(false);
	}
	printf("a frame with PANEL35_NOWAIT holds its caller for %.4f of a plain draw's time\n",
	       median(not_waiting) / median(blocking));
	panel35_free(panel);
	return 0;
}

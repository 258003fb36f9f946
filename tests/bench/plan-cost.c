// SPDX-License-Identifier: MIT
/* plan-cost: plans one frame of each kind, for callgrind to count. See `instructions`. */
#include <stdio.h>
#include <string.h>
#include <valgrind/callgrind.h>

#include "picture/update.h"
#include "scenes.h"

static frame565 frames[3];

static void measure(const char *name, size_t pixel_size, int pixel_cost)
{
	struct image image = { WHOLE_GLASS, PANEL35_FORMAT_RGB565, NULL, sizeof(frames[0][0]) };
	struct update *update;
	struct frame frame;
	char label[64];

	if (frame_init(&frame, (struct frame_layout){ .size = { WIDTH, HEIGHT }, .pixel_size = pixel_size }) < 0 ||
	    !(update = update_new(&frame, (struct plan_costs){ 2, 10, pixel_cost }, true)))
		exit(1);
	update_assume_shown(update, (struct scroll){ 0 });
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		image.pixels = frames[i];
		frame_draw(&frame, &image);
		CALLGRIND_ZERO_STATS;
		update_plan(update, WHOLE_GLASS, (struct span){ 0 });
	}
	snprintf(label, sizeof(label), "%s,%d-half-words", name, pixel_cost);
	CALLGRIND_DUMP_STATS_AT(label);
	update_free(update);
	frame_finish(&frame);
}

static void measure_each_bus(const char *name)
{
	measure(name, 2, 2);
	measure(name, 4, 3);
	measure(name, 4, 6);
}

/* The last frame changes the pixels for which @rule gives true. */
static void measure_noise(const char *kind, int amount, bool (*rule)(int x, int y, int amount))
{
	char name[32];

	for (int i = 0; i < WIDTH * HEIGHT; i++) {
		frames[0][i / WIDTH][i % WIDTH] = frames[1][i / WIDTH][i % WIDTH] = scene_hash(i);
		frames[2][i / WIDTH][i % WIDTH] =
			scene_hash(i) + rule(i % WIDTH, i / WIDTH, amount);
	}
	snprintf(name, sizeof(name), "%s-%d", kind, amount);
	measure_each_bus(name);
}

static bool at_random(int x, int y, int per_mille)
{
	return (int)(scene_hash(y * WIDTH + x + 1000000) % 1000) < per_mille;
}

static bool diagonal(int x, int y, int period)
{
	return (x + y) % period == 0;
}

static bool upright(int x, int y, int period)
{
	return x % period == 0;
}

int main(void)
{
	static const int densities[] = { 5, 15, 20, 35, 50, 100, 200, 300, 500, 800, 1000 };
	static const int periods[] = { 2, 3, 4, 6, 7, 9, 26, 54 };

	measure_noise("unchanged", 0, at_random);
	for (size_t i = 0; i < ARRAY_SIZE(densities); i++)
		measure_noise("noise", densities[i], at_random);
	for (size_t i = 0; i < ARRAY_SIZE(periods); i++) {
		measure_noise("diagonal", periods[i], diagonal);
		measure_noise("upright", periods[i], upright);
	}
	for (const struct scene *scene = scenes; scene->name; scene++) {
		for (int i = 0; i < (int)ARRAY_SIZE(frames); i++)
			scene->draw(frames[i], 23 + i);
		measure_each_bus(scene->name);
	}
	return 0;
}

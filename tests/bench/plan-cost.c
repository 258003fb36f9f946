// SPDX-License-Identifier: MIT
/*
 * plan-cost WIDTH HEIGHT: plans one frame of each kind, for callgrind to count (see
 * `instructions`), and prints the bus words of each plan. The scenes are tiled to fill larger
 * glass.
 */
#include <stdio.h>
#include <valgrind/callgrind.h>

#include "picture/update.h"
#include "scenes.h"

/* The first two give the scroll search a history. The last is the one that counts. */
#define FRAMES 3

struct bus {
	const char *name;
	size_t pixel_size;
	struct plan_costs costs; /* in half words */
};

static const struct bus buses[] = {
	{ .name = "565", .pixel_size = 2, .costs = { .begin = 2, .axis = 10, .pixel = 2 } },
	{ .name = "packed", .pixel_size = 4, .costs = { .begin = 2, .axis = 10, .pixel = 3 } },
	{ .name = "8-bit", .pixel_size = 4, .costs = { .begin = 2, .axis = 10, .pixel = 6 } },
};

static struct size glass;
static uint16_t *frames[FRAMES];

static void measure(const char *name, const struct bus *bus)
{
	const struct frame_layout layout = { .size = glass, .pixel_size = bus->pixel_size };
	const struct span window = { 0 };
	struct image image = {
		.area = rect_of_size(glass),
		.format = PANEL35_FORMAT_RGB565,
		.stride = glass.width * sizeof(uint16_t),
	};
	struct update *update;
	struct frame frame;
	char label[64];

	if (frame_init(&frame, layout) < 0)
		exit(1);
	update = update_new(&frame, bus->costs, true);
	if (!update)
		exit(1);
	update_assume_shown(update, (struct scroll){ 0 });
	snprintf(label, sizeof(label), "%s,%s", name, bus->name);

	for (size_t i = 0; i < FRAMES; i++) {
		image.pixels = frames[i];
		frame_draw(&frame, &image);
		CALLGRIND_ZERO_STATS;
		update_plan(update, image.area, window);
	}
	CALLGRIND_DUMP_STATS_AT(label);

	printf("%s %lld\n", label,
	       (long long)plan_price(bus->costs, update->plan.spans, update->plan.count, window) /
		       2);
	update_free(update);
	frame_finish(&frame);
}

static void measure_each_bus(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		measure(name, &buses[i]);
}

/* The last frame changes the pixels for which @rule gives true. */
static void measure_pattern(const char *kind, int amount, bool (*rule)(int x, int y, int amount))
{
	char name[32];

	for (int i = 0; i < glass.width * glass.height; i++) {
		frames[0][i] = scene_hash(i);
		frames[1][i] = frames[0][i];
		frames[2][i] = frames[0][i] + rule(i % glass.width, i / glass.width, amount);
	}
	snprintf(name, sizeof(name), "%s-%d", kind, amount);
	measure_each_bus(name);
}

static void measure_scene(const struct scene *scene)
{
	static frame565 tile;

	for (int i = 0; i < FRAMES; i++) {
		scene->draw(tile, 23 + i);
		for (int y = 0; y < glass.height; y++)
			for (int x = 0; x < glass.width; x++)
				frames[i][y * glass.width + x] = tile[y % HEIGHT][x % WIDTH];
	}
	measure_each_bus(scene->name);
}

static bool at_random(int x, int y, int per_mille)
{
	return (int)(scene_hash(y * glass.width + x + 1000000) % 1000) < per_mille;
}

static bool diagonal(int x, int y, int period)
{
	return (x + y) % period == 0;
}

static bool upright(int x, int y, int period)
{
	return x % period == 0;
}

int main(int argc, char **argv)
{
	static const int densities[] = { 5, 15, 20, 35, 50, 100, 200, 300, 500, 800, 1000 };
	static const int periods[] = { 2, 3, 4, 6, 7, 9, 26, 54 };

	if (argc != 3)
		return 2;
	glass.width = (int)strtol(argv[1], NULL, 10);
	glass.height = (int)strtol(argv[2], NULL, 10);
	for (size_t i = 0; i < FRAMES; i++) {
		frames[i] = calloc(size_area(glass), sizeof(uint16_t));
		if (!frames[i])
			return 1;
	}

	measure_pattern("unchanged", 0, at_random);
	for (size_t i = 0; i < ARRAY_SIZE(densities); i++)
		measure_pattern("noise", densities[i], at_random);
	for (size_t i = 0; i < ARRAY_SIZE(periods); i++) {
		measure_pattern("diagonal", periods[i], diagonal);
		measure_pattern("upright", periods[i], upright);
	}
	for (const struct scene *scene = scenes; scene->name; scene++)
		measure_scene(scene);
	return 0;
}

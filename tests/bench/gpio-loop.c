// SPDX-License-Identifier: MIT
/*
 * gpio-loop CHIP PICTURE.rgb: times the library against bare loops of libgpiod calls that send
 * the same 320x240 frame. It needs a bench (tests/kernel, or one like it) with 16 data lines
 * and a board file for it. The rounds are interleaved, and the fastest of each kind counts.
 */
#include <gpiod.h>
#include <panel35.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define PIXELS (320 * 240)
#define ROUNDS 8
#define WR 16 /* positions in `offsets`, after the data lines */
#define DC 17
#define CS 18
#define LINES 19

static uint16_t frames[2][PIXELS];

static void require(bool condition, const char *what)
{
	if (!condition) {
		fprintf(stderr, "gpio-loop: %s failed: %m\n", what);
		exit(1);
	}
}

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static const char *line_name(int line)
{
	static char name[16];

	snprintf(name, sizeof(name), "DB%d", line);
	return line == WR ? "WR" : line == DC ? "DC" : line == CS ? "CS" : name;
}

#if GPIOD_MAJOR == 1
#define gpiod_api gpiod_version_string
enum { KINDS = 2 };
static const char *const kinds[] = { "data and WR apart, three calls",
				     "data and WR together, two calls" };

static struct gpiod_line_bulk request(struct gpiod_chip *chip, int first, int count, int level)
{
	struct gpiod_line_bulk bulk = GPIOD_LINE_BULK_INITIALIZER;
	int levels[LINES];

	for (int i = 0; i < count; i++) {
		gpiod_line_bulk_add(&bulk, gpiod_chip_find_line(chip, line_name(first + i)));
		levels[i] = level;
	}
	require(gpiod_line_request_bulk_output(&bulk, "gpio-loop", levels) == 0, "a request");
	return bulk;
}

static double bare_loop(const char *path, int together, const uint16_t *words)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line_bulk data = request(chip, 0, 16 + together, 1), wr = data;
	struct gpiod_line_bulk dc = request(chip, DC, 1, 0);
	int levels[LINES] = { 0 }, low = 0, high = 1;
	double began = 0;

	if (!together)
		wr = request(chip, WR, 1, 1);
	request(chip, CS, 1, 0);
	for (int i = -1; i < PIXELS; i++) {
		for (int bit = 0; bit < 16; bit++)
			levels[bit] = (i < 0 ? 0x2c : words[i]) >> bit & 1;
		levels[WR] = 0;
		if (together || i < 1 || words[i] != words[i - 1])
			gpiod_line_set_value_bulk(&data, levels);
		if (!together)
			gpiod_line_set_value_bulk(&wr, &low);
		levels[WR] = 1;
		gpiod_line_set_value_bulk(together ? &data : &wr, together ? levels : &high);
		if (i < 0) {
			gpiod_line_set_value_bulk(&dc, &high);
			began = now();
		}
	}
	began = now() - began;
	gpiod_chip_close(chip);
	return began;
}
#else
#define gpiod_api gpiod_api_version
enum { KINDS = 1 };
static const char *const kinds[] = { "changed lines only, two calls" };

static double bare_loop(const char *path, int kind, const uint16_t *words)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	struct gpiod_line_request *lines;
	unsigned int offsets[LINES], levels = 1 << WR;
	double began = 0;

	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
	for (int i = 0; i < LINES; i++) {
		offsets[i] = gpiod_chip_get_line_offset_from_name(chip, line_name(i));
		gpiod_line_settings_set_output_value(settings, i == WR);
		gpiod_line_config_add_line_settings(config, &offsets[i], 1, settings);
	}
	lines = gpiod_chip_request_lines(chip, NULL, config);
	require(lines, "a request");
	for (int i = -1; i < PIXELS; i++) {
		unsigned int next = i < 0 ? 0x2c : words[i] | 1 << DC, named[LINES], count = 0;
		enum gpiod_line_value values[LINES];

		for (unsigned int changed = next ^ levels; changed; changed &= changed - 1) {
			named[count] = offsets[__builtin_ctz(changed)];
			values[count++] = next >> __builtin_ctz(changed) & 1;
		}
		gpiod_line_request_set_values_subset(lines, count, named, values);
		gpiod_line_request_set_value(lines, offsets[WR], 1);
		levels = next | 1 << WR;
		if (i < 0)
			began = now();
	}
	began = now() - began;
	gpiod_line_request_release(lines);
	gpiod_line_config_free(config);
	gpiod_line_settings_free(settings);
	gpiod_chip_close(chip);
	return began;
}
#endif

/* The second frame differs from the first in every pixel, so all of it is sent. */
static double library(void)
{
	struct panel35 *panel = panel35_new();
	double began = 0;

	require(panel35_open(panel, NULL) == 0, panel35_last_error(panel));
	for (int i = 0; i < 2; i++) {
		began = now();
		require(panel35_draw(panel, 0, 0, 320, 240, PANEL35_FORMAT_RGB565, frames[i], 0,
				     0) == 0,
			panel35_last_error(panel));
	}
	began = now() - began;
	panel35_free(panel);
	return began;
}

int main(int argc, char **argv)
{
	FILE *file = argc == 3 ? fopen(argv[2], "rb") : NULL;
	double best[1 + KINDS] = { 0 };
	uint8_t rgb[3];

	require(file, "gpio-loop CHIP PICTURE.rgb");
	for (int i = 0; i < PIXELS && fread(rgb, 3, 1, file) == 1; i++) {
		frames[1][i] = (rgb[0] >> 3) << 11 | (rgb[1] >> 2) << 5 | rgb[2] >> 3;
		frames[0][i] = ~frames[1][i];
	}
	fclose(file);
	for (int round = 0; round < ROUNDS; round++) {
		for (int kind = 0; kind <= KINDS; kind++) {
			double time = kind ? bare_loop(argv[1], kind - 1, frames[1]) : library();

			best[kind] = round == 0 || time < best[kind] ? time : best[kind];
		}
	}
	printf("libgpiod %s, one frame, as a multiple of the first bare loop\n", gpiod_api());
	for (int kind = 1; kind <= KINDS; kind++)
		printf("%6.2f  bare loop: %s\n", best[kind] / best[1], kinds[kind - 1]);
	printf("%6.2f  libpanel35\n", best[0] / best[1]);
	return 0;
}

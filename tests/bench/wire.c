// SPDX-License-Identifier: MIT
/*
 * wire SCRATCH-FILE [VARIANTS TICKS]: time on an SPI wire for each kind of scene at 480x320, as a
 * share of the time for one tight box around the changes. The simulated chip counts bytes and
 * messages, and its glass must show every frame. Every variant must keep to its kind's limit. The
 * output is TAP.
 */
#include <panel35-sim.h>
#include <stdio.h>
#include <string.h>

#include "spi-scenes.h"

#define LONG_SIDE 480
#define SHORT_SIDE 320
#define PIXELS (LONG_SIDE * SHORT_SIDE)

/* Assumptions: a clock of 32 MHz, and what the kernel takes to start a message. */
#define BYTE_US 0.25
#define MESSAGE_US 15

/* Three commands, two sets of four parameters, and the pixels. The bridge pads all but those. */
#define BOX_MESSAGES 6
#define BOX_COMMAND_BYTES 11

#define BOARD                                \
	"[panel]\nmodel = %s\nrotate = %d\n" \
	"[bus]\ndevice = /dev/spidev0.0\nbridge = %d\ndc = DC\nreset = RST\n"

static const struct module {
	const char *model;
	bool bridge;
	int pixel_bytes;
} modules[] = {
	{ .model = "st7796", .pixel_bytes = 2 },
	{ .model = "ili9486", .bridge = true, .pixel_bytes = 2 },
	{ .model = "ili9488", .pixel_bytes = 3 },
};

struct traffic {
	double bytes, messages;
};

struct outcome {
	struct traffic ours, box;
};

static const char *board_path;
static int variants = 12, ticks = 10;

static void require(bool condition, const char *why)
{
	if (!condition) {
		printf("Bail out! %s\n", why);
		exit(1);
	}
}

static double microseconds(struct traffic traffic)
{
	return traffic.bytes * BYTE_US + traffic.messages * MESSAGE_US;
}

static void add(struct traffic *sum, struct traffic more)
{
	sum->bytes += more.bytes;
	sum->messages += more.messages;
}

static struct panel35 *open_panel(const struct module *module, bool upright)
{
	struct panel35 *panel = panel35_new();
	FILE *file = fopen(board_path, "we");

	require(file && fprintf(file, BOARD, module->model, upright ? 90 : 0, module->bridge) > 0 &&
			fclose(file) == 0,
		"cannot write the board file");
	require(panel35_open_sim(panel, module->model, board_path) == 0 &&
			panel35_init(panel, PANEL35_CLEAR) == 0,
		panel35_last_error(panel));
	return panel;
}

static double counter(const char *state, const char *name)
{
	const char *line = strstr(state, name);

	require(line, "a counter is missing");
	return strtod(line + strlen(name), NULL);
}

/* Since the last call. */
static struct traffic take_traffic(struct panel35 *panel)
{
	struct traffic traffic;
	char *state;

	require(panel35_sim_faults(panel) == 0, "the chip logged a fault");
	require(panel35_sim_report(panel, "state", &state) == 0, panel35_last_error(panel));
	traffic.bytes = counter(state, "spi_bytes=");
	traffic.messages = counter(state, "spi_messages=");
	free(state);
	require(panel35_sim_control(panel, "clear") == 0, panel35_last_error(panel));
	return traffic;
}

static void check_glass(struct panel35 *panel, const uint16_t *frame, bool upright)
{
	static uint32_t glass[PIXELS];

	require(panel35_sim_glass(panel, glass, NULL) == 0, panel35_last_error(panel));
	for (int i = 0; i < PIXELS; i++) {
		int x = i % LONG_SIDE, y = i / LONG_SIDE;
		int in_frame = upright ? (LONG_SIDE - 1 - x) * SHORT_SIDE + y : i;

		require(rgb_to_565(glass[i]) == frame[in_frame], "the glass is wrong");
	}
}

static struct traffic one_box(const struct module *module, struct rect box)
{
	const int commands = BOX_COMMAND_BYTES * (module->bridge ? 2 : 1);

	if (rect_is_empty(box))
		return (struct traffic){ 0 };
	return (struct traffic){
		.bytes = commands + (double)size_area(rect_size(box)) * module->pixel_bytes,
		.messages = BOX_MESSAGES,
	};
}

static struct outcome play(const struct module *module, const struct scene_kind *kind, int variant)
{
	static uint32_t pixels[PIXELS];
	static uint16_t frame[PIXELS], previous[PIXELS];
	struct panel35 *panel = open_panel(module, kind->upright);
	const struct size size = { .width = panel35_width(panel), .height = panel35_height(panel) };
	struct canvas canvas = { .width = size.width, .height = size.height, .pixels = pixels };
	struct outcome outcome = { 0 };

	for (int tick = 0; tick <= ticks; tick++) {
		struct traffic sent;

		memcpy(previous, frame, sizeof(frame));
		kind->draw(&canvas, variant, tick);
		paint_to_565(&canvas, frame);
		require(panel35_draw(panel, 0, 0, size.width, size.height, PANEL35_FORMAT_RGB565,
				     frame, 0, 0) == 0,
			panel35_last_error(panel));
		check_glass(panel, frame, kind->upright);
		sent = take_traffic(panel);
		if (tick == 0)
			continue;
		add(&outcome.ours, sent);
		add(&outcome.box, one_box(module, scene_changes(previous, frame, size)));
	}
	panel35_free(panel);
	return outcome;
}

static bool measure(int number, const struct module *module, const struct scene_kind *kind)
{
	const int frames = variants * ticks;
	struct outcome total = { 0 };
	double worst = 0;

	for (int variant = 0; variant < variants; variant++) {
		struct outcome outcome = play(module, kind, variant);

		worst = MAX(worst, microseconds(outcome.ours) / microseconds(outcome.box));
		add(&total.ours, outcome.ours);
		add(&total.box, outcome.box);
	}
	printf("%s %d - %-7s %-8s bytes %6.0f  messages %5.1f  one box's bytes %6.0f  share of its time %.3f, at worst %.3f (limit %.2f)\n",
	       worst <= kind->limit ? "ok" : "not ok", number, module->model, kind->name,
	       total.ours.bytes / frames, total.ours.messages / frames, total.box.bytes / frames,
	       microseconds(total.ours) / microseconds(total.box), worst, kind->limit);
	return worst <= kind->limit;
}

int main(int argc, char **argv)
{
	int count = 0, missed = 0;

	if (argc != 2 && argc != 4)
		return 2;
	board_path = argv[1];
	if (argc == 4) {
		variants = (int)strtol(argv[2], NULL, 10);
		ticks = (int)strtol(argv[3], NULL, 10);
	}
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		for (const struct scene_kind *kind = scene_kinds; kind->name; kind++)
			missed += !measure(++count, &modules[i], kind);
	printf("1..%d\n", count);
	return missed > 0;
}

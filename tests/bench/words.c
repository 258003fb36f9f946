// SPDX-License-Identifier: MIT
/*
 * words [TICKS]: bus words a frame for each scene, ours beside the peers', counted by the
 * simulated chip. Every policy must rebuild every frame on its glass. The output is TAP.
 */
#include <stdio.h>
#include <string.h>

#include "display/ssd1963.h"
#include "panel/resolve.h"
#include "peers.h"
#include "sim/sim-port.h"

static struct log errors;
static struct config config;

static void require(bool condition, const char *what)
{
	if (!condition) {
		printf("Bail out! %s %s\n", what, errors.error);
		exit(1);
	}
}

/* Returns the words since the last look. */
static double check_glass(const struct rig *rig, frame565 frame, const char *who)
{
	static uint64_t seen;
	uint64_t words = rig->count.words - seen;

	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++) {
		uint32_t rgb = rig_pixel(rig, i % WIDTH, i / WIDTH);

		require(((rgb >> 8 & 0xf800) | (rgb >> 5 & 0x7e0) | (rgb >> 3 & 0x1f)) ==
				frame[i / WIDTH][i % WIDTH],
			who);
	}
	require(rig->count.faults == 0, rig->log);
	seen = rig->count.words;
	return (double)words;
}

static double run_peer(struct port *port, const struct peer *peer, frame565 *frames, int ticks)
{
	const struct rig *rig = &sim_from_port(port)->file->rig;
	struct display_memo memo = { 0 };
	struct frame frame;
	const struct display_context context = {
		.port = port,
		.setup = &config.display,
		.frame = &frame,
		.memo = &memo,
		.powered = true,
	};
	struct display *display = NULL;
	struct dcs *chip;
	double words = 0;

	require(frame_init(&frame, config.display.layout) == 0 &&
			ssd1963_display.open(&context, &display) == 0 &&
			display->ops->start(display) == 0 && display->ops->show(display) == 0,
		"start");
	chip = &ssd1963_from(display)->dcs;
	require(dcs_select(chip, true) == 0, "select");
	send_whole(chip, frames[0]);
	check_glass(rig, frames[0], peer->name);
	for (int tick = 1; tick <= ticks; tick++) {
		peer->update(chip, frames[tick - 1], frames[tick]);
		words += check_glass(rig, frames[tick], peer->name);
	}
	dcs_select(chip, false);
	display->ops->free(display);
	frame_finish(&frame);
	return words / ticks;
}

static double run_library(struct port *port, frame565 *frames, int ticks)
{
	const struct rig *rig = &sim_from_port(port)->file->rig;
	struct panel35 *panel = panel35_new();
	double total = 0;

	require(panel35_open_sim(panel, "rfc35aq", NULL) == 0 &&
			panel35_init(panel, PANEL35_CLEAR) == 0,
		panel35_last_error(panel));
	for (int tick = 0; tick <= ticks; tick++) {
		double words;

		require(panel35_draw(panel, 0, 0, WIDTH, HEIGHT, PANEL35_FORMAT_RGB565,
				     frames[tick], 0, 0) == 0,
			panel35_last_error(panel));
		words = check_glass(rig, frames[tick], "libpanel35");
		require(tick == 0 || words <= WIDTH * HEIGHT + 11,
			"more than a frame and a window");
		total += tick ? words : 0;
	}
	panel35_free(panel);
	return total / ticks;
}

static double changed_pixels(frame565 *frames, int ticks)
{
	long count = 0;

	for (int tick = 1; tick <= ticks; tick++)
		for (int i = 0; i < WIDTH * HEIGHT; i++)
			count += frames[tick][i / WIDTH][i % WIDTH] !=
				 frames[tick - 1][i / WIDTH][i % WIDTH];
	return (double)count / ticks;
}

int main(int argc, char **argv)
{
	int ticks = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 60, count = 0, missed = 0;
	frame565 *frames = calloc(ticks + 1, sizeof(*frames));
	struct port *port = NULL;
	struct rundir dir;

	require(frames && config_load(&errors, "rfc35aq", NULL, &config) == 0 &&
			config_open_rundir(&config, &errors, &dir) == 0 &&
			config_open_port(&config, &errors, &dir, &port) == 0 &&
			sim_control(port, "clear") == 0,
		"set-up");
	for (const struct scene *scene = scenes; scene->name; scene++) {
		double ours, theirs[PEER_COUNT];

		for (int tick = 0; tick <= ticks; tick++)
			scene->draw(frames[tick], tick);
		for (int i = 0; i < PEER_COUNT; i++)
			theirs[i] = run_peer(port, &peers[i], frames, ticks);
		ours = run_library(port, frames, ticks);
		missed += ours > scene->limit * theirs[0];
		printf("%s %d - %-8s changed %5.0f  libpanel35 %5.0f",
		       ours > scene->limit * theirs[0] ? "not ok" : "ok", ++count, scene->name,
		       changed_pixels(frames, ticks), ours);
		for (int i = 0; i < PEER_COUNT; i++)
			printf("  %s %5.0f", peers[i].name, theirs[i]);
		printf("  share of fbcp %.3f (limit %.3f)\n", ours / theirs[0], scene->limit);
	}
	printf("1..%d\n", count);
	port_free(port);
	rundir_close(&dir);
	free(frames);
	return missed > 0;
}

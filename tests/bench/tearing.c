// SPDX-License-Identifier: MIT
/*
 * tearing SCRATCH-FILE: torn frames, and frames a second on the simulator's clock, with and without
 * `sync`, for video on a bus that takes 60 ns a word. The output is TAP.
 */
#include <stdio.h>
#include <string.h>

#include "panel/resolve.h"
#include "scenes.h"
#include "sim/sim-port.h"

#define FRAMES 600
#define RATE_MIN 55
#define BOARD                                                                   \
	"[panel]\nmodel = rfc35aq\n[bus]\nwr = WR\nrd = RD\ndc = DC\ncs = CS\n" \
	"data = DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 DB14 DB15\n"

struct outcome {
	unsigned long long torn;
	double rate;
};

static void require(bool condition, const char *why)
{
	if (!condition) {
		printf("Bail out! %s\n", why);
		exit(1);
	}
}

static void write_board(const char *path, const char *sync)
{
	FILE *file = fopen(path, "we");

	require(file && fprintf(file, BOARD "sync = %s\n", sync) > 0 && fclose(file) == 0,
		"cannot write the board file");
}

static struct outcome play(struct panel35 *panel, const struct rig *rig)
{
	static frame565 frame;
	const struct scene *video = scenes;
	const uint64_t start = rig->now;

	while (strcmp(video->name, "video") != 0)
		video++;
	for (int tick = 0; tick < FRAMES; tick++) {
		video->draw(frame, tick);
		require(panel35_draw(panel, 0, 0, WIDTH, HEIGHT, PANEL35_FORMAT_RGB565, frame, 0,
				     0) == 0,
			panel35_last_error(panel));
	}
	require(rig->count.faults == 0, rig->log);
	return (struct outcome){ .torn = rig->count.torn,
				 .rate = FRAMES * 1e9 / (double)(rig->now - start) };
}

static struct outcome measure(const char *path, const char *sync)
{
	static struct config config;
	static struct log errors;
	struct panel35 *panel = panel35_new();
	struct port *port = NULL;
	struct outcome outcome;
	struct rundir dir;

	write_board(path, sync);
	require(config_load(&errors, "rfc35aq", path, &config) == 0 &&
			config_open_rundir(&config, &errors, &dir) == 0 &&
			config_open_port(&config, &errors, &dir, &port) == 0 &&
			sim_control(port, "word-time 60") == 0 && sim_control(port, "clear") == 0,
		errors.error);
	require(panel35_open_sim(panel, "rfc35aq", path) == 0 &&
			panel35_init(panel, PANEL35_CLEAR) == 0,
		panel35_last_error(panel));
	outcome = play(panel, &sim_from_port(port)->file->rig);
	panel35_free(panel);
	port_free(port);
	rundir_close(&dir);
	return outcome;
}

static void report(int number, bool passed, const char *sync, struct outcome outcome)
{
	printf("%s %d - sync = %-4s %d frames drawn, %3llu torn, %.1f a second\n",
	       passed ? "ok" : "not ok", number, sync, FRAMES, outcome.torn, outcome.rate);
}

int main(int argc, char **argv)
{
	struct outcome timed, untimed;

	require(argc == 2, "give a path at which to write a board file");
	timed = measure(argv[1], "auto");
	untimed = measure(argv[1], "no");
	report(1, timed.torn == 0 && timed.rate >= RATE_MIN, "auto", timed);
	report(2, untimed.torn > 0, "no", untimed);
	printf("1..2\n");
	return 0;
}

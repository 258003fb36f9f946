/* SPDX-License-Identifier: MIT */
/* A board file joined with the catalog: all that is known of a panel without touching it. */
#pragma once

#include "base/rundir.h"
#include "display/display.h"
#include "port/trace.h"

/* A panel can have two chips with settings: an RGB module's own, and a controller before it. */
enum bank { BANK_MODULE, BANK_CONTROLLER, BANK_COUNT };

struct config {
	struct board board;
	struct module module;
	struct display_setup display;
	int width, height; /* of the picture, after rotation */
	struct timing timing; /* of the video that we drive */

	const struct register_map *maps[BANK_COUNT]; /* NULL for a chip that is absent */
	struct register_set start_up[BANK_COUNT]; /* [settings], and what follows the video */
	bool read_may_fail; /* nobody asked for the module to be read, and its frame is a guess */
	char frame[BOARD_NAME_SIZE]; /* the serial frame's layout, in capitals with no gaps */

	char run_name[2 * BOARD_NAME_SIZE]; /* of the run-time folder */
	uint64_t wiring; /* changes with the model and the wires */
	uint64_t identity; /* and with whatever else outdates what is known of the hardware */

	/* How this process uses the panel. */
	bool simulated;
	bool dry_run; /* simulated, with state that nobody else sees */
	bool transient; /* this process ends soon */
	bool frame_is_guess; /* `frame` is being tried in place of the board file's */
	bool never_waits; /* for another process's claim, as it has other work */
	bool interruptible; /* by the next */
	int interrupt_fd;
	bool only_holds; /* it stays, but will not draw: once the panel is on, others may */
	struct trace *trace; /* may be NULL, and may change between calls */
};

/* For a wait that has made no progress for this long: fails with -EINTR if it is to end. */
int config_check_interrupt(const struct config *config, struct log *log, uint64_t waited);
int config_open_rundir(const struct config *config, struct log *log, struct rundir *dir);
int config_open_port(const struct config *config, struct log *log, const struct rundir *dir,
		     struct port **out);
/* The same, with all that it does recorded in `trace`. */
int config_open_traced_port(const struct config *config, struct log *log, const struct rundir *dir,
			    struct port **out);

/* Whether the library is the source of the panel's video. */
static inline bool config_drives_video(const struct config *config)
{
	return board_has(&config->board, SECTION_VIDEO) || board_has(&config->board, SECTION_BUS);
}

/* SPDX-License-Identifier: MIT */
/* A board file joined with the catalog: all that is known of a panel without touching it. */
#pragma once

#include "base/rundir.h"
#include "catalog/module.h"
#include "chip/register-file.h"
#include "chip/ssd1963-setup.h"
#include "port/trace.h"

/* A panel can have two chips with settings: an RGB module's own, and an SSD1963 before it. */
enum bank { BANK_MODULE, BANK_CONTROLLER, BANK_COUNT };

/* Some bits of some registers. */
struct register_set {
	uint8_t value[REGISTER_COUNT], mask[REGISTER_COUNT];
};

struct config {
	struct module module;
	const struct register_map *maps[BANK_COUNT]; /* NULL for a chip that is absent */
	struct trace *trace; /* may be NULL, and may change between calls */
	int width, height;
	bool simulated;
	bool dry_run; /* simulated, with state that nobody else sees */
	bool brief; /* this process ends soon */
	uint64_t wiring; /* changes with the model and the wires */
	uint64_t identity; /* and with whatever else makes run-time state useless */
	struct board board;
	struct timing timing; /* of the video that we drive */
	char frame[BOARD_NAME_SIZE]; /* the serial frame's layout, in capitals with no gaps */
	struct ssd1963_setup ssd1963; /* if there is a [bus] */
	struct register_set start_up[BANK_COUNT];
	char run_name[2 * BOARD_NAME_SIZE];
};

/* Replaces all of @config. A NULL @sim_model or @path is looked for in the environment. */
int config_load(struct log *log, const char *sim_model, const char *path, struct config *config);
/* Fills in the rest of a zeroed @config, once `board` and `simulated` are set. */
int config_resolve(struct log *log, struct config *config);

int config_open_rundir(const struct config *config, struct log *log, struct rundir *dir);
int config_open_port(const struct config *config, struct log *log, const struct rundir *dir,
		     struct port **out);

/* The same, with all that it does recorded in `trace`. */
int config_open_traced_port(const struct config *config, struct log *log, const struct rundir *dir,
			    struct port **out);

/* module.c. Takes catalog names, and names as printed on the module. */
int module_find(struct log *log, const char *name, struct module *out);
/* Checks a serial frame layout as typed, and makes it the one in use. */
int config_set_frame(struct log *log, struct config *config, const char *layout);
/* Whether the library is the source of the panel's video. */
static inline bool config_drives_video(const struct config *config)
{
	return board_has(&config->board, SECTION_VIDEO) || board_has(&config->board, SECTION_BUS);
}
/* sim-wiring.c. The simulator's built-in board for a module. */
int sim_wiring_load(struct log *log, const struct module *module, struct board *board);

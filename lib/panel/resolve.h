/* SPDX-License-Identifier: MIT */
/* Makes a config from a board file, and refuses one that does not suit its module. */
#pragma once

#include "panel/config.h"

/* Replaces all of @config. A NULL @sim_model or @path is looked for in the environment. */
int config_load(struct log *log, const char *sim_model, const char *path, struct config *config);
/* Fills in the rest of a zeroed @config, once `board` and `simulated` are set. */
int config_resolve(struct log *log, struct config *config);
/* Checks a serial frame layout as typed, and makes it the one in use. */
int config_set_frame(struct log *log, struct config *config, const char *layout);

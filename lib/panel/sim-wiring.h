/* SPDX-License-Identifier: MIT */
/* What the simulator has on its rig for each module. */
#pragma once

#include "catalog/module.h"
#include "sim/sim.h"

/* The built-in board for the module of this catalog name: every pin is wired. */
int sim_wiring_load(struct log *log, const char *model, struct board *board);
struct sim_module sim_module_for(const struct module *module, const struct board *board,
				 uint64_t wiring);

/* SPDX-License-Identifier: MIT */
/* The port to the simulated bench, which lives in the run-time folder. */
#pragma once

#include "base/rundir.h"
#include "port/port.h"

/*
 * Each role of @board is wired to the pin of that role, whatever its line is called. A bench
 * that was built for another @wiring hash is replaced.
 */
int sim_port_new(struct log *log, const struct board *board, const struct rundir *dir,
		 const char *model, uint64_t wiring, struct port **out);

int sim_control(struct port *port, const char *command);
int sim_report(struct port *port, const char *which, char **text);
void sim_glass(struct port *port, uint32_t *pixels, bool *lit);

/* SPDX-License-Identifier: MIT */
/* The port to the simulated rig, which lives in the run-time folder. */
#pragma once

#include "base/geometry.h"
#include "base/rundir.h"
#include "port/port.h"

/* The module to simulate. With no DBI chip, it has an SSD1963 if the board wires one up. */
struct sim_module {
	/* A register model of rgb-model.c. With NULL, or another name, it has no serial port. */
	const char *registers;
	const char *dbi_chip; /* a chip of dbi-model.c, or NULL */
	struct size glass;
	struct size offset; /* of the glass in a DBI chip's memory */
	int32_t mirror; /* enum axes: those that a DBI chip's glass shows backwards */
	bool negative; /* a DBI chip's glass needs command 21 */
	bool bridge; /* SPI reaches a DBI chip through shift registers */
	bool bgr; /* red and blue change places, against the controller's usual glass */
	bool needs_gpio0; /* the glass is off unless the SSD1963's GPIO0 is high */
	uint64_t wiring; /* a hash; a rig that was built for another, or other glass, is replaced */
};

/* Fails in a build without the simulator. */
int sim_check_built(struct log *log);

/* Each role of @board is wired to the pin of that role, whatever its line is called. */
int sim_port_new(struct log *log, const struct board *board, const struct rundir *dir,
		 const struct sim_module *module, struct port **out);

/* panelctl(1) lists the commands. */
int sim_control(struct port *port, const char *command);
/* @which is "log" or "state". The caller frees @text. */
int sim_report(struct port *port, const char *which, char **text);
uint64_t sim_faults(struct port *port);
/* Fills @pixels with the whole glass, lying down, as 0x00RRGGBB. */
void sim_glass(struct port *port, uint32_t *pixels, bool *lit);

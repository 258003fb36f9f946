/* SPDX-License-Identifier: MIT */
/*
 * An 8080 bus of 8 or 16 GPIO lines. A word is latched when WR rises, and that edge always has a
 * call of its own: the lines of one call do not move at one instant.
 */
#pragma once

#include "bus/command-bus.h"

struct bus8080_config {
	int width;
	int32_t pulse_ns; /* the least time for each half of a strobe, or BOARD_UNSET */
};

struct bus8080 {
	struct command_bus base;
	struct bus8080_config config;

	/* NULL if not wired, as are WR and DC where they share the data's request. */
	struct lines *data, *wr, *dc, *rd, *cs, *reset;
	struct lines *parked[ROLE_CS + 1]; /* by role: these stand in for all but `reset` */
	uint32_t wr_bit, dc_bit, data_mask; /* within the data's request */
	unsigned int data_shift;

	uint32_t levels; /* of the data's request */
	bool dc_level;
	bool slow;
	uint64_t pause; /* nanoseconds after each edge of WR */
	struct fast_bus *fast; /* NULL unless the registers are mapped */
};

/* Claims the lines: at their idle levels, or parked if the chip is not @powered. */
int bus8080_open(struct bus8080 *bus, struct port *port, struct bus8080_config config,
		 bool powered);
/* Claims them afresh, unmapped. Parked lines carry nothing, so no other call may be made then. */
int bus8080_set_powered(struct bus8080 *bus, bool powered);
/* Accepts a bus that is zeroed, or that failed to open. */
void bus8080_close(struct bus8080 *bus);

/* Sends through mapped registers from now on, except while slow. @why takes any refusal. */
int bus8080_map(struct bus8080 *bus, struct log *why);
void bus8080_unmap(struct bus8080 *bus);

/* For finding faults. An opcode that may use any of the data lines. */
int bus8080_write_wide_opcode(struct bus8080 *bus, uint16_t opcode);
/* With the chip deselected, drives @word and reads the data lines back. */
int bus8080_loop_back(struct bus8080 *bus, uint16_t word, uint16_t *seen);

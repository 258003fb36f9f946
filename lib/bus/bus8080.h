/* SPDX-License-Identifier: MIT */
/*
 * An 8080 bus of 8 or 16 GPIO lines. A word is latched when WR rises, and that edge always has a
 * call of its own: the lines of one call do not move at one instant.
 */
#pragma once

#include "port/port.h"

struct bus8080 {
	struct port *port;
	struct lines *data, *wr, *dc, *rd, *cs, *reset;
	/* WR and DC share the data's request where they can. Then these are their bits in it. */
	uint32_t wr_bit, dc_bit, data_mask;
	unsigned int data_shift;
	uint32_t levels; /* of the data's request */
	bool dc_level, slow;
	uint64_t pause; /* nanoseconds after each edge of WR */
	struct fast_bus *fast; /* NULL unless the registers are mapped */
	uint64_t words; /* written so far */
};

/* Claims the lines at their idle levels, control before data. */
int bus8080_open(struct bus8080 *bus, struct port *port);
/* Accepts a bus that is zeroed, or that failed to open. */
void bus8080_close(struct bus8080 *bus);

/* Sends through mapped registers from now on, except while slow. @why takes any refusal. */
int bus8080_map(struct bus8080 *bus, struct log *why);
void bus8080_unmap(struct bus8080 *bus);

/* Slow strobes suit a chip that still runs on its crystal. Returns the old setting. */
bool bus8080_set_slow(struct bus8080 *bus, bool slow);
int bus8080_select(struct bus8080 *bus, bool selected);
int bus8080_write_command(struct bus8080 *bus, uint16_t opcode);
/* With the chip deselected, drives @word and returns what the data lines then read. */
int bus8080_loop_back(struct bus8080 *bus, uint16_t word);
int bus8080_write(struct bus8080 *bus, const uint16_t *words, size_t count);
/* Needs RD. Turns the data lines round, reads, and turns them back. */
int bus8080_read(struct bus8080 *bus, uint16_t *words, size_t count);

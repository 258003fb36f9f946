/* SPDX-License-Identifier: MIT */
/* A bus to a display controller: commands with parameter bytes, and runs of pixel words. */
#pragma once

#include "port/port.h"

/* What each thing costs to send, in any one unit. */
struct bus_costs {
	int command; /* an opcode, and the turn to its data */
	int parameter;
	int word;
};

struct command_bus {
	const struct command_bus_ops *ops;
	struct port *port;
	int width; /* the bits of a pixel word that reach the chip: 8 or 16 */
	bool can_read;
	struct bus_costs costs;
	uint64_t words; /* counts all that is written */
};

/* Those that return int give 0, or -errno with a message. */
struct command_bus_ops {
	/* Brackets any number of the next three. Data may be held back until the end. */
	int (*select)(struct command_bus *bus, bool selected);
	int (*command)(struct command_bus *bus, uint8_t opcode, const uint8_t *parameters,
		       size_t count);
	int (*write)(struct command_bus *bus, const uint16_t *words, size_t count);
	int (*read)(struct command_bus *bus, uint16_t *words, size_t count);

	/* Pulses the reset line, and waits. Does nothing if that is not wired. */
	int (*reset)(struct command_bus *bus, unsigned int low_ms, unsigned int after_ms);
	/* A slow pace suits a chip whose clock is not known to be up. Returns the old setting. */
	bool (*set_slow)(struct command_bus *bus, bool slow);
};

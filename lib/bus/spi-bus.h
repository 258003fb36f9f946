/* SPDX-License-Identifier: MIT */
/*
 * A command bus on SPI, with a D/C line. Plain SPI acts as a bus of 8 lines, and a bridge as one
 * of 16. Bytes are held back until D/C must change, or a message is full.
 */
#pragma once

#include "bus/command-bus.h"

struct spi_bus_config {
	uint32_t hertz;
	bool bridge;
	bool can_read;
	bool is_shared; /* with a touch chip, which is read between messages */
};

struct spi_bus {
	struct command_bus base;
	struct spi *spi;
	struct spi *slow_spi; /* for reading; NULL if nothing is read */
	struct lines *dc, *reset; /* `reset` is NULL if not wired */
	bool dc_level;

	uint8_t *message;
	size_t used, capacity;
};

/* Claims the lines, low if the chip is not @powered. spi_bus_close() is due either way. */
int spi_bus_open(struct spi_bus *bus, struct port *port, const char *device,
		 struct spi_bus_config config, bool powered);
int spi_bus_set_powered(struct spi_bus *bus, bool powered);
/* Accepts a bus that is zeroed. */
void spi_bus_close(struct spi_bus *bus);

/* SPDX-License-Identifier: MIT */
/* A 3-wire serial port, over spidev or three GPIO lines. Frames go most significant bit first. */
#pragma once

#include "port/port.h"

struct three_wire {
	struct port *port;
	const struct board_serial *config;
	struct spi *spi; /* or else the three lines */
	struct lines *enable, *clock, *data;
};

/* @config must outlive the bus. */
int three_wire_open(struct three_wire *bus, struct port *port, const struct board_serial *config,
		    bool powered);
/* GPIO lines are low while the chip is not powered. Those of spidev are the kernel's. */
int three_wire_power_up(struct three_wire *bus);
int three_wire_power_down(struct three_wire *bus);
/* Accepts a bus that is zeroed, or that failed to open. */
void three_wire_close(struct three_wire *bus);
/* Over spidev, @bits must make whole bytes. */
int three_wire_write(struct three_wire *bus, uint32_t frame, unsigned int bits);
/*
 * Sends @head, whose last bit is the turnaround, and reads a byte in the same frame. @answered is
 * false if the wiring shows that nothing did.
 */
int three_wire_read(struct three_wire *bus, uint8_t head, uint8_t *value, bool *answered);

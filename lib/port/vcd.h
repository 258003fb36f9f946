/* SPDX-License-Identifier: MIT */
/*
 * A value change dump of the panel's wires. It is true to order, values and waits; each change
 * is at least a microsecond after the last, so it says nothing of pulse widths. Any thread may
 * record in it, and so may the child of a fork().
 */
#pragma once

#include "base/board.h"

/* The wires that have no role come after those that do. */
enum {
	WIRE_SPI_CS = ROLE_COUNT,
	WIRE_SPI_CLOCK,
	WIRE_SPI_OUT,
	WIRE_SPI_IN,
	WIRE_SCL,
	WIRE_SDA,
	WIRE_DISPLAY_CS, /* only on a board whose pixels go over SPI */
	WIRE_COUNT
};

struct trace;

/* The caller keeps @fd open. NULL if memory ran out. */
struct trace *trace_new(int fd, const struct board *board);
/* Accepts NULL, as do all the others. */
void trace_free(struct trace *trace);
int trace_fd(const struct trace *trace);
/* For a file that a server is to write instead. Nothing must have been recorded. */
void trace_hand_over(struct trace *trace);
void trace_flush(struct trace *trace);
void trace_wait(struct trace *trace, uint64_t nanoseconds);
/* One moment: a bit of @wires for each that is given its bit of @levels. */
void trace_set(struct trace *trace, uint64_t wires, uint64_t levels);
/* One SPI message, under the wire @select. Either buffer may be NULL. */
void trace_spi(struct trace *trace, int select, const uint8_t *out, const uint8_t *in, size_t size);
/* A start and the bytes that follow it; with @stop, the transfer's end. */
void trace_i2c(struct trace *trace, uint8_t address_byte, const uint8_t *bytes, size_t size,
	       bool answered, bool stop);

// SPDX-License-Identifier: MIT
#include "port/vcd.h"

#include <stdarg.h>
#include <stdio.h>

#define ON(wire) (UINT64_C(1) << (wire))
#define AT(wire, level) ((uint64_t)((level) != 0) << (wire))
#define IDLE_HIGH                                                                     \
	(ON(ROLE_WR) | ON(ROLE_RD) | ON(ROLE_DC) | ON(ROLE_CS) | ON(ROLE_BUS_RESET) | \
	 ON(ROLE_SERIAL_ENABLE) | ON(ROLE_SERIAL_CLOCK) | ON(ROLE_SERIAL_RESET) |     \
	 ON(WIRE_SPI_CS) | ON(WIRE_SCL) | ON(WIRE_SDA))

struct trace {
	int fd;
	uint64_t wires, levels, nanoseconds;
	bool begun, handed_over;
	size_t used;
	char buffer[16384];
};

void trace_flush(struct trace *trace)
{
	/* A full disk ends the trace, not the command. */
	if (trace && trace->used &&
	    write(trace->fd, trace->buffer, trace->used) != (ssize_t)trace->used)
		trace->wires = 0;
	if (trace)
		trace->used = 0;
}

static _printf_(2) void put(struct trace *trace, const char *format, ...)
{
	va_list args;

	if (trace->used > sizeof(trace->buffer) - 128)
		trace_flush(trace);
	va_start(args, format);
	trace->used += (size_t)vsnprintf(trace->buffer + trace->used, 128, format, args);
	va_end(args);
}

static void put_levels(struct trace *trace, uint64_t wires)
{
	put(trace, "#%llu\n", (unsigned long long)(trace->nanoseconds / MICROSECOND));
	for (int wire = 0; wire < WIRE_COUNT; wire++)
		if (wires & ON(wire))
			put(trace, "%d%c\n", (trace->levels & ON(wire)) != 0, '%' + wire);
	trace->nanoseconds += MICROSECOND;
}

static void begin(struct trace *trace)
{
	static const char names[][12] = { "WR",		"RD",	     "DC",	  "CS",
					  "RESET",	"SPENA",     "SPCK",	  "SPDA",
					  "LCD_RESET",	"VDD",	     "AVDD",	  "VGL",
					  "VGH",	"BACKLIGHT", "TOUCH_INT", "TOUCH_RESET",
					  "TOUCH_WAKE", "SPI_CS",    "SPI_CLK",	  "SPI_MOSI",
					  "SPI_MISO",	"SCL",	     "SDA" };

	if (trace->begun || trace->handed_over)
		return;
	trace->begun = true;
	put(trace, "$timescale 1 us $end\n$scope module panel35 $end\n");
	for (int wire = 0; wire < WIRE_COUNT; wire++) {
		if ((trace->wires & ON(wire)) && wire <= ROLE_DB15)
			put(trace, "$var wire 1 %c DB%d $end\n", '%' + wire, wire);
		else if (trace->wires & ON(wire))
			put(trace, "$var wire 1 %c %s $end\n", '%' + wire, names[wire - ROLE_WR]);
	}
	put(trace, "$upscope $end\n$enddefinitions $end\n");
	put_levels(trace, trace->wires);
}

struct trace *trace_new(int fd, const struct board *board)
{
	struct trace *trace = calloc(1, sizeof(*trace));

	if (!trace)
		return NULL;
	trace->fd = fd;
	trace->levels = IDLE_HIGH;
	for (int wire = 0; wire < WIRE_COUNT; wire++)
		trace->wires |= AT(wire, wire >= ROLE_COUNT || board_wired(board, (enum role)wire));
	return trace;
}

void trace_free(struct trace *trace)
{
	if (trace && !trace->handed_over) {
		begin(trace);
		put_levels(trace, 0);
		trace_flush(trace);
	}
	free(trace);
}

int trace_fd(const struct trace *trace)
{
	return trace ? trace->fd : -1;
}

void trace_hand_over(struct trace *trace)
{
	if (trace)
		trace->handed_over = true;
}

void trace_wait(struct trace *trace, uint64_t nanoseconds)
{
	if (trace)
		trace->nanoseconds += nanoseconds;
}

void trace_set(struct trace *trace, uint64_t wires, uint64_t levels)
{
	uint64_t moved =
		trace && !trace->handed_over ? (trace->levels ^ levels) & wires & trace->wires : 0;

	if (!moved)
		return;
	begin(trace);
	trace->levels ^= moved;
	put_levels(trace, moved);
}

/* Drawn in mode 0, whatever the mode: the bits are sampled on the rising edge either way. */
void trace_spi(struct trace *trace, const uint8_t *out, const uint8_t *in, size_t size)
{
	trace_set(trace, ON(WIRE_SPI_CS), 0);
	for (size_t bit = 0; trace && bit < 8 * size; bit++) {
		trace_set(trace, ON(WIRE_SPI_CLOCK) | ON(WIRE_SPI_OUT) | ON(WIRE_SPI_IN),
			  AT(WIRE_SPI_OUT, out && (out[bit / 8] << bit % 8 & 0x80)) |
				  AT(WIRE_SPI_IN, in && (in[bit / 8] << bit % 8 & 0x80)));
		trace_set(trace, ON(WIRE_SPI_CLOCK), ON(WIRE_SPI_CLOCK));
	}
	trace_set(trace, ON(WIRE_SPI_CLOCK), 0);
	trace_set(trace, ON(WIRE_SPI_CS), ON(WIRE_SPI_CS));
}

static void i2c_bit(struct trace *trace, bool level)
{
	trace_set(trace, ON(WIRE_SCL), 0);
	trace_set(trace, ON(WIRE_SDA), AT(WIRE_SDA, level));
	trace_set(trace, ON(WIRE_SCL), ON(WIRE_SCL));
}

void trace_i2c(struct trace *trace, uint8_t address_byte, const uint8_t *bytes, size_t size,
	       bool answered, bool stop)
{
	if (!trace)
		return;
	trace_set(trace, ON(WIRE_SDA), 0);
	for (size_t i = 0; i <= (answered ? size : 0); i++) {
		for (int bit = 7; bit >= 0; bit--)
			i2c_bit(trace, (i ? bytes[i - 1] : address_byte) >> bit & 1);
		i2c_bit(trace, !answered || ((address_byte & 1) && i == size));
	}
	i2c_bit(trace, !stop);
	trace_set(trace, ON(WIRE_SDA), ON(WIRE_SDA));
}

// SPDX-License-Identifier: MIT
#include "port/vcd.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/thread.h"

#define LINE_SIZE 128
#define ON(wire) (UINT64_C(1) << (wire))
#define AT(wire, level) ((level) ? ON(wire) : 0)
#define IDLE_HIGH                                                                     \
	(ON(ROLE_WR) | ON(ROLE_RD) | ON(ROLE_DC) | ON(ROLE_CS) | ON(ROLE_BUS_RESET) | \
	 ON(ROLE_SERIAL_ENABLE) | ON(ROLE_SERIAL_CLOCK) | ON(ROLE_SERIAL_RESET) |     \
	 ON(WIRE_SPI_CS) | ON(WIRE_SCL) | ON(WIRE_SDA) | ON(WIRE_DISPLAY_CS))

/* The data wires are numbered instead. */
static const char *const wire_names[WIRE_COUNT] = {
	[ROLE_WR] = "WR",
	[ROLE_RD] = "RD",
	[ROLE_DC] = "DC",
	[ROLE_CS] = "CS",
	[ROLE_BUS_RESET] = "RESET",
	[ROLE_SERIAL_ENABLE] = "SPENA",
	[ROLE_SERIAL_CLOCK] = "SPCK",
	[ROLE_SERIAL_DATA] = "SPDA",
	[ROLE_SERIAL_RESET] = "LCD_RESET",
	[ROLE_VDD] = "VDD",
	[ROLE_AVDD] = "AVDD",
	[ROLE_VGL] = "VGL",
	[ROLE_VGH] = "VGH",
	[ROLE_BACKLIGHT] = "BACKLIGHT",
	[ROLE_TOUCH_INTERRUPT] = "TOUCH_INT",
	[ROLE_TOUCH_RESET] = "TOUCH_RESET",
	[ROLE_TOUCH_WAKE] = "TOUCH_WAKE",
	[WIRE_SPI_CS] = "SPI_CS",
	[WIRE_SPI_CLOCK] = "SPI_CLK",
	[WIRE_SPI_OUT] = "SPI_MOSI",
	[WIRE_SPI_IN] = "SPI_MISO",
	[WIRE_SCL] = "SCL",
	[WIRE_SDA] = "SDA",
	[WIRE_DISPLAY_CS] = "DISPLAY_CS",
};

struct trace {
	pthread_mutex_t mutex;
	int fd;
	uint64_t wires; /* a bit for each that is recorded */
	uint64_t levels;
	uint64_t nanoseconds;
	bool begun, handed_over;
	size_t used;
	char buffer[16384];
};

static void flush(struct trace *trace)
{
	if (trace->used == 0)
		return;
	/* A full disk ends the trace, not the command. */
	if (write(trace->fd, trace->buffer, trace->used) != (ssize_t)trace->used)
		trace->wires = 0;
	trace->used = 0;
}

static _printf_(2) void put(struct trace *trace, const char *format, ...)
{
	va_list args;

	if (trace->used > sizeof(trace->buffer) - LINE_SIZE)
		flush(trace);
	va_start(args, format);
	trace->used += (size_t)vsnprintf(trace->buffer + trace->used, LINE_SIZE, format, args);
	va_end(args);
}

/* In a dump, a wire goes by one printable character. */
static int code_of(int wire)
{
	return '%' + wire;
}

static void put_levels(struct trace *trace, uint64_t wires)
{
	put(trace, "#%llu\n", (unsigned long long)(trace->nanoseconds / MICROSECOND));
	for (int wire = 0; wire < WIRE_COUNT; wire++)
		if (wires & ON(wire))
			put(trace, "%d%c\n", (trace->levels & ON(wire)) != 0, code_of(wire));
	trace->nanoseconds += MICROSECOND;
}

static void begin(struct trace *trace)
{
	if (trace->begun || trace->handed_over)
		return;
	trace->begun = true;
	put(trace, "$timescale 1 us $end\n$scope module panel35 $end\n");
	for (int wire = 0; wire < WIRE_COUNT; wire++) {
		if (!(trace->wires & ON(wire)))
			continue;
		if (wire_names[wire])
			put(trace, "$var wire 1 %c %s $end\n", code_of(wire), wire_names[wire]);
		else
			put(trace, "$var wire 1 %c DB%d $end\n", code_of(wire), wire - ROLE_DB0);
	}
	put(trace, "$upscope $end\n$enddefinitions $end\n");
	put_levels(trace, trace->wires);
}

struct trace *trace_new(int fd, const struct board *board)
{
	struct trace *trace = fork_shared_new(sizeof(*trace));

	if (!trace)
		return NULL;
	robust_mutex_init(&trace->mutex);
	trace->fd = fd;
	trace->levels = IDLE_HIGH;
	for (int wire = 0; wire < WIRE_COUNT; wire++)
		if (wire >= ROLE_COUNT || board_wired(board, (enum role)wire))
			trace->wires |= ON(wire);
	if (!board_bus_is_spi(board))
		trace->wires &= ~ON(WIRE_DISPLAY_CS);
	return trace;
}

/* Returns false if there is no trace. */
static bool lock(struct trace *trace)
{
	if (!trace)
		return false;
	robust_mutex_lock(&trace->mutex);
	return true;
}

static void unlock(struct trace *trace)
{
	pthread_mutex_unlock(&trace->mutex);
}

void trace_free(struct trace *trace)
{
	if (!lock(trace))
		return;
	if (!trace->handed_over) {
		begin(trace);
		put_levels(trace, 0);
		flush(trace);
	}
	unlock(trace);
	fork_shared_free(trace, sizeof(*trace));
}

void trace_flush(struct trace *trace)
{
	if (!lock(trace))
		return;
	flush(trace);
	unlock(trace);
}

int trace_fd(const struct trace *trace)
{
	return trace ? trace->fd : -1;
}

void trace_hand_over(struct trace *trace)
{
	if (!lock(trace))
		return;
	trace->handed_over = true;
	unlock(trace);
}

void trace_wait(struct trace *trace, uint64_t nanoseconds)
{
	if (!lock(trace))
		return;
	trace->nanoseconds += nanoseconds;
	unlock(trace);
}

static void set_wires(struct trace *trace, uint64_t wires, uint64_t levels)
{
	uint64_t moved = (trace->levels ^ levels) & wires & trace->wires;

	if (!moved || trace->handed_over)
		return;
	begin(trace);
	trace->levels ^= moved;
	put_levels(trace, moved);
}

void trace_set(struct trace *trace, uint64_t wires, uint64_t levels)
{
	if (!lock(trace))
		return;
	set_wires(trace, wires, levels);
	unlock(trace);
}

/* The most significant bit of each byte is first. A missing buffer is all low. */
static bool bit_of(const uint8_t *bytes, size_t bit)
{
	return bytes && (bytes[bit / 8] & (0x80 >> bit % 8));
}

/* Drawn in mode 0, whatever the mode: the bits are sampled on the rising edge either way. */
void trace_spi(struct trace *trace, int select, const uint8_t *out, const uint8_t *in, size_t size)
{
	if (!lock(trace))
		return;
	set_wires(trace, ON(select), 0);
	for (size_t bit = 0; bit < 8 * size; bit++) {
		set_wires(trace, ON(WIRE_SPI_CLOCK) | ON(WIRE_SPI_OUT) | ON(WIRE_SPI_IN),
			  AT(WIRE_SPI_OUT, bit_of(out, bit)) | AT(WIRE_SPI_IN, bit_of(in, bit)));
		set_wires(trace, ON(WIRE_SPI_CLOCK), ON(WIRE_SPI_CLOCK));
	}
	set_wires(trace, ON(WIRE_SPI_CLOCK), 0);
	set_wires(trace, ON(select), ON(select));
	unlock(trace);
}

static void i2c_bit(struct trace *trace, bool level)
{
	set_wires(trace, ON(WIRE_SCL), 0);
	set_wires(trace, ON(WIRE_SDA), AT(WIRE_SDA, level));
	set_wires(trace, ON(WIRE_SCL), ON(WIRE_SCL));
}

static void i2c_byte(struct trace *trace, uint8_t byte, bool acknowledged)
{
	for (size_t bit = 0; bit < 8; bit++)
		i2c_bit(trace, bit_of(&byte, bit));
	i2c_bit(trace, !acknowledged);
}

void trace_i2c(struct trace *trace, uint8_t address_byte, const uint8_t *bytes, size_t size,
	       bool answered, bool stop)
{
	bool is_read = address_byte & 1;

	if (!lock(trace))
		return;
	set_wires(trace, ON(WIRE_SDA), 0);
	i2c_byte(trace, address_byte, answered);
	/* The host ends a read by not acknowledging its last byte. */
	for (size_t i = 0; answered && i < size; i++)
		i2c_byte(trace, bytes[i], !is_read || i + 1 < size);
	i2c_bit(trace, !stop);
	set_wires(trace, ON(WIRE_SDA), ON(WIRE_SDA));
	unlock(trace);
}

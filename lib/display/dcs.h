/* SPDX-License-Identifier: MIT */
/* The commands that all controllers with MIPI's Display Command Set share: windows and pixels. */
#pragma once

#include "bus/command-bus.h"
#include "display/recess.h"
#include "picture/plan.h"

#define DCS_WIDTH_MAX 864
#define DCS_SETTLE_MS 5 /* dcs_send() waits this long after a soft reset, sleep or wake */
/* Long read-backs are known to lose words. This many pixels at a time are safe. */
#define DCS_CAREFUL_READ 16

enum dcs_opcode {
	DCS_SOFT_RESET = 0x01,
	DCS_GET_POWER_MODE = 0x0a,
	DCS_GET_ADDRESS_MODE = 0x0b,
	DCS_GET_PIXEL_FORMAT = 0x0c,
	DCS_GET_DISPLAY_MODE = 0x0d,
	DCS_SLEEP = 0x10,
	DCS_WAKE = 0x11,
	DCS_NORMAL_MODE = 0x13,
	DCS_INVERT_OFF = 0x20,
	DCS_INVERT_ON = 0x21,
	DCS_DISPLAY_OFF = 0x28,
	DCS_DISPLAY_ON = 0x29,
	DCS_COLUMNS = 0x2a,
	DCS_ROWS = 0x2b,
	DCS_WRITE_MEMORY = 0x2c,
	DCS_READ_MEMORY = 0x2e,
	DCS_SCROLL_AREA = 0x33,
	DCS_ADDRESS_MODE = 0x36,
	DCS_SCROLL_START = 0x37,
	DCS_IDLE_OFF = 0x38,
	DCS_PIXEL_FORMAT = 0x3a,
	DCS_GET_SCAN_LINE = 0x45,
};

/* How pixels travel. In memory they are uint16_t for 565, and otherwise uint32_t. */
enum wire_format {
	WIRE_565, /* a word a pixel */
	WIRE_565_BYTES, /* a word for its high byte, and one for its low; never read */
	WIRE_888, /* a word for each of red, green and blue */
	WIRE_888_PACKED, /* three 16-bit words for two pixels */
};

/* Both ends are inclusive. */
struct dcs_window {
	uint16_t left, right, top, bottom;
};

/* The memory beside the glass, in pixels. All other coordinates leave it out. */
struct dcs_margins {
	int left, top, bottom;
};

struct dcs {
	struct command_bus *bus;
	const char *name; /* begins its lines of the debug log */
	enum wire_format format;
	struct dcs_margins margins; /* none, unless the driver sets them */
	struct dcs_window window; /* as last sent */
	const struct recess *recess; /* for dcs_write_pixels(); NULL while it must not pause */
	uint16_t words[3 * DCS_WIDTH_MAX]; /* one row, on its way */
};

void dcs_init(struct dcs *dcs, struct command_bus *bus, const char *name, enum wire_format format);
/* For when the chip's window may not be the last that we sent. */
void dcs_forget_window(struct dcs *dcs);
size_t dcs_pixel_size(enum wire_format format);
struct plan_costs dcs_costs(const struct dcs *dcs);

/* One whole command, with the wait that it needs. */
int dcs_send(struct dcs *dcs, uint8_t opcode, const uint8_t *bytes, size_t count);
int dcs_send_bare(struct dcs *dcs, uint8_t opcode);
int dcs_send_byte(struct dcs *dcs, uint8_t opcode, uint8_t value);
int dcs_send_step(struct dcs *dcs, const struct start_up *list, const struct start_up_step *step);
int dcs_send_list(struct dcs *dcs, const struct start_up *list);
/* Always slowly, as a chip that was upset is back on its slowest clock. */
int dcs_query(struct dcs *dcs, uint8_t opcode, uint8_t *bytes, size_t count);

/* Brackets any number of calls to dcs_write_pixels(). */
int dcs_select(struct dcs *dcs, bool selected);
/* Writes the first @count pixels of a window. @rows has the start of each row of memory. */
int dcs_write_pixels(struct dcs *dcs, struct dcs_window window, const uint8_t *const *rows,
		     uint32_t count);
/* These move @count pixels from the start of row @y, or from @x of it, and select the chip. */
int dcs_write_row(struct dcs *dcs, uint16_t y, const void *pixels, uint16_t count);
int dcs_read_row(struct dcs *dcs, uint16_t x, uint16_t y, void *pixels, uint16_t count);
/*
 * Reads row @y of memory from @left to @right - 1, and clears @matches if that is not as in @row,
 * which starts at column 0. Once @matches is clear, it reads no more.
 */
int dcs_compare_row(struct dcs *dcs, int left, int right, int y, const uint8_t *row, bool *matches);

static inline void put_be16(uint8_t *bytes, int value)
{
	bytes[0] = (uint8_t)(value >> 8);
	bytes[1] = (uint8_t)value;
}

static inline int get_be16(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

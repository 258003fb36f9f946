/* SPDX-License-Identifier: MIT */
/* All that is known of one module: its description, and for some a table from the datasheet. */
#pragma once

#include "base/board.h"

enum rail { RAIL_VDD, RAIL_AVDD, RAIL_VGL, RAIL_VGH, RAIL_COUNT };

/* The video that one choice of a module's input format takes. */
enum video_signal {
	SIGNAL_OTHER, /* serial RGB or YUV, which we cannot send */
	SIGNAL_PARALLEL_SYNC, /* the sync pulses place the picture */
	SIGNAL_PARALLEL_DE,
};

struct choice {
	const char *name;
	uint8_t value;
	enum video_signal signal; /* for a field with LINK_FORMAT */
};

enum evidence { EVIDENCE_CONFIRMED, EVIDENCE_SINGLE_SOURCE };

/* What a field says about the video signal, so that it can follow the video or be held to it. */
enum video_link {
	LINK_NONE,
	LINK_FORMAT,
	LINK_HSYNC_HIGH,
	LINK_VSYNC_HIGH,
	LINK_DE_POLARITY, /* DE is active high when this equals LINK_DE_ONLY */
	LINK_DE_ONLY,
	LINK_H_OFFSET, /* clocks from the start of HSYNC to the first pixel */
	LINK_V_OFFSET,
	LINK_NTSC, /* 0 for PAL */
	LINK_STANDBY,
};

struct field_info {
	const char *name;
	const char *help;
	uint8_t reg, shift, width;
	bool is_signed;
	bool inverted; /* one bit, which is 0 when the field is 1 */
	bool whole; /* a register of unknown or mixed layout: shown in hex */
	struct range range; /* if narrower than the bits allow */
	const struct choice *choices; /* the only values allowed; ends with a NULL name */
	enum evidence evidence;
	enum video_link link;
	const char *guard; /* why changing it needs force, or NULL */
};

struct register_info {
	uint8_t address; /* below REGISTER_COUNT */
	uint8_t reset;
	uint8_t reserved; /* bits that must keep their reset value */
	bool reset_unproven; /* `reset` is only what other drivers write */
};

struct register_map {
	const struct register_info *registers;
	size_t register_count;
	const struct field_info *fields;
	size_t field_count;
};

enum step_action {
	STEP_END,
	STEP_WAIT,
	STEP_RAIL,
	STEP_VIDEO,
	STEP_RESET,
	STEP_REGISTERS,
	STEP_STANDBY,
	STEP_BACKLIGHT,
};

/* A step for a part that is not wired is skipped, with its wait. */
struct power_step {
	enum step_action action;
	enum rail rail;
	uint16_t wait_ms; /* afterwards */
};

struct timing_limits {
	struct range clock_hz, line_clocks, line_ns, frames_per_second, hsync, vsync;
	struct range h_offset, v_offset; /* sync and back porch; they bind in sync mode */
};

struct supply {
	const char *name;
	int32_t min_mv, typical_mv, max_mv; /* an end that is 0 is not published */
};

struct serial_info {
	/* 16 bits: address, write flag, turnaround, data. Else the layout is not published. */
	bool known_frame;
	bool read_is_a_guess; /* the maker does not publish the frame for reading */
	int32_t max_hz;
	uint16_t reset_low_ms;
	uint8_t otp_address; /* 0 for none */
	uint8_t self_reset_bit; /* of register 0: writing it as 0 resets the chip */
};

struct film_info {
	struct range x_ohms, y_ohms;
	int32_t typical_x_ohms; /* 0 if not published */
	uint16_t bounce_ms; /* 0 for a module with no film */
};

/* Its pointers are all to constants, so it can be copied. Texts that are not known are empty. */
struct module {
	/* From its file in data/modules, and from the board file over that. */
	const char *name;
	char controller[BOARD_NAME_SIZE]; /* the bare model that it is based on */
	char title[BOARD_NAME_SIZE];
	char source[BOARD_NOTE_SIZE];
	char timing_note[BOARD_NOTE_SIZE]; /* what is not the maker's in `timing` */
	struct size size; /* in pixels, lying down */
	uint32_t width_um, height_um; /* 0 if not known */
	struct timing timing;
	struct start_up start_up; /* the module's own; the board file's is in struct board */

	/* From its table, if it has one. Else these are NULL or 0, but for the power steps. */
	const char *const *printed_as; /* ends with NULL */
	const struct timing *maker_timing, *pal_timing;
	const struct timing *reset_timing; /* if `timing` holds only once registers are written */
	struct timing_limits limits;
	const char *other_formats; /* what the maker publishes of the 8-bit formats' timing */
	const struct register_map *map;
	struct serial_info serial;
	uint8_t panel_type; /* for an SSD1963: the second parameter of command B0 */
	const struct supply *supplies; /* ends with a NULL name */
	/* VCOM DC = its typical value + this x (typical - actual VGH-VGL), in mV a volt; or 0 */
	int32_t vcom_slope;
	struct film_info film;
	const struct power_step *power_on, *power_off;
	const char *pins; /* from pin 1, parted by spaces */
};

/* Whether it has a controller with memory. If not, it is bare glass that needs an RGB signal. */
bool module_has_controller(const struct module *module);
/* Whether that controller is part of the glass, and so makes its own timing. */
bool module_is_dbi(const struct module *module);
bool module_has_rail(const struct module *module, enum rail rail);

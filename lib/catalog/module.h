/* SPDX-License-Identifier: MIT */
/* All that is known of one kind of module. */
#pragma once

#include "base/timing.h"
#include "util/util.h"

enum rail { RAIL_VDD, RAIL_AVDD, RAIL_VGL, RAIL_VGH, RAIL_COUNT };

struct choice {
	const char *name;
	uint8_t value;
};

enum evidence { EVIDENCE_CONFIRMED, EVIDENCE_SINGLE_SOURCE };

/* What a field says about the video signal, so that it can follow the video or be held to it. */
enum video_link {
	LINK_NONE,
	LINK_FORMAT, /* its choices that begin "rgb24-" take our video */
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
	const char *name, *help;
	uint8_t reg, shift, width;
	bool is_signed;
	bool inverted; /* one bit, which is 0 when the field is 1 */
	bool whole; /* a register of unknown or mixed layout: shown in hex */
	enum evidence evidence;
	enum video_link link;
	struct range range; /* if narrower than the bits allow */
	const struct choice *choices; /* the only values allowed; ends with a NULL name */
	const char *guard; /* why changing it needs force, or NULL */
};

struct register_info {
	uint8_t address, reset;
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
	uint16_t wait_ms;
	enum rail rail;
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

struct module {
	const char *name, *title, *source;
	const char *const *printed_as; /* ends with NULL */
	struct size size; /* in pixels, lying down */
	uint32_t width_um, height_um;
	bool has_ssd1963;
	uint8_t ssd1963_panel_type; /* second parameter of command B0 */
	struct timing timing;
	const struct timing *maker_timing, *pal_timing;
	struct timing_limits limits;
	const char *timing_note; /* what is not the maker's in `timing` */
	const char *other_formats; /* what the maker publishes of the 8-bit formats' timing */
	const struct register_map *map;
	struct serial_info serial;
	const struct supply *supplies; /* ends with a NULL name */
	/* VCOM DC = its typical value + this x (typical - actual VGH-VGL), in mV a volt; or 0 */
	int32_t vcom_slope;
	struct film_info film;
	const struct power_step *power_on, *power_off;
	const char *pins; /* from pin 1, parted by spaces */
};

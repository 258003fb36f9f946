/* SPDX-License-Identifier: MIT */
/*
 * What the tools need beyond panel35.h. This header is not installed, and its symbols (version
 * node PANEL35_PRIVATE) are outside the compatibility promise. The rules of panel35.h apply.
 */
#pragma once

#include <stdbool.h>

#include "panel35.h"

#define PANEL35_GLASS_WIDTH 320
#define PANEL35_GLASS_HEIGHT 240
#define PANEL35_REGISTER_BYTES_MAX 256

/* The catalog */

enum panel35_rail { PANEL35_VDD, PANEL35_AVDD, PANEL35_VGL, PANEL35_VGH, PANEL35_RAIL_COUNT };

struct panel35_axis {
	int32_t front, sync, back;
};

/* All members are int32_t, so that a board file can leave any of them unset as -1. */
struct panel35_timing {
	int32_t clock_hz;
	struct panel35_axis h, v;
	int32_t hsync_high, vsync_high, de_high;
	int32_t drive_on_rising; /* the pixel clock edge on which the source changes data */
};

/* An end that is 0 is not published. */
struct panel35_range {
	int32_t min, max;
};

struct panel35_choice {
	const char *name;
	uint8_t value;
};

enum panel35_evidence { PANEL35_CONFIRMED, PANEL35_SINGLE_SOURCE };

struct panel35_field {
	const char *name, *help;
	uint8_t reg, shift, width;
	bool is_signed;
	bool whole; /* a register of unknown or mixed layout: shown in hex */
	struct panel35_range range; /* if narrower than the bits allow */
	const struct panel35_choice *choices; /* the only values allowed; ends with a NULL name */
	enum panel35_evidence evidence;
	const char *guard; /* why changing it needs force, or NULL */
};

struct panel35_register {
	uint8_t address, reset;
	uint8_t reserved; /* bits that must keep their reset value */
	bool reset_unproven; /* `reset` is only what other drivers write */
};

struct panel35_register_map {
	const struct panel35_register *registers;
	size_t register_count;
	const struct panel35_field *fields;
	size_t field_count;
};

enum panel35_action {
	PANEL35_STEP_END,
	PANEL35_STEP_RAIL,
	PANEL35_STEP_VIDEO,
	PANEL35_STEP_BACKLIGHT,
};

/* A step for a part that is not wired is skipped, with its wait. */
struct panel35_step {
	enum panel35_action action;
	uint16_t wait_ms;
	enum panel35_rail rail;
};

struct panel35_module {
	const char *name, *title, *source;
	const char *const *printed_as; /* ends with NULL */
	uint32_t width_um, height_um;
	bool has_ssd1963;
	uint8_t ssd1963_panel_type; /* second parameter of command B0 */
	struct panel35_timing timing;
	const struct panel35_timing *maker_timing;
	const struct panel35_step *power_on, *power_off;
	const char *const *pins; /* from pin 1; ends with NULL */
};

/* Module @index of the catalog, or NULL past the last. */
const struct panel35_module *panel35_module_at(size_t index);
/* The module that @name means. @panel need not be open: it only takes the error. */
int panel35_find_module(struct panel35 *panel, const char *name, const struct panel35_module **out);
const struct panel35_module *panel35_module(const struct panel35 *panel);

/* Text as people type it */

int panel35_parse_int(const char *text, int64_t *value);
int panel35_parse_real(const char *text, double *value);
/* The one of @count @names that @word is most likely a slip for, or NULL. */
const char *panel35_suggest(const char *word, const char *const *names, size_t count);

/* The panel */

/* Declares that this process ends soon, so it must not start what would end with it. */
void panel35_set_brief(struct panel35 *panel);
/* Makes an open handle work on a throw-away simulator, so that its debug log is a dry run. */
void panel35_set_dry_run(struct panel35 *panel);
/* How many bytes reading @address gives; 0 if it is a command that can only be sent. */
size_t panel35_register_length(const struct panel35 *panel, uint8_t address, unsigned int flags);

/* The simulator. These fail with -EINVAL on a handle that is open on hardware. */

/* What a person looking at the glass would see: 320x240 words of 0x00RRGGBB, and the light. */
int panel35_sim_glass(struct panel35 *panel, uint32_t *pixels, bool *lit);
/* Acts on the simulated board; lib/sim/control.c lists the commands. */
int panel35_sim_control(struct panel35 *panel, const char *command);
/* The simulated board's "state" or "log" as text, which the caller frees. */
int panel35_sim_report(struct panel35 *panel, const char *which, char **text);

// SPDX-License-Identifier: MIT
/*
 * AUO A035QN01 V3, specification revisions 0.4 and 0.6. They differ in R3, AVDD, VCOM and the
 * highest frame rate.
 *
 * Neither gives the serial frame, the reset pulse or any wait, so the waits are our own margin.
 * Half lines are rounded down. The PAL back porch of 26 lines includes the sync pulse. The 6 MHz
 * minimum is raised to 6.25, as the clock may be high or low for only 80 ns.
 */
#include "catalog/catalog.h"

// clang-format off
#define REGISTERS_0_TO_2 \
	{ 0x0, 0x00, .reserved = 0xe0 }, { 0x1, 0x00 }, { 0x2, 0xaa, .reserved = 0xb8 }

static const struct register_info registers_04[] = {
	REGISTERS_0_TO_2, { 0x3, 0x80, .reserved = 0x08 },
};
static const struct register_info registers_06[] = {
	REGISTERS_0_TO_2, { 0x3, 0x90, .reserved = 0xf8 },
};

static const struct choice field_offsets[] = { { "0", 0 }, { "1", 1 }, { "-1", 3 }, { NULL } };

/* Revision 0.6 lacks the last three. */
static const struct field_info fields[] = {
	{ "sthp", "horizontal shift, in pixels", 0x0, 0, 5, .is_signed = true },
	{ "stvp", "vertical shift, in lines", 0x1, 4, 4, .is_signed = true },
	{ "stvnt", "NTSC: first line of the even field against the odd", 0x1, 2, 2,
	  .choices = field_offsets },
	{ "stvpal", "PAL: first line of the even field against the odd", 0x1, 0, 2,
	  .choices = field_offsets },
	{ "rgbvpol", "VSYNC is active high", 0x2, 6, 1, .link = LINK_VSYNC_HIGH },
	{ "hs_pol", "HSYNC is active high", 0x2, 2, 1, .link = LINK_HSYNC_HIGH },
	{ "npc_in", "the standard, if npc_set is 1", 0x2, 1, 1,
	  .choices = CHOICES({ "pal", 0 }, { "ntsc", 1 }), .link = LINK_NTSC },
	{ "npc_set", "take the standard from npc_in, not by detection", 0x2, 0, 1 },
	{ "standard", "npc_in and npc_set together", 0x2, 0, 2,
	  .choices = CHOICES({ "auto", 2 }, { "ntsc", 3 }, { "pal", 1 }, { "auto-pal", 0 }) },
	{ "pol_out", "POL and VCOM are in opposite phase", 0x3, 2, 1,
	  .guard = "it must match the board's VCOM amplifier" },
	{ "de_pol", "DE is active high when this equals de_sel", 0x3, 1, 1,
	  .link = LINK_DE_POLARITY },
	{ "de_sel", "use DE alone, without the syncs", 0x3, 0, 1, .link = LINK_DE_ONLY },
	{ "format", "de_pol and de_sel together; -low is for DE active low", 0x3, 0, 2,
	  .choices = CHOICES({ "rgb24-sync", 0 }, { "rgb24-de", 3 }, { "rgb24-sync-low", 2 },
			     { "rgb24-de-low", 1 }),
	  .link = LINK_FORMAT },
	{ "r0", "the whole of R0", 0x0, WHOLE },
	{ "r1", "the whole of R1", 0x1, WHOLE },
	{ "r2", "the whole of R2", 0x2, WHOLE },
	{ "r3", "the whole of R3", 0x3, WHOLE },
	{ "auto_dp", "a_time, not disp_on, ends the black picture at power-up", 0x3, 7, 1 },
	{ "disp_on", "end the black picture, if auto_dp is 0", 0x3, 6, 1 },
	{ "a_time", "black fields at power-up", 0x3, 4, 2,
	  .choices = CHOICES({ "80", 0 }, { "104", 1 }, { "144", 2 }, { "176", 3 }) },
};

static const struct register_map map_04 = REGISTER_MAP(registers_04, fields);
static const struct register_map map_06 = {
	registers_06, ARRAY_SIZE(registers_06), fields, ARRAY_SIZE(fields) - 3,
};

static const struct timing pal_timing = {
	.clock_hz = 6400000, .h = { 20, 30, 38, 320 }, .v = { 46, 3, 23, 240 }, .de_high = 1,
};

static const struct power_step power_on[] = {
	{ STEP_RAIL, 10, RAIL_VDD },
	{ STEP_RAIL, 0, RAIL_VGL },
	{ STEP_RAIL, 0, RAIL_AVDD },
	{ STEP_WAIT, .wait_ms = 10 },
	{ STEP_RAIL, 10, RAIL_VGH },
	{ STEP_VIDEO },
	{ STEP_RESET, .wait_ms = 10 },
	{ STEP_REGISTERS },
	{ STEP_WAIT, .wait_ms = 200 },
	{ STEP_BACKLIGHT },
	{ STEP_END },
};

static const struct power_step power_off[] = {
	{ STEP_BACKLIGHT },
	{ STEP_VIDEO },
	{ STEP_RAIL, 10, RAIL_VGH },
	{ STEP_RAIL, 0, RAIL_AVDD },
	{ STEP_RAIL, 0, RAIL_VGL },
	{ STEP_WAIT, .wait_ms = 10 },
	{ STEP_RAIL, 10, RAIL_VDD },
	{ STEP_END },
};

static const char pins[] =
	"LED_Cathode LED_Cathode LED_Anode LED_Anode NC RESET POL Y1 X1 Y2 X2 B0 B1 B2 B3 B4 B5 B6 "
	"B7 G0 G1 G2 G3 G4 G5 G6 G7 R0 R1 R2 R3 R4 R5 R6 R7 HSYNC VSYNC DCLK AVDD AVDD "
	"VDD VDD SPENA NC VGL NC VGH NC SPCLK SPDAT VCOM ENB GND GND";

#define A035QN01(revision, highest_rate) \
	.name = "a035qn01-" revision, \
	.title = "AUO A035QN01 V3, revision " revision, \
	.source = "AUO specification, revision " revision, \
	.printed_as = (const char *const[]){ "A035QN01", "A035QN01 V3", "AUO A035QN01 V3", \
		"A035QN01 V3 " revision, "A035QN01 V3 rev " revision, NULL }, \
	.size = { 320, 240 }, .width_um = 70080, .height_um = 52560, \
	.timing = { .clock_hz = 6400000, .h = { 20, 30, 38, 320 }, .v = { 4, 3, 15, 240 }, .de_high = 1 }, \
	.pal_timing = &pal_timing, \
	.limits = { .clock_hz = { 6250000 }, .line_clocks = { 0, 432 }, \
		    .frames_per_second = { 55, highest_rate }, .hsync = { 5 }, .vsync = { 1, 5 }, \
		    .h_offset = { 68, 68 }, .v_offset = { 18, 18 } }, \
	.timing_note = "the maker does not give the pixel clock's edge", \
	.serial = { .max_hz = 16666666, .reset_low_ms = 10 }, \
	.vcom_slope = 25, \
	.film = { .x_ohms = { 350, 950 }, .y_ohms = { 150, 800 }, .bounce_ms = 20 }, \
	.power_on = power_on, .power_off = power_off, \
	.pins = pins
#define FIXED_SUPPLIES \
	{ "VDD", 3000, 3300, 3600 }, { "VGH", 14000, 16000, 18000 }, { "VGL", -11000, -10000, -8000 }

const struct module catalog_a035qn01_04 = {
	A035QN01("0.4", 70),
	.map = &map_04,
	.supplies = (const struct supply[]){
		FIXED_SUPPLIES, { "AVDD", 4800, 5000, 5200 }, { "VCOM AC", 4800, 5000, 5200 },
		{ "VCOM DC", 1810, 1890, 1970 }, { NULL },
	},
};

const struct module catalog_a035qn01_06 = {
	A035QN01("0.6", 65),
	.map = &map_06,
	.supplies = (const struct supply[]){
		FIXED_SUPPLIES, { "AVDD", 4900, 5000, 5100 }, { "VCOM AC", 4800, 5000, 5300 },
		{ "VCOM DC", 1900, 1980, 2060 }, { NULL },
	},
};

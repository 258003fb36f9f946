// SPDX-License-Identifier: MIT
/*
 * AUO A035QN01 V3, specification revisions 0.4 and 0.6. They differ in R3, AVDD, VCOM and the
 * highest frame rate.
 *
 * Neither gives the serial frame, the reset pulse or any wait, so the waits are our own margin.
 * The PAL back porch of 26 lines includes the sync pulse. The 6 MHz minimum is raised to 6.25, as
 * the clock may be high or low for only 80 ns.
 */
#include "catalog/tables.h"

// clang-format off
#define REGISTERS_0_TO_2 \
	{ REGISTER(0x0, 0x00), .reserved = 0xe0 }, { REGISTER(0x1, 0x00) }, \
	{ REGISTER(0x2, 0xaa), .reserved = 0xb8 }

static const struct register_info registers_04[] = {
	REGISTERS_0_TO_2, { REGISTER(0x3, 0x80), .reserved = 0x08 },
};
static const struct register_info registers_06[] = {
	REGISTERS_0_TO_2, { REGISTER(0x3, 0x90), .reserved = 0xf8 },
};

static const struct choice field_offsets[] = {
	CHOICE("0", 0), CHOICE("1", 1), CHOICE("-1", 3), { .name = NULL },
};

/* Revision 0.6 lacks the last three. */
static const struct field_info fields[] = {
	{ FIELD("sthp", "horizontal shift, in pixels"), BITS(0x0, 0, 5), .is_signed = true },
	{ FIELD("stvp", "vertical shift, in lines"), BITS(0x1, 4, 4), .is_signed = true },
	{ FIELD("stvnt", "NTSC: first line of the even field against the odd"), BITS(0x1, 2, 2),
	  .choices = field_offsets },
	{ FIELD("stvpal", "PAL: first line of the even field against the odd"), BITS(0x1, 0, 2),
	  .choices = field_offsets },
	{ FIELD("rgbvpol", "VSYNC is active high"), BITS(0x2, 6, 1), .link = LINK_VSYNC_HIGH },
	{ FIELD("hs_pol", "HSYNC is active high"), BITS(0x2, 2, 1), .link = LINK_HSYNC_HIGH },
	{ FIELD("npc_in", "the standard, if npc_set is 1"), BITS(0x2, 1, 1),
	  CHOICES(CHOICE("pal", 0), CHOICE("ntsc", 1)), .link = LINK_NTSC },
	{ FIELD("npc_set", "take the standard from npc_in, not by detection"), BITS(0x2, 0, 1) },
	{ FIELD("standard", "npc_in and npc_set together"), BITS(0x2, 0, 2),
	  CHOICES(CHOICE("auto", 2), CHOICE("ntsc", 3), CHOICE("pal", 1), CHOICE("auto-pal", 0)) },
	{ FIELD("pol_out", "POL and VCOM are in opposite phase"), BITS(0x3, 2, 1),
	  .guard = "it must match the board's VCOM amplifier" },
	{ FIELD("de_pol", "DE is active high when this equals de_sel"), BITS(0x3, 1, 1),
	  .link = LINK_DE_POLARITY },
	{ FIELD("de_sel", "use DE alone, without the syncs"), BITS(0x3, 0, 1), .link = LINK_DE_ONLY },
	{ FIELD("format", "de_pol and de_sel together; -low is for DE active low"), BITS(0x3, 0, 2),
	  CHOICES(FORMAT("rgb24-sync", 0, PARALLEL_SYNC), FORMAT("rgb24-de", 3, PARALLEL_DE),
		  FORMAT("rgb24-sync-low", 2, PARALLEL_SYNC), FORMAT("rgb24-de-low", 1, PARALLEL_DE)),
	  .link = LINK_FORMAT },
	{ FIELD("r0", "the whole of R0"), WHOLE(0x0) },
	{ FIELD("r1", "the whole of R1"), WHOLE(0x1) },
	{ FIELD("r2", "the whole of R2"), WHOLE(0x2) },
	{ FIELD("r3", "the whole of R3"), WHOLE(0x3) },
	{ FIELD("auto_dp", "a_time, not disp_on, ends the black picture at power-up"),
	  BITS(0x3, 7, 1) },
	{ FIELD("disp_on", "end the black picture, if auto_dp is 0"), BITS(0x3, 6, 1) },
	{ FIELD("a_time", "black fields at power-up"), BITS(0x3, 4, 2),
	  CHOICES(CHOICE("80", 0), CHOICE("104", 1), CHOICE("144", 2), CHOICE("176", 3)) },
};

static const struct register_map map_04 = {
	.registers = registers_04, .register_count = ARRAY_SIZE(registers_04),
	.fields = fields, .field_count = ARRAY_SIZE(fields),
};
static const struct register_map map_06 = {
	.registers = registers_06, .register_count = ARRAY_SIZE(registers_06),
	.fields = fields, .field_count = ARRAY_SIZE(fields) - 3,
};

static const struct timing pal_timing = {
	.clock_hz = 6400000,
	.h = { .front = 20, .sync = 30, .back = 38 },
	.v = { .front = 46, .sync = 3, .back = 23 },
	.de_high = 1,
};

static const char pins[] =
	"LED_Cathode LED_Cathode LED_Anode LED_Anode NC RESET POL Y1 X1 Y2 X2 B0 B1 B2 B3 B4 B5 B6 "
	"B7 G0 G1 G2 G3 G4 G5 G6 G7 R0 R1 R2 R3 R4 R5 R6 R7 HSYNC VSYNC DCLK AVDD AVDD "
	"VDD VDD SPENA NC VGL NC VGH NC SPCLK SPDAT VCOM ENB GND GND";

#define A035QN01(revision, highest_rate) \
	PRINTED_AS("A035QN01", "A035QN01 V3", "AUO A035QN01 V3", \
		"A035QN01 V3 " revision, "A035QN01 V3 rev " revision), \
	.pal_timing = &pal_timing, \
	.limits = { .clock_hz = { .min = 6250000 }, .line_clocks = { .max = 432 }, \
		    .frames_per_second = { .min = 55, .max = highest_rate }, \
		    .hsync = { .min = 5 }, .vsync = { .min = 1, .max = 5 }, \
		    .h_offset = { .min = 68, .max = 68 }, .v_offset = { .min = 18, .max = 18 } }, \
	.serial = { .max_hz = 16666666, .reset_low_ms = 10 }, \
	.vcom_slope = 25, \
	.film = { .x_ohms = { .min = 350, .max = 950 }, .y_ohms = { .min = 150, .max = 800 }, \
		  .bounce_ms = 20 }, \
	.power_on = four_rail_power_on, .power_off = four_rail_power_off, \
	.pins = pins
#define FIXED_SUPPLIES \
	SUPPLY("VDD", 3000, 3300, 3600), SUPPLY("VGH", 14000, 16000, 18000), \
	SUPPLY("VGL", -11000, -10000, -8000)

const struct module table_a035qn01_04 = {
	A035QN01("0.4", 70),
	.map = &map_04,
	SUPPLIES(FIXED_SUPPLIES, SUPPLY("AVDD", 4800, 5000, 5200),
		 SUPPLY("VCOM AC", 4800, 5000, 5200), SUPPLY("VCOM DC", 1810, 1890, 1970)),
};

const struct module table_a035qn01_06 = {
	A035QN01("0.6", 65),
	.map = &map_06,
	SUPPLIES(FIXED_SUPPLIES, SUPPLY("AVDD", 4900, 5000, 5100),
		 SUPPLY("VCOM AC", 4800, 5000, 5300), SUPPLY("VCOM DC", 1900, 1980, 2060)),
};

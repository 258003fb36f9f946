// SPDX-License-Identifier: MIT
/* Raystar RFC35AQ-EIW-DBC, specification version C. The limits of its glass are not published. */
#include "catalog/tables.h"

// clang-format off
static const struct timing maker_timing = {
	.clock_hz = 11666775,
	.h = { .front = 21, .sync = 21, .back = 47 },
	.v = { .front = 5, .sync = 5, .back = 13 },
	.de_high = 1,
};

static const char pins[] =
	"GND VDD BL_E D/C WR RD DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 "
	"DB14 DB15 NC CTP_INT CS RST NC NC CTP_SCL CTP_SDA CTP_RST CTP_WAKE VLED- VLED- VLED+ VLED+";

const struct module table_rfc35aq = {
	PRINTED_AS("RFC35AQ-EIW-DBC"),
	/* Bit 7 is not in revision 1.5 of Solomon's datasheet, but it is what Raystar ships. */
	.panel_type = 0x80,
	.maker_timing = &maker_timing,
	SUPPLIES(SUPPLY("VDD", 3000, 3100, 3300), SUPPLY("VLED+", 3300, 3300, 5000)),
	.power_on = controller_power_on, .power_off = plain_power_off,
	.pins = pins,
};

// SPDX-License-Identifier: MIT
#include "base/dpi-pins.h"

#include <stdio.h>
#include <string.h>

#include "util/word.h"

#define PINS(first, last) ((UINT32_C(2) << (last)) - (UINT32_C(1) << (first)))
#define NO_PIN (-1)

/* The dpi_*_gpio0 groups of bcm270x.dtsi in Raspberry Pi's kernel. */
static uint32_t pins_of(enum bus_format format)
{
	switch (format) {
	case BUS_RGB565:
		return PINS(0, 19);
	case BUS_RGB565_PADHI:
		return PINS(0, 8) | PINS(12, 17) | PINS(20, 24);
	case BUS_RGB666:
	case BUS_BGR666:
		return PINS(0, 21);
	case BUS_RGB666_PADHI:
	case BUS_BGR666_PADHI:
		return PINS(0, 9) | PINS(12, 17) | PINS(20, 25);
	case BUS_RGB888:
	case BUS_BGR888:
		break;
	}
	return PINS(0, 27);
}

bool dpi_takes_pin(enum bus_format format, int gpio)
{
	return gpio >= 0 && gpio < DPI_HEADER_PINS && (pins_of(format) & (UINT32_C(1) << gpio));
}

bool chip_is_raspberry_pi(const char *label)
{
	return strcmp(label, "pinctrl-bcm2835") == 0 || strcmp(label, "pinctrl-bcm2711") == 0 ||
	       strcmp(label, "pinctrl-rp1") == 0;
}

/* The line's number on a Raspberry Pi, or NO_PIN if it is not written as one of those. */
static int header_pin(const struct board *board, enum role role)
{
	const struct board_line *line = &board->lines[role];

	if (!board_wired(board, role))
		return NO_PIN;
	if (line->chip[0] && !chip_is_raspberry_pi(line->chip))
		return NO_PIN;
	if (!line->name[0])
		return line->chip[0] || chip_is_raspberry_pi(board->chip) ? line->number : NO_PIN;
	for (int gpio = 0; gpio < DPI_HEADER_PINS; gpio++) {
		char name[16];

		snprintf(name, sizeof(name), "GPIO%d", gpio);
		if (strcmp(name, line->name) == 0)
			return gpio;
	}
	return NO_PIN;
}

static bool has_job(const struct board *board, int gpio)
{
	for (enum role role = 0; role < ROLE_COUNT; role++)
		if (header_pin(board, role) == gpio)
			return true;
	return false;
}

static int fail_clash(struct log *log, const struct board *board, enum role role)
{
	char spare[128] = "";

	for (int gpio = 0; gpio < DPI_HEADER_PINS; gpio++)
		if (!dpi_takes_pin((enum bus_format)board->video.bus, gpio) &&
		    !has_job(board, gpio))
			string_append(spare, sizeof(spare), " GPIO%d", gpio);
	return board_fail(
		log, board, board_role_key(role),
		"on a Raspberry Pi, bus-format = %s takes %s for the picture; choose another bus-format, or move the wire to %s%s",
		board_bus_format_name(board), board_line_label(board, role).text,
		spare[0] ? "one of" : "a GPIO expander", spare);
}

int dpi_check_pins(struct log *log, const struct board *board)
{
	if (board->video.bus == BOARD_UNSET)
		return 0;
	for (enum role role = 0; role < ROLE_COUNT; role++)
		if (dpi_takes_pin((enum bus_format)board->video.bus, header_pin(board, role)))
			return fail_clash(log, board, role);
	return 0;
}

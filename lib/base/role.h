/* SPDX-License-Identifier: MIT */
/* The jobs that a GPIO line can have. The chip models include this, so it needs no C library. */
#pragma once

enum role {
	ROLE_DB0,
	ROLE_DB15 = ROLE_DB0 + 15,
	ROLE_WR,
	ROLE_RD,
	ROLE_DC,
	ROLE_CS,
	ROLE_BUS_RESET,
	ROLE_SERIAL_ENABLE,
	ROLE_SERIAL_CLOCK,
	ROLE_SERIAL_DATA,
	ROLE_SERIAL_RESET,
	ROLE_VDD,
	ROLE_AVDD,
	ROLE_VGL,
	ROLE_VGH,
	ROLE_BACKLIGHT,
	ROLE_TOUCH_INTERRUPT,
	ROLE_TOUCH_RESET,
	ROLE_TOUCH_WAKE,
	ROLE_COUNT
};

static inline _Bool role_is_data(enum role role)
{
	return role <= ROLE_DB15;
}

static inline _Bool role_is_touch(enum role role)
{
	return role == ROLE_TOUCH_INTERRUPT || role == ROLE_TOUCH_RESET || role == ROLE_TOUCH_WAKE;
}

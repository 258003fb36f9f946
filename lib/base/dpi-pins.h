/* SPDX-License-Identifier: MIT */
/* The header pins that a Raspberry Pi's RGB port (DPI) takes, and board files that want them too.
 */
#pragma once

#include "base/board.h"

#define DPI_HEADER_PINS 28 /* GPIO0 to GPIO27 */

bool chip_is_raspberry_pi(const char *label);
bool dpi_takes_pin(enum bus_format format, int gpio);
/*
 * Fails, at the first such line, if the board file's bus format takes a line that has another job.
 * Only the names tell that the board is a Raspberry Pi, so this is no reason to refuse the file.
 */
int dpi_check_pins(struct log *log, const struct board *board);

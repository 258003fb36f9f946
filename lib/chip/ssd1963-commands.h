/* SPDX-License-Identifier: MIT */
/* The SSD1963's command set, from Solomon's datasheet, revision 1.5. */
#pragma once

#include "util/util.h"

enum ssd1963_opcode {
	SSD1963_SOFT_RESET = 0x01,
	SSD1963_GET_DISPLAY_MODE = 0x0d,
	SSD1963_SLEEP = 0x10,
	SSD1963_WAKE = 0x11,
	SSD1963_NORMAL_MODE = 0x13,
	SSD1963_INVERT_OFF = 0x20,
	SSD1963_INVERT_ON = 0x21,
	SSD1963_DISPLAY_OFF = 0x28,
	SSD1963_DISPLAY_ON = 0x29,
	SSD1963_COLUMNS = 0x2a,
	SSD1963_ROWS = 0x2b,
	SSD1963_WRITE_MEMORY = 0x2c,
	SSD1963_READ_MEMORY = 0x2e,
	SSD1963_SCROLL_AREA = 0x33,
	SSD1963_ADDRESS_MODE = 0x36,
	SSD1963_SCROLL_START = 0x37,
	SSD1963_IDLE_OFF = 0x38,
	SSD1963_GET_SCAN_LINE = 0x45,
	SSD1963_GET_ID = 0xa1,
	SSD1963_LCD_MODE = 0xb0,
	SSD1963_HORIZONTAL = 0xb4,
	SSD1963_VERTICAL = 0xb6,
	SSD1963_POST_PROCESSING = 0xbc,
	SSD1963_GET_POST_PROCESSING = 0xbd,
	SSD1963_PWM = 0xbe,
	SSD1963_GET_PWM = 0xbf,
	SSD1963_PLL = 0xe0,
	SSD1963_PLL_RATIO = 0xe2,
	SSD1963_GET_PLL_RATIO = 0xe3,
	SSD1963_GET_PLL_STATUS = 0xe4,
	SSD1963_PIXEL_CLOCK = 0xe6,
	SSD1963_FORMAT = 0xf0,
	SSD1963_GET_FORMAT = 0xf1,
};

#define SSD1963_STREAM 0xff /* any number of bytes */

/* What a raw command does to what the library believes about the chip. */
enum ssd1963_effect {
	SSD1963_HARMLESS,
	SSD1963_MOVES_PIXELS,
	SSD1963_STOPS_CHIP,
};

struct ssd1963_command {
	uint8_t opcode;
	uint8_t takes; /* parameter bytes */
	uint8_t reader; /* the opcode that answers for it; 0 if nothing can be read */
	uint8_t gives; /* bytes of that answer */
	uint8_t effect; /* enum ssd1963_effect */
};

/* Finds a command by its opcode or its reader's. NULL for a reserved one. */
const struct ssd1963_command *ssd1963_find_command(uint8_t opcode);

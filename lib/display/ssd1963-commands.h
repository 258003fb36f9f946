/* SPDX-License-Identifier: MIT */
/* The SSD1963's command set, from Solomon's datasheet, revision 1.5. See dcs.h for the rest. */
#pragma once

#include "base/log.h"

struct display_setup;

enum ssd1963_opcode {
	SSD1963_GET_ID = 0xa1,
	SSD1963_LCD_MODE = 0xb0,
	SSD1963_HORIZONTAL = 0xb4,
	SSD1963_GET_HORIZONTAL = 0xb5,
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

/* What a command does to what the library believes about the chip. */
enum ssd1963_effect {
	SSD1963_HARMLESS,
	SSD1963_BLANKS,
	SSD1963_MOVES_PIXELS,
	SSD1963_SETS_CLOCKS,
	SSD1963_STOPS_CHIP,
};

struct ssd1963_command {
	uint8_t opcode;
	uint8_t takes; /* parameter bytes */
	uint8_t reader; /* the opcode that answers for it; 0 if nothing can be read */
	uint8_t gives; /* bytes of that answer */
	enum ssd1963_effect effect;
};

/* Finds a command by its opcode or its reader's. NULL for a reserved one. */
const struct ssd1963_command *ssd1963_find_command(uint8_t opcode);

/* These are those of struct display_type. */
int ssd1963_check_command(struct log *log, uint8_t opcode, size_t count);
int ssd1963_check_query(struct log *log, const struct display_setup *setup, uint8_t opcode,
			size_t count);
size_t ssd1963_reply_length(uint8_t opcode);

// SPDX-License-Identifier: MIT
#include "display/ssd1963-commands.h"

#include "display/display.h"

// clang-format off
#define DOES(code, bytes, what) { .opcode = (code), .takes = (bytes), .effect = SSD1963_##what }
#define GETS(code, bytes) { .opcode = (code), .reader = (code), .gives = (bytes) }
/* The next opcode reads these back. */
#define SETS(code, bytes, what) \
	{ .opcode = (code), .takes = (bytes), .reader = (code) + 1, .gives = (bytes), \
	  .effect = SSD1963_##what }

static const struct ssd1963_command commands[] = {
	DOES(0x00, 0, HARMLESS), DOES(0x01, 0, STOPS_CHIP),
	GETS(0x0a, 1), GETS(0x0d, 1), GETS(0x0e, 1),
	DOES(0x10, 0, BLANKS), DOES(0x11, 0, HARMLESS),
	DOES(0x12, 0, MOVES_PIXELS), DOES(0x13, 0, MOVES_PIXELS),
	DOES(0x20, 0, HARMLESS), DOES(0x21, 0, HARMLESS), DOES(0x26, 1, HARMLESS),
	DOES(0x28, 0, BLANKS), DOES(0x29, 0, HARMLESS),
	DOES(0x2a, 4, HARMLESS), DOES(0x2b, 4, HARMLESS),
	DOES(0x2c, SSD1963_STREAM, MOVES_PIXELS), GETS(0x2e, SSD1963_STREAM),
	DOES(0x30, 4, HARMLESS), DOES(0x33, 6, MOVES_PIXELS),
	DOES(0x34, 0, HARMLESS), DOES(0x35, 1, HARMLESS),
	{ .opcode = 0x36, .takes = 1, .reader = 0x0b, .gives = 1, .effect = SSD1963_MOVES_PIXELS },
	DOES(0x37, 2, MOVES_PIXELS),
	DOES(0x38, 0, HARMLESS), DOES(0x39, 0, HARMLESS),
	DOES(0x3c, SSD1963_STREAM, MOVES_PIXELS), GETS(0x3e, SSD1963_STREAM),
	DOES(0x44, 2, HARMLESS), GETS(0x45, 2), GETS(0xa1, 5),
	SETS(0xb0, 7, HARMLESS), SETS(0xb4, 8, HARMLESS), SETS(0xb6, 7, HARMLESS),
	SETS(0xb8, 2, HARMLESS), SETS(0xba, 1, HARMLESS), SETS(0xbc, 4, HARMLESS),
	{ .opcode = 0xbe, .takes = 6, .reader = 0xbf, .gives = 7 },
	SETS(0xc0, 7, HARMLESS), SETS(0xc2, 7, HARMLESS), SETS(0xc4, 7, HARMLESS),
	SETS(0xc6, 7, HARMLESS), SETS(0xc8, 2, HARMLESS), SETS(0xca, 2, HARMLESS),
	SETS(0xcc, 2, HARMLESS), SETS(0xce, 2, HARMLESS),
	SETS(0xd0, 1, HARMLESS), SETS(0xd4, 9, HARMLESS),
	DOES(0xe0, 1, SETS_CLOCKS), SETS(0xe2, 3, SETS_CLOCKS), GETS(0xe4, 1),
	DOES(0xe5, 0, STOPS_CHIP), SETS(0xe6, 3, SETS_CLOCKS), SETS(0xf0, 1, STOPS_CHIP),
};
// clang-format on

const struct ssd1963_command *ssd1963_find_command(uint8_t opcode)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].opcode == opcode || (opcode && commands[i].reader == opcode))
			return &commands[i];
	return NULL;
}

int ssd1963_check_command(struct log *log, uint8_t opcode, size_t count)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);
	size_t takes;

	if (!command)
		return fail(log, -EPERM,
			    "0x%02x is not a command of the SSD1963; use force to send it anyway",
			    opcode);
	takes = command->opcode == opcode ? command->takes : 0;
	if (takes != SSD1963_STREAM && takes != count)
		return fail(log, -EPERM,
			    "command 0x%02x takes %zu bytes, not %zu; give them all, or use force",
			    opcode, takes, count);
	return 0;
}

int ssd1963_check_query(struct log *log, const struct display_setup *setup, uint8_t opcode,
			size_t count)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);

	if (!command || !command->reader)
		return fail(log, -EINVAL,
			    "the SSD1963 has nothing to read at 0x%02x; check the command", opcode);
	if (command->gives != SSD1963_STREAM && count > command->gives)
		return fail(log, -EINVAL, "command 0x%02x gives %u bytes; read no more than that",
			    command->reader, command->gives);
	if (!setup->can_read)
		return fail(
			log, -ENOTSUP,
			"the SSD1963 cannot be read without RD; wire it, and add rd = LINE to [bus]");
	return 0;
}

size_t ssd1963_reply_length(uint8_t opcode)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);

	if (!command || command->gives == SSD1963_STREAM)
		return 1;
	return command->gives;
}

/* SPDX-License-Identifier: MIT */
/* What the standard commands do to a DBI controller, for raw commands and for start-up lists. */
#include "display/dbi.h"

#define MODE_INVERTED 0x20
#define ANY_COUNT (-1)
#define INVERT 0 /* the address of our one register */

enum effect {
	HARMLESS,
	INVERTS,
	BLANKS,
	MOVES_PIXELS,
	UNSETS, /* it changes what only a new start puts right */
	ANSWERS,
};

struct command {
	uint8_t opcode;
	int8_t takes;
	enum effect effect;
};

// clang-format off
static const struct command commands[] = {
	{ .opcode = 0x00, .effect = HARMLESS }, /* nothing */
	{ .opcode = DCS_SOFT_RESET, .effect = UNSETS },
	{ .opcode = 0x04, .effect = ANSWERS }, /* identity */
	{ .opcode = 0x09, .effect = ANSWERS }, /* status */
	{ .opcode = DCS_GET_POWER_MODE, .effect = ANSWERS },
	{ .opcode = DCS_GET_ADDRESS_MODE, .effect = ANSWERS },
	{ .opcode = DCS_GET_PIXEL_FORMAT, .effect = ANSWERS },
	{ .opcode = DCS_GET_DISPLAY_MODE, .effect = ANSWERS },
	{ .opcode = DCS_SLEEP, .effect = BLANKS },
	{ .opcode = DCS_WAKE, .effect = BLANKS },
	{ .opcode = 0x12, .effect = UNSETS }, /* partial mode */
	{ .opcode = DCS_NORMAL_MODE, .effect = UNSETS },
	{ .opcode = DCS_INVERT_OFF, .effect = INVERTS },
	{ .opcode = DCS_INVERT_ON, .effect = INVERTS },
	{ .opcode = DCS_DISPLAY_OFF, .effect = BLANKS },
	{ .opcode = DCS_DISPLAY_ON, .effect = BLANKS },
	{ .opcode = DCS_COLUMNS, .takes = 4, .effect = MOVES_PIXELS },
	{ .opcode = DCS_ROWS, .takes = 4, .effect = MOVES_PIXELS },
	{ .opcode = DCS_WRITE_MEMORY, .takes = ANY_COUNT, .effect = MOVES_PIXELS },
	{ .opcode = DCS_READ_MEMORY, .effect = ANSWERS },
	{ .opcode = 0x30, .takes = 4, .effect = HARMLESS }, /* the partial area */
	{ .opcode = DCS_SCROLL_AREA, .takes = 6, .effect = UNSETS },
	{ .opcode = DCS_ADDRESS_MODE, .takes = 1, .effect = UNSETS },
	{ .opcode = DCS_SCROLL_START, .takes = 2, .effect = UNSETS },
	{ .opcode = DCS_IDLE_OFF, .effect = HARMLESS },
	{ .opcode = 0x39, .effect = HARMLESS }, /* idle mode */
	{ .opcode = DCS_PIXEL_FORMAT, .takes = 1, .effect = UNSETS },
	{ .opcode = 0x3c, .takes = ANY_COUNT, .effect = MOVES_PIXELS }, /* more pixels */
};

static const struct register_info registers[] = { { .address = INVERT } };

static const struct field_info fields[] = {
	{ .name = "invert", .help = "show the negative of the picture", .reg = INVERT, .width = 1 },
};
// clang-format on

const struct register_map dbi_settings_map = {
	.registers = registers,
	.register_count = ARRAY_SIZE(registers),
	.fields = fields,
	.field_count = ARRAY_SIZE(fields),
};

/* NULL for any other. */
static const struct command *find_command(uint8_t opcode)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].opcode == opcode)
			return &commands[i];
	return NULL;
}

static enum effect effect_of(uint8_t opcode)
{
	const struct command *command = find_command(opcode);

	return command ? command->effect : HARMLESS;
}

bool dbi_driver_owns(uint8_t opcode)
{
	return effect_of(opcode) != HARMLESS;
}

int dbi_parameter_count(uint8_t opcode)
{
	const struct command *command = find_command(opcode);

	return command ? command->takes : ANY_COUNT;
}

int dbi_check_command(struct log *log, uint8_t opcode, size_t count)
{
	const struct command *command = find_command(opcode);

	if (!command)
		return fail(
			log, -EPERM,
			"0x%02x is not a command that all such chips share, and may set the glass's voltages; use force to send it anyway",
			opcode);
	if (command->takes != ANY_COUNT && (size_t)command->takes != count)
		return fail(log, -EPERM,
			    "command 0x%02x takes %d bytes, not %zu; give them all, or use force",
			    opcode, command->takes, count);
	return 0;
}

static bool is_status(uint8_t opcode)
{
	return opcode >= DCS_GET_POWER_MODE && opcode <= DCS_GET_DISPLAY_MODE;
}

int dbi_check_query(struct log *log, const struct display_setup *setup, uint8_t opcode,
		    size_t count)
{
	const char *chip = setup->type->chip;

	if (!is_status(opcode) || count != 1)
		return fail(
			log, -EINVAL,
			"only the %s's status is read; ask for one byte of 0x0a, 0x0b, 0x0c or 0x0d",
			chip);
	if (setup->dbi.can_read_status)
		return 0;
	if (!setup->dbi.is_spi)
		return fail(log, -ENOTSUP,
			    "the %s cannot be read without RD; wire it, and add rd = LINE to [bus]",
			    chip);
	if (setup->dbi.spi.bridge)
		return fail(log, -ENOTSUP,
			    "the %s cannot be read through a bridge; go by the picture", chip);
	return fail(log, -ENOTSUP,
		    "the %s cannot be read without its SDO; wire it, and add read = yes to [bus]",
		    chip);
}

size_t dbi_reply_length(uint8_t opcode)
{
	return find_command(opcode) && effect_of(opcode) != ANSWERS ? 0 : 1;
}

int dbi_query(struct display *display, uint8_t opcode, uint8_t *bytes, size_t count)
{
	return dbi_read_status(dbi_from(display), opcode, bytes);
}

int dbi_send_command(struct display *display, uint8_t opcode, const uint8_t *bytes, size_t count,
		     struct side_effects *effects)
{
	struct dbi *dbi = dbi_from(display);
	const enum effect effect = effect_of(opcode);

	dcs_forget_window(&dbi->dcs);
	effects->blanks = effect == BLANKS;
	effects->spoils_picture = effect == MOVES_PIXELS;
	effects->stops = effect == UNSETS;
	if (effect == INVERTS)
		register_set_put(&effects->settings, INVERT, 1,
				 (opcode == DCS_INVERT_ON) != dbi->context.setup->invert);
	if (count == 0 && (opcode == DCS_SLEEP || opcode == DCS_WAKE))
		return dbi_set_awake(dbi, opcode == DCS_WAKE);
	return dcs_send(&dbi->dcs, opcode, bytes, count);
}

static int write_setting(struct register_file *file, uint8_t address, const uint8_t *values)
{
	struct dbi *dbi = container_of(file, struct dbi, settings);
	const bool inverts = (values[INVERT] != 0) != dbi->context.setup->invert;

	return dcs_send_bare(&dbi->dcs, inverts ? DCS_INVERT_ON : DCS_INVERT_OFF);
}

static int read_setting(struct register_file *file, uint8_t address, uint8_t *value)
{
	struct dbi *dbi = container_of(file, struct dbi, settings);
	uint8_t mode;
	int result = dbi_read_status(dbi, DCS_GET_DISPLAY_MODE, &mode);

	if (result == 0)
		*value = ((mode & MODE_INVERTED) != 0) != dbi->context.setup->invert;
	return result;
}

struct register_file dbi_settings_file(bool can_read)
{
	return (struct register_file){ .read = can_read ? read_setting : NULL,
				       .write = write_setting };
}

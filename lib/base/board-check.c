// SPDX-License-Identifier: MIT
/* The rules of a board file that span keys, but need neither the catalog nor the hardware. */
#include <string.h>

#include "base/board.h"
#include "util/word.h"

#define NAME_LENGTH_MAX 32
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_."

int board_fail_shared_line(struct log *log, const struct board *board, enum role a, enum role b)
{
	return board_fail(log, board, board_role_key(b),
			  "%s and %s are the same line; give each role a line of its own",
			  board_line_label(board, a).text, board_line_label(board, b).text);
}

static const char *chip_of(const struct board *board, const struct board_line *line)
{
	return line->chip[0] ? line->chip : board->chip;
}

static bool same_line(const struct board *board, const struct board_line *a,
		      const struct board_line *b)
{
	return a->number == b->number && strcmp(a->name, b->name) == 0 &&
	       strcmp(chip_of(board, a), chip_of(board, b)) == 0;
}

static int check_lines(struct log *log, const struct board *board)
{
	for (enum role role = 0; role < ROLE_COUNT; role++) {
		const struct board_line *line = &board->lines[role];

		if (!board_wired(board, role))
			continue;
		if (!line->name[0] && !chip_of(board, line)[0])
			return board_fail(
				log, board, board_role_key(role),
				"line %s is a number on no chip; add chip = LABEL to [panel], or write LABEL:%d",
				board_line_label(board, role).text, line->number);
		for (enum role earlier = 0; earlier < role; earlier++)
			if (board_wired(board, earlier) &&
			    same_line(board, &board->lines[earlier], line))
				return board_fail_shared_line(log, board, earlier, role);
	}
	return 0;
}

/* The name becomes a folder's and a file's. */
static int check_panel(struct log *log, const struct board *board)
{
	if (!board->model[0])
		return board_fail(
			log, board, "panel",
			"no model is given; add model = NAME under [panel], from `panelctl list`");
	if (board->name[strspn(board->name, NAME_CHARACTERS)] || board->name[0] == '.' ||
	    strlen(board->name) > NAME_LENGTH_MAX)
		return board_fail(
			log, board, "panel.name",
			"name cannot be \"%s\"; use up to %d letters, digits, \"-\", \"_\" and inner dots",
			board->name, NAME_LENGTH_MAX);
	return 0;
}

static int check_module(struct log *log, const struct board *board)
{
	if (board->module.start_up_file[0] && board_has(board, SECTION_START_UP))
		return board_fail(
			log, board, "module.start-up",
			"there is both a start-up file and [start-up]; keep one of the two");
	return 0;
}

static int require_lines(struct log *log, const struct board *board, const enum role *roles,
			 size_t count)
{
	for (size_t i = 0; i < count; i++) {
		const char *key = board_role_key(roles[i]);

		if (!board_wired(board, roles[i]))
			return board_fail(log, board, key,
					  "%s is missing; add %s = LINE to this section", key,
					  strchr(key, '.') + 1);
	}
	return 0;
}

/* @keys ends with NULL. Gives the first that the file has, or NULL. */
static const char *first_given(const struct board *board, const char *const *keys)
{
	while (*keys && !board_gives(board, *keys))
		keys++;
	return *keys;
}

static int check_spi_bus(struct log *log, const struct board *board)
{
	static const char *const of_8080[] = { "bus.data", "bus.wr",	"bus.rd", "bus.cs",
					       "bus.gpio", "bus.pulse", NULL };
	static const enum role needed[] = { ROLE_DC };
	const char *stray = first_given(board, of_8080);

	if (stray)
		return board_fail(
			log, board, stray,
			"%s is for an 8080 bus, and this one is SPI; remove it, or device", stray);
	if (strcmp(board->bus.device, board->touch.device) == 0)
		return board_fail(
			log, board, "touch.device",
			"the display and touch cannot share a chip select; touch is usually on /dev/spidev0.1");
	return require_lines(log, board, needed, ARRAY_SIZE(needed));
}

static int check_8080_bus(struct log *log, const struct board *board)
{
	static const char *const of_spi[] = { "bus.speed", "bus.bridge", "bus.read", NULL };
	static const enum role needed[] = { ROLE_DB0, ROLE_WR, ROLE_DC };
	const char *stray = first_given(board, of_spi);

	if (stray)
		return board_fail(
			log, board, stray,
			"%s is for SPI; add one such as device = /dev/spidev0.0 to [bus], or remove it",
			stray);
	return require_lines(log, board, needed, ARRAY_SIZE(needed));
}

static int check_bus(struct log *log, const struct board *board)
{
	if (!board_has(board, SECTION_BUS))
		return 0;
	if (board_has(board, SECTION_VIDEO))
		return board_fail(log, board, "video",
				  "pixels come through [bus] or [video], not both; remove one");
	return board_bus_is_spi(board) ? check_spi_bus(log, board) : check_8080_bus(log, board);
}

static int check_serial(struct log *log, const struct board *board)
{
	static const enum role lines[] = { ROLE_SERIAL_ENABLE, ROLE_SERIAL_CLOCK,
					   ROLE_SERIAL_DATA };
	bool on_gpio = false;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (board_wired(board, lines[i]))
			on_gpio = true;
	if (board_has(board, SECTION_SERIAL) && on_gpio == (board->serial.device[0] != '\0'))
		return board_fail(
			log, board, "serial.device",
			"[serial] needs one port; give either device, or enable, clock and data");
	if (on_gpio && board->serial.read == SERIAL_READ_MISO)
		return board_fail(log, board, "serial.read",
				  "GPIO lines have no MISO; use read = 3wire or none");
	return on_gpio ? require_lines(log, board, lines, ARRAY_SIZE(lines)) : 0;
}

bool board_controller_dims(const struct board *board)
{
	return word_equal(board->backlight.pwm, "ssd1963");
}

static bool names_channel(const char *pwm)
{
	const char *colon = strrchr(pwm, ':');

	return colon && colon[1] && !colon[1 + strspn(colon + 1, "0123456789")];
}

static int fail_switched(struct log *log, const struct board *board, const char *key)
{
	return board_fail(log, board, key,
			  "a line can only switch the light; use pwm or sysfs, or remove %s",
			  strchr(key, '.') + 1);
}

static int check_backlight(struct log *log, const struct board *board)
{
	const char *pwm = board->backlight.pwm;
	int ways = board_wired(board, ROLE_BACKLIGHT) + (pwm[0] != '\0') +
		   (board->backlight.sysfs[0] != '\0');

	if (board_has(board, SECTION_BACKLIGHT) && ways != 1)
		return board_fail(log, board, "backlight",
				  "[backlight] needs one control; give one of line, pwm and sysfs");
	if (board_wired(board, ROLE_BACKLIGHT) && board->backlight.dim_percent)
		return fail_switched(log, board, "backlight.dim");
	if (board_wired(board, ROLE_BACKLIGHT) && board->backlight.fade_ms)
		return fail_switched(log, board, "backlight.fade");
	if (board_controller_dims(board) && !board_has(board, SECTION_BUS))
		return board_fail(log, board, "backlight.pwm",
				  "there is no SSD1963 without a [bus]; write pwm = CHIP:CHANNEL");
	if (pwm[0] && !board_controller_dims(board) && !names_channel(pwm))
		return board_fail(
			log, board, "backlight.pwm",
			"pwm cannot be \"%s\"; write CHIP:CHANNEL, such as pwmchip0:0, or ssd1963",
			pwm);
	return 0;
}

static int check_touch(struct log *log, const struct board *board)
{
	if (board_has(board, SECTION_TOUCH) && !board->touch.device[0])
		return board_fail(log, board, "touch",
				  "touch.device is missing; add one such as device = /dev/i2c-1");
	return 0;
}

int board_check(struct log *log, const struct board *board)
{
	static int (*const checks[])(struct log *, const struct board *) = {
		check_panel,	 check_module, check_bus,   check_serial,
		check_backlight, check_touch,  check_lines,
	};

	for (size_t i = 0; i < ARRAY_SIZE(checks); i++) {
		int result = checks[i](log, board);

		if (result < 0)
			return result;
	}
	return 0;
}

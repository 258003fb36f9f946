// SPDX-License-Identifier: MIT
/* The SSD1963 model's pins and commands, after Solomon's datasheet, revision 1.5. */
#include "sim/rig.h"

#define SETTLE_NS 5000000u
#define LOCK_NS 100000u
#define RESET_NS 100000u
#define SLOW_STROBE_NS 150u

struct command {
	uint8_t opcode;
	uint8_t length; /* of its parameters */
	uint8_t getter; /* the command that reads them back, or 0 */
	uint8_t offset; /* of the parameters in struct ssd1963_settings */
};

// clang-format off
/* A command whose parameters the model keeps, and one whose parameters it only counts. */
#define SETS(code, member, read_by) \
	{ .opcode = (code), .length = sizeof(((struct ssd1963_settings *)0)->member), \
	  .getter = (read_by), .offset = __builtin_offsetof(struct ssd1963_settings, member) }
#define TAKES(code, count) \
	{ .opcode = (code), .length = (count), \
	  .offset = __builtin_offsetof(struct ssd1963_settings, unmodelled) }

/* The commands of a draw come first, as the search is linear. */
static const struct command commands[] = {
	SETS(0x2a, columns, 0), SETS(0x2b, rows, 0), TAKES(0x2c, 0), TAKES(0x2e, 0),
	TAKES(0x00, 0), TAKES(0x01, 0), TAKES(0x0a, 0), TAKES(0x0b, 0), TAKES(0x0d, 0),
	TAKES(0x0e, 0), TAKES(0x10, 0), TAKES(0x11, 0), TAKES(0x12, 0), TAKES(0x13, 0),
	TAKES(0x20, 0), TAKES(0x21, 0), TAKES(0x26, 1), TAKES(0x28, 0), TAKES(0x29, 0),
	TAKES(0x30, 4), SETS(0x33, scroll_area, 0), TAKES(0x34, 0), TAKES(0x35, 1),
	SETS(0x36, address_mode, 0), SETS(0x37, scroll_start, 0), TAKES(0x38, 0), TAKES(0x39, 0),
	TAKES(0x44, 2), TAKES(0x45, 0), TAKES(0xa1, 0),
	SETS(0xb0, lcd_mode, 0xb1), SETS(0xb4, horizontal, 0xb5), SETS(0xb6, vertical, 0xb7),
	SETS(0xb8, gpio_config, 0xb9), SETS(0xba, gpio_value, 0xbb),
	SETS(0xbc, post_processing, 0xbd), SETS(0xbe, pwm, 0xbf), SETS(0xd0, dbc, 0xd1),
	SETS(0xd4, dbc_thresholds, 0xd5), SETS(0xe0, pll, 0), SETS(0xe2, pll_ratio, 0xe3),
	TAKES(0xe4, 0), TAKES(0xe5, 0), SETS(0xe6, pixel_clock, 0xe7), SETS(0xf0, format, 0xf1),
};
// clang-format on

static const struct command *find(uint8_t opcode)
{
	for (size_t i = 0; i < sizeof(commands) / sizeof(commands[0]); i++)
		if (commands[i].opcode == opcode || (opcode && commands[i].getter == opcode))
			return &commands[i];
	return NULL;
}

static uint32_t parameters_of(uint8_t opcode)
{
	const struct command *command = find(opcode);

	return command && command->opcode == opcode ? command->length : 0;
}

static const struct ssd1963_settings after_reset = {
	.lcd_mode = { 0x00, 0x20, 0x02, 0x7f, 0x01, 0xdf, 0x00 },
	.horizontal = { 0x02, 0xaf, 0x00, 0x20, 0x07, 0x00, 0x00, 0x00 },
	.vertical = { 0x01, 0xef, 0x00, 0x04, 0x01, 0x00, 0x00 },
	.post_processing = { 0x40, 0x80, 0x40, 0x00 },
	.dbc = 0x40,
	.pll_ratio = { 45, 3, 0 },
	.pixel_clock = { 0x07, 0xff, 0xff },
	.format = 0x05,
};

/* It spares the PLL. */
static void soft_reset(struct rig *rig)
{
	struct ssd1963_model *chip = &rig->ssd1963;
	struct ssd1963_settings settings = after_reset;

	settings.pll = chip->set.pll;
	memcpy(settings.pll_ratio, chip->set.pll_ratio, sizeof(settings.pll_ratio));
	chip->set = settings;

	chip->awake = false;
	chip->display_on = false;
	chip->inverted = false;
	chip->idle = false;
	chip->scrolling = false;
	chip->tearing = false;
	chip->has_command = false;
	chip->excused = false;
	chip->update = (struct ssd1963_update){ 0 };
	ssd1963_model_lose_memory(rig);
}

void ssd1963_model_power_up(struct rig *rig)
{
	rig->ssd1963.set = after_reset;
	rig->ssd1963.reads_to_wake = 0;
	soft_reset(rig);
}

static bool pll_locked(const struct rig *rig)
{
	return (rig->ssd1963.set.pll & PLL_RUNS) && rig->now - rig->ssd1963.pll_started >= LOCK_NS;
}

static void check_pll(struct rig *rig, bool was_running)
{
	struct ssd1963_model *chip = &rig->ssd1963;
	uint64_t vco = (uint64_t)chip->crystal_hz * (chip->set.pll_ratio[0] + 1u);

	if ((chip->set.pll & PLL_RUNS) && !was_running) {
		chip->pll_started = rig->now;
		if (vco <= 250000000 || vco >= 800000000)
			ssd1963_model_breach(rig, "ssd1963: the VCO is out of range");
	}
	if ((chip->set.pll & PLL_IS_CLOCK) && !pll_locked(rig))
		ssd1963_model_breach(rig, "ssd1963: switched to the PLL before it locked");
	if (ssd1963_model_system_hz(chip) > 110000000)
		ssd1963_model_breach(rig, "ssd1963: the system clock is over its rating");
}

static void check_scroll(struct rig *rig)
{
	const struct ssd1963_settings *set = &rig->ssd1963.set;
	uint32_t above = model_be16(set->scroll_area);
	uint32_t band = model_be16(set->scroll_area + 2);
	uint32_t below = model_be16(set->scroll_area + 4);
	uint32_t start = model_be16(set->scroll_start);

	if (above + band + below != rig->glass.height || start < above || start >= above + band ||
	    (set->address_mode & (ADDRESS_FLIP_Y | ADDRESS_BOTTOM_UP | ADDRESS_ROWS_FIRST)))
		ssd1963_model_breach(rig, "ssd1963: this scroll is undefined");
}

static void check_lcd_mode(struct rig *rig)
{
	const uint8_t *mode = rig->ssd1963.set.lcd_mode;

	if (!ssd1963_model_fits_glass(rig))
		ssd1963_model_breach(rig, "ssd1963: B0 says %ux%u, but the glass is %ux%u",
				     model_be16(mode + 2) + 1, model_be16(mode + 4) + 1,
				     rig->glass.width, rig->glass.height);
}

static void note_command(struct rig *rig, uint32_t length)
{
	char line[40] = "";
	struct rig_text out = { .text = line, .size = sizeof(line) };
	uint8_t opcode = rig->ssd1963.command;

	/* Windows, pixels and polls of the scan line would flood the log. */
	if ((opcode >= 0x2a && opcode <= 0x2e) || opcode == 0x45)
		return;
	for (uint32_t i = 0; i < length; i++)
		rig_print(&out, " %02x", rig->ssd1963.given[i]);
	rig_note(rig, "ssd1963 %02x%s", opcode, line);
}

/* Runs a command once its last parameter has come. */
static void execute(struct rig *rig, const struct command *command)
{
	struct ssd1963_model *chip = &rig->ssd1963;
	uint8_t opcode = chip->command;
	uint32_t length = parameters_of(opcode);
	bool pll_was_running = chip->set.pll & PLL_RUNS;

	note_command(rig, length);
	if (opcode == 0xe2 && (pll_was_running || !(chip->given[2] & 4))) {
		rig_fault(rig, "ssd1963: E2 has no effect on a running PLL, or without bit 2");
		return;
	}
	if (opcode == 0x13 || opcode == 0x33)
		ssd1963_model_note_band(rig);
	memcpy((uint8_t *)&chip->set + command->offset, chip->given, length);
	switch (opcode) {
	case 0x01: /* soft reset */
		soft_reset(rig);
		rig->count.resets++;
		chip->deaf_until = rig->now + SETTLE_NS;
		break;
	case 0x10: /* sleep */
	case 0x11: /* wake, which also shows the picture */
		chip->awake = opcode == 0x11;
		chip->display_on = chip->awake;
		chip->deaf_until = rig->now + SETTLE_NS;
		break;
	case 0x13: /* normal mode */
		chip->scrolling = false;
		break;
	case 0x20: /* invert off */
	case 0x21: /* invert on */
		chip->inverted = opcode == 0x21;
		break;
	case 0x28: /* display off */
	case 0x29: /* display on */
		chip->display_on = opcode == 0x29;
		break;
	case 0x2c: /* write memory */
		rig->count.windows++;
		break;
	case 0x34: /* tear output off */
	case 0x35: /* tear output on */
		chip->tearing = opcode == 0x35;
		break;
	case 0x37: /* scroll start */
		chip->scrolling = true;
		check_scroll(rig);
		ssd1963_model_note_band(rig);
		break;
	case 0x38: /* idle off */
	case 0x39: /* idle on */
		chip->idle = opcode == 0x39;
		break;
	case 0xb0: /* LCD mode */
		check_lcd_mode(rig);
		break;
	case 0xe0: /* PLL */
		check_pll(rig, pll_was_running);
		break;
	case 0xe5: /* deep sleep */
		chip->reads_to_wake = 2;
		chip->awake = false;
		chip->display_on = false;
		ssd1963_model_lose_memory(rig);
		break;
	default:
		break;
	}
}

static void take_opcode(struct rig *rig, uint8_t opcode)
{
	struct ssd1963_model *chip = &rig->ssd1963;
	const struct command *command = find(opcode);

	if (chip->has_command && chip->transferred < parameters_of(chip->command))
		rig_fault(rig, "ssd1963: command %02x was cut short", chip->command);
	if (rig->now < chip->deaf_until)
		rig_fault(rig, "ssd1963: command %02x came within a 5 ms wait", opcode);
	rig->count.commands++;
	ssd1963_model_note_opcode(chip, opcode);
	chip->has_command = command != NULL;
	chip->command = opcode;
	chip->transferred = 0;
	chip->part_bytes = 0;
	if (!command)
		rig_fault(rig, "ssd1963: command %02x is reserved or not modelled", opcode);
	else if (parameters_of(opcode) == 0)
		execute(rig, command);
}

static void take_word(struct rig *rig, uint64_t wires)
{
	struct ssd1963_model *chip = &rig->ssd1963;

	rig->count.words++;
	rig->now += rig->word_ns;
	if (chip->reads_to_wake)
		return;
	if (!(wires & WIRE(ROLE_DC))) {
		take_opcode(rig, (uint8_t)wires);
	} else if (!chip->has_command) {
		return;
	} else if (chip->command == 0x2c) {
		ssd1963_model_write_pixels(rig, (uint16_t)wires);
	} else if (chip->transferred >= parameters_of(chip->command)) {
		rig_fault(rig, "ssd1963: command %02x got too many bytes", chip->command);
	} else {
		chip->given[chip->transferred++] = (uint8_t)wires;
		if (chip->transferred == parameters_of(chip->command))
			execute(rig, find(chip->command));
	}
}

/* The whole answer to the current command. Returns its length. */
static uint32_t answer(const struct rig *rig, uint8_t *bytes)
{
	static const uint8_t id[] = { 0x01, 0x57, 0x61, 0x01, 0xff };
	const struct ssd1963_model *chip = &rig->ssd1963;
	const struct command *command = find(chip->command);
	uint32_t line;

	switch (chip->command) {
	case 0x0a: /* power mode */
		bytes[0] = (uint8_t)(chip->idle << 6 | chip->awake << 4 | !chip->scrolling << 3 |
				     chip->display_on << 2);
		return 1;
	case 0x0b: /* address mode */
		bytes[0] = chip->set.address_mode & 0xfc;
		return 1;
	case 0x0d: /* display mode */
		bytes[0] = (uint8_t)(chip->scrolling << 7 | chip->inverted << 5 | 0x03);
		return 1;
	case 0x0e: /* tear output */
		bytes[0] = chip->tearing ? 0x80 : 0;
		return 1;
	case 0x45: /* scan line */
		line = ssd1963_model_scan_line(chip, rig->now);
		bytes[0] = (uint8_t)(line >> 8);
		bytes[1] = (uint8_t)line;
		return 2;
	case 0xa1: /* identity */
		memcpy(bytes, id, sizeof(id));
		return sizeof(id);
	case 0xe4: /* PLL status */
		bytes[0] = pll_locked(rig) ? 0x04 : 0;
		return 1;
	default:
		if (!command || command->opcode == chip->command)
			return 0;
		memcpy(bytes, (const uint8_t *)&chip->set + command->offset, command->length);
		if (chip->command != 0xbf)
			return command->length;
		/* BF adds the live duty. */
		bytes[command->length] = chip->set.pwm[1];
		return command->length + 1u;
	}
}

static void begin_read(struct rig *rig, uint64_t wires)
{
	struct ssd1963_model *chip = &rig->ssd1963;
	uint8_t bytes[16] = { 0 };
	uint16_t word = 0;

	rig_begin_read(rig, DATA_WIRES, wires);
	if (chip->reads_to_wake) {
		chip->reads_to_wake--;
		chip->has_command = false;
		return;
	}
	if (chip->has_command && chip->command == 0x2e)
		word = ssd1963_model_read_pixels(rig);
	else if (chip->has_command && chip->transferred < answer(rig, bytes))
		word = bytes[chip->transferred++];
	else if (chip->has_command)
		rig_fault(rig, "ssd1963: read past the answer to %02x", chip->command);
	rig_chip_drive(rig, DATA_WIRES, word);
}

static void move_reset(struct rig *rig, bool high)
{
	if (high) {
		if (rig->now - rig->ssd1963.reset_fell < RESET_NS)
			rig_fault(rig, "ssd1963: the reset pulse is too short");
		return;
	}
	rig_note(rig, "ssd1963 reset");
	rig->count.resets++;
	rig->ssd1963.reset_fell = rig->now;
	ssd1963_model_power_up(rig);
}

static void move_backlight(struct rig *rig, bool lit)
{
	rig_note(rig, "BL_E %d", lit);
	if (lit && ssd1963_model_showing(rig) && ssd1963_model_has_noise(rig))
		ssd1963_model_breach(rig, "ssd1963: the backlight shows unwritten memory");
}

static void move_write_strobe(struct rig *rig, uint64_t before, uint64_t after)
{
	struct ssd1963_model *chip = &rig->ssd1963;

	if (!(chip->set.pll & PLL_IS_CLOCK) && !chip->excused &&
	    rig->now - chip->strobe_moved < SLOW_STROBE_NS)
		rig_fault(rig, "ssd1963: WR is too fast for a chip that is not on its PLL");
	chip->strobe_moved = rig->now;

	/* The word is latched as the strobe ends. */
	if (rig_strobed(after, ROLE_WR))
		return;
	rig_check_latch(rig, before, after);
	take_word(rig, before);
}

void ssd1963_model_wires(struct rig *rig, uint64_t before, uint64_t after)
{
	uint64_t moved = before ^ after;

	if (moved & WIRE(ROLE_BACKLIGHT))
		move_backlight(rig, after & WIRE(ROLE_BACKLIGHT));
	if (moved & WIRE(ROLE_BUS_RESET))
		move_reset(rig, after & WIRE(ROLE_BUS_RESET));
	if (!(after & WIRE(ROLE_BUS_RESET)))
		return;

	if (rig_strobed(before, ROLE_WR) != rig_strobed(after, ROLE_WR))
		move_write_strobe(rig, before, after);
	if (!rig_strobed(before, ROLE_RD) && rig_strobed(after, ROLE_RD))
		begin_read(rig, after);
	else if (rig_strobed(before, ROLE_RD) && !rig_strobed(after, ROLE_RD))
		rig_chip_float(rig, DATA_WIRES);
	if ((moved & after & WIRE(ROLE_CS)) && rig->ssd1963.command == 0x2c)
		ssd1963_model_end_update(&rig->ssd1963);
}

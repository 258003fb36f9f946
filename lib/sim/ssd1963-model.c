// SPDX-License-Identifier: MIT
/* The SSD1963 model's pins and commands, after Solomon's datasheet, revision 1.5. */
#include "sim/bench.h"

#define SETTLE_NS 5000000u
#define LOCK_NS 100000u
#define RESET_NS 100000u
#define SLOW_STROBE_NS 150u

struct command {
	uint8_t opcode, length;
	uint8_t getter; /* the command that reads it back, or 0 */
	uint16_t at;
};

// clang-format off
#define SETS(opcode, member, getter) \
	{ opcode, sizeof(((struct ssd1963_model *)0)->p.member), getter, \
	  __builtin_offsetof(struct ssd1963_model, p.member) }
#define TAKES(opcode, length) \
	{ opcode, length, 0, __builtin_offsetof(struct ssd1963_model, p.unmodelled) }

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

static void soft_reset(struct ssd1963_model *chip)
{
	memset(&chip->p, 0, __builtin_offsetof(__typeof__(chip->p), pll));
	memcpy(chip->p.lcd_mode, "\x00\x20\x02\x7f\x01\xdf", sizeof(chip->p.lcd_mode));
	memcpy(chip->p.horizontal, "\x02\xaf\x00\x20\x07\x00\x00", sizeof(chip->p.horizontal));
	memcpy(chip->p.vertical, "\x01\xef\x00\x04\x01\x00", sizeof(chip->p.vertical));
	memcpy(chip->p.post_processing, "\x40\x80\x40", sizeof(chip->p.post_processing));
	chip->p.pixel_clock[0] = 0x07;
	chip->p.pixel_clock[1] = chip->p.pixel_clock[2] = 0xff;
	chip->p.dbc = 0x40;
	chip->p.format = 0x05;
	chip->awake = chip->display_on = chip->inverted = chip->idle = false;
	chip->scrolling = chip->tearing = chip->has_command = chip->excused = false;
	ssd1963_model_scramble(chip);
}

void ssd1963_model_power_up(struct bench *bench)
{
	struct ssd1963_model *chip = &bench->ssd1963;

	soft_reset(chip);
	chip->reads_to_wake = 0;
	chip->p.pll = 0;
	chip->p.pll_ratio[0] = 45;
	chip->p.pll_ratio[1] = 3;
	chip->p.pll_ratio[2] = 0;
}

static bool pll_locked(const struct bench *bench)
{
	return (bench->ssd1963.p.pll & 1) && bench->now - bench->ssd1963.pll_started >= LOCK_NS;
}

static void check_pll(struct bench *bench, bool was_running)
{
	struct ssd1963_model *chip = &bench->ssd1963;
	uint64_t vco = (uint64_t)chip->crystal_hz * (chip->p.pll_ratio[0] + 1u);

	if ((chip->p.pll & 1) && !was_running) {
		chip->pll_started = bench->now;
		if (vco <= 250000000 || vco >= 800000000)
			ssd1963_model_breach(bench, "ssd1963: the VCO is out of range");
	}
	if ((chip->p.pll & 2) && !pll_locked(bench))
		ssd1963_model_breach(bench, "ssd1963: switched to the PLL before it locked");
	if (ssd1963_model_system_hz(chip) > 110000000)
		ssd1963_model_breach(bench, "ssd1963: the system clock is over its rating");
}

static void check_scroll(struct bench *bench)
{
	const struct ssd1963_model *chip = &bench->ssd1963;
	uint32_t fixed = model_be16(chip->p.scroll_area),
		 band = model_be16(chip->p.scroll_area + 2);

	if (fixed + band + model_be16(chip->p.scroll_area + 4) != MODEL_HEIGHT ||
	    model_be16(chip->p.scroll_start) - fixed >= band || (chip->p.address_mode & 0x31))
		ssd1963_model_breach(bench, "ssd1963: this scroll is undefined");
}

static void note_command(struct bench *bench, uint32_t length)
{
	char line[40] = "";
	struct bench_text out = { line, 0, sizeof(line) };

	if (bench->ssd1963.command >= 0x2a && bench->ssd1963.command <= 0x2e)
		return;
	for (uint32_t i = 0; i < length; i++)
		bench_print(&out, " %02x", bench->ssd1963.given[i]);
	bench_note(bench, "ssd1963 %02x%s", bench->ssd1963.command, line);
}

/* Runs a command once its last parameter has come. */
static void execute(struct bench *bench, const struct command *command)
{
	struct ssd1963_model *chip = &bench->ssd1963;
	uint8_t opcode = chip->command;
	uint32_t length = parameters_of(opcode);
	bool pll_was_running = chip->p.pll & 1;

	if (opcode != 0x45)
		note_command(bench, length);
	if (opcode == 0xe2 && (pll_was_running || !(chip->given[2] & 4))) {
		bench_fault(bench, "ssd1963: E2 has no effect on a running PLL, or without bit 2");
		return;
	}
	memcpy((uint8_t *)chip + command->at, chip->given, length);
	switch (opcode) {
	case 0x01:
		soft_reset(chip);
		bench->count.resets++;
		chip->deaf_until = bench->now + SETTLE_NS;
		break;
	case 0x10:
	case 0x11:
		chip->awake = chip->display_on = opcode == 0x11;
		chip->deaf_until = bench->now + SETTLE_NS;
		break;
	case 0x13:
		chip->scrolling = false;
		break;
	case 0x20:
	case 0x21:
		chip->inverted = opcode == 0x21;
		break;
	case 0x28:
	case 0x29:
		chip->display_on = opcode == 0x29;
		break;
	case 0x2c:
		bench->count.windows++;
		break;
	case 0x34:
	case 0x35:
		chip->tearing = opcode == 0x35;
		break;
	case 0x37:
		chip->scrolling = true;
		check_scroll(bench);
		break;
	case 0x38:
	case 0x39:
		chip->idle = opcode == 0x39;
		break;
	case 0xe0:
		check_pll(bench, pll_was_running);
		break;
	case 0xe5:
		chip->reads_to_wake = 2;
		chip->awake = chip->display_on = false;
		ssd1963_model_scramble(chip);
		break;
	default:
		break;
	}
}

static void take_opcode(struct bench *bench, uint8_t opcode)
{
	struct ssd1963_model *chip = &bench->ssd1963;
	const struct command *command = find(opcode);

	if (chip->has_command && chip->transferred < parameters_of(chip->command))
		bench_fault(bench, "ssd1963: command %02x was cut short", chip->command);
	if (bench->now < chip->deaf_until)
		bench_fault(bench, "ssd1963: command %02x came within a 5 ms wait", opcode);
	bench->count.commands++;
	chip->has_command = command != NULL;
	chip->command = opcode;
	chip->transferred = chip->part_bytes = 0;
	if (!command)
		bench_fault(bench, "ssd1963: command %02x is reserved or not modelled", opcode);
	else if (parameters_of(opcode) == 0)
		execute(bench, command);
}

static void take_word(struct bench *bench, uint64_t wires)
{
	struct ssd1963_model *chip = &bench->ssd1963;

	bench->count.words++;
	if (chip->reads_to_wake)
		return;
	if (!(wires & WIRE(ROLE_DC))) {
		take_opcode(bench, (uint8_t)wires);
	} else if (!chip->has_command) {
		return;
	} else if (chip->command == 0x2c) {
		ssd1963_model_write_pixels(bench, (uint16_t)wires);
	} else if (chip->transferred >= parameters_of(chip->command)) {
		bench_fault(bench, "ssd1963: command %02x got too many bytes", chip->command);
	} else {
		chip->given[chip->transferred++] = (uint8_t)wires;
		if (chip->transferred == parameters_of(chip->command))
			execute(bench, find(chip->command));
	}
}

/* The whole answer to the current command. Returns its length. */
static uint32_t answer(const struct bench *bench, uint8_t *bytes)
{
	static const uint8_t id[] = { 0x01, 0x57, 0x61, 0x01, 0xff };
	const struct ssd1963_model *chip = &bench->ssd1963;
	const struct command *command = find(chip->command);
	uint32_t line;

	switch (chip->command) {
	case 0x0a:
		bytes[0] = (uint8_t)(0x40 * chip->idle + 0x10 * chip->awake +
				     0x08 * !chip->scrolling + 0x04 * chip->display_on);
		return 1;
	case 0x0b:
		bytes[0] = chip->p.address_mode & 0xfc;
		return 1;
	case 0x0d:
		bytes[0] = (uint8_t)(0x80 * chip->scrolling + 0x20 * chip->inverted + 0x03);
		return 1;
	case 0x0e:
		bytes[0] = chip->tearing ? 0x80 : 0;
		return 1;
	case 0x45:
		line = ssd1963_model_scan_line(chip, bench->now);
		bytes[0] = (uint8_t)(line >> 8);
		bytes[1] = (uint8_t)line;
		return 2;
	case 0xa1:
		memcpy(bytes, id, sizeof(id));
		return 5;
	case 0xe4:
		bytes[0] = pll_locked(bench) ? 0x04 : 0;
		return 1;
	default:
		if (!command || command->opcode == chip->command)
			return 0;
		memcpy(bytes, (const uint8_t *)chip + command->at, command->length);
		bytes[command->length] = chip->p.pwm[1]; /* BF adds the live duty */
		return command->length + (chip->command == 0xbf ? 1u : 0);
	}
}

static void begin_read(struct bench *bench, uint64_t wires)
{
	struct ssd1963_model *chip = &bench->ssd1963;
	uint8_t bytes[16] = { 0 };
	uint16_t word = 0;

	bench->count.reads++;
	if (bench->host_drives & DATA_WIRES)
		bench_fault(bench, "contention: RD fell while the host drives the data lines");
	if (!(wires & WIRE(ROLE_DC)))
		bench_fault(bench, "ssd1963: a read needs D/C high");
	if (chip->reads_to_wake) {
		chip->reads_to_wake--;
		chip->has_command = false;
		return;
	}
	if (chip->has_command && chip->command == 0x2e)
		word = ssd1963_model_read_pixels(bench);
	else if (chip->has_command && chip->transferred < answer(bench, bytes))
		word = bytes[chip->transferred++];
	else if (chip->has_command)
		bench_fault(bench, "ssd1963: read past the answer to %02x", chip->command);
	bench_chip_drive(bench, DATA_WIRES, word);
}

static void move_reset(struct bench *bench, bool high)
{
	if (high) {
		if (bench->now - bench->ssd1963.reset_fell < RESET_NS)
			bench_fault(bench, "ssd1963: the reset pulse is too short");
		return;
	}
	bench_note(bench, "ssd1963 reset");
	bench->count.resets++;
	bench->ssd1963.reset_fell = bench->now;
	ssd1963_model_power_up(bench);
}

static void move_backlight(struct bench *bench, bool lit)
{
	bench_note(bench, "BL_E %d", lit);
	if (lit && ssd1963_model_showing(&bench->ssd1963) &&
	    ssd1963_model_has_noise(&bench->ssd1963))
		ssd1963_model_breach(bench, "ssd1963: the backlight shows unwritten memory");
}

void ssd1963_model_wires(struct bench *bench, uint64_t before, uint64_t after)
{
	const uint64_t write = WIRE(ROLE_WR) | WIRE(ROLE_CS), read = WIRE(ROLE_RD) | WIRE(ROLE_CS);
	struct ssd1963_model *chip = &bench->ssd1963;
	uint64_t moved = before ^ after;

	if (moved & WIRE(ROLE_BACKLIGHT))
		move_backlight(bench, after & WIRE(ROLE_BACKLIGHT));
	if (moved & WIRE(ROLE_BUS_RESET))
		move_reset(bench, after & WIRE(ROLE_BUS_RESET));
	if (!(after & WIRE(ROLE_BUS_RESET)))
		return;
	if (!(before & write) != !(after & write)) {
		if (!(chip->p.pll & 2) && !chip->excused &&
		    bench->now - chip->strobe_moved < SLOW_STROBE_NS)
			bench_fault(bench,
				    "ssd1963: WR is too fast for a chip that is not on its PLL");
		chip->strobe_moved = bench->now;
	}
	if (!(before & write) && (after & write)) {
		if (moved & (DATA_WIRES | WIRE(ROLE_DC)))
			bench_fault(bench, "ssd1963: the data moved on the latching edge");
		take_word(bench, before);
	}
	if ((before & read) && !(after & read))
		begin_read(bench, after);
	else if (!(before & read) && (after & read))
		bench_chip_float(bench, DATA_WIRES);
}

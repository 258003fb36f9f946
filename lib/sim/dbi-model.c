// SPDX-License-Identifier: MIT
/*
 * The DBI model's pins and commands. The waits are those of Sitronix's ST7789V datasheet, and
 * are taken to hold for all six chips. A maker's own commands are logged, and have no effect.
 */
#include "sim/rig.h"

#define RESET_NS 10000u
#define SETTLE_NS 5000000u
#define SLEEP_NS 120000000u /* for the supplies to rise or fall */
#define READ_HZ_MAX 6600000u

static const struct dbi_chip chips[] = {
	{ .name = "ili9341", .columns = 240, .rows = 320, .bgr = true },
	{ .name = "st7789", .columns = 240, .rows = 320, .columns_run_up = true },
	{ .name = "hx8357d", .columns = 320, .rows = 480, .columns_run_up = true },
	{ .name = "st7796", .columns = 320, .rows = 480, .bgr = true },
	{ .name = "ili9486", .columns = 320, .rows = 480, .bgr = true, .spi_needs_18_bits = true },
	{ .name = "ili9488", .columns = 320, .rows = 480, .bgr = true, .spi_needs_18_bits = true },
};

struct setting {
	uint8_t opcode;
	uint8_t length;
	uint8_t offset; /* in struct dbi_settings */
};

// clang-format off
#define SETS(code, member) \
	{ .opcode = (code), .length = sizeof(((struct dbi_settings *)0)->member), \
	  .offset = __builtin_offsetof(struct dbi_settings, member) }

static const struct setting settings[] = {
	SETS(0x2a, columns), SETS(0x2b, rows), SETS(0x33, scroll_area),
	SETS(0x36, address_mode), SETS(0x37, scroll_start), SETS(0x3a, format),
};
// clang-format on

const struct dbi_chip *dbi_model_find(const char *name)
{
	for (size_t i = 0; i < sizeof(chips) / sizeof(chips[0]); i++)
		if (strcmp(name, chips[i].name) == 0)
			return &chips[i];
	return NULL;
}

static const struct setting *setting_of(uint8_t opcode)
{
	for (size_t i = 0; i < sizeof(settings) / sizeof(settings[0]); i++)
		if (settings[i].opcode == opcode)
			return &settings[i];
	return NULL;
}

static bool takes_pixels(uint8_t opcode)
{
	return opcode == 0x2c || opcode == 0x3c;
}

static bool is_status_read(uint8_t opcode)
{
	return opcode >= 0x0a && opcode <= 0x0d;
}

static void put_be16(uint8_t *bytes, uint32_t value)
{
	bytes[0] = (uint8_t)(value >> 8);
	bytes[1] = (uint8_t)value;
}

/* Nothing promises that the picture outlives a reset, so here it does not. */
void dbi_model_power_up(struct rig *rig)
{
	struct dbi_model *model = &rig->dbi;

	dbi_model_lose_memory(rig);
	*model = (struct dbi_model){
		.chip = model->chip,
		.link = model->link,
		.set = { .format = 0x66 },
	};
	put_be16(model->set.columns + 2, model->chip.columns - 1);
	put_be16(model->set.rows + 2, model->chip.rows - 1);
	put_be16(model->set.scroll_area + 2, model->chip.rows);
}

void dbi_model_fit(struct rig *rig, const struct dbi_chip *chip, enum dbi_link link)
{
	dbi_model_lose_memory(rig);
	rig->dbi.chip = *chip;
	rig->dbi.link = link;
	dbi_model_power_up(rig);
}

static void soft_reset(struct rig *rig)
{
	struct dbi_model *model = &rig->dbi;
	uint64_t keeps_sleep_until = model->awake ? rig->now + SLEEP_NS : model->keeps_sleep_until;

	rig->count.resets++;
	dbi_model_power_up(rig);
	model->deaf_until = rig->now + SETTLE_NS;
	model->keeps_sleep_until = keeps_sleep_until;
}

static void set_awake(struct rig *rig, bool awake)
{
	struct dbi_model *model = &rig->dbi;

	if (awake == model->awake)
		return;
	if (rig->now < model->keeps_sleep_until)
		rig_fault(rig, "%s: command %02x came within 120 ms of a reset, a sleep or a wake",
			  model->chip.name, model->command);
	model->awake = awake;
	model->deaf_until = rig->now + SETTLE_NS;
	model->keeps_sleep_until = rig->now + SLEEP_NS;
}

static void start_scrolling(struct rig *rig)
{
	struct dbi_model *model = &rig->dbi;
	uint32_t before = model_be16(model->set.scroll_area);
	uint32_t band = model_be16(model->set.scroll_area + 2);
	uint32_t after = model_be16(model->set.scroll_area + 4);
	uint32_t start = model_be16(model->set.scroll_start);

	model->scrolling = true;
	if (before + band + after != model->chip.rows || start < before || start >= before + band)
		dbi_model_breach(rig, "%s: this scroll is undefined", model->chip.name);
	if (model->set.address_mode & DBI_MODE_SCAN_UP)
		rig_fault(rig, "%s: scrolling with bit 4 of command 36 is not modelled",
			  model->chip.name);
}

/* Runs a command that needs no parameters. */
static void execute(struct rig *rig)
{
	struct dbi_model *model = &rig->dbi;
	uint8_t opcode = model->command;

	switch (opcode) {
	case 0x01:
		soft_reset(rig);
		break;
	case 0x10: /* sleep */
	case 0x11: /* wake */
		set_awake(rig, opcode == 0x11);
		break;
	case 0x13: /* normal mode */
		model->scrolling = false;
		break;
	case 0x20: /* invert off */
	case 0x21: /* invert on */
		model->inverted = opcode == 0x21;
		break;
	case 0x28: /* display off */
	case 0x29: /* display on */
		model->display_on = opcode == 0x29;
		break;
	case 0x2c: /* write memory */
		rig->count.windows++;
		dbi_model_begin_pixels(rig);
		break;
	case 0x38: /* idle off */
	case 0x39: /* idle on */
		model->idle = opcode == 0x39;
		break;
	default:
		break;
	}
}

/*
 * Nothing says how long a maker's command is, so its line in the log is written again with each
 * parameter. Windows and pixels would flood the log.
 */
static void note_command(struct rig *rig)
{
	struct dbi_model *model = &rig->dbi;
	char line[3 * sizeof(model->given) + 1] = "";
	struct rig_text out = { .text = line, .size = sizeof(line) };

	if (model->command == 0x2a || model->command == 0x2b || takes_pixels(model->command))
		return;
	if (model->transferred > 0 && rig->log_used == model->note_end)
		rig->log_used = model->note_start;
	for (uint32_t i = 0; i < model->transferred; i++)
		rig_print(&out, " %02x", model->given[i]);
	model->note_start = rig->log_used;
	rig_note(rig, "%s %02x%s", model->chip.name, model->command, line);
	model->note_end = rig->log_used;
}

static void take_opcode(struct rig *rig, uint8_t opcode)
{
	struct dbi_model *model = &rig->dbi;
	const struct setting *last = setting_of(model->command);

	if (last && model->transferred < last->length)
		rig_fault(rig, "%s: command %02x was cut short", model->chip.name, model->command);
	if (rig->now < model->deaf_until)
		rig_fault(rig, "%s: command %02x came before a wait was over", model->chip.name,
			  opcode);
	rig->count.commands++;
	model->command = opcode;
	model->transferred = 0;
	model->part_bytes = 0;
	note_command(rig);
	execute(rig);
}

/* Makers' lists give parameters to commands that take none, and their boards work. */
static void take_parameter(struct rig *rig, uint8_t byte)
{
	struct dbi_model *model = &rig->dbi;
	const struct setting *setting = setting_of(model->command);

	if (model->command == 0x00 || model->transferred >= sizeof(model->given))
		return;
	model->given[model->transferred++] = byte;
	note_command(rig);
	if (!setting)
		return;
	if (model->transferred == setting->length + 1u)
		rig_fault(rig, "%s: command %02x got too many bytes", model->chip.name,
			  model->command);
	if (model->transferred != setting->length)
		return;
	memcpy((uint8_t *)&model->set + setting->offset, model->given, setting->length);
	if (model->command == 0x37)
		start_scrolling(rig);
}

/* Only pixels use the high byte of a 16-bit word. */
static void take_word(struct rig *rig, bool is_data, uint16_t word)
{
	rig->count.words++;
	rig->now += rig->word_ns;
	if (!is_data)
		take_opcode(rig, (uint8_t)word);
	else if (takes_pixels(rig->dbi.command))
		dbi_model_write_pixels(rig, word);
	else
		take_parameter(rig, (uint8_t)word);
}

static uint8_t status(const struct dbi_model *model)
{
	switch (model->command) {
	case 0x0a: /* power mode; the top bit is the booster, which runs while the chip is awake */
		return (uint8_t)(model->awake << 7 | model->idle << 6 | model->awake << 4 | 0x08 |
				 model->display_on << 2);
	case 0x0b:
		return model->set.address_mode & 0xfc;
	case 0x0c:
		return model->set.format;
	default: /* image mode */
		return (uint8_t)(model->scrolling << 7 | model->inverted << 5);
	}
}

static void take_bridged_byte(struct rig *rig, uint8_t byte)
{
	struct dbi_model *model = &rig->dbi;

	model->has_high_byte = !model->has_high_byte;
	if (model->has_high_byte)
		model->high_byte = byte;
	else
		take_word(rig, rig->levels & WIRE(ROLE_DC),
			  (uint16_t)(model->high_byte << 8 | byte));
}

static bool hears_spi(const struct rig *rig)
{
	bool never_selected = rig->stuck & rig->stuck_levels & WIRE(ROLE_CS);

	return !rig->unplugged && !never_selected && (rig->levels & WIRE(ROLE_BUS_RESET));
}

uint8_t dbi_model_exchange(struct rig *rig, uint32_t hertz, uint8_t byte)
{
	struct dbi_model *model = &rig->dbi;
	bool is_data = rig->levels & WIRE(ROLE_DC);

	if (!hears_spi(rig))
		return 0;
	if (model->link == DBI_BRIDGE) {
		take_bridged_byte(rig, byte);
		return 0;
	}
	if (!model->answers_next) {
		take_word(rig, is_data, byte);
		model->answers_next = !is_data && is_status_read(byte);
		return 0;
	}
	model->answers_next = false;
	rig->count.reads++;
	if (hertz > READ_HZ_MAX)
		rig_fault(rig, "%s: %u Hz is too fast for a read", model->chip.name, hertz);
	return status(model);
}

/* That ends a read, but no other command. Real bridges seem to latch half a word; none says so. */
void dbi_model_deselect(struct rig *rig)
{
	if (rig->dbi.has_high_byte)
		rig_fault(rig, "bridge: chip select rose in the middle of a word");
	rig->dbi.has_high_byte = false;
	rig->dbi.answers_next = false;
}

/* The first word of an answer means nothing. It is the opposite of the true one, to stand out. */
static void begin_read(struct rig *rig, uint64_t wires)
{
	struct dbi_model *model = &rig->dbi;
	const uint64_t data_wires = model->link == DBI_8_BIT ? 0xff : DATA_WIRES;
	uint8_t answer = status(model);

	rig_begin_read(rig, data_wires, wires);
	if (!is_status_read(model->command))
		dbi_model_breach(rig, "%s: no answer to command %02x is modelled", model->chip.name,
				 model->command);
	else if (model->transferred >= 2)
		rig_fault(rig, "%s: read past the answer to %02x", model->chip.name,
			  model->command);
	else
		model->transferred++;
	rig_chip_drive(rig, data_wires, model->transferred == 2 ? answer : (uint8_t)~answer);
}

static void move_strobes(struct rig *rig, uint64_t before, uint64_t after)
{
	if (rig_strobed(before, ROLE_WR) && !rig_strobed(after, ROLE_WR)) {
		rig_check_latch(rig, before, after);
		take_word(rig, before & WIRE(ROLE_DC), (uint16_t)before);
	}
	if (!rig_strobed(before, ROLE_RD) && rig_strobed(after, ROLE_RD))
		begin_read(rig, after);
	else if (rig_strobed(before, ROLE_RD) && !rig_strobed(after, ROLE_RD))
		rig_chip_float(rig, DATA_WIRES);
}

/* A host cannot know whether the chip was awake, so the long wait is always due. */
static void move_reset(struct rig *rig, bool high)
{
	struct dbi_model *model = &rig->dbi;

	if (high) {
		if (rig->now - model->reset_fell < RESET_NS)
			rig_fault(rig, "%s: the reset pulse is too short", model->chip.name);
		model->deaf_until = rig->now + SLEEP_NS;
		return;
	}
	rig_note(rig, "%s reset", model->chip.name);
	rig->count.resets++;
	dbi_model_power_up(rig);
	model->reset_fell = rig->now;
}

static void move_backlight(struct rig *rig, bool lit)
{
	rig_note(rig, "BL_E %d", lit);
	if (lit && dbi_model_showing(&rig->dbi) && dbi_model_has_noise(rig))
		dbi_model_breach(rig, "%s: the backlight shows unwritten memory",
				 rig->dbi.chip.name);
}

void dbi_model_wires(struct rig *rig, uint64_t before, uint64_t after)
{
	bool is_parallel = rig->dbi.link == DBI_8_BIT || rig->dbi.link == DBI_16_BIT;
	uint64_t moved = before ^ after;

	if (moved & WIRE(ROLE_BUS_RESET))
		move_reset(rig, after & WIRE(ROLE_BUS_RESET));
	if (moved & WIRE(ROLE_BACKLIGHT))
		move_backlight(rig, after & WIRE(ROLE_BACKLIGHT));
	if (is_parallel && (after & WIRE(ROLE_BUS_RESET)))
		move_strobes(rig, before, after);
}

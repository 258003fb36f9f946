// SPDX-License-Identifier: MIT
/* The SSD1963's start-up, power modes and raw commands. */
#include "display/ssd1963.h"

#include <string.h>

#include "display/ssd1963-doctor.h"

#define PLL_RUN 0x01
#define PLL_USE 0x02
#define PLL_LOCKED 0x04
#define DIVIDER_BITS 0x1f
#define FORMAT_BITS 0x07
#define SETTLE_MS 5

static struct log *log_of(const struct ssd1963 *chip)
{
	return chip->context.port->log;
}

static int set_pll(struct ssd1963 *chip, uint8_t mode, unsigned int wait_ms)
{
	int result = dcs_send_byte(&chip->dcs, SSD1963_PLL, mode);

	port_wait_ms(chip->context.port, wait_ms);
	return result;
}

static int soft_reset(struct ssd1963 *chip, unsigned int extra_ms)
{
	int result = dcs_send_bare(&chip->dcs, DCS_SOFT_RESET);

	port_wait_ms(chip->context.port, extra_ms);
	return result;
}

/* A soft reset alone leaves the PLL running, and the chip then ignores a new ratio. */
static int reset(struct ssd1963 *chip)
{
	int result = chip->bus.base.ops->reset(&chip->bus.base, SSD1963_RESET_LOW_MS,
					       SSD1963_RESET_WAIT_MS);

	if (result < 0)
		return result;
	result = set_pll(chip, 0, 20);
	if (result < 0)
		return result;
	return soft_reset(chip, 15);
}

/* The revision byte is not checked. Reads wake a chip from deep sleep, so it gets two tries. */
static int reset_and_identify(struct ssd1963 *chip)
{
	static const uint8_t known[] = { 0x01, 0x57, 0x61 };
	uint8_t id[5] = { 0 };

	for (int attempt = 0; attempt < 2; attempt++) {
		int result = reset(chip);

		if (result < 0 || !chip->bus.base.can_read)
			return result;
		result = dcs_query(&chip->dcs, SSD1963_GET_ID, id, sizeof(id));
		if (result < 0 || memcmp(id, known, sizeof(known)) == 0)
			return result;
	}
	return fail(
		log_of(chip), -ENODEV,
		"no SSD1963 answers: its ID reads %02X %02X %02X %02X %02X, not 01 57 61 01 FF; check its supply and the wires of [bus]",
		id[0], id[1], id[2], id[3], id[4]);
}

static int require_lock(struct ssd1963 *chip)
{
	uint8_t status;
	int result;

	if (!chip->bus.base.can_read)
		return 0;
	result = dcs_query(&chip->dcs, SSD1963_GET_PLL_STATUS, &status, 1);
	if (result < 0)
		return result;
	if (!(status & PLL_LOCKED))
		return fail(
			log_of(chip), -EIO,
			"the SSD1963's PLL does not lock; check that bus.crystal matches the module, and its supply");
	return 0;
}

static int start_pll(struct ssd1963 *chip)
{
	const struct ssd1963_registers *registers = &chip->setup->registers;
	int result = dcs_send(&chip->dcs, SSD1963_PLL_RATIO, registers->pll_ratio,
			      sizeof(registers->pll_ratio));

	if (result < 0)
		return result;
	result = set_pll(chip, PLL_RUN, 10);
	if (result < 0)
		return result;
	result = require_lock(chip);
	if (result < 0)
		return result;
	result = set_pll(chip, PLL_RUN | PLL_USE, 1);
	if (result < 0)
		return result;
	return soft_reset(chip, 5);
}

static int send_registers(struct ssd1963 *chip)
{
	const struct ssd1963_registers *values = &chip->setup->registers;
#define COMMAND(code, member)                                                 \
	{                                                                     \
		.opcode = (code), .bytes = &(member), .count = sizeof(member) \
	}
	const struct {
		uint8_t opcode;
		const void *bytes;
		size_t count;
	} commands[] = {
		COMMAND(SSD1963_PIXEL_CLOCK, values->pixel_clock),
		COMMAND(SSD1963_LCD_MODE, values->lcd_mode),
		COMMAND(SSD1963_HORIZONTAL, values->horizontal),
		COMMAND(SSD1963_VERTICAL, values->vertical),
		COMMAND(DCS_ADDRESS_MODE, values->address_mode),
		COMMAND(SSD1963_FORMAT, values->format),
	};
#undef COMMAND

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		int result = dcs_send(&chip->dcs, commands[i].opcode, commands[i].bytes,
				      commands[i].count);

		if (result < 0)
			return result;
	}
	return 0;
}

/* Sends all but the PLL's settings. */
static int configure(struct ssd1963 *chip)
{
	int result = send_registers(chip);

	dcs_forget_window(&chip->dcs);
	if (result < 0)
		return result;
	if (chip->context.setup->invert) {
		result = dcs_send_bare(&chip->dcs, DCS_INVERT_ON);
		if (result < 0)
			return result;
	}
	result = dcs_send_list(&chip->dcs, &chip->setup->module_list);
	if (result < 0)
		return result;
	return dcs_send_list(&chip->dcs, &chip->setup->board_list);
}

/* The display stays off, and memory holds noise. */
static int run_start_up(struct ssd1963 *chip)
{
	struct command_bus *bus = &chip->bus.base;
	int result;

	bus->ops->set_slow(bus, true);
	result = reset_and_identify(chip);
	if (result < 0)
		return result;
	result = start_pll(chip);
	if (result < 0)
		return result;
	bus->ops->set_slow(bus, false);
	chip->context.memo->scroll = (struct scroll){ 0 };
	return configure(chip);
}

int ssd1963_ratio_is_set(struct ssd1963 *chip)
{
	const uint8_t *expected = chip->setup->registers.pll_ratio;
	uint8_t ratio[3];
	int result = dcs_query(&chip->dcs, SSD1963_GET_PLL_RATIO, ratio, sizeof(ratio));

	if (result < 0)
		return result;
	return ratio[0] == expected[0] && (ratio[1] & DIVIDER_BITS) == expected[1];
}

/* An upset just before the PLL starts leaves it locked at its reset ratio, which is too fast. */
static int start_chip(struct ssd1963 *chip)
{
	for (int attempt = 0; attempt < 2; attempt++) {
		int result = run_start_up(chip);

		if (result < 0 || !chip->bus.base.can_read)
			return result;
		result = ssd1963_ratio_is_set(chip);
		if (result < 0)
			return result;
		if (result)
			return 0;
	}
	log_warning(
		log_of(chip),
		"the SSD1963 ignores the PLL's ratio, so its clocks are wrong; wire RESET, or switch its supply off and on");
	return 0;
}

static int start(struct display *display)
{
	struct ssd1963 *chip = ssd1963_from(display);
	bool garbled;
	int result;

	if (!fast_path_needs_trial(&chip->fast_path))
		return start_chip(chip);
	bus8080_unmap(&chip->bus);
	result = start_chip(chip);
	if (result < 0)
		return result;
	result = fast_path_try(&chip->fast_path, &garbled);
	if (result < 0 || !garbled)
		return result;
	return start_chip(chip);
}

/* The strobe that a killed process left half done may have latched any opcode. */
static int resume(struct display *display)
{
	static const uint8_t plain_modes[] = { DCS_NORMAL_MODE, DCS_IDLE_OFF, DCS_INVERT_OFF };
	struct ssd1963 *chip = ssd1963_from(display);

	port_wait_ms(chip->context.port, SETTLE_MS);
	for (size_t i = 0; i < ARRAY_SIZE(plain_modes); i++) {
		int result = dcs_send_bare(&chip->dcs, plain_modes[i]);

		if (result < 0)
			return result;
	}
	chip->context.memo->scroll = (struct scroll){ 0 };
	return configure(chip);
}

/*
 * Every reset restores the 24-bit format, which no wiring of ours can use. An absent chip may read
 * as 0, which is also the 8-bit format, so the PLL is asked as well.
 */
static int check(struct display *display, bool *intact)
{
	struct ssd1963 *chip = ssd1963_from(display);
	uint8_t format, status;
	int result;

	*intact = true;
	if (!chip->bus.base.can_read)
		return 0;
	result = dcs_query(&chip->dcs, SSD1963_GET_FORMAT, &format, 1);
	if (result < 0)
		return result;
	result = dcs_query(&chip->dcs, SSD1963_GET_PLL_STATUS, &status, 1);
	if (result < 0)
		return result;
	*intact = (format & FORMAT_BITS) == chip->setup->registers.format && (status & PLL_LOCKED);
	return 0;
}

/*
 * The datasheet contradicts itself on whether sleep and wake also switch the display. Waking is
 * needed after a reset too: it is what raises GPIO0, which switches the glass on some boards.
 */
static int show(struct display *display)
{
	struct ssd1963 *chip = ssd1963_from(display);
	int result = dcs_send_bare(&chip->dcs, DCS_WAKE);

	if (result < 0)
		return result;
	return dcs_send_bare(&chip->dcs, DCS_DISPLAY_ON);
}

static int enter_sleep(struct display *display, bool reachable)
{
	struct ssd1963 *chip = ssd1963_from(display);
	int result;

	if (!reachable)
		return 0;
	result = dcs_send_bare(&chip->dcs, DCS_DISPLAY_OFF);
	if (result < 0)
		return result;
	return dcs_send_bare(&chip->dcs, DCS_SLEEP);
}

static int set_powered(struct display *display, bool powered)
{
	struct ssd1963 *chip = ssd1963_from(display);
	int result = bus8080_set_powered(&chip->bus, powered);

	if (result == 0 && powered)
		fast_path_choose(&chip->fast_path);
	return result;
}

static int repaint(struct display *display)
{
	return dcs_picture_repaint(&ssd1963_from(display)->picture);
}

static struct rect plan(struct display *display, struct rect area)
{
	return dcs_picture_plan(&ssd1963_from(display)->picture, area);
}

static int flush(struct display *display)
{
	return dcs_picture_flush(&ssd1963_from(display)->picture);
}

static int read_glass(struct display *display, uint8_t *glass)
{
	return dcs_picture_read(&ssd1963_from(display)->picture, glass);
}

static int compare(struct display *display, struct rect area, bool *matches)
{
	return dcs_picture_compare(&ssd1963_from(display)->picture, area, matches);
}

static int resend(struct display *display, int top, int bottom)
{
	return dcs_picture_resend(&ssd1963_from(display)->picture, top, bottom);
}

static int set_light(struct display *display, int level)
{
	struct ssd1963 *chip = ssd1963_from(display);

	return ssd1963_set_pwm(&chip->dcs, chip->setup->backlight_prescale,
			       (uint8_t)((level * 255 + LIGHT_FULL / 2) / LIGHT_FULL));
}

static void note_effects(struct ssd1963 *chip, uint8_t opcode, struct side_effects *effects)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);

	dcs_forget_window(&chip->dcs);
	if (opcode == DCS_SCROLL_START)
		dcs_picture_note_scrolled(&chip->picture);
	if (!command) {
		effects->spoils_picture = true;
	} else if (command->opcode == opcode) {
		effects->spoils_picture = command->effect == SSD1963_MOVES_PIXELS;
		effects->blanks = command->effect == SSD1963_BLANKS;
		effects->stops = command->effect == SSD1963_STOPS_CHIP;
	}
}

static void warn_of_fast_clock(struct ssd1963 *chip, const uint8_t bytes[3])
{
	uint64_t fraction = (uint64_t)(bytes[0] & 0x0f) << 16 | (uint64_t)get_be16(bytes + 1);
	uint32_t clock_hz = (uint32_t)(chip->setup->pll_hz * (fraction + 1) >> 20);
	uint32_t limit_hz = chip->setup->clock_limit_hz;

	/* One step of the fraction is allowed for rounding. */
	if (clock_hz > limit_hz + (chip->setup->pll_hz >> 20))
		log_warning(
			log_of(chip),
			"the pixel clock is now %u Hz, but this glass is known to take at most %u Hz; `panelctl init` sets it back",
			clock_hz, limit_hz);
}

/* Slowly, as an earlier raw command may have taken the chip off its PLL. */
static int send_command(struct display *display, uint8_t opcode, const uint8_t *bytes, size_t count,
			struct side_effects *effects)
{
	struct ssd1963 *chip = ssd1963_from(display);
	struct command_bus *bus = &chip->bus.base;
	bool was_slow = bus->ops->set_slow(bus, true);
	int result = dcs_send(&chip->dcs, opcode, bytes, count);

	bus->ops->set_slow(bus, was_slow);
	if (result == 0 && opcode == SSD1963_PIXEL_CLOCK && count >= 3)
		warn_of_fast_clock(chip, bytes);
	note_effects(chip, opcode, effects);
	ssd1963_settings_of_command(&chip->settings, opcode, bytes, count, &effects->settings);
	return result;
}

static int query(struct display *display, uint8_t opcode, uint8_t *bytes, size_t count)
{
	return dcs_query(&ssd1963_from(display)->dcs, ssd1963_find_command(opcode)->reader, bytes,
			 count);
}

static void free_display(struct display *display)
{
	struct ssd1963 *chip = ssd1963_from(display);

	dcs_picture_finish(&chip->picture);
	bus8080_close(&chip->bus);
	free(chip);
}

static const struct display_ops ops = {
	.start = start,
	.show = show,
	.sleep = enter_sleep,
	.free = free_display,
	.repaint = repaint,
	.plan = plan,
	.flush = flush,
	.diagnose = ssd1963_diagnose,
	.set_powered = set_powered,
	.resume = resume,
	.check = check,
	.read_glass = read_glass,
	.compare = compare,
	.resend = resend,
	.set_light = set_light,
	.send_command = send_command,
	.query = query,
	.check_wires = ssd1963_check_wires,
};

static int connect_chip(struct ssd1963 *chip)
{
	const struct display_context *context = &chip->context;
	const struct ssd1963_setup *setup = chip->setup;
	int result = bus8080_open(&chip->bus, context->port, setup->bus, context->powered);

	if (result < 0)
		return result;
	dcs_init(&chip->dcs, &chip->bus.base, ssd1963_display.model, setup->wire_format);
	chip->dcs.recess = &chip->base.recess;
	ssd1963_settings_init(&chip->settings, &chip->dcs, context->setup->invert);
	chip->fast_path = (struct fast_path){
		.bus = &chip->bus, .dcs = &chip->dcs, .wish = setup->gpio, .context = context
	};
	if (context->powered)
		fast_path_choose(&chip->fast_path);
	return dcs_picture_init(&chip->picture, &chip->dcs, context->frame, &context->memo->scroll,
				setup->may_scroll);
}

static int open_display(const struct display_context *context, struct display **out)
{
	struct ssd1963 *chip = calloc(1, sizeof(*chip));
	int result;

	if (!chip)
		return fail_memory(context->port->log);
	chip->base = (struct display){
		.ops = &ops,
		.running = true,
		.settings = &chip->settings.file,
		.words = &chip->bus.base.words,
	};
	chip->context = *context;
	chip->setup = &context->setup->ssd1963;
	result = connect_chip(chip);
	if (result < 0) {
		free_display(&chip->base);
		return result;
	}
	*out = &chip->base;
	return 0;
}

static int check_command(struct log *log, uint8_t opcode, size_t count)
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

static int check_query(struct log *log, const struct display_setup *setup, uint8_t opcode,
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

static size_t reply_length(uint8_t opcode)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);

	if (!command || command->gives == SSD1963_STREAM)
		return 1;
	return command->gives;
}

const struct display_type ssd1963_display = {
	.model = "ssd1963",
	.chip = "SSD1963",
	.summary = "SSD1963 on an 8080 bus",
	.size_max = { .width = 864, .height = 480 },
	.settings = &ssd1963_settings_map,
	.configure = ssd1963_configure,
	.open = open_display,
	.check_command = check_command,
	.check_query = check_query,
	.reply_length = reply_length,
};

// SPDX-License-Identifier: MIT
#include "display/ssd1963-start.h"

#include <string.h>

#define PLL_RUN 0x01
#define PLL_USE 0x02
#define PLL_LOCKED 0x04
#define DIVIDER_BITS 0x1f
#define FORMAT_BITS 0x07
#define SETTLE_MS 5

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
		chip->context.port->log, -ENODEV,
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
			chip->context.port->log, -EIO,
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
		chip->context.port->log,
		"the SSD1963 ignores the PLL's ratio, so its clocks are wrong; wire RESET, or switch its supply off and on");
	return 0;
}

int ssd1963_start(struct display *display)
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
int ssd1963_resume(struct display *display)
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
int ssd1963_check(struct display *display, bool *intact)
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

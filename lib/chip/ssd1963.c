// SPDX-License-Identifier: MIT
/* The SSD1963's start-up, power modes and settings. */
#include "chip/ssd1963.h"

#include <string.h>

#include "catalog/catalog.h"
#include "util/word.h"

#define PLL_RUN 0x01
#define PLL_USE 0x02
#define PLL_LOCKED 0x04
#define MODE_INVERTED 0x20
#define SETTLE_MS 5 /* after a soft reset, sleep or wake */

static void log_command(struct ssd1963 *chip, uint8_t opcode, const char *between,
			const uint8_t *bytes, size_t count)
{
	char text[3 * REGISTER_BYTES_MAX + 1] = "";

	if (!log_wants(chip->port->log, PANEL35_LOG_DEBUG))
		return;
	for (size_t i = 0; i < count; i++)
		word_append(text, sizeof(text), " %02X", bytes[i]);
	log_debug(chip->port->log, "ssd1963 %02X%s%s", opcode, between, text);
}

int ssd1963_send(struct ssd1963 *chip, uint8_t opcode, const uint8_t *bytes, size_t count)
{
	uint16_t words[REGISTER_BYTES_MAX];
	int result;

	for (size_t i = 0; i < count; i++)
		words[i] = bytes[i];
	log_command(chip, opcode, "", bytes, count);
	result = bus8080_select(&chip->bus, true)		   ?:
			 bus8080_write_command(&chip->bus, opcode) ?:
			 bus8080_write(&chip->bus, words, count)   ?:
			 bus8080_select(&chip->bus, false);
	if (opcode == SSD1963_SOFT_RESET || opcode == SSD1963_SLEEP || opcode == SSD1963_WAKE)
		port_wait_ms(chip->port, SETTLE_MS);
	return result;
}

/* Always slowly: a chip that was upset is back on its crystal. There is no dummy read. */
int ssd1963_query(struct ssd1963 *chip, uint8_t opcode, uint8_t *bytes, size_t count)
{
	uint16_t words[REGISTER_BYTES_MAX] = { 0 };
	bool was_slow = bus8080_set_slow(&chip->bus, true);
	int result = bus8080_select(&chip->bus, true)		       ?:
			     bus8080_write_command(&chip->bus, opcode) ?:
			     bus8080_read(&chip->bus, words, count)    ?:
			     bus8080_select(&chip->bus, false);

	bus8080_set_slow(&chip->bus, was_slow);
	if (result < 0)
		return result;
	for (size_t i = 0; i < count; i++)
		bytes[i] = (uint8_t)words[i];
	log_command(chip, opcode, " reads", bytes, count);
	return 0;
}

static int command(struct ssd1963 *chip, uint8_t opcode)
{
	return ssd1963_send(chip, opcode, NULL, 0);
}

static int send_byte(struct ssd1963 *chip, uint8_t opcode, uint8_t value, unsigned int wait_ms)
{
	int result = ssd1963_send(chip, opcode, &value, 1);

	port_wait_ms(chip->port, wait_ms);
	return result;
}

static int soft_reset(struct ssd1963 *chip, unsigned int extra_ms)
{
	int result = command(chip, SSD1963_SOFT_RESET);

	port_wait_ms(chip->port, extra_ms);
	return result;
}

/* A soft reset alone leaves the PLL running, and the chip then ignores a new ratio. */
static int reset(struct ssd1963 *chip)
{
	return port_pulse(chip->port, chip->bus.reset, ROLE_BUS_RESET, 50, 100) ?:
		       send_byte(chip, SSD1963_PLL, 0, 20)			?:
		       soft_reset(chip, 15);
}

/* The revision byte is not checked. Reads wake a chip from deep sleep, so it gets two tries. */
static int reset_and_identify(struct ssd1963 *chip)
{
	static const uint8_t known[] = { 0x01, 0x57, 0x61 };
	uint8_t id[5] = { 0 };

	for (int attempt = 0; attempt < 2; attempt++) {
		int result = reset(chip);

		if (result < 0 || !ssd1963_readable(chip))
			return result;
		result = ssd1963_query(chip, SSD1963_GET_ID, id, sizeof(id));
		if (result < 0 || memcmp(id, known, sizeof(known)) == 0)
			return result;
	}
	return fail(
		chip->port->log, -ENODEV,
		"no SSD1963 answers: its ID reads %02X %02X %02X %02X %02X, not 01 57 61 01 FF; check its supply and the wires of [bus]",
		id[0], id[1], id[2], id[3], id[4]);
}

static int start_pll(struct ssd1963 *chip)
{
	const struct ssd1963_setup *setup = chip->setup;
	uint8_t status = PLL_LOCKED;
	int result =
		ssd1963_send(chip, SSD1963_PLL_RATIO, setup->pll_ratio, sizeof(setup->pll_ratio)) ?:
			send_byte(chip, SSD1963_PLL, PLL_RUN, 10);

	if (result == 0 && ssd1963_readable(chip))
		result = ssd1963_query(chip, SSD1963_GET_PLL_STATUS, &status, 1);
	if (result == 0 && !(status & PLL_LOCKED))
		return fail(
			chip->port->log, -EIO,
			"the SSD1963's PLL does not lock; check that bus.crystal matches the module, and its supply");
	return result ?: send_byte(chip, SSD1963_PLL, PLL_RUN | PLL_USE, 1) ?: soft_reset(chip, 5);
}

/* Rotation and the order of red and blue are done in software, so the address mode stays 0. */
static int configure(struct ssd1963 *chip)
{
	const struct ssd1963_setup *setup = chip->setup;

	ssd1963_forget_window(chip);
	return ssd1963_send(chip, SSD1963_PIXEL_CLOCK, setup->pixel_clock, sizeof(setup->pixel_clock)) ?:
		       ssd1963_send(chip, SSD1963_LCD_MODE, setup->lcd_mode, sizeof(setup->lcd_mode)) ?:
		       ssd1963_send(chip, SSD1963_HORIZONTAL, setup->horizontal, sizeof(setup->horizontal)) ?:
		       ssd1963_send(chip, SSD1963_VERTICAL, setup->vertical, sizeof(setup->vertical)) ?:
		       send_byte(chip, SSD1963_ADDRESS_MODE, 0, 0) ?:
		       send_byte(chip, SSD1963_FORMAT, setup->format, 0);
}

int ssd1963_start(struct ssd1963 *chip)
{
	int result;

	bus8080_set_slow(&chip->bus, true);
	result = reset_and_identify(chip) ?: start_pll(chip);
	if (result < 0)
		return result;
	bus8080_set_slow(&chip->bus, false);
	return configure(chip);
}

/* The strobe that a killed process left half done may have latched any opcode. */
int ssd1963_resume(struct ssd1963 *chip)
{
	port_wait_ms(chip->port, SETTLE_MS);
	return configure(chip)				  ?:
		       command(chip, SSD1963_NORMAL_MODE) ?:
		       command(chip, SSD1963_IDLE_OFF)	  ?:
							    command(chip, SSD1963_INVERT_OFF);
}

/* Every reset restores the 24-bit format, which no wiring of ours can use. */
int ssd1963_is_set_up(struct ssd1963 *chip)
{
	uint8_t format = 0, status = 0;
	int result;

	if (!ssd1963_readable(chip))
		return 1;
	/* An absent chip may read as 0, which is also the 8-bit format. */
	result = ssd1963_query(chip, SSD1963_GET_FORMAT, &format, 1) ?:
			 ssd1963_query(chip, SSD1963_GET_PLL_STATUS, &status, 1);
	return result < 0 ? result : (format & 7) == chip->setup->format && (status & PLL_LOCKED);
}

/* The datasheet contradicts itself on whether sleep and wake also switch the display. */
int ssd1963_show(struct ssd1963 *chip, bool on)
{
	if (on)
		return command(chip, SSD1963_WAKE) ?: command(chip, SSD1963_DISPLAY_ON);
	return command(chip, SSD1963_DISPLAY_OFF) ?: command(chip, SSD1963_SLEEP);
}

int ssd1963_set_pwm(struct ssd1963 *chip, uint8_t prescale, uint8_t duty)
{
	const uint8_t bytes[6] = { prescale, duty, duty > 0 };

	return ssd1963_send(chip, SSD1963_PWM, bytes, sizeof(bytes));
}

static int write_setting(struct register_file *file, uint8_t address, const uint8_t *values)
{
	struct ssd1963 *chip = container_of(file, struct ssd1963, settings);
	uint8_t bytes[4] = { 0 };

	if (address == SSD1963_INVERT)
		return command(chip, values[address] ? SSD1963_INVERT_ON : SSD1963_INVERT_OFF);
	if (address >= SSD1963_PWM_PRESCALE)
		return ssd1963_set_pwm(chip, values[SSD1963_PWM_PRESCALE],
				       values[SSD1963_PWM_DUTY]);
	/* The post-processor's formula is not published, so it is bypassed at its reset values. */
	for (size_t i = 0; i < 3; i++) {
		bytes[i] = values[SSD1963_CONTRAST + i];
		bytes[3] |= bytes[i] != catalog_ssd1963.registers[SSD1963_CONTRAST + i].reset;
	}
	return ssd1963_send(chip, SSD1963_POST_PROCESSING, bytes, sizeof(bytes));
}

static int read_setting(struct register_file *file, uint8_t address, uint8_t *value)
{
	struct ssd1963 *chip = container_of(file, struct ssd1963, settings);
	uint8_t bytes[7] = { 0 };
	int result;

	if (address == SSD1963_INVERT) {
		result = ssd1963_query(chip, SSD1963_GET_DISPLAY_MODE, bytes, 1);
		*value = (bytes[0] & MODE_INVERTED) != 0;
	} else if (address >= SSD1963_PWM_PRESCALE) {
		result = ssd1963_query(chip, SSD1963_GET_PWM, bytes, 7);
		*value = bytes[address - SSD1963_PWM_PRESCALE];
	} else {
		result = ssd1963_query(chip, SSD1963_GET_POST_PROCESSING, bytes, 4);
		*value = bytes[address - SSD1963_CONTRAST];
	}
	return result;
}

int ssd1963_open(struct ssd1963 *chip, struct port *port, const struct ssd1963_setup *setup)
{
	int result = bus8080_open(&chip->bus, port);

	chip->port = port;
	chip->setup = setup;
	chip->settings.write = write_setting;
	chip->settings.read = ssd1963_readable(chip) ? read_setting : NULL;
	ssd1963_forget_window(chip);
	return result;
}

void ssd1963_close(struct ssd1963 *chip)
{
	bus8080_close(&chip->bus);
}

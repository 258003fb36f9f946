// SPDX-License-Identifier: MIT
#include "chip/ssd1963-wires.h"

#include <string.h>

#define RATE_SAMPLES 41

int ssd1963_check_host_wires(struct ssd1963 *chip, struct wire_fault *fault)
{
	int width = chip->port->board->bus.width, all = (1 << width) - 1;
	int low = bus8080_loop_back(&chip->bus, 0),
	    high = bus8080_loop_back(&chip->bus, (uint16_t)all);

	if (low < 0 || high < 0)
		return first_error(low, high);
	if (low != 0)
		*fault = (struct wire_fault){ WIRE_STUCK_HIGH, __builtin_ctz((unsigned int)low) };
	else if (high != all)
		*fault = (struct wire_fault){ WIRE_STUCK_LOW, __builtin_ctz((unsigned int)~high) };
	for (int line = 0; line < width && fault->kind == WIRE_SOUND; line++) {
		int seen = bus8080_loop_back(&chip->bus, (uint16_t)(1 << line));

		if (seen < 0)
			return seen;
		if (seen & ~(1 << line))
			*fault = (struct wire_fault){ WIRE_SHORTED, line,
						      __builtin_ctz((unsigned int)(seen &
										   ~(1 << line))) };
	}
	return 0;
}

static uint16_t cross(uint16_t word, struct wire_fault guess)
{
	int differ = (word >> guess.line ^ word >> guess.other) & 1;

	return (uint16_t)(word ^ differ << guess.line ^ differ << guess.other);
}

/* A command as it must be sent, and its answer as it must be read, if two lines have crossed. */
static void ask(struct ssd1963 *chip, struct wire_fault guess, uint8_t opcode, uint8_t *bytes,
		size_t count)
{
	uint16_t words[8] = { 0 };

	if (bus8080_select(&chip->bus, true) == 0 &&
	    bus8080_write_command(&chip->bus, cross(opcode, guess)) == 0 && count)
		bus8080_read(&chip->bus, words, count);
	bus8080_select(&chip->bus, false);
	for (size_t i = 0; i < count; i++)
		bytes[i] = (uint8_t)cross(words[i], guess);
}

static void start_afresh(struct ssd1963 *chip, struct wire_fault guess)
{
	port_pulse(chip->port, chip->bus.reset, ROLE_BUS_RESET, 1, 10);
	ask(chip, guess, SSD1963_SOFT_RESET, NULL, 0);
	port_wait_ms(chip->port, 5);
}

/* Between them, the ID and these reset values tell every one of the eight lines from the others. */
static bool answers_right(struct ssd1963 *chip, struct wire_fault guess)
{
	uint8_t bytes[5];

	start_afresh(chip, guess);
	ask(chip, guess, SSD1963_GET_ID, bytes, 5);
	if (memcmp(bytes, "\x01\x57\x61", 3) != 0 || bytes[4] != 0xff)
		return false;
	ask(chip, guess, SSD1963_HORIZONTAL + 1, bytes, 5);
	return memcmp(bytes, "\x02\xaf\x00\x20\x07", 5) == 0;
}

/* The ID ends in FF, which shows any open line but the three that its own opcode needs. */
static void find_open_line(struct ssd1963 *chip, struct wire_fault *fault)
{
	const struct wire_fault straight = { 0 };
	uint8_t id[5], power = 0, mode = 0;

	start_afresh(chip, straight);
	ask(chip, straight, SSD1963_GET_ID, id, 5);
	if (id[0] == 0x01 && __builtin_popcount(id[4]) == 7) {
		*fault = (struct wire_fault){ WIRE_OPEN, __builtin_ctz(~(unsigned int)id[4]) };
		return;
	}
	start_afresh(chip, straight);
	ask(chip, straight, SSD1963_GET_DISPLAY_MODE, &mode, 1);
	ask(chip, straight, SSD1963_DISPLAY_ON, NULL, 0);
	ask(chip, straight, 0x0a, &power, 1);
	if ((power & 0xeb) == 0x08)
		*fault = (struct wire_fault){ WIRE_OPEN, !(mode & 1)	 ? 0 :
							 !(power & 0x04) ? 5 :
									   7 };
}

int ssd1963_check_command_wires(struct ssd1963 *chip, struct wire_fault *fault)
{
	bool was_slow = bus8080_set_slow(&chip->bus, true);
	bool sound = answers_right(chip, (struct wire_fault){ 0 });

	for (int line = 0; !sound && line < 8 && fault->kind == WIRE_SOUND; line++)
		for (int other = line + 1;
		     other < chip->port->board->bus.width && fault->kind == WIRE_SOUND; other++)
			if (answers_right(chip, (struct wire_fault){ WIRE_SWAPPED, line, other }))
				*fault = (struct wire_fault){ WIRE_SWAPPED, line, other };
	if (!sound && fault->kind == WIRE_SOUND)
		find_open_line(chip, fault);
	bus8080_set_slow(&chip->bus, was_slow);
	return 0;
}

/* Crossed lines would undo themselves on the way back, so the pixels return over DB0 to DB7. */
int ssd1963_check_upper_wires(struct ssd1963 *chip, struct wire_fault *fault)
{
	static const uint16_t walking[] = { 0x100,  0x200,  0x400,  0x800,
					    0x1000, 0x2000, 0x4000, 0x8000 };
	const struct ssd1963_setup *own = chip->setup;
	struct ssd1963_setup setup = *own;
	const uint8_t *row = (const uint8_t *)walking;
	uint32_t seen[ARRAY_SIZE(walking)] = { 0 };
	int result;

	chip->setup = &setup;
	setup.format = SSD1963_565;
	result =
		ssd1963_send(chip, SSD1963_FORMAT, &setup.format, 1) ?:
			bus8080_select(&chip->bus, true)	     ?:
			ssd1963_write_pixels(chip, (struct ssd1963_window){ 0, 7, 0, 0 }, &row, 8) ?:
			bus8080_select(&chip->bus, false);
	setup.format = SSD1963_8_BIT;
	result = result							      ?:
			 ssd1963_send(chip, SSD1963_FORMAT, &setup.format, 1) ?:
			 ssd1963_read_pixels(chip, 0, 0, seen, 8);
	chip->setup = own;
	for (int i = 7; i >= 0 && result == 0; i--) {
		unsigned int arrived = (seen[i] >> 16 & 0xf8) | (seen[i] >> 13 & 0x07);

		if (arrived != 1u << i)
			*fault = __builtin_popcount(arrived) == 1 ?
					 (struct wire_fault){ WIRE_SWAPPED, 8 + i,
							      8 + __builtin_ctz(arrived) } :
					 (struct wire_fault){ WIRE_OPEN, 8 + i };
	}
	return result ?: ssd1963_send(chip, SSD1963_FORMAT, &own->format, 1);
}

static int compare_rates(const void *a, const void *b)
{
	return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

/* The median of short intervals: it does not care how blanking is counted, or if we were put aside.
 */
int ssd1963_measure_rate(struct ssd1963 *chip)
{
	uint64_t lines = ((uint64_t)chip->setup->vertical[0] << 8 | chip->setup->vertical[1]) + 1,
		 before = 0;
	int rates[RATE_SAMPLES], previous = 0, count = 0;

	for (int tries = 0; count < RATE_SAMPLES && tries < 10 * RATE_SAMPLES; tries++) {
		uint8_t bytes[2];
		int result = ssd1963_query(chip, SSD1963_GET_SCAN_LINE, bytes, 2);
		uint64_t now = chip->port->ops->now(chip->port);
		int line = result < 0 ? 0 : bytes[0] << 8 | bytes[1];

		if (result < 0)
			return result;
		if (tries > 0 && line >= previous && now - before < 8 * MILLISECOND)
			rates[count++] = (int)((uint64_t)(line - previous) * 1000 * SECOND / lines /
					       MAX(now - before, 1));
		previous = line;
		before = now;
		chip->port->ops->sleep(chip->port, 3 * MILLISECOND);
	}
	qsort(rates, (size_t)count, sizeof(*rates), compare_rates);
	return count ? rates[count / 2] : 0;
}

// SPDX-License-Identifier: MIT
#include "display/ssd1963-doctor.h"

#include <string.h>

#include "display/ssd1963-start.h"
#include "display/wires.h"

#define COMMAND_LINES 8
#define RATE_SAMPLES 41
#define RATE_TOLERANCE_PERCENT 10

static const struct wire_fault straight = { .kind = WIRE_SOUND };

/* Adds a fault, if there was an error or there is one. Returns whether all is well. */
static bool report_wires(struct ssd1963 *chip, struct findings *findings, const char *check,
			 int result, struct wire_fault fault)
{
	const struct port *port = chip->context.port;

	if (result < 0)
		findings_add(findings, VERDICT_FAULT, check, "%s", port->log->error);
	else if (fault.kind != WIRE_SOUND)
		wires_report(findings, check, fault, port->board, chip->context.pins);
	return result >= 0 && fault.kind == WIRE_SOUND;
}

/* Exchanges the two bits that @swap names. */
static uint16_t cross(uint16_t word, struct wire_fault swap)
{
	int differ = ((word >> swap.line) ^ (word >> swap.other)) & 1;

	return (uint16_t)(word ^ (differ << swap.line) ^ (differ << swap.other));
}

/* Sends a command and reads its answer as if @swap were real. A failure reads as zeros. */
static void ask(struct ssd1963 *chip, struct wire_fault swap, uint8_t opcode, uint8_t *bytes,
		size_t count)
{
	struct command_bus *bus = &chip->bus.base;
	uint16_t words[8] = { 0 };
	int result = bus->ops->select(bus, true);

	if (result == 0)
		result = bus8080_write_wide_opcode(&chip->bus, cross(opcode, swap));
	if (result == 0 && count > 0)
		bus->ops->read(bus, words, count);
	bus->ops->select(bus, false);
	for (size_t i = 0; i < count; i++)
		bytes[i] = (uint8_t)cross(words[i], swap);
}

static void start_afresh(struct ssd1963 *chip, struct wire_fault swap)
{
	struct command_bus *bus = &chip->bus.base;

	/* There are a hundred swaps to try, and a chip that misses one reset loses only a guess. */
	if (swap.kind == WIRE_SWAPPED)
		bus->ops->reset(bus, 1, 10);
	else
		bus->ops->reset(bus, SSD1963_RESET_LOW_MS, SSD1963_RESET_WAIT_MS);
	ask(chip, swap, DCS_SOFT_RESET, NULL, 0);
	port_wait_ms(chip->context.port, 5);
}

static bool id_is_right(const uint8_t id[5])
{
	return memcmp(id, "\x01\x57\x61", 3) == 0 && id[4] == 0xff;
}

/* Between them, the ID and these reset values tell every one of the eight lines from the others. */
static bool answers_right(struct ssd1963 *chip, struct wire_fault swap)
{
	uint8_t bytes[5];

	start_afresh(chip, swap);
	ask(chip, swap, SSD1963_GET_ID, bytes, 5);
	if (!id_is_right(bytes))
		return false;
	ask(chip, swap, SSD1963_GET_HORIZONTAL, bytes, 5);
	return memcmp(bytes, "\x02\xaf\x00\x20\x07", 5) == 0;
}

static struct wire_fault find_swap(struct ssd1963 *chip)
{
	for (int line = 0; line < COMMAND_LINES; line++) {
		for (int other = line + 1; other < chip->bus.config.width; other++) {
			const struct wire_fault swap = { .kind = WIRE_SWAPPED,
							 .line = line,
							 .other = other };

			if (answers_right(chip, swap))
				return swap;
		}
	}
	return straight;
}

static struct wire_fault open_line(int line)
{
	return (struct wire_fault){ .kind = WIRE_OPEN, .line = line };
}

/*
 * The ID ends in FF, which shows any open line but the three that its own opcode (A1) needs. Of
 * those, DB0 is in the display mode's reset value, and DB5 in the opcode that turns the display on.
 */
static struct wire_fault find_open_line(struct ssd1963 *chip)
{
	uint8_t id[5], power, mode;

	start_afresh(chip, straight);
	ask(chip, straight, SSD1963_GET_ID, id, 5);
	if (id_is_right(id))
		return straight;
	if (id[0] == 0x01 && __builtin_popcount(id[4]) == 7)
		return open_line(__builtin_ctz(id[4] ^ 0xff));
	start_afresh(chip, straight);
	ask(chip, straight, DCS_GET_DISPLAY_MODE, &mode, 1);
	ask(chip, straight, DCS_DISPLAY_ON, NULL, 0);
	ask(chip, straight, DCS_GET_POWER_MODE, &power, 1);
	/* Not even the power mode makes sense, so the start-up will say that nothing answers. */
	if ((power & 0xeb) != 0x08)
		return straight;
	if (!(mode & 0x01))
		return open_line(0);
	return open_line(power & 0x04 ? 7 : 5);
}

/* It resets the chip, and may send it nonsense. */
static struct wire_fault check_command_lines(struct ssd1963 *chip)
{
	struct wire_fault swap;

	if (answers_right(chip, straight))
		return straight;
	swap = find_swap(chip);
	if (swap.kind != WIRE_SOUND)
		return swap;
	return find_open_line(chip);
}

void ssd1963_check_wires(struct display *display, struct findings *findings,
			 struct side_effects *effects)
{
	struct ssd1963 *chip = ssd1963_from(display);
	struct command_bus *bus = &chip->bus.base;
	struct wire_fault fault;
	bool was_slow;

	if (!wires_check_at_host(&chip->bus, findings, chip->context.pins) || !bus->can_read)
		return;
	effects->stops = true;
	was_slow = bus->ops->set_slow(bus, true);
	fault = check_command_lines(chip);
	bus->ops->set_slow(bus, was_slow);
	report_wires(chip, findings, "data-chip", 0, fault);
}

static int use_format(struct ssd1963 *chip, enum wire_format format)
{
	chip->dcs.format = format;
	return dcs_send_byte(&chip->dcs, SSD1963_FORMAT, ssd1963_format_code(format));
}

/* Crossed lines would undo themselves on the way back, so the pixels return over DB0 to DB7. */
static int send_wide_and_read_narrow(struct ssd1963 *chip, const uint16_t *sent, uint32_t *seen,
				     uint16_t count)
{
	int result = use_format(chip, WIRE_565);

	if (result < 0)
		return result;
	result = dcs_write_row(&chip->dcs, 0, sent, count);
	if (result < 0)
		return result;
	result = use_format(chip, WIRE_888);
	if (result < 0)
		return result;
	return dcs_read_row(&chip->dcs, 0, 0, seen, count);
}

/* DB8 to DB15 carry only pixels: the red of 565, and the top three bits of its green. */
static int check_upper_lines(struct ssd1963 *chip, struct wire_fault *fault)
{
	static const uint16_t walking[] = { 0x0100, 0x0200, 0x0400, 0x0800,
					    0x1000, 0x2000, 0x4000, 0x8000 };
	uint32_t seen[ARRAY_SIZE(walking)];
	int result = send_wide_and_read_narrow(chip, walking, seen, ARRAY_SIZE(walking));

	result = first_error(result, use_format(chip, chip->setup->wire_format));
	if (result < 0)
		return result;
	for (int i = 0; i < (int)ARRAY_SIZE(walking); i++) {
		unsigned int arrived = ((seen[i] >> 16) & 0xf8) | ((seen[i] >> 13) & 0x07);

		if (arrived == BIT(i))
			continue;
		*fault = open_line(8 + i);
		if (__builtin_popcount(arrived) == 1) {
			fault->kind = WIRE_SWAPPED;
			fault->other = 8 + __builtin_ctz(arrived);
		}
		break;
	}
	return 0;
}

static int compare_rates(const void *a, const void *b)
{
	const int *first = a, *second = b;

	return (*first > *second) - (*first < *second);
}

/*
 * Thousandths of a frame a second, by the scan line's pace. As the median of short intervals, it
 * does not care how blanking is counted, or if this process was put aside for a while.
 */
static int measure_rate(struct ssd1963 *chip, int *millihertz)
{
	const struct timing *timing = &chip->context.setup->timing;
	const uint64_t lines = (uint64_t)timing_total(&timing->v);
	const uint64_t period = (uint64_t)(SECOND / timing_rate(timing));
	struct port *port = chip->context.port;
	int rates[RATE_SAMPLES], previous_line = 0;
	uint64_t previous_time = 0;
	size_t count = 0;

	for (int tries = 0; count < RATE_SAMPLES && tries < 10 * RATE_SAMPLES; tries++) {
		uint8_t bytes[2];
		int line, result = dcs_query(&chip->dcs, DCS_GET_SCAN_LINE, bytes, sizeof(bytes));
		uint64_t now = port->ops->now(port);
		uint64_t elapsed = MAX(now - previous_time, 1);

		if (result < 0)
			return result;
		line = get_be16(bytes);
		if (tries > 0 && line >= previous_line && elapsed < period / 2)
			rates[count++] = (int)((uint64_t)(line - previous_line) * 1000 * SECOND /
					       lines / elapsed);
		previous_line = line;
		previous_time = now;
		port->ops->sleep(port, period / 5);
	}
	qsort(rates, count, sizeof(*rates), compare_rates);
	*millihertz = count ? rates[count / 2] : 0;
	return 0;
}

static void check_pll(struct ssd1963 *chip, struct findings *findings)
{
	int result = ssd1963_ratio_is_set(chip);

	if (result == 0)
		findings_add(
			findings, VERDICT_FAULT, "pll",
			"the chip ignored the PLL's ratio: wire RESET, or switch its supply off and on");
	else
		findings_add_result(findings, "pll", result, chip->context.port->log,
				    "locked, at the ratio that was set");
}

static void check_frame_rate(struct ssd1963 *chip, struct findings *findings)
{
	int nominal = (int)(timing_rate(&chip->context.setup->timing) * 1000);
	int measured;
	bool right;

	if (measure_rate(chip, &measured) < 0) {
		findings_add(findings, VERDICT_FAULT, "frame-rate", "%s",
			     chip->context.port->log->error);
		return;
	}
	right = abs(measured - nominal) <= nominal / 100 * RATE_TOLERANCE_PERCENT;
	findings_add(findings, right ? VERDICT_OK : VERDICT_FAULT, "frame-rate",
		     "%d Hz measured, %d Hz nominal%s", (measured + 500) / 1000,
		     (nominal + 500) / 1000,
		     right ? "" : ": check that bus.crystal matches the module");
}

void ssd1963_diagnose(struct display *display, struct findings *findings,
		      struct side_effects *effects)
{
	struct ssd1963 *chip = ssd1963_from(display);
	struct wire_fault fault = straight;
	int result = 0;

	if (!chip->bus.base.can_read) {
		findings_add(
			findings, VERDICT_SKIP, "chip",
			"without RD, the chip's ID, PLL, frame rate and data lines cannot be checked; look at `fbpush pattern`");
		return;
	}
	findings_add(findings, VERDICT_OK, "chip", "an SSD1963 answers");
	check_pll(chip, findings);
	if (findings_have_fault(findings))
		return;
	check_frame_rate(chip, findings);
	if (findings_have_fault(findings))
		return;
	if (chip->bus.config.width == 16) {
		effects->spoils_picture = true;
		result = check_upper_lines(chip, &fault);
	}
	if (report_wires(chip, findings, "data-chip", result, fault))
		findings_add(findings, VERDICT_OK, "data-chip", "every data line reaches the chip");
}

// SPDX-License-Identifier: MIT
/* The wires between the host and the chip models. */
#include "sim/bench.h"

#define FAULT_RESERVE 8192 /* the end of the log is kept for faults */
#define PULLED_UP                                                                       \
	(WIRE(ROLE_WR) | WIRE(ROLE_RD) | WIRE(ROLE_CS) | WIRE(ROLE_BUS_RESET) |         \
	 WIRE(ROLE_SERIAL_ENABLE) | WIRE(ROLE_SERIAL_CLOCK) | WIRE(ROLE_SERIAL_RESET) | \
	 WIRE(ROLE_TOUCH_INTERRUPT) | WIRE(ROLE_TOUCH_RESET) | WIRE(ROLE_TOUCH_WAKE))

static BENCH_PRINTF(2) void log_line(struct bench *bench, const char *format, ...);

static void print_list(struct bench_text *out, const char *format, va_list args)
	__attribute__((format(printf, 2, 0)));

static void print_list(struct bench_text *out, const char *format, va_list args)
{
	size_t room = out->used < out->size ? out->size - out->used : 0;
	int length = room ? vsnprintf(out->text + out->used, room, format, args) : 0;

	if (length > 0 && (size_t)length < room)
		out->used += (size_t)length;
}

void bench_print(struct bench_text *out, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_list(out, format, args);
	va_end(args);
}

static void log_line(struct bench *bench, const char *format, ...)
{
	struct bench_text out = { bench->log, bench->log_used, sizeof(bench->log) };
	va_list args;

	va_start(args, format);
	print_list(&out, format, args);
	va_end(args);
	bench->log_used = out.used;
}

void bench_note(struct bench *bench, const char *format, ...)
{
	char line[160];
	va_list args;

	if (bench->log_used > BENCH_LOG_SIZE - FAULT_RESERVE)
		return;
	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	log_line(bench, "%llu %s\n", (unsigned long long)bench->now / 1000, line);
}

void bench_fault(struct bench *bench, const char *format, ...)
{
	char line[160];
	va_list args;

	if (++bench->count.faults > FAULT_RESERVE / sizeof(line))
		return;
	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	log_line(bench, "%llu FAULT %s\n", (unsigned long long)bench->now / 1000, line);
}

static uint64_t overlay(uint64_t under, uint64_t wires, uint64_t levels)
{
	return (under & ~wires) | (levels & wires);
}

static uint64_t resolve(const struct bench *bench)
{
	/* A board with no line for them ties CS low, and supplies and backlight on. */
	uint64_t tied = ~bench->wired & (WIRE(ROLE_CS) | SUPPLIES | WIRE(ROLE_BACKLIGHT));
	uint64_t levels = overlay(PULLED_UP, tied, ~WIRE(ROLE_CS));

	levels = overlay(levels, bench->chip_drives, bench->chip_levels);
	levels = overlay(levels, bench->host_drives, bench->host_levels);
	return overlay(levels, bench->stuck, bench->stuck_levels);
}

/* The data wires as the far end sees them, in either direction. */
static uint64_t across_cable(const struct bench *bench, uint64_t levels)
{
	uint64_t differ = (levels >> bench->crossed[0] ^ levels >> bench->crossed[1]) & 1;

	return (levels ^ differ << bench->crossed[0] ^ differ << bench->crossed[1]) & ~bench->cut;
}

void bench_settle(struct bench *bench)
{
	uint64_t before = bench->levels, after = resolve(bench);

	bench->levels = after;
	if (before == after || bench->unplugged)
		return;
	ssd1963_model_wires(bench, across_cable(bench, before), across_cable(bench, after));
	if ((before ^ after) >> ROLE_SERIAL_ENABLE)
		rgb_model_wires(bench, before, after);
	if ((before ^ after) >> ROLE_TOUCH_RESET)
		touch_model_wires(bench, before, after);
}

void bench_chip_drive(struct bench *bench, uint64_t wires, uint64_t levels)
{
	bench->chip_drives |= wires;
	bench->chip_levels = overlay(bench->chip_levels, wires, across_cable(bench, levels));
	bench->levels = resolve(bench);
}

void bench_chip_float(struct bench *bench, uint64_t wires)
{
	bench->chip_drives &= ~wires;
	bench->levels = resolve(bench);
}

void bench_upset(struct bench *bench)
{
	bench_note(bench, "upset");
	ssd1963_model_power_up(bench);
	bench->ssd1963.excused = true;
	rgb_model_reset(bench);
}

void bench_power_up(struct bench *bench, uint64_t wired, uint32_t crystal_hz)
{
	bench->wired = wired;
	bench->levels = resolve(bench);
	bench->ssd1963.crystal_hz = crystal_hz;
	touch_model_power_up(bench);
	ssd1963_model_power_up(bench);
}

void bench_set(struct bench *bench, uint64_t wires, uint64_t levels)
{
	bench->count.gpio_calls++;
	if (bench->calls_until_upset && --bench->calls_until_upset == 0)
		bench_upset(bench);
	/* From the top down, which is the worst order: WR moves before the data does. */
	for (uint64_t rest = wires; rest;) {
		uint64_t wire = WIRE(63 - __builtin_clzll(rest));

		rest &= ~wire;
		bench->count.line_writes++;
		bench->host_levels = overlay(bench->host_levels, wire, levels);
		if (bench->one_by_one)
			bench_settle(bench);
	}
	bench_settle(bench);
}

void bench_make_output(struct bench *bench, enum role role, bool level)
{
	if (bench->chip_drives & WIRE(role))
		bench_fault(bench, "contention: the host drives %s against the chip",
			    bench_wire_name(role));
	bench->host_levels = overlay(bench->host_levels, WIRE(role), level ? WIRE(role) : 0);
	bench->host_drives |= WIRE(role);
	bench_settle(bench);
}

void bench_make_input(struct bench *bench, enum role role)
{
	bench->host_drives &= ~WIRE(role);
	bench_settle(bench);
}

void bench_release(struct bench *bench, enum role role)
{
	if (bench->lines_drop)
		bench_make_input(bench, role);
}

void bench_spi(struct bench *bench, const struct bench_spi *spi, const uint8_t *out, uint8_t *in,
	       size_t size, bool last)
{
	if (spi->mode != 0 && spi->mode != 3)
		bench_fault(bench, "SPI mode %u does not sample on the rising edge", spi->mode);
	for (size_t i = 0; i < size; i++) {
		uint8_t sent = out ? out[i] : 0;
		uint8_t got = spi->select ? touch_model_exchange(bench, spi->hertz, sent) :
					    rgb_model_exchange(bench, spi->hertz, sent,
							       out && spi->three_wire);

		if (in)
			in[i] = got;
	}
	bench->count.spi_messages += last;
	if (last && spi->select == 0)
		rgb_model_deselect(bench);
}

const char *bench_wire_name(enum role role)
{
	static const char names[ROLE_COUNT][10] = {
		"DB0",	  "DB1",  "DB2",     "DB3",	  "DB4",      "DB5",	 "DB6",
		"DB7",	  "DB8",  "DB9",     "DB10",	  "DB11",     "DB12",	 "DB13",
		"DB14",	  "DB15", "WR",	     "RD",	  "DC",	      "CS",	 "RST",
		"SPENA",  "SPCK", "SPDA",    "LCD_RESET", "VDD_EN",   "AVDD_EN", "VGL_EN",
		"VGH_EN", "BL_E", "CTP_INT", "CTP_RST",	  "CTP_WAKE",
	};

	return names[role];
}

uint32_t bench_glass(const struct bench *bench, unsigned int x, unsigned int y)
{
	if (bench->rgb.kind != RGB_NONE)
		return rgb_model_pixel(bench, x, y);
	return ssd1963_model_pixel(&bench->ssd1963, x, y);
}

bool bench_lit(const struct bench *bench)
{
	return bench->levels & WIRE(ROLE_BACKLIGHT);
}

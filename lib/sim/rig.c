// SPDX-License-Identifier: MIT
/* The wires between the host and the chip models. */
#include "sim/rig.h"

#define FAULT_RESERVE 8192 /* the end of the log is kept for faults */
#define LINE_SIZE 160
#define SPIDEV_BUFSIZ 4096
#define PULLED_UP                                                                       \
	(WIRE(ROLE_WR) | WIRE(ROLE_RD) | WIRE(ROLE_CS) | WIRE(ROLE_BUS_RESET) |         \
	 WIRE(ROLE_SERIAL_ENABLE) | WIRE(ROLE_SERIAL_CLOCK) | WIRE(ROLE_SERIAL_RESET) | \
	 WIRE(ROLE_TOUCH_INTERRUPT) | WIRE(ROLE_TOUCH_RESET) | WIRE(ROLE_TOUCH_WAKE))
#define RESETS (WIRE(ROLE_BUS_RESET) | WIRE(ROLE_SERIAL_RESET) | WIRE(ROLE_TOUCH_RESET))
#define BUS_WIRES (DATA_WIRES | WIRE(ROLE_WR) | WIRE(ROLE_RD) | WIRE(ROLE_DC) | WIRE(ROLE_CS))
#define SERIAL_WIRES                                                                   \
	(WIRE(ROLE_SERIAL_ENABLE) | WIRE(ROLE_SERIAL_CLOCK) | WIRE(ROLE_SERIAL_DATA) | \
	 WIRE(ROLE_SERIAL_RESET))

/* Text that does not fit is left out whole. */
void rig_print(struct rig_text *out, const char *format, ...)
{
	va_list args;
	size_t room;
	int length;

	if (out->used >= out->size)
		return;
	room = out->size - out->used;
	va_start(args, format);
	length = vsnprintf(out->text + out->used, room, format, args);
	va_end(args);
	if (length > 0 && (size_t)length < room)
		out->used += (size_t)length;
}

static void log_line(struct rig *rig, const char *prefix, const char *line)
{
	struct rig_text out = { .text = rig->log, .used = rig->log_used, .size = sizeof(rig->log) };

	rig_print(&out, "%llu %s%s\n", (unsigned long long)rig->now / 1000, prefix, line);
	rig->log_used = out.used;
}

void rig_note(struct rig *rig, const char *format, ...)
{
	char line[LINE_SIZE];
	va_list args;

	if (rig->log_used > RIG_LOG_SIZE - FAULT_RESERVE)
		return;
	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	log_line(rig, "", line);
}

void rig_fault(struct rig *rig, const char *format, ...)
{
	char line[LINE_SIZE];
	va_list args;

	rig->count.faults++;
	if (rig->count.faults > FAULT_RESERVE / LINE_SIZE)
		return;
	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	log_line(rig, "FAULT ", line);
}

static uint64_t overlay(uint64_t under, uint64_t wires, uint64_t levels)
{
	return (under & ~wires) | (levels & wires);
}

static uint64_t resolve(const struct rig *rig)
{
	/* A board with no line for them ties CS low, and supplies and backlight on. */
	uint64_t tied = ~rig->wired & (WIRE(ROLE_CS) | SUPPLIES | WIRE(ROLE_BACKLIGHT));
	uint64_t levels = overlay(PULLED_UP, tied, ~WIRE(ROLE_CS));

	if (rig->resets_fall)
		levels = overlay(levels, RESETS & rig->wired, rig->biased_high);
	levels = overlay(levels, rig->chip_drives, rig->chip_levels);
	levels = overlay(levels, rig->host_drives, rig->host_levels);
	return overlay(levels, rig->stuck, rig->stuck_levels);
}

/* The data wires as the far end sees them, in either direction. */
static uint64_t across_cable(const struct rig *rig, uint64_t levels)
{
	uint64_t first = WIRE(rig->crossed[0]);
	uint64_t second = WIRE(rig->crossed[1]);

	/* To swap two bits that differ is to flip both. */
	if (!(levels & first) != !(levels & second))
		levels ^= first | second;
	return levels & ~rig->cut;
}

static void check_unpowered_inputs(struct rig *rig)
{
	uint64_t inputs = rig->rgb.kind != RGB_NONE ? SERIAL_WIRES : 0;

	if (rig->bus_needs_vdd)
		inputs |= BUS_WIRES | WIRE(ROLE_BUS_RESET);
	if (rig->host_drives & rig->host_levels & inputs)
		rig_fault(rig, "a logic line is driven high while VDD is off");
}

void rig_settle(struct rig *rig)
{
	uint64_t before = rig->levels;
	uint64_t after = resolve(rig);

	rig->levels = after;
	if (!(after & WIRE(ROLE_VDD)))
		check_unpowered_inputs(rig);
	if (before == after || rig->unplugged)
		return;
	if (dbi_model_is_fitted(&rig->dbi))
		dbi_model_wires(rig, across_cable(rig, before), across_cable(rig, after));
	else
		ssd1963_model_wires(rig, across_cable(rig, before), across_cable(rig, after));
	if ((before ^ after) & ~BUS_WIRES)
		rgb_model_wires(rig, before, after);
	if ((before ^ after) & TOUCH_WIRES)
		touch_model_wires(rig, before, after);
}

void rig_chip_drive(struct rig *rig, uint64_t wires, uint64_t levels)
{
	rig->chip_drives |= wires;
	rig->chip_levels = overlay(rig->chip_levels, wires, across_cable(rig, levels));
	rig->levels = resolve(rig);
}

void rig_chip_float(struct rig *rig, uint64_t wires)
{
	rig->chip_drives &= ~wires;
	rig->levels = resolve(rig);
}

void rig_begin_read(struct rig *rig, uint64_t data_wires, uint64_t levels)
{
	rig->count.reads++;
	if (rig->host_drives & data_wires)
		rig_fault(rig, "contention: RD fell while the host drives the data lines");
	if (!(levels & WIRE(ROLE_DC)))
		rig_fault(rig, "bus: a read needs D/C high");
}

void rig_check_latch(struct rig *rig, uint64_t before, uint64_t after)
{
	if ((before ^ after) & (DATA_WIRES | WIRE(ROLE_DC)))
		rig_fault(rig, "bus: the data moved on the latching edge");
}

void rig_upset(struct rig *rig)
{
	rig_note(rig, "upset");
	ssd1963_model_power_up(rig);
	rig->ssd1963.excused = true;
	dbi_model_power_up(rig);
	rig->dbi.excused = true;
	rgb_model_reset(rig);
}

void rig_power_up(struct rig *rig, uint64_t wired, uint32_t crystal_hz, struct rig_glass glass)
{
	rig->glass = glass;
	rig->wired = wired;
	rig->spi_message_max = SPIDEV_BUFSIZ;
	rig->levels = resolve(rig);
	rig->ssd1963.crystal_hz = crystal_hz;
	touch_model_power_up(rig);
	ssd1963_model_power_up(rig);
}

void rig_set(struct rig *rig, uint64_t wires, uint64_t levels)
{
	rig->count.gpio_calls++;
	if (rig->calls_until_upset > 0) {
		rig->calls_until_upset--;
		if (rig->calls_until_upset == 0)
			rig_upset(rig);
	}

	/* From the top down, which is the worst order: WR moves before the data does. */
	for (uint64_t rest = wires; rest;) {
		uint64_t wire = WIRE(63 - __builtin_clzll(rest));

		rest &= ~wire;
		rig->count.line_writes++;
		rig->host_levels = overlay(rig->host_levels, wire, levels);
		if (rig->one_by_one)
			rig_settle(rig);
	}
	rig_settle(rig);
}

void rig_make_output(struct rig *rig, enum role role, bool level)
{
	if (rig->chip_drives & WIRE(role))
		rig_fault(rig, "contention: the host drives %s against the chip",
			  rig_wire_name(role));
	rig->host_levels = overlay(rig->host_levels, WIRE(role), level ? WIRE(role) : 0);
	rig->host_drives |= WIRE(role);
	rig_settle(rig);
}

void rig_make_input(struct rig *rig, enum role role)
{
	rig->host_drives &= ~WIRE(role);
	rig_settle(rig);
}

void rig_bias(struct rig *rig, enum role role, bool high)
{
	rig->biased_high = overlay(rig->biased_high, WIRE(role), high ? WIRE(role) : 0);
	rig_settle(rig);
}

void rig_release(struct rig *rig, enum role role)
{
	if (rig->lines_drop)
		rig_make_input(rig, role);
}

void rig_spi(struct rig *rig, const struct rig_spi *spi, const uint8_t *out, uint8_t *in,
	     size_t size, bool last)
{
	bool is_for_dbi = spi->device == RIG_SPI_PANEL && dbi_model_is_fitted(&rig->dbi);

	if (spi->mode != 0 && spi->mode != 3)
		rig_fault(rig, "SPI mode %u does not sample on the rising edge", spi->mode);
	for (size_t i = 0; i < size; i++) {
		uint8_t sent = out ? out[i] : 0;
		uint8_t got;

		if (spi->device == RIG_SPI_TOUCH)
			got = touch_model_exchange(rig, spi->hertz, sent);
		else if (is_for_dbi)
			got = dbi_model_exchange(rig, spi->hertz, sent);
		else
			got = rgb_model_exchange(rig, spi->hertz, sent, out && spi->three_wire);
		if (in)
			in[i] = got;
	}
	rig->count.spi_bytes += size;
	if (!last)
		return;
	rig->count.spi_messages++;
	if (is_for_dbi)
		dbi_model_deselect(rig);
	else if (spi->device == RIG_SPI_PANEL)
		rgb_model_deselect(rig);
}

const char *rig_wire_name(enum role role)
{
	static const char *const data_names[] = {
		"DB0", "DB1", "DB2",  "DB3",  "DB4",  "DB5",  "DB6",  "DB7",
		"DB8", "DB9", "DB10", "DB11", "DB12", "DB13", "DB14", "DB15",
	};
	static const char *const names[ROLE_COUNT] = {
		[ROLE_WR] = "WR",
		[ROLE_RD] = "RD",
		[ROLE_DC] = "DC",
		[ROLE_CS] = "CS",
		[ROLE_BUS_RESET] = "RST",
		[ROLE_SERIAL_ENABLE] = "SPENA",
		[ROLE_SERIAL_CLOCK] = "SPCK",
		[ROLE_SERIAL_DATA] = "SPDA",
		[ROLE_SERIAL_RESET] = "LCD_RESET",
		[ROLE_VDD] = "VDD_EN",
		[ROLE_AVDD] = "AVDD_EN",
		[ROLE_VGL] = "VGL_EN",
		[ROLE_VGH] = "VGH_EN",
		[ROLE_BACKLIGHT] = "BL_E",
		[ROLE_TOUCH_INTERRUPT] = "CTP_INT",
		[ROLE_TOUCH_RESET] = "CTP_RST",
		[ROLE_TOUCH_WAKE] = "CTP_WAKE",
	};

	return WIRE(role) & DATA_WIRES ? data_names[role - ROLE_DB0] : names[role];
}

uint32_t rig_pixel(const struct rig *rig, unsigned int x, unsigned int y)
{
	if (x >= rig->glass.width || y >= rig->glass.height)
		return 0;
	if (rig->rgb.kind != RGB_NONE)
		return rgb_model_pixel(rig, x, y);
	/* VDD is that of an RGB module. A module with an SSD1963 has a supply of its own. */
	if (rig->video.running && (rig->unplugged || !(rig->levels & WIRE(ROLE_VDD))))
		return RIG_WHITE;
	return rig_signal_pixel(rig, x, y);
}

uint32_t rig_signal_pixel(const struct rig *rig, unsigned int x, unsigned int y)
{
	if (rig->video.running)
		return rig->pixels[y * rig->glass.width + x] & RIG_WHITE;
	if (dbi_model_is_fitted(&rig->dbi))
		return dbi_model_pixel(rig, x, y);
	return ssd1963_model_pixel(rig, x, y);
}

bool rig_lit(const struct rig *rig)
{
	return rig->levels & WIRE(ROLE_BACKLIGHT);
}

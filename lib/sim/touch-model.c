// SPDX-License-Identifier: MIT
#include "sim/bench.h"

#define FINGERS 5
#define REPORT_SIZE (3 + 6 * FINGERS)
#define POWER 0xa5
#define HIBERNATING 3
#define BOOT_NS 300000000u
#define RESET_NS 5000000u
#define PLATE_OHMS 400u
#define FULL 4095u

enum channel { X, Y, Z1, Z2, OTHER };

static uint64_t uptime(const struct bench *bench)
{
	return bench->now + bench->waited;
}

/* Like the real chip, it reads as all ones until the first touch. */
static void boot(struct touch_model *chip)
{
	memset(chip->registers, 0, sizeof(chip->registers));
	memset(chip->registers, 0xff, REPORT_SIZE);
	chip->registers[0x86] = chip->registers[0xa4] = 1;
	chip->registers[0xa3] = 0x55;
}

void touch_model_power_up(struct bench *bench)
{
	boot(&bench->touch);
	bench->touch.last_channel = OTHER;
}

static bool is_awake(const struct bench *bench)
{
	return (bench->levels & WIRE(ROLE_TOUCH_RESET)) &&
	       bench->touch.registers[POWER] != HIBERNATING;
}

void touch_model_wires(struct bench *bench, uint64_t before, uint64_t after)
{
	struct touch_model *chip = &bench->touch;
	uint64_t rose = after & ~before;

	if (before & ~after & WIRE(ROLE_TOUCH_RESET))
		chip->reset_fell = uptime(bench);
	if ((rose & WIRE(ROLE_TOUCH_RESET)) && uptime(bench) - chip->reset_fell < RESET_NS)
		bench_fault(bench, "ft5x06: the reset pulse is under 5 ms");
	if ((rose & WIRE(ROLE_TOUCH_RESET)) ||
	    ((rose & WIRE(ROLE_TOUCH_WAKE)) && chip->registers[POWER] == HIBERNATING)) {
		bench_note(bench, "ft5x06 reset");
		boot(chip);
		chip->booted_at = uptime(bench) + BOOT_NS;
	}
}

/* Each ID keeps its record, so a lifted finger leaves a gap, and its up record lingers. */
bool touch_model_finger(struct bench *bench, int32_t id, enum finger_event event, int32_t x,
			int32_t y)
{
	uint8_t *report = bench->touch.registers, *record;

	if (id >= FINGERS)
		return false;
	record = report + 3 + 6 * id;
	if (event == FINGER_DOWN) {
		event = record[0] & 0x40 ? FINGER_DOWN : FINGER_HELD;
		record[1] = (uint8_t)x;
		record[3] = (uint8_t)y;
	}
	record[0] = (uint8_t)((int32_t)event << 6 | (x >> 8 & 0xf));
	record[2] = (uint8_t)((event == FINGER_NONE ? 0xf : id) << 4 | (y >> 8 & 0xf));
	report[0] = report[1] = report[2] = 0;
	for (record = report + 3; record < report + REPORT_SIZE; record += 6)
		report[2] = (uint8_t)(report[2] + !(record[0] & 0x40));
	bench->touch.edge |= event != FINGER_NONE && is_awake(bench);
	return true;
}

void touch_model_garbage(struct bench *bench)
{
	memset(bench->touch.registers, 0xff, REPORT_SIZE);
	bench->touch.edge |= is_awake(bench);
}

static bool ft5x06_transfer(struct bench *bench, const uint8_t *out, size_t out_size, uint8_t *in,
			    size_t in_size)
{
	struct touch_model *chip = &bench->touch;

	if (!is_awake(bench))
		return false;
	if (uptime(bench) < chip->booted_at) {
		bench_fault(bench, "ft5x06: addressed within 300 ms of a reset");
		return false;
	}
	for (size_t i = 1; i < out_size; i++) {
		uint8_t address = (uint8_t)(out[0] + i - 1);

		bench_note(bench, "ft5x06 write %02x %02x", address, out[i]);
		if (address >= 0x92 && address <= 0x95)
			bench_fault(
				bench,
				"ft5x06: register %02x means different things on different chips",
				address);
		chip->registers[address] = out[i];
	}
	for (size_t i = 0; i < in_size; i++)
		in[i] = chip->registers[(out[0] + i) & 0xff];
	bench->count.touch_reports += out[0] == 0 && in_size > 3;
	return true;
}

static void update_pen_interrupt(struct bench *bench)
{
	bool was_high = bench->levels & WIRE(ROLE_TOUCH_INTERRUPT);

	if (!bench->touch.pen_ohms || bench->touch.adc_kept_on) {
		bench_chip_float(bench, WIRE(ROLE_TOUCH_INTERRUPT));
		return;
	}
	bench_chip_drive(bench, WIRE(ROLE_TOUCH_INTERRUPT), 0);
	bench->touch.edge |= was_high;
}

static uint32_t within_scale(int64_t value)
{
	return (uint32_t)(value < 0 ? 0 : value > FULL ? FULL : value);
}

void touch_model_pen(struct bench *bench, int32_t x, int32_t y, int32_t ohms)
{
	bench->touch.pen_x = within_scale(x);
	bench->touch.pen_y = within_scale(y);
	bench->touch.pen_ohms = (uint32_t)ohms;
	update_pen_interrupt(bench);
}

/* An open film floats. The first conversion after a change of axis has not settled. */
static uint32_t convert(struct bench *bench, enum channel channel, bool keep_on)
{
	struct touch_model *chip = &bench->touch;
	uint64_t below = (uint64_t)chip->pen_x * PLATE_OHMS,
		 contact = (uint64_t)chip->pen_ohms * 4096;
	uint64_t whole = below + contact + (uint64_t)(4096 - chip->pen_y) * PLATE_OHMS;
	const uint64_t exact[] = { chip->pen_x, chip->pen_y, FULL * below / whole,
				   FULL * (below + contact) / whole, 0 };
	bool settled = channel == chip->last_channel || channel > Y;

	chip->random = chip->random * 1103515245 + 12345;
	bench->count.touch_reports += channel == X && !settled;
	chip->last_channel = channel;
	chip->adc_kept_on = keep_on;
	update_pen_interrupt(bench);
	if (!chip->pen_ohms)
		return channel == Z1 ? 3 : channel == Z2 ? FULL : chip->random >> 20;
	return within_scale((int64_t)exact[channel] * (settled ? 8 : 7) / 8 - chip->noise +
			    (chip->random >> 8) % (2 * chip->noise + 1));
}

bool touch_model_i2c(struct bench *bench, uint8_t address, const uint8_t *out, size_t out_size,
		     uint8_t *in, size_t in_size)
{
	uint32_t value;

	bench->count.i2c_transfers++;
	if (bench->touch.failures > 0) {
		bench->touch.failures--;
		return false;
	}
	if (out_size == 0 || bench->unplugged)
		return false;
	if (address == 0x38)
		return ft5x06_transfer(bench, out, out_size, in, in_size);
	if ((address & 0xfc) != 0x48 || out[0] >> 4 == 0xb || in_size != 2)
		return false;
	value = convert(bench, out[0] >= 0xc0 ? (enum channel)((out[0] >> 4) - 0xc) : OTHER,
			out[0] & 0x04);
	in[0] = (uint8_t)(value >> 4);
	in[1] = (uint8_t)(value << 4);
	return true;
}

uint8_t touch_model_exchange(struct bench *bench, uint32_t hertz, uint8_t byte)
{
	struct touch_model *chip = &bench->touch;
	unsigned int input = byte >> 4 & 7;
	uint8_t reply = (uint8_t)(chip->spi_result >> 8);

	if (hertz > 3250000)
		bench_fault(bench, "xpt2046: the clock of %u Hz is too fast", hertz);
	chip->spi_result <<= 8;
	if (byte & 0x80)
		chip->spi_result = convert(bench,
					   input == 5 ? X :
					   input == 1 ? Y :
					   input == 3 ? Z1 :
					   input == 4 ? Z2 :
							OTHER,
					   byte & 1)
				   << 3;
	return bench->unplugged ? 0 : reply;
}

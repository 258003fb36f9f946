// SPDX-License-Identifier: MIT
#include "sim/rig.h"

#define FINGERS 5
#define FT6X36_FINGERS 2
#define HEADER_SIZE 3
#define RECORD_SIZE 6
#define REPORT_SIZE (HEADER_SIZE + RECORD_SIZE * FINGERS)
#define POWER 0xa5
#define HIBERNATING 3
#define BOOT_NS 300000000u
#define RESET_NS 5000000u
#define PLATE_OHMS 400u
#define FULL 4095u

/* In the order of the TSC2007's commands C to F. */
enum channel { X, Y, Z1, Z2, OTHER };

uint64_t touch_model_uptime(const struct rig *rig)
{
	return rig->now + rig->waited;
}

/* Like the real chip, it reads as all ones until the first touch. */
static void boot(struct touch_model *chip)
{
	memset(chip->registers, 0, sizeof(chip->registers));
	memset(chip->registers, 0xff, REPORT_SIZE);
	chip->registers[0x86] = 1; /* it may doze */
	chip->registers[0xa3] = chip->fitted == MODEL_FT6X36 ? 0x36 : 0x55; /* its identity */
	chip->registers[0xa4] = 1; /* the interrupt is a pulse for each report */
}

void touch_model_power_up(struct rig *rig)
{
	boot(&rig->touch);
	gt911_model_power_up(rig);
	rig->touch.last_channel = OTHER;
}

void touch_model_fit(struct rig *rig, enum capacitive_model chip)
{
	if (rig->touch.fitted == chip)
		return;
	rig->touch.fitted = chip;
	touch_model_power_up(rig);
}

static bool is_awake(const struct rig *rig)
{
	return (rig->levels & WIRE(ROLE_TOUCH_RESET)) && rig->touch.registers[POWER] != HIBERNATING;
}

void touch_model_wires(struct rig *rig, uint64_t before, uint64_t after)
{
	struct touch_model *chip = &rig->touch;
	uint64_t rose = after & ~before;

	if (chip->fitted == MODEL_GT911) {
		gt911_model_wires(rig, before, after);
		return;
	}
	if (before & ~after & WIRE(ROLE_TOUCH_RESET))
		chip->reset_fell = touch_model_uptime(rig);
	if ((rose & WIRE(ROLE_TOUCH_RESET)) &&
	    touch_model_uptime(rig) - chip->reset_fell < RESET_NS)
		rig_fault(rig, "ft5x06: the reset pulse is under 5 ms");
	if ((rose & WIRE(ROLE_TOUCH_RESET)) ||
	    ((rose & WIRE(ROLE_TOUCH_WAKE)) && chip->registers[POWER] == HIBERNATING)) {
		rig_note(rig, "ft5x06 reset");
		boot(chip);
		chip->booted_at = touch_model_uptime(rig) + BOOT_NS;
	}
}

static uint8_t *record_of(struct touch_model *chip, int32_t id)
{
	return &chip->registers[HEADER_SIZE + RECORD_SIZE * id];
}

static bool is_touching(const uint8_t *record)
{
	enum finger_event event = record[0] >> 6;

	return event == FINGER_DOWN || event == FINGER_HELD;
}

static void signal_report(struct rig *rig)
{
	if (is_awake(rig))
		rig->touch.edge = true;
}

/* Each ID keeps its record, so a lifted finger leaves a gap, and its up record lingers. */
bool touch_model_finger(struct rig *rig, int32_t id, enum finger_event event, int32_t x, int32_t y)
{
	struct touch_model *chip = &rig->touch;
	uint8_t *record;

	if (id >= (chip->fitted == MODEL_FT6X36 ? FT6X36_FINGERS : FINGERS))
		return false;
	if (chip->fitted == MODEL_GT911) {
		const struct gt911_finger finger = {
			.down = event == FINGER_DOWN,
			.x = (uint16_t)x,
			.y = (uint16_t)y,
		};

		gt911_model_finger(rig, id, finger, event != FINGER_NONE);
		return true;
	}
	record = record_of(chip, id);
	if (event == FINGER_DOWN) {
		if (is_touching(record))
			event = FINGER_HELD;
		record[1] = (uint8_t)x;
		record[3] = (uint8_t)y;
	}
	record[0] = (uint8_t)((int32_t)event << 6 | (x >> 8 & 0xf));
	record[2] = (uint8_t)((event == FINGER_NONE ? 0xf : id) << 4 | (y >> 8 & 0xf));

	/* The header ends with the number of contacts. */
	memset(chip->registers, 0, HEADER_SIZE);
	for (int32_t i = 0; i < FINGERS; i++)
		if (is_touching(record_of(chip, i)))
			chip->registers[HEADER_SIZE - 1]++;

	if (event != FINGER_NONE)
		signal_report(rig);
	return true;
}

void touch_model_garbage(struct rig *rig)
{
	if (rig->touch.fitted == MODEL_GT911) {
		gt911_model_garbage(rig);
		return;
	}
	memset(rig->touch.registers, 0xff, REPORT_SIZE);
	signal_report(rig);
}

static bool ft5x06_transfer(struct rig *rig, const uint8_t *out, size_t out_size, uint8_t *in,
			    size_t in_size)
{
	struct touch_model *chip = &rig->touch;

	if (!is_awake(rig))
		return false;
	if (touch_model_uptime(rig) < chip->booted_at) {
		rig_fault(rig, "ft5x06: addressed within 300 ms of a reset");
		return false;
	}
	for (size_t i = 1; i < out_size; i++) {
		uint8_t address = (uint8_t)(out[0] + i - 1);

		rig_note(rig, "ft5x06 write %02x %02x", address, out[i]);
		if (address >= 0x92 && address <= 0x95)
			rig_fault(rig,
				  "ft5x06: register %02x means different things on different chips",
				  address);
		chip->registers[address] = out[i];
	}
	for (size_t i = 0; i < in_size; i++)
		in[i] = chip->registers[(out[0] + i) & 0xff];
	if (out[0] == 0 && in_size > HEADER_SIZE)
		rig->count.touch_reports++;
	return true;
}

static void update_pen_interrupt(struct rig *rig)
{
	bool was_high = rig->levels & WIRE(ROLE_TOUCH_INTERRUPT);

	if (!rig->touch.pen_ohms || rig->touch.adc_kept_on) {
		rig_chip_float(rig, WIRE(ROLE_TOUCH_INTERRUPT));
		return;
	}
	rig_chip_drive(rig, WIRE(ROLE_TOUCH_INTERRUPT), 0);
	if (was_high)
		rig->touch.edge = true;
}

static uint32_t within_scale(int64_t value)
{
	if (value < 0)
		return 0;
	return value > FULL ? FULL : (uint32_t)value;
}

void touch_model_pen(struct rig *rig, int32_t x, int32_t y, int32_t ohms)
{
	rig->touch.pen_x = within_scale(x);
	rig->touch.pen_y = within_scale(y);
	rig->touch.pen_ohms = (uint32_t)ohms;
	update_pen_interrupt(rig);
}

/* Z1 and Z2 are the two sides of the contact, in a divider that runs through both plates. */
static uint64_t pressed_reading(const struct touch_model *chip, enum channel channel)
{
	uint64_t below = (uint64_t)chip->pen_x * PLATE_OHMS;
	uint64_t contact = (uint64_t)chip->pen_ohms * (FULL + 1);
	uint64_t above = (uint64_t)(FULL + 1 - chip->pen_y) * PLATE_OHMS;

	switch (channel) {
	case X:
		return chip->pen_x;
	case Y:
		return chip->pen_y;
	case Z1:
		return FULL * below / (below + contact + above);
	case Z2:
		return FULL * (below + contact) / (below + contact + above);
	default:
		return 0;
	}
}

/* With nothing pressing, the plate that is measured floats. */
static uint32_t open_reading(const struct touch_model *chip, enum channel channel)
{
	if (channel == Z1)
		return 3;
	if (channel == Z2)
		return FULL;
	return chip->random >> 20;
}

static uint32_t convert(struct rig *rig, enum channel channel, bool keep_on)
{
	struct touch_model *chip = &rig->touch;
	bool new_axis = (channel == X || channel == Y) && channel != chip->last_channel;
	int64_t value;

	chip->random = chip->random * 1103515245 + 12345;
	if (new_axis && channel == X)
		rig->count.touch_reports++;
	chip->last_channel = channel;
	chip->adc_kept_on = keep_on;
	update_pen_interrupt(rig);
	if (!chip->pen_ohms)
		return open_reading(chip, channel);

	value = (int64_t)pressed_reading(chip, channel);
	/* The first conversion after a change of axis has not settled. */
	if (new_axis)
		value = value * 7 / 8;
	return within_scale(value - chip->noise + (chip->random >> 8) % (2 * chip->noise + 1));
}

bool touch_model_i2c(struct rig *rig, uint8_t address, const uint8_t *out, size_t out_size,
		     uint8_t *in, size_t in_size)
{
	enum channel channel = OTHER;
	uint32_t value;

	rig->count.i2c_transfers++;
	if (rig->touch.failures > 0) {
		rig->touch.failures--;
		return false;
	}
	if (out_size == 0 || rig->unplugged)
		return false;
	if (rig->touch.fitted == MODEL_GT911 && (address & 0xfc) != 0x48)
		return gt911_model_i2c(rig, address, out, out_size, in, in_size);
	if (address == 0x38)
		return ft5x06_transfer(rig, out, out_size, in, in_size);
	if ((address & 0xfc) != 0x48 || out[0] >> 4 == 0xb || in_size != 2)
		return false;
	if (out[0] >= 0xc0)
		channel = (enum channel)((out[0] >> 4) - 0xc);
	value = convert(rig, channel, out[0] & 0x04);
	in[0] = (uint8_t)(value >> 4);
	in[1] = (uint8_t)(value << 4);
	return true;
}

uint8_t touch_model_exchange(struct rig *rig, uint32_t hertz, uint8_t byte)
{
	static const enum channel inputs[8] = { OTHER, Y, OTHER, Z1, Z2, X, OTHER, OTHER };
	struct touch_model *chip = &rig->touch;
	uint8_t reply = (uint8_t)(chip->spi_result >> 8);

	if (hertz > 3250000)
		rig_fault(rig, "xpt2046: the clock of %u Hz is too fast", hertz);
	chip->spi_result <<= 8;
	if (byte & 0x80)
		chip->spi_result = convert(rig, inputs[byte >> 4 & 7], byte & 1) << 3;
	return rig->unplugged ? 0 : reply;
}

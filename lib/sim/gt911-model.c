// SPDX-License-Identifier: MIT
#include "sim/rig.h"

#define MILLISECOND_NS 1000000ull
#define RESET_NS (10 * MILLISECOND_NS)
#define SELECT_NS 100000u
#define SELECT_HOLD_NS (5 * MILLISECOND_NS)
#define BOOT_NS (50 * MILLISECOND_NS)
#define SLEEP_NS (58 * MILLISECOND_NS)
#define WAKE_NS (2 * MILLISECOND_NS)

#define COMMAND 0x8040u
#define CONFIGURATION 0x8047u
#define CONFIGURATION_SIZE 186u
#define IDENTITY 0x8140u
#define STATUS 0x814eu

#define SLEEP 5
#define READY 0x80
#define RECORD_SIZE 8

#define INT WIRE(ROLE_TOUCH_INTERRUPT)
#define RESET WIRE(ROLE_TOUCH_RESET)

static bool is_running(const struct rig *rig)
{
	return (rig->levels & RESET) && !rig->touch.gt911.asleep;
}

/* INT floats unless the host drives it, and then either address may result. This takes the rarer.
 */
static void boot(struct rig *rig)
{
	struct gt911_model *chip = &rig->touch.gt911;

	memset(chip->fingers, 0, sizeof(chip->fingers));
	memset(chip->report, 0, sizeof(chip->report));
	chip->has_news = false;
	chip->asleep = false;
	chip->address = rig->levels & INT ? 0x14 : 0x5d;
}

void gt911_model_power_up(struct rig *rig)
{
	rig->touch.gt911.width = rig->glass.width;
	rig->touch.gt911.height = rig->glass.height;
	boot(rig);
	rig->touch.gt911.address = 0x5d;
}

static void end_reset(struct rig *rig, uint64_t now)
{
	struct gt911_model *chip = &rig->touch.gt911;

	if (now - chip->reset_fell < RESET_NS)
		rig_fault(rig, "gt911: the reset pulse is under 10 ms");
	if (now - chip->int_moved < SELECT_NS)
		rig_fault(rig, "gt911: INT moved within 100 us of the end of the reset");
	boot(rig);
	chip->booted_at = now + SELECT_HOLD_NS + BOOT_NS;
	rig_note(rig, "gt911 reset, address %02x", chip->address);
}

static void move_int(struct rig *rig, bool rose, uint64_t now)
{
	struct gt911_model *chip = &rig->touch.gt911;
	uint64_t was_still_for = now - chip->int_moved;

	chip->int_moved = now;
	if (!(rig->levels & RESET) || !(rig->host_drives & INT))
		return;
	if (now + BOOT_NS < chip->booted_at)
		rig_fault(rig, "gt911: INT moved within 5 ms of the end of the reset");
	if (!chip->asleep)
		return;
	if (rose && now - chip->slept_at < SLEEP_NS)
		rig_fault(rig, "gt911: woken within 58 ms of the command to sleep");
	if (rose || was_still_for < WAKE_NS)
		return;
	chip->asleep = false;
	chip->booted_at = now + BOOT_NS;
	rig_note(rig, "gt911 wake");
}

void gt911_model_wires(struct rig *rig, uint64_t before, uint64_t after)
{
	uint64_t now = touch_model_uptime(rig);

	if ((before ^ after) & INT)
		move_int(rig, after & INT, now);
	if (before & ~after & RESET)
		rig->touch.gt911.reset_fell = now;
	if (after & ~before & RESET)
		end_reset(rig, now);
}

/* A report stays until the host clears its status. */
static void publish(struct gt911_model *chip)
{
	size_t count = 0;

	if (!chip->has_news || (chip->report[0] & READY))
		return;
	for (uint8_t id = 0; id < GT911_MODEL_FINGERS; id++) {
		const struct gt911_finger *finger = &chip->fingers[id];
		const uint8_t record[RECORD_SIZE] = {
			id,
			(uint8_t)finger->x,
			(uint8_t)(finger->x >> 8),
			(uint8_t)finger->y,
			(uint8_t)(finger->y >> 8),
		};

		if (finger->down)
			memcpy(&chip->report[1 + RECORD_SIZE * count++], record, sizeof(record));
	}
	chip->report[0] = (uint8_t)(READY | count);
	chip->has_news = false;
}

void gt911_model_finger(struct rig *rig, int32_t id, struct gt911_finger finger, bool signals)
{
	struct gt911_model *chip = &rig->touch.gt911;

	chip->fingers[id] = finger;
	if (!is_running(rig))
		return;
	chip->has_news = true;
	publish(chip);
	if (signals)
		rig->touch.edge = true;
}

void gt911_model_garbage(struct rig *rig)
{
	memset(rig->touch.gt911.report, 0xff, sizeof(rig->touch.gt911.report));
	if (is_running(rig))
		rig->touch.edge = true;
}

static uint8_t read_register(const struct gt911_model *chip, uint32_t address)
{
	static const uint8_t identity[] = { '9', '1', '1', 0 };
	/* Its version, its range, its contacts, and an interrupt on the falling edge. */
	const uint8_t configuration[] = {
		'A',
		(uint8_t)chip->width,
		(uint8_t)(chip->width >> 8),
		(uint8_t)chip->height,
		(uint8_t)(chip->height >> 8),
		GT911_MODEL_FINGERS,
		1,
	};

	if (address - CONFIGURATION < sizeof(configuration))
		return configuration[address - CONFIGURATION];
	if (address - IDENTITY < sizeof(identity))
		return identity[address - IDENTITY];
	if (address - STATUS < sizeof(chip->report))
		return chip->report[address - STATUS];
	return 0;
}

static void write_register(struct rig *rig, uint32_t address, uint8_t value)
{
	struct gt911_model *chip = &rig->touch.gt911;

	if (address == STATUS && value == 0) {
		chip->report[0] = 0;
		rig->count.touch_reports++;
		publish(chip);
	} else if (address == COMMAND && value == SLEEP) {
		if (rig->levels & INT)
			rig_fault(rig, "gt911: told to sleep while INT is high");
		chip->asleep = true;
		chip->slept_at = touch_model_uptime(rig);
		rig_note(rig, "gt911 sleep");
	} else if (address - CONFIGURATION < CONFIGURATION_SIZE) {
		rig_fault(rig, "gt911: its configuration is written, at %04x", address);
	} else {
		rig_fault(rig, "gt911: the effect of %02x in register %04x is not known", value,
			  address);
	}
}

bool gt911_model_i2c(struct rig *rig, uint8_t address, const uint8_t *out, size_t out_size,
		     uint8_t *in, size_t in_size)
{
	struct gt911_model *chip = &rig->touch.gt911;
	uint32_t first;

	if (address != chip->address || !is_running(rig))
		return false;
	if (touch_model_uptime(rig) < chip->booted_at) {
		rig_fault(rig, "gt911: addressed within 50 ms of a reset or of waking");
		return false;
	}
	if (out_size < 2) {
		rig_fault(rig, "gt911: a register's address has two bytes");
		return false;
	}
	first = (uint32_t)out[0] << 8 | out[1];
	for (uint32_t i = 2; i < out_size; i++)
		write_register(rig, first + i - 2, out[i]);
	for (uint32_t i = 0; i < in_size; i++)
		in[i] = read_register(chip, first + i);
	return true;
}

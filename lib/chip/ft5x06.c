// SPDX-License-Identifier: MIT
/* This follows Raystar's register table. Its "26 bytes and a CRC" belongs to other firmware. */
#include "chip/ft5x06.h"

#include "chip/touch-chip.h"

#define USUAL_ADDRESS 0x38
#define PULSE_MS 5
#define BOOT_MS 300

enum {
	REGISTER_MODE = 0x00,
	REGISTER_GESTURE = 0x01,
	REGISTER_CONTACTS = 0x02,
	REGISTER_FIRST_RECORD = 0x03,
	REGISTER_MONITOR = 0x86,
	REGISTER_SENSOR_FIRST = 0x92,
	REGISTER_SENSOR_LAST = 0x95,
	REGISTER_CHIP_ID = 0xa3,
	REGISTER_POWER = 0xa5,
};

#define POWER_HIBERNATE 3

#define RECORD_SIZE 6
#define ID_MAX 9
#define NO_ID 0xf
#define NO_POSITION 0xfff
#define EVENT_IS_NOT_LIVE 0x40 /* set for "up" and for "none" */

struct family {
	const char *name;
	unsigned int records;
	size_t report_size;
};

struct ft5x06 {
	struct touch_chip base;
	const struct family *family;
	uint8_t address;
	struct i2c *i2c;
	struct lines *wake; /* NULL if it is not wired */
};

static struct ft5x06 *from_base(struct touch_chip *base)
{
	return container_of(base, struct ft5x06, base);
}

/* Gives a failed transfer its message. */
static int explain(struct ft5x06 *chip, int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return fail(
		chip->base.port->log, -ENODEV,
		"no %s answers at 0x%02x on %s: %m; check its supply, SDA and SCL, and that its reset pin is high",
		chip->family->name, chip->address, chip->base.device);
}

static int restart(struct touch_chip *base)
{
	if (base->reset)
		return port_pulse(base->port, base->reset, ROLE_TOUCH_RESET, PULSE_MS, 0);
	return port_pulse(base->port, from_base(base)->wake, ROLE_TOUCH_WAKE, PULSE_MS, 0);
}

/* Keeps the chip out of monitor mode. Some firmware refuses this, so a failure is ignored. */
static void configure(struct touch_chip *base)
{
	struct i2c *i2c = from_base(base)->i2c;

	i2c->write(i2c, REGISTER_MONITOR, 0);
}

static int read_report(struct touch_chip *base, struct touch_report *report)
{
	struct ft5x06 *chip = from_base(base);
	int result = touch_chip_read(base, chip->i2c, REGISTER_MODE, report->bytes,
				     chip->family->report_size);

	if (result < 0)
		return result;
	report->gesture = report->bytes[REGISTER_GESTURE];
	return 1;
}

static int ping(struct touch_chip *base)
{
	uint8_t mode;

	return touch_chip_read(base, from_base(base)->i2c, REGISTER_MODE, &mode, 1);
}

/* The count decides: an idle record of zeros would otherwise be a finger at 0,0. */
bool ft5x06_decode(const uint8_t report[FT5X06_REPORT_SIZE], unsigned int records,
		   struct touch_frame *frame)
{
	unsigned int count = report[REGISTER_CONTACTS] & 0xf;
	uint32_t seen = 0;

	frame->count = 0;
	for (size_t i = 0; i < records && frame->count < count; i++) {
		const uint8_t *record = report + REGISTER_FIRST_RECORD + RECORD_SIZE * i;
		int id = record[2] >> 4;
		int x = (record[0] & 0xf) << 8 | record[1];
		int y = (record[2] & 0xf) << 8 | record[3];

		if (id == NO_ID || (record[0] & EVENT_IS_NOT_LIVE))
			continue;
		if (id > ID_MAX || (seen & BIT(id)) || x == NO_POSITION || y == NO_POSITION)
			return false;
		seen |= BIT(id);
		frame->contacts[frame->count++] =
			(struct touch_contact){ .key = id, .slot = id, .x = x, .y = y };
	}
	return count <= records;
}

static bool decode(struct touch_chip *base, const struct touch_report *report,
		   struct touch_frame *frame)
{
	return ft5x06_decode(report->bytes, from_base(base)->family->records, frame);
}

static int read_registers(struct touch_chip *base, uint8_t address, uint8_t *bytes, size_t count)
{
	struct ft5x06 *chip = from_base(base);

	return explain(chip, touch_chip_read(base, chip->i2c, address, bytes, count));
}

static int write_register(struct touch_chip *base, uint8_t address, uint8_t value, bool force)
{
	struct ft5x06 *chip = from_base(base);
	struct log *log = base->port->log;

	if (address >= REGISTER_SENSOR_FIRST && address <= REGISTER_SENSOR_LAST)
		return fail(
			log, -EPERM,
			"touch register 0x%02x is the sensor's size or gain on some firmware, and is always refused; leave it",
			address);
	if (address == REGISTER_POWER && value == POWER_HIBERNATE && !base->can_hibernate)
		return fail(
			log, -EPERM,
			"only a reset or wake line can end hibernation; add one to [touch] first");
	if (address == REGISTER_MODE && value != 0 && !force)
		return fail(
			log, -EPERM,
			"touch register 0x00 selects factory mode, which stops touch; use force if you are sure");
	return explain(chip, chip->i2c->write(chip->i2c, address, value));
}

static int hibernate(struct touch_chip *base)
{
	return write_register(base, REGISTER_POWER, POWER_HIBERNATE, false);
}

static void free_chip(struct touch_chip *base)
{
	struct ft5x06 *chip = from_base(base);

	if (chip->i2c)
		chip->i2c->release(chip->i2c);
	lines_release(&base->reset);
	lines_release(&chip->wake);
	lines_release(&base->interrupt);
	free(chip);
}

static const struct touch_chip_ops ops = {
	.boot = BOOT_MS * MILLISECOND,
	.restart = restart,
	.wake = restart,
	.finish_boot = configure,
	.hibernate = hibernate,
	.ping = ping,
	.read_report = read_report,
	.decode = decode,
	.read_registers = read_registers,
	.write_register = write_register,
	.free = free_chip,
};

/* IDs vary too much to refuse a chip on, so they are only logged. */
static int identify(struct ft5x06 *chip)
{
	uint8_t id[6];

	/* Twice, as one known panel garbles the first read. */
	for (int i = 0; i < 2; i++) {
		int result =
			touch_chip_read(&chip->base, chip->i2c, REGISTER_CHIP_ID, id, sizeof(id));

		if (result < 0)
			return result;
	}
	log_info(chip->base.port->log, "touch chip 0x%02x, firmware 0x%02x, vendor 0x%02x", id[0],
		 id[3], id[5]);
	return 0;
}

static int restart_and_identify(struct ft5x06 *chip)
{
	int result = restart(&chip->base);

	if (result < 0)
		return result;
	port_wait_ms(chip->base.port, BOOT_MS);
	return identify(chip);
}

/* Returns 1 if the chip is held in reset. */
static int claim(struct ft5x06 *chip, const struct touch_chip_config *config)
{
	struct port *port = chip->base.port;
	int result = port->ops->open_i2c(port, config->device, chip->address, &chip->i2c);

	if (result < 0)
		return result;
	result = port_request_one(port, ROLE_TOUCH_WAKE, LINES_OUTPUT, true, &chip->wake);
	if (result < 0)
		return result;
	return touch_chip_claim_reset(&chip->base, config);
}

static int start(struct ft5x06 *chip, const struct touch_chip_config *config)
{
	struct touch_chip *base = &chip->base;
	int in_reset = claim(chip, config);
	int result = 0;

	if (in_reset < 0)
		return in_reset;
	base->can_restart = base->reset || chip->wake;
	base->can_hibernate = base->can_restart;
	if (!in_reset)
		result = identify(chip);
	if (in_reset || (result < 0 && base->can_restart))
		result = restart_and_identify(chip);
	if (result < 0)
		return explain(chip, result);
	configure(base);

	result = port_request_one(base->port, ROLE_TOUCH_INTERRUPT, LINES_FALLING_EDGES, false,
				  &base->interrupt);
	if (base->interrupt)
		base->fd = base->interrupt->ops->edge_fd(base->interrupt);
	return result;
}

static int new_chip(struct port *port, const struct touch_chip_config *config,
		    const struct family *family, struct touch_chip **out)
{
	struct ft5x06 *chip = malloc(sizeof(*chip));
	int result;

	if (!chip)
		return fail_memory(port->log);
	*chip = (struct ft5x06){
		.base = { .ops = &ops, .port = port, .device = config->device, .fd = -1 },
		.family = family,
		.address = config->address < 0 ? USUAL_ADDRESS : (uint8_t)config->address,
	};
	result = start(chip, config);
	if (result < 0) {
		free_chip(&chip->base);
		return result;
	}
	*out = &chip->base;
	return 0;
}

int ft5x06_new(struct port *port, const struct touch_chip_config *config, struct touch_chip **out)
{
	static const struct family family = {
		.name = "FT5x06",
		.records = FT5X06_CONTACTS,
		.report_size = FT5X06_REPORT_SIZE,
	};

	return new_chip(port, config, &family, out);
}

int ft6x36_new(struct port *port, const struct touch_chip_config *config, struct touch_chip **out)
{
	static const struct family family = {
		.name = "FT6x36",
		.records = FT6X36_CONTACTS,
		.report_size = REGISTER_FIRST_RECORD + RECORD_SIZE * FT6X36_CONTACTS,
	};

	return new_chip(port, config, &family, out);
}

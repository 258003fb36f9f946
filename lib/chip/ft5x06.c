// SPDX-License-Identifier: MIT
/* This follows Raystar's register table. Its "26 bytes and a CRC" belongs to other firmware. */
#include "chip/ft5x06.h"

#define USUAL_ADDRESS 0x38
#define PULSE_MS 5

enum {
	REGISTER_MODE = 0x00,
	REGISTER_CONTACTS = 0x02,
	REGISTER_FIRST_RECORD = 0x03,
	REGISTER_MONITOR = 0x86,
	REGISTER_SENSOR_FIRST = 0x92,
	REGISTER_SENSOR_LAST = 0x95,
	REGISTER_CHIP_ID = 0xa3,
	REGISTER_POWER = 0xa5,
};

#define POWER_HIBERNATE 3

#define RECORDS 5
#define RECORD_SIZE 6
#define ID_MAX 9
#define NO_ID 0xf
#define NO_POSITION 0xfff
#define EVENT_IS_NOT_LIVE 0x40 /* set for "up" and for "none" */

/* Some of the family do not acknowledge the first transfer after their monitor mode. */
static int read_with_retry(struct ft5x06 *chip, uint8_t address, uint8_t *bytes, size_t size)
{
	if (chip->i2c->read(chip->i2c, address, bytes, size) == 0)
		return 0;
	chip->port->ops->sleep(chip->port, MILLISECOND);
	return chip->i2c->read(chip->i2c, address, bytes, size);
}

/* Gives a failed transfer its message. */
static int explain(struct ft5x06 *chip, int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return fail(
		chip->port->log, -ENODEV,
		"no FT5x06 answers at 0x%02x on %s: %m; check its supply, SDA and SCL, and that its reset pin is high",
		chip->address, chip->device);
}

int ft5x06_restart(struct ft5x06 *chip)
{
	if (chip->reset)
		return port_pulse(chip->port, chip->reset, ROLE_TOUCH_RESET, PULSE_MS, 0);
	return port_pulse(chip->port, chip->wake, ROLE_TOUCH_WAKE, PULSE_MS, 0);
}

/* Keeps the chip out of monitor mode. Some firmware refuses this, so a failure is ignored. */
void ft5x06_configure(struct ft5x06 *chip)
{
	chip->i2c->write(chip->i2c, REGISTER_MONITOR, 0);
}

/* IDs vary too much to refuse a chip on, so they are only logged. */
static int identify(struct ft5x06 *chip)
{
	uint8_t id[6];

	/* Twice, as one known panel garbles the first read. */
	for (int i = 0; i < 2; i++) {
		int result = read_with_retry(chip, REGISTER_CHIP_ID, id, sizeof(id));

		if (result < 0)
			return result;
	}
	log_info(chip->port->log, "touch chip 0x%02x, firmware 0x%02x, vendor 0x%02x", id[0], id[3],
		 id[5]);
	return 0;
}

static int restart_and_identify(struct ft5x06 *chip)
{
	int result = ft5x06_restart(chip);

	if (result < 0)
		return result;
	port_wait_ms(chip->port, FT5X06_BOOT / MILLISECOND);
	return identify(chip);
}

/* The reset line keeps its level, so that a running chip goes on running. */
static int claim(struct ft5x06 *chip, bool in_reset)
{
	struct port *port = chip->port;
	int result = port->ops->open_i2c(port, chip->device, chip->address, &chip->i2c);

	if (result < 0)
		return result;
	result = port_request_one(port, ROLE_TOUCH_WAKE, LINES_OUTPUT, true, &chip->wake);
	if (result < 0)
		return result;
	return port_request_one(port, ROLE_TOUCH_RESET, LINES_OUTPUT, !in_reset, &chip->reset);
}

int ft5x06_open(struct ft5x06 *chip, struct port *port, const struct ft5x06_config *config)
{
	bool in_reset = false;
	int result;

	*chip = (struct ft5x06){
		.port = port,
		.device = config->device,
		.address = config->address < 0 ? USUAL_ADDRESS : (uint8_t)config->address,
	};
	if (config->has_reset) {
		int level = port_peek(port, ROLE_TOUCH_RESET, NULL);

		if (level < 0)
			return level;
		in_reset = level == 0;
	}
	result = claim(chip, in_reset);
	if (result < 0)
		return result;

	if (!in_reset)
		result = identify(chip);
	if (in_reset || (result < 0 && ft5x06_can_restart(chip)))
		result = restart_and_identify(chip);
	if (result < 0)
		return explain(chip, result);
	ft5x06_configure(chip);
	return 0;
}

void ft5x06_close(struct ft5x06 *chip)
{
	if (chip->i2c)
		chip->i2c->release(chip->i2c);
	chip->i2c = NULL;
	lines_release(&chip->reset);
	lines_release(&chip->wake);
}

int ft5x06_hibernate(struct ft5x06 *chip)
{
	return ft5x06_write_register(chip, REGISTER_POWER, POWER_HIBERNATE, false);
}

int ft5x06_read_report(struct ft5x06 *chip, uint8_t report[FT5X06_REPORT_SIZE])
{
	return read_with_retry(chip, REGISTER_MODE, report, FT5X06_REPORT_SIZE);
}

/* The count decides: an idle record of zeros would otherwise be a finger at 0,0. */
bool ft5x06_decode(const uint8_t report[FT5X06_REPORT_SIZE], struct touch_frame *frame)
{
	unsigned int count = report[REGISTER_CONTACTS] & 0xf;
	uint32_t seen = 0;

	frame->count = 0;
	for (size_t i = 0; i < RECORDS && frame->count < count; i++) {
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
	return count <= RECORDS;
}

int ft5x06_read_registers(struct ft5x06 *chip, uint8_t address, uint8_t *bytes, size_t count)
{
	for (size_t done = 0; done < count; done += I2C_READ_MAX) {
		int result = read_with_retry(chip, (uint8_t)(address + done), bytes + done,
					     MIN(count - done, I2C_READ_MAX));

		if (result < 0)
			return explain(chip, result);
	}
	return 0;
}

int ft5x06_write_register(struct ft5x06 *chip, uint8_t address, uint8_t value, bool force)
{
	struct log *log = chip->port->log;

	if (address >= REGISTER_SENSOR_FIRST && address <= REGISTER_SENSOR_LAST)
		return fail(
			log, -EPERM,
			"touch register 0x%02x is the sensor's size or gain on some firmware, and is always refused; leave it",
			address);
	if (address == REGISTER_POWER && value == POWER_HIBERNATE && !ft5x06_can_restart(chip))
		return fail(
			log, -EPERM,
			"only a reset or wake line can end hibernation; add one to [touch] first");
	if (address == REGISTER_MODE && value != 0 && !force)
		return fail(
			log, -EPERM,
			"touch register 0x00 selects factory mode, which stops touch; use force if you are sure");
	return explain(chip, chip->i2c->write(chip->i2c, address, value));
}

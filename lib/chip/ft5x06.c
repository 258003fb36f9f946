// SPDX-License-Identifier: MIT
/* This follows Raystar's register table. Its "26 bytes and a CRC" is another firmware's protocol.
 */
#include "chip/ft5x06.h"

#define ADDRESS 0x38
#define RECORDS 5
#define ID_MAX 9
#define NO_ID 0xf
#define NO_POSITION 0xfff
#define EVENT_IS_NOT_LIVE 0x40 /* set for "up" and for "none" */
#define PULSE_MS 5

enum { MODE = 0x00, COUNT = 0x02, MONITOR = 0x86, CHIP_ID = 0xa3, POWER = 0xa5 };
enum { HIBERNATE = 3 };

static uint8_t address_of(const struct ft5x06 *chip)
{
	return (uint8_t)board_or(chip->port->board->touch.address, ADDRESS);
}

/* Some of the family do not acknowledge the first transfer after their monitor mode. */
static int read_with_retry(struct ft5x06 *chip, uint8_t address, uint8_t *bytes, size_t size)
{
	if (chip->i2c->read(chip->i2c, address, bytes, size) == 0)
		return 0;
	chip->port->ops->sleep(chip->port, MILLISECOND);
	return chip->i2c->read(chip->i2c, address, bytes, size);
}

static int explain(struct ft5x06 *chip, int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return fail(
		chip->port->log, -ENODEV,
		"no FT5x06 answers at 0x%02x on %s: %m; check its supply, SDA and SCL, and that its reset pin is high",
		address_of(chip), chip->port->board->touch.device);
}

int ft5x06_restart(struct ft5x06 *chip)
{
	return chip->reset ? port_pulse(chip->port, chip->reset, ROLE_TOUCH_RESET, PULSE_MS, 0) :
			     port_pulse(chip->port, chip->wake, ROLE_TOUCH_WAKE, PULSE_MS, 0);
}

/* Some firmware ignores this, so its failure is none. */
void ft5x06_configure(struct ft5x06 *chip)
{
	chip->i2c->write(chip->i2c, MONITOR, 0);
}

/* The first read is a dummy: one panel garbles it. IDs vary too much to refuse a chip on. */
static int identify(struct ft5x06 *chip)
{
	uint8_t id[6];
	int result = read_with_retry(chip, CHIP_ID, id, sizeof(id)) ?:
			     read_with_retry(chip, CHIP_ID, id, sizeof(id));

	if (result == 0)
		log_info(chip->port->log, "touch chip 0x%02x, firmware 0x%02x, vendor 0x%02x",
			 id[0], id[3], id[5]);
	return result;
}

int ft5x06_open(struct ft5x06 *chip, struct port *port)
{
	int running = board_wired(port->board, ROLE_TOUCH_RESET) ?
			      port_peek(port, ROLE_TOUCH_RESET, NULL) :
			      1;
	int result;

	*chip = (struct ft5x06){ .port = port };
	result = MIN(running, 0)								  ?:
			 port->ops->open_i2c(port, port->board->touch.device, address_of(chip), &chip->i2c)		  ?:
			 port_request_one(port, ROLE_TOUCH_WAKE, LINES_OUTPUT, true, &chip->wake) ?:
			 port_request_one(port, ROLE_TOUCH_RESET, LINES_OUTPUT, running > 0,
					  &chip->reset);
	if (result < 0)
		return result;
	result = running ? identify(chip) : -ENXIO;
	if (result < 0 && ft5x06_can_restart(chip)) {
		result = ft5x06_restart(chip);
		port_wait_ms(port, FT5X06_BOOT / MILLISECOND);
		result = result ?: identify(chip);
	}
	if (result == 0)
		ft5x06_configure(chip);
	return explain(chip, result);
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
	return ft5x06_write_register(chip, POWER, HIBERNATE, false);
}

int ft5x06_read_report(struct ft5x06 *chip, uint8_t report[FT5X06_REPORT_SIZE])
{
	return read_with_retry(chip, MODE, report, FT5X06_REPORT_SIZE);
}

/* The count decides: an idle record of zeros would otherwise be a finger at 0,0. */
bool ft5x06_decode(const uint8_t report[FT5X06_REPORT_SIZE], struct touch_frame *frame)
{
	unsigned int count = report[COUNT] & 0xf;
	uint32_t seen = 0;

	frame->count = 0;
	for (size_t i = 0; i < RECORDS && frame->count < count; i++) {
		const uint8_t *record = report + 3 + 6 * i;
		int id = record[2] >> 4;
		int x = (record[0] & 0xf) << 8 | record[1], y = (record[2] & 0xf) << 8 | record[3];

		if (id == NO_ID || (record[0] & EVENT_IS_NOT_LIVE))
			continue;
		if (id > ID_MAX || (seen & BIT(id)) || x == NO_POSITION || y == NO_POSITION)
			return false;
		seen |= BIT(id);
		frame->contacts[frame->count++] = (struct touch_contact){ id, id, x, y };
	}
	return count <= RECORDS;
}

int ft5x06_read_registers(struct ft5x06 *chip, uint8_t address, uint8_t *bytes, size_t count)
{
	int result = 0;

	for (size_t done = 0; done < count && result == 0; done += I2C_READ_MAX)
		result = read_with_retry(chip, (uint8_t)(address + done), bytes + done,
					 MIN(count - done, I2C_READ_MAX));
	return explain(chip, result);
}

int ft5x06_write_register(struct ft5x06 *chip, uint8_t address, uint8_t value, bool force)
{
	struct log *log = chip->port->log;

	if (address >= 0x92 && address <= 0x95)
		return fail(
			log, -EPERM,
			"touch register 0x%02x is the sensor's size or gain on some firmware, and is always refused; leave it",
			address);
	if (address == POWER && value == HIBERNATE && !ft5x06_can_restart(chip))
		return fail(
			log, -EPERM,
			"only a reset or wake line can end hibernation; add one to [touch] first");
	if (address == MODE && value != 0 && !force)
		return fail(
			log, -EPERM,
			"touch register 0x00 selects factory mode, which stops touch; use --force if you are sure");
	return explain(chip, chip->i2c->write(chip->i2c, address, value));
}

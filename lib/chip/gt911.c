// SPDX-License-Identifier: MIT
/*
 * The registers and waits are those that Linux's goodix driver uses. The configuration is tuned to
 * the glass, and a chip keeps what is written there, so it is only ever read.
 */
#include "chip/gt911.h"

#include <sys/epoll.h>

#include "chip/touch-chip.h"
#include "port/clock.h"
#include "util/word.h"

/* Which of these it has depends on the level of INT when its reset ends. */
#define ADDRESS_INT_LOW 0x5d
#define ADDRESS_INT_HIGH 0x14

#define RESET_MS 10
#define SELECT_MS 1 /* from setting INT to the end of the reset */
#define SELECT_HOLD_MS 6
#define BOOT_MS 50 /* with INT low */
#define SLEEP_MIN_MS 58
#define WAKE_MS 3

enum {
	REGISTER_COMMAND = 0x8040,
	REGISTER_RANGE = 0x8048, /* X, Y, the number of contacts, the kind of interrupt */
	REGISTER_PAGE = 0x8100, /* what the register calls see */
	REGISTER_ID = 0x8140, /* four characters, and the firmware's version */
	REGISTER_STATUS = 0x814e,
};

#define COMMAND_SLEEP 5
#define TRIGGER_MASK 0x03
#define TRIGGER_HIGH_LEVEL 3
#define STATUS_READY 0x80
#define STATUS_COUNT 0x0f

#define RECORDS 5
#define RECORD_SIZE 8
#define ID_MASK 0x0f
#define NO_POSITION 0xffff

struct gt911 {
	struct touch_chip base; /* its descriptor is an epoll set, as INT is at times an output */
	struct address {
		uint8_t number;
		struct i2c *i2c;
	} addresses[2]; /* where it may be; the first is the one that a reset chooses */
	size_t address_count;
	const struct address *found;
	struct lines *driven; /* INT, while it is an output */
	bool has_no_edges; /* its INT does not fall for a report */
	uint64_t slept_at; /* by clock_now() */
};

static struct gt911 *from_base(struct touch_chip *base)
{
	return container_of(base, struct gt911, base);
}

static int little_endian(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static int read_bytes(struct gt911 *chip, uint16_t address, uint8_t *bytes, size_t count)
{
	return touch_chip_read(&chip->base, chip->found->i2c, address, bytes, count);
}

static int write_byte(struct gt911 *chip, uint16_t address, uint8_t value)
{
	struct i2c *i2c = chip->found->i2c;

	return i2c->write(i2c, address, value);
}

/* Gives a failed transfer its message. */
static int explain(struct gt911 *chip, int result)
{
	struct log *log = chip->base.port->log;
	char where[16] = "";

	if (result >= 0)
		return result;
	if (result == -EOPNOTSUPP)
		return fail(log, -ENODEV,
			    "%s does only SMBus, which cannot address a GT911; use a full I2C bus",
			    chip->base.device);
	for (size_t i = 0; i < chip->address_count; i++)
		string_append(where, sizeof(where), "%s0x%02x", i ? " or " : "",
			      chip->addresses[i].number);
	errno = -result;
	return fail(
		log, -ENODEV,
		"no GT911 answers at %s on %s: %m; check its supply, SDA and SCL, and that its reset pin is high",
		where, chip->base.device);
}

/* Other kinds of chip use these addresses too. Goodix's have a number for a name. */
static int find(struct touch_chip *base)
{
	struct gt911 *chip = from_base(base);
	int result = -ENXIO;

	for (size_t i = 0; i < chip->address_count; i++) {
		uint8_t first;

		result = touch_chip_read(base, chip->addresses[i].i2c, REGISTER_ID, &first, 1);
		if (result == 0 && is_digit((char)first)) {
			chip->found = &chip->addresses[i];
			return 0;
		}
	}
	return result < 0 ? result : -ENXIO;
}

static void stop_listening(struct touch_chip *base)
{
	if (!base->interrupt)
		return;
	epoll_ctl(base->fd, EPOLL_CTL_DEL, base->interrupt->ops->edge_fd(base->interrupt), NULL);
	lines_release(&base->interrupt);
}

static int listen_to_int(struct gt911 *chip)
{
	struct epoll_event readable = { .events = EPOLLIN };
	struct touch_chip *base = &chip->base;
	int result;

	if (base->interrupt)
		return 0;
	lines_release(&chip->driven);
	result = port_request_one(base->port, ROLE_TOUCH_INTERRUPT, LINES_FALLING_EDGES, false,
				  &base->interrupt);
	if (result < 0 || !base->interrupt)
		return result;
	if (chip->has_no_edges)
		stop_listening(base);
	else if (epoll_ctl(base->fd, EPOLL_CTL_ADD, base->interrupt->ops->edge_fd(base->interrupt),
			   &readable) < 0)
		return fail_system(base->port->log, "cannot wait for touch: %m");
	return 0;
}

/* Does nothing but wait if INT is not wired. */
static int drive_int(struct gt911 *chip, bool level, unsigned int then_ms)
{
	struct port *port = chip->base.port;
	int result;

	stop_listening(&chip->base);
	if (chip->driven)
		result = port_set_one(port, chip->driven, level);
	else
		result = port_request_one(port, ROLE_TOUCH_INTERRUPT, LINES_OUTPUT, level,
					  &chip->driven);
	if (result == 0)
		port_wait_ms(port, then_ms);
	return result;
}

static int drive_reset(struct gt911 *chip, bool level, unsigned int then_ms)
{
	int result = port_set_one(chip->base.port, chip->base.reset, level);

	if (result == 0)
		port_wait_ms(chip->base.port, then_ms);
	return result;
}

static int reset(struct gt911 *chip)
{
	int result = drive_reset(chip, false, RESET_MS);
	int chosen;

	if (result < 0)
		return result;
	/* Even if INT cannot be driven, the chip must not be left in reset. */
	chosen = drive_int(chip, chip->addresses[0].number == ADDRESS_INT_HIGH, SELECT_MS);
	result = first_error(chosen, drive_reset(chip, true, SELECT_HOLD_MS));
	if (result < 0)
		return result;
	return drive_int(chip, false, 0);
}

static int wake(struct touch_chip *base)
{
	struct gt911 *chip = from_base(base);
	uint64_t slept_ms = MIN((clock_now() - chip->slept_at) / MILLISECOND, SLEEP_MIN_MS);
	int result = drive_int(chip, false, (unsigned int)(SLEEP_MIN_MS - slept_ms));

	if (result < 0)
		return result;
	result = drive_int(chip, true, WAKE_MS);
	if (result < 0)
		return result;
	return drive_int(chip, false, 0);
}

static int restart(struct touch_chip *base)
{
	return reset(from_base(base));
}

/* If INT cannot be had back, the chip is polled. */
static void finish_boot(struct touch_chip *base)
{
	listen_to_int(from_base(base));
}

/* INT must be low. A running chip drives that line itself, so it is taken over in a reset. */
static int hibernate(struct touch_chip *base)
{
	struct gt911 *chip = from_base(base);
	int result = reset(chip);

	if (result < 0)
		return result;
	port_wait_ms(base->port, BOOT_MS);
	result = find(base);
	if (result == 0)
		result = write_byte(chip, REGISTER_COMMAND, COMMAND_SLEEP);
	chip->slept_at = clock_now();
	return explain(chip, result);
}

/* A chip that has restarted with nobody driving INT may be at its other address. */
static int read_status(struct gt911 *chip, uint8_t *status)
{
	int result = read_bytes(chip, REGISTER_STATUS, status, 1);

	if (result == 0 || chip->address_count == 1 || find(&chip->base) < 0)
		return result;
	return read_bytes(chip, REGISTER_STATUS, status, 1);
}

static int read_report(struct touch_chip *base, struct touch_report *report)
{
	struct gt911 *chip = from_base(base);
	int result = read_status(chip, &report->bytes[0]);
	size_t count;

	if (result < 0 || !(report->bytes[0] & STATUS_READY))
		return result;
	count = MIN(report->bytes[0] & STATUS_COUNT, RECORDS);
	result = read_bytes(chip, REGISTER_STATUS + 1, report->bytes + 1, count * RECORD_SIZE);
	if (result < 0)
		return result;
	/* This lets the next report in. If it fails, this one is read again, which does no harm. */
	write_byte(chip, REGISTER_STATUS, 0);
	return 1;
}

bool gt911_decode(const uint8_t report[GT911_REPORT_SIZE], struct touch_frame *frame)
{
	size_t count = report[0] & STATUS_COUNT;

	frame->count = 0;
	if (count > RECORDS)
		return false;
	for (size_t i = 0; i < count; i++) {
		const uint8_t *record = report + 1 + RECORD_SIZE * i;
		int id = record[0] & ID_MASK;
		int x = little_endian(record + 1);
		int y = little_endian(record + 3);

		if (frame_has(frame, id) || x == NO_POSITION || y == NO_POSITION)
			return false;
		frame->contacts[frame->count++] =
			(struct touch_contact){ .key = id, .slot = id, .x = x, .y = y };
	}
	return true;
}

static bool decode(struct touch_chip *base, const struct touch_report *report,
		   struct touch_frame *frame)
{
	return gt911_decode(report->bytes, frame);
}

static int read_registers(struct touch_chip *base, uint8_t address, uint8_t *bytes, size_t count)
{
	struct gt911 *chip = from_base(base);

	return explain(chip, read_bytes(chip, (uint16_t)(REGISTER_PAGE + address), bytes, count));
}

static int write_register(struct touch_chip *base, uint8_t address, uint8_t value, bool force)
{
	return fail(
		base->port->log, -EPERM,
		"writing to a GT911 could spoil its configuration for good, and is always refused; set range, swap or invert in [touch]");
}

static void free_chip(struct touch_chip *base)
{
	struct gt911 *chip = from_base(base);

	for (size_t i = 0; i < chip->address_count; i++)
		if (chip->addresses[i].i2c)
			chip->addresses[i].i2c->release(chip->addresses[i].i2c);
	lines_release(&base->interrupt);
	/* A released line may stay an output, and INT is the chip's to drive. */
	if (chip->driven)
		chip->driven->ops->turn(chip->driven, true);
	lines_release(&chip->driven);
	lines_release(&base->reset);
	close_fd(&base->fd);
	free(chip);
}

static const struct touch_chip_ops ops = {
	.boot = BOOT_MS * MILLISECOND,
	.reports_once = true,
	.restart = restart,
	.wake = wake,
	.finish_boot = finish_boot,
	.hibernate = hibernate,
	.ping = find,
	.read_report = read_report,
	.decode = decode,
	.read_registers = read_registers,
	.write_register = write_register,
	.free = free_chip,
};

static int read_configuration(struct gt911 *chip)
{
	uint8_t id[6], setup[6];
	struct size range;
	int result = read_bytes(chip, REGISTER_ID, id, sizeof(id));

	if (result < 0)
		return result;
	result = read_bytes(chip, REGISTER_RANGE, setup, sizeof(setup));
	if (result < 0)
		return result;
	range = (struct size){ .width = little_endian(setup), .height = little_endian(setup + 2) };
	log_info(chip->base.port->log, "touch chip GT%.4s at 0x%02x, firmware 0x%04x, range %dx%d",
		 (const char *)id, chip->found->number, (unsigned int)little_endian(id + 4),
		 range.width, range.height);

	/* A chip that was never configured reads as zeros or ones. */
	if (MIN(range.width, range.height) > 1 && MAX(range.width, range.height) < NO_POSITION)
		chip->base.range = range;
	chip->has_no_edges = (setup[5] & TRIGGER_MASK) == TRIGGER_HIGH_LEVEL;
	return 0;
}

/* Returns 1 if the chip is held in reset. */
static int claim(struct gt911 *chip, const struct touch_chip_config *config)
{
	struct touch_chip *base = &chip->base;
	struct port *port = base->port;

	base->fd = epoll_create1(EPOLL_CLOEXEC);
	if (base->fd < 0)
		return fail_system(port->log, "cannot wait for touch: %m");
	for (size_t i = 0; i < chip->address_count; i++) {
		struct address *address = &chip->addresses[i];
		int result =
			port->ops->open_i2c(port, base->device, address->number, &address->i2c);

		if (result < 0)
			return result;
	}
	return touch_chip_claim_reset(base, config);
}

static int start(struct gt911 *chip, const struct touch_chip_config *config)
{
	struct touch_chip *base = &chip->base;
	int in_reset = claim(chip, config);
	int answer;

	if (in_reset < 0)
		return in_reset;
	answer = in_reset ? -ENXIO : find(base);
	if (answer < 0 && base->can_restart) {
		int result = restart(base);

		if (result < 0)
			return result;
		port_wait_ms(base->port, BOOT_MS);
		answer = find(base);
	}
	if (answer == 0)
		answer = read_configuration(chip);
	if (answer < 0)
		return explain(chip, answer);
	return listen_to_int(chip);
}

int gt911_new(struct port *port, const struct touch_chip_config *config, struct touch_chip **out)
{
	struct gt911 *chip = malloc(sizeof(*chip));
	int result;

	if (!chip)
		return fail_memory(port->log);
	*chip = (struct gt911){
		.base.ops = &ops,
		.base.port = port,
		.base.device = config->device,
		.base.fd = -1,
		.base.can_restart = config->has_reset,
		.base.can_hibernate = config->has_reset && config->has_interrupt,
		.addresses = { { .number = ADDRESS_INT_LOW }, { .number = ADDRESS_INT_HIGH } },
		.address_count = 2,
	};
	if (config->address >= 0) {
		chip->addresses[0].number = (uint8_t)config->address;
		chip->address_count = 1;
	}
	result = start(chip, config);
	if (result < 0) {
		free_chip(&chip->base);
		return result;
	}
	*out = &chip->base;
	return 0;
}

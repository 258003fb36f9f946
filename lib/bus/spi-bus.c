/* SPDX-License-Identifier: MIT */
#include "bus/spi-bus.h"

#include <string.h>

/* What a message is taken to cost besides its bytes: a system call, and setting the controller. */
#define MESSAGE_US 15
/* Linux reads these chips no faster. */
#define READ_HZ 2000000
#define READ_MAX 8
/* A reading of touch is several messages, and each may have to wait for one of ours. */
#define SHARED_MESSAGE_US 2000
#define SHARED_MESSAGE_MIN 4096
#define MESSAGE_MAX ((size_t)1024 * 1024)

static struct spi_bus *from_base(struct command_bus *base)
{
	return container_of(base, struct spi_bus, base);
}

static size_t word_size(const struct spi_bus *bus)
{
	return (size_t)bus->base.width / 8;
}

static int send_message(struct spi_bus *bus)
{
	const size_t size = bus->used;

	bus->used = 0;
	if (size == 0)
		return 0;
	return bus->spi->exchange(bus->spi, bus->message, NULL, size);
}

static int set_dc(struct spi_bus *bus, bool level)
{
	int result;

	if (bus->dc_level == level)
		return 0;
	result = send_message(bus);
	if (result < 0)
		return result;
	bus->dc_level = level;
	return port_set_one(bus->base.port, bus->dc, level);
}

static void append_words(struct spi_bus *bus, const uint16_t *words, size_t count)
{
	uint8_t *bytes = bus->message + bus->used;

	bus->used += count * word_size(bus);
	if (word_size(bus) == 1) {
		for (size_t i = 0; i < count; i++)
			bytes[i] = (uint8_t)words[i];
		return;
	}
	for (size_t i = 0; i < count; i++) {
		bytes[2 * i] = (uint8_t)(words[i] >> 8);
		bytes[2 * i + 1] = (uint8_t)words[i];
	}
}

/* Chip select rises after each message. It may do so between any two words, but not within one. */
static int send(struct spi_bus *bus, const uint16_t *words, size_t count, bool dc)
{
	int result = count > 0 ? set_dc(bus, dc) : 0;

	bus->base.words += count;
	while (count > 0 && result == 0) {
		const size_t piece = MIN(count, (bus->capacity - bus->used) / word_size(bus));

		append_words(bus, words, piece);
		words += piece;
		count -= piece;
		if (count > 0)
			result = send_message(bus);
	}
	return result;
}

static int select_chip(struct command_bus *base, bool selected)
{
	return selected ? 0 : send_message(from_base(base));
}

static int write_words(struct command_bus *base, const uint16_t *words, size_t count)
{
	return send(from_base(base), words, count, true);
}

static int write_command(struct command_bus *base, uint8_t opcode, const uint8_t *parameters,
			 size_t count)
{
	uint16_t word = opcode;
	int result = send(from_base(base), &word, 1, false);

	for (size_t i = 0; i < count && result == 0; i++) {
		word = parameters[i];
		result = write_words(base, &word, 1);
	}
	return result;
}

/* The answer must be in the same message as its opcode, which is still held back. */
static int read_words(struct command_bus *base, uint16_t *words, size_t count)
{
	struct spi_bus *bus = from_base(base);
	uint8_t out[1 + READ_MAX] = { bus->message[0] };
	uint8_t in[1 + READ_MAX] = { 0 };
	int result;

	bus->used = 0;
	if (count > READ_MAX)
		return fail(base->port->log, -EINVAL,
			    "at most %d bytes can be read over SPI; ask for fewer", READ_MAX);
	result = bus->slow_spi->exchange(bus->slow_spi, out, in, 1 + count);
	for (size_t i = 0; i < count; i++)
		words[i] = in[1 + i];
	return result;
}

static int pulse_reset(struct command_bus *base, unsigned int low_ms, unsigned int after_ms)
{
	return port_pulse(base->port, from_base(base)->reset, ROLE_BUS_RESET, low_ms, after_ms);
}

/* These chips need no clock of their own to take commands. */
static bool set_slow(struct command_bus *base, bool slow)
{
	return false;
}

static const struct command_bus_ops ops = {
	.select = select_chip,
	.command = write_command,
	.write = write_words,
	.read = read_words,
	.reset = pulse_reset,
	.set_slow = set_slow,
};

static size_t bytes_in(uint32_t microseconds, uint32_t hertz)
{
	return (size_t)((uint64_t)microseconds * hertz / 8 / 1000000);
}

/* In bytes. A command is two messages: its opcode, and what follows that. */
static struct bus_costs costs_of(struct spi_bus_config config)
{
	const int word = config.bridge ? 2 : 1;
	const int message = (int)bytes_in(MESSAGE_US, config.hertz);

	return (struct bus_costs){ .command = word + 2 * message, .parameter = word, .word = word };
}

static int open_devices(struct spi_bus *bus, const char *device, struct spi_bus_config config)
{
	struct spi_request request = { .use = SPI_DISPLAY, .path = device, .hertz = config.hertz };
	struct port *port = bus->base.port;
	int result = port->ops->open_spi(port, &request, &bus->spi);

	if (result < 0 || !config.can_read)
		return result;
	request.hertz = MIN(config.hertz, READ_HZ);
	return port->ops->open_spi(port, &request, &bus->slow_spi);
}

static int make_message(struct spi_bus *bus, struct spi_bus_config config)
{
	struct log *log = bus->base.port->log;
	size_t wanted = MESSAGE_MAX;

	if (config.is_shared)
		wanted = MAX(bytes_in(SHARED_MESSAGE_US, config.hertz), SHARED_MESSAGE_MIN);
	bus->capacity = MIN(wanted, bus->spi->message_max);
	if (bus->capacity < word_size(bus))
		return fail(log, -EIO,
			    "spidev takes no more than %zu bytes at once; load it with bufsiz=4096",
			    bus->capacity);
	bus->message = malloc(bus->capacity);
	return bus->message ? 0 : fail_memory(log);
}

int spi_bus_open(struct spi_bus *bus, struct port *port, const char *device,
		 struct spi_bus_config config, bool powered)
{
	int result;

	*bus = (struct spi_bus){ .dc_level = powered };
	bus->base = (struct command_bus){
		.ops = &ops,
		.port = port,
		.width = config.bridge ? 16 : 8,
		.can_read = config.can_read,
		.costs = costs_of(config),
	};
	result = open_devices(bus, device, config);
	if (result < 0)
		return result;
	result = make_message(bus, config);
	if (result < 0)
		return result;
	result = port_request_one(port, ROLE_BUS_RESET, LINES_OUTPUT, powered, &bus->reset);
	if (result < 0)
		return result;
	return port_request_one(port, ROLE_DC, LINES_OUTPUT, powered, &bus->dc);
}

int spi_bus_set_powered(struct spi_bus *bus, bool powered)
{
	int result = set_dc(bus, powered);

	if (result < 0)
		return result;
	return port_set_one(bus->base.port, bus->reset, powered);
}

void spi_bus_close(struct spi_bus *bus)
{
	lines_release(&bus->dc);
	lines_release(&bus->reset);
	if (bus->slow_spi)
		bus->slow_spi->release(bus->slow_spi);
	if (bus->spi)
		bus->spi->release(bus->spi);
	free(bus->message);
	*bus = (struct spi_bus){ 0 };
}

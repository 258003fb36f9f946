// SPDX-License-Identifier: MIT
#include "bus/three-wire.h"

#include "util/word.h"

/* The panels need 1 us between frames. A delay inside an SPI message would not give it. */
#define FRAME_GAP (2 * MICROSECOND)
#define HALF_PERIOD_MIN_NS 200

static bool idles_high(const struct three_wire *bus)
{
	return bus->config->mode == 2 || bus->config->mode == 3;
}

static bool samples_on_rising(const struct three_wire *bus)
{
	return bus->config->mode == 0 || bus->config->mode == 3;
}

static int open_spi(struct three_wire *bus)
{
	const struct spi_request request = {
		.use = SPI_PANEL,
		.path = bus->config->device,
		.hertz = (uint32_t)bus->config->speed_hz,
		.mode = (uint8_t)bus->config->mode,
		.three_wire = bus->config->read == SERIAL_READ_3WIRE,
	};

	return bus->port->ops->open_spi(bus->port, &request, &bus->spi);
}

static int open_idle_lines(struct three_wire *bus)
{
	struct port *port = bus->port;
	int result = port_request_one(port, ROLE_SERIAL_ENABLE, LINES_OUTPUT, true, &bus->enable);

	if (result < 0)
		return result;
	result = port_request_one(port, ROLE_SERIAL_CLOCK, LINES_OUTPUT, idles_high(bus),
				  &bus->clock);
	if (result < 0)
		return result;
	return port_request_one(port, ROLE_SERIAL_DATA, LINES_OUTPUT, false, &bus->data);
}

/* The enable line is last, so it is also the first that the kernel frees from a killed process. */
static int open_low_lines(struct three_wire *bus)
{
	struct port *port = bus->port;
	int result = port_request_one(port, ROLE_SERIAL_DATA, LINES_OUTPUT, false, &bus->data);

	if (result < 0)
		return result;
	result = port_request_one(port, ROLE_SERIAL_CLOCK, LINES_OUTPUT, false, &bus->clock);
	if (result < 0)
		return result;
	return port_request_one(port, ROLE_SERIAL_ENABLE, LINES_OUTPUT, false, &bus->enable);
}

int three_wire_open(struct three_wire *bus, struct port *port, const struct board_serial *config,
		    bool powered)
{
	int result;

	*bus = (struct three_wire){ .port = port, .config = config };
	if (config->device[0])
		result = open_spi(bus);
	else
		result = powered ? open_idle_lines(bus) : open_low_lines(bus);
	if (result < 0)
		three_wire_close(bus);
	return result;
}

void three_wire_close(struct three_wire *bus)
{
	if (bus->spi)
		bus->spi->release(bus->spi);
	bus->spi = NULL;
	lines_release(&bus->enable);
	lines_release(&bus->clock);
	lines_release(&bus->data);
}

int three_wire_power_up(struct three_wire *bus)
{
	int result = port_set_one(bus->port, bus->enable, true);

	if (result < 0)
		return result;
	return port_set_one(bus->port, bus->clock, idles_high(bus));
}

/* The enable line is last, so that the chip sees no clock edge while it is selected. */
int three_wire_power_down(struct three_wire *bus)
{
	int result = port_set_one(bus->port, bus->data, false);

	result = first_error(result, port_set_one(bus->port, bus->clock, false));
	return first_error(result, port_set_one(bus->port, bus->enable, false));
}

/* One edge, and half a clock period after it. */
static int move(struct three_wire *bus, struct lines *line, bool level)
{
	uint64_t half_period = SECOND / 2 / (uint64_t)bus->config->speed_hz;
	int result = port_set_one(bus->port, line, level);

	bus->port->ops->sleep(bus->port, MAX(half_period, HALF_PERIOD_MIN_NS));
	return result;
}

static int send_bit(struct three_wire *bus, bool bit)
{
	int result = move(bus, bus->clock, !samples_on_rising(bus));

	if (result < 0)
		return result;
	result = move(bus, bus->data, bit);
	if (result < 0)
		return result;
	return move(bus, bus->clock, samples_on_rising(bus));
}

static int receive_bit(struct three_wire *bus, uint32_t *bit)
{
	int result = move(bus, bus->clock, !samples_on_rising(bus));

	if (result < 0)
		return result;
	result = bus->data->ops->get(bus->data, bit);
	if (result < 0)
		return port_lines_result(bus->port, result);
	return move(bus, bus->clock, samples_on_rising(bus));
}

static int turn_data(struct three_wire *bus, bool to_input)
{
	return port_lines_result(bus->port, bus->data->ops->turn(bus->data, to_input));
}

static int begin_lines(struct three_wire *bus, uint32_t frame, unsigned int bits)
{
	int result = move(bus, bus->enable, false);

	for (; bits > 0 && result == 0; bits--)
		result = send_bit(bus, (frame >> (bits - 1)) & 1);
	return result;
}

/* The panel is deselected whatever the frame's @result is. */
static int end_lines(struct three_wire *bus, int result)
{
	if (result == 0)
		result = move(bus, bus->clock, idles_high(bus));
	return first_error(result, move(bus, bus->enable, true));
}

/* The turnaround bit is clocked in with the byte, and falls off its top. */
static int receive_byte(struct three_wire *bus, uint8_t *value)
{
	int result = turn_data(bus, true);

	for (int i = 0; i < 9 && result == 0; i++) {
		uint32_t bit = 0;

		result = receive_bit(bus, &bit);
		*value = (uint8_t)((uint32_t)*value << 1 | bit);
	}
	return result;
}

static int read_by_lines(struct three_wire *bus, uint8_t head, uint8_t *value)
{
	int result = begin_lines(bus, head >> 1, 7);

	if (result == 0)
		result = receive_byte(bus, value);
	result = end_lines(bus, result);
	return first_error(result, turn_data(bus, false));
}

static void wait_between_frames(struct three_wire *bus)
{
	bus->port->ops->sleep(bus->port, FRAME_GAP);
}

int three_wire_write(struct three_wire *bus, uint32_t frame, unsigned int bits)
{
	uint8_t bytes[4];
	char text[16] = "";
	int result;

	for (unsigned int i = 0; i < bits / 8; i++) {
		bytes[i] = (uint8_t)(frame >> (bits - 8 * (i + 1)));
		string_append(text, sizeof(text), " %02X", bytes[i]);
	}
	if (bits % 8)
		log_debug(bus->port->log, "serial %0*X in %u bits", (int)(bits + 3) / 4, frame,
			  bits);
	else
		log_debug(bus->port->log, "serial%s", text);
	if (bus->spi)
		result = bus->spi->exchange(bus->spi, bytes, NULL, bits / 8);
	else
		result = end_lines(bus, begin_lines(bus, frame, bits));
	wait_between_frames(bus);
	return result;
}

/* Through a resistor, a silent panel hands back whatever we send; so we send two things. */
static int read_by_miso(struct three_wire *bus, uint8_t head, uint8_t *value, bool *answered)
{
	uint8_t with_low[2] = { 0 }, with_high[2] = { 0 };
	int result = bus->spi->exchange(bus->spi, (uint8_t[]){ head, 0x00 }, with_low, 2);

	if (result < 0)
		return result;
	wait_between_frames(bus);
	result = bus->spi->exchange(bus->spi, (uint8_t[]){ head, 0xff }, with_high, 2);
	*value = with_low[1];
	*answered = with_low[1] == with_high[1];
	return result;
}

int three_wire_read(struct three_wire *bus, uint8_t head, uint8_t *value, bool *answered)
{
	int result;

	*value = 0;
	*answered = true;
	if (!bus->spi)
		result = read_by_lines(bus, head, value);
	else if (bus->config->read == SERIAL_READ_MISO)
		result = read_by_miso(bus, head, value, answered);
	else
		result = bus->spi->ask(bus->spi, head, value);
	wait_between_frames(bus);
	log_debug(bus->port->log, "serial %02X reads %02X", head, *value);
	return result;
}

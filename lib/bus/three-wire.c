// SPDX-License-Identifier: MIT
#include "bus/three-wire.h"

#include "util/word.h"

/* The panels need 1 us between frames. A delay inside an SPI message would not give it. */
#define FRAME_GAP (2 * MICROSECOND)

static bool idles_high(const struct three_wire *bus)
{
	return bus->port->board->serial.mode & 2;
}

int three_wire_open(struct three_wire *bus, struct port *port)
{
	const struct board *board = port->board;
	const struct spi_request request = { SPI_PANEL, board->serial.device,
					     (uint32_t)board->serial.speed_hz,
					     (uint8_t)board->serial.mode,
					     board->serial.read == SERIAL_READ_3WIRE };
	int result;

	*bus = (struct three_wire){ .port = port };
	if (board->serial.device[0])
		return port->ops->open_spi(port, &request, &bus->spi);
	result =
		port_request_one(port, ROLE_SERIAL_ENABLE, LINES_OUTPUT, true, &bus->enable) ?:
			port_request_one(port, ROLE_SERIAL_CLOCK, LINES_OUTPUT, idles_high(bus), &bus->clock) ?:
			port_request_one(port, ROLE_SERIAL_DATA, LINES_OUTPUT, false, &bus->data);
	if (result < 0)
		three_wire_close(bus);
	return result;
}

void three_wire_close(struct three_wire *bus)
{
	if (bus->spi)
		bus->spi->release(bus->spi);
	bus->spi = NULL;
	lines_release(&bus->data);
	lines_release(&bus->clock);
	lines_release(&bus->enable);
}

/* One edge, and half a clock period after it. */
static int move(struct three_wire *bus, struct lines *line, bool level)
{
	int result = port_set_one(bus->port, line, level);

	bus->port->ops->sleep(bus->port,
			      MAX(SECOND / 2 / (uint64_t)bus->port->board->serial.speed_hz, 200));
	return result;
}

/* Modes 0 and 3 sample as the clock rises; 1 and 2 as it falls. @in, if given, gets the bit. */
static int clock_bit(struct three_wire *bus, bool out, uint32_t *in)
{
	int32_t mode = bus->port->board->serial.mode;
	bool samples_high = mode == 0 || mode == 3;

	return move(bus, bus->clock, !samples_high) ?:
		       (in ? port_lines_result(bus->port, bus->data->ops->get(bus->data, in)) : move(bus, bus->data, out)) ?:
		       move(bus, bus->clock, samples_high);
}

static int turn_data(struct three_wire *bus, bool to_input)
{
	return port_lines_result(bus->port, bus->data->ops->turn(bus->data, to_input));
}

/* Sends @out_bits, then lets go of the data line and reads @in_bits. */
static int run_lines(struct three_wire *bus, uint32_t out, unsigned int out_bits, uint8_t *in,
		     unsigned int in_bits)
{
	int result = move(bus, bus->enable, false);

	while (out_bits-- > 0 && result == 0)
		result = clock_bit(bus, out >> out_bits & 1, NULL);
	if (in && result == 0)
		result = turn_data(bus, true);
	while (in && in_bits-- > 0 && result == 0) {
		uint32_t level = 0;

		result = clock_bit(bus, false, &level);
		*in = (uint8_t)((uint32_t)*in << 1 | level);
	}
	result = result ?: move(bus, bus->clock, idles_high(bus));
	result = first_error(result, move(bus, bus->enable, true));
	return in ? first_error(result, turn_data(bus, false)) : result;
}

static int end_frame(struct three_wire *bus, int result)
{
	bus->port->ops->sleep(bus->port, FRAME_GAP);
	return result;
}

int three_wire_write(struct three_wire *bus, uint32_t frame, unsigned int bits)
{
	uint8_t bytes[4];
	char text[16] = "";

	for (unsigned int i = 0; i < bits / 8; i++) {
		bytes[i] = (uint8_t)(frame >> (bits - 8 * (i + 1)));
		word_append(text, sizeof(text), " %02X", bytes[i]);
	}
	if (bits % 8)
		log_debug(bus->port->log, "serial %0*X in %u bits", (int)(bits + 3) / 4, frame,
			  bits);
	else
		log_debug(bus->port->log, "serial%s", text);
	return end_frame(bus, bus->spi ? bus->spi->exchange(bus->spi, bytes, NULL, bits / 8) :
					 run_lines(bus, frame, bits, NULL, 0));
}

/* Through a resistor, a silent panel hands back whatever we send; so we send two things. */
static int read_by_miso(struct three_wire *bus, uint8_t head, uint8_t *value)
{
	uint8_t low[2] = { 0 }, high[2] = { 0 };
	int result =
		end_frame(bus, bus->spi->exchange(bus->spi, (uint8_t[]){ head, 0x00 }, low, 2)) ?:
			end_frame(bus,
				  bus->spi->exchange(bus->spi, (uint8_t[]){ head, 0xff }, high, 2));

	*value = low[1];
	return result < 0 ? result : low[1] == high[1];
}

int three_wire_read(struct three_wire *bus, uint8_t head, uint8_t *value)
{
	int result;

	*value = 0;
	if (!bus->spi)
		result = end_frame(bus, run_lines(bus, head >> 1, 7, value, 9)) ?: 1;
	else if (bus->port->board->serial.read == SERIAL_READ_MISO)
		result = read_by_miso(bus, head, value);
	else
		result = end_frame(bus, bus->spi->ask(bus->spi, head, value)) ?: 1;
	log_debug(bus->port->log, "serial %02X reads %02X", head, *value);
	return result;
}

// SPDX-License-Identifier: MIT
#include "bus/bus8080.h"

/* Nine clocks of the slowest crystal cover reads as well as writes. */
#define SLOW_PAUSE (4 * MICROSECOND)
/* No system call is faster than this, so a shorter pulse needs no pause. */
#define CALL_TIME 100

/*
 * With partial sets, WR falls in the call that changes the data: two calls a word. Without them
 * every line of a request is rewritten at each call, and three calls on separate requests cost
 * less (docs/performance.md). They also let the data lines alone turn round for a read.
 */
static int request_strobe(struct bus8080 *bus, enum role role, struct lines_request *data,
			  uint32_t *bit, struct lines **own)
{
	struct port *port = bus->port;
	int chip = port->ops->find_line(port, role);

	if (!port->partial_sets || chip != port->ops->find_line(port, ROLE_DB0))
		return port_request_one(port, role, LINES_OUTPUT, true, own);
	*bit = BIT(data->count);
	data->levels |= *bit;
	data->roles[data->count++] = role;
	return 0;
}

static int check_data_chip(struct port *port)
{
	int chip = port->ops->find_line(port, ROLE_DB0);

	for (enum role role = ROLE_DB0; (int)role < port->board->bus.width; role++)
		if (port->ops->find_line(port, role) != chip)
			return board_fail(
				port->log, port->board, "bus.data",
				"line %s is on another chip than DB0; only control lines may be, so move that wire",
				board_line_label(port->board, role).text);
	return 0;
}

int bus8080_open(struct bus8080 *bus, struct port *port)
{
	struct lines_request data = { .mode = LINES_OUTPUT };
	int result;

	*bus = (struct bus8080){ .port = port, .dc_level = true };
	result = port_find_lines(port, ROLE_DB0, ROLE_BUS_RESET)				 ?:
			 check_data_chip(port)							 ?:
			 port_request_one(port, ROLE_BUS_RESET, LINES_OUTPUT, true, &bus->reset) ?:
			 port_request_one(port, ROLE_CS, LINES_OUTPUT, true, &bus->cs)		 ?:
			 port_request_one(port, ROLE_RD, LINES_OUTPUT, true, &bus->rd)		 ?:
			 request_strobe(bus, ROLE_WR, &data, &bus->wr_bit, &bus->wr)		 ?:
			 request_strobe(bus, ROLE_DC, &data, &bus->dc_bit, &bus->dc);
	if (result == 0) {
		bus->data_shift = data.count;
		for (enum role role = ROLE_DB0; (int)role < port->board->bus.width; role++) {
			bus->data_mask |= BIT(data.count);
			data.roles[data.count++] = role;
		}
		data.turnable = bus->data_mask;
		bus->levels = data.levels;
		result = port->ops->request(port, &data, &bus->data);
	}
	if (result < 0)
		bus8080_close(bus);
	else
		bus8080_set_slow(bus, false);
	return result;
}

/* Moves DB0 through the kernel, with WR idle, and looks for that in the registers. */
static bool registers_follow(struct bus8080 *bus)
{
	for (int flips = 0; flips < 2; flips++) {
		uint32_t bit = BIT(bus->data_shift);

		bus->levels ^= bit;
		if (bus->data->ops->set(bus->data, bit, bus->levels) < 0)
			return false;
		bus->port->ops->sleep(bus->port, SLOW_PAUSE);
		if (bus->fast->peek(bus->fast) != !!(bus->levels & bit))
			return false;
	}
	return true;
}

int bus8080_map(struct bus8080 *bus, struct log *why)
{
	int result = bus->port->ops->map_bus(bus->port, why, &bus->fast);

	if (result < 0)
		return result;
	if (!registers_follow(bus)) {
		bus8080_unmap(bus);
		return fail(why, -EIO, "the mapped registers do not follow the lines");
	}
	bus->fast->tune(bus->fast, bus->port->board->bus.pulse_ns);
	return 0;
}

void bus8080_unmap(struct bus8080 *bus)
{
	if (bus->fast)
		bus->fast->release(bus->fast);
	bus->fast = NULL;
}

void bus8080_close(struct bus8080 *bus)
{
	bus8080_unmap(bus);
	lines_release(&bus->data);
	lines_release(&bus->dc);
	lines_release(&bus->wr);
	lines_release(&bus->rd);
	lines_release(&bus->cs);
	lines_release(&bus->reset);
}

bool bus8080_set_slow(struct bus8080 *bus, bool slow)
{
	int32_t pulse = bus->port->board->bus.pulse_ns;
	bool was_slow = bus->slow;

	bus->slow = slow;
	bus->pause = MAX(pulse > CALL_TIME ? (uint64_t)pulse : 0, slow ? SLOW_PAUSE : 0);
	return was_slow;
}

int bus8080_select(struct bus8080 *bus, bool selected)
{
	if (bus->fast && !selected)
		bus->fast->flush(bus->fast);
	return port_set_one(bus->port, bus->cs, !selected);
}

static void pause_for(struct bus8080 *bus, uint64_t nanoseconds)
{
	if (nanoseconds)
		bus->port->ops->sleep(bus->port, nanoseconds);
}

/* @control is what the request's other lines do while WR is low. */
static int write_words(struct bus8080 *bus, const uint16_t *words, size_t count, uint32_t control)
{
	struct lines *data = bus->data, *wr = bus->wr;
	int result = 0;

	for (size_t i = 0; i < count && result == 0; i++) {
		uint32_t next = ((uint32_t)words[i] << bus->data_shift & bus->data_mask) | control;

		if (next != bus->levels)
			result = data->ops->set(data, next ^ bus->levels, next);
		if (wr && result == 0)
			result = wr->ops->set(wr, 1, 0);
		pause_for(bus, bus->pause);
		bus->levels = next | bus->wr_bit;
		if (result == 0)
			result = wr ? wr->ops->set(wr, 1, 1) :
				      data->ops->set(data, bus->wr_bit, bus->levels);
		pause_for(bus, bus->pause);
	}
	bus->words += count;
	return port_lines_result(bus->port, result);
}

static int set_own_dc(struct bus8080 *bus, bool level)
{
	bool moves = bus->dc_level != level;

	bus->dc_level = level;
	return moves ? port_set_one(bus->port, bus->dc, level) : 0;
}

static int send(struct bus8080 *bus, const uint16_t *words, size_t count, bool dc)
{
	uint32_t dc_bit = dc ? bus->dc_bit : 0;

	if (!bus->fast || bus->slow)
		return set_own_dc(bus, dc) ?: write_words(bus, words, count, dc_bit);
	if (dc != bus->dc_level)
		bus->fast->set_dc(bus->fast, dc);
	bus->fast->write(bus->fast, words, count);
	bus->levels = ((uint32_t)words[count - 1] << bus->data_shift & bus->data_mask) | dc_bit |
		      bus->wr_bit;
	bus->dc_level = dc;
	bus->words += count;
	return 0;
}

int bus8080_write_command(struct bus8080 *bus, uint16_t opcode)
{
	return send(bus, &opcode, 1, false);
}

int bus8080_loop_back(struct bus8080 *bus, uint16_t word)
{
	uint32_t levels = 0;
	int result;

	bus->levels = (bus->levels & ~bus->data_mask) |
		      ((uint32_t)word << bus->data_shift & bus->data_mask);
	result = bus->data->ops->set(bus->data, bus->data_mask, bus->levels);
	pause_for(bus, SLOW_PAUSE);
	return port_lines_result(bus->port, result ?: bus->data->ops->get(bus->data, &levels)) ?:
		       (int)((levels & bus->data_mask) >> bus->data_shift);
}

int bus8080_write(struct bus8080 *bus, const uint16_t *words, size_t count)
{
	return count ? send(bus, words, count, true) : 0;
}

static int turn_data(struct bus8080 *bus, bool to_input)
{
	bus->levels = bus->wr_bit | bus->dc_bit;
	return port_lines_result(bus->port, bus->data->ops->turn(bus->data, to_input));
}

static int read_word(struct bus8080 *bus, uint16_t *word)
{
	uint32_t levels = 0;
	int result = bus->rd->ops->set(bus->rd, 1, 0);

	pause_for(bus, bus->pause);
	if (result == 0)
		result = bus->data->ops->get(bus->data, &levels);
	result = first_error(result, bus->rd->ops->set(bus->rd, 1, 1));
	pause_for(bus, bus->pause);
	*word = (uint16_t)((levels & bus->data_mask) >> bus->data_shift);
	return port_lines_result(bus->port, result);
}

int bus8080_read(struct bus8080 *bus, uint16_t *words, size_t count)
{
	int result = set_own_dc(bus, true) ?: turn_data(bus, true);

	for (size_t i = 0; i < count && result == 0; i++)
		result = read_word(bus, &words[i]);
	/* After a failure RD may still be low, and driving the lines would fight the chip. */
	return result ?: turn_data(bus, false);
}

// SPDX-License-Identifier: MIT
#include "bus/bus8080.h"

/* Nine clocks of the slowest crystal cover reads as well as writes. */
#define SLOW_PAUSE (4 * MICROSECOND)
/* No system call is faster than this, so a shorter pulse needs no pause. */
#define CALL_TIME_NS 100
/* Costs are in half words, as a packed pixel takes one and a half. */
#define WORD_COST 2

static struct bus8080 *from_base(struct command_bus *base)
{
	return container_of(base, struct bus8080, base);
}

static void pause_for(struct bus8080 *bus, uint64_t nanoseconds)
{
	if (nanoseconds)
		bus->base.port->ops->sleep(bus->base.port, nanoseconds);
}

static uint32_t data_levels(const struct bus8080 *bus, uint16_t word)
{
	return ((uint32_t)word << bus->data_shift) & bus->data_mask;
}

static uint16_t data_word(const struct bus8080 *bus, uint32_t levels)
{
	return (uint16_t)((levels & bus->data_mask) >> bus->data_shift);
}

static bool set_slow(struct command_bus *base, bool slow)
{
	struct bus8080 *bus = from_base(base);
	bool was_slow = bus->slow;

	bus->slow = slow;
	bus->pause = bus->config.pulse_ns > CALL_TIME_NS ? (uint64_t)bus->config.pulse_ns : 0;
	if (slow)
		bus->pause = MAX(bus->pause, SLOW_PAUSE);
	return was_slow;
}

static int select_chip(struct command_bus *base, bool selected)
{
	struct bus8080 *bus = from_base(base);

	if (bus->fast && !selected)
		bus->fast->flush(bus->fast);
	return port_set_one(base->port, bus->cs, !selected);
}

/* @levels is the data's request while WR is low. Where WR is part of it, that is what lowers WR. */
static int strobe(struct bus8080 *bus, uint32_t levels)
{
	struct lines *data = bus->data, *wr = bus->wr;
	int result;

	if (levels != bus->levels) {
		result = data->ops->set(data, levels ^ bus->levels, levels);
		if (result < 0)
			return result;
	}
	if (wr) {
		result = wr->ops->set(wr, 1, 0);
		if (result < 0)
			return result;
	}
	pause_for(bus, bus->pause);
	bus->levels = levels | bus->wr_bit;
	if (wr)
		result = wr->ops->set(wr, 1, 1);
	else
		result = data->ops->set(data, bus->wr_bit, bus->levels);
	pause_for(bus, bus->pause);
	return result;
}

static int set_own_dc(struct bus8080 *bus, bool level)
{
	if (bus->dc_level == level)
		return 0;
	bus->dc_level = level;
	return port_set_one(bus->base.port, bus->dc, level);
}

static int send_by_calls(struct bus8080 *bus, const uint16_t *words, size_t count, bool dc)
{
	uint32_t dc_bit = dc ? bus->dc_bit : 0;
	int result = set_own_dc(bus, dc);

	if (result < 0)
		return result;
	for (size_t i = 0; i < count; i++) {
		result = strobe(bus, data_levels(bus, words[i]) | dc_bit);
		if (result < 0)
			return port_lines_result(bus->base.port, result);
	}
	return 0;
}

static void send_by_registers(struct bus8080 *bus, const uint16_t *words, size_t count, bool dc)
{
	if (dc != bus->dc_level)
		bus->fast->set_dc(bus->fast, dc);
	bus->fast->write(bus->fast, words, count);
	bus->dc_level = dc;
	bus->levels = data_levels(bus, words[count - 1]) | bus->wr_bit | (dc ? bus->dc_bit : 0);
}

static int send(struct bus8080 *bus, const uint16_t *words, size_t count, bool dc)
{
	if (count == 0)
		return 0;
	bus->base.words += count;
	if (!bus->fast || bus->slow)
		return send_by_calls(bus, words, count, dc);
	send_by_registers(bus, words, count, dc);
	return 0;
}

int bus8080_write_wide_opcode(struct bus8080 *bus, uint16_t opcode)
{
	return send(bus, &opcode, 1, false);
}

static int write_words(struct command_bus *base, const uint16_t *words, size_t count)
{
	return send(from_base(base), words, count, true);
}

/* Each byte takes a whole word, on a 16-bit bus too. */
static int write_command(struct command_bus *base, uint8_t opcode, const uint8_t *parameters,
			 size_t count)
{
	uint16_t words[16];
	int result = bus8080_write_wide_opcode(from_base(base), opcode);

	for (size_t done = 0; done < count && result == 0; done += ARRAY_SIZE(words)) {
		size_t piece = MIN(count - done, ARRAY_SIZE(words));

		for (size_t i = 0; i < piece; i++)
			words[i] = parameters[done + i];
		result = write_words(base, words, piece);
	}
	return result;
}

static int turn_data(struct bus8080 *bus, bool to_input)
{
	bus->levels = bus->wr_bit | bus->dc_bit;
	return port_lines_result(bus->base.port, bus->data->ops->turn(bus->data, to_input));
}

/* RD is raised again whatever else fails. */
static int read_word(struct bus8080 *bus, uint16_t *word)
{
	uint32_t levels = 0;
	int result = bus->rd->ops->set(bus->rd, 1, 0);

	pause_for(bus, bus->pause);
	if (result == 0)
		result = bus->data->ops->get(bus->data, &levels);
	result = first_error(result, bus->rd->ops->set(bus->rd, 1, 1));
	pause_for(bus, bus->pause);
	*word = data_word(bus, levels);
	return port_lines_result(bus->base.port, result);
}

static int read_words(struct command_bus *base, uint16_t *words, size_t count)
{
	struct bus8080 *bus = from_base(base);
	int result = set_own_dc(bus, true);

	if (result < 0)
		return result;
	result = turn_data(bus, true);
	if (result < 0)
		return result;
	for (size_t i = 0; i < count; i++) {
		result = read_word(bus, &words[i]);
		/* The lines stay inputs: RD may still be low, and driving them would fight the
		 * chip. */
		if (result < 0)
			return result;
	}
	return turn_data(bus, false);
}

static int pulse_reset(struct command_bus *base, unsigned int low_ms, unsigned int after_ms)
{
	return port_pulse(base->port, from_base(base)->reset, ROLE_BUS_RESET, low_ms, after_ms);
}

static const struct command_bus_ops ops = {
	.select = select_chip,
	.command = write_command,
	.write = write_words,
	.read = read_words,
	.reset = pulse_reset,
	.set_slow = set_slow,
};

static int check_data_chip(struct port *port, int width)
{
	int chip = port->ops->find_line(port, ROLE_DB0);

	for (int line = 1; line < width; line++) {
		enum role role = (enum role)(ROLE_DB0 + line);

		if (port->ops->find_line(port, role) != chip)
			return board_fail(
				port->log, port->board, "bus.data",
				"line %s is on another chip than DB0; only control lines may be, so move that wire",
				board_line_label(port->board, role).text);
	}
	return 0;
}

/*
 * With partial sets, WR falls in the call that changes the data: two calls a word. Without them
 * every line of a request is rewritten at each call, and three calls on separate requests cost
 * less (docs/performance.md). They also let the data lines alone turn round for a read.
 */
static int request_strobe(struct port *port, enum role role, struct lines_request *data,
			  uint32_t *bit, struct lines **own)
{
	if (!port->partial_sets ||
	    port->ops->find_line(port, role) != port->ops->find_line(port, ROLE_DB0))
		return port_request_one(port, role, LINES_OUTPUT, true, own);
	*bit = BIT(data->count);
	data->levels |= *bit;
	data->roles[data->count++] = role;
	return 0;
}

static int request_control(struct bus8080 *bus)
{
	struct port *port = bus->base.port;
	int result = port_request_one(port, ROLE_CS, LINES_OUTPUT, true, &bus->cs);

	if (result < 0)
		return result;
	return port_request_one(port, ROLE_RD, LINES_OUTPUT, true, &bus->rd);
}

static int request_data(struct bus8080 *bus)
{
	struct lines_request data = { .mode = LINES_OUTPUT };
	struct port *port = bus->base.port;
	int result = request_strobe(port, ROLE_WR, &data, &bus->wr_bit, &bus->wr);

	if (result < 0)
		return result;
	result = request_strobe(port, ROLE_DC, &data, &bus->dc_bit, &bus->dc);
	if (result < 0)
		return result;
	bus->data_shift = data.count;
	for (int line = 0; line < bus->config.width; line++) {
		bus->data_mask |= BIT(data.count);
		data.roles[data.count++] = (enum role)(ROLE_DB0 + line);
	}
	data.turnable = bus->data_mask;
	bus->levels = data.levels;
	return port->ops->request(port, &data, &bus->data);
}

/* Inputs, not low outputs: a chip with CS and RD low drives the data lines until VDD has gone. */
static int park_lines(struct bus8080 *bus)
{
	for (enum role role = ROLE_DB0; role < ARRAY_SIZE(bus->parked); role++) {
		int result = port_request_one(bus->base.port, role, LINES_PARKED, false,
					      &bus->parked[role]);

		if (result < 0)
			return result;
	}
	return 0;
}

static int claim_signals(struct bus8080 *bus, bool powered)
{
	int result;

	if (!powered)
		return park_lines(bus);
	bus->dc_level = true;
	result = request_control(bus);
	if (result < 0)
		return result;
	return request_data(bus);
}

static void release_signals(struct bus8080 *bus)
{
	bus8080_unmap(bus);
	lines_release(&bus->data);
	lines_release(&bus->dc);
	lines_release(&bus->wr);
	lines_release(&bus->rd);
	lines_release(&bus->cs);
	for (size_t i = 0; i < ARRAY_SIZE(bus->parked); i++)
		lines_release(&bus->parked[i]);
}

static int claim_lines(struct bus8080 *bus, bool powered)
{
	struct port *port = bus->base.port;
	int result = port_find_lines(port, ROLE_DB0, ROLE_BUS_RESET);

	if (result < 0)
		return result;
	result = check_data_chip(port, bus->config.width);
	if (result < 0)
		return result;
	result = port_request_one(port, ROLE_BUS_RESET, LINES_OUTPUT, powered, &bus->reset);
	if (result < 0)
		return result;
	return claim_signals(bus, powered);
}

int bus8080_open(struct bus8080 *bus, struct port *port, struct bus8080_config config, bool powered)
{
	int result;

	*bus = (struct bus8080){ .config = config };
	bus->base = (struct command_bus){
		.ops = &ops,
		.port = port,
		.width = config.width,
		.can_read = board_wired(port->board, ROLE_RD),
		.costs = { .command = WORD_COST, .parameter = WORD_COST, .word = WORD_COST },
	};
	result = claim_lines(bus, powered);
	if (result < 0) {
		bus8080_close(bus);
		return result;
	}
	set_slow(&bus->base, false);
	return 0;
}

/* The chip is held in reset while the other lines move. */
int bus8080_set_powered(struct bus8080 *bus, bool powered)
{
	int result = port_set_one(bus->base.port, bus->reset, false);

	if (result < 0)
		return result;
	release_signals(bus);
	result = claim_signals(bus, powered);
	if (result < 0)
		return result;
	return port_set_one(bus->base.port, bus->reset, powered);
}

void bus8080_close(struct bus8080 *bus)
{
	release_signals(bus);
	lines_release(&bus->reset);
}

/* Moves DB0 through the kernel, with WR idle, and looks for that in the registers. */
static bool registers_follow(struct bus8080 *bus)
{
	uint32_t bit = BIT(bus->data_shift);

	for (int flips = 0; flips < 2; flips++) {
		bus->levels ^= bit;
		if (bus->data->ops->set(bus->data, bit, bus->levels) < 0)
			return false;
		pause_for(bus, SLOW_PAUSE);
		if (bus->fast->peek(bus->fast) != ((bus->levels & bit) != 0))
			return false;
	}
	return true;
}

int bus8080_map(struct bus8080 *bus, struct log *why)
{
	int result = bus->base.port->ops->map_bus(bus->base.port, why, &bus->fast);

	if (result < 0)
		return result;
	if (!registers_follow(bus)) {
		bus8080_unmap(bus);
		return fail(why, -EIO, "the mapped registers do not follow the lines");
	}
	bus->fast->tune(bus->fast, bus->config.pulse_ns);
	return 0;
}

void bus8080_unmap(struct bus8080 *bus)
{
	if (bus->fast)
		bus->fast->release(bus->fast);
	bus->fast = NULL;
}

int bus8080_loop_back(struct bus8080 *bus, uint16_t word, uint16_t *seen)
{
	uint32_t levels = 0;
	int result;

	bus->levels = (bus->levels & ~bus->data_mask) | data_levels(bus, word);
	result = bus->data->ops->set(bus->data, bus->data_mask, bus->levels);
	if (result < 0)
		return port_lines_result(bus->base.port, result);
	pause_for(bus, SLOW_PAUSE);
	result = bus->data->ops->get(bus->data, &levels);
	*seen = data_word(bus, levels);
	return port_lines_result(bus->base.port, result);
}

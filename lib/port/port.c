// SPDX-License-Identifier: MIT
/* Conveniences over any port. */
#include "port/port.h"

void port_free(struct port *port)
{
	if (port)
		port->ops->free(port);
}

/*
 * A mainline kernel makes an input of a released line, and most pins then fall, which would reset
 * the chip or select it. An interrupt may be open-drain. A bias outlasts its request.
 */
static bool rests_high(const struct board *board, enum role role)
{
	/* A module whose VDD goes when its lines are released must not be fed through them. */
	bool stays_powered = !board_wired(board, ROLE_VDD) || board->latched;

	switch (role) {
	case ROLE_WR:
	case ROLE_RD:
	case ROLE_CS:
	case ROLE_BUS_RESET:
	case ROLE_SERIAL_ENABLE:
	case ROLE_SERIAL_RESET:
		return stays_powered;
	default:
		return role_is_touch(role);
	}
}

enum line_bias port_bias(const struct port *port, const struct lines_request *request,
			 unsigned int index)
{
	if (request->mode == LINES_PARKED)
		return BIAS_LOW;
	if (request->mode != LINES_AS_IS && rests_high(port->board, request->roles[index]))
		return BIAS_HIGH;
	return BIAS_AS_IS;
}

int port_find_lines(struct port *port, enum role first, enum role last)
{
	for (enum role role = first; role <= last; role++) {
		int result;

		if (!board_wired(port->board, role))
			continue;
		result = port->ops->find_line(port, role);
		if (result < 0)
			return result;
	}
	return 0;
}

int port_request_one(struct port *port, enum role role, enum lines_mode mode, bool level,
		     struct lines **out)
{
	const struct lines_request request = {
		.roles = { role },
		.count = 1,
		.mode = mode,
		.levels = level,
		.turnable = 1,
	};

	if (!board_wired(port->board, role))
		return 0;
	return port->ops->request(port, &request, out);
}

int port_peek(struct port *port, enum role role, bool *is_output)
{
	const struct lines_request request = { .roles = { role }, .count = 1, .mode = LINES_AS_IS };
	struct lines *line;
	uint32_t level = 0;
	int result = port->ops->request(port, &request, &line);

	if (result < 0)
		return result;
	result = line->ops->get(line, &level);
	if (result == 0 && is_output) {
		result = line->ops->is_output(line);
		*is_output = result > 0;
	}
	lines_release(&line);
	if (result < 0)
		return port_lines_result(port, result);
	return (int)level;
}

int port_set_one(struct port *port, struct lines *line, bool level)
{
	if (!line)
		return 0;
	return port_lines_result(port, line->ops->set(line, 1, level));
}

int port_lines_result(struct port *port, int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return fail_system(port->log,
			   "cannot drive the GPIO lines: %m; check that their chip is still there");
}

void port_wait_ms(struct port *port, unsigned int milliseconds)
{
	if (milliseconds == 0)
		return;
	log_debug(port->log, "wait %u ms", milliseconds);
	port->ops->sleep(port, milliseconds * MILLISECOND);
}

static int hold_level(struct port *port, struct lines *line, enum role role, bool level,
		      unsigned int milliseconds)
{
	int result = port_set_one(port, line, level);

	if (result < 0)
		return result;
	log_debug(port->log, "%s %s", board_role_key(role), level ? "high" : "low");
	port_wait_ms(port, milliseconds);
	return 0;
}

int port_pulse(struct port *port, struct lines *line, enum role role, unsigned int low_ms,
	       unsigned int after_ms)
{
	int result;

	if (!line)
		return 0;
	result = hold_level(port, line, role, false, low_ms);
	if (result < 0)
		return result;
	return hold_level(port, line, role, true, after_ms);
}

void lines_release(struct lines **lines)
{
	if (*lines)
		(*lines)->ops->release(*lines);
	*lines = NULL;
}

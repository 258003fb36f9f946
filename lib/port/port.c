// SPDX-License-Identifier: MIT
/* Conveniences over any port. */
#include "port/port.h"

void port_free(struct port *port)
{
	if (port)
		port->ops->free(port);
}

int port_find_lines(struct port *port, enum role first, enum role last)
{
	for (enum role role = first; role <= last; role++) {
		int result = board_wired(port->board, role) ? port->ops->find_line(port, role) : 0;

		if (result < 0)
			return result;
	}
	return 0;
}

int port_request_one(struct port *port, enum role role, enum lines_mode mode, bool level,
		     struct lines **out)
{
	const struct lines_request request = {
		.roles = { role }, .count = 1, .mode = mode, .levels = level, .turnable = 1
	};

	return board_wired(port->board, role) ? port->ops->request(port, &request, out) : 0;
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
	return result < 0 ? port_lines_result(port, result) : (int)level;
}

int port_set_one(struct port *port, struct lines *line, bool level)
{
	return line ? port_lines_result(port, line->ops->set(line, 1, level)) : 0;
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

int port_pulse(struct port *port, struct lines *line, enum role role, unsigned int low_ms,
	       unsigned int after_ms)
{
	for (int level = 0; line && level <= 1; level++) {
		int result = port_set_one(port, line, level);

		if (result < 0)
			return result;
		log_debug(port->log, "%s %s", board_role_key(role), level ? "high" : "low");
		port_wait_ms(port, level ? after_ms : low_ms);
	}
	return 0;
}

void lines_release(struct lines **lines)
{
	if (*lines)
		(*lines)->ops->release(*lines);
	*lines = NULL;
}

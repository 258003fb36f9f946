// SPDX-License-Identifier: MIT
#include "panel/rails.h"

int rails_open(struct rails *rails, struct port *port)
{
	static const enum rail order[] = { RAIL_VGH, RAIL_AVDD, RAIL_VGL, RAIL_VDD };
	struct lines_request request = { .mode = LINES_OUTPUT };

	*rails = (struct rails){ .port = port };
	/* The lines are looked at, not remembered: requesting a dropped VGH high would raise it
	 * first. */
	for (size_t i = 0; i < ARRAY_SIZE(order); i++) {
		enum role role = (enum role)(ROLE_VDD + order[i]);
		int level = board_wired(port->board, role) ? port_peek(port, role, NULL) : 0;

		if (level < 0)
			return level;
		if (!board_wired(port->board, role))
			continue;
		rails->bits[order[i]] = BIT(request.count);
		rails->all |= BIT(request.count);
		request.levels |= (uint32_t)level << request.count;
		request.roles[request.count++] = role;
	}
	if (request.levels != rails->all)
		request.levels = 0;
	rails->levels = request.levels;
	return request.count ? port->ops->request(port, &request, &rails->lines) : 0;
}

void rails_close(struct rails *rails)
{
	lines_release(&rails->lines);
}

int rails_set(struct rails *rails, enum rail rail, bool up)
{
	uint32_t bit = rails->bits[rail], levels = up ? rails->levels | bit : rails->levels & ~bit;
	int result;

	if (levels == rails->levels || !rails->lines)
		return 0;
	result = port_lines_result(rails->port, rails->lines->ops->set(rails->lines, bit, levels));
	if (result < 0)
		return result;
	rails->levels = levels;
	log_debug(rails->port->log, "%s %s", board_role_key((enum role)(ROLE_VDD + rail)),
		  up ? "on" : "off");
	return 1;
}

// SPDX-License-Identifier: MIT
#include "panel/rails.h"

enum role rail_role(enum rail rail)
{
	static const enum role roles[RAIL_COUNT] = {
		[RAIL_VDD] = ROLE_VDD,
		[RAIL_AVDD] = ROLE_AVDD,
		[RAIL_VGL] = ROLE_VGL,
		[RAIL_VGH] = ROLE_VGH,
	};

	return roles[rail];
}

/* The line is looked at, not remembered: requesting a dropped VGH high would raise it first. */
static int add_rail(struct rails *rails, enum rail rail, struct lines_request *request)
{
	uint32_t bit = BIT(request->count);
	int level = port_peek(rails->port, rail_role(rail), NULL);

	if (level < 0)
		return level;
	rails->bits[rail] = bit;
	rails->all |= bit;
	if (level)
		request->levels |= bit;
	request->roles[request->count++] = rail_role(rail);
	return 0;
}

int rails_open(struct rails *rails, struct port *port)
{
	static const enum rail order[] = { RAIL_VGH, RAIL_AVDD, RAIL_VGL, RAIL_VDD };
	struct lines_request request = { .mode = LINES_OUTPUT };

	*rails = (struct rails){ .port = port };
	for (size_t i = 0; i < ARRAY_SIZE(order); i++) {
		int result;

		if (!board_wired(port->board, rail_role(order[i])))
			continue;
		result = add_rail(rails, order[i], &request);
		if (result < 0)
			return result;
	}
	if (request.count == 0)
		return 0;
	if (request.levels != rails->all)
		request.levels = 0;
	rails->levels = request.levels;
	return port->ops->request(port, &request, &rails->lines);
}

void rails_close(struct rails *rails)
{
	lines_release(&rails->lines);
}

bool rails_would_move(const struct rails *rails, enum rail rail, bool up)
{
	uint32_t bit = rails->bits[rail];

	return rails->lines && bit && ((rails->levels & bit) != 0) != up;
}

int rails_set(struct rails *rails, enum rail rail, bool up)
{
	uint32_t bit = rails->bits[rail];
	uint32_t levels = up ? rails->levels | bit : rails->levels & ~bit;
	int result = rails->lines->ops->set(rails->lines, bit, levels);

	if (result < 0)
		return port_lines_result(rails->port, result);
	rails->levels = levels;
	log_debug(rails->port->log, "%s %s", board_role_key(rail_role(rail)), up ? "on" : "off");
	return 0;
}

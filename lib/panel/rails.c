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
static int add_rail(struct rails *rails, enum rail rail, bool left_up)
{
	struct lines_request *request = &rails->request;
	uint32_t bit = BIT(request->count);
	bool is_output = false;
	int level = port_peek(rails->port, rail_role(rail), &is_output);

	if (level < 0)
		return level;
	rails->bits[rail] = bit;
	rails->all |= bit;
	if (level && (is_output || left_up))
		request->levels |= bit;
	request->roles[request->count++] = rail_role(rail);
	return 0;
}

int rails_look(struct rails *rails, struct port *port, bool left_up)
{
	static const enum rail order[] = { RAIL_VGH, RAIL_AVDD, RAIL_VGL, RAIL_VDD };

	*rails = (struct rails){ .port = port, .request = { .mode = LINES_OUTPUT } };
	for (size_t i = 0; i < ARRAY_SIZE(order); i++) {
		int result;

		if (!board_wired(port->board, rail_role(order[i])))
			continue;
		result = add_rail(rails, order[i], left_up);
		if (result < 0)
			return result;
	}
	if (rails_are_up(rails))
		return 0;
	rails->claim_lowers = rails->request.levels != 0;
	rails->request.levels = 0;
	return 0;
}

int rails_claim(struct rails *rails)
{
	if (rails->request.count == 0)
		return 0;
	return rails->port->ops->request(rails->port, &rails->request, &rails->lines);
}

void rails_close(struct rails *rails)
{
	lines_release(&rails->lines);
}

bool rails_would_move(const struct rails *rails, enum rail rail, bool up)
{
	return rails->lines && rails->bits[rail] && rail_is_up(rails, rail) != up;
}

int rails_set(struct rails *rails, enum rail rail, bool up)
{
	uint32_t bit = rails->bits[rail];
	uint32_t levels = up ? rails->request.levels | bit : rails->request.levels & ~bit;
	int result = rails->lines->ops->set(rails->lines, bit, levels);

	if (result < 0)
		return port_lines_result(rails->port, result);
	rails->request.levels = levels;
	log_debug(rails->port->log, "%s %s", board_role_key(rail_role(rail)), up ? "on" : "off");
	return 0;
}

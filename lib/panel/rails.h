/* SPDX-License-Identifier: MIT */
/*
 * Switched supplies. VDD falling before VGH can destroy the glass, so the rails share one request
 * that lists VGH first and VDD last: when a process is killed, the kernel frees them in that order.
 */
#pragma once

#include "catalog/module.h"
#include "port/port.h"

struct rails {
	struct port *port;
	struct lines *lines; /* NULL if none is switched */
	uint32_t bits[RAIL_COUNT]; /* in the request; 0 for a rail that is not switched */
	uint32_t all;
	bool claim_lowers; /* some are up, but not all */
	struct lines_request request; /* its `levels` follow the lines */
};

enum role rail_role(enum rail rail);

/*
 * Decides what they will start as, and moves nothing: rails that are all up stay so, and from any
 * other state they start low. An input that reads high counts only if the panel was @left_up.
 */
int rails_look(struct rails *rails, struct port *port, bool left_up);
int rails_claim(struct rails *rails);
void rails_close(struct rails *rails);
/* False for a rail that is there already, or is not switched. */
bool rails_would_move(const struct rails *rails, enum rail rail, bool up);
int rails_set(struct rails *rails, enum rail rail, bool up);

static inline bool rails_are_up(const struct rails *rails)
{
	return rails->request.levels == rails->all;
}

/* True also for a rail that is not switched. */
static inline bool rail_is_up(const struct rails *rails, enum rail rail)
{
	return (rails->request.levels & rails->bits[rail]) == rails->bits[rail];
}

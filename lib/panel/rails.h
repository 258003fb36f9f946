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
	uint32_t levels;
};

enum role rail_role(enum rail rail);

/* Rails that are all up stay so. From any other state they start low. */
int rails_open(struct rails *rails, struct port *port);
void rails_close(struct rails *rails);
/* False for a rail that is there already, or is not switched. */
bool rails_would_move(const struct rails *rails, enum rail rail, bool up);
int rails_set(struct rails *rails, enum rail rail, bool up);

static inline bool rails_are_up(const struct rails *rails)
{
	return rails->levels == rails->all;
}

/* SPDX-License-Identifier: MIT */
/*
 * A program's log handler runs only on the thread of one of its calls. So a thread of the library
 * leaves its messages here, and the next call passes them on. The owner does the locking.
 */
#pragma once

#include "base/log.h"

/* Start from zeros. */
struct log_relay {
	size_t used;
	unsigned int lost; /* messages that found no room */
	char entries[4 * LOG_ERROR_SIZE]; /* each is a byte for the level, then a string */
};

/* A log handler, whose @data is a relay. */
void log_relay_keep(void *data, enum panel35_log_level level, const char *message);
/* Makes @log keep in @relay whatever it would have given to its handler. */
void log_divert(struct log *log, struct log_relay *relay);
/* Empties @relay into the handler of @log. */
void log_relay_deliver(struct log_relay *relay, struct log *log);

static inline bool log_relay_is_empty(const struct log_relay *relay)
{
	return relay->used == 0;
}

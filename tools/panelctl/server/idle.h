/* SPDX-License-Identifier: MIT */
/*
 * Whether the panel idles. Touch and the picture meet only here, under a lock that is never held
 * for long, so that neither can stall the other.
 */
#pragma once

#include <pthread.h>

#include "base/log.h"

struct idle {
	pthread_mutex_t mutex;
	uint64_t active_at;
	bool allowed; /* a touch could end it */
	bool idling;
	int wake_fd; /* readable once the sensor has ended the idling */
};

/* idle_finish() is due even if this fails. */
int idle_init(struct idle *idle, struct log *log);
void idle_finish(struct idle *idle);

/* For the sensor's side. A change restarts the time. Returns whether it ended the idling. */
bool idle_allow(struct idle *idle, bool allowed);

/* For the panel's side, which then sees to the light itself. */
void idle_restart(struct idle *idle);
/* Idles once nothing has happened for @limit nanoseconds, if the panel @is_lit. Returns whether it
 * does. */
bool idle_update(struct idle *idle, uint64_t limit, bool is_lit);

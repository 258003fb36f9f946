/* SPDX-License-Identifier: MIT */
/* Decides who is let in. It has its own lock, so a greeting never queues behind a frame. */
#pragma once

#include <pthread.h>

#include "service/greeting.h"

enum door_state {
	DOOR_SHUT, /* the server is starting or reloading */
	DOOR_OPEN,
	DOOR_GONE, /* it is stopping */
};

/* What a client is told, or measured against later. */
struct welcome {
	struct size glass;
	int rotate;
};

struct door {
	pthread_mutex_t mutex;
	pthread_cond_t changed;
	enum door_state state;
	char name[BOARD_NAME_SIZE];
	struct greeting ours;
	struct welcome welcome;
};

/* It starts out shut. */
void door_init(struct door *door, const struct config *config);
/* @config is the board file in use. */
void door_set(struct door *door, enum door_state state, const struct config *config);
/* Waits while it is shut. Fails for another panel; with -ENOTCONN if it is gone.
 */
int door_admit(struct door *door, struct log *log, const struct greeting *greeting,
	       struct welcome *welcome);

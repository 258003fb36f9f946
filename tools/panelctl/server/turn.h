/* SPDX-License-Identifier: MIT */
/* A lock that is given in the order of asking, so that a client that floods gets only its share. */
#pragma once

#include <pthread.h>
#include <stdint.h>

struct turn {
	pthread_mutex_t mutex;
	pthread_cond_t changed;
	unsigned int next_ticket;
	unsigned int serving;
	uint64_t taken_at; /* 0 while nobody has it */
};

void turn_init(struct turn *turn);
void turn_take(struct turn *turn);
void turn_end(struct turn *turn);
/* How long the present turn has lasted, in nanoseconds. */
uint64_t turn_length(struct turn *turn);

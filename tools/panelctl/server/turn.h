/* SPDX-License-Identifier: MIT */
/*
 * A lock that is given in the order of asking, so that a client that floods gets only its share.
 * But between any two turns of that order come all the short ones that are waiting by then.
 */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum turn_kind {
	TURN_LONG,
	TURN_SHORT, /* goes ahead of long ones that wait */
	TURN_INSTANT, /* the same, and may come in a recess of another */
};

struct waiter {
	struct waiter *next;
	enum turn_kind kind;
	bool goes_ahead;
	bool has_turn;
};

struct turn {
	pthread_mutex_t mutex;
	pthread_cond_t changed;
	struct waiter *first; /* the queue, in the order of asking */
	bool is_taken;
	bool went_ahead; /* the present turn did */
	uint64_t taken_at; /* of the turn that is no recess */
	struct waiter *paused; /* gets the turn back when its recess ends; or NULL */
	atomic_int instants; /* how many of those wait */
	uint64_t next_recess; /* belongs to the thread that has the turn */
};

void turn_init(struct turn *turn);
void turn_take(struct turn *turn, enum turn_kind kind);
void turn_end(struct turn *turn);
/* How long the present turn has lasted, in nanoseconds. */
uint64_t turn_length(struct turn *turn);

/* These are for the thread that has a long turn. Recesses take at most about half of its time. */
bool turn_recess_is_due(struct turn *turn);
/* Lends the turn to each instant one that waits now. */
void turn_take_recess(struct turn *turn);

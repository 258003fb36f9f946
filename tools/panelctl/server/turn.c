// SPDX-License-Identifier: MIT
#include "panelctl/server/turn.h"

#include "port/clock.h"

void turn_init(struct turn *turn)
{
	*turn = (struct turn){
		.mutex = PTHREAD_MUTEX_INITIALIZER,
		.changed = PTHREAD_COND_INITIALIZER,
	};
}

/* Those that ask later are not among them, so no flood of short turns keeps a long one out. */
static void let_ahead(struct turn *turn, enum turn_kind least)
{
	for (struct waiter *waiter = turn->first; waiter; waiter = waiter->next)
		if (waiter->kind >= least)
			waiter->goes_ahead = true;
}

/* Returns the link to the next waiter, which is NULL if that is nobody in the queue. */
static struct waiter **find_next(struct turn *turn)
{
	struct waiter **link = &turn->first;

	while (*link && !(*link)->goes_ahead)
		link = &(*link)->next;
	return *link || turn->paused ? link : &turn->first;
}

static void pass_on(struct turn *turn)
{
	struct waiter **link = find_next(turn);
	struct waiter *next = *link;

	if (next) {
		*link = next->next;
		if (next->kind == TURN_INSTANT)
			turn->instants--;
		if (!turn->paused) {
			turn->went_ahead = next->goes_ahead;
			turn->taken_at = clock_now();
		}
	} else {
		next = turn->paused;
		turn->paused = NULL;
	}
	turn->is_taken = next != NULL;
	if (next)
		next->has_turn = true;
	pthread_cond_broadcast(&turn->changed);
}

static void wait_for_turn(struct turn *turn, const struct waiter *waiter)
{
	while (!waiter->has_turn)
		pthread_cond_wait(&turn->changed, &turn->mutex);
}

void turn_take(struct turn *turn, enum turn_kind kind)
{
	struct waiter waiter = { .kind = kind };
	struct waiter **last = &turn->first;

	pthread_mutex_lock(&turn->mutex);
	while (*last)
		last = &(*last)->next;
	*last = &waiter;
	if (kind == TURN_INSTANT)
		turn->instants++;
	if (!turn->is_taken)
		pass_on(turn);
	wait_for_turn(turn, &waiter);
	pthread_mutex_unlock(&turn->mutex);
}

void turn_end(struct turn *turn)
{
	pthread_mutex_lock(&turn->mutex);
	if (!turn->paused && !turn->went_ahead)
		let_ahead(turn, TURN_SHORT);
	pass_on(turn);
	pthread_mutex_unlock(&turn->mutex);
}

uint64_t turn_length(struct turn *turn)
{
	uint64_t length = 0;

	pthread_mutex_lock(&turn->mutex);
	if (turn->is_taken)
		length = clock_now() - turn->taken_at;
	pthread_mutex_unlock(&turn->mutex);
	return length;
}

bool turn_recess_is_due(struct turn *turn)
{
	return turn->instants > 0 && clock_now() >= turn->next_recess;
}

void turn_take_recess(struct turn *turn)
{
	struct waiter waiter = { 0 };
	uint64_t start = clock_now(), end;

	pthread_mutex_lock(&turn->mutex);
	turn->paused = &waiter;
	let_ahead(turn, TURN_INSTANT);
	pass_on(turn);
	wait_for_turn(turn, &waiter);
	pthread_mutex_unlock(&turn->mutex);
	end = clock_now();
	turn->next_recess = end + (end - start);
}

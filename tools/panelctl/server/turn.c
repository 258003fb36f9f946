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

void turn_take(struct turn *turn)
{
	unsigned int ticket;

	pthread_mutex_lock(&turn->mutex);
	ticket = turn->next_ticket++;
	while (turn->serving != ticket)
		pthread_cond_wait(&turn->changed, &turn->mutex);
	turn->taken_at = clock_now();
	pthread_mutex_unlock(&turn->mutex);
}

void turn_end(struct turn *turn)
{
	pthread_mutex_lock(&turn->mutex);
	turn->serving++;
	turn->taken_at = 0;
	pthread_cond_broadcast(&turn->changed);
	pthread_mutex_unlock(&turn->mutex);
}

uint64_t turn_length(struct turn *turn)
{
	uint64_t length = 0;

	pthread_mutex_lock(&turn->mutex);
	if (turn->taken_at)
		length = clock_now() - turn->taken_at;
	pthread_mutex_unlock(&turn->mutex);
	return length;
}

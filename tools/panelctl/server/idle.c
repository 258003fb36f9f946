// SPDX-License-Identifier: MIT
#include "panelctl/server/idle.h"

#include <sys/eventfd.h>

#include "port/clock.h"

int idle_init(struct idle *idle, struct log *log)
{
	*idle = (struct idle){ .mutex = PTHREAD_MUTEX_INITIALIZER };
	idle->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (idle->wake_fd < 0)
		return fail_system(log, "cannot start the server: %m");
	return 0;
}

void idle_finish(struct idle *idle)
{
	close_fd(&idle->wake_fd);
}

bool idle_allow(struct idle *idle, bool allowed)
{
	bool ended = false;

	pthread_mutex_lock(&idle->mutex);
	if (allowed != idle->allowed) {
		ended = idle->idling;
		idle->allowed = allowed;
		idle->idling = false;
		idle->active_at = clock_now();
	}
	pthread_mutex_unlock(&idle->mutex);
	if (ended)
		eventfd_write(idle->wake_fd, 1);
	return ended;
}

void idle_restart(struct idle *idle)
{
	pthread_mutex_lock(&idle->mutex);
	idle->idling = false;
	idle->active_at = clock_now();
	pthread_mutex_unlock(&idle->mutex);
}

bool idle_update(struct idle *idle, uint64_t limit, bool is_lit)
{
	bool idling;

	pthread_mutex_lock(&idle->mutex);
	if (idle->allowed && is_lit && clock_now() - idle->active_at >= limit)
		idle->idling = true;
	idling = idle->idling;
	pthread_mutex_unlock(&idle->mutex);
	return idling;
}

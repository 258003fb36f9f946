/* SPDX-License-Identifier: MIT */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* Starts a thread that blocks all signals, which belong to the program. Returns 0 or -errno. */
int thread_start(pthread_t *thread, void *(*run)(void *), void *data);

/*
 * A fork() may come while one of our threads holds a lock, and the child has no such thread. So
 * a lock that a child must take lives, with what it guards, in memory that both processes share.
 */

/* Zeroed, or NULL if memory ran out. Only the pages that are used take room. */
void *fork_shared_new(size_t size);
/* Leaves it to any other process that has it. Accepts NULL. */
void fork_shared_free(void *memory, size_t size);

/* For memory that processes share. It needs no destroying. */
void robust_mutex_init(pthread_mutex_t *mutex);
/* Takes the lock. Returns false if its last holder died with it, and may have left work undone. */
bool robust_mutex_lock(pthread_mutex_t *mutex);

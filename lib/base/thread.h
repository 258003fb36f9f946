/* SPDX-License-Identifier: MIT */
#pragma once

#include <pthread.h>

/* Starts a thread that blocks all signals, which belong to the program. Returns 0 or -errno. */
int thread_start(pthread_t *thread, void *(*run)(void *), void *data);

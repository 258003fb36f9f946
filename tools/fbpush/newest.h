/* SPDX-License-Identifier: MIT */
/*
 * Reads frames from a pipe on a thread of its own and keeps only the newest, so that the writer
 * is never held up by a slow panel.
 */
#pragma once

#include <pthread.h>

#include "fbpush/input.h"

struct newest_news {
	bool ended;
	int error; /* errno of a failed read */
	size_t leftover; /* bytes of a last frame that never finished */
	unsigned long dropped; /* since the last look */
};

struct newest {
	const struct input *input;
	size_t size; /* of a frame */
	int wake_fd; /* readable when there is news */
	pthread_t thread;
	bool running;
	void *filling; /* the thread's frame */
	void *taken; /* the caller's */

	pthread_mutex_t mutex; /* guards the rest */
	void *waiting;
	bool has_waiting;
	struct newest_news news;
};

/* newest_stop() is due either way. Signals must already be held. */
int newest_start(struct newest *newest, struct cli *cli, const struct input *input, size_t size);
/* A frame that was not taken before, valid until the next call; or NULL. */
void *newest_take(struct newest *newest, struct newest_news *news);
void newest_stop(struct newest *newest);

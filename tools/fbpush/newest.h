/* SPDX-License-Identifier: MIT */
/*
 * Reads frames from a pipe on a thread of its own and keeps only the newest, so that the writer
 * is never held up by a slow panel.
 */
#pragma once

#include <pthread.h>

#include "fbpush/pace.h"

/* Bytes in a buffer that grows. Its owner frees `bytes`. */
struct frame {
	uint8_t *bytes;
	size_t size, capacity;
};

/* Returns false if memory ran out. */
bool frame_reserve(struct frame *frame, size_t capacity);
void frame_swap(struct frame *a, struct frame *b);

struct newest {
	/* Runs on the thread, which may be cancelled while it reads. Returns false at the end. */
	bool (*read)(void *data, struct frame *frame);
	void *data;
	int wake_fd; /* readable when there is news */
	pthread_t thread;
	bool running;
	struct frame filling; /* the thread's */
	struct frame taken; /* the caller's */

	pthread_mutex_t mutex; /* guards the rest */
	struct frame waiting;
	bool has_waiting;
	bool ended;
	unsigned long dropped; /* since the last look */
};

/* newest_stop() is due either way. */
int newest_start(struct newest *newest, struct cli *cli,
		 bool (*read_frame)(void *data, struct frame *frame), void *data);
/* Whether the input ends within @seconds, and without a frame. */
bool newest_ends_empty(struct newest *newest, struct cli *cli, double seconds);
/*
 * Has frames shown at the pace, until the last one. If pace_may_go_on() holds after a success, the
 * input has ended, and what the reader left in @data may be looked at.
 */
int newest_play(struct newest *newest, struct pace *pace,
		int (*show)(void *data, const struct frame *frame));
void newest_stop(struct newest *newest);

// SPDX-License-Identifier: MIT
#include "fbpush/newest.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

bool frame_reserve(struct frame *frame, size_t capacity)
{
	uint8_t *bytes;

	if (capacity <= frame->capacity)
		return true;
	capacity = MAX(capacity, frame->capacity + frame->capacity / 2);
	bytes = realloc(frame->bytes, capacity);
	if (!bytes)
		return false;
	frame->bytes = bytes;
	frame->capacity = capacity;
	return true;
}

void frame_swap(struct frame *a, struct frame *b)
{
	const struct frame held = *a;

	*a = *b;
	*b = held;
}

static void offer_frame(struct newest *newest)
{
	pthread_mutex_lock(&newest->mutex);
	frame_swap(&newest->filling, &newest->waiting);
	if (newest->has_waiting)
		newest->dropped++;
	newest->has_waiting = true;
	pthread_mutex_unlock(&newest->mutex);
	eventfd_write(newest->wake_fd, 1);
}

static void report_end(struct newest *newest)
{
	pthread_mutex_lock(&newest->mutex);
	newest->ended = true;
	pthread_mutex_unlock(&newest->mutex);
	eventfd_write(newest->wake_fd, 1);
}

static void *read_frames(void *data)
{
	struct newest *newest = data;

	while (newest->read(newest->data, &newest->filling))
		offer_frame(newest);
	report_end(newest);
	return NULL;
}

int newest_start(struct newest *newest, struct cli *cli,
		 bool (*read_frame)(void *data, struct frame *frame), void *data)
{
	sigset_t all, before;

	*newest = (struct newest){
		.read = read_frame,
		.data = data,
		.wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
		.mutex = PTHREAD_MUTEX_INITIALIZER,
	};
	if (newest->wake_fd < 0)
		return cli_fail_memory(cli);
	/* Signals are for the caller's thread, which may not be holding them back yet. */
	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	newest->running = pthread_create(&newest->thread, NULL, read_frames, newest) == 0;
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return newest->running ? EXIT_OK : cli_fail_memory(cli);
}

bool newest_ends_empty(struct newest *newest, struct cli *cli, double seconds)
{
	bool is_empty;

	cli_wait(cli, newest->wake_fd, seconds);
	pthread_mutex_lock(&newest->mutex);
	is_empty = newest->ended && !newest->has_waiting;
	pthread_mutex_unlock(&newest->mutex);
	return is_empty;
}

/* Returns whether `taken` is a new frame. */
static bool take(struct newest *newest, struct pace *pace, bool *ended)
{
	eventfd_t count;
	bool fresh;

	eventfd_read(newest->wake_fd, &count);
	pthread_mutex_lock(&newest->mutex);
	fresh = newest->has_waiting;
	if (fresh)
		frame_swap(&newest->waiting, &newest->taken);
	newest->has_waiting = false;
	*ended = newest->ended;
	pace->dropped += newest->dropped;
	newest->dropped = 0;
	pthread_mutex_unlock(&newest->mutex);
	return fresh;
}

int newest_play(struct newest *newest, struct pace *pace,
		int (*show)(void *data, const struct frame *frame))
{
	bool ended = false;

	while (!ended && pace_wait_for_input(pace, newest->wake_fd) && pace_wait(pace)) {
		int status;

		if (!take(newest, pace, &ended))
			continue;
		status = show(newest->data, &newest->taken);
		if (status != EXIT_OK)
			return status;
	}
	return EXIT_OK;
}

void newest_stop(struct newest *newest)
{
	if (newest->running) {
		pthread_cancel(newest->thread);
		pthread_join(newest->thread, NULL);
	}
	close_fd(&newest->wake_fd);
	free(newest->filling.bytes);
	free(newest->waiting.bytes);
	free(newest->taken.bytes);
}

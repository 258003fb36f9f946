// SPDX-License-Identifier: MIT
#include "fbpush/newest.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

static void swap(void **a, void **b)
{
	void *held = *a;

	*a = *b;
	*b = held;
}

static void offer_frame(struct newest *newest)
{
	pthread_mutex_lock(&newest->mutex);
	swap(&newest->filling, &newest->waiting);
	if (newest->has_waiting)
		newest->news.dropped++;
	newest->has_waiting = true;
	pthread_mutex_unlock(&newest->mutex);
	eventfd_write(newest->wake_fd, 1);
}

static void report_end(struct newest *newest, int error, size_t leftover)
{
	pthread_mutex_lock(&newest->mutex);
	newest->news.ended = true;
	newest->news.error = error;
	newest->news.leftover = leftover;
	pthread_mutex_unlock(&newest->mutex);
	eventfd_write(newest->wake_fd, 1);
}

static void *read_frames(void *data)
{
	struct newest *newest = data;
	ssize_t count;

	while ((count = input_read(newest->input, newest->filling, newest->size)) ==
	       (ssize_t)newest->size)
		offer_frame(newest);
	if (count < 0)
		report_end(newest, errno, 0);
	else
		report_end(newest, 0, (size_t)count);
	return NULL;
}

int newest_start(struct newest *newest, struct cli *cli, const struct input *input, size_t size)
{
	*newest =
		(struct newest){ .input = input, .size = size, .mutex = PTHREAD_MUTEX_INITIALIZER };
	newest->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	newest->filling = malloc(size);
	newest->waiting = malloc(size);
	newest->taken = malloc(size);
	if (newest->wake_fd < 0 || !newest->filling || !newest->waiting || !newest->taken)
		return cli_fail_memory(cli);
	if (pthread_create(&newest->thread, NULL, read_frames, newest) != 0)
		return cli_fail_memory(cli);
	newest->running = true;
	return EXIT_OK;
}

void *newest_take(struct newest *newest, struct newest_news *news)
{
	eventfd_t count;
	bool fresh;

	eventfd_read(newest->wake_fd, &count);
	pthread_mutex_lock(&newest->mutex);
	fresh = newest->has_waiting;
	if (fresh)
		swap(&newest->waiting, &newest->taken);
	newest->has_waiting = false;
	*news = newest->news;
	newest->news.dropped = 0;
	pthread_mutex_unlock(&newest->mutex);
	return fresh ? newest->taken : NULL;
}

void newest_stop(struct newest *newest)
{
	if (newest->running) {
		pthread_cancel(newest->thread);
		pthread_join(newest->thread, NULL);
	}
	close_fd(&newest->wake_fd);
	free(newest->filling);
	free(newest->waiting);
	free(newest->taken);
}

/* SPDX-License-Identifier: MIT */
#include "service/presenter.h"

#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>

#include "base/thread.h"
#include "port/clock.h"
#include "util/word.h"

void presenter_init(struct presenter *presenter, struct log *log, struct size picture,
		    presenter_send_fn send, void *send_data)
{
	*presenter = (struct presenter){
		.log = log,
		.send = send,
		.send_data = send_data,
		.picture = picture,
		.done_fd = -1,
		.mutex = PTHREAD_MUTEX_INITIALIZER,
	};
}

static void free_layers(struct presenter *presenter)
{
	layer_finish(&presenter->drawn);
	layer_finish(&presenter->queued);
	layer_finish(&presenter->sending);
}

static int make_layers(struct presenter *presenter)
{
	if (presenter->has_layers)
		return 0;
	if (layer_init(&presenter->drawn, presenter->picture) < 0 ||
	    layer_init(&presenter->queued, presenter->picture) < 0 ||
	    layer_init(&presenter->sending, presenter->picture) < 0) {
		free_layers(presenter);
		return fail_memory(presenter->log);
	}
	presenter->has_layers = true;
	return 0;
}

void presenter_finish(struct presenter *presenter)
{
	if (presenter->failure)
		log_warning(presenter->log, "a frame was not shown: %s", presenter->failure_text);
	free_layers(presenter);
	close_fd(&presenter->done_fd);
}

static int send_layer(struct presenter *presenter)
{
	const struct image image = layer_image(&presenter->sending);
	int result;

	log_clear(&presenter->panel_log);
	result = presenter->send(presenter->send_data, &image);
	if (result >= 0)
		layer_clear(&presenter->sending);
	return result;
}

/* The thread */

static void keep_message(void *data, enum panel35_log_level level, const char *message)
{
	struct presenter *presenter = data;

	pthread_mutex_lock(&presenter->mutex);
	log_relay_keep(&presenter->relay, level, message);
	pthread_mutex_unlock(&presenter->mutex);
}

static void keep_failure(struct presenter *presenter, int result)
{
	if (presenter->failure)
		return;
	/* From panel35_wait(), -ETIMEDOUT would mean that the frame is still on its way. */
	presenter->failure = result == -ETIMEDOUT ? -EBUSY : result;
	string_copy(presenter->failure_text, sizeof(presenter->failure_text),
		    presenter->panel_log.error);
}

static void *send_frames(void *data)
{
	struct presenter *presenter = data;

	pthread_mutex_lock(&presenter->mutex);
	do {
		int result;

		layer_move(&presenter->queued, &presenter->sending);
		pthread_mutex_unlock(&presenter->mutex);
		result = send_layer(presenter);
		pthread_mutex_lock(&presenter->mutex);
		if (result < 0)
			keep_failure(presenter, result);
	} while (!layer_is_empty(&presenter->queued));
	eventfd_write(presenter->done_fd, 1);
	presenter->is_sending = false;
	pthread_mutex_unlock(&presenter->mutex);
	return NULL;
}

/* A thread does not follow a fork(), as in daemon(). One that had sent all is not missed. */
static int check_for_fork(struct presenter *presenter)
{
	if (!presenter->thread_owner || presenter->thread_owner == getpid())
		return 0;
	if (presenter->is_sending)
		return fail(
			presenter->log, -EOWNERDEAD,
			"this process forked while a frame was being sent; call panel35_wait() before fork() or daemon()");
	presenter->mutex = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
	presenter->thread_owner = 0;
	return 0;
}

static void deliver_messages(struct presenter *presenter)
{
	struct log_relay taken;

	pthread_mutex_lock(&presenter->mutex);
	taken = presenter->relay;
	presenter->relay = (struct log_relay){ 0 };
	pthread_mutex_unlock(&presenter->mutex);
	log_relay_deliver(&taken, presenter->log);
}

static void join_thread(struct presenter *presenter)
{
	if (!presenter->thread_owner)
		return;
	pthread_join(presenter->thread, NULL);
	presenter->thread_owner = 0;
	deliver_messages(presenter);
}

static void clear_done(struct presenter *presenter)
{
	eventfd_t count;

	eventfd_read(presenter->done_fd, &count);
}

/* While none is sending. */
static int start_thread(struct presenter *presenter)
{
	int result;

	join_thread(presenter);
	clear_done(presenter);
	presenter->panel_log.handler = presenter->log->handler ? keep_message : NULL;
	presenter->panel_log.data = presenter;
	presenter->panel_log.level = presenter->log->level;
	presenter->is_sending = true;
	result = thread_start(&presenter->thread, send_frames, presenter);
	if (result < 0) {
		presenter->is_sending = false;
		return fail(presenter->log, result,
			    "cannot start a thread to send the frame: %s; raise the limit on tasks",
			    strerror(-result));
	}
	presenter->thread_owner = getpid();
	return 0;
}

/* The program's side */

int presenter_pause(struct presenter *presenter)
{
	struct log *panel_log = &presenter->panel_log;
	int result = check_for_fork(presenter);

	if (result < 0)
		return result;
	join_thread(presenter);
	panel_log->handler = presenter->log->handler;
	panel_log->data = presenter->log->data;
	panel_log->level = presenter->log->level;
	log_clear(panel_log);
	return 0;
}

int presenter_resume(struct presenter *presenter, int result)
{
	if (presenter->panel_log.error[0])
		log_error(presenter->log, "%s", presenter->panel_log.error);
	return result;
}

/* While paused. Puts all that is unsent in `sending`, and returns whether there is any. */
static bool gather_unsent(struct presenter *presenter)
{
	layer_move(&presenter->drawn, &presenter->queued);
	layer_move(&presenter->queued, &presenter->sending);
	return !layer_is_empty(&presenter->sending);
}

void presenter_forget(struct presenter *presenter)
{
	if (presenter->has_layers && gather_unsent(presenter))
		layer_clear(&presenter->sending);
}

int presenter_draw(struct presenter *presenter, const struct image *image)
{
	int result = presenter_pause(presenter);

	if (result < 0)
		return result;
	if (!presenter->has_layers || !gather_unsent(presenter))
		return presenter_resume(presenter, presenter->send(presenter->send_data, image));
	layer_draw(&presenter->sending, image);
	return presenter_resume(presenter, send_layer(presenter));
}

int presenter_defer(struct presenter *presenter, const struct image *image)
{
	int result = make_layers(presenter);

	if (result < 0)
		return result;
	layer_draw(&presenter->drawn, image);
	return 0;
}

int presenter_fd(struct presenter *presenter)
{
	if (presenter->done_fd < 0)
		presenter->done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (presenter->done_fd < 0)
		return fail_system(presenter->log, "cannot make a descriptor to wait on: %m");
	return presenter->done_fd;
}

/* Gives the program what the thread has to say so far: its messages, and a failure. */
static int take_news(struct presenter *presenter)
{
	int failure;

	deliver_messages(presenter);
	pthread_mutex_lock(&presenter->mutex);
	failure = presenter->failure;
	if (failure)
		log_error(presenter->log, "%s", presenter->failure_text);
	presenter->failure = 0;
	pthread_mutex_unlock(&presenter->mutex);
	return failure;
}

static int present_now(struct presenter *presenter)
{
	int result;

	presenter_pause(presenter);
	if (presenter->done_fd >= 0)
		clear_done(presenter);
	result = take_news(presenter);
	if (!gather_unsent(presenter))
		return result;
	return first_error(result, presenter_resume(presenter, send_layer(presenter)));
}

static int present_later(struct presenter *presenter)
{
	int result = presenter_fd(presenter);
	bool is_sending;

	if (result < 0)
		return result;
	result = take_news(presenter);
	pthread_mutex_lock(&presenter->mutex);
	layer_move(&presenter->drawn, &presenter->queued);
	is_sending = presenter->is_sending;
	pthread_mutex_unlock(&presenter->mutex);
	if (is_sending)
		return result;
	if (!layer_is_empty(&presenter->queued) || !layer_is_empty(&presenter->sending))
		return first_error(result, start_thread(presenter));
	/* All of this frame is sent, and the program may be polling for that. */
	eventfd_write(presenter->done_fd, 1);
	return result;
}

int presenter_present(struct presenter *presenter, bool waits)
{
	int result = check_for_fork(presenter);

	if (result < 0)
		return result;
	result = make_layers(presenter);
	if (result < 0)
		return result;
	return waits ? present_now(presenter) : present_later(presenter);
}

static bool is_done_within(const struct presenter *presenter, int timeout_ms)
{
	const uint64_t began = clock_now();
	struct pollfd done = { .fd = presenter->done_fd, .events = POLLIN };
	int left = timeout_ms;

	while (poll(&done, 1, left) < 0 && errno == EINTR) {
		const uint64_t waited_ms = (clock_now() - began) / MILLISECOND;

		left = timeout_ms - (int)MIN(waited_ms, (uint64_t)timeout_ms);
	}
	return done.revents != 0;
}

int presenter_wait(struct presenter *presenter, int timeout_ms)
{
	int result = check_for_fork(presenter);

	if (result < 0)
		return result;
	if (presenter->thread_owner && timeout_ms >= 0 && !is_done_within(presenter, timeout_ms)) {
		result = take_news(presenter);
		if (result < 0)
			return result;
		return fail(presenter->log, -ETIMEDOUT, "a frame is still being sent; wait again");
	}
	join_thread(presenter);
	if (presenter->done_fd >= 0)
		clear_done(presenter);
	return take_news(presenter);
}

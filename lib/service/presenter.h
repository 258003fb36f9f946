/* SPDX-License-Identifier: MIT */
/*
 * Deferred draws, and the thread that sends them while the program goes on.
 *
 *     draw --> drawn --present--> queued --thread--> sending --> the panel
 *
 * Each is a layer, and moving one puts it on top of the next, so the newest frame wins. A frame
 * that fails stays in `sending`, and goes out under the next. The thread lasts only while there
 * are frames, and has the panel to itself: any other use is between pause and resume.
 */
#pragma once

#include <pthread.h>

#include "base/log-relay.h"
#include "picture/layer.h"

typedef int (*presenter_send_fn)(void *data, const struct image *image);

struct presenter {
	struct log *log; /* the program's */
	struct log panel_log; /* the panel's, which the thread may be using */
	presenter_send_fn send;
	void *send_data;
	struct size picture;

	bool has_layers; /* they are made at the first deferred draw */
	struct layer drawn;
	struct layer sending;
	int done_fd; /* an eventfd, or -1 until it is needed */
	pid_t thread_owner; /* the process that has a thread to join, or 0 */
	pthread_t thread;

	pthread_mutex_t mutex; /* guards the rest */
	struct layer queued;
	bool is_sending;
	struct log_relay relay; /* the thread's messages */
	int failure; /* the first that the program has not been given, or 0 */
	char failure_text[LOG_ERROR_SIZE];
};

void presenter_init(struct presenter *presenter, struct log *log, struct size picture,
		    presenter_send_fn send, void *send_data);
/* Call presenter_pause() first. Draws that were not presented are dropped. */
void presenter_finish(struct presenter *presenter);

/* Waits for all presented frames. The panel, and `panel_log`, are then the caller's. */
int presenter_pause(struct presenter *presenter);
/* Passes on the error that the panel has logged since then, and returns @result. */
int presenter_resume(struct presenter *presenter, int result);

/* Sends @image, with whatever is deferred, and returns when that is done. */
int presenter_draw(struct presenter *presenter, const struct image *image);
int presenter_defer(struct presenter *presenter, const struct image *image);
/* Drops all that has not been sent. Only while paused. */
void presenter_forget(struct presenter *presenter);

/* These are the calls of panel35.h. */
int presenter_present(struct presenter *presenter, bool waits);
int presenter_wait(struct presenter *presenter, int timeout_ms);
int presenter_fd(struct presenter *presenter);

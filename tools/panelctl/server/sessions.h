/* SPDX-License-Identifier: MIT */
/* The clients' connections. Each has a thread, so one that hangs holds up nobody. */
#pragma once

#include "panelctl/server/requests.h"

struct session;

struct sessions {
	struct shared shared;
	int busy_fd; /* readable when sessions_say_busy() has become due again */

	pthread_mutex_t mutex; /* guards the rest, and each session's `busy_since` */
	pthread_cond_t one_ended;
	struct session *first;
	bool saying_busy; /* sessions_say_busy() is being called */
};

/* sessions_finish() is due even if this fails. */
int sessions_init(struct sessions *sessions, struct log *log, const struct shared *shared);
void sessions_finish(struct sessions *sessions);
/* Takes over @fd, and serves it on a new thread. With no room for it, says so and hangs up. */
void sessions_add(struct sessions *sessions, int fd);
/* Tells the clients that wait that they are not forgotten. Returns whether any does. */
bool sessions_say_busy(struct sessions *sessions);
/* Answers what has been asked, hangs up on every client, and waits for their threads. */
void sessions_end(struct sessions *sessions);

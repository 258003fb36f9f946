/* SPDX-License-Identifier: MIT */
/*
 * The server. Each client has a thread, so one that hangs holds up nobody; and the panel is taken
 * strictly in turn, so one that floods gets no more than its share.
 */
#pragma once

#include "panel/record.h"
#include "picture/frame.h"
#include "service/hub.h"

struct session;

struct server {
	struct log *report; /* the caller's; only the server's own thread uses it */
	int listener;
	bool ailing;
	uint64_t next_check, next_touch_try;

	/* These belong to whoever has the turn, as do `covered`, `log` and `config`. */
	struct panel *panel;
	struct session *cover_owner;
	bool dimmed;

	unsigned int next_ticket, serving;
	struct session *sessions;
	pthread_mutex_t mutex;
	pthread_cond_t changed;

	struct frame covered; /* what the others have drawn meanwhile */
	struct log log;
	struct config config;
	struct record claim;
	struct rundir dir;
	struct hub hub;
};

/* server_finish() is due either way. */
int server_start(struct server *server, struct log *log, const struct config *config);
void server_finish(struct server *server);
int server_run(struct server *server, int fd);
int server_reload(struct server *server, const struct config *config);

void server_take_turn(struct server *server);
void server_end_turn(struct server *server);

/* session.c. Takes over @fd, and serves it on a new thread. */
void session_start(struct server *server, int fd);
/* Hangs up on every client, and waits for their threads. */
void sessions_end(struct server *server);

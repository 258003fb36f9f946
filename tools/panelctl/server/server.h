/* SPDX-License-Identifier: MIT */
/*
 * The server, and the work of its own thread: the socket, the checks on the panel, idling and
 * reloading. The other threads are one for each client (sessions.h) and one for touch (hub.h).
 * A thread that has the panel's turn may take the hub's lock, but never the other way round.
 */
#pragma once

#include "panel/record.h"
#include "panelctl/server/sessions.h"

/* Only the server's own thread uses the members before `held`. */
struct server {
	struct log *log;
	struct config config; /* the board file in use */
	struct rundir dir;
	struct record claim; /* on being this panel's only server */
	int listener;
	uint64_t next_check;
	bool check_failed; /* the last one did, and that has been logged */
	uint64_t next_touch_try;

	struct held_panel held;
	struct hub hub;
	struct sessions sessions;
};

/*
 * Brings the panel up and listens. Signals must be blocked first, as threads start here. All of
 * them call @log's handler. Errors of the calls below go to @log too.
 */
int server_new(struct log *log, const struct config *config, struct server **out);
/* Powers the panel down in order. */
void server_free(struct server *server);
/* Serves until @fd is readable (true), or until the panel has had its next check (false). */
bool server_run(struct server *server, int fd);
/* After a failure, the old board file is still in use. */
int server_reload(struct server *server, const struct config *config);

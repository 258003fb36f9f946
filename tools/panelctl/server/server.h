/* SPDX-License-Identifier: MIT */
/*
 * The server, and the work of its own thread: the checks on the panel and its folder, idling and
 * reloading. The other threads are one for the socket (listener.h), one for each client
 * (sessions.h) and one for touch (hub.h). No thread has the panel's turn and the hub's lock at
 * once.
 */
#pragma once

#include "panelctl/server/folder.h"
#include "panelctl/server/listener.h"

/* Only the server's own thread uses the members before `door`. */
struct server {
	struct log *log;
	struct config config; /* the board file in use */
	bool started;
	struct folder folder;
	struct listener listener;
	uint64_t next_check;
	uint64_t fade_end; /* of the fade into idling; 0 while not idle */
	bool is_fading;
	bool check_failed; /* the last one did, and that has been logged */
	uint64_t next_touch_try;
	uint64_t next_folder_try; /* 0 unless making the folder again has failed */

	struct door door;
	struct held_panel held;
	struct hub hub;
	struct idle idle;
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

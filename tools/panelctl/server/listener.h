/* SPDX-License-Identifier: MIT */
/*
 * A thread that accepts clients, and tells those that are kept waiting that the server is busy.
 * It does nothing slow, so its silence means that the server has stopped.
 */
#pragma once

#include "panelctl/server/sessions.h"

struct listener {
	struct sessions *sessions;
	int socket;
	int stop_fd; /* -1 unless the thread runs */
	pthread_t thread;
};

void listener_init(struct listener *listener, struct sessions *sessions);
/* Takes over @socket, in place of the last one. */
int listener_start(struct listener *listener, struct log *log, int socket);
void listener_stop(struct listener *listener);

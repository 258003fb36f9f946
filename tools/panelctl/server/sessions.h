/* SPDX-License-Identifier: MIT */
/* The clients' connections. Each has a thread, so one that hangs holds up nobody. */
#pragma once

#include "panelctl/server/held-panel.h"
#include "panelctl/server/hub.h"

struct session;

struct sessions {
	struct held_panel *held;
	struct hub *hub;
	pthread_mutex_t mutex; /* guards the list */
	pthread_cond_t one_ended;
	struct session *first;
};

void sessions_init(struct sessions *sessions, struct held_panel *held, struct hub *hub);
/* Takes over @fd, and serves it on a new thread. With no room for it, hangs up. */
void sessions_add(struct sessions *sessions, int fd);
/* Hangs up on every client, and waits for their threads. */
void sessions_end(struct sessions *sessions);

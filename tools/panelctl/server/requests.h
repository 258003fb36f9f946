/* SPDX-License-Identifier: MIT */
/* Carries out one client's requests. */
#pragma once

#include "panelctl/server/held-panel.h"
#include "panelctl/server/hub.h"

/* One request and its reply. */
struct exchange {
	struct request request;
	size_t request_size;
	int request_fd; /* that came with the request, or -1 */
	struct reply reply;
	int reply_fd; /* to go with the reply, or -1 */
};

struct client {
	struct held_panel *held;
	struct hub *hub;

	/* From the greeting. */
	struct size glass; /* a reload may since have changed the panel's */
	uint8_t *pixels; /* shared with the client; NULL until it has greeted */
	int trace_fd;
	struct trace *trace;

	/* What must be undone when it leaves. */
	struct subscriber subscriber;
	char toggled_line[BOARD_NAME_SIZE]; /* or empty */
};

void client_init(struct client *client, struct held_panel *held, struct hub *hub);
/* Gives back all that the client held. */
void client_finish(struct client *client);
/* Fills in the reply. Returns false if the request was nonsense, which ends the connection. */
bool client_serve(struct client *client, struct exchange *exchange);

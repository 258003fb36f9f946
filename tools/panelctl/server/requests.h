/* SPDX-License-Identifier: MIT */
/* Carries out one client's requests. */
#pragma once

#include "panelctl/server/door.h"
#include "panelctl/server/held-panel.h"
#include "panelctl/server/hub.h"

/* The parts of the server that clients use. */
struct shared {
	struct door *door;
	struct held_panel *held;
	struct hub *hub;
	struct idle *idle;
};

/* One request and its reply. */
struct exchange {
	struct request request;
	size_t request_size;
	int request_fd; /* that came with the request, or -1 */
	struct reply reply;
	int reply_fd; /* to go with the reply, or -1 */
	char *messages; /* to go before it: lines that begin with their level. NULL, or to be freed
			 */
};

struct client {
	struct door *door;
	struct held_panel *held;
	struct hub *hub;
	struct idle *idle;
	int socket;

	/* From the greeting. */
	struct size glass; /* a reload may since have changed the panel's */
	int server_rotate; /* as the client last heard of it */
	uint8_t *pixels; /* shared with the client; NULL until it has greeted */
	int trace_fd;
	struct trace *trace;

	/* What must be undone when it leaves. */
	struct subscriber subscriber;
	bool may_hold_panel; /* it has asked to cover the picture, or to toggle a line */
};

void client_init(struct client *client, const struct shared *shared, int socket);
/* Gives back all that the client held. */
void client_finish(struct client *client);
/* Fills in the reply. Returns false if the request was nonsense, which ends the connection. */
bool client_serve(struct client *client, struct exchange *exchange);

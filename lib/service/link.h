/* SPDX-License-Identifier: MIT */
/*
 * A client's connection to the server. All of a client's waiting for the server is done here.
 * A wait lasts for as long as the server says that it is busy, and fails with -ETIMEDOUT once
 * the server has fallen silent.
 */
#pragma once

#include "service/protocol.h"

/* The link broke. These two results come with no message. */
#define LINK_NOT_SERVED (-ENOTCONN) /* the request was not carried out */
#define LINK_CUT_OFF (-ECONNRESET) /* it may have been */

#define fail_server_stopped(log) \
	fail(log, -ENOTCONN, "the server has stopped; start `panelctl serve` again")

struct link {
	struct log *log;
	const struct config *config;
	struct greeting greeting;
	bool traces; /* hands the config's trace to the server */
	int fd; /* -1 while it is not connected */
	uint8_t *pixels; /* shared with the server */
	struct reply reply; /* the last one */
	int received_fd; /* that came with it, or -1 */
};

static inline bool link_broke(int result)
{
	return result == LINK_NOT_SERVED || result == LINK_CUT_OFF;
}

void link_init(struct link *link, struct log *log, const struct config *config, bool traces);
void link_close(struct link *link);

/* These return 1 once connected, or 0 if there is no server. They fail if it has another panel. */
int link_connect(struct link *link);
/* Also waits for a server that seems to be restarting; or for any, if one is @needed. */
int link_join(struct link *link, bool needed);

/* Copies @data into @request, or fails if it does not fit. */
int link_set_data(struct link *link, struct request *request, const void *data, size_t size);
/* Returns the reply's result. */
int link_call(struct link *link, struct request *request);

/* The same in steps that never wait, for a caller that polls `fd`. */

/* Connects and sends the greeting. Returns 1, or 0 if no server is listening. */
int link_dial(struct link *link);
int link_send(struct link *link, struct request *request);
/* Whether the reply has come, or the link has broken. Only then may one of the next two follow. */
bool link_has_reply(struct link *link);
int link_take_reply(struct link *link);
int link_take_welcome(struct link *link);

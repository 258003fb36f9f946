/* SPDX-License-Identifier: MIT */
/* A client's connection to the server. All of a client's waiting for the server is done here. */
#pragma once

#include "service/protocol.h"

#define fail_server_stopped(log) \
	fail(log, -ENOTCONN, "the server has stopped; start `panelctl serve` again")

struct link {
	struct log *log;
	const struct config *config;
	bool traces; /* hands the config's trace to the server */
	int fd; /* -1 while it is not connected */
	uint8_t *pixels; /* shared with the server */
	struct reply reply; /* the last one */
	int received_fd; /* that came with it, or -1 */
};

void link_init(struct link *link, struct log *log, const struct config *config, bool traces);
void link_close(struct link *link);
/* Returns 1 once connected, or 0 if no server is listening. Fails if it drives another panel. */
int link_connect(struct link *link);
/* Copies @data into @request, or fails if it does not fit. */
int link_set_data(struct link *link, struct request *request, const void *data, size_t size);
/* Returns the reply's result; or -ENOTCONN, with no message, if the link broke. */
int link_call(struct link *link, struct request *request);

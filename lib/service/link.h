/* SPDX-License-Identifier: MIT */
/* A client's connection to the server, which is made again when the server has restarted. */
#pragma once

#include "service/protocol.h"

struct link {
	struct log *log;
	const struct config *config;
	int fd;
	bool traces; /* hands the config's trace to the server */
	uint8_t *pixels; /* shared with the server */
	int received_fd; /* that came with the last reply, or -1 */
	struct request request;
	struct reply reply;
};

void link_init(struct link *link, struct log *log, const struct config *config, bool traces);
void link_close(struct link *link);
/* Returns 1 once connected, or 0 if no server is listening. */
int link_connect(struct link *link);
/* Sends `request` with this data, and returns the reply's result. -ENOTCONN if the link broke. */
int link_call(struct link *link, enum operation operation, const void *data, size_t size);

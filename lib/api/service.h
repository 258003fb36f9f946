/* SPDX-License-Identifier: MIT */
/* The server, and the search for devices. */
#pragma once

#include "panel35.h"
#include "port/probe.h"

/* Reports each device that a board file could name. @panel need not be open. */
int panel35_probe(struct panel35 *panel,
		  void (*found)(void *data, const struct panel35_device *device), void *data);

/* The server. A failure's text is in the panel's last error. Its threads call the log handler. */

struct panel35_server;

/* Brings the panel up and listens. Signals must be blocked first, as threads start here. */
int panel35_server_new(struct panel35 *panel, struct panel35_server **out);
/* Powers the panel down in order. */
void panel35_server_free(struct panel35_server *server);
/* Serves until @fd is readable (1), or until the next check of the panel has been made (0). */
int panel35_server_run(struct panel35_server *server, int fd);
/* Takes over the board file of @fresh. After a failure, the old one is still in use. */
int panel35_server_reload(struct panel35_server *server, const struct panel35 *fresh);

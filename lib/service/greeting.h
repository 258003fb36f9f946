/* SPDX-License-Identifier: MIT */
/* What a client says of its board file, so that the server can tell that it means this panel. */
#pragma once

#include "panel/config.h"

#define GREETING_DEVICES 5

/* All but the model are hashes, and 0 for what is not given. */
struct greeting {
	char model[BOARD_NAME_SIZE];
	uint64_t file; /* of the board file's whole path */
	uint64_t lines[ROLE_COUNT];
	uint64_t devices[GREETING_DEVICES];
};

struct greeting greeting_of(const struct config *config);
/* The key, such as "bus.wr", that @client wires otherwise than @server; or NULL. */
const char *greeting_other_wiring(const struct greeting *server, const struct greeting *client);

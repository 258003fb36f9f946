// SPDX-License-Identifier: MIT
#include "service/presence.h"

#include <fcntl.h>

#include "panel/record.h"
#include "port/clock.h"
#include "service/protocol.h"

/*
 * Only time tells an orderly restart from a stop. A command that ends soon is not in the way of
 * the next server, so it waits less.
 */
#define STOP_WAIT_IF_TRANSIENT (500 * MILLISECOND)

static bool has_file(const struct rundir *dir, const char *name)
{
	return faccessat(dir->fd, name, F_OK, 0) == 0;
}

/* Returns whether a server is running. */
static bool look(const struct rundir *dir, const struct config *config, struct presence *presence)
{
	struct record record;
	bool running;

	*presence = (struct presence){ 0 };
	if (!has_file(dir, PRESENCE_RECORD))
		return false;
	record_init(&record, dir, config, PRESENCE_RECORD);
	running = record_holder(&record) != 0;
	record_load(&record, presence, sizeof(*presence));
	record_close(&record);
	return running;
}

uint64_t presence_loaded_at(const struct config *config)
{
	_cleanup_(rundir_close) struct rundir dir = { .fd = -1 };
	struct log ignored = { 0 };
	struct presence presence;

	if (rundir_find(&dir, &ignored, config->run_name, config->simulated) < 0)
		return 0;
	return look(&dir, config, &presence) ? presence.loaded_at : 0;
}

bool presence_expects_server(const struct config *config, uint64_t waited)
{
	uint64_t stop_wait = config->transient ? STOP_WAIT_IF_TRANSIENT : RESTART_WAIT;
	_cleanup_(rundir_close) struct rundir dir = { .fd = -1 };
	struct log ignored = { 0 };
	struct presence presence;

	if (config->dry_run)
		return false;
	if (rundir_find(&dir, &ignored, config->run_name, config->simulated) < 0)
		return false;
	if (look(&dir, config, &presence))
		return waited < RESTART_WAIT;
	if (!has_file(&dir, PROTOCOL_SOCKET))
		return presence.stopped_at != 0 && clock_now() - presence.stopped_at < stop_wait;
	if (waited < RESTART_WAIT)
		return true;
	/* If a new server has bound it this very moment, that one will notice and bind it again. */
	unlinkat(dir.fd, PROTOCOL_SOCKET, 0);
	return false;
}

// SPDX-License-Identifier: MIT
/* The entry point for tracing, and the life of a trace. */
#include <stdatomic.h>

#include "api/handle.h"

struct shared_trace {
	struct trace *trace;
	atomic_uint holders;
};

struct shared_trace *shared_trace_hold(struct shared_trace *shared)
{
	if (shared)
		atomic_fetch_add(&shared->holders, 1);
	return shared;
}

void shared_trace_release(struct shared_trace *shared)
{
	if (!shared || atomic_fetch_sub(&shared->holders, 1) > 1)
		return;
	trace_free(shared->trace);
	free(shared);
}

int panel35_trace(struct panel35 *panel, int fd)
{
	struct shared_trace *shared;
	int result = handle_enter_config(panel);

	if (result < 0)
		return result;
	if (fd < 0)
		return handle_misuse(panel, "the descriptor is negative");
	if (panel->trace)
		return handle_misuse(panel, "there is a trace already");
	shared = malloc(sizeof(*shared));
	if (!shared)
		return fail_memory(&panel->log);
	shared->trace = trace_new(fd, &panel->config.board);
	if (!shared->trace) {
		free(shared);
		return fail_memory(&panel->log);
	}
	atomic_init(&shared->holders, 1);
	panel->trace = shared;
	panel->config.trace = shared->trace;
	return 0;
}

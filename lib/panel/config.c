// SPDX-License-Identifier: MIT
#include "panel/config.h"

#include <poll.h>

#include "panel/sim-wiring.h"

/* Shorter waits are seen through, so that a program that is told to end can do so in order. */
#define INTERRUPT_AFTER SECOND

int config_check_interrupt(const struct config *config, struct log *log, uint64_t waited)
{
	struct pollfd interrupt = { .fd = config->interrupt_fd, .events = POLLIN };

	if (!config->interruptible || waited < INTERRUPT_AFTER || poll(&interrupt, 1, 0) <= 0)
		return 0;
	return fail(log, -EINTR, "the wait for the panel was interrupted");
}

int config_open_rundir(const struct config *config, struct log *log, struct rundir *dir)
{
	if (config->dry_run) {
		rundir_open_private(dir, log);
		return 0;
	}
	return rundir_open(dir, log, config->run_name, config->simulated);
}

int config_open_port(const struct config *config, struct log *log, const struct rundir *dir,
		     struct port **out)
{
	struct sim_module module;

	if (!config->simulated)
		return host_port_new(log, &config->board, out);
	module = sim_module_for(&config->module, &config->board, config->wiring);
	return sim_port_new(log, &config->board, dir, &module, out);
}

int config_open_traced_port(const struct config *config, struct log *log, const struct rundir *dir,
			    struct port **out)
{
	struct port *inner = NULL;
	int result = config_open_port(config, log, dir, &inner);

	if (result < 0)
		return result;
	return trace_port_new(inner, &config->trace, out);
}

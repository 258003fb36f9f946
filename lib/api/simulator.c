// SPDX-License-Identifier: MIT
/* Entry points that look at and act on the simulated board. They claim nothing. */
#include "api/handle.h"
#include "panel35-sim.h"
#include "sim/sim.h"

static void free_port(struct port **port)
{
	port_free(*port);
}

static int open_bench(struct panel35 *panel, struct port **port)
{
	struct rundir dir;
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (!panel->config.simulated)
		return fail(&panel->log, -EINVAL, "this is for the simulator only; add --sim %s",
			    panel->config.module.name);
	result = config_open_rundir(&panel->config, &panel->log, &dir) ?:
			 config_open_port(&panel->config, &panel->log, &dir, port);
	rundir_close(&dir);
	return result;
}

int panel35_sim_glass(struct panel35 *panel, uint32_t *pixels, bool *lit)
{
	_cleanup_(free_port) struct port *port = NULL;
	int result = open_bench(panel, &port);

	if (result == 0)
		sim_glass(port, pixels, lit);
	return result;
}

int panel35_sim_control(struct panel35 *panel, const char *command)
{
	_cleanup_(free_port) struct port *port = NULL;

	return open_bench(panel, &port) ?: sim_control(port, command);
}

int panel35_sim_report(struct panel35 *panel, const char *which, char **text)
{
	_cleanup_(free_port) struct port *port = NULL;

	return open_bench(panel, &port) ?: sim_report(port, which, text);
}

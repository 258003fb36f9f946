// SPDX-License-Identifier: MIT
/* Entry points that look at and act on the simulated board. They claim nothing. */
#include <limits.h>
#include <string.h>

#include "api/handle.h"
#include "panel35-sim.h"
#include "sim/sim.h"

static void free_port(struct port **port)
{
	port_free(*port);
}

/* Begins a call, with a port to the simulated board. */
static int enter_simulator(struct panel35 *panel, struct port **port)
{
	struct rundir dir;
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	result = sim_check_built(&panel->log);
	if (result < 0)
		return result;
	if (!panel->config.simulated)
		return fail(
			&panel->log, -EINVAL,
			"this is for the simulator only, and the panel is on hardware; try the simulator");
	result = config_open_rundir(&panel->config, &panel->log, &dir);
	if (result >= 0)
		result = config_open_port(&panel->config, &panel->log, &dir, port);
	rundir_close(&dir);
	return result;
}

int panel35_sim_glass(struct panel35 *panel, uint32_t *pixels, bool *lit)
{
	_cleanup_(free_port) struct port *port = NULL;
	int result = enter_simulator(panel, &port);
	bool is_lit;

	if (result < 0)
		return result;
	if (!pixels)
		return handle_misuse(panel, "pixels is NULL");
	sim_glass(port, pixels, &is_lit);
	if (lit)
		*lit = is_lit;
	return 0;
}

int panel35_sim_control(struct panel35 *panel, const char *command)
{
	_cleanup_(free_port) struct port *port = NULL;
	int result = enter_simulator(panel, &port);

	if (result < 0)
		return result;
	if (!command)
		return handle_misuse(panel, "command is NULL");
	return sim_control(port, command);
}

int panel35_sim_report(struct panel35 *panel, const char *which, char **text)
{
	_cleanup_(free_port) struct port *port = NULL;
	int result = enter_simulator(panel, &port);

	if (result < 0)
		return result;
	if (!which || (strcmp(which, "state") != 0 && strcmp(which, "log") != 0))
		return handle_misuse(panel, "the reports are \"state\" and \"log\"");
	if (!text)
		return handle_misuse(panel, "text is NULL");
	return sim_report(port, which, text);
}

int panel35_sim_faults(struct panel35 *panel)
{
	_cleanup_(free_port) struct port *port = NULL;
	int result = enter_simulator(panel, &port);
	uint64_t faults;

	if (result < 0)
		return result;
	faults = sim_faults(port);
	return (int)MIN(faults, INT_MAX);
}

// SPDX-License-Identifier: MIT
/* Stands in for this folder in a build without the simulator, where no such port ever opens. */
#include "sim/sim.h"

int sim_check_built(struct log *log)
{
	return fail(log, -ENOTSUP, "this build has no simulator; build with -Dsimulator=true");
}

int sim_port_new(struct log *log, const struct board *board, const struct rundir *dir,
		 const struct sim_module *module, struct port **out)
{
	return sim_check_built(log);
}

int sim_control(struct port *port, const char *command)
{
	return -ENOTSUP;
}

int sim_report(struct port *port, const char *which, char **text)
{
	return -ENOTSUP;
}

uint64_t sim_faults(struct port *port)
{
	return 0;
}

void sim_glass(struct port *port, uint32_t *pixels, bool *lit)
{
}

// SPDX-License-Identifier: MIT
/* Stands in for serve.c and server/ in a build without the server. */
#include "panelctl/panelctl.h"

int run_serve(struct cli *cli)
{
	return cli_fail(cli, EXIT_FAILED, "this build has no server; build with -Dserver=true");
}

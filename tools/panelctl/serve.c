// SPDX-License-Identifier: MIT
/* `panelctl serve`: the server's signals, and its reports to systemd. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "panelctl/panelctl.h"
#include "panelctl/server/server.h"

/* The protocol of sd_notify(3) is one datagram, and is promised to stay so. */
static void notify(const char *state)
{
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	_cleanup_(close_fd) int fd = -1;
	socklen_t size;

	if (!path || !path[0] || !string_copy(address.sun_path, sizeof(address.sun_path), path))
		return;
	if (path[0] == '@') /* an abstract address */
		address.sun_path[0] = '\0';
	size = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + strlen(path));
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd >= 0)
		sendto(fd, state, strlen(state), MSG_NOSIGNAL | MSG_DONTWAIT,
		       (const struct sockaddr *)&address, size);
}

static void reload(struct cli *cli, struct server *server)
{
	static const char warning[] = "warning: keeping the old board file: ";
	struct panel35 *fresh = panel35_new();

	if (cli_open_other(cli, fresh) < 0)
		cli_say_library(cli, warning, panel35_last_error(fresh));
	else if (server_reload(server, &fresh->config) < 0)
		cli_say_library(cli, warning, panel35_last_error(cli->panel));
	panel35_free(fresh);
}

static void serve_until_stopped(struct cli *cli, struct server *server)
{
	bool has_watchdog = getenv("WATCHDOG_USEC") != NULL;

	for (;;) {
		if (!server_run(server, cli->signal_fd)) {
			if (has_watchdog)
				notify("WATCHDOG=1");
			continue;
		}
		if (cli_wait(cli, -1, 0) != CLI_SIGNALLED || cli->signal == SIGPIPE)
			continue;
		if (cli->signal != SIGHUP)
			return;
		reload(cli, server);
	}
}

int run_serve(struct cli *cli)
{
	struct server *server = NULL;
	int status;

	signal(SIGHUP, SIG_DFL); /* here it means "reload", even under nohup */
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	status = cli_begin(cli, true);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, server_new(&cli->panel->log, &cli->panel->config, &server));
	if (status != EXIT_OK)
		return status;
	notify("READY=1");
	serve_until_stopped(cli, server);
	notify("STOPPING=1");
	server_free(server);
	return EXIT_OK;
}

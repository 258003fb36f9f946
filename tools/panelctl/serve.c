// SPDX-License-Identifier: MIT
/* `panelctl serve`: signals, and word to systemd. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "panelctl/panelctl.h"

/* The protocol of sd_notify(3) is one datagram, and is promised to stay so. */
static void notify(const char *state)
{
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	size_t length = path ? strlen(path) : 0;
	int fd = length > 0 && length < sizeof(address.sun_path) ?
			 socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0) :
			 -1;

	if (fd < 0 || !path)
		return;
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	if (path[0] == '@')
		address.sun_path[0] = '\0';
	sendto(fd, state, strlen(state), MSG_NOSIGNAL | MSG_DONTWAIT,
	       (const struct sockaddr *)&address,
	       (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length));
	close(fd);
}

static void reload(struct cli *cli, struct panel35_server *server)
{
	struct panel35 *fresh = panel35_new();

	if (cli_open_other(cli, fresh) < 0)
		cli_say(cli, "warning: keeping the old board file: %s", panel35_last_error(fresh));
	else if (panel35_server_reload(server, fresh) < 0)
		cli_say(cli, "warning: keeping the old board file: %s",
			panel35_last_error(cli->panel));
	panel35_free(fresh);
}

int run_serve(struct cli *cli)
{
	struct panel35_server *server = NULL;
	bool watched = getenv("WATCHDOG_USEC");
	int status;

	signal(SIGHUP, SIG_DFL); /* here it means "reload", even under nohup */
	status = cli_open(cli)		      ?:
			 cli_begin(cli, true) ?:
			 cli_check(cli, panel35_server_new(cli->panel, &server));
	if (status != EXIT_OK)
		return status;
	notify("READY=1");
	for (;;) {
		if (panel35_server_run(server, cli->signal_fd) == 0) {
			if (watched)
				notify("WATCHDOG=1");
		} else if (cli_wait(cli, -1, 0) == CLI_SIGNALLED && cli->signal != SIGPIPE) {
			if (cli->signal != SIGHUP)
				break;
			reload(cli, server);
		}
	}
	notify("STOPPING=1");
	panel35_server_free(server);
	return EXIT_OK;
}

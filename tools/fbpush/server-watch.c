// SPDX-License-Identifier: MIT
/*
 * The library can only be asked when the server loaded. But the server must read the board file
 * first, so a sleeper need only ask for a while after someone has used that file.
 */
#include "fbpush/server-watch.h"

#include <sys/inotify.h>

#define LOOK_EVERY 0.5
#define ALERT_SECONDS 10

static int64_t server_loaded(struct cli *cli)
{
	int64_t loaded = 0;

	panel35_property(cli->panel, PANEL35_PROPERTY_SERVER_LOADED, &loaded);
	return loaded;
}

static const char *board_path(const struct cli *cli)
{
	const char *path = cli_option(cli, "config");

	if (!path || !*path)
		path = getenv("PANEL35_CONFIG");
	return path && *path ? path : "/etc/panel35.conf";
}

/* It is done again and again, as an editor may put a new file in the old one's place. */
static void watch_board_file(struct server_watch *watch)
{
	const uint32_t events = IN_CLOSE | IN_ATTRIB | IN_MOVE_SELF;

	if (inotify_add_watch(watch->inotify_fd, board_path(watch->cli), events) < 0 &&
	    errno != ENOENT)
		watch->alert_until = INFINITY;
}

static void take_events(struct server_watch *watch)
{
	char events[4096];

	if (read(watch->inotify_fd, events, sizeof(events)) > 0)
		watch->alert_until = cli_now() + ALERT_SECONDS;
}

void server_watch_start(struct server_watch *watch, struct cli *cli)
{
	*watch = (struct server_watch){
		.cli = cli,
		.inotify_fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK),
	};
	watch_board_file(watch);
	watch->loaded = server_loaded(cli);
}

void server_watch_finish(struct server_watch *watch)
{
	close_fd(&watch->inotify_fd);
}

bool server_watch_has_news(struct server_watch *watch, bool at_once)
{
	int64_t loaded;

	take_events(watch);
	if (!at_once && cli_now() < watch->looked_at + LOOK_EVERY)
		return false;
	watch->looked_at = cli_now();
	watch_board_file(watch);
	loaded = server_loaded(watch->cli);
	if (loaded == 0 || loaded == watch->loaded)
		return false;
	watch->loaded = loaded;
	return true;
}

struct wakeup server_watch_wakeup(const struct server_watch *watch)
{
	const bool is_alert = watch->looked_at < watch->alert_until;

	return (struct wakeup){
		.fd = watch->inotify_fd,
		.at = is_alert ? watch->looked_at + LOOK_EVERY : INFINITY,
	};
}

/* SPDX-License-Identifier: MIT */
/* Notices that the server has reloaded or restarted. */
#pragma once

#include "common/cli.h"
#include "fbpush/capture/wakeup.h"

struct server_watch {
	struct cli *cli;
	int64_t loaded; /* when the server took its board file, as far as we know */
	double looked_at;
	int inotify_fd;
	double alert_until;
};

void server_watch_start(struct server_watch *watch, struct cli *cli);
void server_watch_finish(struct server_watch *watch);
/* Whether it has, since the last time that this was true. It looks twice a second, or @at_once. */
bool server_watch_has_news(struct server_watch *watch, bool at_once);
/* For a caller that would otherwise sleep for long. */
struct wakeup server_watch_wakeup(const struct server_watch *watch);

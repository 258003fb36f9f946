// SPDX-License-Identifier: MIT
/* The server's own thread: the socket, the checks on the panel, idling and reloading. */
#include "service/server.h"

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "port/clock.h"

/* Soon enough to mend a panel within two seconds, and under two wake-ups a second. */
#define CHECK_EVERY (600 * MILLISECOND)
#define TOUCH_RETRY (10 * SECOND)

void server_take_turn(struct server *server)
{
	unsigned int ticket;

	pthread_mutex_lock(&server->mutex);
	ticket = server->next_ticket++;
	while (server->serving != ticket)
		pthread_cond_wait(&server->changed, &server->mutex);
	pthread_mutex_unlock(&server->mutex);
	log_clear(&server->log);
}

void server_end_turn(struct server *server)
{
	pthread_mutex_lock(&server->mutex);
	server->serving++;
	pthread_cond_broadcast(&server->changed);
	pthread_mutex_unlock(&server->mutex);
}

/* The mode is set before anyone can connect. The group is the folder's. */
static int listen_in_folder(struct server *server)
{
	struct sockaddr_un address = protocol_address(&server->dir);
	pid_t rival = record_holder(&server->claim);
	struct stat folder;
	int result;

	if (rival)
		return fail(server->report, -EBUSY,
			    "process %d serves this panel already; give another panel its own name",
			    rival);
	result = record_claim(&server->claim);
	if (result < 0)
		return result;
	unlinkat(server->dir.fd, PROTOCOL_SOCKET, 0);
	server->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (server->listener < 0 ||
	    bind(server->listener, (const struct sockaddr *)&address, sizeof(address)) < 0 ||
	    fstat(server->dir.fd, &folder) < 0 ||
	    fchmodat(server->dir.fd, PROTOCOL_SOCKET,
		     fchownat(server->dir.fd, PROTOCOL_SOCKET, (uid_t)-1, folder.st_gid,
			      AT_SYMLINK_NOFOLLOW) == 0 ?
			     0660 :
			     0600,
		     AT_SYMLINK_NOFOLLOW) < 0 ||
	    listen(server->listener, SOMAXCONN) < 0)
		return fail_system(
			server->report,
			"cannot listen in %s: %m; set PANEL35_RUNTIME_DIR to a folder that can hold a socket",
			server->dir.path);
	return 0;
}

static void close_panel(struct server *server)
{
	if (server->panel)
		server->panel->ops->free(server->panel);
	server->panel = NULL;
}

static int open_panel(struct server *server, const struct config *config,
		      enum power_request request)
{
	struct trace *trace = server->config.trace;

	close_panel(server);
	server->config = *config;
	server->config.trace = trace;
	server->dimmed = false;
	return local_panel_new(&server->log, &server->config, &server->panel) ?:
		       server->panel->ops->power(server->panel, request);
}

/* The picture matters more than touch, so a sensor that is missing is only tried again. */
static void try_touch(struct server *server, bool announce)
{
	struct log why = { 0 };

	server->next_touch_try = clock_now() + TOUCH_RETRY;
	if (hub_start(&server->hub, &server->config, &why) < 0 && announce &&
	    board_has(&server->config.board, SECTION_TOUCH))
		log_warning(server->report, "carrying on without touch for now: %s", why.error);
}

int server_start(struct server *server, struct log *log, const struct config *config)
{
	int result;

	server->report = log;
	server->log = server->hub.log = *log;
	server->listener = server->hub.stop_fd = -1;
	server->config = *config;
	pthread_mutex_init(&server->mutex, NULL);
	pthread_mutex_init(&server->hub.mutex, NULL);
	pthread_cond_init(&server->changed, NULL);
	record_init(&server->claim, &server->dir, config, "server");
	server->hub.wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	result =
		config_open_rundir(config, log, &server->dir) ?:
			(server->hub.wake_fd < 0 ? fail_system(log, "cannot start the server: %m") : listen_in_folder(server)) ?:
			open_panel(server, config, POWER_ON);
	if (result < 0)
		return fail(log, result, "%s", server->log.error);
	try_touch(server, true);
	return 0;
}

void server_finish(struct server *server)
{
	close_fd(&server->listener);
	hub_stop(&server->hub);
	sessions_end(server);
	if (server->panel)
		local_panel_rest(server->panel);
	close_panel(server);
	if (server->claim.claimed)
		unlinkat(server->dir.fd, PROTOCOL_SOCKET, 0);
	record_close(&server->claim);
	rundir_close(&server->dir);
	close_fd(&server->hub.wake_fd);
}

/* A backlight that the user turned off is not ours to turn on again. */
static void follow_idleness(struct server *server)
{
	struct panel *panel = server->panel;
	bool idle =
		hub_is_idle(&server->hub, (uint64_t)server->config.board.backlight.idle_s * SECOND);

	if (idle && !server->dimmed && panel->ops->get_backlight(panel) > 0)
		server->dimmed = panel->ops->set_backlight(panel, 0) == 0;
	else if (!idle && server->dimmed)
		server->dimmed = panel->ops->set_backlight(panel, PANEL35_BACKLIGHT_ON) < 0;
}

static void look_after_panel(struct server *server, bool check)
{
	server_take_turn(server);
	if (check && server->panel) {
		bool ailing = local_panel_check(server->panel) < 0;

		if (ailing && !server->ailing)
			log_warning(server->report, "trying again: %s", server->log.error);
		server->ailing = ailing;
		trace_flush(server->config.trace);
	}
	if (server->panel)
		follow_idleness(server);
	server_end_turn(server);
}

int server_run(struct server *server, int fd)
{
	struct pollfd fds[] = { { fd, POLLIN },
				{ server->listener, POLLIN },
				{ server->hub.wake_fd, POLLIN } };
	uint64_t now;
	eventfd_t count;

	while ((now = clock_now()) < server->next_check) {
		if (poll(fds, ARRAY_SIZE(fds),
			 (int)((server->next_check - now) / MILLISECOND) + 1) <= 0)
			continue;
		if (fds[0].revents)
			return 1;
		if (fds[1].revents) {
			int client = accept4(server->listener, NULL, NULL, SOCK_CLOEXEC);

			if (client >= 0)
				session_start(server, client);
			else
				fds[1].fd = -1; /* out of descriptors, most likely: rest until the
						   next check */
		}
		if (fds[2].revents && eventfd_read(server->hub.wake_fd, &count) == 0)
			look_after_panel(server, false);
	}
	look_after_panel(server, true);
	if (!server->hub.touch && now >= server->next_touch_try)
		try_touch(server, false);
	server->next_check = clock_now() + CHECK_EVERY;
	return 0;
}

int server_reload(struct server *server, const struct config *config)
{
	struct config *old = malloc(sizeof(*old));
	int result;

	if (!old)
		return fail_memory(server->report);
	if (strcmp(config->run_name, server->config.run_name) != 0) {
		free(old);
		return fail(server->report, -EINVAL,
			    "a panel's name cannot change while it is served; restart the server");
	}
	hub_stop(&server->hub);
	server_take_turn(server);
	*old = server->config;
	result = open_panel(server, config,
			    memcmp(old->start_up, config->start_up, sizeof(old->start_up)) ?
				    POWER_INIT :
				    POWER_ON);
	if (result < 0) {
		log_error(server->report, "%s", server->log.error);
		open_panel(server, old, POWER_ON);
	}
	server_end_turn(server);
	try_touch(server, true);
	free(old);
	return result;
}

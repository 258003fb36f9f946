// SPDX-License-Identifier: MIT
#include "panelctl/server/server.h"

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "port/clock.h"

/* Soon enough to repair a panel within two seconds, and under two wake-ups a second. */
#define CHECK_EVERY (600 * MILLISECOND)
#define TOUCH_RETRY (10 * SECOND)

static int claim_folder(struct server *server)
{
	int result = config_open_rundir(&server->config, server->log, &server->dir);
	pid_t rival;

	if (result < 0)
		return result;
	rival = record_holder(&server->claim);
	if (rival)
		return fail(server->log, -EBUSY,
			    "process %d serves this panel already; give another panel its own name",
			    rival);
	return record_claim(&server->claim);
}

/* The socket is for the folder's group; or for us alone, if we cannot give it that group. */
static int set_socket_access(int folder_fd)
{
	struct stat folder;
	mode_t mode = 0600;

	if (fstat(folder_fd, &folder) < 0)
		return -1;
	if (fchownat(folder_fd, PROTOCOL_SOCKET, (uid_t)-1, folder.st_gid, AT_SYMLINK_NOFOLLOW) ==
	    0)
		mode = 0660;
	return fchmodat(folder_fd, PROTOCOL_SOCKET, mode, AT_SYMLINK_NOFOLLOW);
}

/* Returns 0, or -1 with errno set. Access is set before anyone can connect. */
static int open_listener(struct server *server)
{
	struct sockaddr_un address = protocol_address(&server->dir);

	unlinkat(server->dir.fd, PROTOCOL_SOCKET, 0);
	server->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (server->listener < 0)
		return -1;
	if (bind(server->listener, (const struct sockaddr *)&address, sizeof(address)) < 0)
		return -1;
	if (set_socket_access(server->dir.fd) < 0)
		return -1;
	return listen(server->listener, SOMAXCONN);
}

static int start_touch(struct server *server)
{
	server->next_touch_try = clock_now() + TOUCH_RETRY;
	return hub_start(&server->hub, &server->config);
}

/* The picture matters more than touch, so a sensor that is missing is only tried again. */
static void start_touch_or_warn(struct server *server)
{
	if (start_touch(server) < 0 && board_has(&server->config.board, SECTION_TOUCH))
		log_warning(server->log, "carrying on without touch for now: %s",
			    server->hub.open_error);
}

static int start(struct server *server)
{
	int result = hub_init(&server->hub, server->log);

	if (result < 0)
		return result;
	result = claim_folder(server);
	if (result < 0)
		return result;
	if (open_listener(server) < 0)
		return fail_system(
			server->log,
			"cannot listen in %s: %m; set PANEL35_RUNTIME_DIR to a folder that can hold a socket",
			server->dir.path);
	result = held_panel_open(&server->held, &server->config);
	if (result < 0)
		return fail(server->log, result, "%s", server->held.log.error);
	start_touch_or_warn(server);
	return 0;
}

int server_new(struct log *log, const struct config *config, struct server **out)
{
	struct server *server = calloc(1, sizeof(*server));
	int result;

	log_clear(log);
	if (!server)
		return fail_memory(log);
	server->log = log;
	server->config = *config;
	server->listener = -1;
	rundir_open_private(&server->dir, log);
	record_init(&server->claim, &server->dir, &server->config, "server");
	held_panel_init(&server->held, log, config);
	sessions_init(&server->sessions, &server->held, &server->hub);
	result = start(server);
	if (result < 0) {
		server_free(server);
		return result;
	}
	*out = server;
	return 0;
}

void server_free(struct server *server)
{
	close_fd(&server->listener);
	hub_stop(&server->hub);
	sessions_end(&server->sessions);
	if (server->held.panel)
		local_panel_leave(server->held.panel);
	held_panel_close(&server->held);
	if (server->claim.claimed)
		unlinkat(server->dir.fd, PROTOCOL_SOCKET, 0);
	record_close(&server->claim);
	rundir_close(&server->dir);
	hub_finish(&server->hub);
	free(server);
}

static void follow_idleness(struct server *server)
{
	uint64_t limit = (uint64_t)server->config.board.backlight.idle_s * SECOND;
	struct held_panel *held = &server->held;

	held_panel_take(held);
	if (held->panel)
		local_panel_set_idle(held->panel, hub_check_idle(&server->hub, limit));
	held_panel_give_back(held);
}

static void check_panel(struct server *server)
{
	struct held_panel *held = &server->held;
	bool failed;

	held_panel_take(held);
	failed = held->panel && local_panel_check(held->panel) < 0;
	if (failed && !server->check_failed)
		log_warning(server->log, "trying again: %s", held->log.error);
	server->check_failed = failed;
	trace_flush(held->config.trace);
	held_panel_give_back(held);
}

static bool accept_client(struct server *server)
{
	int fd = accept4(server->listener, NULL, NULL, SOCK_CLOEXEC);

	if (fd < 0)
		return false;
	sessions_add(&server->sessions, fd);
	return true;
}

/* Returns whether @fd became readable before the next check was due. */
static bool serve_until_check(struct server *server, int fd)
{
	enum { CALLER, LISTENER, WAKE };
	struct pollfd fds[] = {
		[CALLER] = { .fd = fd, .events = POLLIN },
		[LISTENER] = { .fd = server->listener, .events = POLLIN },
		[WAKE] = { .fd = server->hub.wake_fd, .events = POLLIN },
	};

	for (uint64_t now = clock_now(); now < server->next_check; now = clock_now()) {
		int timeout_ms = (int)((server->next_check - now) / MILLISECOND) + 1;
		eventfd_t count;

		if (poll(fds, ARRAY_SIZE(fds), timeout_ms) <= 0)
			continue;
		if (fds[CALLER].revents)
			return true;
		/* Most likely we are out of descriptors, so trying again at once would spin. */
		if (fds[LISTENER].revents && !accept_client(server))
			fds[LISTENER].fd = -1;
		if (fds[WAKE].revents && eventfd_read(server->hub.wake_fd, &count) == 0)
			follow_idleness(server);
	}
	return false;
}

bool server_run(struct server *server, int fd)
{
	if (serve_until_check(server, fd))
		return true;
	check_panel(server);
	follow_idleness(server);
	if (!server->hub.touch && clock_now() >= server->next_touch_try)
		start_touch(server);
	server->next_check = clock_now() + CHECK_EVERY;
	return false;
}

static int reopen_panel(struct server *server, const struct config *config)
{
	struct held_panel *held = &server->held;
	int result = held_panel_open(held, config);

	if (result < 0) {
		log_error(server->log, "%s", held->log.error);
		held_panel_open(held, &server->config);
		return result;
	}
	server->config = *config;
	return 0;
}

int server_reload(struct server *server, const struct config *config)
{
	int result;

	log_clear(server->log);
	if (strcmp(config->run_name, server->config.run_name) != 0)
		return fail(server->log, -EINVAL,
			    "a panel's name cannot change while it is served; restart the server");
	hub_stop(&server->hub);
	held_panel_take(&server->held);
	result = reopen_panel(server, config);
	held_panel_give_back(&server->held);
	start_touch_or_warn(server);
	return result;
}

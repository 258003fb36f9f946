// SPDX-License-Identifier: MIT
#include "panelctl/server/server.h"

#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>

#include "panel/fade.h"
#include "panelctl/server/splash.h"
#include "port/clock.h"

/* Soon enough to repair a panel within two seconds, and under two wake-ups a second. */
#define CHECK_EVERY (600 * MILLISECOND)
#define TOUCH_RETRY (10 * SECOND)
/* For what costs next to nothing to try: a sensor that another program holds, and uinput. */
#define TOUCH_RETRY_SOON (2 * SECOND)
#define FOLDER_RETRY (5 * SECOND)

static int listen_in_folder(struct server *server)
{
	int socket = folder_claim(&server->folder);

	if (socket < 0)
		return socket;
	return listener_start(&server->listener, server->log, socket);
}

static int start_touch(struct server *server)
{
	int result = hub_start(&server->hub, &server->config);
	bool is_missing = result < 0 && result != -ETIMEDOUT;

	server->next_touch_try = clock_now() + (is_missing ? TOUCH_RETRY : TOUCH_RETRY_SOON);
	return result;
}

/* The picture matters more than touch, so a sensor that is missing is only tried again. */
static void start_touch_or_warn(struct server *server)
{
	if (start_touch(server) < 0 && board_has(&server->config.board, SECTION_TOUCH))
		log_warning(server->log, "carrying on without touch for now: %s",
			    server->hub.open_error);
}

static void retry_touch(struct server *server)
{
	if (clock_now() < server->next_touch_try)
		return;
	if (!server->hub.touch) {
		start_touch(server);
		return;
	}
	hub_retry_uinput(&server->hub);
	server->next_touch_try = clock_now() + TOUCH_RETRY_SOON;
}

/* Needs the turn. */
static bool wants_splash(struct server *server)
{
	struct panel *panel = server->held.panel;
	struct panel_status status;

	if (!server->config.board.splash[0] || panel->ops->status(panel, &status) < 0)
		return false;
	return status.frames == 0;
}

static void open_to_clients(struct server *server)
{
	start_touch_or_warn(server);
	door_set(&server->door, DOOR_OPEN, &server->config);
}

/* Needs the turn. Drawing the splash is what brings the panel up, so nothing shows before it. */
static int bring_panel_up(struct server *server)
{
	struct held_panel *held = &server->held;
	int result = held_panel_open(held, &server->config);

	if (result < 0)
		return result;
	if (wants_splash(server)) {
		held_panel_give_back(held);
		open_to_clients(server);
		splash_show(server->log, &server->config);
		held_panel_take(held, TURN_LONG);
	}
	return local_panel_check(held->panel);
}

/* Needs the turn. */
static int start_in_turn(struct server *server)
{
	struct held_panel *held = &server->held;
	int result = listen_in_folder(server);

	if (result < 0)
		return result;
	result = folder_keep_state(&server->folder);
	if (result < 0)
		return result;
	result = bring_panel_up(server);
	if (result < 0) {
		log_error(server->log, "%s", held->log.error);
		return result;
	}
	/* From here on, waiting for another program would keep every client waiting too. */
	server->config.never_waits = true;
	held->config.never_waits = true;
	return 0;
}

static int start(struct server *server)
{
	int result;

	held_panel_take(&server->held, TURN_LONG);
	result = start_in_turn(server);
	held_panel_give_back(&server->held);
	if (result < 0)
		return result;
	if (server->door.state != DOOR_OPEN)
		open_to_clients(server);
	server->started = true;
	return 0;
}

/* server_free() is due even if this fails. */
static int init(struct server *server, struct log *log, const struct config *config)
{
	const struct shared shared = {
		.door = &server->door,
		.held = &server->held,
		.hub = &server->hub,
		.idle = &server->idle,
	};
	int result = idle_init(&server->idle, log);

	server->log = log;
	server->config = *config;
	folder_init(&server->folder, log, &server->config);
	listener_init(&server->listener, &server->sessions);
	door_init(&server->door, config);
	held_panel_init(&server->held, log, config);
	hub_init(&server->hub, log, &server->idle);
	return first_error(result, sessions_init(&server->sessions, log, &shared));
}

int server_new(struct log *log, const struct config *config, struct server **out)
{
	struct server *server = calloc(1, sizeof(*server));
	int result;

	log_clear(log);
	if (!server)
		return fail_memory(log);
	result = init(server, log, config);
	if (result == 0)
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
	listener_stop(&server->listener);
	door_set(&server->door, DOOR_GONE, &server->config);
	sessions_end(&server->sessions);
	sessions_finish(&server->sessions);
	hub_stop(&server->hub);
	if (server->held.panel)
		local_panel_leave(server->held.panel);
	held_panel_close(&server->held);
	folder_close(&server->folder, server->started);
	idle_finish(&server->idle);
	free(server);
}

/* The light fades into idling, but comes back at once: somebody is waiting to see. */
static int take_fade_step(struct server *server, bool idling)
{
	uint64_t now = clock_now();
	int steps;

	if (!idling)
		server->fade_end = 0;
	else if (!server->fade_end)
		server->fade_end =
			now + (uint64_t)server->config.board.backlight.fade_ms * MILLISECOND;
	steps = fade_steps_left(now, server->fade_end);
	server->is_fading = steps > 1;
	return steps;
}

/* A light that is off anyway does not idle: a touch would be swallowed, and light nothing. */
static void follow_idleness(struct server *server)
{
	uint64_t limit = (uint64_t)server->config.board.backlight.idle_s * SECOND;
	struct held_panel *held = &server->held;

	server->is_fading = false;
	if (limit == 0)
		return;
	held_panel_take(held, TURN_INSTANT);
	if (held->panel) {
		bool is_lit = held->panel->ops->get_backlight(held->panel) > 0;
		bool idling = idle_update(&server->idle, limit, is_lit);

		if (local_panel_set_idle(held->panel, idling, take_fade_step(server, idling)) < 0)
			idle_restart(&server->idle);
	}
	held_panel_give_back(held);
}

static void check_panel(struct server *server)
{
	struct held_panel *held = &server->held;
	bool failed;

	held_panel_take(held, TURN_SHORT);
	failed = held->panel && local_panel_check(held->panel) < 0;
	if (failed && !server->check_failed)
		log_warning(server->log, "trying again: %s", held->log.error);
	server->check_failed = failed;
	trace_flush(held->config.trace);
	held_panel_give_back(held);
}

/* Needs the turn. */
static int open_panel(struct held_panel *held, const struct config *config)
{
	int result = held_panel_open(held, config);

	if (result < 0)
		return result;
	held->config.never_waits = true;
	return local_panel_check(held->panel);
}

/* The panel and the sensor have the old files open, so they are opened again. */
static int put_state_back(struct server *server)
{
	struct held_panel *held = &server->held;
	int result;

	hub_stop(&server->hub);
	held_panel_take(held, TURN_LONG);
	held_panel_close(held);
	result = folder_keep_state(&server->folder);
	open_panel(held, &server->config);
	held_panel_give_back(held);
	start_touch(server);
	return result;
}

static int mend_folder(struct server *server)
{
	if (!folder_is_claimed(&server->folder)) {
		int result = listen_in_folder(server);

		if (result < 0)
			return result;
	}
	if (folder_has_state(&server->folder))
		return 0;
	return put_state_back(server);
}

static void check_folder(struct server *server)
{
	bool failed;

	if (folder_is_claimed(&server->folder) && folder_has_state(&server->folder))
		return;
	if (clock_now() < server->next_folder_try)
		return;
	log_clear(server->log);
	failed = mend_folder(server) < 0;
	if (!failed)
		log_warning(server->log, "%s was removed or emptied, and has been made again",
			    server->folder.dir.path);
	else if (!server->next_folder_try)
		log_warning(server->log, "the run-time folder is gone; trying again: %s",
			    server->log->error);
	server->next_folder_try = failed ? clock_now() + FOLDER_RETRY : 0;
}

/* Returns whether @fd became readable before the next check was due. */
static bool serve_until_check(struct server *server, int fd)
{
	enum { CALLER, WAKE };
	struct pollfd fds[] = {
		[CALLER] = { .fd = fd, .events = POLLIN },
		[WAKE] = { .fd = server->idle.wake_fd, .events = POLLIN },
	};

	for (uint64_t now = clock_now(); now < server->next_check; now = clock_now()) {
		uint64_t wait = server->is_fading ? FADE_STEP : server->next_check - now;
		eventfd_t count;

		if (poll(fds, ARRAY_SIZE(fds), (int)(wait / MILLISECOND) + 1) < 0)
			continue;
		if (fds[CALLER].revents)
			return true;
		if ((fds[WAKE].revents && eventfd_read(server->idle.wake_fd, &count) == 0) ||
		    server->is_fading)
			follow_idleness(server);
	}
	return false;
}

bool server_run(struct server *server, int fd)
{
	if (serve_until_check(server, fd))
		return true;
	check_folder(server);
	check_panel(server);
	follow_idleness(server);
	retry_touch(server);
	server->next_check = clock_now() + CHECK_EVERY;
	return false;
}

static int reopen_panel(struct server *server, const struct config *config)
{
	struct held_panel *held = &server->held;
	int result = open_panel(held, config);

	if (result < 0) {
		log_error(server->log, "%s", held->log.error);
		open_panel(held, &server->config);
		return result;
	}
	server->config = *config;
	server->config.never_waits = true;
	return 0;
}

int server_reload(struct server *server, const struct config *config)
{
	int result;

	log_clear(server->log);
	if (strcmp(config->run_name, server->config.run_name) != 0)
		return fail(server->log, -EINVAL,
			    "a panel's name cannot change while it is served; restart the server");
	door_set(&server->door, DOOR_SHUT, &server->config);
	hub_stop(&server->hub);
	held_panel_take(&server->held, TURN_LONG);
	result = reopen_panel(server, config);
	if (result == 0)
		folder_note_load(&server->folder);
	held_panel_give_back(&server->held);
	open_to_clients(server);
	return result;
}

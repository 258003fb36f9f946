// SPDX-License-Identifier: MIT
/* One client of the server. Whatever it sends is checked, and nonsense ends the connection. */
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "service/dispatch.h"
#include "service/server.h"
#include "util/word.h"

#define SESSIONS_MAX 200
#define SESSIONS_OF_ONE_PROCESS_MAX 16
#define STACK_SIZE ((size_t)512 << 10)

struct session {
	struct session *next;
	struct server *server;
	int fd, trace_fd;
	pid_t pid;
	uint8_t *pixels;
	struct trace *trace;
	struct subscriber subscriber;
	bool toggles;
	struct request request;
	char toggled[BOARD_NAME_SIZE];
	union {
		struct reply message;
		max_align_t aligned;
	} reply;
	union {
		char bytes[PROTOCOL_DATA_MAX];
		struct panel_status status;
	} out;
};

static void collect_message(void *data, enum panel35_log_level level, const char *message)
{
	struct reply *reply = data;

	word_append(reply->messages, sizeof(reply->messages), "%d%s\n", (int)level, message);
}

/* The seals keep a client from shrinking the memory under us. A trace must not be able to block. */
static int greet(struct session *session, int *received, int *to_send)
{
	struct server *server = session->server;
	void *map = MAP_FAILED;
	struct stat status;

	if (strcmp(session->request.data, server->config.module.name) != 0 || session->pixels)
		return fail(
			&server->log, -EINVAL,
			"the server of panel \"%s\" drives a %s; use its board file, or another name",
			server->config.board.name, server->config.module.name);
	if (*received >= 0 && (fstat(*received, &status) < 0 || !S_ISREG(status.st_mode)))
		return fail(&server->log, -EINVAL,
			    "under the server a trace must go to a plain file; name one");
	*to_send = memfd_create("panel35", MFD_CLOEXEC | MFD_ALLOW_SEALING);
	if (*to_send >= 0 && ftruncate(*to_send, SHARED_PIXELS_SIZE) == 0 &&
	    fcntl(*to_send, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL) == 0)
		map = mmap(NULL, SHARED_PIXELS_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, *to_send,
			   0);
	if (map == MAP_FAILED)
		return fail_system(&server->log, "the server cannot share memory: %m");
	session->pixels = map;
	session->trace_fd = take_fd(received);
	if (session->trace_fd >= 0)
		session->trace = trace_new(session->trace_fd, &server->config.board);
	return 0;
}

static struct image whole_picture(const uint8_t *pixels)
{
	return (struct image){ WHOLE_GLASS, PANEL35_FORMAT_XRGB8888, pixels,
			       GLASS_WIDTH * sizeof(uint32_t) };
}

static int cover(struct session *session)
{
	struct server *server = session->server;
	struct frame *frame = &server->covered;
	int result;

	if (server->cover_owner)
		return fail(&server->log, -EBUSY,
			    "another program has the picture to itself; wait for it to end");
	local_panel_turn(server->panel, 0);
	result = frame_init(frame, (struct frame_layout){ .size = server->config.module.size,
							  .pixel_size = sizeof(uint32_t) }) < 0 ?
			 fail_memory(&server->log) :
			 server->panel->ops->screenshot(server->panel, PANEL35_FORMAT_ARGB8888,
							frame->wanted, frame->stride, false);
	if (result < 0)
		frame_finish(frame);
	else
		server->cover_owner = session;
	return result;
}

static void uncover(struct server *server)
{
	const struct image image = whole_picture(server->covered.wanted);

	local_panel_turn(server->panel, 0);
	server->panel->ops->draw(server->panel, &image);
	frame_finish(&server->covered);
	server->cover_owner = NULL;
}

static int call_panel(struct session *session)
{
	const struct request *request = &session->request;
	struct server *server = session->server;
	enum panel35_format format = (enum panel35_format)request->value;
	size_t width = request->operation == OP_DRAW ?
			       (size_t)(request->area.right - request->area.left) :
		       request->rotate % 180 ? GLASS_HEIGHT :
					       GLASS_WIDTH;
	const struct image image = { request->area, format, session->pixels,
				     width * format_size(format), request->flags };
	const struct call call = { (enum operation)request->operation,
				   request->value,
				   request->flags,
				   request->data,
				   request->size,
				   request->operation == OP_SCREENSHOT ? session->pixels :
									 (void *)&session->out,
				   (size_t)request->count,
				   image.stride,
				   &image };

	if (call.operation == OP_COVER)
		return cover(session);
	if (call.operation == OP_DRAW && server->cover_owner && server->cover_owner != session) {
		if (frame_turn(&server->covered, request->rotate) < 0)
			return fail_memory(&server->log);
		frame_draw(&server->covered, &image);
		return 0;
	}
	if (call.operation == OP_SET_BACKLIGHT || call.operation == OP_POWER) {
		server->dimmed = false;
		hub_stir(&server->hub);
	}
	if (call.operation == OP_TOGGLE)
		session->toggles =
			request->value >= 0 &&
			word_copy(session->toggled, sizeof(session->toggled), request->data);
	local_panel_turn(server->panel, request->rotate);
	return dispatch(server->panel, &call);
}

/* For the length of its turn, the panel's messages and its trace are the client's. */
static int take_turn(struct session *session, int *received, int *to_send)
{
	struct server *server = session->server;
	struct reply *reply = &session->reply.message;
	struct trace *own_trace;
	struct log own_log;
	int result;

	server_take_turn(server);
	own_log = server->log;
	own_trace = server->config.trace;
	server->log.handler = collect_message;
	server->log.data = reply;
	server->log.level =
		(enum panel35_log_level)CLAMP(session->request.log_level, 0, PANEL35_LOG_DEBUG);
	server->config.trace = session->trace ?: own_trace;
	if (session->request.operation == OP_HELLO)
		result = greet(session, received, to_send);
	else
		result = server->panel ? call_panel(session) : fail_memory(&server->log);
	if (session->request.operation == OP_STATUS)
		session->out.status.server = getpid();
	memcpy(reply->data, &session->out, sizeof(reply->data));
	word_copy(reply->error, sizeof(reply->error), server->log.error);
	server->config.trace = own_trace;
	server->log = own_log;
	server_end_turn(server);
	return result;
}

/* Returns whether the connection goes on. Another version gets a reply, so that it can say why. */
static bool serve_request(struct session *session)
{
	_cleanup_(close_fd) int received = -1, to_send = -1;
	struct request *request = &session->request;
	struct reply *reply = &session->reply.message;
	ssize_t size = protocol_receive(session->fd, request, sizeof(*request), &received);
	bool sound = size > 0 && request_is_sound(request, (size_t)size) &&
		     (session->pixels || request->operation == OP_HELLO);

	if (size <= 0)
		return false;
	*reply = (struct reply){ PROTOCOL_VERSION, -EPROTO,
				 .error = "the server does not understand this request" };
	if (sound && request->operation >= OP_CALIBRATE)
		reply->result = hub_serve(&session->server->hub, &session->subscriber, request,
					  reply, &to_send);
	else if (sound)
		reply->result = take_turn(session, &received, &to_send);
	return protocol_send(session->fd, reply, sizeof(*reply), to_send) == 0 && sound;
}

static void forget(struct session *session)
{
	struct server *server = session->server;
	struct session **link = &server->sessions;

	pthread_mutex_lock(&server->mutex);
	while (*link != session)
		link = &(*link)->next;
	*link = session->next;
	close(session->fd);
	free(session);
	pthread_cond_broadcast(&server->changed);
	pthread_mutex_unlock(&server->mutex);
}

static void *serve(void *data)
{
	struct session *session = data;
	struct server *server = session->server;

	while (serve_request(session))
		continue;
	hub_unsubscribe(&server->hub, &session->subscriber);
	server_take_turn(server);
	if (server->panel && server->cover_owner == session)
		uncover(server);
	if (server->panel && session->toggles)
		server->panel->ops->toggle(server->panel, session->toggled, -1);
	server_end_turn(server);
	trace_free(session->trace);
	close_fd(&session->trace_fd);
	if (session->pixels)
		munmap(session->pixels, SHARED_PIXELS_SIZE);
	forget(session);
	return NULL;
}

static bool enrol(struct server *server, struct session *session)
{
	int all = 0, its_own = 0;
	bool has_room;

	pthread_mutex_lock(&server->mutex);
	for (const struct session *other = server->sessions; other; other = other->next, all++)
		its_own += session->pid && other->pid == session->pid;
	has_room = all < SESSIONS_MAX && its_own < SESSIONS_OF_ONE_PROCESS_MAX;
	if (has_room) {
		session->next = server->sessions;
		server->sessions = session;
	}
	pthread_mutex_unlock(&server->mutex);
	return has_room;
}

void session_start(struct server *server, int fd)
{
	struct session *session = calloc(1, sizeof(*session));
	struct ucred peer = { 0 };
	pthread_attr_t detached;
	pthread_t thread;

	getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){ sizeof(peer) });
	if (session) {
		session->server = server;
		session->fd = fd;
		session->pid = peer.pid;
		session->trace_fd = session->subscriber.fd = -1;
	}
	if (!session || !enrol(server, session)) {
		free(session);
		close(fd);
		return;
	}
	pthread_attr_init(&detached);
	pthread_attr_setdetachstate(&detached, PTHREAD_CREATE_DETACHED);
	pthread_attr_setstacksize(&detached, STACK_SIZE);
	if (pthread_create(&thread, &detached, serve, session) != 0)
		forget(session);
	pthread_attr_destroy(&detached);
}

void sessions_end(struct server *server)
{
	pthread_mutex_lock(&server->mutex);
	for (const struct session *session = server->sessions; session; session = session->next)
		shutdown(session->fd, SHUT_RDWR);
	while (server->sessions)
		pthread_cond_wait(&server->changed, &server->mutex);
	pthread_mutex_unlock(&server->mutex);
}

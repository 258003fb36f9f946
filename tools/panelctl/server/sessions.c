// SPDX-License-Identifier: MIT
#include "panelctl/server/sessions.h"

#include <string.h>
#include <sys/eventfd.h>
#include <sys/socket.h>

#include "port/clock.h"
#include "util/word.h"

#define SESSIONS_MAX 200
#define SESSIONS_OF_ONE_PROCESS_MAX 16
#define STACK_SIZE ((size_t)512 << 10)
/* No honest turn is this long. Clients are then left to time out, as they do on a stopped server.
 */
#define TURN_LIMIT (120 * SECOND)

struct session {
	struct sessions *all;
	struct session *next;
	int fd;
	pid_t pid; /* 0 if unknown, as from another PID namespace */
	uint64_t busy_since; /* 0 unless its client is waiting for us */
	struct client client;
	struct exchange exchange;
};

int sessions_init(struct sessions *sessions, struct log *log, const struct shared *shared)
{
	pthread_condattr_t attributes;

	*sessions = (struct sessions){ .shared = *shared, .mutex = PTHREAD_MUTEX_INITIALIZER };
	pthread_condattr_init(&attributes);
	pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
	pthread_cond_init(&sessions->one_ended, &attributes);
	pthread_condattr_destroy(&attributes);
	sessions->busy_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (sessions->busy_fd < 0)
		return fail_system(log, "cannot start the server: %m");
	return 0;
}

void sessions_finish(struct sessions *sessions)
{
	close_fd(&sessions->busy_fd);
}

static int check_room(const struct sessions *sessions, struct log *log, pid_t pid)
{
	int total = 0;
	int of_process = 0;

	for (const struct session *session = sessions->first; session; session = session->next) {
		total++;
		if (pid != 0 && session->pid == pid)
			of_process++;
	}
	if (of_process >= SESSIONS_OF_ONE_PROCESS_MAX)
		return fail(
			log, -EMFILE,
			"this process has %d handles in use, which is the server's limit; free some",
			SESSIONS_OF_ONE_PROCESS_MAX);
	if (total >= SESSIONS_MAX)
		return fail(
			log, -EMFILE,
			"the server has %d handles in use, which is its limit; end some programs",
			SESSIONS_MAX);
	return 0;
}

static int add_to_list(struct sessions *sessions, struct log *log, struct session *session)
{
	int result;

	pthread_mutex_lock(&sessions->mutex);
	result = check_room(sessions, log, session->pid);
	if (result == 0) {
		session->next = sessions->first;
		sessions->first = session;
	}
	pthread_mutex_unlock(&sessions->mutex);
	return result;
}

static void remove_and_free(struct session *session)
{
	struct sessions *sessions = session->all;
	struct session **link = &sessions->first;

	pthread_mutex_lock(&sessions->mutex);
	while (*link != session)
		link = &(*link)->next;
	*link = session->next;
	close(session->fd);
	free(session);
	pthread_cond_broadcast(&sessions->one_ended);
	pthread_mutex_unlock(&sessions->mutex);
}

static void set_busy(struct session *session, bool busy)
{
	struct sessions *sessions = session->all;

	pthread_mutex_lock(&sessions->mutex);
	session->busy_since = busy ? clock_now() : 0;
	if (busy && !sessions->saying_busy) {
		sessions->saying_busy = true;
		eventfd_write(sessions->busy_fd, 1);
	}
	pthread_mutex_unlock(&sessions->mutex);
}

static void say_busy(const struct session *session)
{
	const struct notice notice = { .mark = NOTICE_MARK };

	if (clock_now() - session->busy_since >= PROTOCOL_BUSY_EVERY / 2)
		send(session->fd, &notice, NOTICE_HEADER_SIZE, MSG_DONTWAIT | MSG_NOSIGNAL);
}

bool sessions_say_busy(struct sessions *sessions)
{
	bool is_hung = turn_length(&sessions->shared.held->turn) > TURN_LIMIT;
	bool any = false;

	pthread_mutex_lock(&sessions->mutex);
	for (const struct session *session = sessions->first; session; session = session->next) {
		if (!session->busy_since)
			continue;
		any = true;
		if (!is_hung)
			say_busy(session);
	}
	sessions->saying_busy = any;
	pthread_mutex_unlock(&sessions->mutex);
	return any;
}

static bool send_messages(int fd, char *messages)
{
	const char *line;

	while ((line = strsep(&messages, "\n")) && *line) {
		struct notice notice = { .mark = NOTICE_MARK, .level = *line - '0' };

		string_copy(notice.text, sizeof(notice.text), line + 1);
		if (protocol_send(fd, &notice, NOTICE_HEADER_SIZE + strlen(notice.text), -1) < 0)
			return false;
	}
	return true;
}

/* Even nonsense gets a reply, so that a client of another release can say what is wrong. */
static bool answer(struct session *session)
{
	struct exchange *exchange = &session->exchange;
	bool understood;

	set_busy(session, true);
	understood = client_serve(&session->client, exchange);
	set_busy(session, false);
	if (!send_messages(session->fd, exchange->messages))
		return false;
	if (protocol_send(session->fd, &exchange->reply, sizeof(exchange->reply),
			  exchange->reply_fd) < 0)
		return false;
	return understood;
}

/* Returns whether the connection goes on. */
static bool serve_one_request(struct session *session)
{
	struct exchange *exchange = &session->exchange;
	bool goes_on = false;
	ssize_t size;

	exchange->reply_fd = -1;
	size = protocol_receive(session->fd, &exchange->request, sizeof(exchange->request),
				&exchange->request_fd);
	if (size > 0) {
		exchange->request_size = (size_t)size;
		goes_on = answer(session);
	}
	close_fd(&exchange->request_fd);
	close_fd(&exchange->reply_fd);
	free(exchange->messages);
	exchange->messages = NULL;
	return goes_on;
}

static void *serve_session(void *data)
{
	struct session *session = data;

	client_init(&session->client, &session->all->shared, session->fd);
	while (serve_one_request(session))
		continue;
	set_busy(session, true);
	client_finish(&session->client);
	remove_and_free(session);
	return NULL;
}

static bool start_thread(struct session *session)
{
	pthread_attr_t attributes;
	pthread_t thread;
	int error;

	pthread_attr_init(&attributes);
	pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	error = pthread_create(&thread, &attributes, serve_session, session);
	pthread_attr_destroy(&attributes);
	return error == 0;
}

static pid_t peer_pid(int fd)
{
	struct ucred peer = { 0 };
	socklen_t size = sizeof(peer);

	getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size);
	return peer.pid;
}

/* In place of an answer to the greeting. The socket is new, so this cannot block. */
static void refuse(int fd, int result, const char *error)
{
	struct reply reply;

	memset(&reply, 0, sizeof(reply));
	reply.version = PROTOCOL_VERSION;
	reply.result = result;
	string_copy(reply.error, sizeof(reply.error), error);
	protocol_send(fd, &reply, sizeof(reply), -1);
}

void sessions_add(struct sessions *sessions, int fd)
{
	struct session *session = calloc(1, sizeof(*session));
	struct log cause = { 0 };
	int result;

	if (!session) {
		refuse(fd, -ENOMEM, "the server is out of memory");
		close(fd);
		return;
	}
	session->all = sessions;
	session->fd = fd;
	session->pid = peer_pid(fd);
	result = add_to_list(sessions, &cause, session);
	if (result < 0) {
		refuse(fd, result, cause.error);
		free(session);
		close(fd);
		return;
	}
	if (!start_thread(session)) {
		refuse(fd, -ENOMEM, "the server cannot start another thread; end some programs");
		remove_and_free(session);
	}
}

/* Returns whether they all did within that time. */
static bool wait_for_all_to_end(struct sessions *sessions, uint64_t nanoseconds)
{
	uint64_t end = clock_now() + nanoseconds;
	const struct timespec until = {
		.tv_sec = (time_t)(end / SECOND),
		.tv_nsec = (long)(end % SECOND),
	};

	while (sessions->first) {
		if (pthread_cond_timedwait(&sessions->one_ended, &sessions->mutex, &until) != 0)
			return false;
	}
	return true;
}

void sessions_end(struct sessions *sessions)
{
	const struct session *session;

	pthread_mutex_lock(&sessions->mutex);
	for (session = sessions->first; session; session = session->next)
		shutdown(session->fd, SHUT_RD);
	while (!wait_for_all_to_end(sessions, PROTOCOL_BUSY_EVERY)) {
		/* One that is left, and is not busy, has a client that does not take its reply. */
		for (session = sessions->first; session; session = session->next) {
			if (session->busy_since)
				say_busy(session);
			else
				shutdown(session->fd, SHUT_RDWR);
		}
	}
	pthread_mutex_unlock(&sessions->mutex);
}

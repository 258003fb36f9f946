// SPDX-License-Identifier: MIT
#include "panelctl/server/sessions.h"

#include <sys/socket.h>

#include "panelctl/server/requests.h"

#define SESSIONS_MAX 200
#define SESSIONS_OF_ONE_PROCESS_MAX 16
#define STACK_SIZE ((size_t)512 << 10)

struct session {
	struct sessions *all;
	struct session *next;
	int fd;
	pid_t pid; /* 0 if unknown, as from another PID namespace */
	struct client client;
	struct exchange exchange;
};

void sessions_init(struct sessions *sessions, struct held_panel *held, struct hub *hub)
{
	*sessions = (struct sessions){
		.held = held,
		.hub = hub,
		.mutex = PTHREAD_MUTEX_INITIALIZER,
		.one_ended = PTHREAD_COND_INITIALIZER,
	};
}

static bool has_room_for(const struct sessions *sessions, pid_t pid)
{
	int total = 0;
	int of_process = 0;

	for (const struct session *session = sessions->first; session; session = session->next) {
		total++;
		if (pid != 0 && session->pid == pid)
			of_process++;
	}
	return total < SESSIONS_MAX && of_process < SESSIONS_OF_ONE_PROCESS_MAX;
}

static bool add_to_list(struct sessions *sessions, struct session *session)
{
	bool has_room;

	pthread_mutex_lock(&sessions->mutex);
	has_room = has_room_for(sessions, session->pid);
	if (has_room) {
		session->next = sessions->first;
		sessions->first = session;
	}
	pthread_mutex_unlock(&sessions->mutex);
	return has_room;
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

/* Even nonsense gets a reply, so that a client of another release can say what is wrong. */
static bool answer(struct session *session)
{
	struct exchange *exchange = &session->exchange;
	bool understood = client_serve(&session->client, exchange);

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
	return goes_on;
}

static void *serve_session(void *data)
{
	struct session *session = data;

	client_init(&session->client, session->all->held, session->all->hub);
	while (serve_one_request(session))
		continue;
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

void sessions_add(struct sessions *sessions, int fd)
{
	struct session *session = calloc(1, sizeof(*session));

	if (!session) {
		close(fd);
		return;
	}
	session->all = sessions;
	session->fd = fd;
	session->pid = peer_pid(fd);
	if (!add_to_list(sessions, session)) {
		free(session);
		close(fd);
		return;
	}
	if (!start_thread(session))
		remove_and_free(session);
}

void sessions_end(struct sessions *sessions)
{
	pthread_mutex_lock(&sessions->mutex);
	for (const struct session *session = sessions->first; session; session = session->next)
		shutdown(session->fd, SHUT_RDWR);
	while (sessions->first)
		pthread_cond_wait(&sessions->one_ended, &sessions->mutex);
	pthread_mutex_unlock(&sessions->mutex);
}

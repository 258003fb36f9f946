// SPDX-License-Identifier: MIT
#include "panelctl/server/listener.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>

#include "port/clock.h"

#define NOT_DUE 0

static int timeout_until(uint64_t due)
{
	uint64_t now = clock_now();

	if (due == NOT_DUE)
		return -1;
	return now < due ? (int)((due - now) / MILLISECOND) + 1 : 0;
}

static bool accept_client(struct listener *listener)
{
	int fd = accept4(listener->socket, NULL, NULL, SOCK_CLOEXEC);

	if (fd < 0)
		return false;
	sessions_add(listener->sessions, fd);
	return true;
}

/* It has a timer only while there are requests, so it costs an idle server nothing. */
static void *listen_for_clients(void *data)
{
	enum { STOP, SOCKET, BUSY };
	struct listener *listener = data;
	struct pollfd fds[] = {
		[STOP] = { .fd = listener->stop_fd, .events = POLLIN },
		[SOCKET] = { .fd = listener->socket, .events = POLLIN },
		[BUSY] = { .fd = listener->sessions->busy_fd, .events = POLLIN },
	};
	uint64_t due = clock_now();

	for (;;) {
		eventfd_t count;

		if (poll(fds, ARRAY_SIZE(fds), timeout_until(due)) < 0)
			continue;
		if (fds[STOP].revents)
			return NULL;
		if (due != NOT_DUE && clock_now() >= due) {
			bool busy = sessions_say_busy(listener->sessions);

			due = busy ? clock_now() + PROTOCOL_BUSY_EVERY : NOT_DUE;
			fds[SOCKET].fd = listener->socket;
		}
		/* Most likely we are out of descriptors, so trying again at once would spin. */
		if (fds[SOCKET].revents && !accept_client(listener))
			fds[SOCKET].fd = -1;
		if (fds[BUSY].revents)
			eventfd_read(fds[BUSY].fd, &count);
		if (due == NOT_DUE && (fds[BUSY].revents || fds[SOCKET].fd < 0))
			due = clock_now() + PROTOCOL_BUSY_EVERY;
	}
}

void listener_init(struct listener *listener, struct sessions *sessions)
{
	*listener = (struct listener){ .sessions = sessions, .socket = -1, .stop_fd = -1 };
}

int listener_start(struct listener *listener, struct log *log, int socket)
{
	listener_stop(listener);
	listener->socket = socket;
	listener->stop_fd = eventfd(0, EFD_CLOEXEC);
	if (listener->stop_fd < 0)
		return fail_system(log, "cannot wait for clients: %m");
	if (pthread_create(&listener->thread, NULL, listen_for_clients, listener) != 0) {
		close_fd(&listener->stop_fd);
		return fail_memory(log);
	}
	return 0;
}

void listener_stop(struct listener *listener)
{
	if (listener->stop_fd >= 0) {
		eventfd_write(listener->stop_fd, 1);
		pthread_join(listener->thread, NULL);
	}
	close_fd(&listener->stop_fd);
	close_fd(&listener->socket);
}

// SPDX-License-Identifier: MIT
#include "service/link.h"

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "port/clock.h"
#include "service/presence.h"
#include "util/word.h"

#define SILENCE_LIMIT (8 * SECOND)
#define WAIT_STEP (250 * MILLISECOND)
#define RESTART_POLL (50 * MILLISECOND)

void link_init(struct link *link, struct log *log, const struct config *config, bool traces)
{
	link->log = log;
	link->config = config;
	link->greeting = greeting_of(config);
	link->traces = traces;
	link->fd = -1;
	link->pixels = NULL;
	link->received_fd = -1;
}

static void disconnect(struct link *link)
{
	if (link->pixels)
		munmap(link->pixels, protocol_memory_size(link->config->module.size));
	link->pixels = NULL;
	close_fd(&link->received_fd);
	close_fd(&link->fd);
}

static int fail_silent(struct link *link)
{
	return fail(
		link->log, -ETIMEDOUT,
		"the server of panel \"%s\" does not answer, so it is stopped or hung; restart `panelctl serve`",
		link->config->board.name);
}

/* Returns whether one was waiting. */
static bool take_notice(struct link *link)
{
	struct notice notice;
	ssize_t size = recv(link->fd, &notice.mark, sizeof(notice.mark), MSG_PEEK);

	if (size != sizeof(notice.mark) || notice.mark != NOTICE_MARK)
		return false;
	size = recv(link->fd, &notice, sizeof(notice), 0);
	if (size > (ssize_t)NOTICE_HEADER_SIZE)
		log_message(link->log, (enum panel35_log_level)notice.level, "%.*s",
			    (int)((size_t)size - NOTICE_HEADER_SIZE), notice.text);
	return true;
}

bool link_has_reply(struct link *link)
{
	for (;;) {
		struct pollfd socket = { .fd = link->fd, .events = POLLIN };

		if (poll(&socket, 1, 0) <= 0)
			return false;
		if (!take_notice(link))
			return true;
	}
}

static int wait_for_reply(struct link *link)
{
	uint64_t silence = 0;

	while (silence < SILENCE_LIMIT) {
		struct pollfd socket = { .fd = link->fd, .events = POLLIN };
		uint64_t began = clock_now();
		int result;

		if (poll(&socket, 1, WAIT_STEP / MILLISECOND) > 0) {
			if (!take_notice(link))
				return 0;
			silence = 0;
			continue;
		}
		/* Time in which this process did not run either is not the server's fault. */
		silence += MIN(clock_now() - began, 2 * WAIT_STEP);
		result = config_check_interrupt(link->config, link->log, silence);
		if (result < 0)
			return result;
	}
	return fail_silent(link);
}

/* After a failure, hanging up tells a server that runs again to drop the request. */
static int wait_or_hang_up(struct link *link)
{
	int result = wait_for_reply(link);

	if (result < 0) {
		shutdown(link->fd, SHUT_RDWR);
		disconnect(link);
	}
	return result;
}

void link_close(struct link *link)
{
	bool has_trace = link->fd >= 0 && link->traces && link->config->trace;

	/* The server ends the trace before it hangs up, so the file is whole once this returns. */
	if (has_trace && shutdown(link->fd, SHUT_WR) == 0)
		wait_for_reply(link);
	disconnect(link);
}

int link_set_data(struct link *link, struct request *request, const void *data, size_t size)
{
	if (size > sizeof(request->data))
		return fail(link->log, -EINVAL,
			    "that is over the limit of %d bytes; send less at once",
			    PROTOCOL_DATA_MAX - 1);
	if (size > 0)
		memcpy(request->data, data, size);
	request->size = (uint32_t)size;
	return 0;
}

int link_take_reply(struct link *link)
{
	struct reply *reply = &link->reply;
	ssize_t size;

	close_fd(&link->received_fd);
	size = protocol_receive(link->fd, reply, sizeof(*reply), &link->received_fd);
	if (size <= 0) {
		disconnect(link);
		return LINK_CUT_OFF;
	}
	if (size != sizeof(*reply) || reply->version != PROTOCOL_VERSION)
		return fail(
			link->log, -EPROTO,
			"the server is of another release of libpanel35; restart `panelctl serve`");
	if (reply->result == LINK_NOT_SERVED)
		disconnect(link);
	else if (reply->result < 0)
		log_error(link->log, "%.*s", LOG_ERROR_SIZE - 1, reply->error);
	return reply->result;
}

static int send_with_fd(struct link *link, struct request *request, int fd)
{
	const struct config *config = link->config;

	request->version = PROTOCOL_VERSION;
	request->rotate = config->board.rotate;
	request->log_level = link->log->handler ? (int32_t)link->log->level : 0;
	if (config->frame_is_guess)
		string_copy(request->frame, sizeof(request->frame), config->frame);
	return protocol_send(link->fd, request, REQUEST_HEADER_SIZE + request->size, fd);
}

int link_send(struct link *link, struct request *request)
{
	if (send_with_fd(link, request, -1) == 0)
		return 0;
	disconnect(link);
	return LINK_NOT_SERVED;
}

int link_call(struct link *link, struct request *request)
{
	int result = link_send(link, request);

	if (result < 0)
		return result;
	result = wait_or_hang_up(link);
	if (result < 0)
		return result;
	return link_take_reply(link);
}

static int connect_in_folder(struct link *link, const struct rundir *dir)
{
	struct sockaddr_un address = protocol_address(dir);

	link->fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (link->fd < 0)
		return -1;
	return connect(link->fd, (const struct sockaddr *)&address, sizeof(address));
}

/* Returns 1, or 0 if nobody is listening. */
static int open_socket(struct link *link)
{
	const struct config *config = link->config;
	_cleanup_(rundir_close) struct rundir dir = { .fd = -1 };
	struct log ignored = { 0 };
	struct stat status;

	if (rundir_find(&dir, &ignored, config->run_name, config->simulated) < 0)
		return 0;
	if (fstatat(dir.fd, PROTOCOL_SOCKET, &status, AT_SYMLINK_NOFOLLOW) < 0 ||
	    !S_ISSOCK(status.st_mode))
		return 0;
	if (connect_in_folder(link, &dir) == 0)
		return 1;
	if (errno == ECONNREFUSED || errno == ENOENT)
		return 0;
	if (errno == EAGAIN)
		return fail_silent(link);
	if (errno == EACCES)
		return fail_system(link->log,
				   "cannot reach the server in %s: %m; join the group \"panel35\"",
				   dir.path);
	return fail_system(link->log, "cannot reach the server in %s: %m", dir.path);
}

int link_dial(struct link *link)
{
	struct request hello = { .operation = OP_HELLO, .size = sizeof(link->greeting) };
	int result;

	if (link->config->dry_run)
		return 0;
	result = open_socket(link);
	if (result <= 0) {
		disconnect(link);
		return result;
	}
	memcpy(hello.data, &link->greeting, sizeof(link->greeting));
	result = send_with_fd(link, &hello, link->traces ? trace_fd(link->config->trace) : -1);
	/* A server with no room has hung up already, and its reason is waiting. */
	if (result == 0 || errno == EPIPE || errno == ECONNRESET)
		return 1;
	result = fail_system(link->log, "cannot greet the server: %m");
	disconnect(link);
	return result;
}

static int map_memory(struct link *link)
{
	const struct size ours = link->config->module.size;
	const struct size served = link->reply.glass;
	void *map;

	if (!size_equal(served, ours))
		return fail(
			link->log, -EINVAL,
			"the server of panel \"%s\" drives a glass of %dx%d, not %dx%d; use its board file, or another name",
			link->config->board.name, served.width, served.height, ours.width,
			ours.height);
	map = mmap(NULL, protocol_memory_size(ours), PROT_READ | PROT_WRITE, MAP_SHARED,
		   link->received_fd, 0);
	if (map == MAP_FAILED)
		return fail_system(link->log, "cannot share memory with the server: %m");
	link->pixels = map;
	close_fd(&link->received_fd);
	return 0;
}

int link_take_welcome(struct link *link)
{
	int result = link_take_reply(link);

	if (result == 0)
		result = map_memory(link);
	if (result < 0) {
		disconnect(link);
		return result;
	}
	if (link->traces)
		trace_hand_over(link->config->trace);
	return 0;
}

int link_connect(struct link *link)
{
	int result;

	if (link->fd >= 0)
		return 1;
	result = link_dial(link);
	if (result <= 0)
		return result;
	result = wait_or_hang_up(link);
	if (result < 0)
		return result;
	result = link_take_welcome(link);
	if (link_broke(result))
		return 0;
	return result < 0 ? result : 1;
}

int link_join(struct link *link, bool needed)
{
	uint64_t began = clock_now();

	for (;;) {
		int result = link_connect(link);
		uint64_t waited = clock_now() - began;

		if (result != 0)
			return result;
		if (needed && waited >= RESTART_WAIT)
			return fail_server_stopped(link->log);
		if (!needed && !presence_expects_server(link->config, waited))
			return 0;
		result = config_check_interrupt(link->config, link->log, waited);
		if (result < 0)
			return result;
		clock_sleep(RESTART_POLL);
	}
}

// SPDX-License-Identifier: MIT
#include "service/link.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>

void link_init(struct link *link, struct log *log, const struct config *config, bool traces)
{
	link->log = log;
	link->config = config;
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

/* The server ends the trace before it hangs up, so the file is whole once this returns. */
static void wait_for_trace(struct link *link)
{
	char byte;

	if (shutdown(link->fd, SHUT_WR) == 0)
		recv(link->fd, &byte, 1, 0);
}

void link_close(struct link *link)
{
	if (link->fd >= 0 && link->traces && link->config->trace)
		wait_for_trace(link);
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

static void pass_on_messages(struct link *link)
{
	char *rest = link->reply.messages;
	const char *line;

	link->reply.messages[sizeof(link->reply.messages) - 1] = '\0';
	while ((line = strsep(&rest, "\n")) && *line)
		log_message(link->log, (enum panel35_log_level)(*line - '0'), "%s", line + 1);
}

static int receive_reply(struct link *link)
{
	struct reply *reply = &link->reply;
	ssize_t size;

	close_fd(&link->received_fd);
	size = protocol_receive(link->fd, reply, sizeof(*reply), &link->received_fd);
	if (size <= 0) {
		link_close(link);
		return -ENOTCONN;
	}
	if (size != sizeof(*reply) || reply->version != PROTOCOL_VERSION)
		return fail(
			link->log, -EPROTO,
			"the server is of another release of libpanel35; restart `panelctl serve`");
	pass_on_messages(link);
	if (reply->result < 0)
		log_error(link->log, "%.*s", LOG_ERROR_SIZE - 1, reply->error);
	return reply->result;
}

static int call_with_fd(struct link *link, struct request *request, int fd)
{
	request->version = PROTOCOL_VERSION;
	request->rotate = link->config->board.rotate;
	request->log_level = link->log->handler ? (int32_t)link->log->level : 0;
	if (protocol_send(link->fd, request, REQUEST_HEADER_SIZE + request->size, fd) < 0) {
		link_close(link);
		return -ENOTCONN;
	}
	return receive_reply(link);
}

int link_call(struct link *link, struct request *request)
{
	return call_with_fd(link, request, -1);
}

static int connect_in_folder(struct link *link, const struct rundir *dir)
{
	struct sockaddr_un address = protocol_address(dir);

	link->fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	if (link->fd < 0)
		return -1;
	while (connect(link->fd, (const struct sockaddr *)&address, sizeof(address)) < 0) {
		if (errno != EINTR)
			return -1;
	}
	return 0;
}

/* Returns -ENOTCONN, with no message, if nobody is listening. */
static int dial(struct link *link)
{
	const struct config *config = link->config;
	_cleanup_(rundir_close) struct rundir dir = { .fd = -1 };
	struct log ignored = { 0 };
	struct stat status;

	if (rundir_find(&dir, &ignored, config->run_name, config->simulated) < 0)
		return -ENOTCONN;
	if (fstatat(dir.fd, PROTOCOL_SOCKET, &status, AT_SYMLINK_NOFOLLOW) < 0 ||
	    !S_ISSOCK(status.st_mode))
		return -ENOTCONN;
	if (connect_in_folder(link, &dir) == 0)
		return 0;
	if (errno == ECONNREFUSED || errno == ENOENT)
		return -ENOTCONN;
	return fail_system(link->log,
			   "cannot reach the server in %s: %m; join the group \"panel35\"",
			   dir.path);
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

static int greet(struct link *link)
{
	const struct config *config = link->config;
	struct request hello = { .operation = OP_HELLO };
	int result;

	result = link_set_data(link, &hello, config->module.name, strlen(config->module.name) + 1);
	if (result < 0)
		return result;
	result = call_with_fd(link, &hello, link->traces ? trace_fd(config->trace) : -1);
	if (result < 0)
		return result;
	result = map_memory(link);
	if (result < 0)
		return result;
	if (link->traces)
		trace_hand_over(config->trace);
	return 0;
}

int link_connect(struct link *link)
{
	int result;

	if (link->fd >= 0)
		return 1;
	if (link->config->dry_run)
		return 0;
	result = dial(link);
	if (result == 0)
		result = greet(link);
	if (result == 0)
		return 1;
	disconnect(link);
	return result == -ENOTCONN ? 0 : result;
}

// SPDX-License-Identifier: MIT
#include "service/link.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "util/word.h"

void link_init(struct link *link, struct log *log, const struct config *config, bool traces)
{
	link->log = log;
	link->config = config;
	link->traces = traces;
	link->fd = link->received_fd = -1;
}

void link_close(struct link *link)
{
	char byte;

	/* The server ends the trace before it hangs up, so the file is whole once we return. */
	if (link->fd >= 0 && link->traces && link->config->trace &&
	    shutdown(link->fd, SHUT_WR) == 0)
		recv(link->fd, &byte, 1, 0);
	if (link->pixels)
		munmap(link->pixels, SHARED_PIXELS_SIZE);
	link->pixels = NULL;
	close_fd(&link->received_fd);
	close_fd(&link->fd);
}

static void pass_on_messages(struct link *link)
{
	char *rest = link->reply.messages, *line;

	link->reply.messages[sizeof(link->reply.messages) - 1] = '\0';
	while ((line = strsep(&rest, "\n")) && *line)
		log_message(link->log, (enum panel35_log_level)(*line - '0'), "%s", line + 1);
}

int link_call(struct link *link, enum operation operation, const void *data, size_t size)
{
	struct request *request = &link->request;
	int trace = operation == OP_HELLO && link->traces ? trace_fd(link->config->trace) : -1;
	ssize_t count = -1;

	if (size > sizeof(request->data))
		return fail(link->log, -EINVAL,
			    "that is over the limit of %d bytes; send less at once",
			    PROTOCOL_DATA_MAX - 1);
	request->version = PROTOCOL_VERSION;
	request->operation = operation;
	request->size = (uint32_t)size;
	request->rotate = link->config->board.rotate;
	request->log_level = link->log->handler ? (int32_t)link->log->level : 0;
	if (size)
		memcpy(request->data, data, size);
	close_fd(&link->received_fd);
	if (protocol_send(link->fd, request, offsetof(struct request, data) + size, trace) == 0)
		count = protocol_receive(link->fd, &link->reply, sizeof(link->reply),
					 &link->received_fd);
	if (count <= 0) {
		link_close(link);
		return -ENOTCONN;
	}
	if (count != sizeof(link->reply) || link->reply.version != PROTOCOL_VERSION)
		return fail(
			link->log, -EPROTO,
			"the server is of another release of libpanel35; restart `panelctl serve`");
	pass_on_messages(link);
	if (link->reply.result < 0)
		log_error(link->log, "%.*s", LOG_ERROR_SIZE - 1, link->reply.error);
	return link->reply.result;
}

static int dial(struct link *link, const struct rundir *dir)
{
	struct sockaddr_un address = protocol_address(dir);
	struct stat status;

	if (fstatat(dir->fd, PROTOCOL_SOCKET, &status, AT_SYMLINK_NOFOLLOW) < 0 ||
	    !S_ISSOCK(status.st_mode))
		return 0;
	link->fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	if (link->fd >= 0 && TEMP_FAILURE_RETRY(connect(link->fd, (const struct sockaddr *)&address,
							sizeof(address))) == 0)
		return 1;
	if (errno == ECONNREFUSED || errno == ENOENT)
		return 0;
	return fail_system(link->log,
			   "cannot reach the server in %s: %m; join the group \"panel35\"",
			   dir->path);
}

static int greet(struct link *link)
{
	const char *model = link->config->module.name;
	int result = link_call(link, OP_HELLO, model, strlen(model) + 1);
	void *map;

	if (result < 0)
		return result == -ENOTCONN ? 0 : result;
	map = mmap(NULL, SHARED_PIXELS_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, link->received_fd,
		   0);
	if (map == MAP_FAILED)
		return fail_system(link->log, "cannot share memory with the server: %m");
	link->pixels = map;
	close_fd(&link->received_fd);
	if (link->traces)
		trace_hand_over(link->config->trace);
	return 1;
}

int link_connect(struct link *link)
{
	struct log unheard = { 0 };
	struct rundir dir;
	int result = 0;

	if (link->fd >= 0 || link->config->dry_run)
		return link->fd >= 0;
	if (rundir_find(&dir, &unheard, link->config->run_name, link->config->simulated) == 0)
		result = dial(link, &dir);
	rundir_close(&dir);
	if (result > 0)
		result = greet(link);
	if (result <= 0) {
		close_fd(&link->fd);
		link_close(link);
	}
	return result;
}

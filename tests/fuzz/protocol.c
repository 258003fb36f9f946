// SPDX-License-Identifier: MIT
/*
 * One client of a server in this process, on the simulator. The first byte chooses the module, and
 * the rest are requests in a short form. The servers last, as real ones do, so a finding may need
 * the inputs before it.
 */
#include <string.h>
#include <sys/socket.h>

#include "fuzz.h"
#include "panel/resolve.h"
#include "panelctl/server/server.h"

#define REQUESTS_MAX 4
#define VERBATIM 0xff

static const char *const models[] = { "rfc35aq", "ht320035g", "pt035tn01" };

/* Mostly valid by construction. With the operation VERBATIM, all that follows is sent as it is. */
struct short_request {
	uint8_t operation, flags, turns, size;
	int32_t value;
	int16_t count, left, top, right, bottom, log_level;
};

static struct server *server_of(size_t index)
{
	static struct server *servers[ARRAY_SIZE(models)];
	static struct config config;
	static struct log log;

	if (!servers[index]) {
		require(getenv("PANEL35_RUNTIME_DIR"));
		require(config_load(&log, models[index], NULL, &config) == 0);
		require(server_new(&log, &config, &servers[index]) == 0);
	}
	return servers[index];
}

/* Every request gets a whole reply, and a failure its reason. */
static int exchange(int fd, const void *message, size_t size)
{
	static struct reply reply;
	_cleanup_(close_fd) int received = -1;
	ssize_t got;

	require(protocol_send(fd, message, size, -1) == 0);
	do {
		got = protocol_receive(fd, &reply, sizeof(reply), &received);
		require(got >= (ssize_t)NOTICE_HEADER_SIZE);
	} while (reply.version == NOTICE_MARK);
	require(got == sizeof(reply));
	require(reply.version == PROTOCOL_VERSION);
	require(memchr(reply.error, 0, sizeof(reply.error)));
	require(reply.result >= 0 || reply.error[0]);
	return reply.result;
}

/* Returns how many of the @size bytes it took. */
static size_t expand(const uint8_t *bytes, size_t size, struct request *request)
{
	struct short_request from;

	memcpy(&from, bytes, sizeof(from));
	*request = (struct request){
		.version = PROTOCOL_VERSION,
		.operation = from.operation % (OP_COUNT + 1),
		.flags = from.flags,
		.size = (uint32_t)MIN(from.size, size - sizeof(from)),
		.value = from.value,
		.count = from.count,
		.rotate = from.turns % 5 * 90,
		.log_level = from.log_level,
		.area.left = from.left,
		.area.top = from.top,
		.area.right = from.right,
		.area.bottom = from.bottom,
	};
	memcpy(request->data, bytes + sizeof(from), request->size);
	return sizeof(from) + request->size;
}

static void converse(int fd, const uint8_t *bytes, size_t size)
{
	static struct request request;

	for (int i = 0; i < REQUESTS_MAX && size >= sizeof(struct short_request); i++) {
		size_t taken;

		if (*bytes == VERBATIM) {
			exchange(fd, bytes + 1, MIN(size - 1, sizeof(request)));
			return;
		}
		taken = expand(bytes, size, &request);
		bytes += taken;
		size -= taken;
		if (exchange(fd, &request, REQUEST_HEADER_SIZE + request.size) == -EPROTO)
			return;
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct request hello = { .version = PROTOCOL_VERSION, .operation = OP_HELLO };
	struct server *server;
	int ends[2];

	if (size == 0)
		return 0;
	server = server_of(bytes[0] % ARRAY_SIZE(models));
	require(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends) == 0);
	sessions_add(&server->sessions, ends[1]);
	hello.size = sizeof(struct greeting);
	memcpy(hello.data, &server->door.ours, hello.size);
	require(exchange(ends[0], &hello, REQUEST_HEADER_SIZE + hello.size) == 0);
	converse(ends[0], bytes + 1, size - 1);
	close(ends[0]);
	sessions_end(&server->sessions);
	return 0;
}

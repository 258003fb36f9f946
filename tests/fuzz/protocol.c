// SPDX-License-Identifier: MIT
/*
 * One client of a server in this process, on the simulator. The first byte chooses the module, and
 * the rest are requests in brief. The servers last, as real ones do, so a finding may need the
 * inputs before it.
 */
#include <string.h>
#include <sys/socket.h>

#include "fuzz.h"
#include "service/server.h"

#define REQUESTS_MAX 4
#define VERBATIM 0xff

static const char *const models[] = { "rfc35aq", "ht320035g", "pt035tn01" };
static struct server servers[ARRAY_SIZE(models)];

/* Mostly sound by construction. With the operation VERBATIM, all that follows is sent as it is. */
struct brief {
	uint8_t operation, flags, turns, size;
	int32_t value;
	int16_t count, left, top, right, bottom, log_level;
};

static struct server *server_of(size_t index)
{
	static struct config config;
	static struct log log;

	if (!servers[index].panel) {
		require(getenv("PANEL35_RUNTIME_DIR"));
		require(config_load(&log, models[index], NULL, &config) == 0);
		require(server_start(&servers[index], &log, &config) == 0);
	}
	return &servers[index];
}

/* Every request gets a whole reply, and a failure its reason. */
static int exchange(int fd, const void *message, size_t size)
{
	static struct reply reply;
	_cleanup_(close_fd) int received = -1;

	require(protocol_send(fd, message, size, -1) == 0);
	require(protocol_receive(fd, &reply, sizeof(reply), &received) == sizeof(reply));
	require(reply.version == PROTOCOL_VERSION && memchr(reply.error, 0, sizeof(reply.error)) &&
		memchr(reply.messages, 0, sizeof(reply.messages)));
	require(reply.result >= 0 || reply.error[0]);
	return reply.result;
}

static void converse(int fd, const uint8_t *bytes, const uint8_t *end)
{
	static struct request request;
	struct brief brief;

	for (int i = 0; i < REQUESTS_MAX && (size_t)(end - bytes) >= sizeof(brief); i++) {
		if (*bytes == VERBATIM) {
			exchange(fd, bytes + 1, MIN((size_t)(end - bytes) - 1, sizeof(request)));
			return;
		}
		memcpy(&brief, bytes, sizeof(brief));
		bytes += sizeof(brief);
		request = (struct request){ .version = PROTOCOL_VERSION,
					    .operation = brief.operation % (OP_COUNT + 1),
					    .flags = brief.flags,
					    .size = (uint32_t)MIN(brief.size, end - bytes),
					    .value = brief.value,
					    .count = brief.count,
					    .rotate = brief.turns % 5 * 90,
					    .log_level = brief.log_level,
					    .area = { brief.left, brief.top, brief.right,
						      brief.bottom } };
		memcpy(request.data, bytes, request.size);
		bytes += request.size;
		if (exchange(fd, &request, offsetof(struct request, data) + request.size) ==
		    -EPROTO)
			return;
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct request hello = { PROTOCOL_VERSION, OP_HELLO };
	struct server *server;
	int ends[2];

	if (size == 0)
		return 0;
	server = server_of(bytes[0] % ARRAY_SIZE(models));
	require(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends) == 0);
	session_start(server, ends[1]);
	hello.size = (uint32_t)sprintf(hello.data, "%s", server->config.module.name) + 1;
	require(exchange(ends[0], &hello, offsetof(struct request, data) + hello.size) == 0);
	converse(ends[0], bytes + 1, bytes + size);
	close(ends[0]);
	sessions_end(server);
	return 0;
}

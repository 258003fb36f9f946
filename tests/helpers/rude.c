// SPDX-License-Identifier: MIT
/*
 * rude MODEL HOW: a badly behaved client of the server whose socket is in the current folder.
 *   hang      floods it without reading a reply, prints "stuck", and stays
 *   nonsense  sends seeded random requests, and tries to shrink the shared memory
 *   edges     draws up to the edges, then a pixel past each in turn, and prints what came of it
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "service/protocol.h"

#define HEADER_SIZE offsetof(struct request, data)

static uint32_t roll(uint32_t sides)
{
	static uint64_t state = 35;

	state = state * UINT64_C(6364136223846793005) + 1;
	return (uint32_t)(state >> 33) % sides;
}

/* Mostly small, so that many requests get past the first check. */
static int32_t number(void)
{
	static const int32_t edges[] = { INT32_MIN, -1, 90, 240, 320, 321, 4096, INT32_MAX };

	return roll(4) ? (int32_t)roll(roll(2) ? 1 : 9) : edges[roll(ARRAY_SIZE(edges))];
}

/* Skips the notices. */
static ssize_t receive_reply(int fd, struct reply *reply, int *received)
{
	ssize_t size;

	do
		size = protocol_receive(fd, reply, sizeof(*reply), received);
	while (size > 0 && reply->version == NOTICE_MARK);
	return size;
}

static int greet(const char *model)
{
	const struct sockaddr_un address = { AF_UNIX, PROTOCOL_SOCKET };
	struct request hello = { PROTOCOL_VERSION, OP_HELLO, 0, sizeof(struct greeting) };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET, 0), memory = -1;
	struct reply reply;

	snprintf(hello.data, sizeof(hello.data), "%s", model);
	if (connect(fd, (const struct sockaddr *)&address, sizeof(address)) < 0 ||
	    protocol_send(fd, &hello, HEADER_SIZE + hello.size, -1) < 0 ||
	    receive_reply(fd, &reply, &memory) <= 0 || memory < 0 || ftruncate(memory, 0) == 0) {
		fputs("rude: no greeting, or memory that can shrink\n", stderr);
		exit(1);
	}
	close(memory);
	return fd;
}

static void send_nonsense(const char *model)
{
	int fd = greet(model);

	for (int i = 0; i < 5000; i++) {
		struct request request = { PROTOCOL_VERSION + !roll(50),
					   roll(OP_COUNT + 1),
					   (uint32_t)number(),
					   roll(3) * roll(60),
					   number(),
					   number(),
					   number(),
					   number(),
					   { number(), number(), number(), number() } };
		_cleanup_(close_fd) int received = -1;
		struct reply reply;

		/* These would be obeyed, and a chip told nonsense is rightly a fault. */
		if (request.operation == OP_WRITE_REGISTER ||
		    request.operation == OP_READ_REGISTER || request.operation == OP_DOCTOR ||
		    request.operation == OP_POWER)
			continue;
		for (uint32_t at = 0; at + 1 < request.size; at++)
			request.data[at] = (char)roll(256);
		if (protocol_send(fd, &request, HEADER_SIZE + request.size - !roll(50), -1) < 0 ||
		    receive_reply(fd, &reply, &received) <= 0 || reply.result == -EPROTO) {
			close(fd);
			fd = greet(model);
		}
	}
}

static void try_draw(const char *model, int32_t rotate, struct rect area)
{
	const struct request request = {
		.version = PROTOCOL_VERSION,
		.operation = OP_DRAW,
		.value = PANEL35_FORMAT_GREY8,
		.rotate = rotate,
		.area = area,
	};
	int fd = greet(model), received = -1;
	struct reply reply;
	bool drawn = protocol_send(fd, &request, offsetof(struct request, data), -1) == 0 &&
		     receive_reply(fd, &reply, &received) > 0 && reply.result >= 0;

	puts(drawn ? "drawn" : "refused");
	close(fd);
}

static void try_edges(const char *model, int32_t rotate, int32_t width, int32_t height)
{
	printf("%d:\n", rotate);
	try_draw(model, rotate, (struct rect){ .right = width, .bottom = height });
	try_draw(model, rotate, (struct rect){ .left = -1, .right = 1, .bottom = 1 });
	try_draw(model, rotate, (struct rect){ .top = -1, .right = 1, .bottom = 1 });
	try_draw(model, rotate, (struct rect){ .right = width + 1, .bottom = 1 });
	try_draw(model, rotate, (struct rect){ .right = 1, .bottom = height + 1 });
}

int main(int argc, char **argv)
{
	const struct request status = { PROTOCOL_VERSION, OP_STATUS };
	int fd;

	if (argc != 3)
		return 2;
	if (strcmp(argv[2], "nonsense") == 0) {
		send_nonsense(argv[1]);
		return 0;
	}
	if (strcmp(argv[2], "edges") == 0) {
		try_edges(argv[1], 0, 320, 240);
		try_edges(argv[1], 90, 240, 320);
		return 0;
	}
	fd = greet(argv[1]);
	for (int refused = 0; refused < 20; usleep(100))
		refused = send(fd, &status, HEADER_SIZE, MSG_DONTWAIT) < 0 ? refused + 1 : 0;
	puts("stuck");
	fflush(stdout);
	return pause();
}

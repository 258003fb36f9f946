// SPDX-License-Identifier: MIT
#include "service/protocol.h"

#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

union control {
	struct cmsghdr header;
	char bytes[CMSG_SPACE(sizeof(int))];
};

struct sockaddr_un protocol_address(const struct rundir *dir)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	snprintf(address.sun_path, sizeof(address.sun_path), "/proc/self/fd/%d/" PROTOCOL_SOCKET,
		 dir->fd);
	return address;
}

int protocol_send(int socket, const void *message, size_t size, int fd)
{
	struct iovec part = { .iov_base = (void *)message, .iov_len = size };
	struct msghdr header = { .msg_iov = &part, .msg_iovlen = 1 };
	union control control = { .bytes = { 0 } };

	if (fd >= 0) {
		control.header.cmsg_len = CMSG_LEN(sizeof(fd));
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		memcpy(CMSG_DATA(&control.header), &fd, sizeof(fd));
		header.msg_control = &control;
		header.msg_controllen = sizeof(control);
	}
	while (sendmsg(socket, &header, MSG_NOSIGNAL) < 0) {
		if (errno != EINTR)
			return -1;
	}
	return 0;
}

ssize_t protocol_receive(int socket, void *message, size_t size, int *fd)
{
	struct iovec part = { .iov_base = message, .iov_len = size };
	union control control = { .bytes = { 0 } };
	struct msghdr header = {
		.msg_iov = &part,
		.msg_iovlen = 1,
		.msg_control = &control,
		/* Room for exactly one descriptor: the kernel closes any more. */
		.msg_controllen = CMSG_LEN(sizeof(int)),
	};
	ssize_t count;

	*fd = -1;
	while ((count = recvmsg(socket, &header, MSG_CMSG_CLOEXEC)) < 0) {
		/* A reset is reported once, ahead of what the other side said before it hung up. */
		if (errno != EINTR && errno != ECONNRESET)
			return -1;
	}
	if (header.msg_controllen >= CMSG_LEN(sizeof(int)) &&
	    control.header.cmsg_type == SCM_RIGHTS)
		memcpy(fd, CMSG_DATA(&control.header), sizeof(*fd));
	if (header.msg_flags & MSG_TRUNC)
		return 0;
	return count;
}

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
	struct msghdr header = { .msg_iov = &(struct iovec){ (void *)message, size },
				 .msg_iovlen = 1 };
	union control control = { .bytes = { 0 } };

	if (fd >= 0) {
		control.header.cmsg_len = CMSG_LEN(sizeof(fd));
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		memcpy(CMSG_DATA(&control.header), &fd, sizeof(fd));
		header.msg_control = &control;
		header.msg_controllen = sizeof(control);
	}
	return TEMP_FAILURE_RETRY(sendmsg(socket, &header, MSG_NOSIGNAL)) < 0 ? -1 : 0;
}

ssize_t protocol_receive(int socket, void *message, size_t size, int *fd)
{
	union control control = { .bytes = { 0 } };
	/* Room for exactly one descriptor: the kernel closes any more. */
	struct msghdr header = { .msg_iov = &(struct iovec){ message, size },
				 .msg_iovlen = 1,
				 .msg_control = &control,
				 .msg_controllen = CMSG_LEN(sizeof(int)) };
	ssize_t count = TEMP_FAILURE_RETRY(recvmsg(socket, &header, MSG_CMSG_CLOEXEC));

	*fd = -1;
	if (count >= 0 && header.msg_controllen >= CMSG_LEN(sizeof(int)) &&
	    control.header.cmsg_type == SCM_RIGHTS)
		memcpy(fd, CMSG_DATA(&control.header), sizeof(*fd));
	return count > 0 && (header.msg_flags & MSG_TRUNC) ? 0 : count;
}

static bool is_within(int32_t value, int32_t low, int32_t high)
{
	return value >= low && value <= high;
}

bool request_is_sound(const struct request *request, size_t size)
{
	const struct rect *area = &request->area;
	bool turned, is_text;

	if (size < offsetof(struct request, data) ||
	    size - offsetof(struct request, data) != request->size ||
	    request->version != PROTOCOL_VERSION || !is_within(request->rotate, 0, 270) ||
	    request->rotate % 90)
		return false;
	turned = request->rotate % 180;
	is_text = request->size > 0 && request->data[request->size - 1] == '\0';
	switch (request->operation) {
	case OP_DRAW:
		return format_size((enum panel35_format)request->value) && area->left >= 0 &&
		       area->top >= 0 &&
		       is_within(area->right, area->left, turned ? GLASS_HEIGHT : GLASS_WIDTH) &&
		       is_within(area->bottom, area->top, turned ? GLASS_WIDTH : GLASS_HEIGHT);
	case OP_SCREENSHOT:
		return format_size((enum panel35_format)request->value) > 1;
	case OP_POWER:
		return is_within(request->value, POWER_ON, POWER_INIT_CLEAR);
	case OP_SET_BACKLIGHT:
		return is_within(request->value, PANEL35_BACKLIGHT_ON, 100);
	case OP_HELLO:
	case OP_GET:
	case OP_APPLY:
		return is_text;
	case OP_TOGGLE:
		return is_text && is_within(request->value, -1, 1);
	case OP_READ_REGISTER:
	case OP_TOUCH_READ:
		return is_within(request->count, 1, REGISTER_BYTES_MAX);
	case OP_WRITE_REGISTER:
		return request->size <= REGISTER_BYTES_MAX;
	case OP_CALIBRATE:
		return request->size == sizeof(struct calibration);
	default:
		return request->operation < OP_COUNT;
	}
}

/* SPDX-License-Identifier: MIT */
/*
 * What clients and the server say over a SOCK_SEQPACKET socket in the run-time folder: one
 * request, then one reply. No message holds a path. Raise the version for any change.
 */
#pragma once

#include <sys/un.h>

#include "panel/panel.h"
#include "port/input.h"
#include "touch/calibration.h"

#define PROTOCOL_VERSION 1
#define PROTOCOL_DATA_MAX 4096
#define PROTOCOL_SOCKET "socket"
#define SHARED_PIXELS_SIZE (GLASS_PIXELS * 4)

enum operation {
	OP_HELLO, /* data: the model; the reply brings sealed shared memory. May bring a trace's
		     file */
	OP_DRAW, /* value: the format; flags; area. Packed pixels are in the shared memory */
	OP_SCREENSHOT, /* value: the format; flags: whether from the chip */
	OP_POWER, /* value: enum power_request */
	OP_SET_BACKLIGHT,
	OP_GET_BACKLIGHT,
	OP_GET, /* data: the field */
	OP_APPLY,
	OP_READ_REGISTER, /* value: the address; count */
	OP_WRITE_REGISTER,
	OP_STATUS,
	OP_DOCTOR,
	OP_TOGGLE,
	OP_COVER,
	OP_CALIBRATE, /* data: struct calibration */
	OP_TOUCH_OPEN, /* flags: PANEL35_RAW; the reply brings a socket of struct touch_message */
	OP_TOUCH_GRAB,
	OP_TOUCH_READ,
	OP_TOUCH_WRITE,
	OP_COUNT
};

/* Only `size` bytes of the data travel. Text includes its NUL. */
struct request {
	uint32_t version, operation, flags, size;
	int32_t value, count, rotate, log_level;
	struct rect area;
	char data[PROTOCOL_DATA_MAX];
};

struct reply {
	uint32_t version;
	int32_t result, value;
	char error[LOG_ERROR_SIZE];
	char messages[2048]; /* for the client's log handler: lines that begin with their level */
	char data[PROTOCOL_DATA_MAX];
};

struct touch_message {
	struct touch_frame frame;
	struct calibration calibration;
	uint32_t gesture;
};

/* By way of the folder's descriptor, so that a long path still fits. */
struct sockaddr_un protocol_address(const struct rundir *dir);
/* One message, with @fd unless that is -1. Returns 0, or -1 with errno set. */
int protocol_send(int socket, const void *message, size_t size, int fd);
/* Returns the size: 0 at the end, or for one that is too long. @fd gets a descriptor, or -1. */
ssize_t protocol_receive(int socket, void *message, size_t size, int *fd);
/* Whether @size bytes are a request that is safe to carry out. */
bool request_is_sound(const struct request *request, size_t size);

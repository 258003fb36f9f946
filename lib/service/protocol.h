/* SPDX-License-Identifier: MIT */
/*
 * What clients and the server say over a SOCK_SEQPACKET socket in the run-time folder: one
 * request, then any number of notices, then one reply. No message holds a path. Raise the version
 * for any change.
 */
#pragma once

#include <sys/un.h>

#include "panel/panel.h"
#include "service/greeting.h"
#include "touch/queue.h"

#define PROTOCOL_VERSION 5
#define PROTOCOL_DATA_MAX 4096
#define PROTOCOL_SOCKET "socket"
#define REQUEST_HEADER_SIZE offsetof(struct request, data)
/* How often a client that is kept waiting gets a notice. */
#define PROTOCOL_BUSY_EVERY (300 * MILLISECOND)

/* The reader had touch before, so a calibration file that is damaged does not keep it out. */
#define TOUCH_REJOIN 0x80000000U

/* Flags of OP_DRAW. */
#define DRAW_DITHER 0x1U
#define DRAW_MARKED 0x2U /* packed rows of marks follow those of the pixels */

/* Each comment names the members of the request that count, then what the reply brings. */
enum operation {
	OP_HELLO, /* data: struct greeting; perhaps a trace. Brings `glass` and shared memory
		   */
	OP_DRAW, /* value: the format; flags; area. Packed rows are in the shared memory */
	OP_SCREENSHOT, /* value: the format; flags: from the chip. Fills the shared memory */
	OP_POWER, /* value: enum power_request */
	OP_SET_BACKLIGHT, /* value: the level; count: the steps of its fade */
	OP_GET_BACKLIGHT,
	OP_GET, /* data: the field. Brings `value` */
	OP_APPLY, /* data: the settings; flags */
	OP_READ_REGISTER, /* value: the address; count; flags. Brings `bytes` */
	OP_WRITE_REGISTER, /* value: the address; data; flags */
	OP_STATUS, /* Brings `status` */
	OP_DOCTOR, /* Brings `findings` */
	OP_TOGGLE, /* data: the line; value: the level. -EALREADY while another client toggles */
	OP_COVER,
	OP_CALIBRATE, /* data: struct calibration */
	OP_TOUCH_OPEN, /* flags: raw, grab, rejoin. Brings `published` and a socket on which
			  each struct touch_sample is sent unasked */
	OP_TOUCH_GRAB,
	OP_TOUCH_READ, /* value: the address; count. Brings `bytes` */
	OP_TOUCH_WRITE, /* value: the address; count: the byte; flags */
	OP_COUNT
};

struct request {
	uint32_t version;
	uint32_t operation;
	uint32_t flags;
	uint32_t size; /* of the data: only that much travels */
	int32_t value;
	int32_t count;
	int32_t rotate; /* each client turns its picture by its own board file */
	int32_t log_level; /* of the messages that notices should bring; 0 for none */
	struct rect area;
	char frame[BOARD_NAME_SIZE]; /* a serial frame to try in place of the server's; or empty */
	char data[PROTOCOL_DATA_MAX]; /* text includes its NUL */
};

/* A message for the client's log handler; or with no level, word that the server is busy. */
struct notice {
	uint32_t mark; /* NOTICE_MARK, where a reply has its version */
	int32_t level;
	char text[LOG_ERROR_SIZE]; /* only as much travels as is used */
};

#define NOTICE_MARK UINT32_MAX
#define NOTICE_HEADER_SIZE offsetof(struct notice, text)

struct reply {
	uint32_t version;
	int32_t result; /* -ENOTCONN if the server is going away, and has done nothing */
	char error[LOG_ERROR_SIZE];
	union {
		struct size glass; /* lying down */
		int32_t value;
		int32_t published; /* the server has made a uinput touchscreen */
		uint8_t bytes[REGISTER_BYTES_MAX];
		struct panel_status status;
		struct findings findings;
	};
};

/* The shared memory holds one whole picture in the widest format, with its marks. */
static inline size_t protocol_memory_size(struct size glass)
{
	return size_area(glass) * (sizeof(uint32_t) + 1);
}

/* By way of the folder's descriptor, so that a long path still fits. */
struct sockaddr_un protocol_address(const struct rundir *dir);
/* One message, with @fd unless that is -1. Returns 0, or -1 with errno set. */
int protocol_send(int socket, const void *message, size_t size, int fd);
/* Returns the size: 0 at the end, or for one that is too long. @fd gets a descriptor, or -1. */
ssize_t protocol_receive(int socket, void *message, size_t size, int *fd);

/* SPDX-License-Identifier: MIT */
/*
 * The server's touch: a thread that reads the sensor and hands each frame to every client and to
 * uinput. It shares no lock with the picture, so a slow frame never holds it up.
 */
#pragma once

#include <pthread.h>

#include "panel/touch.h"
#include "panelctl/server/idle.h"
#include "service/protocol.h"
#include "touch/tracker.h"

struct subscriber {
	struct subscriber *next;
	int fd; /* -1 unless it is subscribed */
	bool raw;
	struct touch_queue *backlog; /* what its socket has no room for */
};

struct hub {
	pthread_mutex_t mutex;
	pthread_cond_t restarted;
	bool restarting; /* between hub_stop() and hub_start() */
	struct idle *idle;
	struct log log;
	struct config config;

	/* The sensor and its thread. */
	struct touch *touch; /* NULL while the sensor is not open */
	char open_error[LOG_ERROR_SIZE]; /* why not */
	struct sensor sensor;
	struct calibration from_file; /* as that was when it was last read */
	pthread_t thread;
	int stop_fd;
	struct touch_frame last_frame;

	/* Who gets the frames. */
	struct subscriber *subscribers;
	int room_fd; /* an epoll set of the sockets that a backlog waits for */
	struct subscriber *grabber; /* the only one that gets contacts; or NULL */
	struct uinput *uinput;
	struct tracker tracker; /* makes the events for uinput */
	bool swallowing; /* nobody does, until every contact has ended */
};

/* Only the server's own thread may call these. */
void hub_init(struct hub *hub, struct log *log, struct idle *idle);
/* After a failure, the reason is in `open_error`. */
int hub_start(struct hub *hub, const struct config *config);
void hub_stop(struct hub *hub);
/* Makes the uinput touchscreen of an open sensor, if that could not be done before. */
void hub_retry_uinput(struct hub *hub);

/* These also clear the last error. The second waits for a restart of the sensor to end. */
void hub_lock(struct hub *hub);
void hub_lock_when_ready(struct hub *hub);
void hub_unlock(struct hub *hub);

/* The rest need the lock. */

/* Fails, with the reason, unless the sensor is open. */
int hub_check_sensor(struct hub *hub);
/* @fd gets the client's end of a socket of struct touch_sample. */
int hub_subscribe(struct hub *hub, struct subscriber *subscriber, bool raw, int *fd);
/* Does nothing for one that is not subscribed. */
void hub_unsubscribe(struct hub *hub, struct subscriber *subscriber);
int hub_grab(struct hub *hub, struct subscriber *subscriber);
void hub_calibrate(struct hub *hub, const struct calibration *calibration);
/* Takes the calibration from its file, if that has changed. Fails if it is damaged. */
int hub_follow_calibration_file(struct hub *hub);

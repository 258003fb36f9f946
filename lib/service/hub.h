/* SPDX-License-Identifier: MIT */
/*
 * The server's touch: a thread that reads the sensor and hands each frame to every client and to
 * uinput. It shares no lock with the picture, so a slow frame never holds it up.
 */
#pragma once

#include <pthread.h>

#include "panel/touch.h"
#include "service/protocol.h"
#include "touch/tracker.h"

struct subscriber {
	struct subscriber *next;
	int fd; /* -1 unless it is subscribed */
	bool raw;
};

struct hub {
	pthread_mutex_t mutex;
	struct touch *touch; /* NULL while the sensor is not open */
	pthread_t thread;
	int stop_fd, wake_fd; /* the second tells the server of a touch on a dimmed panel */
	struct uinput *uinput;
	struct subscriber *subscribers, *grabber;
	uint64_t touched_at;
	bool dimmed, swallowing; /* the second lasts until every contact has ended */
	struct tracker tracker;
	struct touch_frame last;
	struct sensor sensor;
	struct log log;
	struct config config;
};

/* Only the server's own thread may start and stop it. */
int hub_start(struct hub *hub, const struct config *config, struct log *log);
void hub_stop(struct hub *hub);
/* Carries out a touch request. May return a descriptor to send with the reply in @fd. */
int hub_serve(struct hub *hub, struct subscriber *subscriber, const struct request *request,
	      struct reply *reply, int *fd);
void hub_unsubscribe(struct hub *hub, struct subscriber *subscriber);
/* Counts as a touch, for the idle time. */
void hub_stir(struct hub *hub);
/* Whether the backlight should be off by now, after @idle nanoseconds. */
bool hub_is_idle(struct hub *hub, uint64_t idle);

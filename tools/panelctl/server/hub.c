// SPDX-License-Identifier: MIT
#include "panelctl/server/hub.h"

#include <poll.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>

#include "port/clock.h"
#include "util/word.h"

static const struct touch_frame no_contacts;

void hub_lock(struct hub *hub)
{
	pthread_mutex_lock(&hub->mutex);
	log_clear(&hub->log);
}

void hub_lock_when_ready(struct hub *hub)
{
	pthread_mutex_lock(&hub->mutex);
	while (hub->restarting)
		pthread_cond_wait(&hub->restarted, &hub->mutex);
	log_clear(&hub->log);
}

void hub_unlock(struct hub *hub)
{
	pthread_mutex_unlock(&hub->mutex);
}

/* A capacitive chip now and then reports contacts that no finger could make. */
static bool is_plausible(const struct hub *hub, const struct touch_frame *frame)
{
	if (hub->sensor.resistive || hub->sensor.evdev)
		return true;
	return frame_is_on_glass(frame, &hub->sensor.calibration);
}

static void send_to_uinput(struct hub *hub, const struct touch_frame *frame)
{
	struct panel35_touch_event events[TRACKER_EVENTS_MAX];
	size_t count = tracker_update(&hub->tracker, frame, 0, events);

	if (!hub->uinput)
		return;
	for (size_t i = 0; i < count; i++)
		uinput_send(hub->uinput, &events[i]);
}

/* The client then ends its contacts, and subscribes again. */
static void hang_up(const struct subscriber *subscriber)
{
	shutdown(subscriber->fd, SHUT_RDWR);
}

static bool may_see(const struct hub *hub, const struct subscriber *subscriber, bool plausible)
{
	if (hub->grabber)
		return subscriber == hub->grabber;
	return plausible || subscriber->raw;
}

static void wait_for_room(struct hub *hub, const struct subscriber *subscriber)
{
	struct epoll_event writable = { .events = EPOLLOUT | EPOLLONESHOT };

	if (epoll_ctl(hub->room_fd, EPOLL_CTL_MOD, subscriber->fd, &writable) < 0 &&
	    epoll_ctl(hub->room_fd, EPOLL_CTL_ADD, subscriber->fd, &writable) < 0)
		hang_up(subscriber);
}

/* One that does not keep up must not hold up the others. */
static void send_backlog(struct hub *hub, const struct subscriber *to)
{
	const struct touch_sample *sample;

	while ((sample = touch_queue_peek(to->backlog))) {
		if (send(to->fd, sample, sizeof(*sample), MSG_DONTWAIT | MSG_NOSIGNAL) < 0) {
			if (errno == EAGAIN) {
				wait_for_room(hub, to);
				return;
			}
			hang_up(to);
		}
		touch_queue_pop(to->backlog);
	}
}

static void send_backlogs(struct hub *hub)
{
	struct epoll_event discarded;

	while (epoll_wait(hub->room_fd, &discarded, 1, 0) > 0)
		continue;
	for (const struct subscriber *to = hub->subscribers; to; to = to->next)
		send_backlog(hub, to);
}

static void deliver(struct hub *hub, const struct touch_frame *frame)
{
	struct touch_sample sample = { .calibration = hub->sensor.calibration };
	bool plausible = is_plausible(hub, frame);

	send_to_uinput(hub, plausible && !hub->grabber ? frame : &no_contacts);
	if (hub->touch)
		sample.gesture = (uint32_t)hub->touch->ops->request(hub->touch, TOUCH_GESTURE);
	for (const struct subscriber *to = hub->subscribers; to; to = to->next) {
		sample.frame = may_see(hub, to, plausible) ? *frame : no_contacts;
		sample.frame.time_ns = frame->time_ns;
		touch_queue_push(to->backlog, &sample);
		send_backlog(hub, to);
	}
}

static void end_contacts(struct hub *hub)
{
	const struct touch_frame nothing = { .time_ns = clock_now() };

	deliver(hub, &nothing);
}

/* Only a sensor that works can end idling, so no other may begin it. Returns whether it ended. */
static bool update_idling(struct hub *hub)
{
	bool works = hub->touch && !local_touch_is_dead(hub->touch);

	return idle_allow(hub->idle, works && hub->last_frame.count == 0 && !hub->grabber);
}

static void take_frame(struct hub *hub, const struct touch_frame *frame)
{
	bool changed = !frame_equal(frame, &hub->last_frame);

	hub->last_frame = *frame;
	/* The touch that wakes a dark panel was aimed at nothing, so it is not passed on. */
	if (update_idling(hub))
		hub->swallowing = true;
	if (changed && !hub->swallowing)
		deliver(hub, frame);
	if (frame->count == 0)
		hub->swallowing = false;
}

static void *read_sensor(void *data)
{
	struct hub *hub = data;
	struct pollfd fds[] = {
		{ .fd = hub->stop_fd, .events = POLLIN },
		{ .fd = hub->touch->fd, .events = POLLIN },
		{ .fd = hub->room_fd, .events = POLLIN },
	};
	struct touch_frame frame = { 0 };

	for (;;) {
		if (poll(fds, ARRAY_SIZE(fds), -1) > 0 && fds[0].revents)
			return NULL;
		hub_lock(hub);
		if (fds[2].revents)
			send_backlogs(hub);
		if (local_touch_read_frame(hub->touch, &frame) > 0)
			take_frame(hub, &frame);
		else
			update_idling(hub);
		hub_unlock(hub);
	}
}

/* The sensor drops reports that its calibration puts off the glass, but raw readers want all. */
static void update_sensor_calibration(struct hub *hub)
{
	const struct calibration *calibration = &hub->sensor.calibration;

	if (!hub->touch)
		return;
	for (const struct subscriber *to = hub->subscribers; to; to = to->next) {
		if (to->raw)
			calibration = NULL;
	}
	local_touch_calibrate(hub->touch, calibration);
}

/* Contacts that are down when a grab begins or ends belong to nobody. */
static void set_grabber(struct hub *hub, struct subscriber *grabber)
{
	if (grabber == hub->grabber)
		return;
	end_contacts(hub);
	hub->swallowing = hub->last_frame.count > 0;
	hub->grabber = grabber;
	update_idling(hub);
}

static int open_uinput(struct hub *hub)
{
	int result = hub->touch->ops->request(hub->touch, TOUCH_GRAB);

	if (result < 0)
		return result;
	return sensor_open_uinput(&hub->log, &hub->config, &hub->uinput);
}

void hub_retry_uinput(struct hub *hub)
{
	if (hub->uinput || hub->config.simulated)
		return;
	hub_lock(hub);
	if (open_uinput(hub) == 0)
		log_info(&hub->log, "the uinput touchscreen is there now");
	hub_unlock(hub);
}

static int open_sensor(struct hub *hub)
{
	struct log *log = &hub->log;
	int result = local_touch_new(log, &hub->config, true, &hub->touch);

	if (result < 0)
		return result;
	/* A broken calibration must not stop `touchcal run` from making a new one. */
	if (sensor_describe(log, &hub->config, true, &hub->sensor) < 0)
		log_warning(log, "carrying on with touch uncalibrated: %s", log->error);
	log_clear(log);
	hub->from_file = hub->sensor.calibration;
	hub->tracker = (struct tracker){
		.calibration = &hub->sensor.calibration,
		.rotate = hub->config.board.rotate,
		.limit = hub->config.board.touch.contacts,
	};
	if (!hub->config.simulated && open_uinput(hub) < 0)
		log_warning(log, "carrying on with no uinput touchscreen: %s", log->error);
	log_clear(log);
	update_sensor_calibration(hub);
	return 0;
}

static void close_sensor(struct hub *hub)
{
	hub->last_frame = no_contacts;
	end_contacts(hub);
	uinput_close(hub->uinput);
	hub->uinput = NULL;
	if (hub->touch)
		hub->touch->ops->free(hub->touch);
	hub->touch = NULL;
	close_fd(&hub->stop_fd);
	update_idling(hub);
}

static int start_thread(struct hub *hub)
{
	hub->stop_fd = eventfd(0, EFD_CLOEXEC);
	if (hub->room_fd < 0)
		hub->room_fd = epoll_create1(EPOLL_CLOEXEC);
	if (hub->stop_fd < 0 || hub->room_fd < 0)
		return fail_system(&hub->log, "cannot wait for touch: %m");
	if (pthread_create(&hub->thread, NULL, read_sensor, hub) != 0)
		return fail_memory(&hub->log);
	return 0;
}

/* Subscribers would put the contacts of another glass in the wrong place. */
static void take_config(struct hub *hub, const struct config *config)
{
	if (!size_equal(config->module.size, hub->config.module.size)) {
		for (const struct subscriber *to = hub->subscribers; to; to = to->next)
			hang_up(to);
	}
	hub->config = *config;
	hub->config.trace = NULL;
	hub->config.never_waits = true;
}

/* With no thread to send them, their ups would never come. */
static void hang_up_on_backlogs(struct hub *hub)
{
	for (const struct subscriber *to = hub->subscribers; to; to = to->next) {
		if (touch_queue_peek(to->backlog))
			hang_up(to);
	}
}

int hub_start(struct hub *hub, const struct config *config)
{
	int result;

	hub_lock(hub);
	take_config(hub, config);
	result = open_sensor(hub);
	if (result == 0)
		result = start_thread(hub);
	if (result < 0) {
		string_copy(hub->open_error, sizeof(hub->open_error), hub->log.error);
		close_sensor(hub);
		hang_up_on_backlogs(hub);
	}
	update_idling(hub);
	hub->restarting = false;
	pthread_cond_broadcast(&hub->restarted);
	hub_unlock(hub);
	return result;
}

void hub_stop(struct hub *hub)
{
	if (!hub->touch)
		return;
	eventfd_write(hub->stop_fd, 1);
	pthread_join(hub->thread, NULL);
	hub_lock(hub);
	close_sensor(hub);
	hub->restarting = true;
	hub_unlock(hub);
}

void hub_init(struct hub *hub, struct log *log, struct idle *idle)
{
	pthread_mutex_init(&hub->mutex, NULL);
	pthread_cond_init(&hub->restarted, NULL);
	hub->idle = idle;
	hub->log = *log;
	hub->stop_fd = -1;
	hub->room_fd = -1;
}

int hub_check_sensor(struct hub *hub)
{
	bool wired = board_has(&hub->config.board, SECTION_TOUCH);

	if (hub->touch)
		return 0;
	return fail(&hub->log, wired ? -ENODEV : -EINVAL, "%s", hub->open_error);
}

int hub_subscribe(struct hub *hub, struct subscriber *subscriber, bool raw, int *fd)
{
	struct touch_queue *backlog = calloc(1, sizeof(*backlog));
	int pair[2];

	if (!backlog)
		return fail_memory(&hub->log);
	if (subscriber->fd >= 0 ||
	    socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair) < 0) {
		free(backlog);
		return fail(&hub->log, -EBUSY,
			    "the server cannot take another reader of touch; end one");
	}
	shutdown(pair[0], SHUT_RD);
	*subscriber = (struct subscriber){
		.next = hub->subscribers,
		.fd = pair[0],
		.raw = raw,
		.backlog = backlog,
	};
	hub->subscribers = subscriber;
	update_sensor_calibration(hub);
	*fd = pair[1];
	return 0;
}

void hub_unsubscribe(struct hub *hub, struct subscriber *subscriber)
{
	struct subscriber **link = &hub->subscribers;

	if (subscriber->fd < 0)
		return;
	while (*link != subscriber)
		link = &(*link)->next;
	*link = subscriber->next;
	close_fd(&subscriber->fd);
	free(subscriber->backlog);
	if (hub->grabber == subscriber)
		set_grabber(hub, NULL);
	update_sensor_calibration(hub);
}

int hub_grab(struct hub *hub, struct subscriber *subscriber)
{
	if (subscriber->fd < 0 || (hub->grabber && hub->grabber != subscriber))
		return fail(&hub->log, -EBUSY,
			    "another program has touch to itself; wait for it to end");
	set_grabber(hub, subscriber);
	return 0;
}

static void use_calibration(struct hub *hub, const struct calibration *calibration)
{
	hub->sensor.calibration = *calibration;
	update_sensor_calibration(hub);
}

int hub_follow_calibration_file(struct hub *hub)
{
	struct sensor sensor;
	int result = sensor_describe(&hub->log, &hub->config, true, &sensor);

	if (result < 0)
		return result;
	/* It has no padding, and the same text gives the same bits. */
	// NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c)
	if (memcmp(&sensor.calibration, &hub->from_file, sizeof(hub->from_file)) == 0)
		return 0;
	hub->from_file = sensor.calibration;
	use_calibration(hub, &sensor.calibration);
	return 0;
}

/* The file is read first, so that only a later change to it outranks this calibration. */
void hub_calibrate(struct hub *hub, const struct calibration *calibration)
{
	hub_follow_calibration_file(hub);
	log_clear(&hub->log);
	use_calibration(hub, calibration);
}

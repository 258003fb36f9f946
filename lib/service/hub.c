// SPDX-License-Identifier: MIT
#include "service/hub.h"

#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/socket.h>

#include "port/clock.h"
#include "util/word.h"

/* One that does not keep up is hung up on. It then ends its contacts, and subscribes again. */
static void deliver(struct hub *hub, const struct touch_frame *frame)
{
	struct touch_message message = { .calibration = hub->sensor.calibration };
	struct panel35_touch_event events[TRACKER_EVENTS_MAX];
	bool capacitive = !hub->sensor.resistive && !hub->sensor.evdev;
	bool hidden =
		hub->grabber || (capacitive && !frame_is_on_glass(frame, &hub->sensor.calibration));
	const struct touch_frame none = { 0 };
	size_t count = tracker_update(&hub->tracker, hidden ? &none : frame, 0, events);

	for (size_t i = 0; hub->uinput && i < count; i++)
		uinput_send(hub->uinput, &events[i]);
	message.gesture =
		hub->touch ? (uint32_t)hub->touch->ops->request(hub->touch, TOUCH_GESTURE) : 0;
	for (struct subscriber *to = hub->subscribers; to; to = to->next) {
		message.frame =
			(hub->grabber ? to == hub->grabber : to->raw || !hidden) ? *frame : none;
		if (send(to->fd, &message, sizeof(message), MSG_DONTWAIT | MSG_NOSIGNAL) < 0)
			shutdown(to->fd, SHUT_RDWR);
	}
}

static bool same_frame(const struct touch_frame *a, const struct touch_frame *b)
{
	for (unsigned int i = 0; i < a->count && a->count == b->count; i++)
		if (a->contacts[i].key != b->contacts[i].key ||
		    a->contacts[i].x != b->contacts[i].x || a->contacts[i].y != b->contacts[i].y)
			return false;
	return a->count == b->count;
}

static void take_frame(struct hub *hub, const struct touch_frame *frame)
{
	if (frame->count > 0)
		hub->touched_at = clock_now();
	if (frame->count > 0 && hub->dimmed) {
		hub->dimmed = false;
		hub->swallowing = true;
		eventfd_write(hub->wake_fd, 1);
	}
	if (!hub->swallowing && !same_frame(frame, &hub->last))
		deliver(hub, frame);
	hub->swallowing &= frame->count > 0;
	hub->last = *frame;
}

static void *read_sensor(void *data)
{
	struct hub *hub = data;
	struct pollfd fds[] = { { hub->stop_fd, POLLIN }, { hub->touch->fd, POLLIN } };
	struct touch_frame frame;

	while (poll(fds, ARRAY_SIZE(fds), -1) < 0 || !fds[0].revents) {
		pthread_mutex_lock(&hub->mutex);
		if (local_touch_read_frame(hub->touch, &frame) > 0)
			take_frame(hub, &frame);
		pthread_mutex_unlock(&hub->mutex);
	}
	return NULL;
}

/* Contacts that are down when the audience changes belong to nobody. */
static void change_audience(struct hub *hub, struct subscriber *grabber)
{
	bool any_raw = false;

	if (grabber != hub->grabber) {
		deliver(hub, &(struct touch_frame){ 0 });
		hub->swallowing = hub->last.count > 0;
		hub->grabber = grabber;
	}
	for (const struct subscriber *to = hub->subscribers; to; to = to->next)
		any_raw |= to->raw;
	if (hub->touch)
		local_touch_calibrate(hub->touch, any_raw ? NULL : &hub->sensor.calibration);
}

/* A broken calibration must not stop `touchcal run` from making a new one. */
static int open_sensor(struct hub *hub)
{
	int result = local_touch_new(&hub->log, &hub->config, true, &hub->touch);

	if (result == 0 && sensor_describe(&hub->log, &hub->config, true, &hub->sensor) < 0)
		log_warning(&hub->log, "carrying on with touch uncalibrated: %s", hub->log.error);
	if (result < 0)
		return result;
	hub->tracker = (struct tracker){ &hub->sensor.calibration, hub->config.board.rotate,
					 hub->config.board.touch.contacts };
	log_clear(&hub->log);
	if (!hub->config.simulated &&
	    (hub->touch->ops->request(hub->touch, TOUCH_GRAB) ?:
		     sensor_open_uinput(&hub->log, &hub->config, &hub->uinput)) < 0)
		log_warning(&hub->log, "carrying on with no uinput touchscreen: %s",
			    hub->log.error);
	change_audience(hub, hub->grabber);
	return 0;
}

static void close_sensor(struct hub *hub)
{
	hub->last.count = 0;
	deliver(hub, &hub->last);
	uinput_close(hub->uinput);
	hub->uinput = NULL;
	if (hub->touch)
		hub->touch->ops->free(hub->touch);
	hub->touch = NULL;
	close_fd(&hub->stop_fd);
}

int hub_start(struct hub *hub, const struct config *config, struct log *log)
{
	int result;

	pthread_mutex_lock(&hub->mutex);
	hub->config = *config;
	hub->config.trace = NULL;
	log_clear(&hub->log);
	hub->stop_fd = eventfd(0, EFD_CLOEXEC);
	result = hub->stop_fd < 0 ? fail_system(&hub->log, "cannot wait for touch: %m") :
				    open_sensor(hub);
	if (result == 0 && pthread_create(&hub->thread, NULL, read_sensor, hub) != 0)
		result = fail_memory(&hub->log);
	if (result < 0) {
		close_sensor(hub);
		log_error(log, "%s", hub->log.error);
	}
	hub->touched_at = clock_now();
	pthread_mutex_unlock(&hub->mutex);
	return result;
}

void hub_stop(struct hub *hub)
{
	if (!hub->touch)
		return;
	eventfd_write(hub->stop_fd, 1);
	pthread_join(hub->thread, NULL);
	pthread_mutex_lock(&hub->mutex);
	close_sensor(hub);
	pthread_mutex_unlock(&hub->mutex);
}

static int subscribe(struct hub *hub, struct subscriber *subscriber, bool raw, int *fd)
{
	int pair[2];

	if (subscriber->fd >= 0 || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair) < 0)
		return fail(&hub->log, -EBUSY,
			    "the server cannot take another reader of touch; end one");
	shutdown(pair[0], SHUT_RD);
	*subscriber = (struct subscriber){ hub->subscribers, pair[0], raw };
	hub->subscribers = subscriber;
	change_audience(hub, hub->grabber);
	*fd = pair[1];
	return 0;
}

static int recalibrate(struct hub *hub, const struct request *request)
{
	struct calibration calibration;

	memcpy(&calibration, request->data, sizeof(calibration));
	if (!calibration_is_valid(&calibration))
		return fail(&hub->log, -EINVAL, "that is no calibration");
	hub->sensor.calibration = calibration;
	change_audience(hub, hub->grabber);
	return 0;
}

static int serve(struct hub *hub, struct subscriber *subscriber, const struct request *request,
		 struct reply *reply, int *fd)
{
	if (request->operation == OP_CALIBRATE)
		return recalibrate(hub, request);
	if (!hub->touch)
		return hub->log.error[0] && board_has(&hub->config.board, SECTION_TOUCH) ? -ENODEV :
											   -EINVAL;
	log_clear(&hub->log);
	reply->value = hub->uinput != NULL;
	if (request->operation == OP_TOUCH_OPEN)
		return subscribe(hub, subscriber, request->flags & PANEL35_RAW, fd);
	if (request->operation == OP_TOUCH_READ)
		return hub->touch->ops->read_register(hub->touch, (uint8_t)request->value,
						      (uint8_t *)reply->data,
						      (size_t)request->count);
	if (request->operation == OP_TOUCH_WRITE)
		return hub->touch->ops->write_register(hub->touch, (uint8_t)request->value,
						       (uint8_t)request->count, request->flags);
	if (subscriber->fd < 0 || (hub->grabber && hub->grabber != subscriber))
		return fail(&hub->log, -EBUSY,
			    "another program has touch to itself; wait for it to end");
	change_audience(hub, subscriber);
	return 0;
}

/* With no sensor, the log still has the reason why hub_start() failed. */
int hub_serve(struct hub *hub, struct subscriber *subscriber, const struct request *request,
	      struct reply *reply, int *fd)
{
	int result;

	pthread_mutex_lock(&hub->mutex);
	result = serve(hub, subscriber, request, reply, fd);
	word_copy(reply->error, sizeof(reply->error), hub->log.error);
	pthread_mutex_unlock(&hub->mutex);
	return result;
}

void hub_unsubscribe(struct hub *hub, struct subscriber *subscriber)
{
	pthread_mutex_lock(&hub->mutex);
	for (struct subscriber **link = &hub->subscribers; *link; link = &(*link)->next) {
		if (*link == subscriber) {
			*link = subscriber->next;
			break;
		}
	}
	change_audience(hub, hub->grabber == subscriber ? NULL : hub->grabber);
	close_fd(&subscriber->fd);
	pthread_mutex_unlock(&hub->mutex);
}

void hub_stir(struct hub *hub)
{
	pthread_mutex_lock(&hub->mutex);
	hub->touched_at = clock_now();
	hub->dimmed = false;
	pthread_mutex_unlock(&hub->mutex);
}

/* With no sensor, nothing could wake it. */
bool hub_is_idle(struct hub *hub, uint64_t idle)
{
	bool dimmed;

	pthread_mutex_lock(&hub->mutex);
	dimmed = hub->dimmed = idle && hub->touch && hub->last.count == 0 && !hub->grabber &&
			       clock_now() - hub->touched_at >= idle;
	pthread_mutex_unlock(&hub->mutex);
	return dimmed;
}

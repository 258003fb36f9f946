// SPDX-License-Identifier: MIT
/* The local touch sensor: its claim, and one descriptor for its interrupt, timer and queue. */
#include "panel/touch.h"

#include <sys/epoll.h>
#include <sys/timerfd.h>

#include "panel/record.h"
#include "port/clock.h"
#include "touch/source.h"
#include "touch/tracker.h"

struct local_touch {
	struct touch base;
	struct log *log;
	struct port *port;
	struct source *source;
	int timer_fd, watched_fd;
	bool paused;
	size_t queued, taken;
	struct record record;
	struct tracker tracker;
	/* Room for a frame's events, and the ups of a pause that comes before they are read. */
	struct panel35_touch_event queue[TRACKER_EVENTS_MAX + PANEL35_CONTACTS_MAX];
	struct sensor sensor;
	struct rundir dir;
};

static struct local_touch *from_base(struct touch *base)
{
	return container_of(base, struct local_touch, base);
}

/* The timer stands for the queue too: while there may be more to read, it has already run out. */
static int rearm(struct local_touch *touch, bool more)
{
	uint64_t due = more ? 1 : touch->paused ? SOURCE_NEVER : MAX(touch->source->due, 1);
	int fd = touch->paused ? -1 : touch->source->fd;
	struct epoll_event readable = { .events = EPOLLIN };
	struct itimerspec timer = { 0 };

	if (due != SOURCE_NEVER)
		timer.it_value = (struct timespec){ .tv_sec = (time_t)(due / SECOND),
						    .tv_nsec = (long)(due % SECOND) };
	if (fd != touch->watched_fd && touch->watched_fd >= 0)
		epoll_ctl(touch->base.fd, EPOLL_CTL_DEL, touch->watched_fd, NULL);
	if ((fd != touch->watched_fd && fd >= 0 &&
	     epoll_ctl(touch->base.fd, EPOLL_CTL_ADD, fd, &readable) < 0) ||
	    timerfd_settime(touch->timer_fd, TFD_TIMER_ABSTIME, &timer, NULL) < 0)
		return fail_system(touch->log, "cannot wait for touch: %m");
	touch->watched_fd = fd;
	return 0;
}

static int next(struct touch *base, struct panel35_touch_event *event)
{
	struct local_touch *touch = from_base(base);
	struct touch_frame frame;
	uint64_t now = clock_now();

	if (touch->taken == touch->queued)
		touch->taken = touch->queued = 0;
	while (touch->queued == 0 && !touch->paused &&
	       touch->source->ops->read(touch->source, now, &frame)) {
		if (touch->tracker.calibration && touch->source->calibration)
			touch->sensor.calibration = *touch->source->calibration;
		touch->queued = tracker_update(&touch->tracker, &frame, now, touch->queue);
	}
	if (touch->queued == 0)
		return rearm(touch, false);
	*event = touch->queue[touch->taken++];
	return rearm(touch, true) ?: 1;
}

int local_touch_read_frame(struct touch *base, struct touch_frame *frame)
{
	struct local_touch *touch = from_base(base);
	bool got = touch->source->ops->read(touch->source, clock_now(), frame);

	return rearm(touch, got) ?: got;
}

static int set_paused(struct local_touch *touch, bool paused, bool deep)
{
	struct source *source = touch->source;
	int result = 0;

	if (paused == touch->paused)
		return 0;
	touch->paused = paused;
	touch->queued += tracker_update(&touch->tracker, &(struct touch_frame){ 0 }, clock_now(),
					touch->queue + touch->queued);
	if (deep)
		result = source->ops->sleep(source, paused, clock_now());
	return first_error(result, rearm(touch, touch->taken < touch->queued));
}

static int request(struct touch *base, enum touch_request what)
{
	struct local_touch *touch = from_base(base);

	if (what == TOUCH_GESTURE)
		return touch->source->gesture;
	if (what == TOUCH_PUBLISH && touch->source->published)
		return 1;
	if (what == TOUCH_GRAB || what == TOUCH_PUBLISH)
		return touch->source->ops->grab ? touch->source->ops->grab(touch->source) : 0;
	return set_paused(touch, what != TOUCH_WAKE, what != TOUCH_PAUSE);
}

static int require_registers(struct local_touch *touch)
{
	return touch->source->ops->read_registers ?
		       0 :
		       fail(touch->log, -ENOTSUP,
			    "only the FT5x06 has touch registers; `panelctl touch --raw` shows this sensor's readings");
}

static int read_register(struct touch *base, uint8_t address, uint8_t *bytes, size_t count)
{
	struct local_touch *touch = from_base(base);

	return require_registers(touch) ?:
		       touch->source->ops->read_registers(touch->source, address, bytes, count);
}

static int write_register(struct touch *base, uint8_t address, uint8_t value, unsigned int flags)
{
	struct local_touch *touch = from_base(base);

	return require_registers(touch) ?:
		       touch->source->ops->write_register(touch->source, address, value,
							  flags & PANEL35_FORCE);
}

static void free_touch(struct touch *base)
{
	struct local_touch *touch = from_base(base);

	if (touch->source)
		touch->source->ops->free(touch->source);
	port_free(touch->port);
	record_close(&touch->record);
	rundir_close(&touch->dir);
	close_fd(&touch->timer_fd);
	close_fd(&touch->base.fd);
	free(touch);
}

static int open_source(struct local_touch *touch, const struct config *config)
{
	if (touch->sensor.evdev && config->simulated)
		return fail(
			touch->log, -ENOTSUP,
			"the simulator has no kernel drivers; name the chip as controller in [touch]");
	if (touch->sensor.evdev)
		return evdev_source_new(touch->port, &touch->source);
	return port_find_lines(touch->port, ROLE_TOUCH_INTERRUPT, ROLE_TOUCH_WAKE) ?:
		       (touch->sensor.resistive ?
				film_source_new(touch->port, &config->module.film, &touch->source) :
				capacitive_source_new(touch->port, &touch->source));
}

static int open_descriptors(struct local_touch *touch)
{
	struct epoll_event readable = { .events = EPOLLIN };

	touch->base.fd = epoll_create1(EPOLL_CLOEXEC);
	touch->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	if (touch->base.fd < 0 || touch->timer_fd < 0 ||
	    epoll_ctl(touch->base.fd, EPOLL_CTL_ADD, touch->timer_fd, &readable) < 0)
		return fail_system(touch->log, "cannot wait for touch: %m");
	return rearm(touch, false);
}

void local_touch_calibrate(struct touch *base, const struct calibration *calibration)
{
	struct local_touch *touch = from_base(base);

	if (calibration)
		touch->sensor.calibration = *calibration;
	touch->source->bounds = touch->tracker.calibration =
		calibration ? &touch->sensor.calibration : NULL;
}

static int claim_sensor(struct local_touch *touch, const struct config *config, bool raw)
{
	if (!board_has(&config->board, SECTION_TOUCH))
		return board_fail(touch->log, &config->board, "touch",
				  "no touch sensor is wired; add [touch]");
	return config_open_rundir(config, touch->log, &touch->dir)			      ?:
		       sensor_describe(touch->log, config, !raw, &touch->sensor)	      ?:
		       record_claim(&touch->record)					      ?:
		       config_open_traced_port(config, touch->log, &touch->dir, &touch->port) ?:
		       open_source(touch, config);
}

int local_touch_new(struct log *log, const struct config *config, bool raw, struct touch **out)
{
	return touch_from_source(log, config, raw, NULL, out);
}

int touch_from_source(struct log *log, const struct config *config, bool raw, struct source *source,
		      struct touch **out)
{
	static const struct touch_ops ops = { next, request, read_register, write_register,
					      free_touch };
	struct local_touch *touch = calloc(1, sizeof(*touch));
	int result;

	if (!touch && source)
		source->ops->free(source);
	if (!touch)
		return fail_memory(log);
	touch->source = source;
	rundir_open_private(&touch->dir, log);
	touch->base = (struct touch){ &ops, -1 };
	touch->log = log;
	touch->timer_fd = touch->watched_fd = -1;
	touch->tracker = (struct tracker){ .rotate = config->board.rotate,
					   .limit = config->board.touch.contacts };
	record_init(&touch->record, &touch->dir, config, "touch");
	result = (source ? 0 : claim_sensor(touch, config, raw)) ?: open_descriptors(touch);
	if (result < 0) {
		free_touch(&touch->base);
		return result;
	}
	local_touch_calibrate(&touch->base, raw ? NULL : &touch->sensor.calibration);
	*out = &touch->base;
	return 0;
}

// SPDX-License-Identifier: MIT
/* The local touch sensor: its claim, and one descriptor for its interrupt and timer. */
#include "panel/touch.h"

#include <fcntl.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>

#include "panel/record.h"
#include "port/clock.h"

/* A time that has passed. 0 would not do, as it stops a timer. */
#define AT_ONCE 1
/* A sensor that never rests must not keep its reader from other work. */
#define FRAMES_AT_ONCE 64

struct local_touch {
	struct touch base; /* its descriptor is an epoll set of the two below */
	struct log *log;
	int timer_fd;
	int watched_fd; /* the source's, or -1 */
	int watched_copy; /* of that, which is what the set holds */

	/* These stay unused when the frames come from elsewhere. */
	struct rundir dir;
	struct record claim;
	struct port *port;
	struct touch_health health; /* as it stands in the claim's record */
	uint32_t resets_counted; /* of the source's */

	struct source *source;
	bool paused;
	struct calibration calibration;
};

static struct local_touch *from_base(struct touch *base)
{
	return container_of(base, struct local_touch, base);
}

static int fail_to_wait(struct local_touch *touch)
{
	return fail_system(touch->log, "cannot wait for touch: %m");
}

/*
 * @fd takes the place of the one that was watched. -1 is none. The source may have closed that
 * one, and while a forked child keeps it open, only a copy can take it out of the set.
 */
static int watch(struct local_touch *touch, int fd)
{
	struct epoll_event readable = { .events = EPOLLIN };

	if (fd == touch->watched_fd)
		return 0;
	if (touch->watched_copy >= 0)
		epoll_ctl(touch->base.fd, EPOLL_CTL_DEL, touch->watched_copy, NULL);
	close_fd(&touch->watched_copy);
	touch->watched_fd = -1;
	if (fd < 0)
		return 0;
	touch->watched_copy = fcntl(fd, F_DUPFD_CLOEXEC, 0);
	if (touch->watched_copy < 0)
		return fail_to_wait(touch);
	if (epoll_ctl(touch->base.fd, EPOLL_CTL_ADD, touch->watched_copy, &readable) < 0)
		return fail_to_wait(touch);
	touch->watched_fd = fd;
	return 0;
}

static int set_timer(struct local_touch *touch, uint64_t due)
{
	struct itimerspec timer = { 0 };

	if (due != SOURCE_NEVER) {
		timer.it_value.tv_sec = (time_t)(due / SECOND);
		timer.it_value.tv_nsec = (long)(due % SECOND);
	}
	if (timerfd_settime(touch->timer_fd, TFD_TIMER_ABSTIME, &timer, NULL) < 0)
		return fail_to_wait(touch);
	return 0;
}

/* Stores what has changed. A failure costs only a count, so it fails nothing. */
static void note_health(struct local_touch *touch, bool dead, uint32_t resets)
{
	struct touch_health *health = &touch->health;
	enum touch_state state = dead ? TOUCH_STATE_DEAD : TOUCH_STATE_OK;

	if (!touch->claim.claimed || (state == health->state && resets == touch->resets_counted))
		return;
	if (dead && health->state != TOUCH_STATE_DEAD)
		health->faults++;
	health->state = state;
	health->resets += resets - touch->resets_counted;
	touch->resets_counted = resets;
	record_store(&touch->claim, health, sizeof(*health));
}

/* Makes the descriptor readable when there is work: at once if there may be @more to read. */
static int rearm(struct local_touch *touch, bool more)
{
	int result = watch(touch, touch->paused ? -1 : touch->source->fd);

	note_health(touch, touch->source->dead, touch->source->resets);
	if (result < 0)
		return result;
	if (more)
		return set_timer(touch, AT_ONCE);
	if (touch->paused)
		return set_timer(touch, SOURCE_NEVER);
	return set_timer(touch, MAX(touch->source->due, AT_ONCE));
}

static bool read_source(struct local_touch *touch, struct touch_frame *frame)
{
	uint64_t now = clock_now();

	frame->time_ns = now;
	return !touch->paused && touch->source->ops->read(touch->source, now, frame);
}

int local_touch_fill(struct touch *base, struct touch_queue *queue)
{
	struct local_touch *touch = from_base(base);
	const struct source *source = touch->source;
	struct touch_sample sample = { 0 };

	for (int i = 0; i < FRAMES_AT_ONCE; i++) {
		if (!read_source(touch, &sample.frame))
			return rearm(touch, false);
		sample.calibration =
			source->calibration ? *source->calibration : touch->calibration;
		sample.gesture = source->gesture;
		touch_queue_push(queue, &sample);
	}
	return rearm(touch, true);
}

int local_touch_read_frame(struct touch *base, struct touch_frame *frame)
{
	struct local_touch *touch = from_base(base);
	bool has_frame = read_source(touch, frame);
	int result = rearm(touch, has_frame);

	if (result < 0)
		return result;
	return has_frame ? 1 : 0;
}

static int set_paused(struct local_touch *touch, bool paused, bool tell_source)
{
	struct source *source = touch->source;
	int told = 0;
	int rearmed;

	if (paused == touch->paused)
		return 0;
	touch->paused = paused;
	if (tell_source)
		told = source->ops->sleep(source, paused, clock_now());
	rearmed = rearm(touch, !paused);
	return first_error(told, rearmed);
}

static int grab(struct source *source)
{
	if (!source->ops->grab)
		return 0;
	return source->ops->grab(source);
}

static int request(struct touch *base, enum touch_request what)
{
	struct local_touch *touch = from_base(base);

	switch (what) {
	case TOUCH_GESTURE:
		return touch->source->gesture;
	case TOUCH_PAUSE:
		return set_paused(touch, true, false);
	case TOUCH_SLEEP:
		return set_paused(touch, true, true);
	case TOUCH_WAKE:
		return set_paused(touch, false, true);
	case TOUCH_GRAB:
		return grab(touch->source);
	case TOUCH_PUBLISH:
		if (touch->source->published)
			return 1;
		return grab(touch->source);
	}
	return -EINVAL;
}

static int fail_no_registers(struct local_touch *touch)
{
	return fail(
		touch->log, -ENOTSUP,
		"only a capacitive chip has touch registers; `panelctl touch --raw` shows this sensor's readings");
}

/* Passes @result on. Using a register may have reset the chip. */
static int rearm_after(struct local_touch *touch, int result)
{
	return first_error(result, rearm(touch, false));
}

static int read_register(struct touch *base, uint8_t address, uint8_t *bytes, size_t count)
{
	struct local_touch *touch = from_base(base);
	struct source *source = touch->source;

	if (!source->ops->read_registers)
		return fail_no_registers(touch);
	return rearm_after(touch, source->ops->read_registers(source, address, bytes, count));
}

static int write_register(struct touch *base, uint8_t address, uint8_t value, unsigned int flags)
{
	struct local_touch *touch = from_base(base);
	struct source *source = touch->source;

	if (!source->ops->write_register)
		return fail_no_registers(touch);
	return rearm_after(
		touch, source->ops->write_register(source, address, value, flags & PANEL35_FORCE));
}

static void close_set(struct local_touch *touch)
{
	touch->watched_fd = -1;
	close_fd(&touch->watched_copy);
	close_fd(&touch->timer_fd);
	close_fd(&touch->base.fd);
}

static void free_touch(struct touch *base)
{
	struct local_touch *touch = from_base(base);

	if (touch->source)
		touch->source->ops->free(touch->source);
	port_free(touch->port);
	record_close(&touch->claim);
	rundir_close(&touch->dir);
	close_set(touch);
	free(touch);
}

static const struct touch_ops local_touch_ops = {
	.request = request,
	.read_register = read_register,
	.write_register = write_register,
	.free = free_touch,
};

bool local_touch_is_dead(struct touch *base)
{
	return from_base(base)->source->dead;
}

struct touch_health touch_peek_health(const struct rundir *dir, const struct config *config)
{
	struct touch_health health = { .state = TOUCH_STATE_NONE };
	struct record record;

	if (!board_has(&config->board, SECTION_TOUCH))
		return health;
	record_init(&record, dir, config, "touch");
	record_load(&record, &health, sizeof(health));
	if (health.state != TOUCH_STATE_DEAD)
		health.state = record_holder(&record) ? TOUCH_STATE_OK : TOUCH_STATE_UNUSED;
	record_close(&record);
	return health;
}

void local_touch_calibrate(struct touch *base, const struct calibration *calibration)
{
	struct local_touch *touch = from_base(base);

	if (calibration)
		touch->calibration = *calibration;
	touch->source->bounds = calibration ? &touch->calibration : NULL;
}

/* With no source yet, but fit for free_touch(). NULL if memory ran out. */
static struct local_touch *allocate(struct log *log, const struct config *config)
{
	struct local_touch *touch = calloc(1, sizeof(*touch));

	if (!touch)
		return NULL;
	touch->base = (struct touch){ .ops = &local_touch_ops, .fd = -1 };
	touch->log = log;
	touch->timer_fd = -1;
	touch->watched_fd = -1;
	touch->watched_copy = -1;
	rundir_open_private(&touch->dir, log);
	record_init(&touch->claim, &touch->dir, config, "touch");
	return touch;
}

static int open_set(struct local_touch *touch)
{
	struct epoll_event readable = { .events = EPOLLIN };

	touch->base.fd = epoll_create1(EPOLL_CLOEXEC);
	if (touch->base.fd < 0)
		return fail_to_wait(touch);
	touch->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	if (touch->timer_fd < 0)
		return fail_to_wait(touch);
	if (epoll_ctl(touch->base.fd, EPOLL_CTL_ADD, touch->timer_fd, &readable) < 0)
		return fail_to_wait(touch);
	return 0;
}

static int start_reading(struct local_touch *touch, bool raw)
{
	int result = open_set(touch);

	if (result < 0)
		return result;
	local_touch_calibrate(&touch->base, raw ? NULL : &touch->calibration);
	return rearm(touch, false);
}

void local_touch_resume(struct touch *base, bool down)
{
	struct source *source = from_base(base)->source;

	source->ops->resume(source, down, clock_now());
}

int local_touch_renew_fd(struct touch *base)
{
	struct local_touch *touch = from_base(base);
	int result;

	close_set(touch);
	result = open_set(touch);
	if (result < 0)
		return result;
	return rearm(touch, true);
}

static int open_sensor(struct local_touch *touch, const struct config *config, bool raw)
{
	struct sensor sensor;
	int result;

	if (!board_has(&config->board, SECTION_TOUCH))
		return board_fail(touch->log, &config->board, "touch",
				  "no touch sensor is wired; add [touch]");
	result = config_open_rundir(config, touch->log, &touch->dir);
	if (result < 0)
		return result;
	result = sensor_describe(touch->log, config, !raw, &sensor);
	if (result < 0)
		return result;
	touch->calibration = sensor.calibration;
	result = record_claim(&touch->claim);
	if (result < 0)
		return result;
	result = record_load(&touch->claim, &touch->health, sizeof(touch->health));
	if (result < 0)
		return result;
	result = config_open_traced_port(config, touch->log, &touch->dir, &touch->port);
	if (result < 0)
		return result;
	result = sensor_open_source(touch->port, config, &touch->source);
	if (result == -ENODEV)
		note_health(touch, true, 0);
	if (result < 0)
		return result;
	/* The chip may have told its range just now. */
	if (!sensor.calibrated)
		touch->calibration = sensor_uncalibrated(config);
	return start_reading(touch, raw);
}

int local_touch_new(struct log *log, const struct config *config, bool raw, struct touch **out)
{
	struct local_touch *touch = allocate(log, config);
	int result;

	if (!touch)
		return fail_memory(log);
	result = open_sensor(touch, config, raw);
	if (result < 0) {
		free_touch(&touch->base);
		return result;
	}
	*out = &touch->base;
	return 0;
}

int touch_from_source(struct log *log, const struct config *config, bool raw, struct source *source,
		      struct touch **out)
{
	struct local_touch *touch = allocate(log, config);
	int result;

	if (!touch) {
		source->ops->free(source);
		return fail_memory(log);
	}
	touch->source = source;
	result = start_reading(touch, raw);
	if (result < 0) {
		free_touch(&touch->base);
		return result;
	}
	*out = &touch->base;
	return 0;
}

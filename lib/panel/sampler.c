// SPDX-License-Identifier: MIT
#include "panel/sampler.h"

#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/syscall.h>

#include "base/log-relay.h"
#include "base/thread.h"
#include "port/clock.h"

#define RETRY_MS 100
#define NOBODY 0

/* A forked child shares this, so it misses nothing that its parent's thread goes on to read. */
struct shared {
	pthread_mutex_t mutex; /* also guards the sensor and its log */
	_Atomic(pid_t) owner; /* the process whose thread may read the sensor */
	uint64_t turns; /* at the sensor, by any process */
	struct log_relay messages;
	struct touch_queue queue;
};

struct sampler {
	struct log *log;
	struct shared *shared;
	uint64_t turns; /* up to which this process's copy of the sensor's state is whole */
	struct touch *sensor;
	struct log sensor_log;

	int fd; /* an epoll set of the next two */
	int ready_fd;
	int orphan_fd; /* wakes a child that has no thread to wait for */

	pthread_t thread;
	pid_t thread_process; /* or NOBODY */
	int stop_fd;
};

static int fail_to_wait(struct log *log)
{
	return fail_system(log, "cannot wait for touch: %m");
}

static void end_contacts(struct sampler *sampler)
{
	const struct touch_sample nothing = { .frame.time_ns = clock_now() };

	touch_queue_push(&sampler->shared->queue, &nothing);
}

static void lock(struct sampler *sampler)
{
	struct shared *shared = sampler->shared;

	/* The sample that died with its reader may have been a lift. */
	if (!robust_mutex_lock(&shared->mutex))
		end_contacts(sampler);
	sampler->sensor_log.handler = sampler->log->handler;
	sampler->sensor_log.data = sampler->log->data;
	log_clear(&sampler->sensor_log);
}

/* Needs the lock. Returns whether another process has had a turn, or was in one at the fork. */
static bool begin_turn(struct sampler *sampler)
{
	bool is_stale = sampler->shared->turns != sampler->turns;

	sampler->shared->turns++;
	return is_stale;
}

static void end_turn(struct sampler *sampler)
{
	struct shared *shared = sampler->shared;

	if (shared->queue.count > 0 || !log_relay_is_empty(&shared->messages))
		eventfd_write(sampler->ready_fd, 1);
	sampler->turns = shared->turns;
	pthread_mutex_unlock(&shared->mutex);
}

/* Returns 1, 0 if another process has taken the sensor over, or -errno. */
static int sample_in_background(struct sampler *sampler)
{
	struct shared *shared = sampler->shared;
	int result;

	lock(sampler);
	if (shared->owner != getpid()) {
		pthread_mutex_unlock(&shared->mutex);
		return 0;
	}
	begin_turn(sampler);
	log_divert(&sampler->sensor_log, &shared->messages);
	result = local_touch_fill(sampler->sensor, &shared->queue);
	end_turn(sampler);
	return result < 0 ? result : 1;
}

static void *run_thread(void *data)
{
	struct sampler *sampler = data;
	struct pollfd stop = { .fd = sampler->stop_fd, .events = POLLIN };
	struct pollfd fds[] = { stop, { .fd = sampler->sensor->fd, .events = POLLIN } };

	for (;;) {
		int result;

		if (poll(fds, ARRAY_SIZE(fds), -1) > 0 && fds[0].revents)
			return NULL;
		result = sample_in_background(sampler);
		if (result == 0)
			return NULL;
		/* The program's next call meets the same error, and reports it. */
		if (result < 0) {
			eventfd_write(sampler->ready_fd, 1);
			poll(&stop, 1, RETRY_MS);
		}
	}
}

static int start_thread(struct sampler *sampler)
{
	int result;

	sampler->stop_fd = eventfd(0, EFD_CLOEXEC);
	if (sampler->stop_fd < 0)
		return fail_to_wait(sampler->log);
	result = thread_start(&sampler->thread, run_thread, sampler);
	if (result < 0)
		return fail(
			sampler->log, -ENOMEM,
			"cannot start a thread to read touch; raise the limit on tasks or memory");
	sampler->thread_process = getpid();
	return 0;
}

/* A child has only its parent's note of a thread. */
static void stop_thread(struct sampler *sampler)
{
	if (sampler->thread_process == getpid()) {
		eventfd_write(sampler->stop_fd, 1);
		pthread_join(sampler->thread, NULL);
	}
	sampler->thread_process = NOBODY;
	close_fd(&sampler->stop_fd);
}

static int add_to_set(struct sampler *sampler, int fd)
{
	struct epoll_event readable = { .events = EPOLLIN };

	if (fd < 0 || epoll_ctl(sampler->fd, EPOLL_CTL_ADD, fd, &readable) < 0)
		return fail_to_wait(sampler->log);
	return 0;
}

/* It becomes readable when this process ends. -1 before Linux 5.3. */
static int open_own_pidfd(void)
{
#ifdef SYS_pidfd_open
	return (int)syscall(SYS_pidfd_open, getpid(), 0);
#else
	return -1;
#endif
}

/*
 * A daemon that only polls must wake once its parent is gone, so that its next call starts a
 * thread. Failing a pidfd, the sensor's own descriptor does that, at the cost of idle wake-ups.
 */
static int provide_for_orphan(struct sampler *sampler)
{
	if (sampler->orphan_fd >= 0)
		epoll_ctl(sampler->fd, EPOLL_CTL_DEL, sampler->orphan_fd, NULL);
	close_fd(&sampler->orphan_fd);
	sampler->orphan_fd = open_own_pidfd();
	if (sampler->orphan_fd < 0)
		sampler->orphan_fd = fcntl(sampler->sensor->fd, F_DUPFD_CLOEXEC, 0);
	return add_to_set(sampler, sampler->orphan_fd);
}

static int start_sampling(struct sampler *sampler)
{
	int result = provide_for_orphan(sampler);

	if (result < 0)
		return result;
	return start_thread(sampler);
}

static int take_over(struct sampler *sampler, bool is_stale)
{
	struct shared *shared = sampler->shared;
	int result;

	shared->owner = NOBODY;
	if (is_stale)
		local_touch_resume(sampler->sensor, shared->queue.last.count > 0);
	result = local_touch_renew_fd(sampler->sensor);
	if (result < 0)
		return result;
	result = start_sampling(sampler);
	if (result < 0)
		return result;
	shared->owner = getpid();
	return 0;
}

static int pass_error_on(struct sampler *sampler, int result)
{
	if (result < 0)
		log_error(sampler->log, "%s", sampler->sensor_log.error);
	return result;
}

/* Ends a call, and passes @result on. */
static int leave(struct sampler *sampler, int result)
{
	pass_error_on(sampler, result);
	end_turn(sampler);
	return result;
}

/* Begins a call. Unless it fails, leave() must follow. */
static int enter(struct sampler *sampler)
{
	bool is_owner = sampler->shared->owner == getpid();
	bool is_stale;
	int result;

	if (!is_owner)
		stop_thread(sampler);
	lock(sampler);
	is_stale = begin_turn(sampler);
	log_relay_deliver(&sampler->shared->messages, sampler->log);
	if (is_owner)
		return 0;
	result = take_over(sampler, is_stale);
	if (result < 0)
		return leave(sampler, result);
	return 0;
}

/* It also reads what is due, so that a call sees a touch that the thread has not yet woken for. */
static int take(struct sampler *sampler, struct touch_sample *sample)
{
	struct touch_queue *queue = &sampler->shared->queue;
	eventfd_t discarded;

	if (queue->count == 0) {
		int result = local_touch_fill(sampler->sensor, queue);

		if (result < 0)
			return result;
	}
	if (queue->count == 0) {
		eventfd_read(sampler->ready_fd, &discarded);
		return 0;
	}
	/* A sample may make more events than the program takes at once. */
	eventfd_write(sampler->ready_fd, 1);
	*sample = *touch_queue_peek(queue);
	touch_queue_pop(queue);
	return 1;
}

int sampler_take(struct sampler *sampler, struct touch_sample *sample)
{
	int result = enter(sampler);

	if (result < 0)
		return result;
	return leave(sampler, take(sampler, sample));
}

int sampler_request(struct sampler *sampler, enum touch_request request)
{
	int result = enter(sampler);

	if (result < 0)
		return result;
	result = sampler->sensor->ops->request(sampler->sensor, request);
	if (request == TOUCH_PAUSE || request == TOUCH_SLEEP)
		end_contacts(sampler);
	return leave(sampler, result);
}

int sampler_read_register(struct sampler *sampler, uint8_t address, uint8_t *bytes, size_t count)
{
	struct touch *sensor = sampler->sensor;
	int result = enter(sampler);

	if (result < 0)
		return result;
	return leave(sampler, sensor->ops->read_register(sensor, address, bytes, count));
}

int sampler_write_register(struct sampler *sampler, uint8_t address, uint8_t value,
			   unsigned int flags)
{
	struct touch *sensor = sampler->sensor;
	int result = enter(sampler);

	if (result < 0)
		return result;
	return leave(sampler, sensor->ops->write_register(sensor, address, value, flags));
}

int sampler_fd(const struct sampler *sampler)
{
	return sampler->fd;
}

static int start(struct sampler *sampler)
{
	int result;

	sampler->shared = fork_shared_new(sizeof(*sampler->shared));
	if (!sampler->shared)
		return fail_memory(sampler->log);
	robust_mutex_init(&sampler->shared->mutex);
	sampler->shared->owner = getpid();
	sampler->fd = epoll_create1(EPOLL_CLOEXEC);
	if (sampler->fd < 0)
		return fail_to_wait(sampler->log);
	sampler->ready_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	result = add_to_set(sampler, sampler->ready_fd);
	if (result < 0)
		return result;
	return start_sampling(sampler);
}

int sampler_new(struct log *log, const struct config *config, bool raw, sampler_open_fn open_sensor,
		struct sampler **out)
{
	struct sampler *sampler = malloc(sizeof(*sampler));
	int result;

	if (!sampler)
		return fail_memory(log);
	*sampler = (struct sampler){
		.log = log,
		.sensor_log = *log,
		.fd = -1,
		.ready_fd = -1,
		.orphan_fd = -1,
		.stop_fd = -1,
	};
	result = open_sensor(&sampler->sensor_log, config, raw, &sampler->sensor);
	if (pass_error_on(sampler, result) == 0)
		result = start(sampler);
	if (result < 0) {
		sampler_free(sampler);
		return result;
	}
	*out = sampler;
	return 0;
}

/* Passes the last messages on, and wakes any child that waits for our thread. */
static void sign_off(struct sampler *sampler)
{
	struct shared *shared = sampler->shared;

	lock(sampler);
	if (shared->owner == getpid()) {
		log_relay_deliver(&shared->messages, sampler->log);
		eventfd_write(sampler->ready_fd, 1);
	}
	pthread_mutex_unlock(&shared->mutex);
}

void sampler_free(struct sampler *sampler)
{
	if (!sampler)
		return;
	stop_thread(sampler);
	if (sampler->ready_fd >= 0)
		sign_off(sampler);
	if (sampler->sensor)
		sampler->sensor->ops->free(sampler->sensor);
	close_fd(&sampler->orphan_fd);
	close_fd(&sampler->ready_fd);
	close_fd(&sampler->fd);
	fork_shared_free(sampler->shared, sizeof(*sampler->shared));
	free(sampler);
}

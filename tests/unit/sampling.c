// SPDX-License-Identifier: MIT
/* Touch that is read in the background: its queue, its thread, and forks. */
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/wait.h>

#include "panel/sampler.h"
#include "touch/tracker.h"
#include "unit.h"

#define FT_TOUCH "[touch]\ndevice=i2c\ninterrupt=INT\nreset=RST\n"
#define PATIENCE_MS 60000
#define STEPS 3000

/* A contact's X is its number, and its Y counts its moves. */
struct life {
	uint64_t down_at, up_at;
	double last_y;
	bool seen;
};

struct story {
	uint32_t seed;
	struct touch_queue queue;
	struct touch_sample now;
	struct life lives[STEPS];
	int life_count;
	struct tracker tracker;
	int down_as[PANEL35_CONTACTS_MAX]; /* the contact's number, plus one */
	uint64_t read_until;
	int moves_made, moves_read, lives_read, false_events;
};

static void end_life(struct story *story, unsigned int index)
{
	struct touch_frame *frame = &story->now.frame;
	struct life *life = &story->lives[(int)frame->contacts[index].x];

	life->up_at = frame->time_ns;
	life->last_y = frame->contacts[index].y;
	frame->contacts[index] = frame->contacts[--frame->count];
}

/* Keys are used again at once, as chips do. One step in @rarity is a down or an up. */
static void take_step(struct story *story, uint32_t rarity)
{
	struct touch_frame *frame = &story->now.frame;
	int32_t key = (int32_t)(next_random(&story->seed) % PANEL35_CONTACTS_MAX);
	bool switches = next_random(&story->seed) % rarity == 0;
	unsigned int at = 0;

	frame->time_ns++;
	while (at < frame->count && frame->contacts[at].key != key)
		at++;
	if (switches && at < frame->count) {
		end_life(story, at);
	} else if (switches) {
		story->lives[story->life_count].down_at = frame->time_ns;
		frame->contacts[frame->count++] =
			(struct touch_contact){ .key = key, .x = story->life_count++ };
	} else if (frame->count > 0) {
		frame->contacts[at % frame->count].y++;
		story->moves_made++;
	}
	touch_queue_push(&story->queue, &story->now);
}

static bool event_is_true(struct story *story, const struct panel35_touch_event *event)
{
	struct life *life = &story->lives[event->x];
	int was_down_as = story->down_as[event->id];
	bool seen = life->seen;

	if (event->time_ns < story->read_until)
		return false;
	story->read_until = event->time_ns;
	story->down_as[event->id] = event->type == PANEL35_TOUCH_UP ? 0 : event->x + 1;
	life->seen = true;
	if (event->type == PANEL35_TOUCH_DOWN)
		return !seen && !was_down_as && event->y == 0 && event->time_ns == life->down_at;
	if (was_down_as != event->x + 1)
		return false;
	if (event->type == PANEL35_TOUCH_MOVE) {
		story->moves_read++;
		return true;
	}
	story->lives_read++;
	return event->y == life->last_y && event->time_ns == life->up_at;
}

static void read_samples(struct story *story, size_t limit)
{
	for (; limit > 0 && touch_queue_peek(&story->queue); limit--) {
		const struct touch_frame *frame = &touch_queue_peek(&story->queue)->frame;
		struct panel35_touch_event events[TRACKER_EVENTS_MAX];
		size_t count = tracker_update(&story->tracker, frame, frame->time_ns, events);

		for (size_t i = 0; i < count; i++)
			story->false_events += !event_is_true(story, &events[i]);
		touch_queue_pop(&story->queue);
	}
}

TEST_EACH(a_full_queue_drops_moves_first_and_no_down_loses_its_up, 6)
{
	bool has_room_for_all = _i % 2 == 0;
	struct story *story = calloc(1, sizeof(*story));

	story->seed = (uint32_t)_i + 1;
	story->tracker.limit = PANEL35_CONTACTS_MAX;
	for (int step = 0; step < STEPS; step++) {
		take_step(story, has_room_for_all ? 40 : 2);
		if (next_random(&story->seed) % 1000 == 0)
			read_samples(story, next_random(&story->seed) % 300);
	}
	story->now.frame.time_ns++;
	while (story->now.frame.count > 0)
		end_life(story, 0);
	touch_queue_push(&story->queue, &story->now);
	read_samples(story, TOUCH_QUEUE_SIZE);

	ck_assert_int_eq(story->false_events, 0);
	ck_assert_int_eq(story->tracker.count, 0);
	ck_assert_int_lt(story->moves_read, story->moves_made);
	ck_assert_int_eq(story->lives_read == story->life_count, has_room_for_all);
	ck_assert(story->lives[story->life_count - 1].seen);
	free(story);
}

static bool becomes_readable(int fd, int timeout_ms)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };

	return poll(&readable, 1, timeout_ms) == 1;
}

struct heard {
	pthread_t thread;
	char text[LOG_ERROR_SIZE];
};

static void hear(void *data, enum panel35_log_level level, const char *message)
{
	struct heard *heard = data;

	heard->thread = pthread_self();
	snprintf(heard->text, sizeof(heard->text), "%s", message);
}

TEST(a_message_of_the_thread_waits_for_a_call)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR FT_TOUCH);
	struct panel35_touch_event event;
	struct panel35_touch *touch;
	struct heard heard = { 0 };

	panel35_set_log_handler(panel, PANEL35_LOG_WARNING, hear, &heard);
	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	assert_ok(panel, panel35_sim_control(panel, "finger 0 900 500"));
	ck_assert(becomes_readable(panel35_touch_fd(touch), PATIENCE_MS));
	ck_assert_str_eq(heard.text, "");
	ck_assert_int_eq(panel35_touch_next(touch, &event), 0);
	assert_contains(heard.text, "off the glass");
	ck_assert(pthread_equal(heard.thread, pthread_self()));
	ck_assert(!becomes_readable(panel35_touch_fd(touch), 0));
	panel35_touch_close(touch);
	close_board(panel);
}

/* ThreadSanitizer is the judge of this one, beside the chip models. */
TEST(touch_is_sampled_while_the_picture_is_drawn_and_traced)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_16 "[touch]\ndevice=i2c\n");
	int fd = open("trace.vcd", O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	struct panel35_touch_event event;
	struct panel35_touch *touch;
	uint16_t pixel = 0;

	assert_ok(panel, panel35_trace(panel, fd));
	assert_ok(panel, panel35_draw(panel, 0, 0, 1, 1, PANEL35_FORMAT_RGB565, &pixel, 0, 0));
	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	assert_ok(panel, panel35_sim_control(panel, "finger 0 10 20"));
	while (!becomes_readable(panel35_touch_fd(touch), 0)) {
		pixel++;
		assert_ok(panel,
			  panel35_draw(panel, 0, 0, 1, 1, PANEL35_FORMAT_RGB565, &pixel, 0, 0));
	}
	ck_assert_int_eq(panel35_touch_next(touch, &event), 1);
	ck_assert_int_eq(event.y, 20);
	panel35_touch_close(touch);
	close_board(panel);
	close(fd);
}

/* ThreadSanitizer cannot follow a thread that starts in the child of a process with threads. */
#ifndef __SANITIZE_THREAD__

static void assert_exits_well(pid_t child)
{
	int status;

	ck_assert_int_eq(waitpid(child, &status, 0), child);
	ck_assert_int_eq(status, 0);
}

static bool comes_next(struct panel35_touch *touch, enum panel35_touch_type type)
{
	struct panel35_touch_event event;
	int result = 0;

	while (result == 0 && becomes_readable(panel35_touch_fd(touch), PATIENCE_MS))
		result = panel35_touch_next(touch, &event);
	return result == 1 && event.type == (int32_t)type;
}

TEST_EACH(a_child_takes_over_from_a_parent_that_stays, 2)
{
	static const char *const boards[] = {
		RAYSTAR FT_TOUCH,
		RAYSTAR "[touch]\ncontroller=tsc2007\ndevice=i2c\ninterrupt=INT\n",
	};
	static const char *const presses[] = { "finger 0 10 20", "pen 2000 2000" };
	static const char *const lifts[] = { "lift 0", "pen up" };
	struct panel35 *panel = open_board("rfc35aq", "%s", boards[_i]);
	struct panel35_touch *touch;
	pid_t child;

	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	child = fork();
	if (child == 0) {
		bool good = true;

		/* The first down is read by the parent's thread, and its up by the child's. */
		for (int tap = 0; tap < 3; tap++) {
			good = good && panel35_sim_control(panel, presses[_i]) == 0;
			good = good && comes_next(touch, PANEL35_TOUCH_DOWN);
			good = good && panel35_sim_control(panel, lifts[_i]) == 0;
			good = good && comes_next(touch, PANEL35_TOUCH_UP);
		}
		panel35_touch_close(touch);
		_exit(good ? 0 : 1);
	}
	assert_exits_well(child);
	panel35_touch_close(touch);
	close_board(panel);
}

TEST(a_child_that_closes_its_copy_leaves_the_thread_alone)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR FT_TOUCH);
	struct panel35_touch *touch;
	pid_t child;

	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	child = fork();
	if (child == 0) {
		panel35_touch_close(touch);
		_exit(0);
	}
	assert_exits_well(child);
	assert_ok(panel, panel35_sim_control(panel, "finger 0 10 20"));
	ck_assert(comes_next(touch, PANEL35_TOUCH_DOWN));
	panel35_touch_close(touch);
	close_board(panel);
}

/* A sensor whose first sample never ends. Once it is resumed, it has a contact. */
static struct {
	struct source base;
	int in_sample_fd;
	bool resumed;
} stuck;

static bool read_stuck(struct source *source, uint64_t now, struct touch_frame *frame)
{
	bool is_due = source->due != SOURCE_NEVER;

	if (!stuck.resumed) {
		eventfd_write(stuck.in_sample_fd, 1);
		pause();
	}
	source->due = SOURCE_NEVER;
	frame->count = 1;
	return is_due;
}

static void resume_stuck(struct source *source, bool down, uint64_t now)
{
	stuck.resumed = true;
}

static int open_stuck(struct log *log, const struct config *config, bool raw, struct touch **out)
{
	static const struct source_ops ops = { .read = read_stuck, .resume = resume_stuck };

	stuck.base = (struct source){ .ops = &ops, .fd = -1 };
	stuck.in_sample_fd = eventfd(0, EFD_CLOEXEC);
	return touch_from_source(log, config, raw, &stuck.base, out);
}

/* The daemon writes to @verdict_fd if all went well. */
static void become_daemon_in_mid_sample(int verdict_fd)
{
	static struct config config;
	struct touch_sample sample;
	struct sampler *sampler;
	struct log log = { 0 };

	if (sampler_new(&log, &config, true, open_stuck, &sampler) < 0 ||
	    !becomes_readable(stuck.in_sample_fd, PATIENCE_MS) || daemon(1, 1) < 0)
		_exit(1);
	alarm(PATIENCE_MS / 1000);
	if (becomes_readable(sampler_fd(sampler), -1) && sampler_take(sampler, &sample) == 1 &&
	    sample.frame.count == 1 && sampler_take(sampler, &sample) == 0 &&
	    !becomes_readable(sampler_fd(sampler), 0))
		_exit(write(verdict_fd, "", 1) != 1);
	_exit(1);
}

TEST(a_daemon_takes_over_from_a_parent_that_ended_in_mid_sample)
{
	int verdict[2];
	pid_t child;
	char byte;

	ck_assert_int_eq(pipe(verdict), 0);
	child = fork();
	if (child == 0)
		become_daemon_in_mid_sample(verdict[1]);
	close(verdict[1]);
	assert_exits_well(child);
	ck_assert_int_eq(read(verdict[0], &byte, 1), 1);
	close(verdict[0]);
}

#endif

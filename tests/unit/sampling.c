// SPDX-License-Identifier: MIT
/* Touch that is read in the background: its queue and its thread. */
#include <fcntl.h>
#include <pthread.h>

#include "panel/sampler.h"
#include "touch/tracker.h"
#include "unit.h"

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

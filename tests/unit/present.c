/* SPDX-License-Identifier: MIT */
/* Deferred draws and the presenter's thread. tests/hardware/present.sh compares their pictures. */
#include <poll.h>
#include <pthread.h>
#include <sys/wait.h>

#include "unit.h"

#define RED 0xff0000
#define GREEN 0x00ff00
#define BLUE 0x0000ff

static void defer_dot(struct panel35 *panel, int x, uint32_t colour)
{
	assert_ok(panel, panel35_draw(panel, x, 0, 1, 1, PANEL35_FORMAT_XRGB8888, &colour, 0,
				      PANEL35_DEFER));
}

static uint32_t glass_at(struct panel35 *panel, int x)
{
	static uint32_t glass[PIXELS];

	assert_ok(panel, panel35_sim_glass(panel, glass, NULL));
	return glass[x];
}

static bool is_readable(int fd, int timeout_ms)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, timeout_ms) > 0;
}

static int64_t frames_sent(struct panel35 *panel)
{
	int64_t frames = 0;

	assert_ok(panel, panel35_status(panel, PANEL35_STATUS_FRAMES, &frames));
	return frames;
}

/* Another handle that holds the picture keeps a frame on its way for as long as a test likes. */
static struct panel35 *open_blocker(void)
{
	struct panel35 *blocker = open_board("rfc35aq", RAYSTAR BUS_8);

	assert_ok(blocker, panel35_on(blocker));
	return blocker;
}

TEST(a_deferred_draw_sends_nothing_and_a_plain_one_takes_it_along)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);
	const uint32_t blue = BLUE;

	defer_dot(panel, 0, RED);
	defer_dot(panel, 1, RED);
	ck_assert_int_eq(panel35_wait(panel, 0), 0);
	ck_assert_int_eq(bench_state(panel, "gpio_calls"), 0);
	assert_ok(panel, panel35_draw(panel, 1, 0, 1, 1, PANEL35_FORMAT_XRGB8888, &blue, 0, 0));
	ck_assert_uint_eq(glass_at(panel, 0), RED);
	ck_assert_uint_eq(glass_at(panel, 1), BLUE);
	ck_assert_int_eq(frames_sent(panel), 1);

	defer_dot(panel, 2, GREEN);
	assert_ok(panel, panel35_init(panel, PANEL35_CLEAR));
	assert_ok(panel, panel35_present(panel, 0));
	ck_assert_uint_eq(glass_at(panel, 2), 0);
	close_board(panel);
}

TEST(frames_merge_while_one_is_on_its_way)
{
	struct panel35 *blocker = open_blocker();
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);
	const int fd = panel35_fd(panel);

	ck_assert(!is_readable(fd, 0));
	for (int x = 0; x < 100; x++) {
		defer_dot(panel, x, GREEN);
		defer_dot(panel, x + 1, RED);
		assert_ok(panel, panel35_present(panel, PANEL35_NOWAIT));
	}
	defer_dot(panel, 200, BLUE);
	ck_assert_int_eq(panel35_wait(panel, 1), -ETIMEDOUT);
	ck_assert(!is_readable(fd, 0));

	close_board(blocker);
	ck_assert(is_readable(fd, -1));
	ck_assert_int_eq(panel35_wait(panel, 0), 0);
	ck_assert(!is_readable(fd, 0));
	ck_assert_int_le(frames_sent(panel), 2);
	for (int x = 0; x < 100; x += 9)
		ck_assert_uint_eq(glass_at(panel, x), GREEN);
	ck_assert_uint_eq(glass_at(panel, 100), RED);
	ck_assert_uint_eq(glass_at(panel, 200), 0);
	close_board(panel);
}

TEST_EACH(a_failure_reaches_the_caller_once_and_its_pixels_go_with_the_next_frame, 2)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8 "rd=RD\n");

	assert_ok(panel, panel35_sim_control(panel, "unplug"));
	defer_dot(panel, 0, RED);
	assert_ok(panel, panel35_present(panel, PANEL35_NOWAIT));
	ck_assert(is_readable(panel35_fd(panel), -1));
	assert_ok(panel, panel35_sim_control(panel, "plug"));
	assert_ok(panel, panel35_on(panel));

	defer_dot(panel, 1, GREEN);
	ck_assert_int_lt(_i ? panel35_wait(panel, 0) : panel35_present(panel, PANEL35_NOWAIT), 0);
	assert_contains(panel35_last_error(panel), "SSD1963");
	assert_ok(panel, panel35_present(panel, 0));
	ck_assert_uint_eq(glass_at(panel, 0), RED);
	ck_assert_uint_eq(glass_at(panel, 1), GREEN);
	panel35_free(panel);
}

struct heard {
	pthread_t thread;
	int count;
	char last[256];
};

static void hear(void *data, enum panel35_log_level level, const char *message)
{
	struct heard *heard = data;

	ck_assert(pthread_equal(heard->thread, pthread_self()));
	snprintf(heard->last, sizeof(heard->last), "%s", message);
	heard->count++;
}

TEST(messages_come_on_the_callers_thread)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);
	struct heard heard = { .thread = pthread_self() };

	panel35_set_log_handler(panel, PANEL35_LOG_DEBUG, hear, &heard);
	defer_dot(panel, 0, RED);
	assert_ok(panel, panel35_present(panel, PANEL35_NOWAIT));
	assert_ok(panel, panel35_wait(panel, -1));
	ck_assert_int_gt(heard.count, 10);
	close_board(panel);
}

TEST(a_failure_that_nobody_asked_for_is_a_warning_at_the_end)
{
	struct panel35 *panel = open_board("ht320035g", "[panel]\nmodel=ht320035g\n");
	struct heard heard = { .thread = pthread_self() };

	panel35_set_log_handler(panel, PANEL35_LOG_WARNING, hear, &heard);
	defer_dot(panel, 0, RED);
	assert_ok(panel, panel35_present(panel, PANEL35_NOWAIT));
	panel35_free(panel);
	assert_contains(heard.last, "a frame was not shown");
}

TEST(a_fork_in_the_midst_of_a_frame_gets_an_error_and_no_hang)
{
	struct panel35 *blocker = open_blocker();
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);
	int status;

	defer_dot(panel, 0, RED);
	assert_ok(panel, panel35_present(panel, PANEL35_NOWAIT));
	if (fork() == 0) {
		bool told =
			panel35_wait(panel, -1) == -EOWNERDEAD && panel35_on(panel) == -EOWNERDEAD;

		panel35_free(panel);
		_exit(!told);
	}
	ck_assert_int_gt(wait(&status), 0);
	ck_assert_int_eq(status, 0);
	close_board(blocker);
	close_board(panel);
}

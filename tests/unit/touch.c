// SPDX-License-Identifier: MIT
#include <math.h>
#include <poll.h>

#include "chip/ft5x06.h"
#include "touch/filter.h"
#include "touch/tracker.h"
#include "unit.h"

#define FT_BOARD RAYSTAR "[touch]\ndevice=i2c\ninterrupt=INT\nreset=RST\n"

// clang-format off
static const struct {
	uint8_t report[FT5X06_REPORT_SIZE];
	int contacts; /* -1 for garbage */
	int32_t key, x, y; /* of the last */
} reports[] = {
	{ { 0 }, 0 },
	{ { 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff }, -1 },
	{ { 0, 0, 6 }, -1 },
	{ { 0, 0, 0, 0x40, 0xa3, 0x01, 0x54 }, 0 }, /* a lingering up */
	{ { 0, 0, 1, 0x81, 0x3f, 0x20, 0xef }, 1, 2, 319, 239 },
	{ { 0, 0, 1, 0x40, 1, 0x00, 2, 0, 0, 0x80, 3, 0x10, 4 }, 1, 1, 3, 4 }, /* behind an up */
	{ { 0, 0, 1, 0x80, 1, 0xf0, 2, 0, 0, 0x00, 3, 0x40, 4 }, 1, 4, 3, 4 }, /* behind ID 15 */
	{ { 0, 0, 2, 0x80, 1, 0x30, 2, 0, 0, 0x80, 3, 0x30, 4 }, -1 }, /* one ID twice */
	{ { 0, 0, 1, 0x80, 1, 0xa0, 2 }, -1 },
};
// clang-format on

TEST_EACH(ft5x06_quirks, ARRAY_SIZE(reports))
{
	struct touch_frame frame;
	int contacts = ft5x06_decode(reports[_i].report, &frame) ? (int)frame.count : -1;

	ck_assert_int_eq(contacts, reports[_i].contacts);
	if (contacts > 0) {
		ck_assert_int_eq(frame.contacts[contacts - 1].key, reports[_i].key);
		ck_assert(frame.contacts[contacts - 1].x == reports[_i].x &&
			  frame.contacts[contacts - 1].y == reports[_i].y);
	}
}

TEST_EACH(any_frames_give_each_down_one_up_at_its_last_position, 5)
{
	struct panel35_touch_event events[TRACKER_EVENTS_MAX], down[PANEL35_CONTACTS_MAX] = { 0 };
	struct tracker tracker = { .limit = 1 + _i };
	uint32_t seed = _i, downs = 0, ups = 0;

	for (int round = 2000; round >= 0; round--) {
		struct touch_frame frame = { 0 };
		size_t count;

		for (int32_t key = 0; round > 0 && key < FRAME_CONTACTS_MAX; key++)
			if (next_random(&seed) % 3)
				frame.contacts[frame.count++] =
					(struct touch_contact){ key, key, next_random(&seed) % 3,
								7 };
		count = tracker_update(&tracker, &frame, round, events);
		for (const struct panel35_touch_event *event = events; event < events + count;
		     event++) {
			ck_assert(event->id >= 0 && event->id <= _i);
			ck_assert((event->type == PANEL35_TOUCH_DOWN) ==
				  (down[event->id].type == 0));
			ck_assert(event->type != PANEL35_TOUCH_UP || event->x == down[event->id].x);
			down[event->id] = *event;
			down[event->id].type = event->type != PANEL35_TOUCH_UP;
			downs += event->type == PANEL35_TOUCH_DOWN;
			ups += event->type == PANEL35_TOUCH_UP;
		}
	}
	ck_assert(downs > 100 && ups == downs);
}

TEST(spikes_are_held_back_and_flicks_followed)
{
	static const double xs[] = { 50, 90, 50, 10, 10, 50, 80, 110, 140 };
	struct filter_point at = { 0 };
	struct filter filter;

	filter_start(&filter, (struct filter_point){ 50, 50 });
	for (size_t i = 0; i < ARRAY_SIZE(xs); i++) {
		ck_assert(i == 0 || at.x == 50);
		at = filter_step(&filter, (struct filter_point){ xs[i], 50 }, 0.01);
	}
	ck_assert_double_eq(at.x, 140);
}

static struct panel35_touch_event next_event(struct panel35_touch *touch)
{
	struct panel35_touch_event event;

	while (panel35_touch_next(touch, &event) == 0)
		ck_assert_int_eq(
			poll(&(struct pollfd){ panel35_touch_fd(touch), POLLIN }, 1, 60000), 1);
	return event;
}

TEST(state_sleep_and_wake)
{
	struct panel35 *panel = open_board("rfc35aq", FT_BOARD);
	struct panel35_touch_event contacts[2];
	struct panel35_touch *touch;

	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	assert_ok(panel, panel35_sim_control(panel, "finger 3 1 2"));
	ck_assert_int_eq(panel35_touch_state(touch, contacts, 2), 1);
	ck_assert_int_eq(panel35_touch_write_register(touch, 0x01, 0x48, 0), 0);
	ck_assert_int_eq(panel35_touch_write_register(touch, 0x00, 0x40, 0), -EPERM);
	assert_ok(panel, panel35_sim_control(panel, "finger 1 5 6"));
	assert_ok(panel, panel35_sim_control(panel, "clear"));
	ck_assert_int_eq(panel35_touch_state(touch, contacts, 2), 2);
	ck_assert(contacts[0].id == 3 && contacts[1].x == 5);
	ck_assert_int_eq(panel35_touch_gesture(touch), 0);

	ck_assert_int_eq(panel35_touch_sleep(touch), 0);
	assert_contains(bench_log(panel), "|ft5x06 write a5 03|");
	ck_assert_int_eq(next_event(touch).type, PANEL35_TOUCH_UP);
	ck_assert_int_eq(next_event(touch).type, PANEL35_TOUCH_UP);
	ck_assert_int_eq(panel35_touch_wake(touch), 0);
	while (!strstr(bench_log(panel), "|ft5x06 write 86 00|"))
		panel35_touch_state(touch, NULL, 0);
	assert_ok(panel, panel35_sim_control(panel, "finger 0 8 9"));
	ck_assert_int_eq(next_event(touch).y, 9);
	panel35_touch_close(touch);
	close_board(panel);
}

TEST(a_quadratic_is_recovered_through_the_public_calls)
{
	struct panel35 *panel = open_board("rfc35aq", FT_BOARD);
	struct panel35_touch_point points[16], probe = { 1234, 3210 };
	double rms = 1;

	for (int i = 0; i < 16; i++) {
		double x = 300 + 1100 * (i & 3), y = 300 + 1100 * (i >> 2);

		points[i] = (struct panel35_touch_point){ x, y, 5 + 0.07 * x + 1e-6 * y * y,
							  0.06 * y - 2e-6 * x * y };
	}
	ck_assert_int_eq(panel35_calibrate(panel, points, 5, PANEL35_QUADRATIC, NULL), -EDOM);
	assert_ok(panel, panel35_calibrate(panel, points, 16, PANEL35_QUADRATIC, &rms));
	assert_ok(panel, panel35_map_touch(panel, &probe));
	ck_assert_double_lt(rms, 1e-6);
	ck_assert_double_eq_tol(probe.x, 101.6841, 1e-6);
	points[3].x = NAN;
	ck_assert_int_eq(panel35_calibrate(panel, points, 16, 0, NULL), -EDOM);
	close_board(panel);
}

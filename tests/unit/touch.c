// SPDX-License-Identifier: MIT
#include <math.h>
#include <poll.h>

#include "chip/ft5x06.h"
#include "chip/gt911.h"
#include "touch/filter.h"
#include "touch/source.h"
#include "touch/tracker.h"
#include "unit.h"
#include "util/text.h"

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
	int contacts =
		ft5x06_decode(reports[_i].report, FT5X06_CONTACTS, &frame) ? (int)frame.count : -1;

	ck_assert_int_eq(contacts, reports[_i].contacts);
	if (contacts > 0) {
		ck_assert_int_eq(frame.contacts[contacts - 1].key, reports[_i].key);
		ck_assert(frame.contacts[contacts - 1].x == reports[_i].x &&
			  frame.contacts[contacts - 1].y == reports[_i].y);
	}
}

TEST(gt911_reports)
{
	uint8_t report[GT911_REPORT_SIZE] = { 0x82, 3, 0xdf, 1, 0x3f, 1, 9, 0, 0, 0, 5, 0, 6 };
	struct touch_frame frame;

	ck_assert(gt911_decode(report, &frame) && frame.count == 2);
	ck_assert(frame.contacts[0].key == 3 && frame.contacts[0].x == 479);
	ck_assert(frame.contacts[0].y == 319 && frame.contacts[1].y == 6);
	report[9] = 3; /* one ID twice */
	ck_assert(!gt911_decode(report, &frame));
	report[0] = 0x86;
	ck_assert(!gt911_decode(report, &frame));
	report[0] = 0x80;
	ck_assert(gt911_decode(report, &frame) && frame.count == 0);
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

static const struct size sizes[] = {
	{ .width = 320, .height = 240 },
	{ .width = 480, .height = 272 },
	{ .width = 800, .height = 480 },
	{ .width = 131, .height = 97 },
};

#define ROTATIONS 4
#define SIZE_OF_ROUND(round) (sizes[(round) / ROTATIONS])
#define ROTATE_OF_ROUND(round) ((round) % ROTATIONS * 90)
#define ROUNDS (ARRAY_SIZE(sizes) * ROTATIONS)

static struct calibration plain_film(struct size glass)
{
	const struct sensor_axes axes = { .range = { { .max = 4095 }, { .max = 4095 } } };

	return calibration_from_axes(&axes, glass);
}

static struct panel35_touch_event press(const struct calibration *calibration, int rotate, int x,
					int y)
{
	const struct touch_frame frame = { .count = 1, .contacts = { { .x = x, .y = y } } };
	struct tracker tracker = { .calibration = calibration, .rotate = rotate, .limit = 1 };
	struct panel35_touch_event events[TRACKER_EVENTS_MAX];

	ck_assert_uint_eq(tracker_update(&tracker, &frame, 0, events), 1);
	return events[0];
}

/* Both lists run clockwise from the top left. Each quarter turn moves the glass's on by one. */
TEST_EACH(corners_and_beyond_land_on_the_pictures_corners, ROUNDS)
{
	static const int is_right[] = { 0, 1, 1, 0 };
	static const int is_bottom[] = { 0, 0, 1, 1 };
	int rotate = ROTATE_OF_ROUND(_i);
	struct calibration calibration = plain_film(SIZE_OF_ROUND(_i));
	struct size picture = size_turned(SIZE_OF_ROUND(_i), rotate);

	for (int corner = 0; corner < 4; corner++) {
		int on_glass = (corner + rotate / 90) % 4;

		for (int beyond = 0; beyond <= 500; beyond += 500) {
			int x = is_right[on_glass] ? 4095 + beyond : -beyond;
			int y = is_bottom[on_glass] ? 4095 + beyond : -beyond;
			struct panel35_touch_event event = press(&calibration, rotate, x, y);

			ck_assert_int_eq(event.x, is_right[corner] * (picture.width - 1));
			ck_assert_int_eq(event.y, is_bottom[corner] * (picture.height - 1));
		}
	}
}

TEST_EACH(a_report_is_garbage_only_well_off_this_glass, ARRAY_SIZE(sizes))
{
	const struct calibration pixels = {
		.x = { 0, 1, 0 }, .y = { 0, 0, 1 }, .divisor = 1, .glass = sizes[_i]
	};
	struct touch_frame frame = { .count = 1 };

	frame.contacts[0].x = sizes[_i].width + 31;
	frame.contacts[0].y = sizes[_i].height + 31;
	ck_assert(frame_is_on_glass(&frame, &pixels));
	frame.contacts[0].x++;
	ck_assert(!frame_is_on_glass(&frame, &pixels));
	frame.contacts[0].x--;
	frame.contacts[0].y++;
	ck_assert(!frame_is_on_glass(&frame, &pixels));
}

/* What a user gets who calibrates a perfect film on @glass, turned by @rotate. */
static struct calibration fit_plain_film(struct size glass, int rotate)
{
	struct panel35_touch_point points[] = {
		{ .raw_x = 400, .raw_y = 500 },
		{ .raw_x = 3700, .raw_y = 600 },
		{ .raw_x = 300, .raw_y = 3600 },
	};
	struct calibration truth = plain_film(glass), fit;
	struct log log = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(points); i++)
		calibration_map(&truth, rotate, false, &points[i]);
	ck_assert_int_eq(
		calibration_fit(&log, points, ARRAY_SIZE(points), glass, rotate, false, &fit), 0);
	return fit;
}

TEST_EACH(a_saved_calibration_scales_to_any_other_glass, ROUNDS)
{
	struct calibration made = fit_plain_film(SIZE_OF_ROUND(_i), ROTATE_OF_ROUND(_i));
	struct log log = { 0 };

	ck_assert_int_eq(calibration_save(&log, "touch.cal", &made), 0);
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct panel35_touch_point got = { .raw_x = 1000, .raw_y = 3000 };
		struct calibration loaded;

		ck_assert_int_eq(calibration_load(&log, "touch.cal", &loaded), 1);
		ck_assert(size_equal(loaded.glass, made.glass));
		calibration_scale(&loaded, sizes[i]);
		calibration_map(&loaded, 0, false, &got);
		ck_assert_double_eq_tol(got.x, 1000.5 / 4096 * sizes[i].width - 0.5, 1e-6);
		ck_assert_double_eq_tol(got.y, 3000.5 / 4096 * sizes[i].height - 0.5, 1e-6);
	}
}

TEST(a_truncating_calibration_scales_as_tslib_does)
{
	struct calibration calibration = {
		.x = { 0, 1, 0 }, .y = { 0, 0, 1 }, .divisor = 2, .glass = sizes[0], .truncates = 1
	};
	struct panel35_touch_point point = { .raw_x = 100, .raw_y = 60 };

	calibration_scale(&calibration, (struct size){ .width = 800, .height = 480 });
	calibration_map(&calibration, 0, false, &point);
	ck_assert_double_eq(point.x, 125);
	ck_assert_double_eq(point.y, 60);
}

/* Version 1.0 refuses a file with that key. */
TEST_EACH(the_size_is_written_only_for_other_glass, ARRAY_SIZE(sizes))
{
	struct calibration calibration = plain_film(sizes[_i]);
	char error[TEXT_ERROR_SIZE], line[32];
	struct log log = { 0 };
	char *text;

	ck_assert_int_eq(calibration_save(&log, "touch.cal", &calibration), 0);
	ck_assert_int_eq(text_load("touch.cal", false, &text, error), 0);
	snprintf(line, sizeof(line), "\nsize = %dx%d\n", sizes[_i].width, sizes[_i].height);
	if (sizes[_i].width == 320)
		ck_assert_ptr_null(strstr(text, "size"));
	else
		assert_contains(text, line);
	free(text);
}

static const char *const bad_sizes[] = { "480",	   "480x",  "x272",	    "0x272",
					 "480x-1", "1x2x3", "99999999999x5" };

TEST_EACH(a_bad_size_is_refused, ARRAY_SIZE(bad_sizes))
{
	struct calibration calibration;
	struct log log = { 0 };
	char text[128];

	snprintf(text, sizeof(text),
		 "[calibration]\nversion = 1\nsize = %s\nx = 0 1 0\ny = 0 0 1\n", bad_sizes[_i]);
	ck_assert_int_eq(calibration_parse(&log, "touch.cal", text, &calibration), -EBADMSG);
}

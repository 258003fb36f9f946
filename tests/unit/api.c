// SPDX-License-Identifier: MIT
/* The calls that version 1.1 added. */
#include <fcntl.h>
#include <sys/stat.h>

#include "unit.h"

#define TOUCH "[touch]\ndevice=i2c\n"

static int64_t property(struct panel35 *panel, enum panel35_property which)
{
	int64_t value = -1;

	assert_ok(panel, panel35_property(panel, which, &value));
	return value;
}

static int64_t status(struct panel35 *panel, enum panel35_status item)
{
	int64_t value = -1;

	assert_ok(panel, panel35_status(panel, item, &value));
	return value;
}

static void draw_dot(struct panel35 *panel, uint32_t colour)
{
	assert_ok(panel, panel35_draw(panel, 0, 0, 1, 1, PANEL35_FORMAT_XRGB8888, &colour, 0, 0));
}

static uint32_t first_pixel_on_glass(struct panel35 *panel)
{
	uint32_t *glass = calloc((size_t)panel35_width(panel) * panel35_height(panel), 4);
	uint32_t pixel;

	assert_ok(panel, panel35_sim_glass(panel, glass, NULL));
	pixel = glass[0];
	free(glass);
	return pixel;
}

TEST(modules_are_listed_with_their_titles)
{
	const char *raystar = "";
	size_t count = 0;

	for (; panel35_module_name(count); count++) {
		ck_assert_ptr_nonnull(panel35_module_title(count));
		if (strcmp(panel35_module_name(count), "rfc35aq") == 0)
			raystar = panel35_module_title(count);
	}
	assert_contains(raystar, "Raystar");
	ck_assert_ptr_null(panel35_module_title(count));
	ck_assert_ptr_null(panel35_module_name(SIZE_MAX));
}

TEST(properties_turn_with_the_picture)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR "rotate=90\n" BUS_8);
	int64_t value = 7;

	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_ROTATE), 90);
	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_WIDTH_UM), 52560);
	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_HEIGHT_UM), 70080);
	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_CONTACTS), 0);
	ck_assert_int_eq(panel35_property(panel, PANEL35_PROPERTY_INPUT_DEVICE, &value), -EINVAL);
	ck_assert_int_eq(panel35_property(panel, 1000, &value), -EINVAL);
	ck_assert_int_eq(value, 7);
	close_board(panel);
}

TEST(properties_describe_the_sensor)
{
	struct panel35 *panel = open_board(
		"rfc35aq", RAYSTAR TOUCH "contacts=2\nrange=100-899,50-1049\ncalibration=/a.cal\n");
	const char *text;

	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_CONTACTS), 2);
	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_RAW_X_MIN), 100);
	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_RAW_X_MAX), 899);
	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_RAW_Y_MIN), 50);
	ck_assert_int_eq(property(panel, PANEL35_PROPERTY_RAW_Y_MAX), 1049);
	assert_ok(panel, panel35_property_text(panel, PANEL35_PROPERTY_CALIBRATION_FILE, &text));
	ck_assert_str_eq(text, "/a.cal");
	assert_ok(panel, panel35_property_text(panel, PANEL35_PROPERTY_INPUT_DEVICE, &text));
	ck_assert_str_eq(text, "");
	ck_assert_int_eq(panel35_property_text(panel, PANEL35_PROPERTY_ROTATE, &text), -EINVAL);
	close_board(panel);
}

TEST(status_follows_the_panel)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);
	int64_t frames, words;

	ck_assert_int_eq(status(panel, PANEL35_STATUS_STATE), PANEL35_STATE_DOWN);
	draw_dot(panel, 0xffffff);
	ck_assert_int_eq(status(panel, PANEL35_STATUS_STATE), PANEL35_STATE_ON);
	ck_assert_int_eq(status(panel, PANEL35_STATUS_STARTS), 1);
	ck_assert_int_eq(status(panel, PANEL35_STATUS_SERVER), 0);
	frames = status(panel, PANEL35_STATUS_FRAMES);
	words = status(panel, PANEL35_STATUS_WORDS);
	draw_dot(panel, 0xff0000);
	ck_assert_int_eq(status(panel, PANEL35_STATUS_FRAMES), frames + 1);
	ck_assert_int_gt(status(panel, PANEL35_STATUS_WORDS), words + 1);
	assert_ok(panel, panel35_off(panel));
	ck_assert_int_eq(status(panel, PANEL35_STATUS_STATE), PANEL35_STATE_OFF);
	ck_assert_int_eq(panel35_status(panel, 1000, &words), -EINVAL);
	close_board(panel);
}

TEST(a_field_takes_its_range_and_its_choices)
{
	struct panel35 *panel = panel35_new();
	int32_t min, max, value;
	const char *name;
	char text[32];
	size_t count = 0;

	assert_ok(panel, panel35_open_sim(panel, "ht320035g", NULL));
	assert_ok(panel, panel35_field_range(panel, "contrast", &min, &max));
	assert_ok(panel, panel35_set(panel, "contrast", min, 0));
	assert_ok(panel, panel35_set(panel, "contrast", max, 0));
	ck_assert_int_eq(panel35_set(panel, "contrast", min - 1, 0), -EINVAL);
	ck_assert_int_eq(panel35_set(panel, "contrast", max + 1, 0), -EINVAL);
	ck_assert_int_eq(panel35_field_choice(panel, "contrast", 0, &name, &value), 0);

	assert_ok(panel, panel35_field_range(panel, "format", &min, &max));
	assert_ok(panel, panel35_get_text(panel, "format", text, sizeof(text)));
	for (size_t i = 0; panel35_field_choice(panel, "format", i, &name, &value) > 0; i++) {
		int32_t now;

		ck_assert(value >= min && value <= max);
		assert_ok(panel, panel35_get(panel, "format", &now));
		ck_assert((value == now) == (strcmp(name, text) == 0));
		count++;
	}
	ck_assert_uint_gt(count, 1);
	ck_assert_int_eq(panel35_field_range(panel, "colour", &min, &max), -EINVAL);
	close_board(panel);
}

TEST(a_backdrop_is_kept_until_it_is_cleared)
{
	static uint32_t kept[320 * 240] = { 0x80402010 }, fetched[320 * 240];
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);

	ck_assert_int_eq(panel35_get_backdrop(panel, NULL), -EINVAL);
	ck_assert_int_eq(panel35_get_backdrop(panel, fetched), 0);
	assert_ok(panel, panel35_set_backdrop(panel, kept));
	ck_assert_int_eq(status(panel, PANEL35_STATUS_STATE), PANEL35_STATE_DOWN);
	ck_assert_int_eq(panel35_get_backdrop(panel, fetched), 1);
	ck_assert_mem_eq(fetched, kept, sizeof(kept));
	assert_ok(panel, panel35_set_backdrop(panel, NULL));
	ck_assert_int_eq(panel35_get_backdrop(panel, fetched), 0);
	close_board(panel);
}

TEST(a_covered_picture_comes_back)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);

	draw_dot(panel, 0x00ff00);
	assert_ok(panel, panel35_cover(panel));
	ck_assert_int_eq(panel35_cover(panel), -EBUSY);
	draw_dot(panel, 0xff0000);
	ck_assert_uint_eq(first_pixel_on_glass(panel), 0xff0000);
	close_board(panel);
	panel = open_board("rfc35aq", RAYSTAR BUS_8);
	ck_assert_uint_eq(first_pixel_on_glass(panel), 0x00ff00);
	close_board(panel);
}

TEST(a_trace_lasts_as_long_as_its_touch_handles)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR TOUCH);
	int fd = open("trace.vcd", O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	struct panel35_touch *touch;
	struct stat before, after;
	uint8_t bytes[8];

	assert_ok(panel, panel35_trace(panel, fd));
	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	close_board(panel);
	ck_assert_int_eq(fstat(fd, &before), 0);
	ck_assert_int_eq(panel35_touch_read_register(touch, 0, bytes, sizeof(bytes)), 0);
	panel35_touch_close(touch);
	ck_assert_int_eq(fstat(fd, &after), 0);
	ck_assert_int_gt(after.st_size, before.st_size);
	close(fd);
}

TEST(a_calibration_is_saved_loaded_and_measured)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR TOUCH);
	struct panel35_calibration halves = {
		.x = { 0, 1, 0 }, .y = { 0, 0, 1 }, .divisor = 2, .flags = PANEL35_TRUNCATE
	};
	const struct panel35_touch_point points[] = {
		{ .raw_x = 20, .raw_y = 20, .x = 13, .y = 14 },
		{ .raw_x = 40, .raw_y = 40, .x = 20, .y = 20 },
	};
	struct panel35_touch_point point = { .raw_x = 7, .raw_y = 9 };
	struct panel35_calibration loaded;
	double rms, worst;

	ck_assert_int_eq(panel35_calibration_load(panel, &loaded), 0);
	assert_ok(panel, panel35_calibration_save(panel, &halves));
	ck_assert_int_eq(panel35_calibration_load(panel, &loaded), 1);
	ck_assert_mem_eq(&loaded, &halves, sizeof(loaded));
	assert_ok(panel, panel35_calibration_map(panel, &loaded, &point, PANEL35_WHOLE));
	ck_assert(point.x == 3 && point.y == 4);
	assert_ok(panel, panel35_calibration_measure(panel, &loaded, points, 2, &rms, &worst));
	ck_assert_double_eq_tol(rms * rms, 12.5, 1e-9);
	ck_assert_double_eq(worst, 5);

	loaded.rotate = 45;
	ck_assert_int_eq(panel35_calibration_map(panel, &loaded, &point, 0), -EDOM);
	halves.reserved[7] = 1;
	ck_assert_int_eq(panel35_calibration_save(panel, &halves), -EINVAL);
	close_board(panel);
}

TEST(the_simulator_counts_faults)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);
	const uint8_t too_tall[6] = { 0xff, 0xff, 0xff, 0xff, 0xff, 0xff };
	const uint8_t start[2] = { 0, 1 };
	char *text;

	draw_dot(panel, 0xffffff);
	ck_assert_int_eq(panel35_sim_faults(panel), 0);
	assert_ok(panel, panel35_write_register(panel, 0x33, too_tall, 6, PANEL35_FORCE));
	assert_ok(panel, panel35_write_register(panel, 0x37, start, 2, PANEL35_FORCE));
	ck_assert_int_gt(panel35_sim_faults(panel), 0);
	assert_contains(bench_log(panel), "FAULT");
	assert_ok(panel, panel35_sim_control(panel, "clear"));
	ck_assert_int_eq(panel35_sim_faults(panel), 0);
	ck_assert_int_eq(panel35_sim_report(panel, "weather", &text), -EINVAL);
	close_board(panel);
}

TEST(new_calls_refuse_a_handle_that_is_not_open)
{
	struct panel35 *panel = panel35_new();
	struct panel35_calibration calibration;
	int64_t value;

	ck_assert_int_eq(panel35_set_transient(panel), -EBADF);
	ck_assert_int_eq(panel35_cover(panel), -EBADF);
	ck_assert_int_eq(panel35_status(panel, PANEL35_STATUS_STATE, &value), -EBADF);
	ck_assert_int_eq(panel35_property(panel, PANEL35_PROPERTY_ROTATE, &value), -EBADF);
	ck_assert_int_eq(panel35_calibration_load(panel, &calibration), -EBADF);
	ck_assert_int_eq(panel35_sim_faults(panel), -EBADF);
	ck_assert_int_eq(panel35_sim_faults(NULL), -EINVAL);
	panel35_free(panel);
}

// SPDX-License-Identifier: MIT
/* Drawing through the public calls, against a plain reference. */
#include <limits.h>

#include "unit.h"

static uint32_t glass[PIXELS], expected[PIXELS];

static void put(uint8_t *at, enum panel35_format format, uint32_t *colour)
{
	uint8_t r = *colour >> 16, g = *colour >> 8, b = *colour;
	uint16_t packed = (r >> 3) << 11 | (g >> 2) << 5 | b >> 3;
	uint32_t word =
		(format == PANEL35_FORMAT_XBGR8888 ? (uint32_t)b << 16 | g << 8 | r : *colour) |
		(format == PANEL35_FORMAT_ARGB8888 ? 0xff000000 : 0x5a000000);

	if (format == PANEL35_FORMAT_RGB565) {
		memcpy(at, &packed, sizeof(packed));
		*colour = ((r & 0xf8) | r >> 5) << 16 | ((g & 0xfc) | g >> 6) << 8 | (b & 0xf8) |
			  b >> 5;
	} else if (format == PANEL35_FORMAT_RGB888) {
		memcpy(at, (uint8_t[]){ r, g, b }, 3);
	} else if (format == PANEL35_FORMAT_BGR888) {
		memcpy(at, (uint8_t[]){ b, g, r }, 3);
	} else if (format == PANEL35_FORMAT_GREY8) {
		*at = g;
		*colour = g * 0x010101;
	} else {
		memcpy(at, &word, sizeof(word));
	}
}

static void expect(int rotate, int x, int y, uint32_t colour)
{
	int across = rotate == 0 ? x : rotate == 90 ? 319 - y : rotate == 180 ? 319 - x : y;
	int down = rotate == 0 ? y : rotate == 90 ? x : rotate == 180 ? 239 - y : 239 - x;

	if (across >= 0 && across < 320 && down >= 0 && down < 240)
		expected[down * 320 + across] = colour;
}

static void draw_something(struct panel35 *panel, int rotate, uint32_t *seed)
{
	static const size_t sizes[] = { 0, 2, 3, 3, 4, 4, 4, 1 };
	static uint8_t buffer[90 * (4 * 90 + 7) + 1];
	enum panel35_format format = 1 + next_random(seed) % 7;
	int x = (int)(next_random(seed) % 400) - 70, y = (int)(next_random(seed) % 400) - 70;
	int width = (int)(next_random(seed) % 90), height = (int)(next_random(seed) % 90);
	size_t stride = width * sizes[format] + next_random(seed) % 7;

	for (int row = 0; row < height; row++) {
		for (int column = 0; column < width; column++) {
			uint32_t colour = next_random(seed) & 0xffffff;

			put(buffer + 1 + row * stride + column * sizes[format], format, &colour);
			expect(rotate, x + column, y + row, colour);
		}
	}
	assert_ok(panel, panel35_draw(panel, x, y, width, height, format, buffer + 1, stride, 0));
}

TEST_EACH(any_rectangle_format_stride_and_rotation, 12)
{
	static const char *const buses[] = { BUS_16, BUS_8, BUS_16 "depth=24\n" };
	uint32_t seed = _i, mask = _i % 3 ? 0xffffff : 0xf8fcf8;
	int rotate = _i / 3 * 90;
	struct panel35 *panel =
		open_board("rfc35aq", RAYSTAR "rotate=%d\n%s", rotate, buses[_i % 3]);
	bool lit;

	ck_assert_int_eq(panel35_width(panel), rotate % 180 ? 240 : 320);
	for (int i = 0; i < 60; i++)
		draw_something(panel, rotate, &seed);
	assert_ok(panel, panel35_sim_glass(panel, glass, &lit));
	for (size_t i = 0; i < PIXELS; i++)
		if ((glass[i] ^ expected[i]) & mask)
			ck_abort_msg("pixel %zu is %06x, not %06x", i, glass[i], expected[i]);
	close_board(panel);
}

TEST(alpha_blends_over_the_picture)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_8);
	const uint32_t blue = 0x0000ff, half_red = 0x80800000;

	assert_ok(panel, panel35_draw(panel, 0, 0, 1, 1, PANEL35_FORMAT_XRGB8888, &blue, 0, 0));
	assert_ok(panel, panel35_draw(panel, 0, 0, 1, 1, PANEL35_FORMAT_ARGB8888, &half_red, 0, 0));
	assert_ok(panel, panel35_screenshot(panel, PANEL35_FORMAT_ARGB8888, glass, 0));
	ck_assert_uint_eq(glass[0], 0xff80007f);
	close_board(panel);
}

TEST(wrong_arguments_touch_nothing)
{
	const enum panel35_format format = PANEL35_FORMAT_XRGB8888;
	struct panel35 *panel = panel35_new();

	ck_assert_int_eq(panel35_on(NULL), -EINVAL);
	ck_assert_int_eq(panel35_on(panel), -EBADF);
	ck_assert_int_eq(panel35_width(panel), -EBADF);
	ck_assert_int_eq(panel35_open_sim(panel, NULL, NULL), -EINVAL);
	assert_ok(panel, panel35_open_sim(panel, "rfc35aq", NULL));
	ck_assert_int_eq(panel35_open(panel, NULL), -EALREADY);
	ck_assert_int_eq(panel35_draw(panel, 0, 0, -1, 1, format, glass, 0, 0), -EINVAL);
	ck_assert_int_eq(panel35_draw(panel, 0, 0, 1, 1, format, NULL, 0, 0), -EINVAL);
	ck_assert_int_eq(panel35_draw(panel, 0, 0, 1, 1, 99, glass, 0, 0), -EINVAL);
	ck_assert_int_eq(panel35_draw(panel, 0, 0, 1, 1, format, glass, 0, PANEL35_FORCE), -EINVAL);
	ck_assert_int_eq(panel35_draw(panel, 0, 0, 8, 1, format, glass, 8, 0), -EINVAL);
	assert_contains(panel35_last_error(panel), "give it in bytes");
	ck_assert_int_eq(panel35_set_backlight(panel, 101), -EINVAL);
	ck_assert_int_eq(panel35_apply(panel, "contrast=1 invert=2", 0), -EINVAL);
	ck_assert_int_eq(bench_state(panel, "gpio_calls"), 0);
	assert_ok(panel, panel35_draw(panel, INT_MAX, INT_MIN, 9, 9, format, glass, 0, 0));
	ck_assert_str_eq(panel35_last_error(panel), "");
	close_board(panel);
}

TEST(a_failed_open_leaves_the_handle_as_new)
{
	static const char wrong[] = RAYSTAR BUS_8 "[settings]\ninvert=1\nno-such-field=1\n";
	struct panel35 *panel = panel35_new();
	int32_t value;

	write_file("wrong.conf", wrong, strlen(wrong));
	ck_assert_int_eq(panel35_open_sim(panel, "rfc35aq", "wrong.conf"), -EINVAL);
	assert_contains(panel35_last_error(panel), "no-such-field");
	assert_ok(panel, panel35_open_sim(panel, "rfc35aq", NULL));
	assert_ok(panel, panel35_get(panel, "invert", &value));
	ck_assert_int_eq(value, 0);
	close_board(panel);
}

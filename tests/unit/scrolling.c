// SPDX-License-Identifier: MIT
/* Whatever is drawn, and whichever process draws it, the glass ends up with the picture. */
#include "unit.h"

static uint32_t wanted[240][320], glass[240][320], picture[PIXELS];

static struct panel35 *reopen(struct panel35 *panel, int bus, int rotate, bool scroll)
{
	static const char *const buses[] = { BUS_16 "rd=RD\n", BUS_16 "depth=24\n", BUS_8 };

	if (panel)
		close_board(panel);
	return open_board("rfc35aq", RAYSTAR "rotate=%d\n%sscroll=%d\n", rotate, buses[bus],
			  scroll);
}

static uint32_t *on_glass(uint32_t (*frame)[320], int rotate, int x, int y)
{
	return rotate == 0   ? &frame[y][x] :
	       rotate == 90  ? &frame[x][319 - y] :
	       rotate == 180 ? &frame[239 - y][319 - x] :
			       &frame[239 - x][y];
}

static void move_band(int top, int bottom, int shift, uint32_t *seed)
{
	memcpy(glass, wanted, sizeof(glass));
	for (int y = top; y < bottom; y++)
		for (int x = 0; x < 320; x++)
			wanted[y][x] = y + shift >= top && y + shift < bottom ?
					       glass[y + shift][x] :
					       next_random(seed) & 0xf8fcf8;
}

static void scribble(uint32_t *seed)
{
	int left = (int)(next_random(seed) % 320), top = (int)(next_random(seed) % 240);
	int width = 1 + (int)(next_random(seed) % 320), height = 1 + (int)(next_random(seed) % 120);
	uint32_t one_in = 1 << next_random(seed) % 8;

	for (int y = top; y < MIN(top + height, 240); y++)
		for (int x = left; x < MIN(left + width, 320); x++)
			if (next_random(seed) % one_in == 0)
				wanted[y][x] = next_random(seed) & 0xf8fcf8;
}

/* As one frame, or as two rectangles. */
static void draw(struct panel35 *panel, int rotate, int split)
{
	int width = panel35_width(panel), height = panel35_height(panel);

	for (int i = 0; i < width * height; i++)
		picture[i] = *on_glass(wanted, rotate, i % width, i / width);
	assert_ok(panel, panel35_draw(panel, 0, 0, split, height, PANEL35_FORMAT_XRGB8888, picture,
				      4 * width, 0));
	assert_ok(panel, panel35_draw(panel, split, 0, width - split, height,
				      PANEL35_FORMAT_XRGB8888, picture + split, 4 * width, 0));
}

static void assert_shown(struct panel35 *panel, int step)
{
	bool lit;

	assert_ok(panel, panel35_sim_glass(panel, glass[0], &lit));
	for (int i = 0; i < (int)PIXELS; i++)
		if ((glass[i / 320][i % 320] & 0xf8fcf8) != wanted[i / 320][i % 320])
			ck_abort_msg("step %d: pixel %d,%d is wrong", step, i % 320, i / 320);
}

TEST_EACH(any_sequence_leaves_the_last_frame_on_the_glass, 9)
{
	static const int bands[][2] = { { 0, 240 }, { 30, 210 }, { 100, 240 } };
	int bus = _i % 3, rotate = 0, band = 0, scrolled = 0;
	struct panel35 *panel = reopen(NULL, bus, 0, true);
	struct panel_status status;
	uint32_t seed = _i;

	move_band(0, 240, 240, &seed);
	for (int step = 0; step < 60; step++) {
		uint32_t choice = next_random(&seed) % 20;

		if (choice < 3) {
			rotate = (int)(next_random(&seed) % 4) * 90;
			panel = reopen(panel, bus, rotate, choice > 0 || step % 2);
		} else if (choice < 4) {
			assert_ok(panel, step % 2 ? panel35_init(panel, 0) : panel35_off(panel));
		} else if (choice < 6) {
			band = (int)(next_random(&seed) % 3);
		}
		if (choice % 2)
			move_band(bands[band][0], bands[band][1],
				  (int)(next_random(&seed) % 41) - 20, &seed);
		if (choice % 3 == 0 || choice % 2 == 0)
			scribble(&seed);
		draw(panel, rotate, choice == 19 ? 77 : 0);
		assert_ok(panel, panel35_on(panel));
		assert_shown(panel, step);
		assert_ok(panel, handle_status(panel, &status));
		scrolled += status.scrolled_by != 0;
	}
	ck_assert_int_gt(scrolled, 5);
	assert_ok(panel, panel35_screenshot(panel, PANEL35_FORMAT_XRGB8888, picture, 0));
	for (int i = 0; i < (int)PIXELS; i++)
		if ((picture[i] & 0xf8fcf8) !=
		    *on_glass(wanted, rotate, i % panel35_width(panel), i / panel35_width(panel)))
			ck_abort_msg("the screenshot is wrong at pixel %d", i);
	close_board(panel);
}

static long words_for_frame(struct panel35 *panel)
{
	long before = bench_state(panel, "words");

	draw(panel, 0, 0);
	assert_shown(panel, 0);
	return bench_state(panel, "words") - before;
}

TEST(windows_cost_what_they_must_and_no_more)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR BUS_16);
	uint32_t seed = 1;

	words_for_frame(panel);
	ck_assert_int_eq(words_for_frame(panel), 0);
	wanted[9][10] = wanted[9][13] = 0xf80000; /* one window over the gap */
	ck_assert_int_eq(words_for_frame(panel), 11 + 4);
	wanted[50][20] = wanted[50][200] = 0xf80000; /* two that share their row */
	ck_assert_int_eq(words_for_frame(panel), 11 + 6 + 2);
	move_band(0, 240, 240, &seed);
	ck_assert_int_le(words_for_frame(panel), PIXELS + 11);
	move_band(20, 220, 2, &seed);
	ck_assert_int_le(words_for_frame(panel), 10 + 11 + 2 * 320);
	move_band(20, 220, -5, &seed);
	ck_assert_int_le(words_for_frame(panel), 3 + 11 + 6 + 5 * 320);
	close_board(panel);

	panel = open_board("rfc35aq", RAYSTAR BUS_16 "scroll=no");
	move_band(20, 220, 2, &seed);
	ck_assert_int_gt(words_for_frame(panel), 60000);
	close_board(panel);
}

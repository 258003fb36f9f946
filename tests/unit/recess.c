// SPDX-License-Identifier: MIT
/* The light and the status, in the middle of a frame. */
#include "panel/local.h"
#include "panel/resolve.h"
#include "unit.h"

/* An odd width leaves half a word over in each row of the packed format. */
#define WIDTH 33
#define HEIGHT 20

static struct panel35 *bench;
static struct panel *panel;
static int rows_asked, recesses;
static long pixels_before_light;

static bool is_due(void *data)
{
	return ++rows_asked > 5 && recesses < 3;
}

static int dim(void *data)
{
	struct panel_status status;

	recesses++;
	ck_assert_int_eq(panel->ops->set_backlight(panel, recesses % 2 ? 0 : 50, 1), 0);
	ck_assert_int_eq(panel->ops->status(panel, &status), 0);
	ck_assert_int_eq(status.backlight, recesses % 2 ? 0 : 50);
	if (recesses == 1) {
		bool lit = true;
		static uint32_t glass[PIXELS];

		pixels_before_light = bench_state(bench, "pixels");
		assert_ok(bench, panel35_sim_glass(bench, glass, &lit));
		ck_assert(!lit);
	}
	return 0;
}

static const char *const boards[] = {
	RAYSTAR BUS_16 "cs=CS\n[backlight]\nline=BL_E\n",
	RAYSTAR BUS_16 "[backlight]\npwm=pwmchip0:0\n",
	RAYSTAR BUS_16 "[backlight]\nsysfs=backlight\n",
	RAYSTAR BUS_16 "cs=CS\nrd=RD\n[backlight]\npwm=ssd1963\n",
	RAYSTAR BUS_16 "depth=24\n[backlight]\npwm=ssd1963\n",
	RAYSTAR BUS_8 "[backlight]\npwm=ssd1963\n",
};

TEST_EACH(the_light_changes_between_two_rows_and_the_frame_is_still_right, ARRAY_SIZE(boards))
{
	static const uint32_t colours[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff };
	static uint32_t pixels[WIDTH * HEIGHT], glass[PIXELS];
	static struct config config;
	const struct recess recess = { .is_due = is_due, .take = dim };
	const struct image image = {
		.area = { .left = 3, .top = 7, .right = 3 + WIDTH, .bottom = 7 + HEIGHT },
		.format = PANEL35_FORMAT_XRGB8888,
		.pixels = pixels,
		.stride = WIDTH * sizeof(*pixels),
	};
	struct log log = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(pixels); i++)
		pixels[i] = colours[i % ARRAY_SIZE(colours)];
	bench = open_board("rfc35aq", "%s", boards[_i]);
	ck_assert_int_eq(config_load(&log, "rfc35aq", "board.conf", &config), 0);
	ck_assert_int_eq(local_panel_new(&log, &config, &panel), 0);
	ck_assert_int_eq(panel->ops->power(panel, POWER_ON), 0);
	assert_ok(bench, panel35_sim_control(bench, "clear"));

	ck_assert_msg(local_panel_draw(panel, &image, &recess) == 0, "%s", log.error);
	ck_assert_int_eq(recesses, 3);
	ck_assert_int_eq(pixels_before_light, 6L * WIDTH);
	ck_assert_int_eq(bench_state(bench, "pixels"), ARRAY_SIZE(pixels));
	ck_assert_int_eq(panel->ops->get_backlight(panel), 0);
	ck_assert_int_eq(panel->ops->set_backlight(panel, 100, 1), 0);
	assert_ok(bench, panel35_sim_glass(bench, glass, NULL));
	for (size_t i = 0; i < ARRAY_SIZE(pixels); i++)
		ck_assert_uint_eq(glass[(7 + i / WIDTH) * 320 + 3 + i % WIDTH] & 0xffffff,
				  pixels[i]);
	panel->ops->free(panel);
	close_board(bench);
}
END_TEST

// SPDX-License-Identifier: MIT
/*
 * Display and touch for LVGL 9. Add this file to an LVGL program, and after lv_init() call:
 *
 *	struct panel35 *panel = panel35_new();
 *	if (panel35_open(panel, NULL) < 0 || !lv_panel35_create(panel))
 *		fprintf(stderr, "%s\n", panel35_last_error(panel));
 *
 * Rotation is the board file's, so leave LVGL's at 0. The frame lasts as long as the program.
 */
#include <lvgl.h>
#include <panel35.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define ALIGNMENT 64

lv_display_t *lv_panel35_create(struct panel35 *panel);

static uint32_t milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint32_t)now.tv_sec * 1000 + (uint32_t)(now.tv_nsec / 1000000);
}

/* LVGL keeps a whole frame, and we get it once all its areas are drawn, so scrolling is noticed. */
static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
	struct panel35 *panel = lv_display_get_user_data(display);

	(void)area;
	if (lv_display_flush_is_last(display) &&
	    panel35_draw(panel, 0, 0, panel35_width(panel), panel35_height(panel),
			 PANEL35_FORMAT_XRGB8888, pixels, 0, 0) < 0)
		fprintf(stderr, "%s\n", panel35_last_error(panel));
	lv_display_flush_ready(display);
}

static void read_touch(lv_indev_t *input, lv_indev_data_t *data)
{
	struct panel35_touch_event contact;

	data->state = LV_INDEV_STATE_RELEASED;
	if (panel35_touch_state(lv_indev_get_user_data(input), &contact, 1) > 0) {
		data->state = LV_INDEV_STATE_PRESSED;
		data->point.x = contact.x;
		data->point.y = contact.y;
	}
}

lv_display_t *lv_panel35_create(struct panel35 *panel)
{
	int width = panel35_width(panel);
	int height = panel35_height(panel);
	uint32_t size = (uint32_t)(width * height) * sizeof(uint32_t);
	/* aligned_alloc() wants a multiple of the alignment. */
	void *frame = aligned_alloc(ALIGNMENT, (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT);
	struct panel35_touch *touch;
	lv_display_t *display;

	if (!frame)
		return NULL;
	memset(frame, 0, size);
	display = lv_display_create(width, height);
	if (!display) {
		free(frame);
		return NULL;
	}

	lv_tick_set_cb(milliseconds);
	lv_display_set_user_data(display, panel);
	lv_display_set_color_format(display, LV_COLOR_FORMAT_XRGB8888);
	lv_display_set_buffers(display, frame, NULL, size, LV_DISPLAY_RENDER_MODE_DIRECT);
	lv_display_set_flush_cb(display, flush);
	if (panel35_touch_open(panel, 0, &touch) == 0) {
		lv_indev_t *input = lv_indev_create();

		lv_indev_set_type(input, LV_INDEV_TYPE_POINTER);
		lv_indev_set_user_data(input, touch);
		lv_indev_set_read_cb(input, read_touch);
	} else {
		fprintf(stderr, "no touch: %s\n", panel35_last_error(panel));
	}
	return display;
}

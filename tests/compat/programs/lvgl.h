/* SPDX-License-Identifier: MIT */
/* As much of LVGL 9's interface as the released glue uses. lvgl-user.c is behind it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { LV_INDEV_STATE_RELEASED, LV_INDEV_STATE_PRESSED };
enum { LV_COLOR_FORMAT_XRGB8888, LV_DISPLAY_RENDER_MODE_DIRECT, LV_INDEV_TYPE_POINTER };

typedef struct lv_area lv_area_t;
typedef struct lv_display lv_display_t;
typedef struct lv_indev lv_indev_t;

typedef struct {
	int state;
	struct {
		int32_t x, y;
	} point;
} lv_indev_data_t;

struct lv_display {
	int32_t width, height;
	uint32_t *frame;
	void *user_data;
	void (*flush)(lv_display_t *display, const lv_area_t *area, uint8_t *pixels);
};

struct lv_indev {
	void *user_data;
	void (*read)(lv_indev_t *input, lv_indev_data_t *data);
};

lv_display_t *lv_display_create(int32_t width, int32_t height);
lv_indev_t *lv_indev_create(void);

#define lv_tick_set_cb(callback) ((void)(callback))
#define lv_display_flush_is_last(display) true
#define lv_display_flush_ready(display) ((void)0)
#define lv_display_get_user_data(display) ((display)->user_data)
#define lv_display_set_user_data(display, data) ((display)->user_data = (data))
#define lv_display_set_color_format(display, format) ((void)0)
#define lv_display_set_buffers(display, first, second, size, mode) ((display)->frame = (first))
#define lv_display_set_flush_cb(display, callback) ((display)->flush = (callback))
#define lv_indev_get_user_data(input) ((input)->user_data)
#define lv_indev_set_user_data(input, data) ((input)->user_data = (data))
#define lv_indev_set_type(input, type) ((void)0)
#define lv_indev_set_read_cb(input, callback) ((input)->read = (callback))

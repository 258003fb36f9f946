/* SPDX-License-Identifier: MIT */
/* As much of LVGL 9's interface as examples/lvgl-glue.c uses. stand-in.c is behind it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define LV_DRAW_BUF_ALIGN 64

enum { LV_INDEV_STATE_RELEASED, LV_INDEV_STATE_PRESSED };
enum { LV_COLOR_FORMAT_XRGB8888 = 1, LV_DISPLAY_RENDER_MODE_PARTIAL };
enum { LV_INDEV_TYPE_POINTER = 1, LV_EVENT_DELETE };

typedef struct {
	int32_t x, y;
} lv_point_t;

/* Both ends are inclusive. */
typedef struct {
	int32_t x1, y1, x2, y2;
} lv_area_t;

typedef struct {
	int state;
	lv_point_t point;
	bool continue_reading;
} lv_indev_data_t;

typedef struct {
	void *user_data;
} lv_event_t;

typedef struct lv_display lv_display_t;
typedef struct lv_indev lv_indev_t;

struct lv_display {
	int32_t width, height;
	int format, mode;
	uint8_t *buffer;
	uint32_t buffer_size;
	void *driver_data;
	void (*flush)(lv_display_t *display, const lv_area_t *area, uint8_t *pixels);
	bool is_last, is_flushing;
	void (*on_delete)(lv_event_t *event);
	lv_event_t delete_event;
};

struct lv_indev {
	int type;
	lv_display_t *display;
	void *driver_data;
	void (*read)(lv_indev_t *input, lv_indev_data_t *data);
};

void lv_tick_set_cb(uint32_t (*callback)(void));
uint32_t lv_draw_buf_width_to_stride(uint32_t width, int format);
void *lv_draw_buf_align(void *buffer, int format);
lv_display_t *lv_display_create(int32_t width, int32_t height);
void lv_display_set_buffers(lv_display_t *display, void *first, void *second, uint32_t size,
			    int mode);
void lv_display_add_event_cb(lv_display_t *display, void (*callback)(lv_event_t *event), int code,
			     void *user_data);
lv_indev_t *lv_indev_create(void);
lv_indev_t *lv_indev_get_next(lv_indev_t *input);
void lv_indev_delete(lv_indev_t *input);

#define lv_area_get_width(area) ((area)->x2 - (area)->x1 + 1)
#define lv_area_get_height(area) ((area)->y2 - (area)->y1 + 1)
#define lv_event_get_user_data(event) ((event)->user_data)
#define lv_display_flush_is_last(display) ((display)->is_last)
#define lv_display_flush_ready(display) ((display)->is_flushing = false)
#define lv_display_get_driver_data(display) ((display)->driver_data)
#define lv_display_set_driver_data(display, data) ((display)->driver_data = (data))
#define lv_display_set_color_format(display, value) ((display)->format = (value))
#define lv_display_set_flush_cb(display, callback) ((display)->flush = (callback))
#define lv_indev_get_driver_data(input) ((input)->driver_data)
#define lv_indev_set_driver_data(input, data) ((input)->driver_data = (data))
#define lv_indev_set_display(input, value) ((input)->display = (value))
#define lv_indev_set_type(input, value) ((input)->type = (value))
#define lv_indev_set_read_cb(input, callback) ((input)->read = (callback))

/* SPDX-License-Identifier: MIT */
/* Display and touch for LVGL 9. See lvgl-glue.h. */
#include "lvgl-glue.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define STRIPS 10 /* LVGL draws a frame in this many parts */
#define NO_CONTACT (-1)

struct glue {
	struct panel35 *panel;
	void *memory; /* holds the strip */
	bool is_failing; /* so that a lasting fault is printed once */

	struct panel35_touch *touch; /* NULL if there is none */
	lv_indev_t *pointer;
	int32_t contact; /* the one that the pointer follows */
	lv_point_t point;
};

static uint32_t milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint32_t)now.tv_sec * 1000 + (uint32_t)(now.tv_nsec / 1000000);
}

static void report(struct glue *glue, int result)
{
	if (result < 0 && !glue->is_failing)
		fprintf(stderr, "panel35: %s\n", panel35_last_error(glue->panel));
	glue->is_failing = result < 0;
}

/* The areas of a frame are deferred, and so planned together: that is how scrolling is noticed. */
static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
	struct glue *glue = lv_display_get_driver_data(display);
	int32_t width = lv_area_get_width(area);
	uint32_t stride = lv_draw_buf_width_to_stride((uint32_t)width, LV_COLOR_FORMAT_XRGB8888);
	int result = panel35_draw(glue->panel, area->x1, area->y1, width, lv_area_get_height(area),
				  PANEL35_FORMAT_XRGB8888, pixels, stride, PANEL35_DEFER);

	if (result < 0)
		report(glue, result);
	else if (lv_display_flush_is_last(display))
		report(glue, panel35_present(glue->panel, PANEL35_NOWAIT));
	lv_display_flush_ready(display);
}

/* LVGL has one pointer, so other fingers are ignored until the first has lifted. */
static void follow(struct glue *glue, const struct panel35_touch_event *event)
{
	if (glue->contact == NO_CONTACT && event->type == PANEL35_TOUCH_DOWN)
		glue->contact = event->id;
	if (event->id != glue->contact)
		return;
	glue->point = (lv_point_t){ .x = event->x, .y = event->y };
	if (event->type == PANEL35_TOUCH_UP)
		glue->contact = NO_CONTACT;
}

/* LVGL sees every press and release in turn. Of the moves between them, it needs only the last. */
static void read_touch(lv_indev_t *pointer, lv_indev_data_t *data)
{
	struct glue *glue = lv_indev_get_driver_data(pointer);
	struct panel35_touch_event event;

	data->continue_reading = false;
	while (!data->continue_reading && panel35_touch_next(glue->touch, &event) > 0) {
		int32_t before = glue->contact;

		follow(glue, &event);
		data->continue_reading = glue->contact != before;
	}
	data->point = glue->point;
	data->state =
		glue->contact == NO_CONTACT ? LV_INDEV_STATE_RELEASED : LV_INDEV_STATE_PRESSED;
}

/* A display is of use without it, so a failure is only printed. */
static void add_pointer(struct glue *glue, lv_display_t *display)
{
	int64_t contacts = 0;

	panel35_property(glue->panel, PANEL35_PROPERTY_CONTACTS, &contacts);
	if (contacts == 0)
		return;
	if (panel35_touch_open(glue->panel, 0, &glue->touch) < 0) {
		fprintf(stderr, "panel35: no touch: %s\n", panel35_last_error(glue->panel));
		return;
	}
	glue->pointer = lv_indev_create();
	if (!glue->pointer)
		return;
	lv_indev_set_type(glue->pointer, LV_INDEV_TYPE_POINTER);
	lv_indev_set_display(glue->pointer, display);
	lv_indev_set_driver_data(glue->pointer, glue);
	lv_indev_set_read_cb(glue->pointer, read_touch);
}

static void free_glue(struct glue *glue)
{
	panel35_touch_close(glue->touch);
	free(glue->memory);
	free(glue);
}

/* lv_deinit() deletes the pointer itself, and may have done so already. */
static void on_delete(lv_event_t *event)
{
	struct glue *glue = lv_event_get_user_data(event);

	for (lv_indev_t *input = lv_indev_get_next(NULL); input; input = lv_indev_get_next(input)) {
		if (input == glue->pointer) {
			lv_indev_delete(input);
			break;
		}
	}
	free_glue(glue);
}

/* The strip is not from LVGL's heap, which is 64 KiB by default. */
static lv_display_t *create_display(struct glue *glue)
{
	int width = panel35_width(glue->panel);
	int height = panel35_height(glue->panel);
	uint32_t stride = lv_draw_buf_width_to_stride((uint32_t)width, LV_COLOR_FORMAT_XRGB8888);
	uint32_t size = stride * (uint32_t)((height + STRIPS - 1) / STRIPS);
	lv_display_t *display;

	glue->memory = malloc(size + LV_DRAW_BUF_ALIGN);
	if (!glue->memory)
		return NULL;
	display = lv_display_create(width, height);
	if (!display)
		return NULL;
	lv_display_set_driver_data(display, glue);
	lv_display_set_color_format(display, LV_COLOR_FORMAT_XRGB8888);
	lv_display_set_buffers(display, lv_draw_buf_align(glue->memory, LV_COLOR_FORMAT_XRGB8888),
			       NULL, size, LV_DISPLAY_RENDER_MODE_PARTIAL);
	lv_display_set_flush_cb(display, flush);
	lv_display_add_event_cb(display, on_delete, LV_EVENT_DELETE, glue);
	return display;
}

lv_display_t *lv_panel35_create(struct panel35 *panel)
{
	lv_display_t *display;
	struct glue *glue;

	/* Waiting for it here is what lets a wrong board file or wire fail this call. */
	if (panel35_draw(panel, 0, 0, 0, 0, PANEL35_FORMAT_XRGB8888, NULL, 0, 0) < 0)
		return NULL;
	glue = malloc(sizeof(*glue));
	if (!glue)
		return NULL;
	*glue = (struct glue){ .panel = panel, .contact = NO_CONTACT };
	lv_tick_set_cb(milliseconds);
	display = create_display(glue);
	if (!display) {
		free_glue(glue);
		return NULL;
	}
	add_pointer(glue, display);
	return display;
}

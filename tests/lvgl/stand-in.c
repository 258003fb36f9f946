/* SPDX-License-Identifier: MIT */
/*
 * lvgl-stand-in LAST.ppm: calls the glue as LVGL would, on one thread. It animates the screen in
 * partial flushes with padded rows, and prints each click. When its input ends, it writes what the
 * glass should show.
 */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lvgl-glue.h"

#define PERIOD_MS 33
#define MARGIN 7 /* the animation leaves this much at the left */

static lv_display_t the_display;
static lv_indev_t the_pointer;
static bool has_pointer;
static uint32_t (*tick)(void);

static void require(bool condition, const char *what)
{
	if (condition)
		return;
	fprintf(stderr, "lvgl-stand-in: %s\n", what);
	exit(1);
}

void lv_tick_set_cb(uint32_t (*callback)(void))
{
	tick = callback;
}

uint32_t lv_draw_buf_width_to_stride(uint32_t width, int format)
{
	return (4 * width + 15) / 16 * 16;
}

void *lv_draw_buf_align(void *buffer, int format)
{
	return (char *)buffer + -(uintptr_t)buffer % LV_DRAW_BUF_ALIGN;
}

lv_display_t *lv_display_create(int32_t width, int32_t height)
{
	the_display = (lv_display_t){ .width = width, .height = height };
	return &the_display;
}

void lv_display_set_buffers(lv_display_t *display, void *first, void *second, uint32_t size,
			    int mode)
{
	require(first == lv_draw_buf_align(first, 0), "the buffer is not aligned");
	require(display->format == LV_COLOR_FORMAT_XRGB8888, "the format must be set first");
	require(mode == LV_DISPLAY_RENDER_MODE_PARTIAL, "the mode is unknown");
	display->buffer = first;
	display->buffer_size = size;
}

void lv_display_add_event_cb(lv_display_t *display, void (*callback)(lv_event_t *event), int code,
			     void *user_data)
{
	require(code == LV_EVENT_DELETE, "the event is unknown");
	display->on_delete = callback;
	display->delete_event.user_data = user_data;
}

lv_indev_t *lv_indev_create(void)
{
	has_pointer = true;
	return &the_pointer;
}

lv_indev_t *lv_indev_get_next(lv_indev_t *input)
{
	return has_pointer && !input ? &the_pointer : NULL;
}

void lv_indev_delete(lv_indev_t *input)
{
	has_pointer = false;
}

static uint32_t colour_at(int x, int y, int frame)
{
	return x < MARGIN ? 0x0000f8 : (uint32_t)(x * 0x0808 + y * 0x080400 + frame * 0x280c18);
}

static void flush_area(lv_display_t *display, lv_area_t area, int frame)
{
	uint32_t stride = lv_draw_buf_width_to_stride(lv_area_get_width(&area), 0);

	for (int y = area.y1; y <= area.y2; y++) {
		uint32_t *row = (uint32_t *)(display->buffer + (size_t)(y - area.y1) * stride);

		for (int x = area.x1; x <= area.x2; x++)
			row[x - area.x1] = colour_at(x, y, frame);
	}
	display->is_last = area.y2 == display->height - 1;
	display->is_flushing = true;
	display->flush(display, &area, display->buffer);
	require(!display->is_flushing, "a flush was never ready");
	memset(display->buffer, 0xff, display->buffer_size);
}

static void refresh(lv_display_t *display, int frame)
{
	lv_area_t area = { .x1 = frame ? MARGIN : 0, .x2 = display->width - 1 };
	uint32_t stride = lv_draw_buf_width_to_stride(lv_area_get_width(&area), 0);
	int rows = (int)(display->buffer_size / stride);

	require(rows > 0, "the buffer holds no row");
	for (; area.y1 < display->height; area.y1 += rows) {
		area.y2 = (area.y1 + rows < display->height ? area.y1 + rows : display->height) - 1;
		flush_area(display, area, frame);
	}
}

static void read_pointer(void)
{
	static int state = LV_INDEV_STATE_RELEASED;
	lv_indev_data_t data = { .continue_reading = has_pointer };

	while (data.continue_reading) {
		data = (lv_indev_data_t){ 0 };
		the_pointer.read(&the_pointer, &data);
		if (state == LV_INDEV_STATE_PRESSED && data.state == LV_INDEV_STATE_RELEASED)
			printf("click %d %d\n", data.point.x, data.point.y);
		state = data.state;
	}
}

static void save(const char *path, const lv_display_t *display, int frame)
{
	FILE *file = fopen(path, "w");

	require(file, "cannot write the picture");
	fprintf(file, "P6\n%d %d\n255\n", display->width, display->height);
	for (int i = 0; i < display->width * display->height; i++)
		for (int shift = 16; shift >= 0; shift -= 8)
			fputc((uint8_t)(colour_at(i % display->width, i / display->width, frame) >>
					shift),
			      file);
	fclose(file);
}

int main(int argc, char **argv)
{
	struct panel35 *panel = panel35_new();
	struct pollfd input = { .events = POLLIN };
	lv_display_t *display = NULL;
	int frame = 0;

	require(argc == 2, "name the picture");
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (panel35_open(panel, NULL) == 0)
		display = lv_panel35_create(panel);
	require(display, panel35_last_error(panel));
	require(tick && tick() > 0, "there is no tick");
	refresh(display, frame);
	puts("ready");
	do {
		read_pointer();
		refresh(display, ++frame);
	} while (poll(&input, 1, PERIOD_MS) == 0);
	save(argv[1], display, frame);
	display->on_delete(&display->delete_event);
	require(!has_pointer, "the pointer outlives its display");
	panel35_free(panel);
	return 0;
}

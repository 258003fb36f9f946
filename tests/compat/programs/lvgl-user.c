// SPDX-License-Identifier: MIT
/* Uses the released glue as LVGL would: flushes a frame, then polls, and prints the first press. */
#include <lvgl.h>
#include <panel35.h>
#include <stdio.h>
#include <unistd.h>

lv_display_t *lv_panel35_create(struct panel35 *panel);

static lv_display_t display;
static lv_indev_t input;

lv_display_t *lv_display_create(int32_t width, int32_t height)
{
	display = (lv_display_t){ .width = width, .height = height };
	return &display;
}

lv_indev_t *lv_indev_create(void)
{
	return &input;
}

int main(void)
{
	struct panel35 *panel = panel35_new();
	lv_indev_data_t data = { .state = LV_INDEV_STATE_RELEASED };

	if (panel35_open(panel, NULL) < 0 || !lv_panel35_create(panel) || !input.read)
		return 1;
	for (int32_t i = 0; i < display.width * display.height; i++)
		display.frame[i] = (uint32_t)i * 211;
	display.flush(&display, NULL, (uint8_t *)display.frame);
	while (data.state != LV_INDEV_STATE_PRESSED) {
		usleep(10000);
		input.read(&input, &data);
	}
	printf("%dx%d, pressed at %d %d\n", display.width, display.height, data.point.x,
	       data.point.y);
	panel35_touch_close(input.user_data);
	panel35_free(panel);
	return 0;
}

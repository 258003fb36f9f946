// SPDX-License-Identifier: MIT
/* Makes each call of the first release on a simulated RFC35AQ, and prints what it gave. */
#include <panel35.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHOW(call) printf("%s: %d\n", #call, (int)(call))
#define PATIENCE_MS 60000

static struct panel35 *panel;
static struct panel35_touch *touch;

static void shell(const char *command)
{
	char *arguments[] = { "sh", "-c", (char *)command, NULL };
	pid_t child;
	int status;

	fflush(stdout);
	if (posix_spawnp(&child, "sh", NULL, NULL, arguments, environ) != 0 ||
	    waitpid(child, &status, 0) < 0 || status != 0)
		exit(2);
}

static void count_message(void *data, enum panel35_log_level level, const char *message)
{
	int *count = data;

	if (level >= PANEL35_LOG_WARNING && level <= PANEL35_LOG_DEBUG && !strchr(message, '\n'))
		++*count;
}

static void open_panel(void)
{
	struct panel35 *other = panel35_new();

	SHOW(strncmp(panel35_version(), "1.", 2));
	SHOW(panel35_width(panel));
	SHOW(panel35_on(panel));
	SHOW(panel35_on(NULL));
	SHOW(panel35_model(panel) == NULL);
	SHOW(panel35_open(panel, "missing.conf"));
	SHOW(panel35_last_error(panel)[0] != '\0');
	SHOW(panel35_open(panel, NULL));
	SHOW(panel35_open(panel, NULL));
	printf("%s, %dx%d\n", panel35_model(panel), panel35_width(panel), panel35_height(panel));
	SHOW(panel35_open_sim(other, "no-such-model", NULL));
	SHOW(panel35_open_sim(other, "pt035tn01", NULL));
	SHOW(panel35_touch_open(other, PANEL35_DITHER, &touch));
	printf("%s, %dx%d\n", panel35_model(other), panel35_width(other), panel35_height(other));
	panel35_free(other);
	panel35_free(NULL);
}

/* The buffer has the size that the release's examples gave theirs. */
static void show_screenshot(enum panel35_format format, size_t stride)
{
	static uint8_t bytes[320 * 240 * 4];
	uint32_t hash = 0;
	int result;

	memset(bytes, 0, sizeof(bytes));
	result = panel35_screenshot(panel, format, bytes, stride);
	for (size_t i = 0; i < sizeof(bytes); i++) {
		int is_padding =
			format == PANEL35_FORMAT_XRGB8888 || format == PANEL35_FORMAT_XBGR8888;

		hash = hash * 31 + (is_padding && i % 4 == 3 ? 0 : bytes[i]);
	}
	printf("screenshot in format %d: %d, %08x\n", format, result, hash);
}

static void draw(void)
{
	static uint8_t bytes[1 + 50 * 170];
	uint32_t veil[64];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = (uint8_t)(i * 7 + i / 170);
	for (size_t i = 0; i < 64; i++)
		veil[i] = 0x80402000;
	for (int format = PANEL35_FORMAT_RGB565; format <= PANEL35_FORMAT_GREY8; format++) {
		if (format != PANEL35_FORMAT_ARGB8888)
			SHOW(panel35_draw(panel, format * 50 - 60, -5, 40, 50, format, bytes + 1,
					  170, 0));
	}
	SHOW(panel35_draw(panel, 2, 2, 8, 8, PANEL35_FORMAT_ARGB8888, veil, 0, 0));
	SHOW(panel35_draw(panel, 9, 210, 40, 50, PANEL35_FORMAT_RGB888, bytes, 0, PANEL35_DITHER));
	SHOW(panel35_draw(panel, 999, 0, 8, 8, PANEL35_FORMAT_GREY8, bytes, 0, 0));
	SHOW(panel35_draw(panel, 0, 0, 8, 8, 0, bytes, 0, 0));
	SHOW(panel35_draw(panel, 0, 0, 8, 8, PANEL35_FORMAT_GREY8, NULL, 0, 0));
	SHOW(panel35_draw(panel, 0, 0, 8, 8, PANEL35_FORMAT_GREY8, bytes, 0, PANEL35_RAW));
	for (int format = PANEL35_FORMAT_RGB565; format <= PANEL35_FORMAT_GREY8; format++)
		show_screenshot(format, 0);
	show_screenshot(PANEL35_FORMAT_RGB888, 1000);
}

static void power(void)
{
	int messages = 0;

	SHOW(panel35_set_backlight(panel, 0));
	SHOW(panel35_get_backlight(panel));
	SHOW(panel35_set_backlight(panel, PANEL35_BACKLIGHT_ON));
	SHOW(panel35_set_backlight(panel, 101));
	SHOW(panel35_get_backlight(panel));
	SHOW(panel35_off(panel));
	SHOW(panel35_get_backlight(panel));
	SHOW(panel35_on(panel));
	panel35_set_log_handler(panel, PANEL35_LOG_DEBUG, count_message, &messages);
	SHOW(panel35_init(panel, 0));
	panel35_set_log_handler(panel, PANEL35_LOG_WARNING, NULL, NULL);
	SHOW(messages > 0);
	show_screenshot(PANEL35_FORMAT_RGB888, 0);
}

static void settings(void)
{
	uint8_t bytes[5] = { 0x41, 0x82, 0x43, 1 };
	char text[32] = "";
	int32_t value = 0;

	for (size_t i = 0; i < 6; i++)
		puts(panel35_field_name(panel, i));
	SHOW(panel35_field_name(panel, 1000) == NULL);
	SHOW(panel35_set(panel, "Contrast", 72, 0));
	SHOW(panel35_set(panel, "contrast", 256, PANEL35_FORCE));
	SHOW(panel35_apply(panel, "brightness=0x70 saturation=60", 0));
	SHOW(panel35_apply(panel, "contrast=1 nothing=1", 0));
	SHOW(panel35_get(panel, "contrast", &value));
	SHOW(value);
	SHOW(panel35_get_text(panel, "brightness", text, 2));
	SHOW(panel35_get_text(panel, "brightness", text, sizeof(text)));
	puts(text);
	SHOW(panel35_write_register(panel, 0xbc, bytes, 4, PANEL35_CONTROLLER));
	SHOW(panel35_get(panel, "saturation", &value));
	SHOW(value);
	SHOW(panel35_read_register(panel, 0xa1, bytes, 5, 0));
	printf("%02x %02x %02x %02x %02x\n", bytes[0], bytes[1], bytes[2], bytes[3], bytes[4]);
	SHOW(panel35_init(panel, PANEL35_CLEAR));
	SHOW(panel35_get(panel, "contrast", &value));
	SHOW(value);
	show_screenshot(PANEL35_FORMAT_RGB888, 0);
}

static void calibrate(void)
{
	struct panel35_touch_point points[9], point = { .raw_x = 100, .raw_y = 60 };
	double rms = -1;

	for (int i = 0; i < 9; i++) {
		int x = i % 3 * 100, y = i / 3 * 100;

		points[i] = (struct panel35_touch_point){
			.raw_x = x, .raw_y = y, .x = 300 - x, .y = y + 10
		};
	}
	SHOW(panel35_map_touch(panel, &point));
	printf("%.2f %.2f\n", point.x, point.y);
	SHOW(panel35_calibrate(panel, points, 3, 0, NULL));
	SHOW(panel35_calibrate(panel, points, 9, PANEL35_QUADRATIC, NULL));
	SHOW(panel35_calibrate(panel, points, 9, 0, &rms));
	SHOW(panel35_map_touch(panel, &point));
	printf("%.2f %.2f, rms %.2f\n", point.x, point.y, rms);
}

/* A byte past the event would show a structure that has grown. */
static void show_next_event(void)
{
	struct pollfd input = { .fd = panel35_touch_fd(touch), .events = POLLIN };
	struct {
		struct panel35_touch_event event;
		uint64_t guard;
	} out = { .guard = 35 };
	int result;

	while ((result = panel35_touch_next(touch, &out.event)) == 0) {
		if (poll(&input, 1, PATIENCE_MS) <= 0)
			exit(3);
	}
	printf("%d: type %d, id %d, at %d %d, raw %d %d, pressure %d, timed %d, guard %d\n", result,
	       out.event.type, out.event.id, out.event.x, out.event.y, out.event.raw_x,
	       out.event.raw_y, out.event.pressure, out.event.time_ns > 0, (int)out.guard);
}

static void read_touch(void)
{
	struct panel35_touch_event contacts[PANEL35_CONTACTS_MAX] = { 0 };
	uint8_t byte = 0;

	SHOW(panel35_touch_open(panel, PANEL35_RAW, &touch));
	shell("panelctl sim finger 0 1200 700");
	show_next_event();
	shell("panelctl sim lift 0");
	show_next_event();
	panel35_touch_close(touch);

	SHOW(panel35_touch_open(panel, 0, &touch));
	panel35_free(panel);
	SHOW(panel35_touch_next(touch, contacts));
	shell("panelctl sim finger 1 100 60");
	show_next_event();
	shell("panelctl sim finger 1 150 90");
	show_next_event();
	shell("panelctl sim finger 3 20 30");
	show_next_event();
	SHOW(panel35_touch_state(touch, contacts, PANEL35_CONTACTS_MAX));
	printf("%d %d, %d %d\n", contacts[0].x, contacts[0].y, contacts[1].x, contacts[1].y);
	SHOW(panel35_touch_gesture(touch));
	SHOW(panel35_touch_read_register(touch, 0xa3, &byte, 1));
	SHOW(byte);
	SHOW(panel35_touch_write_register(touch, 0x80, 40, 0));
	SHOW(panel35_touch_write_register(touch, 0x93, 1, PANEL35_FORCE));
	SHOW(panel35_touch_last_error(touch)[0] != '\0');
	shell("panelctl sim lift 3");
	show_next_event();
	SHOW(panel35_touch_sleep(touch));
	show_next_event();
	SHOW(panel35_touch_wake(touch));
	SHOW(panel35_touch_fd(NULL));
	panel35_touch_close(touch);
	panel35_touch_close(NULL);
}

int main(void)
{
	panel = panel35_new();
	open_panel();
	draw();
	power();
	settings();
	calibrate();
	read_touch();
	return 0;
}

// SPDX-License-Identifier: MIT
/*
 * A program that makes whichever call of the installed API it is told to. It reads one command a
 * line, and answers each with one line: the call's result, a space, and any text. If the result is
 * negative, the text is the error. Pixels are written as rrggbb, one after another.
 */
#include <errno.h>
#include <inttypes.h>
#include <panel35-sim.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS_PER_PIXEL 6
#define FT5X06_POWER 0xa5
#define FT5X06_HIBERNATE 3

struct puppet {
	struct panel35 *panel;
	struct panel35_touch *touch;
	char *arguments; /* what is left of the command's line */
	FILE *text; /* of the answer */
	int messages_to_live;
};

static int take_number(struct puppet *puppet)
{
	return (int)strtol(puppet->arguments, &puppet->arguments, 10);
}

static int run_close(struct puppet *puppet)
{
	panel35_touch_close(puppet->touch);
	puppet->touch = NULL;
	panel35_free(puppet->panel);
	puppet->panel = NULL;
	return 0;
}

/* open FILE */
static int run_open(struct puppet *puppet)
{
	run_close(puppet);
	puppet->panel = panel35_new();
	return panel35_open(puppet->panel, puppet->arguments);
}

static uint32_t parse_pixel(const char *text)
{
	char digits[DIGITS_PER_PIXEL + 1] = "";

	memcpy(digits, text, DIGITS_PER_PIXEL);
	return (uint32_t)strtoul(digits, NULL, 16);
}

/* draw X Y WIDTH HEIGHT PIXELS */
static int run_draw(struct puppet *puppet)
{
	int x = take_number(puppet);
	int y = take_number(puppet);
	int width = take_number(puppet);
	int height = take_number(puppet);
	const char *digits = puppet->arguments + strspn(puppet->arguments, " ");
	size_t count = (size_t)width * (size_t)height;
	uint32_t *pixels;
	int result;

	if (count == 0 || strlen(digits) != count * DIGITS_PER_PIXEL)
		return -EINVAL;
	pixels = calloc(count, sizeof(*pixels));
	if (!pixels)
		return -ENOMEM;
	for (size_t i = 0; i < count; i++)
		pixels[i] = parse_pixel(digits + i * DIGITS_PER_PIXEL);
	result = panel35_draw(puppet->panel, x, y, width, height, PANEL35_FORMAT_XRGB8888, pixels,
			      0, 0);
	free(pixels);
	return result;
}

static int run_cover(struct puppet *puppet)
{
	return panel35_cover(puppet->panel);
}

/* set FIELD=VALUE... */
static int run_set(struct puppet *puppet)
{
	return panel35_apply(puppet->panel, puppet->arguments, 0);
}

/* get FIELD: the result is its value. */
static int run_get(struct puppet *puppet)
{
	int32_t value;
	int result = panel35_get(puppet->panel, puppet->arguments, &value);

	return result < 0 ? result : value;
}

static int run_on(struct puppet *puppet)
{
	return panel35_on(puppet->panel);
}

static int run_off(struct puppet *puppet)
{
	return panel35_off(puppet->panel);
}

/* init [--clear] */
static int run_init(struct puppet *puppet)
{
	bool clear = strcmp(puppet->arguments, "--clear") == 0;

	return panel35_init(puppet->panel, clear ? PANEL35_CLEAR : 0);
}

/* backlight PERCENT|on */
static int run_backlight(struct puppet *puppet)
{
	if (strcmp(puppet->arguments, "on") == 0)
		return panel35_set_backlight(puppet->panel, PANEL35_BACKLIGHT_ON);
	return panel35_set_backlight(puppet->panel, take_number(puppet));
}

/* The result is the server's process ID. */
static int run_server(struct puppet *puppet)
{
	int64_t pid;
	int result = panel35_status(puppet->panel, PANEL35_STATUS_SERVER, &pid);

	return result < 0 ? result : (int)pid;
}

/* The text is when the server last started or reloaded. */
static int run_loaded_at(struct puppet *puppet)
{
	int64_t time = 0;
	int result = panel35_property(puppet->panel, PANEL35_PROPERTY_SERVER_LOADED, &time);

	fprintf(puppet->text, "%" PRId64, time);
	return result;
}

static void count_down(void *data, enum panel35_log_level level, const char *message)
{
	struct puppet *puppet = data;

	puppet->messages_to_live--;
	if (puppet->messages_to_live == 0)
		raise(SIGKILL);
}

/* die-at N: SIGKILL comes at the library's Nth command or wait from now. */
static int run_die_at(struct puppet *puppet)
{
	puppet->messages_to_live = take_number(puppet);
	panel35_set_log_handler(puppet->panel, PANEL35_LOG_DEBUG, count_down, puppet);
	return 0;
}

static int run_listen(struct puppet *puppet)
{
	return panel35_touch_open(puppet->panel, 0, &puppet->touch);
}

static int run_hang_sensor(struct puppet *puppet)
{
	return panel35_touch_write_register(puppet->touch, FT5X06_POWER, FT5X06_HIBERNATE,
					    PANEL35_FORCE);
}

/* The text has TYPE,ID,X,Y for each touch event since the last time. */
static int run_events(struct puppet *puppet)
{
	struct panel35_touch_event event;
	int result;

	while ((result = panel35_touch_next(puppet->touch, &event)) > 0)
		fprintf(puppet->text, "%d,%d,%d,%d ", event.type, event.id, event.x, event.y);
	return result;
}

static size_t pixel_count(const struct puppet *puppet)
{
	return (size_t)panel35_width(puppet->panel) * (size_t)panel35_height(puppet->panel);
}

static void print_picture(struct puppet *puppet, const uint32_t *pixels)
{
	static const char digits[] = "0123456789abcdef";
	size_t count = pixel_count(puppet);

	for (size_t i = 0; i < count; i++) {
		for (int shift = 4 * (DIGITS_PER_PIXEL - 1); shift >= 0; shift -= 4)
			putc_unlocked(digits[pixels[i] >> shift & 0xf], puppet->text);
	}
}

static int run_screenshot(struct puppet *puppet)
{
	uint32_t *pixels = calloc(pixel_count(puppet), sizeof(*pixels));
	int result = panel35_screenshot(puppet->panel, PANEL35_FORMAT_XRGB8888, pixels, 0);

	if (result >= 0)
		print_picture(puppet, pixels);
	free(pixels);
	return result;
}

/* The result is whether the simulated glass is lit, and the text is its pixels. */
static int run_glass(struct puppet *puppet)
{
	uint32_t *pixels = calloc(pixel_count(puppet), sizeof(*pixels));
	bool lit = false;
	int result = panel35_sim_glass(puppet->panel, pixels, &lit);

	if (result >= 0)
		print_picture(puppet, pixels);
	free(pixels);
	return result < 0 ? result : lit;
}

/* sim ACTION... */
static int run_sim(struct puppet *puppet)
{
	return panel35_sim_control(puppet->panel, puppet->arguments);
}

/* report state|log: the text has a tab at the end of each of its lines. */
static int run_report(struct puppet *puppet)
{
	char *report;
	int result = panel35_sim_report(puppet->panel, puppet->arguments, &report);

	if (result < 0)
		return result;
	for (const char *c = report; *c; c++)
		putc_unlocked(*c == '\n' ? '\t' : *c, puppet->text);
	free(report);
	return 0;
}

static const struct command {
	const char *name;
	int (*run)(struct puppet *puppet);
} commands[] = {
	{ .name = "open", .run = run_open },
	{ .name = "close", .run = run_close },
	{ .name = "draw", .run = run_draw },
	{ .name = "cover", .run = run_cover },
	{ .name = "screenshot", .run = run_screenshot },
	{ .name = "set", .run = run_set },
	{ .name = "get", .run = run_get },
	{ .name = "on", .run = run_on },
	{ .name = "off", .run = run_off },
	{ .name = "init", .run = run_init },
	{ .name = "backlight", .run = run_backlight },
	{ .name = "server", .run = run_server },
	{ .name = "loaded-at", .run = run_loaded_at },
	{ .name = "die-at", .run = run_die_at },
	{ .name = "listen", .run = run_listen },
	{ .name = "hang-sensor", .run = run_hang_sensor },
	{ .name = "events", .run = run_events },
	{ .name = "glass", .run = run_glass },
	{ .name = "sim", .run = run_sim },
	{ .name = "report", .run = run_report },
};

static int run_line(struct puppet *puppet, char *line)
{
	const char *name;

	line[strcspn(line, "\n")] = '\0';
	name = strsep(&line, " ");
	puppet->arguments = line ? line : strchr(name, '\0');
	for (size_t i = 0; i < sizeof(commands) / sizeof(commands[0]); i++) {
		if (strcmp(name, commands[i].name) == 0)
			return commands[i].run(puppet);
	}
	return -ENOSYS;
}

static void answer(struct puppet *puppet, char *line)
{
	char *text = NULL;
	size_t size = 0;
	int result;

	puppet->text = open_memstream(&text, &size);
	if (!puppet->text)
		abort();
	result = run_line(puppet, line);
	fclose(puppet->text);
	printf("%d %s\n", result, result < 0 ? panel35_last_error(puppet->panel) : text);
	fflush(stdout);
	free(text);
}

int main(void)
{
	struct puppet puppet = { 0 };
	char *line = NULL;
	size_t size = 0;

	while (getline(&line, &size, stdin) > 0)
		answer(&puppet, line);
	run_close(&puppet);
	free(line);
	return 0;
}

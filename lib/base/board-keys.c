// SPDX-License-Identifier: MIT
#include "base/board-keys.h"

#include <stdio.h>
#include <string.h>

#include "util/word.h"

// clang-format off
const char *const board_sections[SECTION_COUNT] = {
	[SECTION_PANEL] = "panel",
	[SECTION_MODULE] = "module",
	[SECTION_START_UP] = "start-up",
	[SECTION_BUS] = "bus",
	[SECTION_SERIAL] = "serial",
	[SECTION_POWER] = "power",
	[SECTION_VIDEO] = "video",
	[SECTION_TIMING] = "timing",
	[SECTION_BACKLIGHT] = "backlight",
	[SECTION_TOUCH] = "touch",
	[SECTION_SETTINGS] = "settings",
};

static const char *const gpio_paths[] = {
	[GPIO_AUTO] = "auto", [GPIO_GPIOD] = "gpiod", [GPIO_MAPPED] = "mapped", NULL,
};
static const char *const sync_modes[] = {
	[SYNC_AUTO] = "auto", [SYNC_YES] = "yes", [SYNC_NO] = "no", NULL,
};
static const char *const serial_reads[] = {
	[SERIAL_READ_NONE] = "none", [SERIAL_READ_3WIRE] = "3wire", [SERIAL_READ_MISO] = "miso", NULL,
};
static const char *const bus_formats[] = {
	[BUS_RGB888] = "rgb888",
	[BUS_RGB666] = "rgb666", [BUS_RGB666_PADHI] = "rgb666-padhi",
	[BUS_RGB565] = "rgb565", [BUS_RGB565_PADHI] = "rgb565-padhi",
	[BUS_BGR888] = "bgr888",
	[BUS_BGR666] = "bgr666", [BUS_BGR666_PADHI] = "bgr666-padhi",
	NULL,
};
static const char *const presets[] = {
	[PRESET_DEFAULT] = "default", [PRESET_MAKER] = "maker", NULL,
};
static const char *const touch_controllers[] = {
	[TOUCH_FT5X06] = "ft5x06",
	[TOUCH_FT6X36] = "ft6x36",
	[TOUCH_GT911] = "gt911",
	[TOUCH_TSC2007] = "tsc2007", [TOUCH_NS2009] = "ns2009",
	[TOUCH_XPT2046] = "xpt2046", [TOUCH_ADS7846] = "ads7846",
	[TOUCH_EVDEV] = "evdev",
	NULL,
};

#define KEY(in, called, kind, member) \
	.section = SECTION_##in, .name = (called), .type = KEY_##kind, \
	.offset = offsetof(struct board, member), .size = sizeof(((struct board *)0)->member)
#define LINE(in, called, job) \
	.section = SECTION_##in, .name = (called), .type = KEY_LINE, .role = ROLE_##job
#define FROM_TO(low, high) .min = (low), .max = (high)
#define ONE_OF(...) .choices = (const char *const[]){ __VA_ARGS__, NULL }
#define OPTIONAL .fallback = BOARD_UNSET

const struct key board_keys[] = {
	{ KEY(PANEL, "model", TEXT, model) },
	{ KEY(PANEL, "name", TEXT, name) },
	{ KEY(PANEL, "rotate", LISTED_NUMBER, rotate), ONE_OF("0", "90", "180", "270") },
	{ KEY(PANEL, "chip", TEXT, chip) },
	{ KEY(PANEL, "splash", TEXT, splash) },

	{ .section = SECTION_BUS, .name = "data", .type = KEY_DATA_LINES },
	{ LINE(BUS, "wr", WR) },
	{ LINE(BUS, "dc", DC) },
	{ LINE(BUS, "rd", RD) },
	{ LINE(BUS, "cs", CS) },
	{ LINE(BUS, "reset", BUS_RESET) },
	{ KEY(BUS, "depth", LISTED_NUMBER, bus.depth), ONE_OF("16", "18", "24"), OPTIONAL },
	{ KEY(BUS, "glass", LISTED_NUMBER, bus.glass), ONE_OF("18", "24"), .fallback = 24,
	  .of_module = true },
	{ KEY(BUS, "bgr", BOOL, bus.bgr), .of_module = true },
	{ KEY(BUS, "crystal", HERTZ, bus.crystal_hz), FROM_TO(2500000, 50000000),
	  .fallback = 10000000, .of_module = true },
	{ KEY(BUS, "gpio", CHOICE, bus.gpio), .choices = gpio_paths, .fallback = GPIO_AUTO },
	{ KEY(BUS, "pulse", NANOSECONDS, bus.pulse_ns), FROM_TO(0, 10000), OPTIONAL },
	{ KEY(BUS, "scroll", BOOL, bus.scroll), .fallback = true },
	{ KEY(BUS, "sync", CHOICE, bus.sync), .choices = sync_modes, .fallback = SYNC_AUTO },
	{ KEY(BUS, "device", TEXT, bus.device) },
	{ KEY(BUS, "speed", HERTZ, bus.speed_hz), FROM_TO(100000, 150000000), .fallback = 10000000,
	  .of_module = true },
	{ KEY(BUS, "bridge", BOOL, bus.bridge), .of_module = true },
	{ KEY(BUS, "read", BOOL, bus.read) },

	{ KEY(SERIAL, "device", TEXT, serial.device) },
	{ LINE(SERIAL, "enable", SERIAL_ENABLE) },
	{ LINE(SERIAL, "clock", SERIAL_CLOCK) },
	{ LINE(SERIAL, "data", SERIAL_DATA) },
	{ LINE(SERIAL, "reset", SERIAL_RESET) },
	{ KEY(SERIAL, "read", CHOICE, serial.read), .choices = serial_reads, OPTIONAL },
	{ KEY(SERIAL, "speed", HERTZ, serial.speed_hz), FROM_TO(1000, 100000000),
	  .fallback = 1000000 },
	{ KEY(SERIAL, "mode", LISTED_NUMBER, serial.mode), ONE_OF("0", "1", "2", "3"),
	  .fallback = 3 },
	{ KEY(SERIAL, "frame", TEXT, serial.frame) },

	{ LINE(POWER, "vdd", VDD) },
	{ LINE(POWER, "avdd", AVDD) },
	{ LINE(POWER, "vgl", VGL) },
	{ LINE(POWER, "vgh", VGH) },
	{ KEY(POWER, "latched", BOOL, latched) },

	{ KEY(VIDEO, "device", TEXT, video.device) },
	{ KEY(VIDEO, "connector", TEXT, video.connector) },
	{ KEY(VIDEO, "bus-format", CHOICE, video.bus), .choices = bus_formats, OPTIONAL },

	/* An SSD1963 can show its first pixel before the sync pulse ends: a negative back porch. */
	{ KEY(TIMING, "preset", CHOICE, preset), .choices = presets, .fallback = PRESET_DEFAULT },
	{ KEY(TIMING, "clock-frequency", HERTZ, timing.clock_hz), FROM_TO(1000000, 150000000),
	  OPTIONAL },
	{ KEY(TIMING, "hactive", NUMBER, timing.h.active), FROM_TO(1, 65535), OPTIONAL },
	{ KEY(TIMING, "hfront-porch", NUMBER, timing.h.front), FROM_TO(0, 1023), OPTIONAL },
	{ KEY(TIMING, "hsync-len", NUMBER, timing.h.sync), FROM_TO(1, 1023), OPTIONAL },
	{ KEY(TIMING, "hback-porch", NUMBER, timing.h.back), FROM_TO(-128, 1023), OPTIONAL },
	{ KEY(TIMING, "vactive", NUMBER, timing.v.active), FROM_TO(1, 65535), OPTIONAL },
	{ KEY(TIMING, "vfront-porch", NUMBER, timing.v.front), FROM_TO(0, 255), OPTIONAL },
	{ KEY(TIMING, "vsync-len", NUMBER, timing.v.sync), FROM_TO(1, 255), OPTIONAL },
	{ KEY(TIMING, "vback-porch", NUMBER, timing.v.back), FROM_TO(-128, 255), OPTIONAL },
	{ KEY(TIMING, "hsync-active", NUMBER, timing.hsync_high), FROM_TO(0, 1), OPTIONAL },
	{ KEY(TIMING, "vsync-active", NUMBER, timing.vsync_high), FROM_TO(0, 1), OPTIONAL },
	{ KEY(TIMING, "de-active", NUMBER, timing.de_high), FROM_TO(0, 1), OPTIONAL },
	{ KEY(TIMING, "pixelclk-active", NUMBER, timing.drive_on_rising), FROM_TO(0, 1), OPTIONAL },

	{ LINE(BACKLIGHT, "line", BACKLIGHT) },
	{ KEY(BACKLIGHT, "pwm", TEXT, backlight.pwm) },
	{ KEY(BACKLIGHT, "sysfs", TEXT, backlight.sysfs) },
	{ KEY(BACKLIGHT, "frequency", HERTZ, backlight.frequency_hz), FROM_TO(6, 1000000),
	  .fallback = 1000 },
	{ KEY(BACKLIGHT, "idle", SECONDS, backlight.idle_s), FROM_TO(0, 86400) },
	{ KEY(BACKLIGHT, "dim", PERCENT, backlight.dim_percent), FROM_TO(0, 100) },
	{ KEY(BACKLIGHT, "fade", MILLISECONDS, backlight.fade_ms), FROM_TO(0, FADE_MS_MAX) },

	{ KEY(TOUCH, "controller", CHOICE, touch.controller), .choices = touch_controllers,
	  OPTIONAL },
	{ KEY(TOUCH, "device", TEXT, touch.device) },
	{ KEY(TOUCH, "address", NUMBER, touch.address), FROM_TO(0x08, 0x77), OPTIONAL },
	{ LINE(TOUCH, "interrupt", TOUCH_INTERRUPT) },
	{ LINE(TOUCH, "reset", TOUCH_RESET) },
	{ LINE(TOUCH, "wake", TOUCH_WAKE) },
	{ KEY(TOUCH, "range", RANGE, touch.range) },
	{ KEY(TOUCH, "swap", BOOL, touch.swap), OPTIONAL },
	{ KEY(TOUCH, "invert", AXES, touch.invert) },
	{ KEY(TOUCH, "settle", MICROSECONDS, touch.settle_us), FROM_TO(0, 10000), OPTIONAL },
	{ KEY(TOUCH, "threshold", NUMBER, touch.threshold), FROM_TO(0, 4095), OPTIONAL },
	{ KEY(TOUCH, "contacts", NUMBER, touch.contacts), FROM_TO(1, 5), .fallback = 5 },
	{ KEY(TOUCH, "calibration", TEXT, touch.calibration) },

	{ KEY(MODULE, "title", TEXT, module.title), .of_module = true },
	{ KEY(MODULE, "source", TEXT, module.source), .of_module = true },
	{ KEY(MODULE, "note", TEXT, module.note), .of_module = true },
	{ KEY(MODULE, "size", PIXELS, module.size), .min = 1, .of_module = true },
	{ KEY(MODULE, "size-mm", MILLIMETRES, module.size_um), .of_module = true },
	{ KEY(MODULE, "offset", PIXELS, module.offset), .of_module = true },
	{ KEY(MODULE, "invert", BOOL, module.invert), .of_module = true },
	{ KEY(MODULE, "mirror", AXES, module.mirror), .of_module = true },
	{ KEY(MODULE, "start-up", TEXT, module.start_up_file) },

	{ KEY(SETTINGS, "force", BOOL, force_settings) },
};

static const char *const role_keys[ROLE_COUNT] = {
	[ROLE_WR] = "bus.wr",
	[ROLE_RD] = "bus.rd",
	[ROLE_DC] = "bus.dc",
	[ROLE_CS] = "bus.cs",
	[ROLE_BUS_RESET] = "bus.reset",
	[ROLE_SERIAL_ENABLE] = "serial.enable",
	[ROLE_SERIAL_CLOCK] = "serial.clock",
	[ROLE_SERIAL_DATA] = "serial.data",
	[ROLE_SERIAL_RESET] = "serial.reset",
	[ROLE_VDD] = "power.vdd",
	[ROLE_AVDD] = "power.avdd",
	[ROLE_VGL] = "power.vgl",
	[ROLE_VGH] = "power.vgh",
	[ROLE_BACKLIGHT] = "backlight.line",
	[ROLE_TOUCH_INTERRUPT] = "touch.interrupt",
	[ROLE_TOUCH_RESET] = "touch.reset",
	[ROLE_TOUCH_WAKE] = "touch.wake",
};
// clang-format on

const size_t board_key_count = ARRAY_SIZE(board_keys);
_Static_assert(ARRAY_SIZE(board_keys) <= BOARD_KEYS_MAX, "raise BOARD_KEYS_MAX");

/* Gives SECTION_COUNT if @key is in none. */
static enum section section_of(const char *key)
{
	size_t length = strcspn(key, ".");
	enum section section = 0;

	for (; section < SECTION_COUNT; section++) {
		const char *heading = board_sections[section];

		if (strlen(heading) == length && strncmp(heading, key, length) == 0)
			break;
	}
	return section;
}

static int own_line(const struct board *board, const char *key)
{
	const enum section section = section_of(key);
	const char *dot = strchr(key, '.');

	for (size_t i = 0; dot && i < board_key_count; i++)
		if (board_keys[i].section == section && word_equal(dot + 1, board_keys[i].name))
			return board->key_line[i];
	return 0;
}

bool board_gives(const struct board *board, const char *key)
{
	return own_line(board, key) != 0;
}

int board_key_line(const struct board *board, const char *key)
{
	const enum section section = section_of(key);

	if (board_gives(board, key))
		return own_line(board, key);
	return section < SECTION_COUNT ? board->section_line[section] : 0;
}

const char *board_role_key(enum role role)
{
	return role_is_data(role) ? "bus.data" : role_keys[role];
}

const char *board_bus_format_name(const struct board *board)
{
	return board->video.bus == BOARD_UNSET ? NULL : bus_formats[board->video.bus];
}

struct line_label board_line_label(const struct board *board, enum role role)
{
	const char *typed = board->lines[role].text;
	struct line_label label;

	if (role_is_data(role))
		snprintf(label.text, sizeof(label.text), "%s (bus.data DB%d)", typed,
			 (int)(role - ROLE_DB0));
	else
		snprintf(label.text, sizeof(label.text), "%s (%s)", typed, board_role_key(role));
	return label;
}

// SPDX-License-Identifier: MIT
#include "base/board-keys.h"

#include <stdio.h>
#include <string.h>

#include "util/word.h"

#define AT(member) offsetof(struct board, member)
// clang-format off
#define TEXT(section, name, member) \
	{ name, section, KEY_TEXT, AT(member), .max = sizeof(((struct board *)0)->member) }
#define VALUE(section, name, type, member, low, high, unset) \
	{ name, section, type, AT(member), .min = (low), .max = (high), .fallback = (unset) }
#define FLAG(section, name, member, unset) \
	{ name, section, KEY_BOOL, AT(member), .fallback = (unset) }
#define ONE_OF(section, name, type, member, list, unset) \
	{ name, section, type, AT(member), .choices = (list), .fallback = (unset) }
#define LINE(section, name, role) { name, section, KEY_LINE, .offset = (role) }
#define TIMING(name, member, low, high) \
	VALUE(SECTION_TIMING, name, KEY_NUMBER, member, low, high, BOARD_UNSET)

const char board_sections[SECTION_COUNT][10] = {
	"panel", "bus", "serial", "power", "video", "timing", "backlight", "touch", "settings",
};

const struct key board_keys[] = {
	TEXT(SECTION_PANEL, "model", model),
	TEXT(SECTION_PANEL, "name", name),
	ONE_OF(SECTION_PANEL, "rotate", KEY_LISTED_NUMBER, rotate, "0, 90, 180, 270", 0),
	TEXT(SECTION_PANEL, "chip", chip),

	{ "data", SECTION_BUS, KEY_DATA_LINES, .offset = ROLE_DB0 },
	LINE(SECTION_BUS, "wr", ROLE_WR),
	LINE(SECTION_BUS, "dc", ROLE_DC),
	LINE(SECTION_BUS, "rd", ROLE_RD),
	LINE(SECTION_BUS, "cs", ROLE_CS),
	LINE(SECTION_BUS, "reset", ROLE_BUS_RESET),
	ONE_OF(SECTION_BUS, "depth", KEY_LISTED_NUMBER, bus.depth, "16, 24", BOARD_UNSET),
	ONE_OF(SECTION_BUS, "glass", KEY_LISTED_NUMBER, bus.glass, "18, 24", 24),
	FLAG(SECTION_BUS, "bgr", bus.bgr, 0),
	VALUE(SECTION_BUS, "crystal", KEY_HERTZ, bus.crystal_hz, 2500000, 50000000, 10000000),
	ONE_OF(SECTION_BUS, "gpio", KEY_CHOICE, bus.gpio, "auto, gpiod, mapped", GPIO_AUTO),
	VALUE(SECTION_BUS, "pulse", KEY_NANOSECONDS, bus.pulse_ns, 0, 10000, BOARD_UNSET),
	FLAG(SECTION_BUS, "scroll", bus.scroll, 1),

	TEXT(SECTION_SERIAL, "device", serial.device),
	LINE(SECTION_SERIAL, "enable", ROLE_SERIAL_ENABLE),
	LINE(SECTION_SERIAL, "clock", ROLE_SERIAL_CLOCK),
	LINE(SECTION_SERIAL, "data", ROLE_SERIAL_DATA),
	LINE(SECTION_SERIAL, "reset", ROLE_SERIAL_RESET),
	ONE_OF(SECTION_SERIAL, "read", KEY_CHOICE, serial.read, "none, 3wire, miso", BOARD_UNSET),
	VALUE(SECTION_SERIAL, "speed", KEY_HERTZ, serial.speed_hz, 1000, 100000000, 1000000),
	ONE_OF(SECTION_SERIAL, "mode", KEY_LISTED_NUMBER, serial.mode, "0, 1, 2, 3", 3),
	TEXT(SECTION_SERIAL, "frame", serial.frame),

	LINE(SECTION_POWER, "vdd", ROLE_VDD),
	LINE(SECTION_POWER, "avdd", ROLE_AVDD),
	LINE(SECTION_POWER, "vgl", ROLE_VGL),
	LINE(SECTION_POWER, "vgh", ROLE_VGH),
	FLAG(SECTION_POWER, "latched", latched, 0),

	TEXT(SECTION_VIDEO, "device", video.device),
	TEXT(SECTION_VIDEO, "connector", video.connector),
	ONE_OF(SECTION_VIDEO, "bus-format", KEY_CHOICE, video.bus,
	       "rgb888, rgb666, rgb666-padhi, rgb565, rgb565-padhi", BOARD_UNSET),

	ONE_OF(SECTION_TIMING, "preset", KEY_CHOICE, preset, "default, maker", PRESET_DEFAULT),
	VALUE(SECTION_TIMING, "clock-frequency", KEY_HERTZ, timing.clock_hz, 1000000, 50000000,
	      BOARD_UNSET),
	ONE_OF(SECTION_TIMING, "hactive", KEY_LISTED_NUMBER, timing.h.active, "320", 320),
	TIMING("hfront-porch", timing.h.front, 0, 1023),
	TIMING("hsync-len", timing.h.sync, 1, 1023),
	TIMING("hback-porch", timing.h.back, 0, 1023),
	ONE_OF(SECTION_TIMING, "vactive", KEY_LISTED_NUMBER, timing.v.active, "240", 240),
	TIMING("vfront-porch", timing.v.front, 0, 255),
	TIMING("vsync-len", timing.v.sync, 1, 255),
	TIMING("vback-porch", timing.v.back, 0, 255),
	TIMING("hsync-active", timing.hsync_high, 0, 1),
	TIMING("vsync-active", timing.vsync_high, 0, 1),
	TIMING("de-active", timing.de_high, 0, 1),
	TIMING("pixelclk-active", timing.drive_on_rising, 0, 1),

	LINE(SECTION_BACKLIGHT, "line", ROLE_BACKLIGHT),
	TEXT(SECTION_BACKLIGHT, "pwm", backlight.pwm),
	TEXT(SECTION_BACKLIGHT, "sysfs", backlight.sysfs),
	VALUE(SECTION_BACKLIGHT, "frequency", KEY_HERTZ, backlight.frequency_hz, 6, 1000000, 1000),
	VALUE(SECTION_BACKLIGHT, "idle", KEY_SECONDS, backlight.idle_s, 0, 86400, 0),

	ONE_OF(SECTION_TOUCH, "controller", KEY_CHOICE, touch.controller,
	       "ft5x06, tsc2007, ns2009, xpt2046, ads7846, evdev", BOARD_UNSET),
	TEXT(SECTION_TOUCH, "device", touch.device),
	VALUE(SECTION_TOUCH, "address", KEY_NUMBER, touch.address, 0x08, 0x77, BOARD_UNSET),
	LINE(SECTION_TOUCH, "interrupt", ROLE_TOUCH_INTERRUPT),
	LINE(SECTION_TOUCH, "reset", ROLE_TOUCH_RESET),
	LINE(SECTION_TOUCH, "wake", ROLE_TOUCH_WAKE),
	{ "range", SECTION_TOUCH, KEY_RANGE, .offset = AT(touch.range) },
	FLAG(SECTION_TOUCH, "swap", touch.swap, 0),
	{ "invert", SECTION_TOUCH, KEY_AXES, .offset = AT(touch.invert) },
	VALUE(SECTION_TOUCH, "settle", KEY_MICROSECONDS, touch.settle_us, 0, 10000, BOARD_UNSET),
	VALUE(SECTION_TOUCH, "threshold", KEY_NUMBER, touch.threshold, 0, 4095, BOARD_UNSET),
	VALUE(SECTION_TOUCH, "contacts", KEY_NUMBER, touch.contacts, 1, 5, 5),
	TEXT(SECTION_TOUCH, "calibration", touch.calibration),

	FLAG(SECTION_SETTINGS, "force", force_settings, 0),
};
// clang-format on

const size_t board_key_count = ARRAY_SIZE(board_keys);
_Static_assert(ARRAY_SIZE(board_keys) <= BOARD_KEYS_MAX, "raise BOARD_KEYS_MAX");

int board_key_line(const struct board *board, const char *key)
{
	size_t length = strcspn(key, ".");
	int line = 0;

	for (size_t i = 0; i < board_key_count; i++) {
		const char *section = board_sections[board_keys[i].section];

		if (strlen(section) != length || strncmp(section, key, length) != 0)
			continue;
		line = board->section_line[board_keys[i].section];
		if (key[length] && board->key_line[i] &&
		    word_equal(key + length + 1, board_keys[i].name))
			return board->key_line[i];
	}
	return line;
}

const char *board_role_key(enum role role)
{
	static const char keys[ROLE_COUNT - ROLE_DB15][16] = {
		"bus.data",	   "bus.wr",	    "bus.rd",	    "bus.dc",	   "bus.cs",
		"bus.reset",	   "serial.enable", "serial.clock", "serial.data", "serial.reset",
		"power.vdd",	   "power.avdd",    "power.vgl",    "power.vgh",   "backlight.line",
		"touch.interrupt", "touch.reset",   "touch.wake",
	};

	return keys[role <= ROLE_DB15 ? 0 : role - ROLE_DB15];
}

struct line_label board_line_label(const struct board *board, enum role role)
{
	struct line_label label;

	if (role <= ROLE_DB15)
		snprintf(label.text, sizeof(label.text), "%s (bus.data DB%d)",
			 board->lines[role].text, (int)role);
	else
		snprintf(label.text, sizeof(label.text), "%s (%s)", board->lines[role].text,
			 board_role_key(role));
	return label;
}

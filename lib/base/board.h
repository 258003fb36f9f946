/* SPDX-License-Identifier: MIT */
/*
 * A board file, parsed. It holds no pointers, so it can be copied and hashed. An empty string,
 * or a number that is BOARD_UNSET, was not given.
 */
#pragma once

#include "base/geometry.h"
#include "base/glass.h"
#include "base/ini.h"
#include "base/role.h"
#include "base/timing.h"

#define BOARD_UNSET (-1)
#define BOARD_NAME_SIZE 64
#define BOARD_PATH_SIZE 512
#define BOARD_KEYS_MAX 80
#define BOARD_SETTINGS_MAX 64

enum section {
	SECTION_PANEL,
	SECTION_BUS,
	SECTION_SERIAL,
	SECTION_POWER,
	SECTION_VIDEO,
	SECTION_TIMING,
	SECTION_BACKLIGHT,
	SECTION_TOUCH,
	SECTION_SETTINGS,
	SECTION_COUNT
};

enum gpio_path { GPIO_AUTO, GPIO_GPIOD, GPIO_MAPPED };
enum serial_read { SERIAL_READ_NONE, SERIAL_READ_3WIRE, SERIAL_READ_MISO };
enum timing_preset { PRESET_DEFAULT, PRESET_MAKER };
#define VIDEO_BUS_NAMES "rgb888", "rgb666", "rgb666-padhi", "rgb565", "rgb565-padhi"
enum touch_controller {
	TOUCH_FT5X06,
	TOUCH_TSC2007,
	TOUCH_NS2009,
	TOUCH_XPT2046,
	TOUCH_ADS7846,
	TOUCH_EVDEV
};
enum { INVERT_X = 1, INVERT_Y = 2 };

struct board_line {
	char text[2 * BOARD_NAME_SIZE]; /* as typed, without the "!" */
	char chip[2 * BOARD_NAME_SIZE];
	char name[BOARD_NAME_SIZE];
	int32_t number; /* if there is no name */
	int32_t inverted;
};

struct board_setting {
	char name[32], value[32];
	int32_t line;
};

struct board {
	int32_t section_line[SECTION_COUNT]; /* 0 for a section that is absent */
	char path[BOARD_PATH_SIZE];
	int32_t key_line[BOARD_KEYS_MAX];
	struct board_line lines[ROLE_COUNT];

	char model[BOARD_NAME_SIZE], name[BOARD_NAME_SIZE], chip[2 * BOARD_NAME_SIZE];
	int32_t rotate;
	struct {
		int32_t width, depth, glass, bgr, crystal_hz, gpio, pulse_ns, scroll;
	} bus;
	struct {
		char device[BOARD_PATH_SIZE], frame[BOARD_NAME_SIZE];
		int32_t read, speed_hz, mode;
	} serial;
	int32_t latched;
	struct {
		char device[BOARD_PATH_SIZE], connector[BOARD_NAME_SIZE];
		int32_t bus;
	} video;
	struct timing timing;
	int32_t preset;
	struct {
		char pwm[BOARD_PATH_SIZE], sysfs[BOARD_PATH_SIZE];
		int32_t frequency_hz, idle_s;
	} backlight;
	struct {
		char device[BOARD_PATH_SIZE], calibration[BOARD_PATH_SIZE];
		int32_t controller, address, swap, invert, settle_us, threshold, contacts;
		struct range range[2]; /* both ends inclusive; all zero if not given */
	} touch;
	struct board_setting settings[BOARD_SETTINGS_MAX];
	int32_t setting_count, force_settings;
};

/* Parses decoded @text, cutting it up. Checks all that can be checked without the catalog. */
int board_parse(struct log *log, const char *path, char *text, struct board *board);
int board_load(struct log *log, const char *path, struct board *board);
/* The rules that span keys. */
int board_check(struct log *log, const struct board *board);

/* Where a key such as "bus.wr" stands; failing that its section's heading; failing that 0. */
int board_key_line(const struct board *board, const char *key);
/* The key that gives a role its line, such as "bus.wr". */
const char *board_role_key(enum role role);
/* For messages: "GPIO8 (bus.cs)" or "GPIO4 (bus.data DB3)". */
struct line_label {
	char text[2 * BOARD_NAME_SIZE + 32];
};
struct line_label board_line_label(const struct board *board, enum role role);
/* Refuses two roles that turn out to be one line. */
int board_fail_shared_line(struct log *log, const struct board *board, enum role a, enum role b);

#define board_fail(log, board, key, ...) \
	(ini_log_error(log, (board)->path, board_key_line(board, key), __VA_ARGS__), -EINVAL)

static inline bool board_has(const struct board *board, enum section section)
{
	return board->section_line[section] != 0;
}

static inline bool board_wired(const struct board *board, enum role role)
{
	return board->lines[role].text[0] != '\0';
}

static inline int32_t board_or(int32_t value, int32_t fallback)
{
	return value == BOARD_UNSET ? fallback : value;
}

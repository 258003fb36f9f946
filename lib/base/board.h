/* SPDX-License-Identifier: MIT */
/*
 * A board file, parsed. It holds no pointers, so it can be copied and hashed. An empty string,
 * or a number that is BOARD_UNSET, was not given. Every number, flag and choice is an int32_t, so
 * that one table (board-keys.c) can fill them all.
 */
#pragma once

#include "base/geometry.h"
#include "base/ini.h"
#include "base/role.h"
#include "base/start-up.h"
#include "base/timing.h"

#define BOARD_UNSET INT32_MIN
#define BOARD_NAME_SIZE 64
#define BOARD_NOTE_SIZE 128
#define BOARD_PATH_SIZE 512
#define BOARD_KEYS_MAX 112
#define BOARD_SETTINGS_MAX 64

enum section {
	SECTION_PANEL,
	SECTION_MODULE,
	SECTION_START_UP,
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
enum sync_mode { SYNC_AUTO, SYNC_YES, SYNC_NO };
enum serial_read { SERIAL_READ_NONE, SERIAL_READ_3WIRE, SERIAL_READ_MISO };
enum timing_preset { PRESET_DEFAULT, PRESET_MAKER };
enum bus_format {
	BUS_RGB888,
	BUS_RGB666,
	BUS_RGB666_PADHI,
	BUS_RGB565,
	BUS_RGB565_PADHI,
	BUS_BGR888,
	BUS_BGR666,
	BUS_BGR666_PADHI,
};
enum touch_controller {
	TOUCH_FT5X06,
	TOUCH_FT6X36,
	TOUCH_GT911,
	TOUCH_TSC2007,
	TOUCH_NS2009,
	TOUCH_XPT2046,
	TOUCH_ADS7846,
	TOUCH_EVDEV
};
enum axes { INVERT_X = 1, INVERT_Y = 2 };

struct board_line {
	char text[2 * BOARD_NAME_SIZE]; /* as typed, without the "!" */
	char chip[2 * BOARD_NAME_SIZE];
	char name[BOARD_NAME_SIZE];
	int32_t number; /* if there is no name */
	int32_t inverted;
};

struct board_module {
	char title[BOARD_NAME_SIZE];
	char source[BOARD_NOTE_SIZE];
	char note[BOARD_NOTE_SIZE];
	struct size size; /* all zero if not given, as are the next two */
	struct size size_um;
	struct size offset;
	int32_t invert;
	int32_t mirror; /* enum axes */
	char start_up_file[BOARD_PATH_SIZE];
};

struct board_bus {
	char device[BOARD_PATH_SIZE]; /* spidev; empty for an 8080 bus */
	int32_t speed_hz;
	int32_t bridge; /* shift registers make a 16-bit strobe of every two SPI bytes */
	int32_t read; /* the module's SDO is wired */
	int32_t width; /* the number of data lines */
	int32_t depth;
	int32_t glass;
	int32_t bgr;
	int32_t crystal_hz;
	int32_t gpio; /* enum gpio_path */
	int32_t pulse_ns;
	int32_t scroll;
	int32_t sync; /* enum sync_mode */
};

struct board_serial {
	char device[BOARD_PATH_SIZE];
	char frame[BOARD_NAME_SIZE];
	int32_t read; /* enum serial_read */
	int32_t speed_hz;
	int32_t mode;
};

struct board_video {
	char device[BOARD_PATH_SIZE];
	char connector[BOARD_NAME_SIZE];
	int32_t bus; /* enum bus_format */
};

#define FADE_MS_MAX 5000

struct board_backlight {
	char pwm[BOARD_PATH_SIZE];
	char sysfs[BOARD_PATH_SIZE];
	int32_t frequency_hz;
	int32_t idle_s;
	int32_t dim_percent; /* the level while idle */
	int32_t fade_ms;
};

struct board_touch {
	int32_t controller; /* enum touch_controller */
	char device[BOARD_PATH_SIZE];
	int32_t address;
	struct range range[2]; /* all zero if not given */
	int32_t swap;
	int32_t invert; /* enum axes */
	int32_t settle_us;
	int32_t threshold;
	int32_t contacts;
	char calibration[BOARD_PATH_SIZE];
};

struct board_setting {
	char name[32];
	char value[32];
	int32_t line;
};

struct board {
	/* Where things stand, for messages. A line of 0 means absent. */
	char path[BOARD_PATH_SIZE];
	int32_t section_line[SECTION_COUNT];
	int32_t key_line[BOARD_KEYS_MAX];

	char model[BOARD_NAME_SIZE];
	char name[BOARD_NAME_SIZE];
	int32_t rotate;
	char splash[BOARD_PATH_SIZE];
	char chip[2 * BOARD_NAME_SIZE];
	struct board_line lines[ROLE_COUNT];

	struct board_module module;
	struct start_up start_up; /* from [start-up], or from the file that [module] names */
	struct board_bus bus;
	struct board_serial serial;
	int32_t latched;
	struct board_video video;
	struct timing timing;
	int32_t preset; /* enum timing_preset */
	struct board_backlight backlight;
	struct board_touch touch;
	struct board_setting settings[BOARD_SETTINGS_MAX];
	int32_t setting_count;
	int32_t force_settings;
};

/* Reads decoded @text, cutting it up. It judges each line alone, as a module's file needs. */
int board_read(struct log *log, const char *path, char *text, struct board *board);
/* The rules that span keys, but need no catalog. */
int board_check(struct log *log, const struct board *board);
/* Both of those. */
int board_parse(struct log *log, const char *path, char *text, struct board *board);
/* Parses a file, and reads the start-up file that it names. */
int board_load(struct log *log, const char *path, struct board *board);
/* Takes from a module's file whatever describes the module, unless @board gives that itself. */
void board_inherit(struct board *board, const struct board *module_file);

/* A file that the board file names. A relative path starts at the board file's folder. */
struct board_path {
	char text[2 * BOARD_PATH_SIZE];
};
struct board_path board_locate(const struct board *board, const char *file);
/* The file that `start_up` came from. */
struct board_path board_start_up_path(const struct board *board);

/* Where a key such as "bus.wr" stands; failing that its section's heading; failing that 0. */
int board_key_line(const struct board *board, const char *key);
/* Whether the file itself gives such a key. */
bool board_gives(const struct board *board, const char *key);
/* The key that gives a role its line, such as "bus.wr". */
const char *board_role_key(enum role role);
/* As the board file spells it, or NULL if it is not given. */
const char *board_bus_format_name(const struct board *board);
/* Whether the backlight hangs on the PWM pin of the display's controller. */
bool board_controller_dims(const struct board *board);

/* For messages: "GPIO8 (bus.cs)" or "GPIO4 (bus.data DB3)". */
struct line_label {
	char text[2 * BOARD_NAME_SIZE + 32];
};
struct line_label board_line_label(const struct board *board, enum role role);
/* Refuses two roles that turn out to be one line. */
int board_fail_shared_line(struct log *log, const struct board *board, enum role a, enum role b);

#define board_fail(log, board, key, ...) \
	ini_fail_at(log, (board)->path, board_key_line(board, key), __VA_ARGS__)

static inline bool board_has(const struct board *board, enum section section)
{
	return board->section_line[section] != 0;
}

static inline bool board_wired(const struct board *board, enum role role)
{
	return board->lines[role].text[0] != '\0';
}

static inline bool board_bus_is_spi(const struct board *board)
{
	return board->bus.device[0] != '\0';
}

static inline int32_t board_or(int32_t value, int32_t fallback)
{
	return value == BOARD_UNSET ? fallback : value;
}

/* SPDX-License-Identifier: MIT */
/*
 * libpanel35: 3.5-inch 320x240 TFT modules from Linux userspace.
 *
 * These rules hold for every call unless it says otherwise.
 *
 * Errors     A call that returns int gives zero or more on success and a negative errno on
 *            failure, leaving its results untouched. panel35_last_error() then names the cause
 *            and the fix. Four codes have one meaning everywhere:
 *              -EINVAL     a wrong argument or board file; nothing was changed
 *              -EPERM      a guarded or forbidden register; nothing was changed
 *              -ETIMEDOUT  another process holds this part of the panel
 *              -ENOTSUP    the wiring or this build cannot do it
 *            Any other code means that the hardware or a file failed.
 * Ownership  The library keeps no pointer that it is given, apart from the log handler and its
 *            data. Strings that it returns belong to it.
 * Threads    One thread at a time may use a handle. Different handles are independent.
 *
 * The library never prints, exits, forks or installs a signal handler.
 */
#ifndef PANEL35_H
#define PANEL35_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Handles */

/** One panel: its picture, settings, power and backlight. */
struct panel35;

/** The library's version, such as "1.0.0". Static, and safe from any thread. */
const char *panel35_version(void);

/** A handle with no panel yet, or NULL if memory ran out. Release it with panel35_free(). */
struct panel35 *panel35_new(void);

/**
 * Releases the handle and every line that it claimed. The picture stays where the hardware lets
 * it. Switched rails that are not latched come down first, in order. Accepts NULL.
 */
void panel35_free(struct panel35 *panel);

/**
 * Reads a board file: @board_file, or if that is NULL $PANEL35_CONFIG, or /etc/panel35.conf.
 * If $PANEL35_SIM names a model, the simulator takes the hardware's place.
 *
 * No hardware is touched yet. Picture, backlight and touch are each claimed on first use.
 * While `panelctl serve` runs, calls go through it, and wait up to 5 s for it to restart.
 * Fails with -EINVAL if the file is missing or wrong, and -EALREADY if the handle is open.
 */
int panel35_open(struct panel35 *panel, const char *board_file);

/**
 * Like panel35_open(), but always on the simulator. It has the wiring of @board_file, or if that
 * is NULL a built-in one for @model.
 */
int panel35_open_sim(struct panel35 *panel, const char *model, const char *board_file);

/** Why the last call failed and what to try, or "". Valid until the next call on the handle. */
const char *panel35_last_error(const struct panel35 *panel);

enum panel35_log_level {
	PANEL35_LOG_WARNING = 1, /**< It worked, but the user should know something. */
	PANEL35_LOG_INFO = 2, /**< Start-ups and repairs. */
	PANEL35_LOG_DEBUG = 3 /**< Every command and wait. */
};

/** Receives one line without a newline, valid during the call. It must not call the library. */
typedef void (*panel35_log_fn)(void *data, enum panel35_log_level level, const char *message);

/** Sends messages up to @level to @handler. NULL, the default, drops them. Cannot fail. */
void panel35_set_log_handler(struct panel35 *panel, enum panel35_log_level level,
			     panel35_log_fn handler, void *data);

/** The model's catalog name, such as "rfc35aq". Static. NULL if the handle is not open. */
const char *panel35_model(const struct panel35 *panel);

/** The picture's size in pixels, after the board file's rotation. -EBADF if not open. */
int panel35_width(const struct panel35 *panel);
int panel35_height(const struct panel35 *panel);

/* Flags. A call refuses those that it does not list. */

#define PANEL35_DITHER 0x01u /**< Ordered dithering, where the panel has fewer colours. */
#define PANEL35_CLEAR 0x02u /**< Forget the picture, and settings made since start-up. */
#define PANEL35_FORCE 0x04u /**< Allow a guarded value. */
#define PANEL35_CONTROLLER 0x08u /**< Address the SSD1963, not the RGB module behind it. */
#define PANEL35_RAW 0x10u /**< Touch in the sensor's units, with no calibration or range. */
#define PANEL35_QUADRATIC 0x20u /**< A second-order fit, for a stylus on a bowed film. */

/* Picture */

enum panel35_format {
	PANEL35_FORMAT_RGB565 = 1, /**< uint16_t, red in the top five bits. */
	PANEL35_FORMAT_RGB888 = 2, /**< Three bytes: red, green, blue. */
	PANEL35_FORMAT_BGR888 = 3, /**< Three bytes: blue, green, red. */
	PANEL35_FORMAT_XRGB8888 = 4, /**< uint32_t 0x..RRGGBB. */
	PANEL35_FORMAT_XBGR8888 = 5, /**< uint32_t 0x..BBGGRR. */
	PANEL35_FORMAT_ARGB8888 = 6, /**< uint32_t 0xAARRGGBB, premultiplied. Drawing blends it. */
	PANEL35_FORMAT_GREY8 = 7 /**< One byte. For drawing only. */
};

/**
 * Draws @width by @height pixels with their top left corner at (@x, @y). Whatever lies outside
 * the picture is clipped. Rows are @stride bytes apart, or packed if it is 0; no alignment is
 * needed. Flags: PANEL35_DITHER.
 *
 * Brings the panel up if need be, and returns once the pixels are sent. Only those that differ
 * from the picture are sent, so drawing whole frames is cheap. A smaller rectangle is a hint
 * that saves comparing the rest.
 */
int panel35_draw(struct panel35 *panel, int x, int y, int width, int height,
		 enum panel35_format format, const void *pixels, size_t stride, unsigned int flags);

/**
 * Copies the whole picture to @pixels, which holds panel35_height() rows of @stride bytes
 * (0: packed). It comes from the SSD1963's memory if RD is wired, else from the library's copy.
 */
int panel35_screenshot(struct panel35 *panel, enum panel35_format format, void *pixels,
		       size_t stride);

/* Power and backlight */

/** Resets the panel, then restores its settings and picture. Flags: PANEL35_CLEAR. */
int panel35_init(struct panel35 *panel, unsigned int flags);

/** Brings the panel up, or wakes it. Does nothing to one that is showing. */
int panel35_on(struct panel35 *panel);

/**
 * Turns the panel and its backlight off. Until panel35_on() or panel35_init(), from any process,
 * drawing, settings and backlight levels are only remembered.
 */
int panel35_off(struct panel35 *panel);

#define PANEL35_BACKLIGHT_ON (-1) /**< The last level above zero. */

/** Sets 0 to 100 percent, or PANEL35_BACKLIGHT_ON. A plain line lights at any level above 0. */
int panel35_set_backlight(struct panel35 *panel, int percent);

/** The level in percent: 0 while the panel is off. */
int panel35_get_backlight(struct panel35 *panel);

/* Settings. Names ignore letter case; `panelctl info` lists them. */

enum panel35_source {
	PANEL35_SOURCE_READ = 0, /**< The chip said so. */
	PANEL35_SOURCE_REMEMBERED = 1, /**< It was set earlier, and cannot be read. */
	PANEL35_SOURCE_ASSUMED = 2 /**< It was never set: the documented reset value. */
};

/** The name of field @index, counting from 0, or NULL past the last. Lives as long as @panel. */
const char *panel35_field_name(const struct panel35 *panel, size_t index);

/** Gets a field as a number. Returns an enum panel35_source. */
int panel35_get(struct panel35 *panel, const char *field, int32_t *value);

/** Gets a field as panel35_apply() takes it. 32 bytes always suffice; too few give -ERANGE. */
int panel35_get_text(struct panel35 *panel, const char *field, char *text, size_t size);

/** Sets a field to a number. Flags: PANEL35_FORCE. */
int panel35_set(struct panel35 *panel, const char *field, int32_t value, unsigned int flags);

/**
 * Sets several fields from text such as "contrast=12 format=rgb24-de". If one is wrong, none
 * changes. Flags: PANEL35_FORCE.
 */
int panel35_apply(struct panel35 *panel, const char *settings, unsigned int flags);

/* Registers of an RGB module (one byte each), or commands of the SSD1963 */

/** Reads @count bytes, at most 256. Returns an enum panel35_source. Flags: PANEL35_CONTROLLER. */
int panel35_read_register(struct panel35 *panel, uint8_t address, uint8_t *bytes, size_t count,
			  unsigned int flags);

/** Writes @count bytes, at most 256. Flags: PANEL35_FORCE, PANEL35_CONTROLLER. */
int panel35_write_register(struct panel35 *panel, uint8_t address, const uint8_t *bytes,
			   size_t count, unsigned int flags);

/* Touch */

/** A panel's touch sensor. It is independent of the panel's handle, and may outlive it. */
struct panel35_touch;

#define PANEL35_CONTACTS_MAX 5

enum panel35_touch_type { PANEL35_TOUCH_DOWN = 1, PANEL35_TOUCH_MOVE = 2, PANEL35_TOUCH_UP = 3 };

/** Every down is followed by exactly one up, at the contact's last good position. */
struct panel35_touch_event {
	uint64_t time_ns; /**< CLOCK_MONOTONIC */
	int32_t type; /**< enum panel35_touch_type */
	int32_t id; /**< From 0 to PANEL35_CONTACTS_MAX - 1; reused after the up. */
	int32_t x, y; /**< Within the picture; or with PANEL35_RAW, the same as the next two. */
	int32_t raw_x, raw_y; /**< In the sensor's units. */
	int32_t pressure; /**< From 1 to 255 on a resistive film; 0 where it is not measured. */
	int32_t reserved[3];
};

/**
 * Claims the sensor, and stores a handle in @out, to be released with panel35_touch_close(). It
 * takes over the panel's log handler, which it calls on its own thread. Flags: PANEL35_RAW.
 * A failure's text is in panel35_last_error().
 */
int panel35_touch_open(struct panel35 *panel, unsigned int flags, struct panel35_touch **out);

/** Accepts NULL. To get the ups of contacts that are still down, call panel35_touch_sleep() first.
 */
void panel35_touch_close(struct panel35_touch *touch);

/** Like panel35_last_error(), for the calls that take this handle. */
const char *panel35_touch_last_error(const struct panel35_touch *touch);

/** A descriptor that polls readable when panel35_touch_next() has work. Do not read or close it. */
int panel35_touch_fd(const struct panel35_touch *touch);

/**
 * Returns 1 with the next event, or 0 if there is none yet. It does not wait for one. Bus errors
 * are not reported: they end all contacts, and reading resumes by itself.
 */
int panel35_touch_next(struct panel35_touch *touch, struct panel35_touch_event *event);

/**
 * For toolkits that poll: uses up the waiting events, and stores the latest of each contact that
 * is down, oldest contact first. Returns how many it stored, at most @capacity. A tap that began
 * and ended since the last call still shows once.
 */
int panel35_touch_state(struct panel35_touch *touch, struct panel35_touch_event *contacts,
			size_t capacity);

/** The gesture byte of the FT5x06's last report, as it came. 0 for other sensors. */
int panel35_touch_gesture(struct panel35_touch *touch);

/**
 * Ends all contacts, leaving their ups to be read, and stops reading. An FT5x06 hibernates if it
 * has a reset or wake line to come back by.
 */
int panel35_touch_sleep(struct panel35_touch *touch);

/** Resumes reading. Waking an FT5x06 takes 300 ms, for which this call does not wait. */
int panel35_touch_wake(struct panel35_touch *touch);

/** Reads from 1 to 256 of the FT5x06's registers. -ENOTSUP for other sensors. */
int panel35_touch_read_register(struct panel35_touch *touch, uint8_t address, uint8_t *bytes,
				size_t count);

/** Writes one of them. Flags: PANEL35_FORCE. */
int panel35_touch_write_register(struct panel35_touch *touch, uint8_t address, uint8_t value,
				 unsigned int flags);

/* Calibration. These touch no hardware. */

/** A raw reading, and the position in the picture that it should mean. */
struct panel35_touch_point {
	double raw_x, raw_y, x, y;
};

/**
 * Fits a calibration to @count points and saves it, atomically, for all rotations. It needs three
 * points that are not in a line, or six with PANEL35_QUADRATIC. @rms, unless NULL, gets the error
 * that is left, in pixels. Fails with -EDOM if the points do not fix a calibration.
 */
int panel35_calibrate(struct panel35 *panel, const struct panel35_touch_point *points, size_t count,
		      unsigned int flags, double *rms);

/** Fills in x and y of @point from its raw reading, neither rounded nor clamped. */
int panel35_map_touch(struct panel35 *panel, struct panel35_touch_point *point);

#ifdef __cplusplus
}
#endif

#endif

/* SPDX-License-Identifier: MIT */
/*
 * libpanel35: 3.5-inch 320x240 TFT modules from Linux userspace.
 *
 * Each call's comment ends with its errors, ownership and threading, in these words:
 *
 * Errors     A call that returns int gives zero or more on success and a negative errno on
 *            failure, leaving its results untouched. Unless its handle is const,
 *            panel35_last_error() then names the cause and the fix.
 *            "Common" errors are:
 *              -EINVAL     a wrong argument, a NULL handle, or a part that the board file lacks;
 *                          nothing was changed
 *              -EBADF      the handle is not open
 *              -ENOMEM     memory ran out
 *            "Device" errors are:
 *              -ETIMEDOUT  another process holds this part of the panel
 *              -ENOTSUP    the wiring or this build cannot do it
 *              -ENOTCONN   the server stopped, and no new one came within 5 s
 *              any other   the hardware or a file failed
 * Ownership  A call that "borrows" keeps none of its pointers once it returns.
 * Threads    An "exclusive" call must not overlap another on the same handle. Handles are
 *            independent, and may pass between threads, but not to the child of a fork().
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

/**
 * The library's version, such as "1.0.0".
 *
 * Errors:    None.
 * Ownership: The string is static.
 * Threads:   Any, at any time.
 */
const char *panel35_version(void);

/**
 * A handle with no panel yet.
 *
 * Errors:    NULL if memory ran out.
 * Ownership: The caller releases it with panel35_free().
 * Threads:   Any, at any time.
 */
struct panel35 *panel35_new(void);

/**
 * Releases the handle and every line that it claimed. The picture stays where the hardware lets
 * it. Switched rails that are not latched come down first, in order. Accepts NULL.
 *
 * Errors:    None.
 * Ownership: Takes the handle. Its touch handles stay valid.
 * Threads:   Exclusive.
 */
void panel35_free(struct panel35 *panel);

/**
 * Reads a board file: @board_file, or if that is NULL $PANEL35_CONFIG, or /etc/panel35.conf.
 * If $PANEL35_SIM names a model, the simulator takes the hardware's place.
 *
 * No hardware is touched yet. Picture, backlight and touch are each claimed on first use.
 * While `panelctl serve` runs, calls go through it, and wait up to 5 s for it to restart.
 *
 * Errors:    -EINVAL if the file is missing or wrong, -EALREADY if the handle is open, -ENOMEM.
 *            After any but -EALREADY the handle is as new.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_open(struct panel35 *panel, const char *board_file);

/**
 * Like panel35_open(), but always on the simulator. It has the wiring of @board_file, or if that
 * is NULL a built-in one for @model.
 *
 * Errors:    Those of panel35_open().
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_open_sim(struct panel35 *panel, const char *model, const char *board_file);

/**
 * Why the last call failed and what to try, or "".
 *
 * Errors:    None. It has a text for a NULL handle too.
 * Ownership: The string is the handle's, valid until the next call on it.
 * Threads:   Exclusive.
 */
const char *panel35_last_error(const struct panel35 *panel);

enum panel35_log_level {
	PANEL35_LOG_WARNING = 1, /**< It worked, but the user should know something. */
	PANEL35_LOG_INFO = 2, /**< Start-ups and repairs. */
	PANEL35_LOG_DEBUG = 3 /**< Every command and wait. */
};

/**
 * Receives one line without a newline, valid during the call. It must return (no exception or
 * longjmp), and must not call the library.
 */
typedef void (*panel35_log_fn)(void *data, enum panel35_log_level level, const char *message);

/**
 * Sends messages up to @level to @handler. NULL, the default, drops them.
 *
 * Errors:    None.
 * Ownership: Keeps @handler and @data until they are replaced or the handle is freed.
 * Threads:   Exclusive. @handler runs on the thread of the call that logs.
 */
void panel35_set_log_handler(struct panel35 *panel, enum panel35_log_level level,
			     panel35_log_fn handler, void *data);

/**
 * The model's catalog name, such as "rfc35aq".
 *
 * Errors:    NULL if the handle is not open.
 * Ownership: The string is static.
 * Threads:   Exclusive.
 */
const char *panel35_model(const struct panel35 *panel);

/**
 * The picture's width in pixels, after the board file's rotation.
 *
 * Errors:    -EBADF if the handle is NULL or not open.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_width(const struct panel35 *panel);

/**
 * The picture's height, likewise.
 *
 * Errors:    -EBADF if the handle is NULL or not open.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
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
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_draw(struct panel35 *panel, int x, int y, int width, int height,
		 enum panel35_format format, const void *pixels, size_t stride, unsigned int flags);

/**
 * Copies the whole picture to @pixels, which holds panel35_height() rows of @stride bytes
 * (0: packed). It comes from the SSD1963's memory if RD is wired, else from the library's copy.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_screenshot(struct panel35 *panel, enum panel35_format format, void *pixels,
		       size_t stride);

/* Power and backlight */

/**
 * Resets the panel, then restores its settings and picture. Flags: PANEL35_CLEAR.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_init(struct panel35 *panel, unsigned int flags);

/**
 * Brings the panel up, or wakes it. Does nothing to one that is showing.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_on(struct panel35 *panel);

/**
 * Turns the panel and its backlight off. Until panel35_on() or panel35_init(), from any process,
 * drawing, settings and backlight levels are only remembered.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_off(struct panel35 *panel);

#define PANEL35_BACKLIGHT_ON (-1) /**< The last level above zero. */

/**
 * Sets 0 to 100 percent, or PANEL35_BACKLIGHT_ON. A plain line lights at any level above 0.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_set_backlight(struct panel35 *panel, int percent);

/**
 * The level in percent: 0 while the panel is off.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_get_backlight(struct panel35 *panel);

/* Settings. Names ignore letter case; `panelctl info` lists them. */

enum panel35_source {
	PANEL35_SOURCE_READ = 0, /**< The chip said so. */
	PANEL35_SOURCE_REMEMBERED = 1, /**< It was set earlier, and cannot be read. */
	PANEL35_SOURCE_ASSUMED = 2 /**< It was never set: the documented reset value. */
};

/**
 * The name of field @index, counting from 0.
 *
 * Errors:    NULL past the last field, or if the handle is not open.
 * Ownership: The string lives as long as @panel.
 * Threads:   Exclusive.
 */
const char *panel35_field_name(const struct panel35 *panel, size_t index);

/**
 * Gets a field as a number. Returns an enum panel35_source.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_get(struct panel35 *panel, const char *field, int32_t *value);

/**
 * Gets a field as panel35_apply() takes it. 32 bytes always suffice.
 *
 * Errors:    Common and device; -ERANGE if @size is too small.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_get_text(struct panel35 *panel, const char *field, char *text, size_t size);

/**
 * Sets a field to a number. Flags: PANEL35_FORCE.
 *
 * Errors:    Those of panel35_apply().
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_set(struct panel35 *panel, const char *field, int32_t value, unsigned int flags);

/**
 * Sets several fields from text such as "contrast=12 format=rgb24-de". If one is wrong, none
 * changes. The text is at most 4096 bytes. Flags: PANEL35_FORCE.
 *
 * Errors:    Common and device; -EPERM for a guarded value; -EIO if it does not read back.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_apply(struct panel35 *panel, const char *settings, unsigned int flags);

/* Registers of an RGB module (one byte each), or commands of the SSD1963 */

/**
 * Reads @count bytes, at most 256. Returns an enum panel35_source. Flags: PANEL35_CONTROLLER.
 *
 * Errors:    Common and device; -ENODEV while an SSD1963 is off; -EPERM if it is forbidden.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_read_register(struct panel35 *panel, uint8_t address, uint8_t *bytes, size_t count,
			  unsigned int flags);

/**
 * Writes @count bytes, at most 256. Flags: PANEL35_FORCE, PANEL35_CONTROLLER.
 *
 * Errors:    Common and device; -ENODEV while an SSD1963 is off; -EPERM if it is guarded or
 *            forbidden.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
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
 * Claims the sensor, and stores a handle in @out. Flags: PANEL35_RAW.
 *
 * Errors:    Common and device; -EBADMSG for a damaged calibration file. The text is in
 *            panel35_last_error().
 * Ownership: The caller releases *@out with panel35_touch_close(). It copies the log handler and
 *            its data, which must last until then.
 * Threads:   Exclusive. The handler runs on whichever thread uses the new handle.
 */
int panel35_touch_open(struct panel35 *panel, unsigned int flags, struct panel35_touch **out);

/**
 * Releases the sensor. Accepts NULL. To get the ups of contacts that are still down, call
 * panel35_touch_sleep() first.
 *
 * Errors:    None.
 * Ownership: Takes the handle, and closes its descriptor.
 * Threads:   Exclusive.
 */
void panel35_touch_close(struct panel35_touch *touch);

/**
 * Like panel35_last_error(), for the calls that take this handle.
 *
 * Errors:    None. It has a text for a NULL handle too.
 * Ownership: The string is the handle's, valid until the next call on it.
 * Threads:   Exclusive.
 */
const char *panel35_touch_last_error(const struct panel35_touch *touch);

/**
 * A descriptor that polls readable when panel35_touch_next() has work.
 *
 * Errors:    -EINVAL for a NULL handle.
 * Ownership: The descriptor is the handle's: do not read or close it.
 * Threads:   Exclusive, though any thread may poll the descriptor.
 */
int panel35_touch_fd(const struct panel35_touch *touch);

/**
 * Returns 1 with the next event, or 0 if there is none yet. It does not wait for one. Bus errors
 * are not reported: they end all contacts, and reading resumes by itself.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_touch_next(struct panel35_touch *touch, struct panel35_touch_event *event);

/**
 * For toolkits that poll: uses up the waiting events, and stores the latest of each contact that
 * is down, oldest contact first. Returns how many it stored, at most @capacity. A tap that began
 * and ended since the last call still shows once.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_touch_state(struct panel35_touch *touch, struct panel35_touch_event *contacts,
			size_t capacity);

/**
 * The gesture byte of the FT5x06's last report, as it came. 0 for other sensors.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_touch_gesture(struct panel35_touch *touch);

/**
 * Ends all contacts, leaving their ups to be read, and stops reading. An FT5x06 hibernates if it
 * has a reset or wake line to come back by.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_touch_sleep(struct panel35_touch *touch);

/**
 * Resumes reading. Waking an FT5x06 takes 300 ms, for which this call does not wait.
 *
 * Errors:    Common and device.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_touch_wake(struct panel35_touch *touch);

/**
 * Reads from 1 to 256 of the FT5x06's registers.
 *
 * Errors:    Common and device; -ENOTSUP for other sensors.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_touch_read_register(struct panel35_touch *touch, uint8_t address, uint8_t *bytes,
				size_t count);

/**
 * Writes one of them. Flags: PANEL35_FORCE.
 *
 * Errors:    Common and device; -ENOTSUP for other sensors; -EPERM if it is guarded.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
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
 * that is left, in pixels.
 *
 * Errors:    Common; -EDOM if the points do not fix a calibration; any other if it cannot be
 *            saved. The old one then stays.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_calibrate(struct panel35 *panel, const struct panel35_touch_point *points, size_t count,
		      unsigned int flags, double *rms);

/**
 * Fills in x and y of @point from its raw reading, neither rounded nor clamped.
 *
 * Errors:    Common; -EBADMSG for a damaged calibration file; any other if it cannot be read.
 * Ownership: Borrows.
 * Threads:   Exclusive.
 */
int panel35_map_touch(struct panel35 *panel, struct panel35_touch_point *point);

#ifdef __cplusplus
}
#endif

#endif

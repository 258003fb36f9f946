/* SPDX-License-Identifier: MIT */
/*
 * libpanel35: small TFT modules from Linux userspace.
 *
 * These rules hold for every call, unless its comment says otherwise.
 *
 * Errors     A call that returns int gives zero or more on success, and a negative errno on
 *            failure, leaving its results untouched. Unless its handle is const,
 *            panel35_last_error() then names the cause and the fix.
 *              -EINVAL     a wrong argument, a NULL handle, or a part that the board file lacks;
 *                          nothing was changed
 *              -EBADF      the handle is not open
 *              -ENOMEM     memory ran out
 *              -ETIMEDOUT  another process holds this part of the panel, or the server is silent
 *              -ENOTSUP    the wiring or this build cannot do it
 *              -ENOTCONN   the server stopped, and no new one came within 5 s; or it died within
 *                          a call that is not safe to repeat: blending, or writing a register
 *              -EINTR      only after panel35_set_interrupt_fd()
 *              any other   the hardware or a file failed
 * Ownership  A call keeps none of the pointers that it is given. A string that it returns
 *            belongs to the library, and lasts as long as the handle; with no handle, for ever.
 * Threads    Calls on one handle must not overlap. Handles are independent, and may pass between
 *            threads. After a fork(), only one of the two processes may go on using one, as
 *            with daemon(). A call with no handle is always safe.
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

/* The library */

/** The library's version, such as "1.1.0". */
const char *panel35_version(void);

/** The name of known module @index, counting from 0, or NULL past the last. Since 1.1. */
const char *panel35_module_name(size_t index);

/** Its title for people to read, likewise. Since 1.1. */
const char *panel35_module_title(size_t index);

/* Handles */

/** One panel: its picture, settings, power and backlight. */
struct panel35;

/** A handle with no panel yet, or NULL if memory ran out. Release it with panel35_free(). */
struct panel35 *panel35_new(void);

/**
 * Releases the handle and every line that it claimed. The picture stays where the hardware lets
 * it. Switched rails that are not latched come down first, in order. Touch handles stay valid.
 * Accepts NULL.
 */
void panel35_free(struct panel35 *panel);

/**
 * Reads a board file: @board_file, or if that is NULL $PANEL35_CONFIG, or /etc/panel35.conf.
 * If $PANEL35_SIM names a model, the simulator takes the hardware's place.
 *
 * No hardware is touched yet. Picture, backlight and touch are each claimed on first use.
 * If `panelctl serve` is running then, or restarting, calls go through it. They wait for as long
 * as it is busy, for 8 s if it is silent, and for up to 5 s for it to restart.
 *
 * Errors: -EINVAL if the file is missing or wrong; -EALREADY if the handle is open. After any but
 * -EALREADY the handle is as new.
 */
int panel35_open(struct panel35 *panel, const char *board_file);

/**
 * Like panel35_open(), but always on the simulator. It has the wiring of @board_file, or if that
 * is NULL a built-in one for @model. See panel35-sim.h.
 */
int panel35_open_sim(struct panel35 *panel, const char *model, const char *board_file);

/**
 * Declares that this process ends soon, as a command does. The library then refuses, or warns of,
 * whatever would be undone by that, such as raising rails that are not latched. Call it after
 * opening the handle, and before using the panel. Since 1.1.
 */
int panel35_set_transient(struct panel35 *panel);

/**
 * While @fd is readable, a call that has waited a second for another process, or for a server
 * that is silent, fails with -EINTR. A program that blocks signals can give its signalfd. It is
 * never read, and touch handles that are opened later use it too. -1 is none. Since 1.1.
 */
int panel35_set_interrupt_fd(struct panel35 *panel, int fd);

/**
 * Why the last call failed and what to try, or "". It is valid until the next call on the handle.
 * A NULL handle has a text too.
 */
const char *panel35_last_error(const struct panel35 *panel);

enum panel35_log_level {
	PANEL35_LOG_WARNING = 1, /**< It worked, but the user should know something. */
	PANEL35_LOG_INFO = 2, /**< Start-ups and repairs. */
	PANEL35_LOG_DEBUG = 3 /**< Every command and wait. */
};

/**
 * Receives one line without a newline, valid during the call, on the thread of the call that
 * logs. It must return (no exception or longjmp), and must not call the library.
 */
typedef void (*panel35_log_fn)(void *data, enum panel35_log_level level, const char *message);

/**
 * Sends messages up to @level to @handler. NULL, the default, drops them. The handle keeps
 * @handler and @data until they are replaced or it is freed.
 */
void panel35_set_log_handler(struct panel35 *panel, enum panel35_log_level level,
			     panel35_log_fn handler, void *data);

/**
 * Records what this process does on the buses, as a VCD file written to @fd. Touch handles that
 * are opened later share the trace. Keep @fd open until all of these handles are released.
 * Since 1.1.
 */
int panel35_trace(struct panel35 *panel, int fd);

/* Flags. A call refuses those that it does not list. */

#define PANEL35_DITHER 0x01u /**< Ordered dithering, where the panel has fewer colours. */
#define PANEL35_CLEAR 0x02u /**< Forget the picture, its backdrop, and changed settings. */
#define PANEL35_FORCE 0x04u /**< Allow a guarded value. */
#define PANEL35_CONTROLLER 0x08u /**< Address the controller, not the RGB module behind it. */
#define PANEL35_RAW 0x10u /**< Touch in the sensor's units, with no calibration or range. */
#define PANEL35_QUADRATIC 0x20u /**< A second-order fit, for a stylus on a bowed film. */
#define PANEL35_GRAB 0x40u /**< Keep touch from every other program. Since 1.1. */
#define PANEL35_WHOLE 0x80u /**< In whole pixels, as in a touch event. Since 1.1. */
#define PANEL35_TRUNCATE 0x100u /**< Cut fractions off as tslib does, not round. Since 1.1. */
#define PANEL35_DEFER 0x200u /**< Draw, but send nothing yet. Since 1.1. */
#define PANEL35_NOWAIT 0x400u /**< Return at once, and send meanwhile. Since 1.1. */

/* What the panel is. These touch no hardware. */

/** The model's name, such as "rfc35aq", or NULL if the handle is not open. */
const char *panel35_model(const struct panel35 *panel);

/** The picture's width in pixels, after the board file's rotation. A NULL handle gives -EBADF. */
int panel35_width(const struct panel35 *panel);

/** The picture's height, likewise. */
int panel35_height(const struct panel35 *panel);

/** Later versions may add to these. */
enum panel35_property {
	PANEL35_PROPERTY_ROTATE = 1, /**< The board file's rotation: 0, 90, 180 or 270. */
	PANEL35_PROPERTY_WIDTH_UM = 2, /**< The picture's width in micrometres; 0 if unknown. */
	PANEL35_PROPERTY_HEIGHT_UM = 3,
	PANEL35_PROPERTY_CONTACTS = 4, /**< The most that can be down at once; 0 with no sensor. */
	/** The sensor's range, ends included. All are 0 if a kernel driver cannot be asked. */
	PANEL35_PROPERTY_RAW_X_MIN = 5,
	PANEL35_PROPERTY_RAW_X_MAX = 6,
	PANEL35_PROPERTY_RAW_Y_MIN = 7,
	PANEL35_PROPERTY_RAW_Y_MAX = 8,
	/** Text: the name or path of the kernel's touchscreen, or "" if the library drives it. */
	PANEL35_PROPERTY_INPUT_DEVICE = 9,
	/** Text: where the calibration is saved. The file need not exist. */
	PANEL35_PROPERTY_CALIBRATION_FILE = 10,
	/**
	 * When the server last started or reloaded, in nanoseconds of CLOCK_MONOTONIC; 0 with no
	 * server. It is cheap to poll. A handle keeps its size and rotation, for picture and touch
	 * alike, so to follow the board file, open new handles when this changes.
	 */
	PANEL35_PROPERTY_SERVER_LOADED = 11
};

/**
 * Gets a property that is a number. Since 1.1.
 *
 * Errors: -EINVAL for one that is text, or that this version does not know.
 */
int panel35_property(struct panel35 *panel, enum panel35_property property, int64_t *value);

/** Gets one that is text, likewise. It is valid until the next call on the handle. Since 1.1. */
int panel35_property_text(struct panel35 *panel, enum panel35_property property, const char **text);

/* What the panel is doing */

enum panel35_state {
	PANEL35_STATE_DOWN = 0, /**< Not started. Drawing brings it up. */
	PANEL35_STATE_ON = 1,
	PANEL35_STATE_OFF = 2 /**< After panel35_off(). */
};

/** Later versions may add to these. The counts are the panel's, not only this handle's. */
enum panel35_status {
	PANEL35_STATUS_STATE = 1, /**< enum panel35_state */
	PANEL35_STATUS_HOLDER = 2, /**< The ID of the process that holds the picture, or 0. */
	PANEL35_STATUS_SERVER = 3, /**< The server's process ID, or 0. */
	PANEL35_STATUS_FRAMES = 4, /**< Pictures sent. */
	PANEL35_STATUS_WORDS = 5, /**< Words written to the bus. */
	PANEL35_STATUS_STARTS = 6,
	PANEL35_STATUS_REPAIRS = 7, /**< Times that a chip was found to have lost its set-up. */
	PANEL35_STATUS_ERRORS = 8
};

/**
 * Gets an item of `panelctl status`. It claims nothing, and touches no hardware. Since 1.1.
 *
 * Errors: -EINVAL for an item that this version does not know.
 */
int panel35_status(struct panel35 *panel, enum panel35_status item, int64_t *value);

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
 * needed. Flags: PANEL35_DITHER, PANEL35_DEFER.
 *
 * Brings the panel up if need be, and returns once the pixels are sent. Only those that differ
 * from the picture are sent, so drawing whole frames is cheap. A smaller rectangle is a hint
 * that saves comparing the rest.
 *
 * With PANEL35_DEFER it only copies the pixels, and never waits. They join the picture with the
 * next panel35_present(), or the next draw without the flag. Until then no screenshot has them,
 * and panel35_free() drops them.
 */
int panel35_draw(struct panel35 *panel, int x, int y, int width, int height,
		 enum panel35_format format, const void *pixels, size_t stride, unsigned int flags);

/**
 * Sends all deferred draws as one frame, which is cheaper than sending them one by one, and
 * returns when that is done. Flags: PANEL35_NOWAIT. Since 1.1.
 *
 * With PANEL35_NOWAIT a thread of the library sends it. Frames that are presented meanwhile merge,
 * so the newest wins and the last is always shown. Any call that uses the panel waits for them
 * first, panel35_status() and panel35_free() included. Deferring, presenting with the flag, touch,
 * properties and the simulator's calls do not.
 *
 * The pixels of a frame that fails go out with the next. Its error is returned once: by
 * panel35_wait(), or else by the next panel35_present(), which still takes its own frame.
 */
int panel35_present(struct panel35 *panel, unsigned int flags);

/**
 * Returns 0 once all presented frames are sent, or else why one failed. It waits for up to
 * @timeout_ms, or if that is negative, for as long as a draw would. Call it before fork(),
 * daemon() or exit(), which do not wait for a frame. Since 1.1.
 *
 * Errors: -ETIMEDOUT means only that a frame is still on its way, and so -EBUSY takes its usual
 * place; -EOWNERDEAD, from every call that uses the panel, after a fork() in the midst of a frame.
 */
int panel35_wait(struct panel35 *panel, int timeout_ms);

/**
 * A descriptor that polls readable when the frames presented with PANEL35_NOWAIT are over, so that
 * panel35_wait() has a result. It stays so until that call, or the next panel35_present(). Any
 * thread may poll it. Do not read or close it. Since 1.1.
 */
int panel35_fd(struct panel35 *panel);

/**
 * Copies the whole picture to @pixels, which holds panel35_height() rows of @stride bytes
 * (0: packed). It comes from the controller's memory if RD is wired, else from the library's copy.
 */
int panel35_screenshot(struct panel35 *panel, enum panel35_format format, void *pixels,
		       size_t stride);

/**
 * Borrows the picture, as for a dialogue: panel35_free() draws back what is there now, and logs a
 * warning if it cannot. Under a server, what other programs draw is kept hidden until then.
 * Meanwhile, RGB glass with no [video] is drawn on through the system's DPI connector. Since 1.1.
 *
 * Errors: -EBUSY if the picture is covered already.
 */
int panel35_cover(struct panel35 *panel);

/**
 * Keeps a backdrop for all programs that use the panel: a wallpaper, from which they can repaint
 * what is behind a label. @pixels are a whole picture in packed PANEL35_FORMAT_ARGB8888, or NULL
 * for none. Nothing is drawn. It lasts until PANEL35_CLEAR, or the system restarts. Since 1.1.
 */
int panel35_set_backdrop(struct panel35 *panel, const uint32_t *pixels);

/**
 * Copies the backdrop to @pixels, and returns 1; or 0, if there is none for a picture of this size
 * and rotation. Since 1.1.
 */
int panel35_get_backdrop(struct panel35 *panel, uint32_t *pixels);

/* Power and backlight */

/** Resets the panel, then restores its settings and picture. Flags: PANEL35_CLEAR. */
int panel35_init(struct panel35 *panel, unsigned int flags);

/** Brings the panel up, or wakes it. Does nothing to one that is showing. */
int panel35_on(struct panel35 *panel);

/**
 * Turns the panel and its backlight off. Drawing, settings and backlight levels are then only
 * remembered, until any process calls panel35_on() or panel35_init().
 */
int panel35_off(struct panel35 *panel);

#define PANEL35_BACKLIGHT_ON (-1) /**< The last level above zero. */

/**
 * Sets 0 to 100 percent, or PANEL35_BACKLIGHT_ON. A plain line lights at any level above 0. If the
 * board file has a `fade`, this returns when that is over.
 */
int panel35_set_backlight(struct panel35 *panel, int percent);

/** The level in percent: 0 while the panel is off. */
int panel35_get_backlight(struct panel35 *panel);

/* Settings. Names ignore letter case; `panelctl info` lists them. */

enum panel35_source {
	PANEL35_SOURCE_READ = 0, /**< The chip said so. */
	PANEL35_SOURCE_REMEMBERED = 1, /**< It was set earlier, and cannot be read. */
	PANEL35_SOURCE_ASSUMED = 2 /**< It was never set: the documented reset value. */
};

/** The name of field @index, counting from 0. NULL past the last, or if the handle is not open. */
const char *panel35_field_name(const struct panel35 *panel, size_t index);

/**
 * Gets the least and the greatest value of a field. If it has choices, only those are allowed.
 * Since 1.1.
 */
int panel35_field_range(struct panel35 *panel, const char *field, int32_t *min, int32_t *max);

/**
 * Gets choice @index of a field, counting from 0: its @name as panel35_apply() takes it, and its
 * @value as panel35_set() does. Returns 1, or 0 past the last. A plain number has no choices.
 * Since 1.1.
 */
int panel35_field_choice(struct panel35 *panel, const char *field, size_t index, const char **name,
			 int32_t *value);

/** Gets a field as a number. Returns an enum panel35_source. */
int panel35_get(struct panel35 *panel, const char *field, int32_t *value);

/**
 * Gets a field as panel35_apply() takes it. 32 bytes always suffice. Returns an
 * enum panel35_source.
 *
 * Errors: -ERANGE if @size is too small.
 */
int panel35_get_text(struct panel35 *panel, const char *field, char *text, size_t size);

/** Sets a field to a number. Flags and errors are those of panel35_apply(). */
int panel35_set(struct panel35 *panel, const char *field, int32_t value, unsigned int flags);

/**
 * Sets several fields from text such as "contrast=12 format=rgb24-de". If one is wrong, none
 * changes. The text is at most 4096 bytes. Flags: PANEL35_FORCE.
 *
 * Errors: -EPERM for a guarded value; -EIO if it does not read back.
 */
int panel35_apply(struct panel35 *panel, const char *settings, unsigned int flags);

/* Registers of an RGB module (one byte each), or commands of a controller */

/**
 * Reads @count bytes, at most 256. Returns an enum panel35_source. Flags: PANEL35_CONTROLLER.
 *
 * Errors: -ENODEV while a controller is off; -EPERM if it is forbidden.
 */
int panel35_read_register(struct panel35 *panel, uint8_t address, uint8_t *bytes, size_t count,
			  unsigned int flags);

/**
 * Writes @count bytes, at most 256. The library does not follow what they do to the chip:
 * panel35_init() brings it back to a known state. Flags: PANEL35_FORCE, PANEL35_CONTROLLER.
 *
 * Errors: -ENODEV while a controller is off; -EPERM if it is guarded or forbidden.
 */
int panel35_write_register(struct panel35 *panel, uint8_t address, const uint8_t *bytes,
			   size_t count, unsigned int flags);

/*
 * Touch. Each handle has a thread that samples the sensor whether or not the program is in a call,
 * so a tap between two calls is never missed. Up to 512 samples wait to be read. After that, moves
 * are dropped, and then the oldest contacts, each with both its down and its up.
 *
 * After daemon() or fork(), the child may use the handle in its parent's place. Its first call
 * starts its own thread, and panel35_touch_fd() becomes readable when that call is needed.
 */

/** A panel's touch sensor. It is independent of the panel's handle, and may outlive it. */
struct panel35_touch;

#define PANEL35_CONTACTS_MAX 5

enum panel35_touch_type { PANEL35_TOUCH_DOWN = 1, PANEL35_TOUCH_MOVE = 2, PANEL35_TOUCH_UP = 3 };

/** Every down is followed by exactly one up, at the contact's last good position. */
struct panel35_touch_event {
	uint64_t time_ns; /**< When it was sampled, by CLOCK_MONOTONIC. */
	int32_t type; /**< enum panel35_touch_type */
	int32_t id; /**< From 0 to PANEL35_CONTACTS_MAX - 1; reused after the up. */
	int32_t x, y; /**< Within the picture; or with PANEL35_RAW, the same as the next two. */
	int32_t raw_x, raw_y; /**< In the sensor's units. */
	int32_t pressure; /**< From 1 to 255 on a resistive film; 0 where it is not measured. */
	int32_t reserved[3];
};

/**
 * Claims the sensor, and stores a handle in @out, to be released with panel35_touch_close(). That
 * copies the panel's log handler and its data, which must last until then. What is logged between
 * calls reaches the handler during the next. Flags: PANEL35_RAW, PANEL35_GRAB.
 *
 * Errors: -EBADMSG for a damaged calibration file; -EBUSY if another program has the grab. The
 * text is in panel35_last_error().
 */
int panel35_touch_open(struct panel35 *panel, unsigned int flags, struct panel35_touch **out);

/**
 * Releases the sensor, and closes its descriptor. Accepts NULL. To get the ups of contacts that
 * are still down, call panel35_touch_sleep() first.
 */
void panel35_touch_close(struct panel35_touch *touch);

/** Like panel35_last_error(), for the calls that take this handle. */
const char *panel35_touch_last_error(const struct panel35_touch *touch);

/**
 * A descriptor that polls readable when panel35_touch_next() has work. Any thread may poll it.
 * Do not read or close it.
 */
int panel35_touch_fd(const struct panel35_touch *touch);

/**
 * Returns 1 with the next event, or 0 if there is none yet. It never waits for one, nor for the
 * server. Bus errors are not reported: they end all contacts, and reading resumes by itself.
 */
int panel35_touch_next(struct panel35_touch *touch, struct panel35_touch_event *event);

/**
 * For toolkits that poll: uses up the waiting events, and stores the latest of each contact that
 * is down, oldest contact first. Returns how many it stored, at most @capacity. It stops short of
 * an event that would hide a press or a release, so each tap that is waiting shows once: as down in
 * one call, and as gone in the next.
 */
int panel35_touch_state(struct panel35_touch *touch, struct panel35_touch_event *contacts,
			size_t capacity);

/**
 * The gesture byte of the FT5x06's report, as it came: of the one that gave the last event, or of
 * the latest once no event is left. 0 for other sensors.
 */
int panel35_touch_gesture(struct panel35_touch *touch);

/**
 * Ends all contacts, leaving their ups to be read, and stops reading. With no server, a capacitive
 * chip hibernates if it has a line to come back by: reset or wake, or for a GT911 both reset and
 * interrupt.
 */
int panel35_touch_sleep(struct panel35_touch *touch);

/** Resumes reading. Waking a chip takes up to 300 ms, of which this call waits at most 61. */
int panel35_touch_wake(struct panel35_touch *touch);

/**
 * Reads from 1 to 256 of a capacitive chip's registers. A GT911's count from 0x8100.
 *
 * Errors: -ENOTSUP for other sensors.
 */
int panel35_touch_read_register(struct panel35_touch *touch, uint8_t address, uint8_t *bytes,
				size_t count);

/**
 * Writes one of them. Flags: PANEL35_FORCE.
 *
 * Errors: -ENOTSUP for other sensors; -EPERM if it is guarded, as all of a GT911's are.
 */
int panel35_touch_write_register(struct panel35_touch *touch, uint8_t address, uint8_t value,
				 unsigned int flags);

/* Calibration. These touch no hardware. Most programs need only the first two. */

/** A raw reading, and the position in the picture that it should mean. */
struct panel35_touch_point {
	double raw_x, raw_y, x, y;
};

/**
 * Does panel35_calibration_fit(), then panel35_calibration_save(), with their flags and errors.
 * @rms, unless NULL, gets the error that is left, in pixels.
 */
int panel35_calibrate(struct panel35 *panel, const struct panel35_touch_point *points, size_t count,
		      unsigned int flags, double *rms);

/**
 * Fills in x and y of @point from its raw reading, by the calibration in use, neither rounded nor
 * clamped. Errors are those of panel35_calibration_load().
 */
int panel35_map_touch(struct panel35 *panel, struct panel35_touch_point *point);

/**
 * A calibration for this panel's glass. It serves every rotation. From the reading (X, Y), a
 * coordinate is (c[0] + c[1] X + c[2] Y + c[3] XX + c[4] XY + c[5] YY) / divisor. Since 1.1.
 *
 * The calls that take one give -EDOM if it divides by zero, or maps every reading to one line.
 */
struct panel35_calibration {
	double x[6], y[6];
	double divisor;
	int32_t rotate; /**< Of the picture that the coordinates are in. */
	/** PANEL35_TRUNCATE. The library adds PANEL35_QUADRATIC if c[3], c[4] or c[5] is in use. */
	uint32_t flags;
	int32_t reserved[8]; /**< Must be 0. */
};

/**
 * Fits a calibration to @count points. It needs three that are not in a line, or six with the flag
 * PANEL35_QUADRATIC. Since 1.1.
 *
 * Errors: -EDOM if the points do not fix a calibration.
 */
int panel35_calibration_fit(struct panel35 *panel, const struct panel35_touch_point *points,
			    size_t count, unsigned int flags,
			    struct panel35_calibration *calibration);

/**
 * Gets the calibration in use. Returns 1 for a saved one, which is scaled if it was made for
 * another size of glass, or 0 for what the board file's range, swap and invert mean. Since 1.1.
 *
 * Errors: -EBADMSG for a damaged file.
 */
int panel35_calibration_load(struct panel35 *panel, struct panel35_calibration *calibration);

/**
 * Saves a calibration, and hands it to the server if there is one. The file is replaced
 * atomically, and after any failure the old one stays. With no server, touch handles that are
 * open keep the old. Since 1.1.
 */
int panel35_calibration_save(struct panel35 *panel, const struct panel35_calibration *calibration);

/** Like panel35_map_touch(), but by @calibration. Flags: PANEL35_WHOLE. Since 1.1. */
int panel35_calibration_map(struct panel35 *panel, const struct panel35_calibration *calibration,
			    struct panel35_touch_point *point, unsigned int flags);

/**
 * Measures how far the readings of @count points land from their positions, in pixels. @rms and
 * @worst may be NULL. Since 1.1.
 */
int panel35_calibration_measure(struct panel35 *panel,
				const struct panel35_calibration *calibration,
				const struct panel35_touch_point *points, size_t count, double *rms,
				double *worst);

#ifdef __cplusplus
}
#endif

#endif

/* SPDX-License-Identifier: MIT */
/*
 * What the tools need beyond panel35.h. This header is not installed, and its symbols (version
 * node PANEL35_PRIVATE) are outside the compatibility promise. The rules of panel35.h apply.
 */
#pragma once

#include <stdbool.h>

#include "catalog/module.h"
#include "panel35.h"

#define PANEL35_GLASS_WIDTH 320
#define PANEL35_GLASS_HEIGHT 240
#define REGISTER_BYTES_MAX 256

/* Module @index of the catalog, or NULL past the last. */
const struct module *panel35_module_at(size_t index);
/* The module that @name means. @panel need not be open: it only takes the error. */
int panel35_find_module(struct panel35 *panel, const char *name, struct module *out);
const struct module *panel35_module(const struct panel35 *panel);

/* Field @index of the panel, as for panel35_field_name(). Also gives its range and reset value. */
const struct field_info *panel35_field(const struct panel35 *panel, size_t index,
				       struct range *range, char reset[32]);

struct expected_video {
	struct timing timing;
	const char *format; /* a choice of the format field, or NULL */
	const char *bus_format; /* as the board file has it, or NULL */
	bool pal;
};

/* The video that the panel expects: by the board file, what was set since, then @settings. */
int panel35_expected_video(struct panel35 *panel, const char *settings,
			   struct expected_video *video);
/* Whether a field's present value could stand in [settings] only with force. 1 or 0. */
int panel35_is_guarded(struct panel35 *panel, size_t index);
/* Whether the board file has a [touch] section. */
bool panel35_has_touch(const struct panel35 *panel);
/* Like panel35_init() with PANEL35_CLEAR, but the picture stays. */
int panel35_forget_settings(struct panel35 *panel);
/* Uses another serial frame layout from now on, in place of the board file's. */
int panel35_try_frame(struct panel35 *panel, const char *frame);

/* Text as people type it */

int panel35_parse_int(const char *text, int64_t *value);
int panel35_parse_real(const char *text, double *value);
/* The one of @count @names that @word is most likely a slip for, or NULL. */
const char *panel35_suggest(const char *word, const char *const *names, size_t count);

/*
 * Reads a text file of up to 1 MiB, in any encoding. More after a NUL is an error, unless
 * @ends_at_nul. The caller frees @text.
 */
int panel35_load_text(struct panel35 *panel, const char *path, bool ends_at_nul, char **text);

/* Touch */

#define PANEL35_TERMS 6

/* A position is (c0 + c1 X + c2 Y + c3 XX + c4 XY + c5 YY) / divisor, in the picture at `rotate`.
 */
struct panel35_calibration {
	double x[PANEL35_TERMS], y[PANEL35_TERMS], divisor;
	int32_t rotate;
	int32_t truncates; /* towards zero, as tslib does; else it rounds */
};

struct panel35_sensor {
	struct panel35_calibration calibration; /* the saved one, or else that of `range` */
	bool calibrated, resistive;
	int rotate;
	struct range range[2];
	const char *evdev; /* the kernel's device as the board file gives it, or NULL */
	char file[4200];
};

/* @with_calibration: read the file too, and fail if that is broken. */
int panel35_describe_sensor(struct panel35 *panel, bool with_calibration,
			    struct panel35_sensor *sensor);
int panel35_calibration_fit(struct panel35 *panel, const struct panel35_touch_point *points,
			    size_t count, bool quadratic, struct panel35_calibration *calibration);
int panel35_calibration_save(struct panel35 *panel, const struct panel35_calibration *calibration);
/* To the picture at @rotate; with @whole, in whole pixels. */
void panel35_calibration_map(const struct panel35_calibration *calibration, int rotate, bool whole,
			     struct panel35_touch_point *point);
/* From now on, every event that is read also goes to a uinput touchscreen. */
int panel35_touch_publish(struct panel35_touch *touch);
/* Like panel35_touch_sleep(), but the chip stays awake. */
int panel35_touch_pause(struct panel35_touch *touch);
/* Keeps the events from every other program, for as long as this handle is open. */
int panel35_touch_grab(struct panel35_touch *touch);

/* The panel */

struct panel35_status {
	char state[8]; /* "on", "off", or "down" for a panel that has not been started */
	char gpio[16], gpio_reason[160]; /* empty until a bus has been driven */
	int32_t backlight, scrolled_by;
	int32_t holder, server; /* process IDs, or 0 */
	uint64_t frames, words, starts, repairs, errors;
};

/* Claims nothing, and touches no hardware. */
int panel35_status(struct panel35 *panel, struct panel35_status *status);
/* Declares that this process ends soon, so it must not start what would end with it. */
void panel35_set_brief(struct panel35 *panel);
/* Makes an open handle work on a throw-away simulator, so that its debug log is a dry run. */
void panel35_set_dry_run(struct panel35 *panel);
/* Like panel35_screenshot(), but always from the library's copy, which is quick. */
int panel35_copy_picture(struct panel35 *panel, uint32_t *pixels);
/* How many bytes reading @address gives; 0 if it is a command that can only be sent. */
size_t panel35_register_length(const struct panel35 *panel, uint8_t address, unsigned int flags);

/* Diagnosis */

#define PANEL35_FINDINGS_SIZE 4096

/* Records the buses in @fd as a VCD, until the handle is freed. The caller keeps @fd open. */
int panel35_trace(struct panel35 *panel, int fd);
/* Stores lines of "ok", "fault" or "skip", a tab, the check's name, a tab, and what was found. */
int panel35_doctor(struct panel35 *panel, char findings[PANEL35_FINDINGS_SIZE]);
/* Drives one line, named as in the board file or by its role. A level of -1 gives it back. */
int panel35_toggle(struct panel35 *panel, const char *line, int level);

struct panel35_device {
	const char *kind, *path, *about;
	const char *problem; /* why this user may not open it, or NULL */
	const char *holder; /* for a line: who has it, or NULL */
};

/* Reports each device that a board file could name. @panel need not be open. */
int panel35_probe(struct panel35 *panel,
		  void (*found)(void *data, const struct panel35_device *device), void *data);

/* The server. A failure's text is in the panel's last error. Its threads call the log handler. */

struct panel35_server;

/* Brings the panel up and listens. Signals must be blocked first, as threads start here. */
int panel35_server_new(struct panel35 *panel, struct panel35_server **out);
/* Powers the panel down in order. */
void panel35_server_free(struct panel35_server *server);
/* Serves until @fd is readable (1), or until the next check of the panel has been made (0). */
int panel35_server_run(struct panel35_server *server, int fd);
/* Takes over the board file of @fresh. After a failure, the old one is still in use. */
int panel35_server_reload(struct panel35_server *server, const struct panel35 *fresh);
/* Under a server, hides what other programs draw until this handle is freed. */
int panel35_cover(struct panel35 *panel);

/* Screen capture. A failure's text is in the panel's last error. */

struct panel35_capture;

/* Packed rows of 0x..RRGGBB words, valid until the next call. */
struct panel35_screen {
	uint32_t *pixels;
	int width, height;
};

/* @device is a card or framebuffer, by path or driver name. NULL is whatever shows the console. */
int panel35_capture_open(struct panel35 *panel, const char *device, struct panel35_capture **out);
void panel35_capture_close(struct panel35_capture *capture);
/* 1 if the screen has changed; 0 if it is still, or away for now. */
int panel35_capture_grab(struct panel35_capture *capture, struct panel35_screen *screen);

/* The simulator. These fail with -EINVAL on a handle that is open on hardware. */

/* What a person looking at the glass would see: 320x240 words of 0x00RRGGBB, and the light. */
int panel35_sim_glass(struct panel35 *panel, uint32_t *pixels, bool *lit);
/* Acts on the simulated board; lib/sim/control.c lists the commands. */
int panel35_sim_control(struct panel35 *panel, const char *command);
/* The simulated board's "state" or "log" as text, which the caller frees. */
int panel35_sim_report(struct panel35 *panel, const char *which, char **text);

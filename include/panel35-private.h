/* SPDX-License-Identifier: MIT */
/*
 * What the tools need beyond panel35.h. This header is not installed, and its symbols (version
 * node PANEL35_PRIVATE) are outside the compatibility promise. The rules of panel35.h apply.
 */
#pragma once

#include <stdbool.h>

#include "panel35.h"

#define PANEL35_GLASS_WIDTH 320
#define PANEL35_GLASS_HEIGHT 240
#define PANEL35_REGISTER_BYTES_MAX 256

/* The catalog. Its enums take one byte each, as its tables hold hundreds. */

#define PANEL35_BYTE __attribute__((packed))

enum PANEL35_BYTE panel35_rail {
	PANEL35_VDD,
	PANEL35_AVDD,
	PANEL35_VGL,
	PANEL35_VGH,
	PANEL35_RAIL_COUNT
};

struct panel35_axis {
	int32_t front, sync, back;
};

/* All members are int32_t, so that a board file can leave any of them unset as -1. */
struct panel35_timing {
	int32_t clock_hz;
	struct panel35_axis h, v;
	int32_t hsync_high, vsync_high, de_high;
	int32_t drive_on_rising; /* the pixel clock edge on which the source changes data */
};

/* An end that is 0 is not published. */
struct panel35_range {
	int32_t min, max;
};

struct panel35_choice {
	const char *name;
	uint8_t value;
};

enum PANEL35_BYTE panel35_evidence { PANEL35_CONFIRMED, PANEL35_SINGLE_SOURCE };

/* What a field says about the video signal, so that it can follow the video or be held to it. */
enum PANEL35_BYTE panel35_link {
	PANEL35_LINK_NONE,
	PANEL35_LINK_FORMAT, /* its choices that begin "rgb24-" take our video */
	PANEL35_LINK_HSYNC_HIGH,
	PANEL35_LINK_VSYNC_HIGH,
	PANEL35_LINK_DE_POLARITY, /* DE is active high when this equals PANEL35_LINK_DE_ONLY */
	PANEL35_LINK_DE_ONLY,
	PANEL35_LINK_H_OFFSET, /* clocks from the start of HSYNC to the first pixel */
	PANEL35_LINK_V_OFFSET,
	PANEL35_LINK_NTSC, /* 0 for PAL */
	PANEL35_LINK_STANDBY,
};

struct panel35_field {
	const char *name, *help;
	uint8_t reg, shift, width;
	bool is_signed;
	bool inverted; /* one bit, which is 0 when the field is 1 */
	bool whole; /* a register of unknown or mixed layout: shown in hex */
	enum panel35_evidence evidence;
	enum panel35_link link;
	struct panel35_range range; /* if narrower than the bits allow */
	const struct panel35_choice *choices; /* the only values allowed; ends with a NULL name */
	const char *guard; /* why changing it needs force, or NULL */
};

struct panel35_register {
	uint8_t address, reset;
	uint8_t reserved; /* bits that must keep their reset value */
	bool reset_unproven; /* `reset` is only what other drivers write */
};

struct panel35_register_map {
	const struct panel35_register *registers;
	size_t register_count;
	const struct panel35_field *fields;
	size_t field_count;
};

enum PANEL35_BYTE panel35_action {
	PANEL35_STEP_END,
	PANEL35_STEP_WAIT,
	PANEL35_STEP_RAIL,
	PANEL35_STEP_VIDEO,
	PANEL35_STEP_RESET,
	PANEL35_STEP_REGISTERS,
	PANEL35_STEP_STANDBY,
	PANEL35_STEP_BACKLIGHT,
};

/* A step for a part that is not wired is skipped, with its wait. */
struct panel35_step {
	enum panel35_action action;
	uint16_t wait_ms;
	enum panel35_rail rail;
};

struct panel35_limits {
	struct panel35_range clock_hz, line_clocks, line_ns, frames_per_second, hsync, vsync;
	struct panel35_range h_offset, v_offset; /* sync and back porch; they bind in sync mode */
};

struct panel35_supply {
	const char *name;
	int32_t min_mv, typical_mv, max_mv; /* an end that is 0 is not published */
};

struct panel35_serial {
	/* 16 bits: address, write flag, turnaround, data. Else the layout is not published. */
	bool known_frame;
	int32_t max_hz;
	uint16_t reset_low_ms;
	uint8_t otp_address; /* 0 for none */
	uint8_t self_reset_bit; /* of register 0: writing it as 0 resets the chip */
};

struct panel35_film {
	struct panel35_range x_ohms, y_ohms;
	int32_t typical_x_ohms; /* 0 if not published */
	uint16_t bounce_ms; /* 0 for a module with no film */
};

struct panel35_module {
	const char *name, *title, *source;
	const char *const *printed_as; /* ends with NULL */
	uint32_t width_um, height_um;
	bool has_ssd1963;
	uint8_t ssd1963_panel_type; /* second parameter of command B0 */
	struct panel35_timing timing;
	const struct panel35_timing *maker_timing, *pal_timing;
	struct panel35_limits limits;
	const char *timing_note; /* what is not the maker's in `timing` */
	const char *other_formats; /* what the maker publishes of the 8-bit formats' timing */
	const struct panel35_register_map *map;
	struct panel35_serial serial;
	const struct panel35_supply *supplies; /* ends with a NULL name */
	/* VCOM DC = its typical value + this x (typical - actual VGH-VGL), in mV a volt; or 0 */
	int32_t vcom_slope;
	struct panel35_film film;
	const struct panel35_step *power_on, *power_off;
	const char *pins; /* from pin 1, parted by spaces */
};

/* Module @index of the catalog, or NULL past the last. */
const struct panel35_module *panel35_module_at(size_t index);
/* The module that @name means. @panel need not be open: it only takes the error. */
int panel35_find_module(struct panel35 *panel, const char *name, const struct panel35_module **out);
const struct panel35_module *panel35_module(const struct panel35 *panel);

/* Field @index of the panel, as for panel35_field_name(). Also gives its range and reset value. */
const struct panel35_field *panel35_field(const struct panel35 *panel, size_t index,
					  struct panel35_range *range, char reset[32]);

struct panel35_video {
	struct panel35_timing timing;
	const char *format; /* a choice of the format field, or NULL */
	const char *bus_format; /* as the board file has it, or NULL */
	bool pal;
};

/* The video that the panel expects: by the board file, what was set since, then @settings. */
int panel35_expected_video(struct panel35 *panel, const char *settings,
			   struct panel35_video *video);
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
	struct panel35_range range[2];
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

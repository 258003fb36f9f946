/* SPDX-License-Identifier: MIT */
/*
 * Whatever gets pixels to the glass. Everything above this folder sees only these types.
 *
 * A display_type is one kind of display. It turns a board into a display_setup without touching
 * hardware, and opens a display from that.
 */
#pragma once

#include "base/findings.h"
#include "catalog/module.h"
#include "chip/register-file.h"
#include "display/dbi-setup.h"
#include "display/recess.h"
#include "display/ssd1963-setup.h"
#include "picture/scroll.h"
#include "port/port.h"

/* All that follows from the board file. It points only to constants, so it can be copied. */
struct display_setup {
	const struct display_type *type;
	bool wired; /* false if the board gives pixels no way to the module */
	struct frame_layout layout; /* the glass's size, and the format of its pixels */
	bool can_read; /* pixels */
	bool invert;
	enum axes mirror;
	struct timing timing;
	uint64_t fingerprint; /* changes with anything that a running chip would not follow */
	union {
		struct ssd1963_setup ssd1963;
		struct dbi_setup dbi;
	};
};

enum trial { TRIAL_UNTRIED, TRIAL_PASSED, TRIAL_FAILED };

/* What a display knows of its hardware, kept for the next process. All zero at first. */
struct display_memo {
	struct scroll scroll;
	uint32_t bus_cost_ps; /* see struct dcs_sync */
	bool is_awake; /* for a controller that must not be woken twice in haste */
	bool left_running; /* a transient process left its picture up, and the console hidden */
	enum trial mapped_trial;
	int32_t mapped_trial_pulse_ns;
	char gpio[16]; /* how the bus is driven, and why; empty until it has been */
	char gpio_reason[160];
};

/* What these point to must outlive the display. */
struct display_context {
	struct port *port;
	const struct display_setup *setup;
	const char *pins; /* the module's connector, or NULL */
	struct frame *frame; /* what the glass is to show, and is taken to show at opening */
	struct display_memo *memo;
	bool transient; /* this process ends soon, and the picture must outlive it */
	bool simulated;
	bool powered; /* at opening: false while a switched VDD is down */
	bool announce; /* the panel is not up yet, so what cannot be helped is worth a warning */
};

/* What a raw command, or a test, did to the hardware. */
struct side_effects {
	bool stops; /* it must be started afresh */
	bool blanks; /* it shows nothing until it is told to show again */
	bool spoils_picture;
	struct register_set settings; /* values that the controller now has */
};

struct display {
	const struct display_ops *ops;
	/* False while pixels need this process to start() a signal. A controller runs by itself. */
	bool running;
	struct register_file *settings; /* addressed as the type's map says; or NULL */
	uint64_t *words; /* counts what is sent; the owner may zero it. NULL if nothing counts */
	struct recess recess; /* the owner may set it for the length of a repaint() or flush() */
};

/* Those that return int give 0, or -errno with a message. */
struct display_ops {
	/* From any state to one in which it takes pixels. Its settings and picture are lost. */
	int (*start)(struct display *display);
	int (*show)(struct display *display);
	/* A controller keeps its memory, and still takes commands. It may be unreachable. */
	int (*sleep)(struct display *display, bool reachable);
	/* Undoes sleep() with nothing to draw. Returns whether a signal runs. May be NULL. */
	bool (*wake)(struct display *display);
	void (*free)(struct display *display);

	/* Sends the whole frame. */
	int (*repaint)(struct display *display);
	/* Compares @area of the frame with the glass. If any differs, flush() is due. */
	struct rect (*plan)(struct display *display, struct rect area);
	int (*flush)(struct display *display);

	/* Runs on a panel that has just been started. Faults go in @findings, not in the result. */
	void (*diagnose)(struct display *display, struct findings *findings,
			 struct side_effects *effects);

	/* The rest are for a controller, and NULL for a display that has none. */

	/* Due after its VDD has risen, and before it falls. Nothing may be sent while it is down.
	 */
	int (*set_powered)(struct display *display, bool powered);
	/* Like start(), with no reset, after a command was cut off. */
	int (*resume)(struct display *display);
	/* Whether it still has what start() gave it. One that cannot be read is believed. */
	int (*check)(struct display *display, bool *intact);
	/* Fills @glass, laid out as the frame is. Needs `can_read`. */
	int (*read_glass)(struct display *display, uint8_t *glass);
	/* Whether @area of the glass is as in the frame. Needs `can_read`. */
	int (*compare)(struct display *display, struct rect area, bool *matches);
	/* Sends rows @top to @bottom - 1 again, whether or not they differ. */
	int (*resend)(struct display *display, int top, int bottom);
	int (*set_light)(struct display *display, int level); /* up to LIGHT_FULL */
	int (*send_command)(struct display *display, uint8_t opcode, const uint8_t *bytes,
			    size_t count, struct side_effects *effects);
	/* Needs the leave of check_query(). */
	int (*query)(struct display *display, uint8_t opcode, uint8_t *bytes, size_t count);
	/* Runs before anything is sent, as over a bad wire any command could be any other. */
	void (*check_wires)(struct display *display, struct findings *findings,
			    struct side_effects *effects);
};

struct display_type {
	const char *model; /* the bare model of this kind */
	const char *chip; /* for messages; NULL if there is no controller */
	const char *summary; /* how pixels arrive */
	struct size size_max;
	bool takes_offset; /* of the glass in its memory */
	const struct register_map *settings; /* or NULL */

	/* Fills in what display_configure() has not, or refuses the board. */
	int (*configure)(struct log *log, const struct board *board, const struct module *module,
			 struct display_setup *setup);
	/* Claims its lines, but sends nothing. */
	int (*open)(const struct display_context *context, struct display **out);

	/* These judge raw commands, and are NULL if there is no controller. */
	int (*check_command)(struct log *log, uint8_t opcode, size_t count);
	int (*check_query)(struct log *log, const struct display_setup *setup, uint8_t opcode,
			   size_t count);
	/* How many bytes a query gives; 0 for a command that can only be sent. */
	size_t (*reply_length)(uint8_t opcode);
};

/* The kind that a module has by itself. */
const struct display_type *display_type_of_module(const struct module *module);
/* The kind that drives it on this board, which may put a controller in front of bare glass. */
const struct display_type *display_type_of_board(const struct board *board,
						 const struct module *module);
int display_configure(struct log *log, const struct board *board, const struct module *module,
		      const struct timing *timing, struct display_setup *setup);

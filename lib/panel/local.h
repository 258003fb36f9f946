/* SPDX-License-Identifier: MIT */
/* The panel as this process drives it: shared by the files of this folder that make it up. */
#pragma once

#include "chip/rgb-panel.h"
#include "panel/backlight.h"
#include "panel/panel.h"
#include "panel/rails.h"
#include "picture/update.h"

enum phase {
	PHASE_DOWN, /* nothing is known of the hardware */
	PHASE_UP,
	PHASE_ASLEEP,
};

enum pattern { PATTERN_UNTRIED, PATTERN_PASSED, PATTERN_FAILED };

struct register_state {
	uint8_t value[REGISTER_COUNT];
	uint8_t known[REGISTER_COUNT]; /* the bits that we have set */
	uint8_t by_user[REGISTER_COUNT]; /* those set since start-up, which outlast the next */
};

/* What one process leaves for the next. The picture follows it in the same file. */
struct panel_state {
	uint8_t phase; /* enum phase */
	uint8_t off; /* the user turned it off */
	uint8_t dirty; /* a transfer began, and may not have ended */
	uint8_t stale; /* the glass may not have the stored picture */
	uint8_t has_picture;
	uint8_t video_left; /* a brief process left its picture up, and the console out of the way
			     */
	uint8_t pattern; /* enum pattern: how mapped GPIO fared at `pattern_pulse` */
	int32_t pattern_pulse;
	struct scroll scroll;
	uint64_t picture_hash; /* 0 while a process is drawing */
	uint64_t start_up_hash;
	uint64_t frames, words, starts, repairs, errors;
	char gpio[16], gpio_reason[160]; /* of the last process that drove the bus */
	struct register_state banks[BANK_COUNT];
};

struct local {
	struct panel base;
	struct log *log;
	const struct config *config;
	struct port *port;
	struct update *update; /* for an SSD1963 */
	struct video *video;
	struct register_file *files[BANK_COUNT]; /* of the chips that are connected */
	struct lines *toggled, *toggle_guard; /* a line under a meter, and CS held high meanwhile */
	uint64_t checked_at; /* when the chips were last asked whether they are still set up */
	int rotate;
	bool wants_video; /* [video] is opened only for what needs it */
	bool connected;
	bool in_use; /* this process has seen to the backlight's line */
	struct panel_state state;
	struct record record;
	struct frame frame;
	struct backlight backlight;
	struct ssd1963 ssd1963;
	struct rgb_panel module;
	struct rails rails;
	struct rundir dir;
};

static inline struct local *local_from(struct panel *panel)
{
	return container_of(panel, struct local, base);
}

static inline bool local_has_ssd1963(const struct local *local)
{
	return board_has(&local->config->board, SECTION_BUS);
}

/* state.c */
int state_open_port(struct local *local);
/* Claims the picture, and loads the state and the stored picture. */
int state_claim(struct local *local);
void state_release(struct local *local);
int state_store(struct local *local);
int state_report(struct panel *panel, struct panel_status *status);
int state_store_rows(struct local *local, struct rect area);
/* These bracket every transfer, so that a process killed within one leaves word of it. */
int state_begin_transfer(struct local *local);
int state_end_transfer(struct local *local, int result);

/* fast-path.c */
/* Chooses between mapped GPIO and libgpiod for a bus that was just opened. */
int fast_path_choose(struct local *local);
/* Starts the SSD1963, and gives mapped GPIO its trial if that is due. */
int fast_path_start_chip(struct local *local);

/* sequence.c */
struct start {
	bool reset; /* false to wake an SSD1963 that has its memory */
	bool was_cut_off;
};

/* These run the module's steps. The backlight must be claimed, or it is passed over. */
int sequence_up(struct local *local, struct start start);
int sequence_down(struct local *local, bool chips_are_up);
/* Brings an SSD1963 that was not reset back in line with the state. */
int sequence_catch_up(struct local *local, bool was_cut_off);

/* power.c */
/* Claims the panel and sees that it can be driven. Afterwards, `phase` is the truth. */
int power_prepare(struct local *local);
/* Brings a prepared panel up, or mends it, unless the user turned it off. */
int power_ensure_up(struct local *local);
int power_request(struct panel *panel, enum power_request request);
/* Claims the panel and its lines, but sends nothing. */
int power_connect(struct local *local);
void power_disconnect(struct local *local);

/* doctor.c */
int doctor_run(struct panel *panel, char *findings);
int doctor_toggle(struct panel *panel, const char *line, int level);

/* display.c */
int display_draw(struct panel *panel, const struct image *image);
int display_screenshot(struct panel *panel, enum panel35_format format, void *pixels, size_t stride,
		       bool from_chip);
int display_repaint(struct local *local);
/* Opens [video] and shows the picture, if that is wanted and not done. Returns 1 if it runs. */
int display_start_video(struct local *local);
void display_close_video(struct local *local);

/* settings.c */
int settings_get(struct panel *panel, const char *field, int32_t *value);
int settings_apply(struct panel *panel, const char *settings, unsigned int flags);
/* Makes the state what a start-up should leave: [settings], under what was set since. */
void settings_merge_start_up(struct local *local);
/* After a reset, bits that nobody asks for any more are the chip's own again. */
void settings_forget_unwanted(struct local *local, enum bank bank);
/* One register of the catalog. Returns the enum panel35_source of the bits in @mask. */
int settings_read(struct local *local, enum bank bank, uint8_t address, uint8_t mask,
		  uint8_t *value);
int settings_change(struct local *local, struct register_set changes[BANK_COUNT], bool force);
/* Sends every register that has a bit of ours. */
int settings_restore(struct local *local, enum bank bank);
/* Sends one register's bits in @mask as the state has them, and checks what it can. */
int settings_send(struct local *local, enum bank bank, uint8_t address, uint8_t mask);
/* 1 if the module still has every bit that we set, or cannot be asked; else 0. */
int settings_are_intact(struct local *local);
void settings_remember(struct local *local, enum bank bank, uint8_t address, uint8_t mask,
		       uint8_t value);

/* registers.c */
int registers_read(struct panel *panel, uint8_t address, uint8_t *bytes, size_t count,
		   unsigned int flags);
int registers_write(struct panel *panel, uint8_t address, const uint8_t *bytes, size_t count,
		    unsigned int flags);

/* SPDX-License-Identifier: MIT */
/*
 * One of six controllers with MIPI's display commands, seen from its SPI or 8080 pins and from
 * its glass. It takes the SSD1963's place on the rig. Included through sim/rig.h.
 */
#pragma once

struct rig;
struct rig_text;

/* How the host reaches the chip */
enum dbi_link {
	DBI_SPI,
	DBI_BRIDGE, /* SPI into shift registers, which feed the 16-bit bus and cannot be read */
	DBI_8_BIT,
	DBI_16_BIT,
};

/* Sizes are those of the memory, which stands upright: its rows are the long axis. */
struct dbi_chip {
	char name[8]; /* empty if none is fitted */
	uint32_t columns, rows;
	bool columns_run_up; /* on the usual glass, lying down, column 0 is at the bottom */
	bool bgr; /* the usual glass has blue first */
	bool spi_needs_18_bits;
};

/* The parameters last given to each command, as they came. */
struct dbi_settings {
	uint8_t columns[4]; /* 2A */
	uint8_t rows[4]; /* 2B */
	uint8_t scroll_area[6]; /* 33 */
	uint8_t address_mode; /* 36 */
	uint8_t scroll_start[2]; /* 37 */
	uint8_t format; /* 3A */
};

/* Its memory is the rig's `pixels`. */
struct dbi_model {
	struct dbi_chip chip;
	enum dbi_link link;
	struct dbi_settings set;
	bool awake, display_on, inverted, idle, scrolling;
	bool excused; /* it was upset, so the driver cannot know its settings */
	bool has_pixels; /* something has been written since the memory was lost */

	/* The command in progress */
	uint8_t command;
	uint8_t given[24]; /* the first of its parameters */
	uint32_t transferred; /* parameters, or words read */
	uint32_t streamed; /* pixels since command 2C */
	uint32_t part_pixel, part_bytes;

	/* The SPI message in progress */
	bool answers_next, has_high_byte;
	uint8_t high_byte;

	size_t note_start, note_end; /* where the command's line is in the log */
	uint64_t deaf_until, keeps_sleep_until, reset_fell;
};

/* NULL for a name that is not one of the six. */
const struct dbi_chip *dbi_model_find(const char *name);
/* The rig's glass, at its offset, must lie within the chip's memory. */
void dbi_model_fit(struct rig *rig, const struct dbi_chip *chip, enum dbi_link link);
void dbi_model_power_up(struct rig *rig);
void dbi_model_wires(struct rig *rig, uint64_t before, uint64_t after);
uint8_t dbi_model_exchange(struct rig *rig, uint32_t hertz, uint8_t byte);
void dbi_model_deselect(struct rig *rig);
uint32_t dbi_model_pixel(const struct rig *rig, unsigned int x, unsigned int y);
void dbi_model_report(const struct rig *rig, struct rig_text *out);

static inline bool dbi_model_is_fitted(const struct dbi_model *model)
{
	return model->chip.name[0] != '\0';
}

/* The rest is shared by the model's files. */

/* The bits of command 36 */
#define DBI_MODE_MIRROR_ROWS 0x80
#define DBI_MODE_MIRROR_COLUMNS 0x40
#define DBI_MODE_EXCHANGE 0x20
#define DBI_MODE_SCAN_UP 0x10
#define DBI_MODE_BGR 0x08

/* A broken rule is a fault, unless an upset has left the driver no way to keep it. */
#define dbi_model_breach(rig, ...) \
	((rig)->dbi.excused ? rig_note(rig, __VA_ARGS__) : rig_fault(rig, __VA_ARGS__))

bool dbi_model_showing(const struct dbi_model *model);
void dbi_model_lose_memory(struct rig *rig);
bool dbi_model_has_noise(const struct rig *rig);
/* Checks the window and the pixel format, for command 2C. */
void dbi_model_begin_pixels(struct rig *rig);
void dbi_model_write_pixels(struct rig *rig, uint16_t word);

/* SPDX-License-Identifier: MIT */
/* An SSD1963, seen from its 8080 pins and from its glass. Included through sim/rig.h. */
#pragma once

#define SSD1963_MODEL_COLUMNS 864
#define SSD1963_MODEL_ROWS 480

struct rig;
struct rig_text;

/* The parameters last given to each command, as they came. */
struct ssd1963_settings {
	uint8_t columns[4]; /* 2A */
	uint8_t rows[4]; /* 2B */
	uint8_t scroll_area[6]; /* 33 */
	uint8_t address_mode; /* 36 */
	uint8_t scroll_start[2]; /* 37 */
	uint8_t lcd_mode[7]; /* B0 */
	uint8_t horizontal[8]; /* B4 */
	uint8_t vertical[7]; /* B6 */
	uint8_t gpio_config[2]; /* B8 */
	uint8_t gpio_value; /* BA */
	uint8_t post_processing[4]; /* BC */
	uint8_t pwm[6]; /* BE */
	uint8_t dbc; /* D0 */
	uint8_t dbc_thresholds[9]; /* D4 */
	uint8_t pll; /* E0 */
	uint8_t pll_ratio[3]; /* E2 */
	uint8_t pixel_clock[3]; /* E6 */
	uint8_t format; /* F0 */
	uint8_t unmodelled[7];
};

/* The change to the picture that is under way. Passes of the scan are numbered from time 0. */
struct ssd1963_update {
	bool has_changes;
	uint64_t first_pass, last_pass; /* the first to show any of it, and the first to show all */
	uint64_t counted_until; /* earlier updates have torn the pass before this */
};

/* Its memory is the rig's `pixels`. */
struct ssd1963_model {
	uint32_t crystal_hz;
	struct ssd1963_settings set;
	bool awake, display_on, inverted, idle, scrolling, tearing;
	uint8_t reads_to_wake; /* above 0 in deep sleep */
	bool excused; /* it was upset, so the driver cannot know its settings */

	/* The command in progress */
	bool has_command;
	uint8_t command;
	uint8_t given[9];
	uint32_t transferred; /* bytes of a command, or pixels of a stream */
	uint32_t part_pixel, part_bytes;

	struct ssd1963_update update;
	uint32_t used_columns, used_rows; /* nothing has been written beyond these */
	uint64_t deaf_until, pll_started, reset_fell, strobe_moved;
};

void ssd1963_model_power_up(struct rig *rig);
void ssd1963_model_wires(struct rig *rig, uint64_t before, uint64_t after);
bool ssd1963_model_showing(const struct rig *rig);
bool ssd1963_model_pwm_on(const struct ssd1963_model *chip);
uint32_t ssd1963_model_pixel(const struct rig *rig, unsigned int x, unsigned int y);
void ssd1963_model_report(const struct rig *rig, struct rig_text *out);

/* The rest is shared by the model's files. */

/* The bits of command 36 */
#define ADDRESS_FLIP_Y 0x01
#define ADDRESS_FLIP_X 0x02
#define ADDRESS_BGR 0x08
#define ADDRESS_BOTTOM_UP 0x10
#define ADDRESS_ROWS_FIRST 0x20
#define ADDRESS_FILL_ORDER 0xe0

/* The bits of command E0 */
#define PLL_RUNS 0x01
#define PLL_IS_CLOCK 0x02

/* A broken rule is a fault, unless an upset has left the driver no way to keep it. */
#define ssd1963_model_breach(rig, ...) \
	((rig)->ssd1963.excused ? rig_note(rig, __VA_ARGS__) : rig_fault(rig, __VA_ARGS__))

uint64_t ssd1963_model_system_hz(const struct ssd1963_model *chip);
uint64_t ssd1963_model_pixel_hz(const struct ssd1963_model *chip);
/* Whether command B0 has the size of the glass. */
bool ssd1963_model_fits_glass(const struct rig *rig);
void ssd1963_model_lose_memory(struct rig *rig);
bool ssd1963_model_has_noise(const struct rig *rig);
void ssd1963_model_write_pixels(struct rig *rig, uint16_t word);
uint16_t ssd1963_model_read_pixels(struct rig *rig);

uint32_t ssd1963_model_scan_line(const struct ssd1963_model *chip, uint64_t now);
/* These count torn frames. A pixel of memory changes; all of the scrolling band changes. */
void ssd1963_model_note_pixel(struct rig *rig, uint32_t x, uint32_t row);
void ssd1963_model_note_band(struct rig *rig);
/* Due before `command` is replaced. */
void ssd1963_model_note_opcode(struct ssd1963_model *chip, uint8_t opcode);
void ssd1963_model_end_update(struct ssd1963_model *chip);

static inline uint32_t model_be16(const uint8_t *bytes)
{
	return (uint32_t)bytes[0] << 8 | bytes[1];
}

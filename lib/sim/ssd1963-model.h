/* SPDX-License-Identifier: MIT */
/* An SSD1963 and its 320x240 glass, seen from the 8080 pins. Included through sim/bench.h. */
#pragma once

#define MODEL_WIDTH 320
#define MODEL_HEIGHT 240

struct bench;
struct bench_text;

struct ssd1963_model {
	uint32_t crystal_hz;
	/* The parameters last given to each command */
	struct {
		uint8_t columns[4], rows[4], scroll_area[6], scroll_start[2], address_mode;
		uint8_t lcd_mode[7], horizontal[8], vertical[7], gpio_config[2], gpio_value;
		uint8_t post_processing[4], pwm[6], dbc, dbc_thresholds[9], pixel_clock[3], format;
		uint8_t unmodelled[7];
		uint8_t pll, pll_ratio[3]; /* last, as a soft reset spares these */
	} p;
	bool awake, display_on, inverted, idle, scrolling, tearing;
	uint8_t reads_to_wake; /* above 0 in deep sleep */
	bool excused; /* it was upset, so the driver cannot know its settings */
	bool has_command;
	uint8_t command, given[9];
	uint32_t transferred; /* bytes of a command, or pixels of a stream */
	uint32_t part_pixel, part_bytes;
	uint64_t deaf_until, pll_started, reset_fell, strobe_moved;
	uint32_t memory[MODEL_HEIGHT][MODEL_WIDTH];
};

void ssd1963_model_power_up(struct bench *bench);
void ssd1963_model_wires(struct bench *bench, uint64_t before, uint64_t after);
bool ssd1963_model_showing(const struct ssd1963_model *chip);
uint32_t ssd1963_model_pixel(const struct ssd1963_model *chip, unsigned int x, unsigned int y);
void ssd1963_model_report(const struct ssd1963_model *chip, struct bench_text *out);

/* Shared by the model's two files: commands, and memory with what the glass makes of it. */
#define ssd1963_model_breach(bench, ...)                             \
	((bench)->ssd1963.excused ? bench_note(bench, __VA_ARGS__) : \
				    bench_fault(bench, __VA_ARGS__))
uint64_t ssd1963_model_system_hz(const struct ssd1963_model *chip);
uint32_t ssd1963_model_scan_line(const struct ssd1963_model *chip, uint64_t now);
void ssd1963_model_scramble(struct ssd1963_model *chip);
bool ssd1963_model_has_noise(const struct ssd1963_model *chip);
void ssd1963_model_write_pixels(struct bench *bench, uint16_t word);
uint16_t ssd1963_model_read_pixels(struct bench *bench);

static inline uint32_t model_be16(const uint8_t *bytes)
{
	return (uint32_t)bytes[0] << 8 | bytes[1];
}

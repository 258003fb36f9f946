// SPDX-License-Identifier: MIT
/* The SSD1963 model's frame memory, its clocks, and the picture that they make. */
#include "sim/bench.h"

#define NOISE 0x1000000u /* marks a cell that nobody has written */
#define WHITE 0xffffffu

enum { FORMAT_8_BIT = 0, FORMAT_PACKED = 2, FORMAT_565 = 3 };

void ssd1963_model_scramble(struct ssd1963_model *chip)
{
	for (uint32_t y = 0; y < MODEL_HEIGHT; y++)
		for (uint32_t x = 0; x < MODEL_WIDTH; x++)
			chip->memory[y][x] =
				NOISE | (x * x + 977 * y * y + x * y) * 2654435761u >> 8;
}

bool ssd1963_model_has_noise(const struct ssd1963_model *chip)
{
	for (uint32_t y = 0; y < MODEL_HEIGHT; y++)
		for (uint32_t x = 0; x < MODEL_WIDTH; x++)
			if (chip->memory[y][x] & NOISE)
				return true;
	return false;
}

/* Where the stream's next pixel lives, or NULL if the window has no more. */
static uint32_t *advance(struct bench *bench, bool may_overrun)
{
	struct ssd1963_model *chip = &bench->ssd1963;
	uint32_t left = model_be16(chip->p.columns), right = model_be16(chip->p.columns + 2);
	uint32_t top = model_be16(chip->p.rows), bottom = model_be16(chip->p.rows + 2);
	uint32_t index = chip->transferred++, width = right - left + 1;

	if (left > right || right >= MODEL_WIDTH || top > bottom || bottom >= MODEL_HEIGHT) {
		if (index == 0)
			bench_fault(bench, "ssd1963: the window leaves the glass");
		return NULL;
	}
	if (index == 0 && (chip->p.address_mode & 0xe0))
		bench_fault(bench, "ssd1963: the fill orders of command 36 are not modelled");
	if (top + index / width <= bottom)
		return &chip->memory[top + index / width][left + index % width];
	if (!may_overrun && index == width * (bottom - top + 1))
		ssd1963_model_breach(bench, "ssd1963: the stream overruns its window");
	return NULL;
}

static void put_pixel(struct bench *bench, uint32_t colour)
{
	uint32_t *cell = advance(bench, false);

	bench->count.pixels++;
	if (cell)
		*cell = colour & WHITE;
}

static void put_byte(struct bench *bench, uint32_t byte)
{
	struct ssd1963_model *chip = &bench->ssd1963;

	chip->part_pixel = chip->part_pixel << 8 | (byte & 0xff);
	chip->part_bytes = (chip->part_bytes + 1) % 3;
	if (chip->part_bytes == 0)
		put_pixel(bench, chip->part_pixel);
}

void ssd1963_model_write_pixels(struct bench *bench, uint16_t word)
{
	uint8_t format = bench->ssd1963.p.format & 7;
	uint32_t wide = (word & 0xf800u) << 8 | (word & 0x07e0u) << 5 | (word & 0x001fu) << 3;
	bool usable =
		format == FORMAT_8_BIT || ((format == FORMAT_PACKED || format == FORMAT_565) &&
					   (bench->wired & WIRE(ROLE_DB15)));

	if (!usable) {
		if (bench->ssd1963.transferred++ == 0)
			ssd1963_model_breach(bench, "ssd1963: format %u does not fit the wiring",
					     format);
	} else if (format == FORMAT_565) {
		put_pixel(bench, wide | (wide >> 5 & 0x070007) | (wide >> 6 & 0x000300));
	} else {
		if (format == FORMAT_PACKED)
			put_byte(bench, word >> 8);
		put_byte(bench, word);
	}
}

static uint32_t take_pixel(struct bench *bench, bool may_overrun)
{
	const uint32_t *cell = advance(bench, may_overrun);

	return cell ? *cell : 0;
}

static uint32_t take_byte(struct bench *bench, bool may_overrun)
{
	struct ssd1963_model *chip = &bench->ssd1963;

	if (chip->part_bytes == 0) {
		chip->part_pixel = take_pixel(bench, may_overrun);
		chip->part_bytes = 3;
	}
	chip->part_bytes--;
	return chip->part_pixel >> (8 * chip->part_bytes) & 0xff;
}

uint16_t ssd1963_model_read_pixels(struct bench *bench)
{
	uint8_t format = bench->ssd1963.p.format & 7;
	uint32_t value;

	if (format == FORMAT_565) {
		value = take_pixel(bench, false);
		return (uint16_t)((value >> 19 & 0x1f) << 11 | (value >> 10 & 0x3f) << 5 |
				  (value >> 3 & 0x1f));
	}
	value = take_byte(bench, false);
	/* An odd number of packed pixels ends in the middle of a word. */
	return (uint16_t)(format == FORMAT_PACKED ? value << 8 | take_byte(bench, true) : value);
}

uint64_t ssd1963_model_system_hz(const struct ssd1963_model *chip)
{
	if (!(chip->p.pll & 2))
		return chip->crystal_hz;
	return (uint64_t)chip->crystal_hz * (chip->p.pll_ratio[0] + 1u) /
	       ((chip->p.pll_ratio[1] & 0x1fu) + 1);
}

static uint64_t pixel_hz(const struct ssd1963_model *chip)
{
	uint32_t ratio =
		(chip->p.pixel_clock[0] & 0xfu) << 16 | model_be16(chip->p.pixel_clock + 1);

	return ssd1963_model_system_hz(chip) * (ratio + 1) >> 20;
}

uint32_t ssd1963_model_scan_line(const struct ssd1963_model *chip, uint64_t now)
{
	uint64_t clocks =
		now / 1000000000 * pixel_hz(chip) + now % 1000000000 * pixel_hz(chip) / 1000000000;

	return (uint32_t)(clocks / (model_be16(chip->p.horizontal) + 1) %
			  (model_be16(chip->p.vertical) + 1));
}

/* The glass's true limits are unknown. These take in both Raystar's clock and the usual one. */
bool ssd1963_model_showing(const struct ssd1963_model *chip)
{
	return chip->display_on && model_be16(chip->p.lcd_mode + 2) == MODEL_WIDTH - 1 &&
	       model_be16(chip->p.lcd_mode + 4) == MODEL_HEIGHT - 1 && pixel_hz(chip) > 5000000 &&
	       pixel_hz(chip) < 14000000;
}

/* Contrast, brightness and saturation change nothing here, as their formula is not published. */
uint32_t ssd1963_model_pixel(const struct ssd1963_model *chip, unsigned int x, unsigned int y)
{
	uint32_t fixed = model_be16(chip->p.scroll_area),
		 band = model_be16(chip->p.scroll_area + 2);
	uint32_t colour;

	if (!ssd1963_model_showing(chip))
		return WHITE;
	if (chip->p.address_mode & 0x02)
		x = MODEL_WIDTH - 1 - x;
	if (chip->p.address_mode & 0x01)
		y = MODEL_HEIGHT - 1 - y;
	if (chip->scrolling && y >= fixed && y - fixed < band) {
		y += model_be16(chip->p.scroll_start) - fixed;
		y -= y >= fixed + band ? band : 0;
	}
	colour = chip->memory[y % MODEL_HEIGHT][x] & WHITE;
	if (chip->p.address_mode & 0x08)
		colour = (colour & 0xff) << 16 | (colour & 0xff00) | colour >> 16;
	if (chip->idle)
		colour = (colour & 0x808080) / 0x80 * 0xff;
	return chip->inverted ? colour ^ WHITE : colour;
}

void ssd1963_model_report(const struct ssd1963_model *chip, struct bench_text *out)
{
	uint64_t frame =
		(uint64_t)(model_be16(chip->p.horizontal) + 1) * (model_be16(chip->p.vertical) + 1);

	bench_print(out, "showing=%d\nsystem_hz=%llu\npixel_hz=%llu\nframe_millihz=%llu\n",
		    ssd1963_model_showing(chip), (unsigned long long)ssd1963_model_system_hz(chip),
		    (unsigned long long)pixel_hz(chip),
		    (unsigned long long)(1000 * pixel_hz(chip) / frame));
	bench_print(out, "first_pixel=%u\nfirst_line=%u\n", model_be16(chip->p.horizontal + 2),
		    model_be16(chip->p.vertical + 2));
}

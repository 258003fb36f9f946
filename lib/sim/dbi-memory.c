// SPDX-License-Identifier: MIT
/* The DBI model's frame memory, and the picture that it makes. */
#include "sim/rig.h"

/* The low bits of command 3A */
enum { FORMAT_16_BITS = 5, FORMAT_18_BITS = 6 };

/* In the addresses of commands 2A and 2B */
struct window {
	uint32_t left, right, top, bottom;
};

static struct window window_of(const struct dbi_model *model)
{
	return (struct window){
		.left = model_be16(model->set.columns),
		.right = model_be16(model->set.columns + 2),
		.top = model_be16(model->set.rows),
		.bottom = model_be16(model->set.rows + 2),
	};
}

static bool is_in_memory(const struct dbi_model *model, struct window window)
{
	bool exchanged = model->set.address_mode & DBI_MODE_EXCHANGE;
	uint32_t width = exchanged ? model->chip.rows : model->chip.columns;
	uint32_t height = exchanged ? model->chip.columns : model->chip.rows;

	return window.left <= window.right && window.right < width && window.top <= window.bottom &&
	       window.bottom < height;
}

/* The axes are exchanged first. The mirrors then act on the memory's own rows and columns. */
static size_t addressed_cell(const struct dbi_model *model, uint32_t x, uint32_t y)
{
	uint8_t mode = model->set.address_mode;
	uint32_t column = mode & DBI_MODE_EXCHANGE ? y : x;
	uint32_t row = mode & DBI_MODE_EXCHANGE ? x : y;

	if (mode & DBI_MODE_MIRROR_COLUMNS)
		column = model->chip.columns - 1 - column;
	if (mode & DBI_MODE_MIRROR_ROWS)
		row = model->chip.rows - 1 - row;
	return (size_t)row * model->chip.columns + column;
}

void dbi_model_lose_memory(struct rig *rig)
{
	const struct dbi_chip *chip = &rig->dbi.chip;

	if (rig->dbi.has_pixels)
		memset(rig->pixels, 0, sizeof(uint32_t) * chip->columns * chip->rows);
	rig->dbi.has_pixels = false;
}

static uint8_t format_of(const struct dbi_model *model)
{
	return model->set.format & 7;
}

static bool format_fits_link(const struct dbi_model *model)
{
	if (format_of(model) == FORMAT_16_BITS)
		return model->link != DBI_SPI || !model->chip.spi_needs_18_bits;
	return format_of(model) == FORMAT_18_BITS;
}

void dbi_model_begin_pixels(struct rig *rig)
{
	struct dbi_model *model = &rig->dbi;

	model->streamed = 0;
	if (!is_in_memory(model, window_of(model)))
		dbi_model_breach(rig, "%s: the window leaves the memory", model->chip.name);
	if (!format_fits_link(model))
		dbi_model_breach(rig, "%s: format %02x does not fit the wiring", model->chip.name,
				 model->set.format);
}

static void put_pixel(struct rig *rig, uint32_t colour)
{
	struct dbi_model *model = &rig->dbi;
	struct window window = window_of(model);
	uint32_t index = model->streamed++;
	uint32_t width, x, y;

	rig->count.pixels++;
	if (!is_in_memory(model, window))
		return;
	width = window.right - window.left + 1;
	x = window.left + index % width;
	y = window.top + index / width;
	/* Sitronix says both that the surplus wraps, and that it is ignored. */
	if (x == window.left && y == window.bottom + 1)
		dbi_model_breach(rig, "%s: the stream overruns its window", model->chip.name);
	if (y > window.bottom)
		return;
	model->has_pixels = true;
	rig->pixels[addressed_cell(model, x, y)] = RIG_WRITTEN | colour;
}

/* Each channel has a byte, of which the top six bits count. */
static uint32_t widen_666(uint32_t bytes)
{
	return (bytes & 0xfcfcfc) | (bytes >> 6 & 0x030303);
}

static void put_byte(struct rig *rig, uint8_t byte)
{
	struct dbi_model *model = &rig->dbi;
	bool has_18_bits = format_of(model) == FORMAT_18_BITS;

	model->part_pixel = model->part_pixel << 8 | byte;
	model->part_bytes++;
	if (model->part_bytes < (has_18_bits ? 3u : 2u))
		return;
	model->part_bytes = 0;
	if (has_18_bits)
		put_pixel(rig, widen_666(model->part_pixel));
	else
		put_pixel(rig, model_widen_565((uint16_t)model->part_pixel));
}

void dbi_model_write_pixels(struct rig *rig, uint16_t word)
{
	if (!format_fits_link(&rig->dbi))
		return;
	if (rig->dbi.link == DBI_BRIDGE || rig->dbi.link == DBI_16_BIT)
		put_byte(rig, (uint8_t)(word >> 8));
	put_byte(rig, (uint8_t)word);
}

/* The row of memory that goes to @line of the scan. */
static uint32_t scrolled_row(const struct dbi_model *model, uint32_t line)
{
	uint32_t first = model_be16(model->set.scroll_area);
	uint32_t band = model_be16(model->set.scroll_area + 2);
	uint32_t row = model_be16(model->set.scroll_start) + line - first;

	if (!model->scrolling || line < first || line >= first + band)
		return line;
	/* An undefined scroll has been logged already, but must still stay in memory. */
	return (row < first + band ? row : row - band) % model->chip.rows;
}

/* The glass lies down, so the lines of the scan run from its left to its right. */
static uint32_t cell_behind(const struct rig *rig, uint32_t x, uint32_t y)
{
	const struct rig_glass *glass = &rig->glass;
	const struct dbi_chip *chip = &rig->dbi.chip;
	uint32_t line = glass->left + (glass->mirror_x ? glass->width - 1 - x : x);
	uint32_t column = glass->top + (glass->mirror_y ? glass->height - 1 - y : y);

	if (chip->columns_run_up)
		column = chip->columns - 1 - column;
	return rig->pixels[(size_t)scrolled_row(&rig->dbi, line) * chip->columns + column];
}

bool dbi_model_has_noise(const struct rig *rig)
{
	for (uint32_t y = 0; y < rig->glass.height; y++)
		for (uint32_t x = 0; x < rig->glass.width; x++)
			if (!(cell_behind(rig, x, y) & RIG_WRITTEN))
				return true;
	return false;
}

bool dbi_model_showing(const struct dbi_model *model)
{
	return model->awake && model->display_on;
}

uint32_t dbi_model_pixel(const struct rig *rig, unsigned int x, unsigned int y)
{
	const struct dbi_model *model = &rig->dbi;
	bool sends_bgr = model->set.address_mode & DBI_MODE_BGR;
	bool takes_bgr = model->chip.bgr != rig->glass.bgr;

	if (!dbi_model_showing(model))
		return RIG_WHITE;
	return model_tint(model_colour(cell_behind(rig, x, y), x, y), sends_bgr != takes_bgr,
			  model->idle, model->inverted != rig->glass.negative);
}

void dbi_model_report(const struct rig *rig, struct rig_text *out)
{
	const struct dbi_model *model = &rig->dbi;

	rig_print(out, "showing=%d\n", dbi_model_showing(model));
	rig_print(out, "awake=%d\n", model->awake);
	rig_print(out, "address_mode=0x%02x\n", model->set.address_mode);
	rig_print(out, "pixel_format=0x%02x\n", model->set.format);
}

// SPDX-License-Identifier: MIT
/* The SSD1963 model's frame memory, its clocks, and the picture that they make. */
#include "sim/rig.h"

/* The values of command F0 */
enum { FORMAT_8_BIT = 0, FORMAT_PACKED = 2, FORMAT_565 = 3 };

struct place {
	uint32_t x, y;
};

static size_t cell_index(uint32_t x, uint32_t y)
{
	return (size_t)y * SSD1963_MODEL_COLUMNS + x;
}

static uint32_t colour_at(const struct rig *rig, uint32_t x, uint32_t y)
{
	return model_colour(rig->pixels[cell_index(x, y)], x, y);
}

void ssd1963_model_lose_memory(struct rig *rig)
{
	struct ssd1963_model *chip = &rig->ssd1963;

	for (uint32_t y = 0; y < chip->used_rows; y++)
		memset(&rig->pixels[cell_index(0, y)], 0, chip->used_columns * sizeof(uint32_t));
	chip->used_columns = 0;
	chip->used_rows = 0;
}

bool ssd1963_model_has_noise(const struct rig *rig)
{
	for (uint32_t y = 0; y < rig->glass.height; y++)
		for (uint32_t x = 0; x < rig->glass.width; x++)
			if (!(rig->pixels[cell_index(x, y)] & RIG_WRITTEN))
				return true;
	return false;
}

/* Finds where the stream's next pixel lives. Returns false if the window has no more. */
static bool advance(struct rig *rig, bool may_overrun, struct place *place)
{
	struct ssd1963_model *chip = &rig->ssd1963;
	uint32_t left = model_be16(chip->set.columns);
	uint32_t right = model_be16(chip->set.columns + 2);
	uint32_t top = model_be16(chip->set.rows);
	uint32_t bottom = model_be16(chip->set.rows + 2);
	uint32_t width = right - left + 1;
	uint32_t index = chip->transferred++;
	bool in_memory = left <= right && right < SSD1963_MODEL_COLUMNS && top <= bottom &&
			 bottom < SSD1963_MODEL_ROWS;

	/* The memory goes on beyond the glass, but Solomon does not say that it can be used. */
	if (index == 0 && (!in_memory || right >= rig->glass.width || bottom >= rig->glass.height))
		rig_fault(rig, "ssd1963: the window leaves the glass");
	if (!in_memory)
		return false;
	if (index == 0 && (chip->set.address_mode & ADDRESS_FILL_ORDER))
		rig_fault(rig, "ssd1963: the fill orders of command 36 are not modelled");

	*place = (struct place){ .x = left + index % width, .y = top + index / width };
	if (place->y <= bottom)
		return true;
	if (!may_overrun && index == width * (bottom - top + 1))
		ssd1963_model_breach(rig, "ssd1963: the stream overruns its window");
	return false;
}

static void put_pixel(struct rig *rig, uint32_t colour)
{
	struct ssd1963_model *chip = &rig->ssd1963;
	const uint32_t cell = RIG_WRITTEN | (colour & RIG_WHITE);
	struct place place;

	rig->count.pixels++;
	if (!advance(rig, false, &place))
		return;
	if (place.x >= chip->used_columns)
		chip->used_columns = place.x + 1;
	if (place.y >= chip->used_rows)
		chip->used_rows = place.y + 1;
	if (rig->pixels[cell_index(place.x, place.y)] != cell)
		ssd1963_model_note_pixel(rig, place.x, place.y);
	rig->pixels[cell_index(place.x, place.y)] = cell;
}

static void put_byte(struct rig *rig, uint32_t byte)
{
	struct ssd1963_model *chip = &rig->ssd1963;

	chip->part_pixel = chip->part_pixel << 8 | (byte & 0xff);
	chip->part_bytes = (chip->part_bytes + 1) % 3;
	if (chip->part_bytes == 0)
		put_pixel(rig, chip->part_pixel);
}

void ssd1963_model_write_pixels(struct rig *rig, uint16_t word)
{
	uint8_t format = rig->ssd1963.set.format & 7;
	bool wide_bus = rig->wired & WIRE(ROLE_DB15);

	if (format == FORMAT_8_BIT) {
		put_byte(rig, word);
	} else if (format == FORMAT_PACKED && wide_bus) {
		put_byte(rig, word >> 8);
		put_byte(rig, word);
	} else if (format == FORMAT_565 && wide_bus) {
		put_pixel(rig, model_widen_565(word));
	} else {
		if (rig->ssd1963.transferred == 0)
			ssd1963_model_breach(rig, "ssd1963: format %u does not fit the wiring",
					     format);
		rig->ssd1963.transferred++;
	}
}

static uint32_t take_pixel(struct rig *rig, bool may_overrun)
{
	struct place place;

	if (!advance(rig, may_overrun, &place))
		return 0;
	return colour_at(rig, place.x, place.y);
}

static uint32_t take_byte(struct rig *rig, bool may_overrun)
{
	struct ssd1963_model *chip = &rig->ssd1963;

	if (chip->part_bytes == 0) {
		chip->part_pixel = take_pixel(rig, may_overrun);
		chip->part_bytes = 3;
	}
	chip->part_bytes--;
	return chip->part_pixel >> (8 * chip->part_bytes) & 0xff;
}

uint16_t ssd1963_model_read_pixels(struct rig *rig)
{
	uint8_t format = rig->ssd1963.set.format & 7;
	uint32_t value;

	if (format == FORMAT_565) {
		value = take_pixel(rig, false);
		return (uint16_t)((value >> 19 & 0x1f) << 11 | (value >> 10 & 0x3f) << 5 |
				  (value >> 3 & 0x1f));
	}
	value = take_byte(rig, false);
	/* An odd number of packed pixels ends in the middle of a word. */
	if (format == FORMAT_PACKED)
		value = value << 8 | take_byte(rig, true);
	return (uint16_t)value;
}

uint64_t ssd1963_model_system_hz(const struct ssd1963_model *chip)
{
	if (!(chip->set.pll & PLL_IS_CLOCK))
		return chip->crystal_hz;
	return (uint64_t)chip->crystal_hz * (chip->set.pll_ratio[0] + 1u) /
	       ((chip->set.pll_ratio[1] & 0x1fu) + 1);
}

uint64_t ssd1963_model_pixel_hz(const struct ssd1963_model *chip)
{
	uint32_t ratio =
		(chip->set.pixel_clock[0] & 0xfu) << 16 | model_be16(chip->set.pixel_clock + 1);

	return ssd1963_model_system_hz(chip) * (ratio + 1) >> 20;
}

bool ssd1963_model_fits_glass(const struct rig *rig)
{
	const uint8_t *mode = rig->ssd1963.set.lcd_mode;

	return model_be16(mode + 2) + 1 == rig->glass.width &&
	       model_be16(mode + 4) + 1 == rig->glass.height;
}

/* With bit 0 of B8's second byte clear, the pin follows sleep. Otherwise it is B8's and BA's. */
static bool gpio0_is_high(const struct ssd1963_model *chip)
{
	bool is_hosts_output = (chip->set.gpio_config[0] & 0x11) == 0x01;

	if (!(chip->set.gpio_config[1] & 1))
		return chip->awake;
	return is_hosts_output && (chip->set.gpio_value & 1);
}

/*
 * The true limits of Raystar's 320x240 glass are unknown; these take in both Raystar's clock and
 * the usual one. Nothing at all is known of other glass, so it follows any clock.
 */
static bool glass_follows_clock(const struct rig *rig)
{
	uint64_t hertz = ssd1963_model_pixel_hz(&rig->ssd1963);

	if (rig->glass.width == 320 && rig->glass.height == 240)
		return hertz > 5000000 && hertz < 14000000;
	return true;
}

bool ssd1963_model_showing(const struct rig *rig)
{
	if (rig->glass.needs_gpio0 && !gpio0_is_high(&rig->ssd1963))
		return false;
	return rig->ssd1963.display_on && ssd1963_model_fits_glass(rig) && glass_follows_clock(rig);
}

bool ssd1963_model_pwm_on(const struct ssd1963_model *chip)
{
	return (chip->set.pwm[2] & 1) && chip->set.pwm[1] > 0;
}

/* The row of memory that goes to line @y. */
static uint32_t scrolled_row(const struct ssd1963_model *chip, uint32_t y)
{
	uint32_t top = model_be16(chip->set.scroll_area);
	uint32_t height = model_be16(chip->set.scroll_area + 2);
	uint32_t row;

	if (!chip->scrolling || y < top || y >= top + height)
		return y;
	row = model_be16(chip->set.scroll_start) + (y - top);
	if (row >= top + height)
		row -= height;
	/* An undefined scroll has been logged already, but must still stay in memory. */
	return row % SSD1963_MODEL_ROWS;
}

/* Contrast, brightness and saturation change nothing here, as their formula is not published. */
uint32_t ssd1963_model_pixel(const struct rig *rig, unsigned int x, unsigned int y)
{
	const struct ssd1963_model *chip = &rig->ssd1963;
	bool sends_bgr = chip->set.address_mode & ADDRESS_BGR;

	if (!ssd1963_model_showing(rig))
		return RIG_WHITE;
	if (chip->set.address_mode & ADDRESS_FLIP_X)
		x = rig->glass.width - 1 - x;
	if (chip->set.address_mode & ADDRESS_FLIP_Y)
		y = rig->glass.height - 1 - y;

	return model_tint(colour_at(rig, x, scrolled_row(chip, y)), sends_bgr != rig->glass.bgr,
			  chip->idle, chip->inverted);
}

void ssd1963_model_report(const struct rig *rig, struct rig_text *out)
{
	const struct ssd1963_model *chip = &rig->ssd1963;
	uint64_t line_clocks = model_be16(chip->set.horizontal) + 1;
	uint64_t frame_clocks = line_clocks * (model_be16(chip->set.vertical) + 1);

	rig_print(out, "showing=%d\n", ssd1963_model_showing(rig));
	rig_print(out, "system_hz=%llu\n", (unsigned long long)ssd1963_model_system_hz(chip));
	rig_print(out, "pixel_hz=%llu\n", (unsigned long long)ssd1963_model_pixel_hz(chip));
	rig_print(out, "frame_millihz=%llu\n",
		  (unsigned long long)(1000 * ssd1963_model_pixel_hz(chip) / frame_clocks));
	rig_print(out, "first_pixel=%u\n", model_be16(chip->set.horizontal + 2));
	rig_print(out, "first_line=%u\n", model_be16(chip->set.vertical + 2));
	rig_print(out, "gpio0=%d\n", gpio0_is_high(chip));
}

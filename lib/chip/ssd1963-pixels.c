// SPDX-License-Identifier: MIT
/* The SSD1963's windows and pixel streams. */
#include <string.h>

#include "chip/ssd1963.h"

#define ROW PANEL35_GLASS_WIDTH

void ssd1963_forget_window(struct ssd1963 *chip)
{
	memset(&chip->window, 0xff, sizeof(chip->window));
}

/* Always all four bytes: what the chip does with a shortened command is not documented. */
static int set_axis(struct ssd1963 *chip, uint8_t opcode, uint16_t first, uint16_t last)
{
	const uint16_t words[] = { first >> 8, first & 0xff, last >> 8, last & 0xff };

	log_debug(chip->port->log, "ssd1963 %02X %02X %02X %02X %02X", opcode, words[0], words[1],
		  words[2], words[3]);
	return bus8080_write_command(&chip->bus, opcode) ?:
		       bus8080_write(&chip->bus, words, ARRAY_SIZE(words));
}

static int begin_stream(struct ssd1963 *chip, struct ssd1963_window window, uint8_t opcode)
{
	struct ssd1963_window old = chip->window;
	int result = 0;

	chip->window = window;
	if (window.left != old.left || window.right != old.right)
		result = set_axis(chip, SSD1963_COLUMNS, window.left, window.right);
	if (result == 0 && (window.top != old.top || window.bottom != old.bottom))
		result = set_axis(chip, SSD1963_ROWS, window.top, window.bottom);
	return result ?: bus8080_write_command(&chip->bus, opcode);
}

/* In the packed format, a row of odd length leaves one byte waiting for the next. */
struct packer {
	uint16_t waiting;
	bool has_waiting;
};

static size_t encode(enum ssd1963_format format, struct packer *packer, const uint32_t *pixels,
		     size_t count, uint16_t *words)
{
	uint16_t *out = words;

	for (const uint32_t *pixel = pixels; pixel < pixels + count; pixel++) {
		if (format == SSD1963_8_BIT) {
			*out++ = (uint8_t)(*pixel >> 16);
			*out++ = (uint8_t)(*pixel >> 8);
			*out++ = (uint8_t)*pixel;
		} else if (packer->has_waiting) {
			*out++ = packer->waiting | (uint8_t)(*pixel >> 16);
			*out++ = (uint16_t)*pixel;
			packer->has_waiting = false;
		} else {
			*out++ = (uint16_t)(*pixel >> 8);
			*packer = (struct packer){ (uint16_t)(*pixel << 8), true };
		}
	}
	return (size_t)(out - words);
}

int ssd1963_write_pixels(struct ssd1963 *chip, struct ssd1963_window window,
			 const uint8_t *const *rows, uint32_t count)
{
	uint32_t width = (uint32_t)(window.right - window.left + 1);
	enum ssd1963_format format = chip->setup->format;
	int result = begin_stream(chip, window, SSD1963_WRITE_MEMORY);
	struct packer packer = { 0 };
	uint16_t words[3 * ROW];

	log_debug(chip->port->log, "ssd1963 %02X and %u pixels", SSD1963_WRITE_MEMORY, count);
	for (size_t y = window.top; count > 0 && result == 0; y++) {
		const void *row = rows[y];
		uint32_t run = MIN(count, width);

		if (format == SSD1963_565)
			result =
				bus8080_write(&chip->bus, (const uint16_t *)row + window.left, run);
		else
			result = bus8080_write(&chip->bus, words,
					       encode(format, &packer,
						      (const uint32_t *)row + window.left, run,
						      words));
		count -= run;
	}
	return result ?: bus8080_write(&chip->bus, &packer.waiting, packer.has_waiting);
}

/* The top byte ends up as 0xff, as it is in the frame. */
static void decode(enum ssd1963_format format, const uint16_t *words, uint32_t *pixels,
		   size_t count)
{
	for (size_t byte = 0; byte < 3 * count; byte++) {
		uint32_t value = format == SSD1963_8_BIT ? words[byte] :
				 byte % 2		 ? words[byte / 2] :
							   (uint32_t)words[byte / 2] >> 8;

		pixels[byte / 3] = (byte % 3 ? pixels[byte / 3] << 8 : 0xff00) | (value & 0xff);
	}
}

int ssd1963_read_pixels(struct ssd1963 *chip, uint16_t x, uint16_t y, void *first, uint16_t count)
{
	const struct ssd1963_window window = { x, (uint16_t)(x + count - 1), y, y };
	enum ssd1963_format format = chip->setup->format;
	size_t bytes = (size_t)count * (format == SSD1963_565 ? 2 : 3);
	uint16_t words[3 * ROW] = { 0 };
	int result =
		bus8080_select(&chip->bus, true)			?:
			begin_stream(chip, window, SSD1963_READ_MEMORY) ?:
			bus8080_read(&chip->bus, words, format == SSD1963_8_BIT ? bytes : (bytes + 1) / 2) ?:
			bus8080_select(&chip->bus, false);

	if (format == SSD1963_565)
		memcpy(first, words, bytes);
	else
		decode(format, words, first, count);
	return result;
}

int ssd1963_scroll(struct ssd1963 *chip, uint16_t top, uint16_t height, uint16_t offset,
		   bool same_band)
{
	const uint8_t area[] = { 0, (uint8_t)top,
				 0, (uint8_t)height,
				 0, (uint8_t)(PANEL35_GLASS_HEIGHT - top - height) };
	const uint8_t start[] = { 0, (uint8_t)(top + offset) };

	if (height == 0)
		return ssd1963_send(chip, SSD1963_NORMAL_MODE, NULL, 0);
	return (same_band ? 0 : ssd1963_send(chip, SSD1963_SCROLL_AREA, area, sizeof(area))) ?:
		       ssd1963_send(chip, SSD1963_SCROLL_START, start, sizeof(start));
}

/* Every line switching at once, then a walking one, then noise. Short reads, as long ones lose
 * words. */
int ssd1963_passes_pattern(struct ssd1963 *chip)
{
	enum { PIECE = 16 };
	size_t size = chip->setup->format == SSD1963_565 ? 2 : 4;
	uint32_t sent[ROW], found[PIECE];
	const uint8_t *row = (const uint8_t *)sent;
	int result;

	for (uint32_t i = 0; i < ROW; i++) {
		sent[i] = i < 32 ? (i % 2     ? 0x00ff00 :
				    size == 2 ? 0xffff0000 :
						0xff00ff) :
			  i < 64 ? BIT(i - 32) :
				   i * 2654435761u;
		sent[i] |= size == 4 ? 0xff000000 : 0;
	}
	result =
		bus8080_select(&chip->bus, true) ?:
			ssd1963_write_pixels(chip, (struct ssd1963_window){ 0, ROW - 1, 0, 0 }, &row, ROW) ?:
			bus8080_select(&chip->bus, false);
	for (uint16_t x = 0; x < ROW && result == 0; x += PIECE) {
		result = ssd1963_read_pixels(chip, x, 0, found, PIECE);
		if (result == 0 && memcmp(found, row + x * size, PIECE * size) != 0)
			return 0;
	}
	return result ?: 1;
}

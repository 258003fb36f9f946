// SPDX-License-Identifier: MIT
/* BMP: OS/2's first header and Windows' five, with palettes, bit fields and run lengths. */
#include <stdlib.h>
#include <string.h>

#include "fbpush/decode.h"

#define FILE_HEADER 14
#define CORE_HEADER 12
#define INFO_HEADER 40

enum compression { PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };

struct bmp {
	struct decoding *decoding;
	size_t position;
	bool ended; /* a read came up short */
	int width, height;
	bool top_down;
	uint32_t bits, compression, masks[4];
	uint8_t palette[256][4];
	uint8_t *row;
};

static uint32_t take(struct bmp *bmp, unsigned int bytes)
{
	uint32_t value = 0;

	for (unsigned int i = 0; i < bytes; i++, bmp->position++) {
		int byte = getc_unlocked(bmp->decoding->file);

		bmp->ended |= byte == EOF;
		value |= (uint32_t)(uint8_t)byte << 8 * i;
	}
	return value;
}

static void skip_to(struct bmp *bmp, size_t position)
{
	while (bmp->position < position && !bmp->ended)
		take(bmp, 1);
}

static bool is_known(const struct bmp *bmp)
{
	if (bmp->compression == RLE8 || bmp->compression == RLE4)
		return bmp->bits == (bmp->compression == RLE8 ? 8 : 4);
	if (bmp->compression == BIT_FIELDS || bmp->compression == ALPHA_BIT_FIELDS)
		return bmp->bits == 16 || bmp->bits == 32;
	return bmp->compression == PLAIN &&
	       (bmp->bits == 24 || (bmp->bits <= 32 && __builtin_popcount(bmp->bits) == 1));
}

static void read_colours(struct bmp *bmp, uint32_t header, uint32_t used, size_t pixels_at)
{
	static const uint32_t usual[2][4] = { { 0xff0000, 0xff00, 0xff },
					      { 0x7c00, 0x03e0, 0x001f } };

	memcpy(bmp->masks, usual[bmp->bits == 16], sizeof(bmp->masks));
	for (size_t i = 0; bmp->compression >= BIT_FIELDS &&
			   i < (header >= 56 || bmp->compression == ALPHA_BIT_FIELDS ? 4 : 3);
	     i++)
		bmp->masks[i] = take(bmp, 4);
	skip_to(bmp, FILE_HEADER + (size_t)header);
	for (uint32_t i = 0; i < 256; i++) {
		uint32_t colour = (!used || i < used) && bmp->position + 3 <= pixels_at ?
					  take(bmp, header == CORE_HEADER ? 3 : 4) :
					  0;

		memcpy(bmp->palette[i],
		       (uint8_t[4]){ (uint8_t)(colour >> 16), (uint8_t)(colour >> 8),
				     (uint8_t)colour, 0xff },
		       4);
	}
	skip_to(bmp, pixels_at);
}

static int read_header(struct bmp *bmp)
{
	uint32_t pixels_at, header, used = 0;
	int64_t width, height;

	skip_to(bmp, 10);
	pixels_at = take(bmp, 4);
	header = take(bmp, 4);
	width = (int32_t)take(bmp, header == CORE_HEADER ? 2 : 4);
	height = (int32_t)take(bmp, header == CORE_HEADER ? 2 : 4);
	take(bmp, 2);
	bmp->bits = take(bmp, 2);
	if (header >= INFO_HEADER) {
		bmp->compression = take(bmp, 4);
		skip_to(bmp, FILE_HEADER + 32);
		used = take(bmp, 4);
		take(bmp, 4);
	}
	if (bmp->ended || header < CORE_HEADER || header > 124 ||
	    pixels_at < FILE_HEADER + header || !is_known(bmp))
		return decode_fail(bmp->decoding,
				   "its header is cut short, or of a kind that is not supported");
	if (decode_start(bmp->decoding, width, llabs(height), 1) != EXIT_OK)
		return EXIT_FAILED;
	bmp->width = (int)width;
	bmp->height = (int)llabs(height);
	bmp->top_down = height < 0;
	read_colours(bmp, header, used, pixels_at);
	return EXIT_OK;
}

static void add(struct bmp *bmp, int row, int x, const uint8_t *rgba, int count)
{
	reducer_add(&bmp->decoding->reducer, bmp->top_down ? row : bmp->height - 1 - row, x, 1,
		    rgba, count);
}

static uint8_t extract(uint32_t word, uint32_t mask, uint8_t absent)
{
	uint64_t full = mask ? mask >> __builtin_ctz(mask) : 0;

	if (!mask)
		return absent;
	return (uint8_t)((((word & mask) >> __builtin_ctz(mask)) * UINT64_C(255) + full / 2) /
			 full);
}

/* Reads @count pixels into `row`, and the padding to a multiple of @align bytes. */
static void read_pixels(struct bmp *bmp, int count, size_t align)
{
	size_t start = bmp->position;
	uint32_t word = 0, left = 0;

	for (uint8_t *pixel = bmp->row; pixel < bmp->row + 4 * (size_t)count; pixel += 4) {
		if (left == 0) {
			left = MAX(bmp->bits, 8);
			word = take(bmp, left / 8);
		}
		left -= bmp->bits;
		if (bmp->bits <= 8)
			memcpy(pixel, bmp->palette[word >> left & ((1u << bmp->bits) - 1)], 4);
		for (size_t i = 0; bmp->bits > 8 && i < 4; i++)
			pixel[i] = extract(word, bmp->masks[i], i == 3 ? 0xff : 0);
	}
	skip_to(bmp, start + (bmp->position - start + align - 1) / align * align);
}

/* Pixels that the runs leave out stay clear. */
static void read_runs(struct bmp *bmp)
{
	for (int x = 0, y = 0; y < bmp->height && !bmp->ended;) {
		int count = (int)take(bmp, 1), value = (int)take(bmp, 1);

		if (count > 0) {
			for (int i = 0; i < count; i++)
				memcpy(bmp->row + 4 * i,
				       bmp->palette[bmp->bits == 8 ? value :
						    i % 2	   ? value & 0xf :
								     value >> 4],
				       4);
		} else if (value > 2) {
			count = value;
			read_pixels(bmp, count, 2);
		} else if (value == 2) {
			x += (int)take(bmp, 1);
			y += (int)take(bmp, 1);
		} else {
			x = 0;
			y = value == 1 ? bmp->height : y + 1;
		}
		add(bmp, y, x, bmp->row, count);
		x = MIN(x + count, bmp->width);
	}
}

int decode_bmp(struct decoding *decoding)
{
	struct bmp bmp = { .decoding = decoding };

	if (read_header(&bmp) != EXIT_OK)
		return EXIT_FAILED;
	bmp.row = calloc((size_t)MAX(bmp.width, 256), 4);
	if (!bmp.row)
		return cli_fail_memory(decoding->cli);
	if (bmp.compression == RLE8 || bmp.compression == RLE4) {
		read_runs(&bmp);
	} else {
		for (int y = 0; y < bmp.height && !bmp.ended; y++) {
			read_pixels(&bmp, bmp.width, 4);
			add(&bmp, y, 0, bmp.row, bmp.width);
		}
	}
	free(bmp.row);
	return bmp.ended ? decode_fail(decoding, "it ends too early") : EXIT_OK;
}

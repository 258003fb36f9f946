// SPDX-License-Identifier: MIT
/* BMP: OS/2's first header and Windows' five, with palettes, bit fields and run lengths. */
#include <stdlib.h>
#include <string.h>

#include "fbpush/image/decode.h"

/* The sizes of headers. */
#define FILE_HEADER 14
#define CORE_HEADER 12
#define INFO_HEADER 40
#define ALPHA_HEADER 56 /* the first that has an alpha mask */
#define LARGEST_HEADER 124

/* Places in the file. */
#define PIXELS_OFFSET_AT 10
#define COLOURS_USED_AT (FILE_HEADER + 32)

#define PALETTE_SIZE 256
#define RUN_MAX 255

enum compression { PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
/* What follows a run length of 0. Any other value counts the plain pixels that follow. */
enum escape { END_OF_ROW = 0, END_OF_IMAGE = 1, JUMP = 2 };
enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

struct header {
	uint32_t pixels_at;
	uint32_t size;
	int64_t width;
	int64_t height; /* negative if the top row comes first */
	uint32_t bits;
	uint32_t compression;
	uint32_t colours_used; /* 0 for all */
};

struct bmp {
	struct decoding *decoding;
	size_t position;
	bool ended; /* a read came up short */
	struct header header;
	int width, height;
	uint32_t masks[CHANNELS];
	uint8_t palette[PALETTE_SIZE][CHANNELS];
	uint8_t (*row)[CHANNELS];
};

/* Reads a little-endian number. */
static uint32_t take(struct bmp *bmp, unsigned int bytes)
{
	uint32_t value = 0;

	for (unsigned int i = 0; i < bytes; i++) {
		int byte = getc_unlocked(bmp->decoding->file);

		if (byte == EOF)
			bmp->ended = true;
		value |= (uint32_t)(uint8_t)byte << 8 * i;
	}
	bmp->position += bytes;
	return value;
}

static void skip_to(struct bmp *bmp, size_t position)
{
	while (bmp->position < position && !bmp->ended)
		take(bmp, 1);
}

static void read_header(struct bmp *bmp)
{
	struct header *header = &bmp->header;
	unsigned int side_bytes;

	skip_to(bmp, PIXELS_OFFSET_AT);
	header->pixels_at = take(bmp, 4);
	header->size = take(bmp, 4);
	side_bytes = header->size == CORE_HEADER ? 2 : 4;
	header->width = (int32_t)take(bmp, side_bytes);
	header->height = (int32_t)take(bmp, side_bytes);
	take(bmp, 2); /* planes */
	header->bits = take(bmp, 2);
	if (header->size < INFO_HEADER)
		return;
	header->compression = take(bmp, 4);
	skip_to(bmp, COLOURS_USED_AT);
	header->colours_used = take(bmp, 4);
	skip_to(bmp, FILE_HEADER + INFO_HEADER);
}

static bool is_supported(const struct header *header)
{
	uint32_t bits = header->bits;

	if (header->size < CORE_HEADER || header->size > LARGEST_HEADER)
		return false;
	if (header->pixels_at < FILE_HEADER + header->size)
		return false;
	switch (header->compression) {
	case PLAIN:
		return bits == 1 || bits == 2 || bits == 4 || bits == 8 || bits == 16 ||
		       bits == 24 || bits == 32;
	case RLE8:
		return bits == 8;
	case RLE4:
		return bits == 4;
	case BIT_FIELDS:
	case ALPHA_BIT_FIELDS:
		return bits == 16 || bits == 32;
	default:
		return false;
	}
}

static void read_masks(struct bmp *bmp)
{
	static const uint32_t rgb555[CHANNELS] = {
		[RED] = 0x7c00, [GREEN] = 0x03e0, [BLUE] = 0x001f
	};
	static const uint32_t rgb888[CHANNELS] = {
		[RED] = 0xff0000, [GREEN] = 0xff00, [BLUE] = 0xff
	};
	const struct header *header = &bmp->header;

	if (header->compression != BIT_FIELDS && header->compression != ALPHA_BIT_FIELDS) {
		memcpy(bmp->masks, header->bits == 16 ? rgb555 : rgb888, sizeof(bmp->masks));
		return;
	}
	bmp->masks[RED] = take(bmp, 4);
	bmp->masks[GREEN] = take(bmp, 4);
	bmp->masks[BLUE] = take(bmp, 4);
	if (header->size >= ALPHA_HEADER || header->compression == ALPHA_BIT_FIELDS)
		bmp->masks[ALPHA] = take(bmp, 4);
}

/* Colours that the file lacks are black. */
static void read_palette(struct bmp *bmp)
{
	const struct header *header = &bmp->header;
	uint32_t count = header->colours_used ? header->colours_used : PALETTE_SIZE;
	unsigned int entry_size = header->size == CORE_HEADER ? 3 : 4;

	skip_to(bmp, FILE_HEADER + (size_t)header->size);
	for (uint32_t i = 0; i < PALETTE_SIZE; i++) {
		uint32_t colour = 0;

		if (i < count && bmp->position + 3 <= header->pixels_at)
			colour = take(bmp, entry_size);
		bmp->palette[i][RED] = (uint8_t)(colour >> 16);
		bmp->palette[i][GREEN] = (uint8_t)(colour >> 8);
		bmp->palette[i][BLUE] = (uint8_t)colour;
		bmp->palette[i][ALPHA] = 0xff;
	}
}

/* Hands on the first @count pixels of `row`. @y counts rows in the file's order. */
static void add_row(struct bmp *bmp, int y, int x, int count)
{
	if (bmp->header.height > 0)
		y = bmp->height - 1 - y;
	reducer_add(&bmp->decoding->reducer, y, x, 1, (const uint8_t *)bmp->row, count);
}

/* The bits of @mask, scaled to a byte. */
static uint8_t extract(uint32_t word, uint32_t mask, uint8_t if_absent)
{
	uint64_t value, full;

	if (!mask)
		return if_absent;
	value = (word & mask) >> __builtin_ctz(mask);
	full = mask >> __builtin_ctz(mask);
	return (uint8_t)((value * 255 + full / 2) / full);
}

static void read_direct_pixels(struct bmp *bmp, int count)
{
	for (int x = 0; x < count; x++) {
		uint32_t word = take(bmp, bmp->header.bits / 8);

		for (size_t i = 0; i < CHANNELS; i++)
			bmp->row[x][i] = extract(word, bmp->masks[i], i == ALPHA ? 0xff : 0);
	}
}

static void read_indexed_pixels(struct bmp *bmp, int count)
{
	uint32_t bits = bmp->header.bits;
	uint32_t byte = 0, bits_left = 0;

	for (int x = 0; x < count; x++) {
		if (bits_left == 0) {
			byte = take(bmp, 1);
			bits_left = 8;
		}
		bits_left -= bits;
		memcpy(bmp->row[x], bmp->palette[byte >> bits_left & (BIT(bits) - 1)], CHANNELS);
	}
}

/* Reads @count pixels into `row`, and the padding to a multiple of @align bytes. */
static void read_pixels(struct bmp *bmp, int count, size_t align)
{
	size_t start = bmp->position;

	if (bmp->header.bits > 8)
		read_direct_pixels(bmp, count);
	else
		read_indexed_pixels(bmp, count);
	skip_to(bmp, start + (bmp->position - start + align - 1) / align * align);
}

static void read_rows(struct bmp *bmp)
{
	for (int y = 0; y < bmp->height && !bmp->ended; y++) {
		read_pixels(bmp, bmp->width, 4);
		add_row(bmp, y, 0, bmp->width);
	}
}

/* At four bits, the two halves of @value take turns. */
static void fill_run(struct bmp *bmp, int count, int value)
{
	int indices[2] = { value, value };

	if (bmp->header.bits == 4) {
		indices[0] = value >> 4;
		indices[1] = value & 0xf;
	}
	for (int x = 0; x < count; x++)
		memcpy(bmp->row[x], bmp->palette[indices[x % 2]], CHANNELS);
}

/* Pixels that the runs leave out stay clear. */
static void read_runs(struct bmp *bmp)
{
	int x = 0, y = 0;

	while (y < bmp->height && !bmp->ended) {
		int count = (int)take(bmp, 1);
		int value = (int)take(bmp, 1);

		if (count > 0) {
			fill_run(bmp, count, value);
		} else if (value == END_OF_IMAGE) {
			return;
		} else if (value == END_OF_ROW) {
			x = 0;
			y++;
		} else if (value == JUMP) {
			x += (int)take(bmp, 1);
			y += (int)take(bmp, 1);
		} else {
			count = value;
			read_pixels(bmp, count, 2);
		}
		add_row(bmp, y, x, count);
		x = MIN(x + count, bmp->width);
	}
}

int decode_bmp(struct decoding *decoding)
{
	struct bmp bmp = { .decoding = decoding };
	const struct header *header = &bmp.header;
	int status;

	read_header(&bmp);
	if (bmp.ended || !is_supported(header))
		return decode_fail(decoding,
				   "its header is cut short, or of a kind that is not supported");
	status = decode_start(decoding, header->width, llabs(header->height), ORIENTATION_UPRIGHT);
	if (status != EXIT_OK)
		return status;
	bmp.width = (int)header->width;
	bmp.height = (int)llabs(header->height);
	read_masks(&bmp);
	read_palette(&bmp);
	skip_to(&bmp, header->pixels_at);
	bmp.row = calloc((size_t)MAX(bmp.width, RUN_MAX), sizeof(*bmp.row));
	if (!bmp.row)
		return cli_fail_memory(decoding->cli);
	if (header->compression == RLE8 || header->compression == RLE4)
		read_runs(&bmp);
	else
		read_rows(&bmp);
	free(bmp.row);
	if (bmp.ended)
		return decode_fail(decoding, "it ends too early");
	return EXIT_OK;
}

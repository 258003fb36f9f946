// SPDX-License-Identifier: MIT
/* Netpbm's P1 to P6. */
#include <ctype.h>
#include <stdlib.h>

#include "fbpush/image/decode.h"

#define MAXIMUM_MAX 65535
#define NUMBER_MAX 100000000

struct kind {
	bool plain; /* samples are written as text */
	bool bitmap; /* they are single bits, and 1 is black */
	bool colour;
};

/* By the digit after the P. */
static const struct kind kinds[] = {
	[1] = { .plain = true, .bitmap = true },
	[2] = { .plain = true },
	[3] = { .plain = true, .colour = true },
	[4] = { .bitmap = true },
	[5] = { .plain = false },
	[6] = { .colour = true },
};

struct pnm {
	FILE *file;
	struct kind kind;
	long width, height;
	long maximum; /* of a sample */
	int byte, bits_left; /* of a raw bitmap's row */
};

/* Returns the first character that is no blank and in no comment. */
static int skip_blanks(FILE *file)
{
	bool in_comment = false;

	for (;;) {
		int c = getc_unlocked(file);

		if (c == '#')
			in_comment = true;
		else if (c == '\n')
			in_comment = false;
		else if (c == EOF || (!in_comment && !isspace(c)))
			return c;
	}
}

/* Takes the one blank after the number with it. Like the readers below, it gives -1 for none. */
static long read_number(FILE *file)
{
	int c = skip_blanks(file);
	long value = 0;

	if (!isdigit(c))
		return -1;
	while (isdigit(c) && value < NUMBER_MAX) {
		value = value * 10 + (c - '0');
		c = getc_unlocked(file);
	}
	if (c == '#')
		ungetc(c, file);
	else if (c != EOF && !isspace(c))
		return -1;
	return value;
}

/* A plain bitmap's digits need no blanks between them. */
static long read_digit(FILE *file)
{
	int c = skip_blanks(file);

	return isdigit(c) ? c - '0' : -1;
}

static long read_bit(struct pnm *pnm)
{
	if (pnm->bits_left == 0) {
		pnm->byte = getc_unlocked(pnm->file);
		pnm->bits_left = 8;
	}
	if (pnm->byte == EOF)
		return -1;
	pnm->bits_left--;
	return pnm->byte >> pnm->bits_left & 1;
}

static long read_raw_number(struct pnm *pnm)
{
	long high = pnm->maximum > 255 ? getc_unlocked(pnm->file) : 0;
	long low = getc_unlocked(pnm->file);

	return low == EOF ? -1 : high * 256 + low;
}

/* Returns false for one that is missing or too large. */
static bool read_sample(struct pnm *pnm, uint8_t *sample)
{
	long value;

	if (pnm->kind.bitmap)
		value = pnm->kind.plain ? read_digit(pnm->file) : read_bit(pnm);
	else
		value = pnm->kind.plain ? read_number(pnm->file) : read_raw_number(pnm);
	if (value < 0 || value > pnm->maximum)
		return false;
	if (pnm->kind.bitmap)
		value = !value;
	*sample = (uint8_t)((value * 255 + pnm->maximum / 2) / pnm->maximum);
	return true;
}

static bool read_pixel(struct pnm *pnm, uint8_t *rgba)
{
	rgba[3] = 0xff;
	if (!read_sample(pnm, &rgba[0]))
		return false;
	if (pnm->kind.colour)
		return read_sample(pnm, &rgba[1]) && read_sample(pnm, &rgba[2]);
	rgba[1] = rgba[0];
	rgba[2] = rgba[0];
	return true;
}

static bool read_rows(struct pnm *pnm, struct reducer *reducer, uint8_t *row)
{
	for (int y = 0; y < pnm->height; y++) {
		pnm->bits_left = 0;
		for (long x = 0; x < pnm->width; x++) {
			if (!read_pixel(pnm, row + 4 * x))
				return false;
		}
		reducer_add(reducer, y, 0, 1, row, (int)pnm->width);
	}
	return true;
}

static bool read_header(struct pnm *pnm)
{
	int letter = getc(pnm->file);
	int digit = getc(pnm->file);

	if (letter != 'P' || digit < '1' || digit > '6')
		return false;
	pnm->kind = kinds[digit - '0'];
	pnm->width = read_number(pnm->file);
	pnm->height = read_number(pnm->file);
	pnm->maximum = pnm->kind.bitmap ? 1 : read_number(pnm->file);
	return pnm->width >= 0 && pnm->height >= 0 && pnm->maximum >= 1 &&
	       pnm->maximum <= MAXIMUM_MAX;
}

int decode_pnm(struct decoding *decoding)
{
	struct pnm pnm = { .file = decoding->file };
	uint8_t *row;
	bool whole;
	int status;

	if (!read_header(&pnm))
		return decode_fail(decoding, "its header makes no sense");
	status = decode_start(decoding, pnm.width, pnm.height, ORIENTATION_UPRIGHT);
	if (status != EXIT_OK)
		return status;
	row = calloc((size_t)MAX(pnm.width, 1), 4);
	if (!row)
		return cli_fail_memory(decoding->cli);
	whole = read_rows(&pnm, &decoding->reducer, row);
	free(row);
	if (whole)
		return EXIT_OK;
	return decode_fail(decoding,
			   feof(pnm.file) ? "it ends too early" : "a sample is out of range");
}

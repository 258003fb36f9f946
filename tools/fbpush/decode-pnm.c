// SPDX-License-Identifier: MIT
/* Netpbm's P1 to P6. */
#include <ctype.h>
#include <stdlib.h>

#include "fbpush/decode.h"

struct pnm {
	FILE *file;
	bool plain, bitmap;
	int channels, byte, bits_left;
	long maximum;
};

/* Takes the one blank after the number with it. A plain bitmap's digits need none between them. */
static long read_number(FILE *file, bool one_digit)
{
	long value = 0;
	int c;

	while (isspace(c = getc_unlocked(file)) || c == '#')
		while (c == '#' && (c = getc_unlocked(file)) != '\n' && c != EOF)
			c = '#';
	if (!isdigit(c))
		return -1;
	for (; isdigit(c) && value < 100000000; c = getc_unlocked(file)) {
		value = value * 10 + (c - '0');
		if (one_digit)
			return value;
	}
	if (c == '#')
		ungetc(c, file);
	return c == EOF || c == '#' || isspace(c) ? value : -1;
}

/* From 0 to 255, or -1 for one that is missing or too large. */
static int read_sample(struct pnm *pnm)
{
	long value;

	if (pnm->plain) {
		value = read_number(pnm->file, pnm->bitmap);
	} else if (pnm->bitmap) {
		if (pnm->bits_left-- == 0) {
			pnm->byte = getc_unlocked(pnm->file);
			pnm->bits_left = 7;
		}
		value = pnm->byte == EOF ? -1 : pnm->byte >> pnm->bits_left & 1;
	} else {
		long high = pnm->maximum > 255 ? getc_unlocked(pnm->file) : 0,
		     low = getc_unlocked(pnm->file);

		value = low == EOF ? -1 : high * 256 + low;
	}
	if (value < 0 || value > pnm->maximum)
		return -1;
	return (int)(pnm->bitmap ? 255 - 255 * value :
				   (value * 255 + pnm->maximum / 2) / pnm->maximum);
}

static bool read_row(struct pnm *pnm, uint8_t *row, long width)
{
	int sample = 0;

	pnm->bits_left = 0;
	for (uint8_t *pixel = row; pixel < row + 4 * width && sample >= 0; pixel += 4) {
		for (int i = 0; i < 3 && sample >= 0; i++) {
			sample = i < pnm->channels ? read_sample(pnm) : sample;
			pixel[i] = (uint8_t)sample;
		}
		pixel[3] = 0xff;
	}
	return sample >= 0;
}

int decode_pnm(struct decoding *decoding)
{
	int kind = getc(decoding->file) == 'P' ? getc(decoding->file) - '1' : 0, status;
	struct pnm pnm = { decoding->file, kind < 3, kind % 3 == 0, kind % 3 == 2 ? 3 : 1 };
	long width = read_number(pnm.file, false), height = read_number(pnm.file, false);
	uint8_t *row;

	pnm.maximum = pnm.bitmap ? 1 : read_number(pnm.file, false);
	if (width < 0 || height < 0 || pnm.maximum < 1 || pnm.maximum > 65535)
		return decode_fail(decoding, "its header makes no sense");
	if (decode_start(decoding, width, height, 1) != EXIT_OK)
		return EXIT_FAILED;
	row = calloc((size_t)width + 1, 4);
	status = row ? EXIT_OK : cli_fail_memory(decoding->cli);
	for (int y = 0; y < height && status == EXIT_OK; y++) {
		if (read_row(&pnm, row, width))
			reducer_add(&decoding->reducer, y, 0, 1, row, (int)width);
		else
			status = decode_fail(decoding, feof(pnm.file) ? "it ends too early" :
									"a sample is out of range");
	}
	free(row);
	return status;
}

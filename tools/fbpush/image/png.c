// SPDX-License-Identifier: MIT
/* PNG, through libpng. Nothing after the last pixel is read. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "fbpush/image/decode.h"
#include "fbpush/image/png-colour.h"

#define CHUNK_ICCP 0x69434350

struct png_reader {
	struct decoding *decoding;
	png_structp png;
	png_infop info;
	uint8_t *row;
	bool icc_warned;
};

static void on_error(png_structp png, const char *message)
{
	struct png_reader *reader = png_get_error_ptr(png);

	decode_fail(reader->decoding, feof(reader->decoding->file) ? "it ends too early" : message);
	png_longjmp(png, 1);
}

/* Without this, libpng would print its warnings. */
static void on_warning(png_structp png, const char *message)
{
	struct png_reader *reader = png_get_error_ptr(png);

	if (png_get_io_chunk_type(png) == CHUNK_ICCP)
		reader->icc_warned = true;
}

/* A file may end in a chunk's checksum. If pixels are still to come, the next read fails. */
static void read_bytes(png_structp png, png_bytep to, size_t size)
{
	memset(to, 0, size);
	if (fread(to, 1, size, png_get_io_ptr(png)) == size)
		return;
	if (!(png_get_io_state(png) & PNG_IO_CHUNK_CRC))
		png_error(png, "it cannot be read");
	png_set_crc_action(png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
}

static int orientation_of(struct png_reader *reader)
{
	png_uint_32 size = 0;
	png_bytep exif = NULL;

	if (!png_get_eXIf_1(reader->png, reader->info, &size, &exif))
		return ORIENTATION_UPRIGHT;
	return exif_orientation(exif, size);
}

static void read_rows(struct png_reader *reader, int width, int height)
{
	for (int y = 0; y < height; y++) {
		png_read_row(reader->png, reader->row, NULL);
		reducer_add(&reader->decoding->reducer, y, 0, 1, reader->row, width);
	}
}

/* An interlaced image comes as seven sparse ones, so it never has to be held whole. */
static void read_interlaced_rows(struct png_reader *reader, int width, int height)
{
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		int left = PNG_PASS_START_COL(pass);
		int step = PNG_PASS_COL_OFFSET(pass);
		int count = (width - left + step - 1) / step;

		if (left >= width)
			continue;
		for (int y = PNG_PASS_START_ROW(pass); y < height; y += PNG_PASS_ROW_OFFSET(pass)) {
			png_read_row(reader->png, reader->row, NULL);
			reducer_add(&reader->decoding->reducer, y, left, step, reader->row, count);
		}
	}
}

static int read_image(struct png_reader *reader)
{
	png_structp png = reader->png;
	png_uint_32 width, height;

	if (setjmp(png_jmpbuf(png)))
		return EXIT_FAILED;
	png_set_read_fn(png, reader->decoding->file, read_bytes);
	keep_colour_chunks(png);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours give a better message */
	png_read_info(png, reader->info);
	width = png_get_image_width(png, reader->info);
	height = png_get_image_height(png, reader->info);
	if (decode_start(reader->decoding, width, height, orientation_of(reader)) != EXIT_OK)
		return EXIT_FAILED;
	decode_warn_of_profile(reader->decoding,
			       profile_from_png(&reader->decoding->reducer.profile, png,
						reader->info, reader->icc_warned));
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, reader->info);
	reader->row = malloc(png_get_rowbytes(png, reader->info));
	if (!reader->row)
		return cli_fail_memory(reader->decoding->cli);
	if (png_get_interlace_type(png, reader->info) == PNG_INTERLACE_NONE)
		read_rows(reader, (int)width, (int)height);
	else
		read_interlaced_rows(reader, (int)width, (int)height);
	return EXIT_OK;
}

int decode_png(struct decoding *decoding)
{
	struct png_reader reader = { .decoding = decoding };
	int status;

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
	reader.info = png_create_info_struct(reader.png);
	status = reader.info ? read_image(&reader) : cli_fail_memory(decoding->cli);
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.row);
	return status;
}

// SPDX-License-Identifier: MIT
/* PNG, through libpng. Samples are taken as stored: gamma and colour profiles are ignored. */
#include <png.h>
#include <stdlib.h>

#include "fbpush/decode.h"

struct png_reader {
	struct decoding *decoding;
	png_structp png;
	png_infop info;
	uint8_t *row;
};

static void on_error(png_structp png, const char *message)
{
	struct decoding *decoding = png_get_error_ptr(png);

	decode_fail(decoding, feof(decoding->file) ? "it ends too early" : message);
	png_longjmp(png, 1);
}

/* Without this, libpng would print its warnings. */
static void on_warning(png_structp png, const char *message)
{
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
	png_init_io(png, reader->decoding->file);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours give a better message */
	png_read_info(png, reader->info);
	width = png_get_image_width(png, reader->info);
	height = png_get_image_height(png, reader->info);
	if (decode_start(reader->decoding, width, height, orientation_of(reader)) != EXIT_OK)
		return EXIT_FAILED;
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
	png_read_end(png, NULL);
	return EXIT_OK;
}

int decode_png(struct decoding *decoding)
{
	struct png_reader reader = { .decoding = decoding };
	int status;

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoding, on_error, on_warning);
	reader.info = png_create_info_struct(reader.png);
	status = reader.info ? read_image(&reader) : cli_fail_memory(decoding->cli);
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.row);
	return status;
}

// SPDX-License-Identifier: MIT
/* JPEG, through libjpeg-turbo, which shrinks by up to eight as it decodes. */
#include <setjmp.h>
#include <string.h>

#include "fbpush/decode.h"

// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#define SHRINK_MAX 8

struct jpeg_reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct decoding *decoding;
	jmp_buf escape;
};

static void on_error(j_common_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		cli_say(reader->decoding->cli,
			"out of memory for %s; make it smaller, or save it as a baseline JPEG",
			reader->decoding->name);
	else
		decode_fail(reader->decoding, message);
	longjmp(reader->escape, 1);
}

/* libjpeg only warns of lost data, and fills in grey. Cameras' harmless oddities pass. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
	    code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL)
		on_error(jpeg);
}

static int orientation_of(const struct jpeg_decompress_struct *jpeg)
{
	static const char header[6] = "Exif";

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		if (marker->data_length > sizeof(header) &&
		    memcmp(marker->data, header, sizeof(header)) == 0)
			return exif_orientation(marker->data + sizeof(header),
						marker->data_length - sizeof(header));
	}
	return ORIENTATION_UPRIGHT;
}

/* Adobe's programs store inks inverted, and mark the file. */
static void inks_to_rgba(uint8_t *row, size_t count, bool inverted)
{
	unsigned int flip = inverted ? 0 : 0xff;

	for (uint8_t *pixel = row; pixel < row + 4 * count; pixel += 4) {
		for (size_t i = 0; i < 3; i++)
			pixel[i] = (uint8_t)(((pixel[i] ^ flip) * (pixel[3] ^ flip) + 127) / 255);
		pixel[3] = 0xff;
	}
}

static int read_rows(struct jpeg_reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	struct reducer *reducer = &reader->decoding->reducer;
	double most_shrink = reducer_place(reducer, (int)jpeg->image_width, (int)jpeg->image_height,
					   orientation_of(jpeg));
	bool inks = jpeg->out_color_space == JCS_CMYK;
	int shrink = 1;
	JSAMPARRAY row;

	while (shrink < SHRINK_MAX && 2 * shrink <= most_shrink)
		shrink *= 2;
	jpeg->scale_num = 1;
	jpeg->scale_denom = (unsigned int)shrink;
	jpeg->out_color_space = inks ? JCS_CMYK : JCS_EXT_RGBA;
	jpeg_start_decompress(jpeg);
	if (reducer_start(reducer, (int)jpeg->output_width, (int)jpeg->output_height, shrink) !=
	    EXIT_OK)
		return EXIT_FAILED;
	row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 4 * jpeg->output_width, 1);
	for (int y = 0; y < (int)jpeg->output_height; y++) {
		jpeg_read_scanlines(jpeg, row, 1);
		if (inks)
			inks_to_rgba(row[0], jpeg->output_width, jpeg->saw_Adobe_marker);
		reducer_add(reducer, y, 0, 1, row[0], (int)jpeg->output_width);
	}
	return EXIT_OK;
}

static int read_image(struct jpeg_reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;

	if (setjmp(reader->escape))
		return EXIT_FAILED;
	jpeg_create_decompress(jpeg);
	jpeg_stdio_src(jpeg, reader->decoding->file);
	jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	if (decode_check_size(reader->decoding, jpeg->image_width, jpeg->image_height) != EXIT_OK)
		return EXIT_FAILED;
	return read_rows(reader);
}

int decode_jpeg(struct decoding *decoding)
{
	struct jpeg_reader reader = { .decoding = decoding };
	int status;

	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.jpeg.client_data = &reader;
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;
	status = read_image(&reader);
	jpeg_destroy_decompress(&reader.jpeg);
	return status;
}

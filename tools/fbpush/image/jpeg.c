// SPDX-License-Identifier: MIT
/* JPEG, through libjpeg-turbo, which shrinks by up to eight as it decodes. */
#include <setjmp.h>
#include <string.h>

#include "fbpush/image/decode.h"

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
	bool lacks_trailer;
	bool icc_warned;
	struct profile *ink_profile;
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
		decode_fail(reader->decoding,
			    reader->lacks_trailer ? "it ends too early" : message);
	longjmp(reader->escape, 1);
}

/* libjpeg only warns of lost data, and fills in grey. Cameras' harmless oddities pass. */
static void on_message(j_common_ptr jpeg, int level)
{
	struct jpeg_reader *reader = jpeg->client_data;

	if (level >= 0)
		return;
	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
		reader->lacks_trailer = true;
		break;
	case JWRN_BOGUS_ICC:
		reader->icc_warned = true;
		break;
	case JWRN_EXTRANEOUS_DATA:
	case JWRN_JFIF_MAJOR:
	case JWRN_ADOBE_XFORM:
	case JWRN_NOT_SEQUENTIAL:
		break;
	default:
		on_error(jpeg);
	}
}

/*
 * libjpeg warns if a scan is cut short, but not if whole scans are missing. With arithmetic coding
 * it cannot tell either.
 */
static bool has_every_scan(const struct jpeg_decompress_struct *jpeg)
{
	if (jpeg->arith_code)
		return false;
	for (int i = 0; i < jpeg->num_components; i++) {
		if (!jpeg->comp_info[i].quant_table)
			return false;
		for (int k = 0; jpeg->progressive_mode && k < DCTSIZE2; k++) {
			if (jpeg->coef_bits[i][k] != 0)
				return false;
		}
	}
	return true;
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
static enum samples samples_of(const struct jpeg_decompress_struct *jpeg)
{
	if (jpeg->out_color_space == JCS_CMYK)
		return jpeg->saw_Adobe_marker ? SAMPLES_INVERTED_INKS : SAMPLES_INKS;
	return jpeg->jpeg_color_space == JCS_GRAYSCALE ? SAMPLES_GREY : SAMPLES_RGB;
}

/* The reducer has no room for four inks, so those are converted before it. */
static const char *read_profile(struct jpeg_reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	struct profile **profile = &reader->decoding->reducer.profile;
	const char *problem;
	unsigned int size;
	JOCTET *icc;

	if (!jpeg_read_icc_profile(jpeg, &icc, &size))
		return reader->icc_warned ? PROFILE_IS_BROKEN : NULL;
	if (jpeg->out_color_space == JCS_CMYK)
		profile = &reader->ink_profile;
	problem = profile_from_icc(profile, icc, size, samples_of(jpeg));
	free(icc);
	return problem;
}

static void mix_inks(uint8_t *pixels, int count, bool inverted)
{
	unsigned int flip = inverted ? 0 : 0xff;

	for (uint8_t *pixel = pixels; pixel < pixels + 4 * count; pixel += 4) {
		for (size_t i = 0; i < 3; i++)
			pixel[i] = (uint8_t)(((pixel[i] ^ flip) * (pixel[3] ^ flip) + 127) / 255);
	}
}

/* Only what the reducer keeps of row @y. */
static void inks_to_rgba(const struct jpeg_reader *reader, uint8_t *row, int y)
{
	const struct reducer *reducer = &reader->decoding->reducer;
	const int count = reducer->x.end - reducer->x.first;
	uint8_t *pixels = row + 4 * reducer->x.first;

	if (y < reducer->y.first || y >= reducer->y.end)
		return;
	if (reader->ink_profile)
		profile_convert(reader->ink_profile, pixels, count);
	else
		mix_inks(pixels, count, samples_of(&reader->jpeg) == SAMPLES_INVERTED_INKS);
	for (int x = 0; x < count; x++)
		pixels[4 * x + 3] = 0xff;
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
			inks_to_rgba(reader, row[0], y);
		reducer_add(reducer, y, 0, 1, row[0], (int)jpeg->output_width);
	}
	if (reader->lacks_trailer && !has_every_scan(jpeg))
		return decode_fail(reader->decoding, "it ends too early");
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
	jpeg_save_markers(jpeg, JPEG_APP0 + 2, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	if (decode_check_size(reader->decoding, jpeg->image_width, jpeg->image_height) != EXIT_OK)
		return EXIT_FAILED;
	decode_warn_of_profile(reader->decoding, read_profile(reader));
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
	profile_free(&reader.ink_profile);
	return status;
}

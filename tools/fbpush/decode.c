// SPDX-License-Identifier: MIT
/* What the decoders share: limits, errors and EXIF. */
#include "fbpush/decode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#if HAVE_EXIF
#include <libexif/exif-data.h>
#endif

int decode_fail_too_long(struct decoding *decoding)
{
	return cli_fail(decoding->cli, EXIT_FAILED,
			"%s is over the limit of 256 MiB for an image; make it smaller",
			decoding->name);
}

int decode_fail(struct decoding *decoding, const char *cause)
{
	if (decoding->too_long)
		return decode_fail_too_long(decoding);
	return cli_fail(decoding->cli, EXIT_FAILED, "%s is a broken %s: %s; copy or save it again",
			decoding->name, decoding->format, cause);
}

int decode_check_size(struct decoding *decoding, int64_t width, int64_t height)
{
	if (width < 1 || height < 1)
		return decode_fail(decoding, "it has no pixels");
	if (width > IMAGE_SIDE_MAX || height > IMAGE_SIDE_MAX || width * height > IMAGE_PIXELS_MAX)
		return cli_fail(
			decoding->cli, EXIT_FAILED,
			"%s is %" PRId64 "x%" PRId64
			", over the limit of 256 megapixels and a million a side; make it smaller",
			decoding->name, width, height);
	return EXIT_OK;
}

int decode_start(struct decoding *decoding, int64_t width, int64_t height, int orientation)
{
	if (decode_check_size(decoding, width, height) != EXIT_OK)
		return EXIT_FAILED;
	reducer_place(&decoding->reducer, (int)width, (int)height, orientation);
	return reducer_start(&decoding->reducer, (int)width, (int)height, 1);
}

#if HAVE_EXIF
/* libexif wants the block as a JPEG has it, with this before it. */
static ExifData *parse_exif(const uint8_t *tiff, size_t size)
{
	static const char header[6] = "Exif";
	uint8_t *block = malloc(sizeof(header) + size);
	ExifData *data;

	if (!block)
		return NULL;
	memcpy(block, header, sizeof(header));
	memcpy(block + sizeof(header), tiff, size);
	data = exif_data_new_from_data(block, (unsigned int)(sizeof(header) + size));
	free(block);
	return data;
}

int exif_orientation(const uint8_t *tiff, size_t size)
{
	ExifData *data = parse_exif(tiff, size);
	const ExifEntry *entry;
	int orientation = 0;

	if (!data)
		return ORIENTATION_UPRIGHT;
	entry = exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(data));
	exif_data_unref(data);
	if (orientation < 1 || orientation > ORIENTATION_MAX)
		return ORIENTATION_UPRIGHT;
	return orientation;
}
#else
int exif_orientation(const uint8_t *tiff, size_t size)
{
	return ORIENTATION_UPRIGHT;
}
#endif

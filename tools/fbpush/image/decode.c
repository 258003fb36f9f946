// SPDX-License-Identifier: MIT
/* What the decoders share: limits, messages, frames and EXIF. */
#include "fbpush/image/decode.h"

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
	if (!decoding->any_broken)
		cli_say(decoding->cli, "%s is a broken %s: %s; %s", decoding->name,
			decoding->format, cause,
			decoding->in_stream ? "such frames are left out" : "copy or save it again");
	decoding->is_broken = true;
	decoding->any_broken = true;
	return EXIT_FAILED;
}

void decode_warn_of_profile(struct decoding *decoding, const char *problem)
{
	if (!problem || decoding->any_profile_ignored)
		return;
	cli_say(decoding->cli, "warning: the colour profile of %s is ignored: %s", decoding->name,
		problem);
	decoding->any_profile_ignored = true;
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

int decode_show_frame(struct decoding *decoding)
{
	int status = reducer_show(&decoding->reducer);

	if (status == EXIT_OK)
		pace_show(&decoding->pace);
	return status;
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

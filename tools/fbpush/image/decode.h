/* SPDX-License-Identifier: MIT */
/* Image decoders. Each reads `file` from its first byte, and feeds the reducer. */
#pragma once

#include "fbpush/image/reducer.h"
#include "fbpush/pace.h"

#define IMAGE_PIXELS_MAX 256000000
#define IMAGE_SIDE_MAX 1000000
#define IMAGE_BYTES_MAX (256 << 20)
#define STREAM_GAP_MAX (16 << 20) /* between two pictures */

struct decoding {
	struct cli *cli;
	const char *name; /* of the file, for messages */
	const char *format; /* likewise */
	FILE *file; /* cannot seek */
	bool too_long; /* reading stopped at IMAGE_BYTES_MAX */
	bool is_broken; /* the file is to blame for the failure */
	bool played; /* it was an animation, and has been shown */
	struct reducer reducer;
	struct pace pace;

	/* A stream says each of these once. */
	bool in_stream;
	bool any_broken, any_profile_ignored;
};

int decode_png(struct decoding *decoding);
int decode_jpeg(struct decoding *decoding);
int decode_bmp(struct decoding *decoding);
int decode_pnm(struct decoding *decoding);
/* An animation is played here, once all of it has been checked, and leaves `played` set. */
int decode_gif(struct decoding *decoding);
int decode_webp(struct decoding *decoding);

/* The orientation in an EXIF block that starts at its TIFF header; upright if it has none. */
int exif_orientation(const uint8_t *tiff, size_t size);
/* Refuses a size that is empty or over the limits. */
int decode_check_size(struct decoding *decoding, int64_t width, int64_t height);
/* Checks the size, and starts the reducer for a decoder that does no shrinking of its own. */
int decode_start(struct decoding *decoding, int64_t width, int64_t height, int orientation);
/* Draws what the reducer holds, as the next frame of the pace. */
int decode_show_frame(struct decoding *decoding);
/* Takes the result of profile_from_icc() and its like. */
void decode_warn_of_profile(struct decoding *decoding, const char *problem);
/* Both print the error, and return its status. */
int decode_fail_too_long(struct decoding *decoding);
int decode_fail(struct decoding *decoding, const char *cause);

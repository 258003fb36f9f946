/* SPDX-License-Identifier: MIT */
/*
 * Finds where each picture of the input begins and ends, without decoding it. JPEGs and PNGs may
 * follow one another. A picture of any other format is all of the input.
 */
#pragma once

#include "fbpush/image/source.h"
#include "fbpush/newest.h"

#define JPEG_MAGIC "\xff\xd8\xff"
#define PNG_MAGIC "\x89PNG"

/* The picture that is being read. */
struct picture {
	enum { PICTURE_OTHER, PICTURE_JPEG, PICTURE_PNG } kind;
	size_t size; /* so far */
	size_t piece_left; /* bytes that are known to belong to it */
	bool has_trailer;
	bool too_long; /* reading stopped at IMAGE_BYTES_MAX */

	/* What a JPEG's segments say of it. */
	bool has_exif, has_xmp;
	uint32_t pixels;
	uint32_t extras; /* pictures that follow, and are part of the same photograph */
};

struct splitter {
	struct source source;
	struct picture picture;
	bool is_stream; /* so whatever lies between pictures is passed over */
	bool lost; /* a stream had too much of that */
	bool out_of_memory;
};

/* Goes to the first picture, which in a multipart stream comes after some lines of text. */
void splitter_start(struct splitter *splitter);
/* Reads from the picture; with no @buffer, skips. Returns 0 at its end. */
size_t splitter_read(struct splitter *splitter, void *buffer, size_t size);
/*
 * Passes over the rest of the picture and its extras, and reads the next one whole. Returns false
 * if there is none.
 */
bool splitter_next(struct splitter *splitter, struct frame *frame);

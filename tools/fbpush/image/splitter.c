// SPDX-License-Identifier: MIT
#include "fbpush/image/splitter.h"

#include <ctype.h>
#include <string.h>

#include "fbpush/image/bytes.h"
#include "fbpush/image/decode.h"

/* Of the boundary and headers before a part of a multipart stream. */
#define PART_HEADER_MAX 1024
#define PREVIEWS_MAX 4
/* A photograph's extras come with it. What comes this many seconds later is another picture. */
#define PAUSE 1.0

enum marker {
	MARKER_SOF0 = 0xc0,
	MARKER_SOF2 = 0xc2,
	MARKER_RST0 = 0xd0,
	MARKER_SOI = 0xd8,
	MARKER_EOI = 0xd9,
	MARKER_APP1 = 0xe1,
	MARKER_APP2 = 0xe2,
	MARKER_PREFIX = 0xff,
};

#define SEGMENT_HEADER 4 /* a marker and a length */
#define TIFF_HEADER 8
#define TIFF_ENTRY 12
#define MPF_NUMBER_OF_IMAGES 0xb001

#define PNG_SIGNATURE 8
#define CHUNK_HEADER 8 /* a length and a name */
#define CHUNK_CRC 4

/* The Multi-Picture Format has a TIFF directory, which counts the pictures of the file. */
static uint32_t count_extras(const uint8_t *tiff, size_t size)
{
	uint32_t (*number)(const uint8_t *bytes, size_t size);
	uint64_t at;

	if (size < TIFF_HEADER)
		return 0;
	number = tiff[0] == 'M' ? big_endian : little_endian;
	for (at = (uint64_t)number(tiff + 4, 4) + 2; at + TIFF_ENTRY <= size; at += TIFF_ENTRY) {
		if (number(tiff + at, 2) == MPF_NUMBER_OF_IMAGES)
			return MAX(number(tiff + at + 8, 4), 1) - 1;
	}
	return 0;
}

static bool is_named(const uint8_t *body, size_t size, const char *name)
{
	return size > strlen(name) && memcmp(body, name, strlen(name) + 1) == 0;
}

static void note_segment(struct picture *picture, int marker, const uint8_t *body, size_t size)
{
	if (marker >= MARKER_SOF0 && marker <= MARKER_SOF2 && size >= 5)
		picture->pixels = big_endian(body + 1, 2) * big_endian(body + 3, 2);
	else if (marker == MARKER_APP1 && is_named(body, size, "Exif"))
		picture->has_exif = true;
	else if (marker == MARKER_APP1)
		picture->has_xmp = true;
	else if (marker == MARKER_APP2 && is_named(body, size, "MPF"))
		picture->extras = count_extras(body + sizeof("MPF"), size - sizeof("MPF"));
}

static size_t measure_segment(struct source *source, struct picture *picture, int marker)
{
	size_t size;

	if (source_fill(source, SEGMENT_HEADER) < SEGMENT_HEADER)
		return SEGMENT_HEADER;
	size = MAX(2 + big_endian(source_bytes(source) + 2, 2), SEGMENT_HEADER);
	if (source_fill(source, size) >= size)
		note_segment(picture, marker, source_bytes(source) + SEGMENT_HEADER,
			     size - SEGMENT_HEADER);
	return size;
}

/* Segments go by their length, as one may hold a thumbnail with markers of its own. */
static size_t measure_jpeg_piece(struct source *source, struct picture *picture)
{
	const size_t held = source_fill(source, 2);
	const uint8_t *bytes = source_bytes(source);
	const uint8_t *prefix = memchr(bytes, MARKER_PREFIX, held);
	int marker;

	if (!prefix || held < 2)
		return held;
	if (prefix > bytes)
		return (size_t)(prefix - bytes);
	marker = bytes[1];
	if (marker == MARKER_PREFIX)
		return 1;
	if (marker == MARKER_SOI)
		return picture->size == 0 ? 2 : 0;
	picture->has_trailer = marker == MARKER_EOI;
	if (marker < MARKER_SOF0 || (marker >= MARKER_RST0 && marker <= MARKER_EOI))
		return 2;
	return measure_segment(source, picture, marker);
}

static bool is_at_chunk(struct source *source)
{
	for (size_t i = 4; i < CHUNK_HEADER; i++) {
		if (!isalpha(source_at(source, i)))
			return false;
	}
	return true;
}

static size_t measure_png_piece(struct source *source, struct picture *picture)
{
	if (picture->size == 0)
		return PNG_SIGNATURE;
	if (!is_at_chunk(source))
		return 0;
	picture->has_trailer = source_has(source, 4, "IEND");
	return CHUNK_HEADER + MIN(big_endian(source_bytes(source), 4), IMAGE_BYTES_MAX) + CHUNK_CRC;
}

/* How many more bytes are known to belong to the picture. */
static size_t measure_piece(struct source *source, struct picture *picture)
{
	if (picture->has_trailer)
		return 0;
	if (picture->kind == PICTURE_JPEG)
		return measure_jpeg_piece(source, picture);
	if (picture->kind == PICTURE_PNG)
		return measure_png_piece(source, picture);
	return source_fill(source, 1);
}

size_t splitter_read(struct splitter *splitter, void *buffer, size_t size)
{
	struct picture *picture = &splitter->picture;
	struct source *source = &splitter->source;
	size_t held;

	if (picture->piece_left == 0)
		picture->piece_left = measure_piece(source, picture);
	if (picture->piece_left == 0)
		return 0;
	held = source_fill(source, 1);
	size = MIN(size, MIN(held, picture->piece_left));
	if (picture->size + size > IMAGE_BYTES_MAX)
		picture->too_long = true;
	if (picture->too_long)
		return 0;
	if (buffer)
		memcpy(buffer, source_bytes(source), size);
	source_take(source, size);
	picture->piece_left -= size;
	picture->size += size;
	return size;
}

static bool is_picture_at(struct source *source, size_t offset)
{
	return source_has(source, offset, JPEG_MAGIC) || source_has(source, offset, PNG_MAGIC);
}

/* Two dashes begin a boundary. The part's headers follow, and then its picture. */
static bool skip_part_header(struct splitter *splitter)
{
	struct source *source = &splitter->source;
	size_t at = 0;

	while (at < PART_HEADER_MAX && isspace(source_at(source, at)))
		at++;
	if (!source_has(source, at, "--"))
		return false;
	while (at < PART_HEADER_MAX && !is_picture_at(source, at))
		at++;
	if (at == PART_HEADER_MAX)
		return false;
	source_take(source, at);
	splitter->is_stream = true;
	return true;
}

static void begin_picture(struct splitter *splitter)
{
	splitter->picture = (struct picture){ .kind = PICTURE_OTHER };
	if (source_has(&splitter->source, 0, JPEG_MAGIC))
		splitter->picture.kind = PICTURE_JPEG;
	else if (source_has(&splitter->source, 0, PNG_MAGIC))
		splitter->picture.kind = PICTURE_PNG;
}

void splitter_start(struct splitter *splitter)
{
	skip_part_header(splitter);
	begin_picture(splitter);
}

static bool is_padding(int byte)
{
	return byte == 0 || byte == 0xff || isspace(byte);
}

/* After a lone picture, anything but padding is its trailing data, such as a motion photo's film.
 */
static bool find_picture(struct splitter *splitter)
{
	struct source *source = &splitter->source;

	for (size_t gap = 0; gap <= STREAM_GAP_MAX; gap++) {
		int byte = source_at(source, 0);

		if (byte == EOF)
			return false;
		if (is_picture_at(source, 0))
			return true;
		if (!splitter->is_stream && !is_padding(byte))
			return skip_part_header(splitter);
		source_take(source, 1);
	}
	splitter->lost = splitter->is_stream;
	return false;
}

static bool skip_picture(struct splitter *splitter)
{
	while (splitter_read(splitter, NULL, SOURCE_AHEAD_MAX) > 0)
		continue;
	return !splitter->picture.too_long;
}

static bool copy_picture(struct splitter *splitter, struct frame *frame)
{
	size_t count;

	frame->size = 0;
	do {
		splitter->out_of_memory = !frame_reserve(frame, frame->size + SOURCE_AHEAD_MAX);
		if (splitter->out_of_memory)
			return false;
		count = splitter_read(splitter, frame->bytes + frame->size, SOURCE_AHEAD_MAX);
		frame->size += count;
	} while (count > 0);
	return !splitter->picture.too_long;
}

/* Cameras also append previews and depth maps that no directory counts. */
static bool is_preview(const struct picture *picture, const struct picture *photograph)
{
	return (photograph->has_exif || photograph->has_xmp) && picture->kind == PICTURE_JPEG &&
	       !picture->has_exif && picture->pixels < photograph->pixels;
}

bool splitter_next(struct splitter *splitter, struct frame *frame)
{
	struct picture last;

	if (!skip_picture(splitter))
		return false;
	last = splitter->picture;
	for (uint32_t passed = 0;; passed++) {
		const double began = cli_now();
		bool is_late;

		if (!find_picture(splitter))
			return false;
		is_late = cli_now() - began > PAUSE && splitter->source.input->size < 0;
		begin_picture(splitter);
		if (!is_late && passed < last.extras) {
			if (!skip_picture(splitter))
				return false;
			continue;
		}
		if (!copy_picture(splitter, frame))
			return false;
		if (is_late || passed >= PREVIEWS_MAX || !is_preview(&splitter->picture, &last))
			break;
	}
	splitter->is_stream = true;
	return true;
}

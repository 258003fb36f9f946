// SPDX-License-Identifier: MIT
#include "fbpush/image/format.h"

#include <string.h>

#include "fbpush/image/foreign.h"

#if !HAVE_PNG
#define decode_png NULL
#endif
#if !HAVE_JPEG
#define decode_jpeg NULL
#endif
#if !HAVE_WEBP
#define decode_webp NULL
#endif
#if !HAVE_GIF
#define decode_gif NULL
#endif
#if !HAVE_BMP
#define decode_bmp NULL
#endif
#if !HAVE_PNM
#define decode_pnm NULL
#endif

enum { PNG, JPEG };

static const struct format {
	const char *name;
	const char *option; /* Meson's */
	const char *magic; /* as for source_matches() */
	int (*decode)(struct decoding *decoding); /* NULL if this build lacks it */
} formats[] = {
	[PNG] = { .name = "PNG", .option = "png", .magic = PNG_MAGIC, .decode = decode_png },
	[JPEG] = { .name = "JPEG", .option = "jpeg", .magic = JPEG_MAGIC, .decode = decode_jpeg },
	{ .name = "WebP", .option = "webp", .magic = "RIFF????WEBP", .decode = decode_webp },
	{ .name = "GIF", .option = "gif", .magic = "GIF8", .decode = decode_gif },
	{ .name = "BMP", .option = "bmp", .magic = "BM", .decode = decode_bmp },
	{ .name = "PNM", .option = "pnm", .magic = "P1", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P2", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P3", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P4", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P5", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P6", .decode = decode_pnm },
};

static const struct format *recognise(struct source *source)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (source_matches(source, 0, formats[i].magic, strlen(formats[i].magic)))
			return &formats[i];
	}
	return NULL;
}

bool format_is_decoded(struct source *source)
{
	return recognise(source) != NULL;
}

/* Closes @file, which is NULL if it could not be made. */
static int decode_as(const struct format *format, struct decoding *decoding, FILE *file)
{
	int status;

	if (!file)
		return cli_fail_memory(decoding->cli);
	decoding->format = format->name;
	decoding->file = file;
	decoding->is_broken = false;
	profile_free(&decoding->reducer.profile);
	if (format->decode)
		status = format->decode(decoding);
	else
		status = cli_fail_feature(decoding->cli, format->name, format->option);
	fclose(file);
	return status;
}

struct first_picture {
	struct splitter *splitter;
	struct decoding *decoding;
};

static ssize_t read_first(void *cookie, char *buffer, size_t size)
{
	struct first_picture *first = cookie;
	size_t count = splitter_read(first->splitter, buffer, size);

	first->decoding->too_long = first->splitter->picture.too_long;
	return (ssize_t)count;
}

int format_decode_first(struct decoding *decoding, struct splitter *splitter)
{
	struct first_picture first = { .splitter = splitter, .decoding = decoding };
	const struct format *format = recognise(&splitter->source);

	if (splitter->source.error)
		return source_fail(&splitter->source, decoding->cli);
	if (!format)
		return foreign_fail(decoding->cli, &splitter->source);
	return decode_as(format, decoding,
			 fopencookie(&first, "r", (cookie_io_functions_t){ .read = read_first }));
}

int format_decode_frame(struct decoding *decoding, const struct frame *frame)
{
	const bool is_png = frame->bytes[0] == (uint8_t)PNG_MAGIC[0];

	return decode_as(&formats[is_png ? PNG : JPEG], decoding,
			 fmemopen(frame->bytes, frame->size, "r"));
}

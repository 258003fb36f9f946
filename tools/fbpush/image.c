// SPDX-License-Identifier: MIT
/* `fbpush image`: recognises a file by its first bytes, and shows it once all of it is decoded. */
#include <string.h>
#include <unistd.h>

#include "fbpush/decode.h"
#include "fbpush/input.h"

#if !HAVE_PNG
#define decode_png NULL
#endif
#if !HAVE_JPEG
#define decode_jpeg NULL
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

static const struct format {
	const char *name, *option, *magic;
	int (*decode)(struct decoding *decoding);
} formats[] = {
	{ "PNG", "png", "\x89PNG", decode_png }, { "JPEG", "jpeg", "\xff\xd8\xff", decode_jpeg },
	{ "GIF", "gif", "GIF8", decode_gif },	 { "BMP", "bmp", "BM", decode_bmp },
	{ "PNM", "pnm", "P1", decode_pnm },	 { "PNM", "pnm", "P2", decode_pnm },
	{ "PNM", "pnm", "P3", decode_pnm },	 { "PNM", "pnm", "P4", decode_pnm },
	{ "PNM", "pnm", "P5", decode_pnm },	 { "PNM", "pnm", "P6", decode_pnm },
};

/* Gives the bytes that were looked at back to the decoder, and stops at the size limit. */
struct source {
	struct input input;
	struct decoding *decoding;
	char head[8];
	size_t head_size, position;
};

static ssize_t read_source(void *cookie, char *buffer, size_t size)
{
	struct source *source = cookie;
	ssize_t count;

	if (source->position < source->head_size) {
		count = (ssize_t)MIN(size, source->head_size - source->position);
		memcpy(buffer, source->head + source->position, (size_t)count);
	} else {
		count = read(source->input.fd, buffer, size);
		if (count < 0)
			count = input_read(&source->input, buffer, 1);
	}
	source->position += (size_t)MAX(count, 0);
	source->decoding->too_long = source->position > IMAGE_BYTES_MAX;
	return source->decoding->too_long ? -1 : count;
}

static int recognise(struct source *source, const struct format **out)
{
	struct decoding *decoding = source->decoding;
	ssize_t count = input_read(&source->input, source->head, sizeof(source->head));

	if (count < 0)
		return input_fail(decoding->cli, &source->input);
	source->head_size = (size_t)count;
	decoding->too_long = source->input.size > IMAGE_BYTES_MAX;
	if (decoding->too_long)
		return decode_fail(decoding, "");
	for (const struct format *format = formats; format < formats + ARRAY_SIZE(formats);
	     format++) {
		if (memcmp(source->head, format->magic, strlen(format->magic)) != 0)
			continue;
		*out = format;
		return format->decode ?
			       EXIT_OK :
			       cli_fail_feature(decoding->cli, format->name, format->option);
	}
	return cli_fail(decoding->cli, EXIT_FAILED, "%s is %s; give a PNG, JPEG, GIF, BMP or PNM",
			decoding->name, count ? "not an image that fbpush knows" : "empty");
}

static int decode(struct source *source)
{
	struct decoding *decoding = source->decoding;
	const struct format *format = NULL;
	int status = recognise(source, &format);

	if (status != EXIT_OK || !format)
		return status;
	decoding->format = format->name;
	decoding->file = fopencookie(source, "r", (cookie_io_functions_t){ .read = read_source });
	if (!decoding->file)
		return cli_fail_memory(decoding->cli);
	status = format->decode(decoding);
	fclose(decoding->file);
	return status;
}

int paint_image(struct job *job)
{
	struct decoding decoding = { .cli = job->cli, .reducer.job = job };
	struct source source = { .decoding = &decoding };
	int status = input_open(job->cli, job->cli->arguments[0], &source.input);

	if (status != EXIT_OK)
		return status;
	decoding.name = source.input.name;
	status = decode(&source);
	if (status == EXIT_OK && !decoding.played)
		status = reducer_draw(&decoding.reducer) ?: job_finish(job);
	close(source.input.fd);
	reducer_free(&decoding.reducer);
	return status;
}

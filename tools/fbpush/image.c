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
	const char *name;
	const char *option; /* Meson's */
	const char *magic;
	int (*decode)(struct decoding *decoding); /* NULL if this build lacks it */
} formats[] = {
	{ .name = "PNG", .option = "png", .magic = "\x89PNG", .decode = decode_png },
	{ .name = "JPEG", .option = "jpeg", .magic = "\xff\xd8\xff", .decode = decode_jpeg },
	{ .name = "GIF", .option = "gif", .magic = "GIF8", .decode = decode_gif },
	{ .name = "BMP", .option = "bmp", .magic = "BM", .decode = decode_bmp },
	{ .name = "PNM", .option = "pnm", .magic = "P1", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P2", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P3", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P4", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P5", .decode = decode_pnm },
	{ .name = "PNM", .option = "pnm", .magic = "P6", .decode = decode_pnm },
};

/* Gives the bytes that were looked at back to the decoder, and stops at the size limit. */
struct source {
	struct input input;
	struct decoding *decoding;
	char head[8];
	size_t head_size, position;
};

static ssize_t read_next(struct source *source, char *buffer, size_t size)
{
	ssize_t count;

	if (source->position < source->head_size) {
		size = MIN(size, source->head_size - source->position);
		memcpy(buffer, source->head + source->position, size);
		return (ssize_t)size;
	}
	/* Take what is there: waiting for all of @size could outlast the image, on a pipe. */
	count = read(source->input.fd, buffer, size);
	if (count < 0)
		return input_read(&source->input, buffer, 1);
	return count;
}

static ssize_t read_source(void *cookie, char *buffer, size_t size)
{
	struct source *source = cookie;
	ssize_t count = read_next(source, buffer, size);

	if (count > 0)
		source->position += (size_t)count;
	if (source->position > IMAGE_BYTES_MAX) {
		source->decoding->too_long = true;
		return -1;
	}
	return count;
}

static int read_head(struct source *source)
{
	struct decoding *decoding = source->decoding;
	ssize_t count = input_read(&source->input, source->head, sizeof(source->head));

	if (count < 0)
		return input_fail(decoding->cli, &source->input);
	source->head_size = (size_t)count;
	if (source->input.size > IMAGE_BYTES_MAX)
		return decode_fail_too_long(decoding);
	return EXIT_OK;
}

static const struct format *recognise(const struct source *source)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (memcmp(source->head, formats[i].magic, strlen(formats[i].magic)) == 0)
			return &formats[i];
	}
	return NULL;
}

static int decode(struct source *source)
{
	struct decoding *decoding = source->decoding;
	const struct format *format;
	int status;

	status = read_head(source);
	if (status != EXIT_OK)
		return status;
	format = recognise(source);
	if (!format)
		return cli_fail(decoding->cli, EXIT_FAILED,
				"%s is %s; give a PNG, JPEG, GIF, BMP or PNM", decoding->name,
				source->head_size ? "not an image that fbpush knows" : "empty");
	if (!format->decode)
		return cli_fail_feature(decoding->cli, format->name, format->option);
	decoding->format = format->name;
	decoding->file = fopencookie(source, "r", (cookie_io_functions_t){ .read = read_source });
	if (!decoding->file)
		return cli_fail_memory(decoding->cli);
	status = format->decode(decoding);
	fclose(decoding->file);
	return status;
}

static int decode_and_show(struct source *source, struct job *job)
{
	int status;

	status = decode(source);
	if (status != EXIT_OK)
		return status;
	if (source->decoding->played)
		return EXIT_OK;
	status = reducer_draw(&source->decoding->reducer);
	if (status != EXIT_OK)
		return status;
	return job_finish(job);
}

int paint_image(struct job *job)
{
	struct decoding decoding = { .cli = job->cli, .reducer.job = job };
	struct source source = { .decoding = &decoding };
	int status;

	status = input_open(job->cli, job->cli->arguments[0], &source.input);
	if (status != EXIT_OK)
		return status;
	decoding.name = source.input.name;
	status = decode_and_show(&source, job);
	close(source.input.fd);
	reducer_free(&decoding.reducer);
	return status;
}

// SPDX-License-Identifier: MIT
#include "fbpush/image/foreign.h"

#include <ctype.h>
#include <string.h>

#include "fbpush/image/bytes.h"

/* How far into a file its brands, or the root of its XML, are looked for. */
#define HEAD_MAX 4096
#define TRANSPORT_PACKET 188
#define COMMAND_SIZE 1536

enum kind { UNKNOWN, HEIC, AVIF, JPEG_XL, TIFF, SVG, PDF, VIDEO };

/* In a command, @ stands for the file. */
static const struct advice {
	const char *what, *command;
} advices[] = {
	[HEIC] = { .what = "a HEIC image", .command = "heif-convert @ @.jpg && fbpush @.jpg" },
	[AVIF] = { .what = "an AVIF image", .command = "avifdec @ @.png && fbpush @.png" },
	[JPEG_XL] = { .what = "a JPEG XL image", .command = "djxl @ @.png && fbpush @.png" },
	[TIFF] = { .what = "a TIFF image",
		   .command = "convert @ -delete 1--1 -auto-orient png:- | fbpush -" },
	[SVG] = { .what = "an SVG drawing", .command = "rsvg-convert -a -w 1280 @ | fbpush -" },
	[PDF] = { .what = "a PDF document", .command = "pdftoppm -png -singlefile @ | fbpush -" },
	[VIDEO] = { .what = "a video",
		    .command = "ffmpeg -v error -re -i @ -q:v 3 -f mjpeg - | fbpush -" },
};

#define MAGIC(literal) .bytes = literal, .size = sizeof(literal) - 1

static const struct magic {
	const char *bytes;
	size_t size;
	enum kind kind;
} magics[] = {
	{ MAGIC("\xff\x0a"), .kind = JPEG_XL },
	{ MAGIC("\0\0\0\x0cJXL "), .kind = JPEG_XL },
	{ MAGIC("II*\0"), .kind = TIFF },
	{ MAGIC("MM\0*"), .kind = TIFF },
	{ MAGIC("II+\0"), .kind = TIFF }, /* BigTIFF */
	{ MAGIC("MM\0+"), .kind = TIFF },
	{ MAGIC("%PDF-"), .kind = PDF },
	{ MAGIC("\x1a\x45\xdf\xa3"), .kind = VIDEO }, /* Matroska and WebM */
	{ MAGIC("RIFF????AVI "), .kind = VIDEO },
	{ MAGIC("\0\0\0\1"), .kind = VIDEO }, /* bare H.264 and H.265 */
	{ MAGIC("\0\0\1\xba"), .kind = VIDEO }, /* an MPEG program stream */
	{ MAGIC("YUV4MPEG2"), .kind = VIDEO },
};

/* The first box lists brands, of four letters each. One that is no still image's is MP4's or MOV's.
 */
static enum kind recognise_brands(struct source *source)
{
	const size_t end = MIN(big_endian(source_bytes(source), 4), HEAD_MAX);
	enum kind kind = VIDEO;

	for (size_t at = 8; at < end; at += 4) {
		if (source_has(source, at, "avi"))
			return AVIF;
		if (source_has(source, at, "hei") || source_has(source, at, "mif1"))
			kind = HEIC;
	}
	return kind;
}

static bool is_svg(struct source *source)
{
	size_t at = source_has(source, 0, "\xef\xbb\xbf") ? 3 : 0;

	while (at < HEAD_MAX && isspace(source_at(source, at)))
		at++;
	if (source_at(source, at) != '<')
		return false;
	for (; at < HEAD_MAX && !source_has(source, at, "<html"); at++) {
		if (source_has(source, at, "<svg"))
			return true;
	}
	return false;
}

static bool is_transport_stream(struct source *source)
{
	for (size_t packet = 0; packet < 4; packet++) {
		if (source_at(source, packet * TRANSPORT_PACKET) != 'G')
			return false;
	}
	return true;
}

static enum kind recognise(struct source *source)
{
	for (size_t i = 0; i < ARRAY_SIZE(magics); i++) {
		if (source_matches(source, 0, magics[i].bytes, magics[i].size))
			return magics[i].kind;
	}
	if (source_has(source, 4, "ftyp"))
		return recognise_brands(source);
	if (is_transport_stream(source))
		return VIDEO;
	return is_svg(source) ? SVG : UNKNOWN;
}

static bool needs_quotes(const char *path)
{
	for (; *path; path++) {
		if (!isalnum((unsigned char)*path) && !strchr("+,-./_", *path))
			return true;
	}
	return false;
}

/* As a shell takes it, and so that no program takes it for an option. */
static void append_path(char *command, const char *path)
{
	const char *quote = needs_quotes(path) ? "'" : "";

	string_append(command, COMMAND_SIZE, "%s%s", quote, path[0] == '-' ? "./" : "");
	for (; *path; path++)
		string_append(command, COMMAND_SIZE, *path == '\'' ? "'\\%c'" : "%c", *path);
	string_append(command, COMMAND_SIZE, "%s", quote);
}

int foreign_fail(struct cli *cli, struct source *source)
{
	const struct input *input = source->input;
	const struct advice *advice = &advices[recognise(source)];
	const bool is_file = input->size >= 0 && strcmp(cli->arguments[0], "-") != 0;
	char command[COMMAND_SIZE] = "";

	if (!advice->what)
		return cli_fail(cli, EXIT_FAILED,
				"%s is %s; give a PNG, JPEG, WebP, GIF, BMP or PNM", input->name,
				source_at(source, 0) == EOF ? "empty" :
							      "not an image that fbpush knows");
	for (const char *next = advice->command; *next; next++) {
		if (*next == '@')
			append_path(command, is_file ? input->name : "FILE");
		else
			string_append(command, sizeof(command), "%c", *next);
	}
	return cli_fail(cli, EXIT_FAILED, "%s is %s, which fbpush does not read; %sconvert it: %s",
			input->name, advice->what, is_file ? "" : "save it as FILE and ", command);
}

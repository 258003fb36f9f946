// SPDX-License-Identifier: MIT
/* `fbpush text`: one font, left to right, with kerning but no shaping. */
#include <ft2build.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include FT_FREETYPE_H

#include "common/report.h"
#include "fbpush/fbpush.h"
#include "fbpush/input.h"

#define TEXT_MAX (1 << 20)
#define DEFAULT_SIZE 24
#define SMALLEST_SIZE 10

enum alignment { START, MIDDLE, END };

struct writer {
	struct canvas *canvas;
	FT_Face face;
	uint32_t colour;
	int align, valign;
};

struct line {
	const char *start, *end, *next;
	int width;
};

/* Loads a character, and returns how far it moves the pen. Control characters take no room. */
static int load(struct writer *writer, uint32_t code, FT_UInt *previous, FT_Int32 flags,
		int *kerning)
{
	FT_UInt glyph = FT_Get_Char_Index(writer->face, code == '\t' ? ' ' : code);
	FT_Vector kern = { 0 };

	if ((code < ' ' && code != '\t') || code == 0xfeff ||
	    FT_Load_Glyph(writer->face, glyph, flags | FT_LOAD_TARGET_LIGHT))
		return -1;
	FT_Get_Kerning(writer->face, *previous, glyph, FT_KERNING_DEFAULT, &kern);
	*previous = glyph;
	*kerning = (int)(kern.x / 64);
	return *kerning +
	       (int)((writer->face->glyph->advance.x + 32) / 64) * (code == '\t' ? 4 : 1);
}

/* Breaks at the last space that fits, or inside a word that is wider than the line. */
static struct line next_line(struct writer *writer, const char *text)
{
	struct line line = { text, text, text }, at_space = { 0 };
	FT_UInt previous = 0;
	int kerning;

	while (*line.end && *line.end != '\n') {
		const char *after = line.end;
		uint32_t code = utf8_next(&after);
		int advance = load(writer, code, &previous, FT_LOAD_DEFAULT, &kerning);

		if (code == ' ' && line.end > text && line.end[-1] != ' ')
			at_space = (struct line){ text, line.end, line.end + strspn(line.end, " "),
						  line.width };
		if (line.width + advance > writer->canvas->width && line.end > text)
			return at_space.start ?
				       at_space :
				       (struct line){ text, line.end, line.end, line.width };
		line.width += MAX(advance, 0);
		line.end = after;
	}
	line.next = line.end + (*line.end == '\n');
	return line;
}

static void blend_glyph(struct writer *writer, int left, int top)
{
	const FT_Bitmap *bitmap = &writer->face->glyph->bitmap;
	struct canvas *canvas = writer->canvas;
	bool mono = bitmap->pixel_mode == FT_PIXEL_MODE_MONO;

	for (int y = MAX(-top, 0); y < MIN((int)bitmap->rows, canvas->height - top); y++) {
		const uint8_t *row = bitmap->buffer + y * bitmap->pitch;

		for (int x = MAX(-left, 0); x < MIN((int)bitmap->width, canvas->width - left);
		     x++) {
			uint32_t cover = mono ? (uint32_t)(row[x / 8] >> (7 - x % 8) & 1) * 255 :
						row[x],
				 mixed = 0;
			uint32_t *pixel = &canvas->pixels[(top + y) * canvas->width + left + x];

			for (int shift = 0; shift < 24; shift += 8)
				mixed |= ((writer->colour >> shift & 0xff) * cover +
					  (*pixel >> shift & 0xff) * (255 - cover) + 127) /
						 255
					 << shift;
			*pixel = mixed;
		}
	}
}

static void draw_line(struct writer *writer, struct line line, int baseline)
{
	int x = (writer->canvas->width - line.width) * writer->align / END, kerning = 0;
	FT_UInt previous = 0;

	for (const char *at = line.start; at < line.end;) {
		int advance = load(writer, utf8_next(&at), &previous, FT_LOAD_RENDER, &kerning);

		if (advance < 0)
			continue;
		blend_glyph(writer, x + kerning + writer->face->glyph->bitmap_left,
			    baseline - writer->face->glyph->bitmap_top);
		x += advance;
	}
}

static int line_height(const struct writer *writer)
{
	return MAX((int)(writer->face->size->metrics.height / 64), 1);
}

/* Counting stops once it overflows the canvas, so a long text costs no more than a short one. */
static int measure(struct writer *writer, const char *text, int size)
{
	int height = 0;

	if (FT_Set_Pixel_Sizes(writer->face, 0, (FT_UInt)size))
		FT_Select_Size(writer->face, 0); /* a bitmap font has the sizes that it has */
	for (; *text && height <= writer->canvas->height; height += line_height(writer))
		text = next_line(writer, text).next;
	return height;
}

/* A @size of 0 is the default, or as much less as makes the text fit. */
static void write_text(struct writer *writer, const char *text, int size)
{
	int room = writer->canvas->height, height = measure(writer, text, size ?: DEFAULT_SIZE), y;

	for (int smaller = DEFAULT_SIZE - 1; !size && height > room && smaller >= SMALLEST_SIZE;
	     smaller--)
		height = measure(writer, text, smaller);
	for (y = MAX(room - height, 0) * writer->valign / END; *text && y < room;
	     y += line_height(writer)) {
		struct line line = next_line(writer, text);

		draw_line(writer, line, y + (int)(writer->face->size->metrics.ascender / 64));
		text = line.next;
	}
}

static int open_font(struct cli *cli, FT_Library library, FT_Face *face)
{
	static const char *const usual[] = {
		"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
		"/usr/share/fonts/dejavu/DejaVuSans.ttf",
		"/usr/share/fonts/TTF/DejaVuSans.ttf",
		"/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
		"/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf",
		"/usr/share/fonts/truetype/freefont/FreeSans.ttf",
	};
	const char *chosen = cli_option(cli, "font");

	if (chosen && FT_New_Face(library, chosen, 0, face))
		return cli_fail(cli, EXIT_FAILED,
				"cannot read %s as a font; name a file such as a .ttf", chosen);
	for (size_t i = 0; !chosen && i < ARRAY_SIZE(usual); i++)
		if (!FT_New_Face(library, usual[i], 0, face))
			return EXIT_OK;
	return chosen ?
		       EXIT_OK :
		       cli_fail(
			       cli, EXIT_FAILED,
			       "no font was found; install fonts-dejavu-core, or name one with --font");
}

static int read_text(struct cli *cli, char **text)
{
	struct input input;
	ssize_t size;

	if (cli->argument_count > 1 || strcmp(cli->arguments[0], "-") != 0)
		return (*text = cli_join(cli, 0)) ? EXIT_OK : cli_fail_memory(cli);
	*text = calloc(1, TEXT_MAX + 2);
	if (!*text)
		return cli_fail_memory(cli);
	if (input_open(cli, "-", &input) != EXIT_OK)
		return EXIT_FAILED;
	size = input_read(&input, *text, TEXT_MAX + 1);
	close(input.fd);
	if (size < 0)
		return input_fail(cli, &input);
	return size <= TEXT_MAX ?
		       EXIT_OK :
		       cli_fail(cli, EXIT_FAILED,
				"the text is over the limit of 1 MiB; send less, as with `tail`");
}

static int read_alignment(struct cli *cli, const char *option, const char *start, const char *end,
			  int *alignment)
{
	int status = cli_option_choice(
		cli, option,
		(const char *const[]){ start, "centre", end, "center", "middle", NULL }, alignment);

	*alignment = *alignment > END ? MIDDLE : *alignment;
	return status;
}

int paint_text(struct job *job)
{
	struct writer writer = { .canvas = &job->canvas, .colour = WHITE };
	struct cli *cli = job->cli;
	FT_Library library = NULL;
	char *text = NULL;
	int size = 0,
	    status = cli_option_int(cli, "size", 4, 1000, &size)			    ?:
			     colour_option(cli, &writer.colour)				    ?:
			     read_alignment(cli, "align", "left", "right", &writer.align)   ?:
			     read_alignment(cli, "valign", "top", "bottom", &writer.valign) ?:
			     read_text(cli, &text)					    ?:
			     (FT_Init_FreeType(&library) ? cli_fail_memory(cli) :
							   open_font(cli, library, &writer.face));

	if (status == EXIT_OK)
		write_text(&writer, text, size);
	FT_Done_FreeType(library);
	free(text);
	return status ?: job_finish(job);
}

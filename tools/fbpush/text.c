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
#define TAB_SPACES 4
#define BYTE_ORDER_MARK 0xfeff
#define SUBPIXELS 64 /* FreeType's unit */

enum alignment { ALIGN_START, ALIGN_MIDDLE, ALIGN_END };

struct writer {
	struct canvas *canvas;
	FT_Face face;
	uint32_t colour;
	int size; /* 0 for the default, or as much less as makes the text fit */
	enum alignment align, valign;
};

struct line {
	const char *start, *end;
	const char *next; /* where the line after it starts */
	int width;
};

/* Its place along a line. */
struct pen {
	int x; /* after the last glyph */
	int glyph_x; /* of that glyph's origin */
	FT_UInt glyph;
};

/* Loads a character, and moves the pen past it. Returns false for one that takes no room. */
static bool advance(struct writer *writer, struct pen *pen, uint32_t code, FT_Int32 flags)
{
	FT_UInt glyph = FT_Get_Char_Index(writer->face, code == '\t' ? ' ' : code);
	FT_Vector kerning = { 0 };
	int width;

	if ((code < ' ' && code != '\t') || code == BYTE_ORDER_MARK)
		return false;
	if (FT_Load_Glyph(writer->face, glyph, flags | FT_LOAD_TARGET_LIGHT) != FT_Err_Ok)
		return false;
	FT_Get_Kerning(writer->face, pen->glyph, glyph, FT_KERNING_DEFAULT, &kerning);
	width = (int)((writer->face->glyph->advance.x + SUBPIXELS / 2) / SUBPIXELS);
	if (code == '\t')
		width *= TAB_SPACES;
	pen->glyph = glyph;
	pen->glyph_x = pen->x + (int)(kerning.x / SUBPIXELS);
	pen->x = MAX(pen->glyph_x + width, pen->x);
	return true;
}

/* Breaks at the last space that fits, or inside a word that is wider than the line. */
static struct line next_line(struct writer *writer, const char *text)
{
	struct line line = { .start = text, .end = text, .next = text };
	struct line at_space = { 0 };
	struct pen pen = { 0 };

	while (*line.end && *line.end != '\n') {
		bool is_first = line.end == text;
		const char *after = line.end;
		uint32_t code = utf8_next(&after);

		if (code == ' ' && !is_first && line.end[-1] != ' ') {
			at_space = line;
			at_space.next = line.end + strspn(line.end, " ");
		}
		advance(writer, &pen, code, FT_LOAD_DEFAULT);
		if (pen.x > writer->canvas->width && !is_first)
			return at_space.start ? at_space : line;
		line.width = pen.x;
		line.end = after;
		line.next = after;
	}
	if (*line.end == '\n')
		line.next++;
	return line;
}

/* From 0 to 255. */
static uint32_t coverage(const FT_Bitmap *bitmap, int x, int y)
{
	const uint8_t *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO)
		return row[x];
	return row[x / 8] & (0x80 >> x % 8) ? 255 : 0;
}

static uint32_t blend(uint32_t ink, uint32_t paper, uint32_t cover)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		uint32_t sum =
			(ink >> shift & 0xff) * cover + (paper >> shift & 0xff) * (255 - cover);

		mixed |= (sum + 127) / 255 << shift;
	}
	return mixed;
}

/* Draws the glyph that was loaded last. */
static void draw_glyph(struct writer *writer, int origin_x, int baseline)
{
	FT_GlyphSlot glyph = writer->face->glyph;
	struct canvas *canvas = writer->canvas;
	int left = origin_x + glyph->bitmap_left;
	int top = baseline - glyph->bitmap_top;
	int right = MIN(left + (int)glyph->bitmap.width, canvas->width);
	int bottom = MIN(top + (int)glyph->bitmap.rows, canvas->height);

	for (int y = MAX(top, 0); y < bottom; y++) {
		for (int x = MAX(left, 0); x < right; x++) {
			uint32_t *pixel = &canvas->pixels[y * canvas->width + x];

			*pixel = blend(writer->colour, *pixel,
				       coverage(&glyph->bitmap, x - left, y - top));
		}
	}
}

/* How much of the @spare room goes before the text. */
static int room_before(enum alignment alignment, int spare)
{
	if (alignment == ALIGN_START)
		return 0;
	return alignment == ALIGN_MIDDLE ? spare / 2 : spare;
}

static void draw_line(struct writer *writer, struct line line, int baseline)
{
	struct pen pen = { .x = room_before(writer->align, writer->canvas->width - line.width) };
	const char *at = line.start;

	while (at < line.end) {
		if (advance(writer, &pen, utf8_next(&at), FT_LOAD_RENDER))
			draw_glyph(writer, pen.glyph_x, baseline);
	}
}

static int line_height(const struct writer *writer)
{
	return MAX((int)(writer->face->size->metrics.height / SUBPIXELS), 1);
}

/* Counting stops once it overflows the canvas, so a long text costs no more than a short one. */
static int set_size_and_measure(struct writer *writer, const char *text, int size)
{
	int height = 0;

	if (FT_Set_Pixel_Sizes(writer->face, 0, (FT_UInt)size) != FT_Err_Ok)
		FT_Select_Size(writer->face, 0); /* a bitmap font cannot be scaled */
	while (*text && height <= writer->canvas->height) {
		text = next_line(writer, text).next;
		height += line_height(writer);
	}
	return height;
}

/* Returns the height of the text at that size. */
static int choose_size(struct writer *writer, const char *text)
{
	if (writer->size)
		return set_size_and_measure(writer, text, writer->size);
	for (int size = DEFAULT_SIZE; size > SMALLEST_SIZE; size--) {
		int height = set_size_and_measure(writer, text, size);

		if (height <= writer->canvas->height)
			return height;
	}
	return set_size_and_measure(writer, text, SMALLEST_SIZE);
}

static void write_text(struct writer *writer, const char *text)
{
	int spare = writer->canvas->height - choose_size(writer, text);
	int ascent = (int)(writer->face->size->metrics.ascender / SUBPIXELS);
	int y = room_before(writer->valign, MAX(spare, 0));

	while (*text && y < writer->canvas->height) {
		struct line line = next_line(writer, text);

		draw_line(writer, line, y + ascent);
		text = line.next;
		y += line_height(writer);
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

	if (chosen) {
		if (FT_New_Face(library, chosen, 0, face) != FT_Err_Ok)
			return cli_fail(cli, EXIT_FAILED,
					"cannot read %s as a font; name a file such as a .ttf",
					chosen);
		return EXIT_OK;
	}
	for (size_t i = 0; i < ARRAY_SIZE(usual); i++) {
		if (FT_New_Face(library, usual[i], 0, face) == FT_Err_Ok)
			return EXIT_OK;
	}
	return cli_fail(cli, EXIT_FAILED,
			"no font was found; install fonts-dejavu-core, or name one with --font");
}

static int read_standard_input(struct cli *cli, char **text)
{
	struct input input;
	ssize_t size;
	int status;

	/* One byte more shows that there is too much, and another ends the string. */
	*text = calloc(1, TEXT_MAX + 2);
	if (!*text)
		return cli_fail_memory(cli);
	status = input_open(cli, "-", &input);
	if (status != EXIT_OK)
		return status;
	size = input_read(&input, *text, TEXT_MAX + 1);
	close(input.fd);
	if (size < 0)
		return input_fail(cli, &input);
	if (size > TEXT_MAX)
		return cli_fail(cli, EXIT_FAILED,
				"the text is over the limit of 1 MiB; send less, as with `tail`");
	return EXIT_OK;
}

/* The caller frees @text, even after a failure. */
static int read_text(struct cli *cli, char **text)
{
	if (cli->argument_count == 1 && strcmp(cli->arguments[0], "-") == 0)
		return read_standard_input(cli, text);
	*text = cli_join(cli, 0);
	if (!*text)
		return cli_fail_memory(cli);
	return EXIT_OK;
}

static int read_alignment(struct cli *cli, const char *option, const char *start, const char *end,
			  enum alignment *alignment)
{
	const char *const names[] = { start, "centre", end, "center", "middle", NULL };
	static const enum alignment meanings[] = { ALIGN_START, ALIGN_MIDDLE, ALIGN_END,
						   ALIGN_MIDDLE, ALIGN_MIDDLE };
	int index = 0;
	int status = cli_option_choice(cli, option, names, &index);

	*alignment = meanings[index];
	return status;
}

static int read_options(struct cli *cli, struct writer *writer)
{
	int status;

	status = cli_option_int(cli, "size", 4, 1000, &writer->size);
	if (status != EXIT_OK)
		return status;
	status = colour_option(cli, &writer->colour);
	if (status != EXIT_OK)
		return status;
	status = read_alignment(cli, "align", "left", "right", &writer->align);
	if (status != EXIT_OK)
		return status;
	return read_alignment(cli, "valign", "top", "bottom", &writer->valign);
}

static int render(struct cli *cli, struct writer *writer, const char *text)
{
	FT_Library library;
	int status;

	if (FT_Init_FreeType(&library) != FT_Err_Ok)
		return cli_fail_memory(cli);
	status = open_font(cli, library, &writer->face);
	if (status == EXIT_OK)
		write_text(writer, text);
	FT_Done_FreeType(library);
	return status;
}

int paint_text(struct job *job)
{
	struct writer writer = { .canvas = &job->canvas, .colour = WHITE };
	char *text = NULL;
	int status;

	status = read_options(job->cli, &writer);
	if (status != EXIT_OK)
		return status;
	status = read_text(job->cli, &text);
	if (status == EXIT_OK)
		status = render(job->cli, &writer, text);
	free(text);
	if (status != EXIT_OK)
		return status;
	return job_finish(job);
}

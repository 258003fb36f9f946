/* SPDX-License-Identifier: MIT */
#include "fbpush/term/screen.h"

#include <string.h>

#include "util/hash.h"

/* The usual size gives 80 columns, unless that would be too small to read. */
#define USUAL_SIZE_MIN 10
#define WIDTH_PER_SIZE 48
#define SIDE_MIN 2 /* in cells: libvterm needs room for a wide character */
#define RIGHT_HALF UINT32_MAX /* libvterm's mark for the second cell of a wide character */
#define PIECE 4096
#define USUAL_INK 0xffe5e5e5u
#define NAMED_COLOURS 16

/* A cell as it is to look. It has no padding, so it can be hashed. */
struct look {
	uint32_t characters[VTERM_MAX_CHARS_PER_CELL];
	uint32_t ink, paper;
	uint8_t width; /* in cells */
	uint8_t style;
	uint8_t underlines;
	uint8_t is_struck;
};

static VTermColor to_vterm(uint32_t colour)
{
	VTermColor converted;

	vterm_color_rgb(&converted, (uint8_t)(colour >> 16), (uint8_t)(colour >> 8),
			(uint8_t)colour);
	return converted;
}

static uint32_t from_vterm(const struct screen *screen, VTermColor colour)
{
	vterm_screen_convert_color_to_rgb(screen->cells, &colour);
	return colour_from_rgb(colour.rgb.red, colour.rgb.green, colour.rgb.blue);
}

static int set_property(VTermProp property, VTermValue *value, void *data)
{
	struct screen *screen = data;

	if (property == VTERM_PROP_CURSORVISIBLE)
		screen->shows_cursor = value->boolean;
	return 1;
}

static void drop_answer(const char *bytes, size_t size, void *data)
{
}

static void start_vterm(struct screen *screen, uint32_t ink, uint32_t paper)
{
	static const VTermScreenCallbacks callbacks = { .settermprop = set_property };
	const VTermColor usual_ink = to_vterm(ink);
	const VTermColor usual_paper = to_vterm(paper);
	VTermState *state;

	vterm_set_utf8(screen->vterm, 1);
	vterm_output_set_callback(screen->vterm, drop_answer, NULL);
	screen->cells = vterm_obtain_screen(screen->vterm);
	state = vterm_obtain_state(screen->vterm);
	vterm_state_set_default_colors(state, &usual_ink, &usual_paper);
	for (uint8_t i = 0; i < NAMED_COLOURS; i++) {
		const VTermColor colour = to_vterm(colour_of_terminal(i));

		vterm_state_set_palette_color(state, i, &colour);
	}
	vterm_screen_set_callbacks(screen->cells, &callbacks, screen);
	vterm_screen_enable_altscreen(screen->cells, 1);
	vterm_screen_reset(screen->cells, 1);
}

static int measure_cells(struct screen *screen, struct cli *cli)
{
	struct fcft_font *plain = font_style(&screen->font, 0);
	const struct fcft_glyph *widest = fcft_rasterize_char_utf32(plain, 'M', FCFT_SUBPIXEL_NONE);

	screen->cell_width = MAX(widest ? widest->advance.x : plain->max_advance.x, 1);
	screen->cell_height = MAX(plain->height, 1);
	screen->columns = screen->canvas->width / screen->cell_width;
	screen->rows = screen->canvas->height / screen->cell_height;
	if (screen->columns < SIDE_MIN || screen->rows < SIDE_MIN)
		return cli_fail(
			cli, EXIT_USAGE,
			"%dx%d pixels hold fewer than %d by %d characters of %dx%d; lower --size, or enlarge --rect",
			screen->canvas->width, screen->canvas->height, SIDE_MIN, SIDE_MIN,
			screen->cell_width, screen->cell_height);
	return EXIT_OK;
}

static int open_font(struct screen *screen, struct cli *cli)
{
	int size = MAX(panel35_width(cli->panel) / WIDTH_PER_SIZE, USUAL_SIZE_MIN);
	int status = cli_option_int(cli, "size", 4, 1000, &size);

	if (status != EXIT_OK)
		return status;
	status = font_open(&screen->font, cli, FONT_MONOSPACE, size);
	if (status != EXIT_OK)
		return status;
	return measure_cells(screen, cli);
}

int screen_open(struct screen *screen, struct job *job)
{
	struct canvas *canvas = &job->canvas;
	uint32_t ink = USUAL_INK;
	int status;

	*screen = (struct screen){
		.cli = job->cli,
		.canvas = canvas,
		.paper = job->background,
		.is_stale = true,
	};
	status = colour_option(job->cli, &ink);
	if (status != EXIT_OK)
		return status;
	status = open_font(screen, job->cli);
	if (status != EXIT_OK)
		return status;
	screen->target = pixman_image_create_bits(PIXMAN_a8r8g8b8, canvas->width, canvas->height,
						  canvas->pixels, 4 * canvas->width);
	screen->row_hashes = calloc((size_t)screen->rows, sizeof(*screen->row_hashes));
	screen->vterm = vterm_new(screen->rows, screen->columns);
	if (!screen->target || !screen->row_hashes || !screen->vterm)
		return cli_fail_memory(job->cli);
	start_vterm(screen, ink, job->background);
	return EXIT_OK;
}

void screen_close(struct screen *screen)
{
	if (screen->vterm)
		vterm_free(screen->vterm);
	if (screen->target)
		pixman_image_unref(screen->target);
	free(screen->row_hashes);
	font_close(&screen->font);
}

void screen_write(struct screen *screen, const char *bytes, size_t size)
{
	char passed[SIEVE_ROOM(PIECE)];

	for (size_t done = 0; done < size; done += PIECE) {
		size_t count =
			sieve_pass(&screen->sieve, bytes + done, MIN(size - done, PIECE), passed);

		vterm_input_write(screen->vterm, passed, count);
	}
	screen->is_stale = true;
}

static bool has_cursor(const struct screen *screen, VTermPos position)
{
	VTermPos cursor;

	vterm_state_get_cursorpos(vterm_obtain_state(screen->vterm), &cursor);
	return screen->shows_cursor && vterm_pos_cmp(cursor, position) == 0;
}

static struct look look_of(const struct screen *screen, int row, int column)
{
	const VTermPos position = { .row = row, .col = column };
	VTermScreenCell cell = { 0 };
	struct look look;
	bool is_reversed;

	vterm_screen_get_cell(screen->cells, position, &cell);
	is_reversed = cell.attrs.reverse != has_cursor(screen, position);
	look = (struct look){
		.ink = from_vterm(screen, is_reversed ? cell.bg : cell.fg),
		.paper = from_vterm(screen, is_reversed ? cell.fg : cell.bg),
		.width = (uint8_t)cell.width,
		.style = (cell.attrs.bold ? FONT_BOLD : 0) | (cell.attrs.italic ? FONT_ITALIC : 0),
		.underlines = cell.attrs.underline,
		.is_struck = cell.attrs.strike,
	};
	if (!is_reversed && VTERM_COLOR_IS_DEFAULT_BG(&cell.bg))
		look.paper = screen->paper;
	if (cell.chars[0] == RIGHT_HALF)
		return look;
	for (size_t i = 0; i < VTERM_MAX_CHARS_PER_CELL && cell.chars[i]; i++)
		look.characters[i] = cell.chars[i];
	return look;
}

static void draw_characters(struct screen *screen, const struct look *look, int x, int baseline)
{
	struct fcft_font *font = font_style(&screen->font, look->style);
	const struct fcft_grapheme *grapheme = NULL;
	const struct fcft_glyph *glyph;
	size_t count = 1;

	while (count < VTERM_MAX_CHARS_PER_CELL && look->characters[count])
		count++;
	if (count > 1)
		grapheme = fcft_rasterize_grapheme_utf32(font, count, look->characters,
							 FCFT_SUBPIXEL_NONE);
	if (grapheme) {
		for (size_t i = 0; i < grapheme->count; i++) {
			font_draw_glyph(screen->target, grapheme->glyphs[i], x, baseline,
					look->ink);
			x += grapheme->glyphs[i]->advance.x;
		}
		return;
	}
	glyph = fcft_rasterize_char_utf32(font, look->characters[0], FCFT_SUBPIXEL_NONE);
	if (glyph)
		font_draw_glyph(screen->target, glyph, x, baseline, look->ink);
}

/* Nothing may leave its row, or rows could not be drawn, or scrolled, one by one. */
static void draw_ink(struct screen *screen, const struct look *look, int x, int top)
{
	const struct fcft_font *plain = font_style(&screen->font, 0);
	const int baseline = top + screen->cell_height - plain->descent;
	const int bottom = top + screen->cell_height;
	const int width = look->width * screen->cell_width;
	const int underline = MIN(baseline - plain->underline.position, bottom - 1);

	font_warn_if_missing(&screen->font, screen->cli, look->characters[0]);
	if (look->characters[0] > ' ')
		draw_characters(screen, look, x, baseline);
	if (look->underlines)
		canvas_fill(screen->canvas, x, underline, width,
			    CLAMP(plain->underline.thickness, 1, bottom - underline), look->ink);
	if (look->is_struck)
		canvas_fill(screen->canvas, x, top + screen->cell_height / 2, width, 1, look->ink);
}

static void clip_to_row(struct screen *screen, int top)
{
	pixman_region32_t row;

	pixman_region32_init_rect(&row, 0, top,
				  (unsigned int)(screen->columns * screen->cell_width),
				  (unsigned int)screen->cell_height);
	pixman_image_set_clip_region32(screen->target, &row);
	pixman_region32_fini(&row);
}

/* All the paper comes first, as a glyph may lean over its neighbour's. */
static void draw_row(struct screen *screen, int row)
{
	const int top = row * screen->cell_height;
	struct look look;

	clip_to_row(screen, top);
	for (int column = 0; column < screen->columns; column += look.width) {
		look = look_of(screen, row, column);
		canvas_fill(screen->canvas, column * screen->cell_width, top,
			    look.width * screen->cell_width, screen->cell_height, look.paper);
	}
	for (int column = 0; column < screen->columns; column += look.width) {
		look = look_of(screen, row, column);
		draw_ink(screen, &look, column * screen->cell_width, top);
	}
}

static uint64_t hash_row(const struct screen *screen, int row)
{
	uint64_t hash = HASH_START;

	for (int column = 0; column < screen->columns; column++) {
		const struct look look = look_of(screen, row, column);

		hash = hash_bytes(hash, &look, sizeof(look));
	}
	return hash;
}

bool screen_draw(struct screen *screen)
{
	bool changed = false;

	for (int row = 0; row < screen->rows; row++) {
		const uint64_t hash = hash_row(screen, row);

		if (hash == screen->row_hashes[row])
			continue;
		screen->row_hashes[row] = hash;
		draw_row(screen, row);
		changed = true;
	}
	screen->is_stale = false;
	return changed;
}

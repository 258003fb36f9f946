/* SPDX-License-Identifier: MIT */
/* fbpush's commands. It uses the library only through the installed headers. */
#pragma once

#include <pixman.h>

#include "common/canvas.h"

#define TYPED_SIDE_MAX 4096 /* for --rect and --size */

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

/*
 * What the common options ask for. The canvas covers --rect, and starts out as the background. Its
 * pixels, like all colours here, are premultiplied by their alpha.
 */
struct job {
	struct cli *cli;
	struct canvas canvas;
	pixman_image_t *image; /* wraps the canvas */
	pixman_image_t *underlay; /* the whole picture as it shows through; NULL until needed */
	enum fit fit;
	bool whole_pixels; /* --smooth no */
	uint32_t background;
	unsigned int draw_flags;
};

/* job.c. Runs @paint on a new job. No hardware is touched until it shows something. */
int job_run(struct cli *cli, int (*paint)(struct job *job));
/* Makes the canvas anew, for the size that the picture has now. */
int job_make_canvas(struct job *job);
/* Shows the canvas, and with --hold stays. */
int job_finish(struct job *job);
/* Reads @count numbers parted by any of @separators. */
bool parse_numbers(const char *text, const char *separators, int *numbers, size_t count);

/* show.c. Draws the canvas on the panel, and with --backdrop remembers it. */
int job_show(struct job *job);

static inline bool is_typed_side(int side)
{
	return side >= 1 && side <= TYPED_SIDE_MAX;
}

/* colour.c. Leaves @colour alone if @text is NULL. */
int colour_parse(struct cli *cli, const char *text, uint32_t *colour);
/* --colour, or --color. Leaves @colour alone if neither was given. */
int colour_option(struct cli *cli, uint32_t *colour);
/* One of a terminal's 256. */
uint32_t colour_of_terminal(uint8_t index);
/* Blends @colour over a rectangle of @image, as far as @mask covers it. That may be NULL. */
void colour_paint(pixman_image_t *image, int x, int y, int width, int height, pixman_image_t *mask,
		  uint32_t colour);

static inline bool colour_is_opaque(uint32_t colour)
{
	return colour >> 24 == 0xff;
}

static inline uint32_t colour_from_rgb(uint8_t red, uint8_t green, uint8_t blue)
{
	return BLACK | (uint32_t)(red << 16 | green << 8 | blue);
}

/* fill.c */
int paint_fill(struct job *job);
int paint_bar(struct job *job);

/* Each of these is in the file of its name. */
int paint_graph(struct job *job);
int paint_image(struct job *job);
int paint_mirror(struct job *job);
int paint_pattern(struct job *job);
int paint_raw(struct job *job);
int paint_term(struct job *job);
int paint_text(struct job *job);

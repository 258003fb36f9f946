/* SPDX-License-Identifier: MIT */
/* What the benchmarks' scenes are drawn with. */
#pragma once

#include "base/geometry.h"
#include "common/canvas.h"

/* The tools' 5x7 font, stretched. */
struct font {
	struct size cell;
	struct size pitch; /* from one dot to the next */
	struct size dot;
};

extern const struct font font_8x16;

uint32_t scene_hash(uint32_t value);
/* Random capitals and spaces, up to 80. They last until the next call. */
const char *scene_words(uint32_t seed, int shortest, int longest);
/* Goes to and fro between 0 and @room as @position grows. */
int scene_bounce(int position, int room);
/* The tight box around the pixels that differ. */
struct rect scene_changes(const uint16_t *before, const uint16_t *after, struct size size);

void paint_text(struct canvas *canvas, const struct font *font, int x, int y, const char *text,
		uint32_t colour);
void paint_stroke(struct canvas *canvas, double x0, double y0, double x1, double y1, int thickness,
		  uint32_t colour);
/* Smooth shapes and grain, as a photograph has, seen from (@left, @top). */
void paint_photograph(struct canvas *canvas, int left, int top, uint32_t grain);
void paint_to_565(const struct canvas *canvas, uint16_t *pixels);

static inline uint16_t rgb_to_565(uint32_t rgb)
{
	return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x7e0) | (rgb >> 3 & 0x1f);
}

// SPDX-License-Identifier: MIT
#include "fbpush/text/pen.h"

#include "fbpush/font.h"

/* ECMA-48, section 8.3.117, with xterm's additions. */
enum rendition {
	RESET = 0,
	BOLD = 1,
	FAINT = 2,
	ITALIC = 3,
	UNDERLINED = 4,
	REVERSED = 7,
	HIDDEN = 8,
	STRUCK = 9,
	NOT_BOLD_OR_FAINT = 22,
	NOT_ITALIC = 23,
	NOT_UNDERLINED = 24,
	NOT_REVERSED = 27,
	NOT_HIDDEN = 28,
	NOT_STRUCK = 29,
	FIRST_INK = 30,
	ANY_INK = 38,
	USUAL_INK = 39,
	FIRST_PAPER = 40,
	ANY_PAPER = 48,
	NO_PAPER = 49,
	ANY_UNDERLINE = 58,
	FIRST_BRIGHT_INK = 90,
	FIRST_BRIGHT_PAPER = 100,
};

enum { BY_RGB = 2, BY_INDEX = 5 };

#define HUES 8

/* One rendition, and the numbers that belong to it. */
struct item {
	int rendition;
	const int *details;
	size_t count;
};

struct pen pen_new(uint32_t usual_ink, uint32_t background)
{
	return (struct pen){
		.usual_ink = usual_ink,
		.background = background,
		.chosen.ink = usual_ink,
	};
}

/* Details follow colons; or in the older form of a colour, semicolons. */
static struct item item_at(const struct parameters *parameters, size_t index)
{
	const size_t left = parameters->count - index - 1;
	struct item item = {
		.rendition = parameters->values[index],
		.details = parameters->values + index + 1,
	};
	const bool is_colour = item.rendition == ANY_INK || item.rendition == ANY_PAPER ||
			       item.rendition == ANY_UNDERLINE;

	while (item.count < left && parameters->follows_colon[index + 1 + item.count])
		item.count++;
	if (is_colour && item.count == 0 && left > 0)
		item.count = MIN(left, item.details[0] == BY_RGB ? 4u : 2u);
	return item;
}

static uint8_t to_byte(int value)
{
	return (uint8_t)MIN(value, UINT8_MAX);
}

/* A colour space may stand before red. */
static void read_colour(struct item item, uint32_t *colour)
{
	const int *rgb;

	if (item.count >= 2 && item.details[0] == BY_INDEX)
		*colour = colour_of_terminal(to_byte(item.details[1]));
	if (item.count < 4 || item.details[0] != BY_RGB)
		return;
	rgb = item.details + (item.count > 4 ? 2 : 1);
	*colour = colour_from_rgb(to_byte(rgb[0]), to_byte(rgb[1]), to_byte(rgb[2]));
}

static void read_hue(int rendition, int first, int first_bright, uint32_t *colour)
{
	if (rendition >= first && rendition < first + HUES)
		*colour = colour_of_terminal(to_byte(rendition - first));
	if (rendition >= first_bright && rendition < first_bright + HUES)
		*colour = colour_of_terminal(to_byte(rendition - first_bright + HUES));
}

static void apply(struct pen *pen, struct item item)
{
	struct look *look = &pen->chosen;

	switch (item.rendition) {
	case RESET:
		*pen = pen_new(pen->usual_ink, pen->background);
		break;
	case BOLD:
		look->style |= FONT_BOLD;
		break;
	case FAINT:
		pen->is_faint = true;
		break;
	case NOT_BOLD_OR_FAINT:
		look->style &= FONT_ITALIC;
		pen->is_faint = false;
		break;
	case ITALIC:
		look->style |= FONT_ITALIC;
		break;
	case NOT_ITALIC:
		look->style &= FONT_BOLD;
		break;
	case UNDERLINED:
		look->is_underlined = item.count == 0 || item.details[0] != 0;
		break;
	case NOT_UNDERLINED:
		look->is_underlined = false;
		break;
	case REVERSED:
	case NOT_REVERSED:
		pen->is_reversed = item.rendition == REVERSED;
		break;
	case HIDDEN:
	case NOT_HIDDEN:
		pen->is_hidden = item.rendition == HIDDEN;
		break;
	case STRUCK:
	case NOT_STRUCK:
		look->is_struck = item.rendition == STRUCK;
		break;
	case ANY_INK:
		read_colour(item, &look->ink);
		break;
	case USUAL_INK:
		look->ink = pen->usual_ink;
		break;
	case ANY_PAPER:
		read_colour(item, &look->paper);
		break;
	case NO_PAPER:
		look->paper = 0;
		break;
	default:
		read_hue(item.rendition, FIRST_INK, FIRST_BRIGHT_INK, &look->ink);
		read_hue(item.rendition, FIRST_PAPER, FIRST_BRIGHT_PAPER, &look->paper);
	}
}

void pen_change(struct pen *pen, const struct parameters *parameters)
{
	size_t index = 0;

	while (index < parameters->count) {
		const struct item item = item_at(parameters, index);

		apply(pen, item);
		index += 1 + item.count;
	}
}

static uint32_t half_transparent(uint32_t colour)
{
	return colour >> 1 & 0x7f7f7f7f;
}

struct look pen_look(const struct pen *pen)
{
	struct look look = pen->chosen;

	if (pen->is_reversed) {
		look.ink = look.paper ? look.paper : BLACK | pen->background;
		look.paper = pen->chosen.ink;
	}
	if (pen->is_faint)
		look.ink = half_transparent(look.ink);
	if (pen->is_hidden)
		look.ink = 0;
	return look;
}

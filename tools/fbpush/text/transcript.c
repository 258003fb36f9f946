// SPDX-License-Identifier: MIT
#include "fbpush/text/transcript.h"

#include <string.h>
#include <utf8proc.h>

#define BYTE_ORDER_MARK 0xfeff
#define SOFT_HYPHEN 0xad

static int next_tab_stop(int column)
{
	return (column / TAB_COLUMNS + 1) * TAB_COLUMNS;
}

static bool is_empty(const struct transcript *transcript, int from, int to)
{
	for (int column = from; column < to; column++) {
		if (transcript->row[column].width > 0)
			return false;
	}
	return true;
}

/* Letters differ in width, so a gap that reaches a tab stop stays a tab. */
static size_t copy_row(const struct transcript *transcript, struct character *out)
{
	size_t count = 0;
	int column = 0;

	while (column < transcript->used) {
		const struct cell *cell = &transcript->row[column];
		const int stop = next_tab_stop(column);

		if (cell->width > 0) {
			for (size_t i = 0; i < CELL_CODES && cell->codes[i]; i++)
				out[count++] = (struct character){ .code = cell->codes[i],
								   .look = cell->look };
			column += cell->width;
		} else if (is_empty(transcript, column, stop)) {
			out[count++] =
				(struct character){ .code = '\t', .stop = stop / TAB_COLUMNS };
			column = stop;
		} else {
			out[count++] = (struct character){ .code = ' ' };
			column++;
		}
	}
	return count;
}

static void drop_the_middle(struct transcript *transcript)
{
	const size_t kept = TRANSCRIPT_KEPT;

	if (transcript->count < 3 * kept)
		return;
	memcpy(transcript->characters + kept, transcript->characters + transcript->count - kept,
	       kept * sizeof(struct character));
	transcript->count = 2 * kept;
}

static void append(struct transcript *transcript, uint32_t code, struct look look)
{
	transcript->characters[transcript->count++] =
		(struct character){ .code = code, .look = look };
	drop_the_middle(transcript);
}

static void end_row(struct transcript *transcript)
{
	transcript->count += copy_row(transcript, transcript->characters + transcript->count);
	drop_the_middle(transcript);
	transcript_erase(transcript, ERASE_LINE);
	transcript->column = 0;
}

/* The cell that covers the column before the cursor, or NULL. */
static struct cell *cell_before(struct transcript *transcript)
{
	for (int width = 1; width <= MIN(2, transcript->column); width++) {
		struct cell *cell = &transcript->row[transcript->column - width];

		if (cell->width >= width)
			return cell;
	}
	return NULL;
}

/* One with nothing before it may still set the direction of its line. */
static void put_mark(struct transcript *transcript, uint32_t code, struct look look)
{
	struct cell *cell = cell_before(transcript);
	size_t count = 0;

	if (!cell) {
		append(transcript, code, look);
		return;
	}
	while (count < CELL_CODES && cell->codes[count])
		count++;
	if (count < CELL_CODES)
		cell->codes[count] = code;
}

/* Half of a wide character does not outlive the other half. */
static void put_cell(struct transcript *transcript, uint32_t code, int width, struct look look)
{
	struct cell *cell;

	if (transcript->column + width > ROW_COLUMNS)
		end_row(transcript);
	cell = &transcript->row[transcript->column];
	if (transcript->column > 0 && cell[-1].width == 2)
		cell[-1].width = 0;
	if (width == 2)
		cell[1].width = 0;
	*cell = (struct cell){ .codes = { code }, .look = look, .width = width };
	transcript->column += width;
	transcript->used = MAX(transcript->used, transcript->column);
}

static void put_control(struct transcript *transcript, uint32_t code, struct look look)
{
	switch (code) {
	case '\n':
		end_row(transcript);
		append(transcript, code, look);
		break;
	case '\r':
		transcript->column = 0;
		break;
	case '\b':
		transcript->column = MAX(transcript->column - 1, 0);
		break;
	case '\t':
		transcript->column = MIN(next_tab_stop(transcript->column), ROW_COLUMNS);
		break;
	default:
		break;
	}
}

void transcript_put(struct transcript *transcript, uint32_t code, struct look look)
{
	const utf8proc_property_t *property = utf8proc_get_property((int32_t)code);

	if (code == BYTE_ORDER_MARK || code == SOFT_HYPHEN)
		return;
	if (property->category == UTF8PROC_CATEGORY_CC)
		put_control(transcript, code, look);
	else if (property->category == UTF8PROC_CATEGORY_ZL ||
		 property->category == UTF8PROC_CATEGORY_ZP)
		put_control(transcript, '\n', look);
	else if (property->charwidth == 0)
		put_mark(transcript, code, look);
	else
		put_cell(transcript, code, property->charwidth > 1 ? 2 : 1, look);
}

void transcript_erase(struct transcript *transcript, enum erasure erasure)
{
	const int from = erasure == ERASE_TO_END ? transcript->column : 0;
	const int to = erasure == ERASE_TO_CURSOR ? transcript->column + 1 : ROW_COLUMNS;

	for (int column = from; column < MIN(to, transcript->used); column++)
		transcript->row[column].width = 0;
	if (to >= transcript->used)
		transcript->used = MIN(from, transcript->used);
}

/* The unfinished row is put after the others, but not counted among them. */
static size_t count_with_row(struct transcript *transcript)
{
	return transcript->count + copy_row(transcript, transcript->characters + transcript->count);
}

struct text_span transcript_beginning(struct transcript *transcript)
{
	const size_t count = count_with_row(transcript);

	return (struct text_span){
		.characters = transcript->characters,
		.count = MIN(count, TRANSCRIPT_KEPT),
	};
}

struct text_span transcript_end(struct transcript *transcript)
{
	const size_t count = count_with_row(transcript);
	const size_t kept = MIN(count, TRANSCRIPT_KEPT);

	return (struct text_span){
		.characters = transcript->characters + count - kept,
		.count = kept,
	};
}

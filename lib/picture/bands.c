// SPDX-License-Identifier: MIT
/*
 * Cuts a shape into bands of rows, and each band into side-by-side spans.
 *
 * This is dynamic programming: the best cover down to a row is, for some start, the best cover
 * above that start and one band from there. Trying every start would take time in the square of
 * the height, so only the few cheapest are kept open. Those are the beam.
 */
#include "picture/plan-steps.h"

#define EMPTY_ROW (-1)

/* A band that may still grow downwards. */
struct open_band {
	int start;
	uint64_t *columns; /* those with a change in any of its rows */
	int64_t cost_above; /* of the best cover above `start`, and of this band's top row */
	int64_t cost; /* that, and the band as far as it has grown */
};

struct beam {
	struct open_band bands[BEAM_MAX]; /* the oldest first */
	int count;
};

/* Some of a mask's words. A narrow shape leaves the others alone. */
struct words {
	size_t first, last;
};

static struct words words_of(struct rect area)
{
	return (struct words){ .first = mask_word(area.left), .last = mask_word(area.right - 1) };
}

static void clear_columns(uint64_t *columns, struct words words)
{
	for (size_t i = words.first; i <= words.last; i++)
		columns[i] = 0;
}

static void add_columns(uint64_t *columns, const uint64_t *row, struct words words)
{
	for (size_t i = words.first; i <= words.last; i++)
		columns[i] |= row[i];
}

/* Each piece of @columns is a span, which stops at its last change in @last_row. */
static int64_t band_cost(const struct plan *plan, const uint64_t *columns, const uint64_t *last_row,
			 int rows, struct rect area)
{
	int gap = plan_widest_gap(plan, rows);
	bool may_stop = rows > 1 && !plan->work->is_transposed;
	int spans = 0;
	int pixels = 0;
	int next;

	for (int x = mask_next(columns, area.left, area.right, true); x < area.right; x = next) {
		int end = mask_piece(columns, x, area.right, gap, &next);
		int tail = may_stop ? mask_end(last_row, x, end) : end;

		spans++;
		pixels += (end - x) * (rows - 1) + tail - x;
	}
	return (int64_t)spans * plan_span_cost(plan) + (int64_t)pixels * plan->costs.pixel;
}

/*
 * Closes the dearest band, but never the newest, which has only just paid for its window. Returns
 * its mask, for another to use.
 */
static uint64_t *close_dearest(struct beam *beam)
{
	uint64_t *columns;
	int dearest = 0;

	for (int i = 1; i < beam->count - 1; i++)
		if (beam->bands[i].cost >= beam->bands[dearest].cost)
			dearest = i;

	columns = beam->bands[dearest].columns;
	beam->count--;
	for (int i = dearest; i < beam->count; i++)
		beam->bands[i] = beam->bands[i + 1];
	return columns;
}

/* Notes for each row, in `band_starts`, where the best band that ends with it starts. */
static void search_bands(struct plan *plan, struct masks masks, struct rect area,
			 struct band_search search)
{
	const struct words words = words_of(area);
	int *starts = plan->work->band_starts;
	int64_t best = 0;
	struct beam beam;

	beam.count = 0;
	for (int y = area.top; y < area.bottom; y++) {
		const uint64_t *row = masks_row(masks, y);
		uint64_t *columns;

		starts[y] = EMPTY_ROW;
		if (mask_is_clear(row, area.left, area.right))
			continue;

		if (beam.count > 0 && beam.count == search.beam)
			columns = close_dearest(&beam);
		else
			columns = masks_row(plan->work->band_columns, beam.count);
		clear_columns(columns, words);
		beam.bands[beam.count++] = (struct open_band){
			.start = y,
			.columns = columns,
			.cost_above = best + search.top_cost,
		};

		best = INT64_MAX;
		for (struct open_band *band = beam.bands; band < beam.bands + beam.count; band++) {
			add_columns(band->columns, row, words);
			band->cost = band->cost_above +
				     band_cost(plan, band->columns, row, y + 1 - band->start, area);
			if (band->cost < best) {
				best = band->cost;
				starts[y] = band->start;
			}
		}
	}
}

/* Makes a span of one piece of a band, without the rows that this piece does not need. */
static void add_span(struct plan *plan, struct masks masks, struct rect piece)
{
	struct plan_work *work = plan->work;
	int width = piece.right - piece.left;
	int first = piece.top;
	int tail;

	if (work->found_count == work->found_max) {
		work->overflowed = true;
		return;
	}

	for (;; piece.bottom--) {
		tail = mask_end(masks_row(masks, piece.bottom - 1), piece.left, piece.right);
		if (tail > piece.left)
			break;
	}

	/* To start lower than its neighbours, it needs a row command of its own. */
	while (first < piece.bottom - 1 &&
	       mask_is_clear(masks_row(masks, first), piece.left, piece.right))
		first++;
	if ((int64_t)(first - piece.top) * width * plan->costs.pixel > plan->costs.axis)
		piece.top = first;

	work->found[work->found_count++] = (struct span){
		.left = (uint16_t)piece.left,
		.right = (uint16_t)(piece.right - 1),
		.top = (uint16_t)piece.top,
		.rows = (uint16_t)(piece.bottom - piece.top),
		.count = (uint32_t)(width * (piece.bottom - piece.top - 1) + tail - piece.left),
	};
}

static void add_band(struct plan *plan, struct masks masks, struct rect band)
{
	const struct words words = words_of(band);
	uint64_t *columns = masks_row(plan->work->band_columns, 0);
	int gap = plan_widest_gap(plan, band.bottom - band.top);
	struct rect piece = band;
	int next;

	clear_columns(columns, words);
	for (int y = band.top; y < band.bottom; y++)
		add_columns(columns, masks_row(masks, y), words);

	for (int x = mask_next(columns, band.left, band.right, true); x < band.right; x = next) {
		piece.left = x;
		piece.right = mask_piece(columns, x, band.right, gap, &next);
		add_span(plan, masks, piece);
	}
}

void plan_bands(struct plan *plan, struct masks masks, struct rect area, struct band_search search)
{
	struct rect band = area;

	search_bands(plan, masks, area, search);

	/* The best bands are read off from the bottom up. */
	while (band.bottom > area.top) {
		band.top = plan->work->band_starts[band.bottom - 1];
		if (band.top == EMPTY_ROW) {
			band.bottom--;
			continue;
		}
		add_band(plan, masks, band);
		band.bottom = band.top;
	}
}

// SPDX-License-Identifier: MIT
#include "display/dcs-picture.h"

#include <string.h>

static struct size glass_size(const struct dcs_picture *picture)
{
	return picture->update->frame->layout.size;
}

int dcs_picture_init(struct dcs_picture *picture, struct dcs *dcs, struct frame *frame,
		     struct scroll *scroll, bool may_scroll)
{
	*picture = (struct dcs_picture){
		.dcs = dcs,
		.update = update_new(frame, dcs_costs(dcs), may_scroll),
		.scroll = scroll,
	};
	if (!picture->update)
		return fail_memory(dcs->bus->port->log);
	update_assume_shown(picture->update, *scroll);
	return 0;
}

void dcs_picture_finish(struct dcs_picture *picture)
{
	update_free(picture->update);
	picture->update = NULL;
}

/* Every window runs to the last row, so that two spans with one top share a row command. */
static int send_span(struct dcs_picture *picture, struct span span)
{
	const struct dcs_window window = {
		.left = span.left,
		.right = span.right,
		.top = span.top,
		.bottom = (uint16_t)(glass_size(picture).height - 1),
	};

	return dcs_write_pixels(picture->dcs, window, picture->update->rows, span.count);
}

static int send_spans(struct dcs_picture *picture, struct span_walk walk)
{
	struct port *port = picture->dcs->bus->port;
	const uint64_t start = picture->sync ? port->ops->now(port) : 0;
	struct span span, previous = { .top = UINT16_MAX };
	int64_t cost = 0;
	int result = dcs_select(picture->dcs, true);

	if (result < 0)
		return result;
	while (span_walk_next(&walk, &span)) {
		result = send_span(picture, span);
		if (result < 0)
			return result;
		cost += plan_price(picture->update->plan.costs, &span, 1, previous);
		previous = span;
	}
	if (picture->sync)
		dcs_sync_learn(picture->sync, picture->update, cost, port->ops->now(port) - start);
	return dcs_select(picture->dcs, false);
}

static int send_band(struct dcs_picture *picture, struct scroll scroll)
{
	const struct dcs_margins margins = picture->dcs->margins;
	const int below = glass_size(picture).height - scroll.top - scroll.height;
	uint8_t bytes[6];

	put_be16(bytes, margins.top + scroll.top);
	put_be16(bytes + 2, scroll.height);
	put_be16(bytes + 4, below + margins.bottom);
	return dcs_send(picture->dcs, DCS_SCROLL_AREA, bytes, sizeof(bytes));
}

static int send_first_row(struct dcs_picture *picture, int row)
{
	uint8_t bytes[2];

	put_be16(bytes, picture->dcs->margins.top + row);
	return dcs_send(picture->dcs, DCS_SCROLL_START, bytes, sizeof(bytes));
}

static int end_scroll(struct dcs_picture *picture, struct scroll old)
{
	int result = picture->rewinds ? send_first_row(picture, old.top) : 0;

	if (result < 0)
		return result;
	return dcs_send_bare(picture->dcs, DCS_NORMAL_MODE);
}

static int send_scroll(struct dcs_picture *picture, struct scroll scroll)
{
	struct scroll old = *picture->scroll;
	bool same_band = scroll.top == old.top && scroll.height == old.height;

	*picture->scroll = scroll;
	if (same_band && scroll.offset == old.offset)
		return 0;
	if (scroll.height == 0)
		return end_scroll(picture, old);
	if (!same_band) {
		int result = send_band(picture, scroll);

		if (result < 0)
			return result;
	}
	return send_first_row(picture, scroll.top + scroll.offset);
}

int dcs_picture_end_any_scroll(struct dcs_picture *picture)
{
	const struct scroll whole = { .height = (uint16_t)glass_size(picture).height };
	int result = send_band(picture, whole);

	*picture->scroll = (struct scroll){ 0 };
	if (result < 0)
		return result;
	return end_scroll(picture, whole);
}

struct rect dcs_picture_plan(struct dcs_picture *picture, struct rect area)
{
	const struct dcs_window *window = &picture->dcs->window;
	bool runs_to_last_row = window->bottom == glass_size(picture).height - 1;
	const struct span reusable = {
		.left = window->left,
		.right = window->right,
		.top = runs_to_last_row ? window->top : UINT16_MAX,
	};

	return update_plan(picture->update, area, reusable);
}

static int send_update(struct dcs_picture *picture, struct span_walk walk)
{
	int result = send_scroll(picture, picture->update->scroll);

	if (result < 0)
		return result;
	return send_spans(picture, walk);
}

int dcs_picture_flush(struct dcs_picture *picture)
{
	const struct recess *recess = picture->dcs->recess;
	struct span_walk walk = span_walk_as_planned(picture->update);
	int timed = picture->sync ? dcs_sync_wait(picture->sync, *picture->scroll, &walk) : 0;
	int result;

	if (timed < 0)
		return timed;
	if (timed)
		picture->dcs->recess = NULL;
	result = send_update(picture, walk);
	picture->dcs->recess = recess;
	return result;
}

/* It replaces a picture that is hidden or wrong, so it is not timed. The bus is measured afresh. */
int dcs_picture_repaint(struct dcs_picture *picture)
{
	if (picture->sync)
		*picture->sync->cost_ps = 0;
	update_plan_whole(picture->update);
	return send_update(picture, span_walk_as_planned(picture->update));
}

void dcs_picture_note_scrolled(struct dcs_picture *picture)
{
	*picture->scroll = (struct scroll){ .height = (uint16_t)glass_size(picture).height };
}

/* A row that differs from the frame may only have lost a word, so it is read again in pieces. */
static int read_row(struct dcs_picture *picture, uint8_t *glass, int y)
{
	const struct frame *frame = picture->update->frame;
	const int width = frame->layout.size.width;
	uint16_t memory_row = (uint16_t)scroll_memory_row(*picture->scroll, y);
	size_t start = frame_offset(frame, 0, y);
	int result = dcs_read_row(picture->dcs, 0, memory_row, glass + start, (uint16_t)width);

	if (result < 0)
		return result;
	if (memcmp(glass + start, frame->wanted + start, frame_offset(frame, width, 0)) == 0)
		return 0;
	for (int x = 0; x < width; x += DCS_CAREFUL_READ) {
		result = dcs_read_row(picture->dcs, (uint16_t)x, memory_row,
				      glass + frame_offset(frame, x, y),
				      (uint16_t)MIN(DCS_CAREFUL_READ, width - x));
		if (result < 0)
			return result;
	}
	return 0;
}

int dcs_picture_read(struct dcs_picture *picture, uint8_t *glass)
{
	for (int y = 0; y < glass_size(picture).height; y++) {
		int result = read_row(picture, glass, y);

		if (result < 0)
			return result;
	}
	return 0;
}

int dcs_picture_compare(struct dcs_picture *picture, struct rect area, bool *matches)
{
	const struct frame *frame = picture->update->frame;

	*matches = true;
	for (int y = area.top; y < area.bottom; y++) {
		int result = dcs_compare_row(picture->dcs, area.left, area.right,
					     scroll_memory_row(*picture->scroll, y),
					     frame->wanted + frame_offset(frame, 0, y), matches);

		if (result < 0)
			return result;
	}
	return 0;
}

int dcs_picture_resend(struct dcs_picture *picture, int top, int bottom)
{
	const struct frame *frame = picture->update->frame;

	for (int y = top; y < bottom; y++) {
		int result = dcs_write_row(picture->dcs,
					   (uint16_t)scroll_memory_row(*picture->scroll, y),
					   frame->wanted + frame_offset(frame, 0, y),
					   (uint16_t)frame->layout.size.width);

		if (result < 0)
			return result;
	}
	return 0;
}

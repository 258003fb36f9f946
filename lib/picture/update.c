// SPDX-License-Identifier: MIT
#include "picture/update.h"

#include <string.h>

static uint8_t *shown_row(const struct update *update, int row)
{
	return update->frame->shown + frame_offset(update->frame, 0, row);
}

static void set_scroll(struct update *update, struct scroll scroll)
{
	const struct frame *frame = update->frame;

	update->scroll = scroll;
	for (int y = 0; y < frame->layout.size.height; y++)
		update->rows[scroll_memory_row(scroll, y)] =
			frame->wanted + frame_offset(frame, 0, y);
}

struct update *update_new(struct frame *frame, struct plan_costs costs, bool may_scroll)
{
	struct size size = frame->layout.size;
	struct update *update = calloc(1, sizeof(*update));

	if (!update)
		return NULL;
	update->frame = frame;
	update->rows = calloc((size_t)size.height, sizeof(*update->rows));
	if (may_scroll)
		update->finder = scroll_finder_new(frame, costs);
	if (!update->rows || (may_scroll && !update->finder) ||
	    plan_init(&update->plan, size, costs) < 0) {
		update_free(update);
		return NULL;
	}
	set_scroll(update, (struct scroll){ 0 });
	return update;
}

void update_free(struct update *update)
{
	if (!update)
		return;
	plan_finish(&update->plan);
	scroll_finder_free(update->finder);
	free(update->rows);
	free(update);
}

void update_assume_shown(struct update *update, struct scroll scroll)
{
	set_scroll(update, scroll);
	if (update->finder)
		scroll_finder_reset(update->finder);
	for (int row = 0; row < update->frame->layout.size.height; row++)
		memcpy(shown_row(update, row), update->rows[row], update->frame->stride);
}

void update_plan_whole(struct update *update)
{
	const struct size size = update->frame->layout.size;

	update_assume_shown(update, (struct scroll){ 0 });
	update->plan.spans[0] = (struct span){
		.right = (uint16_t)(size.width - 1),
		.rows = (uint16_t)size.height,
		.count = (uint32_t)size_area(size),
	};
	update->plan.count = 1;
}

/* Compares eight bytes. Returns a bit for each pixel in them that differs, the first lowest. */
static inline uint64_t differing_pixels(const uint8_t *a, const uint8_t *b, size_t pixel_size)
{
	const uint64_t low_bits =
		pixel_size == 2 ? UINT64_C(0x7fff7fff7fff7fff) : UINT64_C(0x7fffffff7fffffff);
	uint64_t first, second, difference, flags;

	memcpy(&first, a, sizeof(first));
	memcpy(&second, b, sizeof(second));
	difference = first ^ second;
	if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
		difference = __builtin_bswap64(difference);

	/* The sum carries into a pixel's top bit if any lower bit is set. */
	flags = (((difference & low_bits) + low_bits) | difference) & ~low_bits;

	/* The product shifts each of those top bits to the top of the word, side by side. */
	if (pixel_size == 2)
		return flags * UINT64_C(0x0000200040008001) >> 60;
	return flags * UINT64_C(0x80000001) >> 62;
}

/* Compares up to MASK_WORD_BITS pixels. */
static inline uint64_t compare_pixels(const uint8_t *a, const uint8_t *b, size_t count,
				      size_t pixel_size)
{
	const size_t at_once = sizeof(uint64_t) / pixel_size;
	const size_t rest = count - count % at_once;
	uint64_t bits = 0;

	if (memcmp(a, b, count * pixel_size) == 0)
		return 0;
	for (size_t x = 0; x < rest; x += at_once)
		bits |= differing_pixels(a + x * pixel_size, b + x * pixel_size, pixel_size) << x;
	for (size_t x = rest; x < count; x++)
		if (memcmp(a + x * pixel_size, b + x * pixel_size, pixel_size) != 0)
			bits |= UINT64_C(1) << x;
	return bits;
}

static inline void compare_row(uint64_t *mask, const uint8_t *a, const uint8_t *b, size_t width,
			       size_t pixel_size)
{
	for (; width >= MASK_WORD_BITS; width -= MASK_WORD_BITS) {
		*mask++ = compare_pixels(a, b, MASK_WORD_BITS, pixel_size);
		a += MASK_WORD_BITS * pixel_size;
		b += MASK_WORD_BITS * pixel_size;
	}
	if (width > 0)
		*mask = compare_pixels(a, b, width, pixel_size);
}

/* Tells the planner which pixels of a row of memory change, and takes them as shown. */
static void take_row(struct update *update, int row)
{
	const struct frame *frame = update->frame;
	size_t width = (size_t)frame->layout.size.width;
	uint64_t *mask = masks_row(update->plan.changed, row);
	uint8_t *shown = shown_row(update, row);

	/* With a constant size, the compiler makes a loop for each. */
	if (frame->layout.pixel_size == 2)
		compare_row(mask, update->rows[row], shown, width, 2);
	else
		compare_row(mask, update->rows[row], shown, width, 4);
	memcpy(shown, update->rows[row], frame->stride);
}

static bool row_differs(const struct update *update, int y)
{
	int row = scroll_memory_row(update->scroll, y);

	return memcmp(update->rows[row], shown_row(update, row), update->frame->stride) != 0;
}

static struct scroll choose_scroll(struct update *update, struct rect area)
{
	if (!update->finder)
		return (struct scroll){ 0 };
	/* The chip moves whole rows, so a narrow change would lose more than it gains. */
	if (area.right - area.left <= update->frame->layout.size.width / 4)
		return update->scroll;
	return scroll_choose(update->finder, update->scroll, area);
}

static void plan_rows(struct update *update, struct rect area, struct span window)
{
	int top = update->frame->layout.size.height;
	int bottom = 0;

	for (int y = area.top; y < area.bottom; y++) {
		int row = scroll_memory_row(update->scroll, y);

		if (!row_differs(update, y))
			continue;
		take_row(update, row);
		top = MIN(top, row);
		bottom = MAX(bottom, row + 1);
	}
	if (top < bottom)
		plan_spans(&update->plan, top, bottom, window);
}

struct rect update_plan(struct update *update, struct rect area, struct span window)
{
	struct scroll scroll;

	update->plan.count = 0;
	while (area.top < area.bottom && !row_differs(update, area.top))
		area.top++;
	while (area.top < area.bottom && !row_differs(update, area.bottom - 1))
		area.bottom--;
	if (rect_is_empty(area))
		return area;

	scroll = choose_scroll(update, area);
	if (scroll_equal(scroll, update->scroll)) {
		plan_rows(update, area, window);
	} else {
		/* A scroll moves rows outside the area too. */
		set_scroll(update, scroll);
		plan_rows(update, rect_of_size(update->frame->layout.size), window);
	}
	return area;
}

// SPDX-License-Identifier: MIT
#include "picture/update.h"

#include <string.h>

struct update *update_new(struct frame *frame, int pixel_cost, bool may_scroll)
{
	struct update *update = calloc(1, sizeof(*update));

	if (update) {
		update->frame = frame;
		update->may_scroll = may_scroll;
		update->plan.pixel_cost = pixel_cost;
	}
	return update;
}

static uint8_t *shown_row(const struct update *update, int row)
{
	return update->frame->shown + frame_offset(update->frame, 0, row);
}

static void set_scroll(struct update *update, struct scroll scroll)
{
	update->scroll = scroll;
	for (int y = 0; y < GLASS_HEIGHT; y++)
		update->rows[scroll_memory_row(scroll, y)] =
			update->frame->wanted + frame_offset(update->frame, 0, y);
}

void update_assume_shown(struct update *update, struct scroll scroll)
{
	set_scroll(update, scroll);
	update->regret = 0;
	for (int row = 0; row < GLASS_HEIGHT; row++)
		memcpy(shown_row(update, row), update->rows[row], update->frame->stride);
}

/* A bit for each of the four pixels of 16 bits, or two of 32, that differ in eight bytes. */
static inline uint64_t differing(const uint8_t *a, const uint8_t *b, size_t pixel_size)
{
	const uint64_t low =
		pixel_size == 2 ? UINT64_C(0x7fff7fff7fff7fff) : UINT64_C(0x7fffffff7fffffff);
	const bool little = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
	uint64_t x, y;

	memcpy(&x, a, sizeof(x));
	memcpy(&y, b, sizeof(y));
	x = little ? x ^ y : __builtin_bswap64(x ^ y);
	/* The top bit of each pixel now says whether it differs. The product gathers those. */
	x = (((x & low) + low) | x) & ~low;
	return pixel_size == 2 ? x * UINT64_C(0x0000200040008001) >> 60 :
				 x * UINT64_C(0x80000001) >> 62;
}

static inline void compare_row(uint64_t *mask, const uint8_t *a, const uint8_t *b,
			       size_t pixel_size)
{
	for (size_t word = 0; word < MASK_WORDS;
	     word++, a += 64 * pixel_size, b += 64 * pixel_size) {
		uint64_t bits = 0;

		if (memcmp(a, b, 64 * pixel_size) != 0)
			for (size_t x = 0; x < 64; x += 8 / pixel_size)
				bits |= differing(a + x * pixel_size, b + x * pixel_size,
						  pixel_size)
					<< x;
		mask[word] = bits;
	}
}

static bool row_differs(const struct update *update, int y)
{
	int row = scroll_memory_row(update->scroll, y);

	return memcmp(update->rows[row], shown_row(update, row), update->frame->stride) != 0;
}

struct rect update_plan(struct update *update, struct rect area, struct span window)
{
	struct scroll before = update->scroll;
	int top = GLASS_HEIGHT, bottom = 0;
	struct rect looked_at;

	while (area.top < area.bottom && !row_differs(update, area.top))
		area.top++;
	while (area.top < area.bottom && !row_differs(update, area.bottom - 1))
		area.bottom--;
	if (rect_is_empty(area))
		return area;
	if (!update->may_scroll)
		set_scroll(update, (struct scroll){ 0 });
	else if (area.right - area.left > GLASS_WIDTH / 2)
		set_scroll(update, scroll_choose(update->frame, before, area, &update->regret));
	looked_at = memcmp(&before, &update->scroll, sizeof(before)) ? WHOLE_GLASS : area;
	for (int y = looked_at.top; y < looked_at.bottom; y++) {
		int row = scroll_memory_row(update->scroll, y);

		if (!row_differs(update, y))
			continue;
		if (update->frame->layout.pixel_size == 2)
			compare_row(update->plan.changed[row], update->rows[row],
				    shown_row(update, row), 2);
		else
			compare_row(update->plan.changed[row], update->rows[row],
				    shown_row(update, row), 4);
		memcpy(shown_row(update, row), update->rows[row], update->frame->stride);
		top = MIN(top, row);
		bottom = MAX(bottom, row + 1);
	}
	update->plan.count = 0;
	if (top < bottom)
		plan_spans(&update->plan, top, bottom, window);
	return area;
}

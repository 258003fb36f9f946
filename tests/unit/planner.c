// SPDX-License-Identifier: MIT
/*
 * The frame and the planner alone, at many sizes and costs. Each plan is carried out on a plain
 * array, as a controller would, and must leave the picture on the glass.
 */
#include "picture/update.h"
#include "unit.h"

#define COLOUR_BITS 0xf8fcf8 /* those that survive in 565 */

static const struct size sizes[] = {
	{ .width = 320, .height = 240 }, { .width = 480, .height = 272 },
	{ .width = 800, .height = 480 }, { .width = 864, .height = 480 },
	{ .width = 333, .height = 217 }, { .width = 65, .height = 479 },
	{ .width = 320, .height = 480 }, { .width = 240, .height = 320 },
	{ .width = 17, .height = 19 },	 { .width = 16, .height = 16 },
};

static const struct bus {
	size_t pixel_size;
	struct plan_costs costs;
} buses[] = {
	{ .pixel_size = 2, .costs = { .begin = 2, .axis = 10, .pixel = 2 } },
	{ .pixel_size = 4, .costs = { .begin = 2, .axis = 10, .pixel = 3 } },
	{ .pixel_size = 4, .costs = { .begin = 2, .axis = 10, .pixel = 6 } },
	/* SPI, in bytes on the wire: with 16-bit pixels, with 18, and through the bridge. */
	{ .pixel_size = 2, .costs = { .begin = 121, .axis = 125, .pixel = 2 } },
	{ .pixel_size = 4, .costs = { .begin = 121, .axis = 125, .pixel = 3 } },
	{ .pixel_size = 2, .costs = { .begin = 122, .axis = 130, .pixel = 2 } },
	/* With slow system calls. */
	{ .pixel_size = 2, .costs = { .begin = 700, .axis = 1400, .pixel = 2 } },
	/* The ends of what is allowed. */
	{ .pixel_size = 4, .costs = { .begin = 1000000, .axis = 1000000, .pixel = 1 } },
	{ .pixel_size = 2, .costs = { .begin = 0, .axis = 0, .pixel = 1000000 } },
};

static const struct plan_costs in_words = { .begin = 2, .axis = 10, .pixel = 2 };
static const struct plan_costs on_spi = { .begin = 121, .axis = 125, .pixel = 2 };
static const struct size upright = { .width = 320, .height = 480 };

static struct size size;
static struct frame frame;
static struct update *update;
static struct span window;
static struct rect changed; /* bounds the pixels of `memory` that a draw has changed */
static uint32_t seed;
/* All are 0xRRGGBB. `picture` is turned; the others lie as the glass does. */
static uint32_t *wanted, *memory, *picture;

static void start(struct size glass, size_t pixel_size, struct plan_costs costs, bool may_scroll)
{
	const struct frame_layout layout = { .size = glass, .pixel_size = pixel_size };

	size = glass;
	wanted = calloc(size_area(size), sizeof(*wanted));
	memory = calloc(size_area(size), sizeof(*memory));
	picture = calloc(size_area(size), sizeof(*picture));
	ck_assert(wanted && memory && picture);
	ck_assert_int_eq(frame_init(&frame, layout), 0);
	update = update_new(&frame, costs, may_scroll);
	ck_assert_ptr_nonnull(update);
	update_assume_shown(update, (struct scroll){ 0 });
	window = (struct span){ .left = UINT16_MAX, .right = UINT16_MAX, .top = UINT16_MAX };
}

static void finish(void)
{
	update_free(update);
	frame_finish(&frame);
	free(wanted);
	free(memory);
	free(picture);
}

static int below(int limit)
{
	return (int)(next_random(&seed) % (uint32_t)limit);
}

static uint32_t any_colour(void)
{
	return next_random(&seed) & COLOUR_BITS;
}

static uint32_t *on_glass(int x, int y)
{
	return &wanted[y * size.width + x];
}

static uint32_t in_picture(int x, int y)
{
	switch (frame.layout.rotate) {
	case 90:
		return *on_glass(size.width - 1 - y, x);
	case 180:
		return *on_glass(size.width - 1 - x, size.height - 1 - y);
	case 270:
		return *on_glass(y, size.height - 1 - x);
	default:
		return *on_glass(x, y);
	}
}

static uint32_t pixel_of_row(const uint8_t *row, int x)
{
	uint16_t narrow;
	uint32_t wide;

	if (frame.layout.pixel_size == 4) {
		memcpy(&wide, row + x * sizeof(wide), sizeof(wide));
		return wide & 0xffffff;
	}
	memcpy(&narrow, row + x * sizeof(narrow), sizeof(narrow));
	return (narrow & 0xf800) << 8 | (narrow & 0x07e0) << 5 | (narrow & 0x001f) << 3;
}

/* Returns what it cost. */
static int64_t send_span(const struct span *span)
{
	const struct plan_costs *costs = &update->plan.costs;
	int64_t cost = costs->begin + (int64_t)span->count * costs->pixel;
	int width = span->right - span->left + 1;

	if (width < 1 || span->right >= size.width || span->count == 0 ||
	    span->top + ((int)span->count - 1) / width >= size.height)
		ck_abort_msg("a span is empty, or leaves the glass");
	for (int i = 0; i < (int)span->count; i++) {
		int x = span->left + i % width;
		int y = span->top + i / width;
		uint32_t pixel = pixel_of_row(update->rows[y], x);

		if (memory[y * size.width + x] != pixel)
			changed = rect_union(changed, (struct rect){ x, y, x + 1, y + 1 });
		memory[y * size.width + x] = pixel;
	}
	if (span->left != window.left || span->right != window.right)
		cost += costs->axis;
	if (span->top != window.top)
		cost += costs->axis;
	window = *span;
	return cost;
}

/* Draws a part of the turned picture, and sends it. Returns what that cost. */
static int64_t draw_part(struct rect area)
{
	const struct plan_costs *costs = &update->plan.costs;
	int width = size_turned(size, frame.layout.rotate).width;
	const struct image image = {
		.area = area,
		.format = PANEL35_FORMAT_XRGB8888,
		.pixels = &picture[area.top * width + area.left],
		.stride = width * sizeof(*picture),
	};
	int64_t box, cost = 0;

	for (int y = area.top; y < area.bottom; y++)
		for (int x = area.left; x < area.right; x++)
			picture[y * width + x] = in_picture(x, y);
	if (rect_is_empty(update_plan(update, frame_draw(&frame, &image), window)))
		return 0;
	changed = (struct rect){ 0 };
	for (size_t i = 0; i < update->plan.count; i++)
		cost += send_span(&update->plan.spans[i]);
	box = costs->begin + 2 * costs->axis +
	      (int64_t)size_area(rect_size(changed)) * costs->pixel;
	ck_assert_int_le(cost, box + 1);
	return cost;
}

static void assert_shown(void)
{
	struct scroll scroll = update->scroll;

	ck_assert_int_le(scroll.top + scroll.height, size.height);
	ck_assert(scroll.offset == 0 || scroll.offset < scroll.height);
	for (int y = 0; y < size.height; y++) {
		int row = y;

		if (y >= scroll.top && y < scroll.top + scroll.height)
			row = scroll.top + (y - scroll.top + scroll.offset) % scroll.height;
		if (memcmp(&memory[row * size.width], on_glass(0, y),
			   size.width * sizeof(*memory)) != 0)
			ck_abort_msg("row %d of %dx%d is wrong", y, size.width, size.height);
	}
}

static int64_t draw(void)
{
	int64_t cost = draw_part(rect_of_size(size_turned(size, frame.layout.rotate)));

	assert_shown();
	return cost;
}

static void draw_in_two_parts(void)
{
	struct rect left = rect_of_size(size_turned(size, frame.layout.rotate));
	struct rect right = left;

	left.right = below(left.right);
	right.left = left.right;
	draw_part(left);
	draw_part(right);
	assert_shown();
}

/* Moves what is in @area up by @shift, and fills the rows that it uncovers with noise. */
static void move_area(struct rect area, int shift)
{
	for (int i = 0; i < area.bottom - area.top; i++) {
		int y = shift > 0 ? area.top + i : area.bottom - 1 - i;
		bool uncovered = y + shift < area.top || y + shift >= area.bottom;

		for (int x = area.left; x < area.right; x++)
			*on_glass(x, y) = uncovered ? any_colour() : *on_glass(x, y + shift);
	}
}

static void move_band(int top, int bottom, int shift)
{
	move_area((struct rect){ .top = top, .right = size.width, .bottom = bottom }, shift);
}

static void fill(struct rect area, uint32_t colour)
{
	for (int y = area.top; y < area.bottom; y++)
		for (int x = area.left; x < area.right; x++)
			*on_glass(x, y) = colour;
}

/* Four plain buttons, one above the other. Each row has a speck, so that no two are alike. */
static void add_buttons(int left, int right)
{
	if (left == right)
		return;
	for (int i = 0; i < 4; i++)
		fill((struct rect){ .left = left,
				    .top = i * size.height / 4,
				    .right = right,
				    .bottom = (i + 1) * size.height / 4 },
		     any_colour());
	for (int y = 0; y < size.height; y++)
		*on_glass(right < size.width ? right - 1 : left, y) = any_colour();
}

/* From solid to sparse, and often up to the edges. */
static void scribble(void)
{
	int left = below(2) ? 0 : below(size.width);
	int top = below(size.height) / 2;
	int right = left + 1 + below(size.width * 2);
	int bottom = top + 1 + below(size.height);
	int one_in = 1 << below(10);

	for (int y = top; y < MIN(bottom, size.height); y++)
		for (int x = left; x < MIN(right, size.width); x++)
			if (below(one_in) == 0)
				*on_glass(x, y) = any_colour();
}

/* A line that forks, as a chart's does. */
static void zigzag(void)
{
	uint32_t colour = any_colour();
	int y = below(size.height);

	for (int x = 0; x < size.width; x++) {
		int step = below(7) - 3;
		int next = CLAMP(y + step, 0, size.height - 1);

		for (int row = MIN(y, next); row <= MAX(y, next); row++)
			*on_glass(x, row) = colour;
		y = next;
	}
}

static void assert_export_matches(void)
{
	struct size turned = size_turned(size, frame.layout.rotate);
	uint8_t *bytes = (uint8_t *)picture;

	/* Three bytes a pixel, so that odd widths give rows that pixman cannot take as they are. */
	ck_assert_int_eq(
		frame_export(&frame, frame.wanted, PANEL35_FORMAT_RGB888, bytes, turned.width * 3),
		0);
	for (int y = 0; y < turned.height; y++) {
		for (int x = 0; x < turned.width; x++, bytes += 3) {
			uint32_t colour = bytes[0] << 16 | bytes[1] << 8 | bytes[2];

			if ((colour & COLOUR_BITS) != in_picture(x, y))
				ck_abort_msg("the exported pixel %d,%d is wrong", x, y);
		}
	}
}

TEST_EACH(every_plan_rebuilds_the_frame, ARRAY_SIZE(sizes) * ARRAY_SIZE(buses))
{
	const struct bus *bus = &buses[_i % ARRAY_SIZE(buses)];
	int top = 0;

	seed = _i;
	start(sizes[_i / ARRAY_SIZE(buses)], bus->pixel_size, bus->costs, true);
	move_band(0, size.height, size.height);
	for (int rotate = 0; rotate < 360; rotate += 90) {
		ck_assert_int_eq(frame_turn(&frame, rotate), 0);
		for (int step = 0; step < 8; step++) {
			if (below(6) == 0)
				top = below(size.height / 3);
			if (step % 2)
				move_area((struct rect){ .left = below(2) * below(size.width / 3),
							 .top = top,
							 .right = size.width -
								  below(2) * below(size.width / 3),
							 .bottom = size.height - top / 2 },
					  below(13) - 6);
			if (step % 4 == 2)
				zigzag();
			else if (step % 4 != 1)
				scribble();

			if (step == 7)
				draw_in_two_parts();
			else
				draw();
		}
		assert_export_matches();
	}
	finish();
}

TEST_EACH(a_change_in_any_corner_costs_one_pixel, ARRAY_SIZE(sizes))
{
	start(sizes[_i], 2, in_words, true);
	for (int corner = 0; corner < 4; corner++) {
		*on_glass(corner % 2 * (size.width - 1), corner / 2 * (size.height - 1)) =
			COLOUR_BITS;
		draw();
		ck_assert_int_eq(update->plan.count, 1);
		ck_assert_int_eq(update->plan.spans[0].count, 1);
	}
	ck_assert_int_eq(draw(), 0);
	finish();
}

TEST_EACH(a_scroll_sends_only_the_rows_that_it_uncovers, ARRAY_SIZE(sizes))
{
	int64_t windows = 2 * (in_words.begin + 2 * in_words.axis);

	start(sizes[_i], 2, in_words, true);
	move_band(0, size.height, size.height);
	draw();
	for (int step = 0; step < 6; step++) {
		move_band(1, size.height, step < 2 ? 1 : -1);
		ck_assert_int_le(draw(), windows + size.width * in_words.pixel);
	}
	finish();
}

/* A scroll bar at the list's right edge, and a lamp that blinks at column @lamp. */
static void add_lively_parts(struct rect list, int lamp, int step)
{
	struct rect bar = { .left = list.right - 8, .right = list.right, .bottom = size.height };

	fill(bar, 0);
	bar.top = 10 * step;
	bar.bottom = bar.top + 40;
	fill(bar, COLOUR_BITS);
	fill((struct rect){ .left = lamp, .top = 70, .right = lamp + 10, .bottom = 80 },
	     any_colour());
}

TEST_EACH(a_scroll_is_found_beside_fixed_columns, 30)
{
	const bool on_left = _i % 3 != 0, on_right = _i % 3 != 1;
	struct rect list;
	int64_t whole_list;

	seed = _i;
	start(sizes[_i % 5], buses[_i / 15].pixel_size, in_words, true);
	list = rect_of_size(size);
	if (on_left)
		list.left += 20 + below(size.width / 4);
	if (on_right)
		list.right -= 20 + below(size.width / 4);
	whole_list = (int64_t)(list.right - list.left) * size.height * in_words.pixel;
	add_buttons(0, list.left);
	add_buttons(list.right, size.width);
	move_area(list, size.height);
	for (int step = 0; step < 7; step++) {
		int64_t cost;

		move_area(list, (1 + below(5)) * (step < 4 ? 1 : -1));
		if (_i % 2)
			add_lively_parts(list, on_left ? 2 : size.width - 12, step);
		cost = draw();
		if (step > 0)
			ck_assert_int_lt(cost, whole_list / 3);
	}
	finish();
}

TEST(a_scroll_is_not_used_if_the_fixed_columns_would_cost_more)
{
	const struct rect list = { .left = 200, .right = 320, .bottom = 240 };

	start(sizes[0], 2, in_words, true);
	move_band(0, size.height, size.height);
	draw();
	move_area(list, 3);
	ck_assert_int_le(draw(), (11 + 120 * 240) * in_words.pixel);
	ck_assert_int_eq(update->scroll.height, 0);
	finish();
}

/* Where windows are free, it pays to send each pixel that changed by itself. */
TEST(a_plan_can_have_tens_of_thousands_of_spans)
{
	const struct plan_costs free_windows = { .pixel = 2 };
	const struct size largest = { .width = 864, .height = 480 };

	start(largest, 2, free_windows, false);
	for (int y = 0; y < size.height; y++)
		for (int x = y % 2 * 3; x < size.width; x += 7)
			*on_glass(x, y) = COLOUR_BITS;
	draw();
	ck_assert_int_gt(update->plan.count, 50000);
	finish();
}

/* The example in plan.h. */
TEST(two_shapes_share_their_top_row)
{
	static const char *const rows[] = {
		"####..##................................###",
		"########................................###",
		"###.....................................###",
	};

	start(sizes[0], 2, in_words, false);
	for (int y = 0; y < (int)ARRAY_SIZE(rows); y++)
		for (int x = 0; rows[y][x]; x++)
			*on_glass(x, y) = rows[y][x] == '#' ? COLOUR_BITS : 0;
	ck_assert_int_eq(draw(), 2 * 45);
	finish();
}

/* Only the middle dots have a column in common, so they must be moved next to each other. */
TEST(spans_in_neighbouring_rows_are_linked_by_their_columns)
{
	static const int upper[] = { 20, 100, 200 }, lower[] = { 60, 100, 260 };

	start(sizes[0], 2, in_words, false);
	for (size_t i = 0; i < ARRAY_SIZE(upper); i++) {
		*on_glass(upper[i], 10) = COLOUR_BITS;
		*on_glass(lower[i], 50) = COLOUR_BITS;
	}
	ck_assert_int_eq(draw(), 6 * (in_words.begin + in_words.pixel) + (2 + 5) * in_words.axis);
	finish();
}

TEST(dear_commands_make_for_few_spans)
{
	const struct plan_costs spi = { .begin = 700, .axis = 1400, .pixel = 2 };

	start(sizes[1], 2, spi, false);
	for (int y = 100; y < 120; y++)
		for (int x = 50 + y % 9; x < 400; x += 30)
			*on_glass(x, y) = COLOUR_BITS;
	draw();
	ck_assert_int_eq(update->plan.count, 1);
	finish();
}

/* Stripes of many lengths, as lines of text are. None is worth joining to its neighbour. */
TEST_EACH(stripes_take_a_span_each_whichever_way_they_lie, 16)
{
	const struct size turned = size_turned(upright, _i % 2 * 90);
	const int pitch = 16 + _i / 2, count = turned.height / pitch;
	int64_t one_each = 0;

	seed = _i;
	start(upright, 2, on_spi, false);
	for (int i = 0; i < count; i++) {
		int left = below(turned.width / 3), right = turned.width - below(turned.width / 3);
		int top = i * pitch, bottom = top + pitch - 3;

		if (_i % 2)
			fill((struct rect){ top, left, bottom, right }, COLOUR_BITS);
		else
			fill((struct rect){ left, top, right, bottom }, COLOUR_BITS);
		one_each += on_spi.begin + 2 * on_spi.axis +
			    (right - left) * (bottom - top) * on_spi.pixel;
	}
	ck_assert_int_le(draw(), one_each);
	finish();
}

/* Sideways on glass that lies down is up or down in its upright memory. */
TEST_EACH(a_slide_on_spi_sends_only_what_it_uncovers, 8)
{
	const int way = _i % 2 ? 1 : -1;

	seed = _i;
	start(upright, 2, on_spi, true);
	ck_assert_int_eq(frame_turn(&frame, _i % 4 * 90), 0);
	move_band(0, size.height, size.height);
	draw();
	for (int step = 0; step < 12; step++) {
		int shift = 1 + below(100);

		move_band(0, size.height, way * shift);
		ck_assert_int_le(draw(), 2 * (on_spi.begin + 2 * on_spi.axis) +
						 shift * size.width * on_spi.pixel);
	}
	finish();
}

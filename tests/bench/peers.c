// SPDX-License-Identifier: MIT
#include "peers.h"

#define FBCP_THRESHOLD 4
#define FBCP_LARGEST (65528 / 2)
#define PAGE 4096

/* Right and bottom are exclusive, and so is `end`, where the last row stops. */
struct box {
	int left, top, right, bottom, end;
};

static int size_of(struct box box)
{
	return (box.right - box.left) * (box.bottom - box.top - 1) + box.end - box.left;
}

static struct box box_of(int left, int top, int right, int bottom)
{
	return (struct box){
		.left = left, .top = top, .right = right, .bottom = bottom, .end = right
	};
}

static void send(struct dcs *chip, struct dcs_window window, frame565 frame, int count)
{
	const uint8_t *rows[HEIGHT];

	for (int y = 0; y < HEIGHT; y++)
		rows[y] = (const uint8_t *)frame[y];
	if (dcs_write_pixels(chip, window, rows, count) < 0)
		abort();
}

/* With both axes, as all but fbcp send them. */
static void send_box(struct dcs *chip, struct box box, frame565 frame)
{
	dcs_forget_window(chip);
	if (box.left < box.right)
		send(chip, (struct dcs_window){ box.left, box.right - 1, box.top, box.bottom - 1 },
		     frame, (box.right - box.left) * (box.bottom - box.top));
}

void send_whole(struct dcs *chip, frame565 frame)
{
	send_box(chip, box_of(0, 0, WIDTH, HEIGHT), frame);
}

static struct box changes_in(struct box tile, frame565 old, frame565 now)
{
	struct box box = box_of(tile.right, tile.bottom, tile.left, tile.top);

	for (int y = tile.top; y < tile.bottom; y++)
		for (int x = tile.left; x < tile.right; x++)
			if (old[y][x] != now[y][x])
				box = box_of(MIN(box.left, x), MIN(box.top, y),
					     MAX(box.right, x + 1), y + 1);
	return box;
}

/* Runs of aligned groups of four pixels that hold a change. */
static size_t fbcp_scan(frame565 old, frame565 now, struct box *spans)
{
	size_t count = 0;

	for (int y = 0; y < HEIGHT; y++) {
		bool open = false;

		for (int x = 0; x < WIDTH; x += 4) {
			struct box group = changes_in(box_of(x, y, x + 4, y + 1), old, now);
			int right = x + 4 == WIDTH ? WIDTH : group.right + 1;

			if (group.left < group.right && !open)
				spans[count++] = box_of(group.left, y, 0, y + 1);
			open = group.left < group.right;
			if (open)
				spans[count - 1].right = spans[count - 1].end = right;
		}
	}
	return count;
}

static struct box fbcp_join(struct box a, struct box b)
{
	struct box both =
		box_of(MIN(a.left, b.left), a.top, MAX(a.right, b.right), MAX(a.bottom, b.bottom));

	if (a.bottom == b.bottom)
		both.end = MAX(a.end, b.end);
	else
		both.end = a.bottom > b.bottom ? a.end : b.end;
	return both;
}

/* A span that was merged away gets a bottom of 0. */
static void fbcp_merge(struct box *spans, size_t count)
{
	for (struct box *a = spans; a < spans + count; a++) {
		for (struct box *b = a + 1; a->bottom && b < spans + count && b->top <= a->bottom;
		     b++) {
			struct box both = fbcp_join(*a, *b);

			if (b->bottom &&
			    size_of(both) - size_of(*a) - size_of(*b) <= FBCP_THRESHOLD &&
			    size_of(both) <= FBCP_LARGEST) {
				*a = both;
				b->bottom = 0;
			}
		}
	}
}

static int fbcp_right_edge(const struct dcs *chip, const struct box *span, const struct box *end)
{
	if (span->bottom - span->top > 1)
		return span->right;
	if (span->right <= chip->window.right + 1 && chip->window.right < WIDTH)
		return chip->window.right + 1;
	for (const struct box *next = span + 1; next < end; next++)
		if (next->bottom - next->top > 1)
			return next->right >= span->right ? next->right : WIDTH;
	return WIDTH;
}

static void update_fbcp(struct dcs *chip, frame565 old, frame565 now)
{
	static struct box spans[WIDTH * HEIGHT / 8];
	size_t count = fbcp_scan(old, now, spans);

	fbcp_merge(spans, count);
	for (const struct box *span = spans; span < spans + count; span++)
		if (span->bottom)
			send(chip,
			     (struct dcs_window){ span->left,
						  fbcp_right_edge(chip, span, spans + count) - 1,
						  span->top, HEIGHT - 1 },
			     now, size_of(*span));
}

/* With the 16 tiles of its Linux framebuffer device, which do better here than its default 4. */
static void update_luma(struct dcs *chip, frame565 old, frame565 now)
{
	for (int y = 0; y < HEIGHT; y += HEIGHT / 4)
		for (int x = 0; x < WIDTH; x += WIDTH / 4)
			send_box(chip,
				 changes_in(box_of(x, y, x + WIDTH / 4, y + HEIGHT / 4), old, now),
				 now);
}

/* These two compare nothing, so they get the best case: a client that touches only what changed. */
static void update_mipi_dbi(struct dcs *chip, frame565 old, frame565 now)
{
	send_box(chip, changes_in(box_of(0, 0, WIDTH, HEIGHT), old, now), now);
}

static void update_fbtft(struct dcs *chip, frame565 old, frame565 now)
{
	struct box box = changes_in(box_of(0, 0, WIDTH, HEIGHT), old, now);
	int first = box.top * 2 * WIDTH / PAGE * PAGE;
	int last = (box.bottom * 2 * WIDTH - 1) / PAGE * PAGE + PAGE - 1;

	if (box.left < box.right)
		send_box(chip,
			 box_of(0, first / (2 * WIDTH), WIDTH, MIN(last / (2 * WIDTH) + 1, HEIGHT)),
			 now);
}

const struct peer peers[PEER_COUNT] = {
	{ .name = "fbcp", .update = update_fbcp },
	{ .name = "luma", .update = update_luma },
	{ .name = "mipi-dbi", .update = update_mipi_dbi },
	{ .name = "fbtft", .update = update_fbtft },
};

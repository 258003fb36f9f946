// SPDX-License-Identifier: MIT
/* What a draw costs in run-time state, and what a process that dies leaves of it. */
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>

#include "panel/journal.h"
#include "unit.h"

#define STATE_FILE "sim+rfc35aq+default/picture"
#define SMALL 16

static uint32_t picture[PIXELS];

static struct panel35 *open_panel(int depth)
{
	return open_board("rfc35aq", RAYSTAR BUS_16 "rd=RD\ndepth=%d\n", depth);
}

/* The colours are those that every depth shows exactly. @panel may be NULL, to expect a draw. */
static int draw(struct panel35 *panel, int x, int y, int side, uint32_t seed)
{
	static const uint32_t colours[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffffff, 0xff00ff };

	for (int row = y; row < y + side; row++)
		for (int column = x; column < x + side; column++)
			picture[row * 320 + column] =
				colours[((uint32_t)(row + column) + seed) % ARRAY_SIZE(colours)];
	if (!panel)
		return 0;
	return panel35_draw(panel, x, y, side, side, PANEL35_FORMAT_XRGB8888,
			    picture + (y * 320 + x), 320 * sizeof(*picture), 0);
}

/* Mostly small, overlapping, and enough to fill the journal. No two in a row are alike. */
static void draw_many(struct panel35 *panel, int count)
{
	uint32_t seed = 35;

	for (int i = 0; i < count; i++) {
		int side = i % 170 == 20 ? 100 : 8 + (int)(next_random(&seed) % 24);
		int x = (int)(next_random(&seed) % 200), y = (int)(next_random(&seed) % 140);

		ck_assert_int_eq(draw(panel, x, y, side, (uint32_t)i), 0);
	}
}

static void draw_many_and_die(int depth, int count)
{
	pid_t child = fork();
	int status;

	if (child == 0) {
		draw_many(open_panel(depth), count);
		raise(SIGKILL);
	}
	ck_assert_int_eq(waitpid(child, &status, 0), child);
	ck_assert(WIFSIGNALED(status));
}

static void assert_restored(int depth)
{
	static uint32_t glass[PIXELS];
	struct panel35 *panel = open_panel(depth);

	assert_ok(panel, panel35_sim_control(panel, "upset"));
	assert_ok(panel, panel35_on(panel));
	assert_ok(panel, panel35_sim_glass(panel, glass, NULL));
	for (size_t i = 0; i < PIXELS; i++)
		if ((glass[i] & 0xffffff) != picture[i])
			ck_abort_msg("pixel %zu is %06x, not %06x", i, glass[i], picture[i]);
	assert_ok(panel, panel35_sim_control(panel, "clear"));
	close_board(panel);
}

static struct panel_status peek_status(void)
{
	struct panel35 *panel = open_panel(16);
	struct panel_status status;

	assert_ok(panel, handle_status(panel, &status));
	close_board(panel);
	return status;
}

TEST(a_small_draw_is_one_write_of_little_more_than_its_pixels)
{
	struct panel35 *panel = open_panel(16);
	struct writes before, after;
	int failures = 0;

	assert_ok(panel, draw(panel, 0, 0, 100, 0));
	assert_ok(panel, draw(panel, 0, 0, SMALL, 1));
	before = writes_so_far();
	for (int i = 0; i < 50; i++)
		failures += draw(panel, 5 * i, 4 * i + 1, SMALL, (uint32_t)i + 2) < 0;
	after = writes_so_far();
	ck_assert_int_eq(failures, 0);
	/* The first check of the chip after its start writes the state, and may be among them. */
	ck_assert_int_ge(after.calls - before.calls, 50);
	ck_assert_int_le(after.calls - before.calls, 50 + 1);
	ck_assert_int_le(after.bytes - before.bytes, 50L * (SMALL * SMALL * 2 + 48) + 2048);
	close_board(panel);
}
END_TEST

static const struct {
	int count, depth_before, depth_after;
} deaths[] = {
	{ .count = 2, .depth_before = 16, .depth_after = 16 },
	{ .count = 21, .depth_before = 16, .depth_after = 16 },
	{ .count = 160, .depth_before = 16, .depth_after = 16 },
	{ .count = 200, .depth_before = 24, .depth_after = 24 },
	{ .count = 30, .depth_before = 16, .depth_after = 24 },
};

TEST_EACH(all_that_a_killed_program_drew_is_restored, ARRAY_SIZE(deaths))
{
	draw_many_and_die(deaths[_i].depth_before, deaths[_i].count);
	draw_many(NULL, deaths[_i].count);
	assert_restored(deaths[_i].depth_after);
	assert_restored(deaths[_i].depth_after);
}
END_TEST

TEST(another_process_sees_each_frame_counted)
{
	struct panel35 *panel = open_panel(16);
	uint64_t words = 0;

	for (int i = 0; i < 5; i++) {
		struct panel_status status;

		assert_ok(panel, draw(panel, 0, 0, SMALL, (uint32_t)i));
		status = peek_status();
		ck_assert_int_eq(status.state, PANEL35_STATE_ON);
		ck_assert_int_eq(status.frames, i + 1);
		ck_assert_int_ge(status.words, words + (uint64_t)SMALL * SMALL);
		words = status.words;
	}
	close_board(panel);
}
END_TEST

/* The journal begins as a hole in the file, so its last byte that is not zero is of a seal. */
TEST(a_draw_that_was_cut_off_as_it_was_stored_is_dropped_whole)
{
	static uint8_t start[JOURNAL_SIZE];
	const uint8_t zeros[100] = { 0 };
	size_t end = sizeof(start);
	int fd;

	draw_many_and_die(16, 5);
	fd = open(STATE_FILE, O_RDWR | O_CLOEXEC);
	ck_assert_int_eq(pread(fd, start, end, 0), end);
	while (start[end - 1] == 0)
		end--;
	ck_assert_int_eq(pwrite(fd, zeros, sizeof(zeros), (off_t)(end - sizeof(zeros))),
			 sizeof(zeros));
	close(fd);
	draw_many(NULL, 4);
	assert_restored(16);
}
END_TEST

TEST_EACH(a_file_that_is_cut_short_under_a_program_means_a_fresh_start, 2)
{
	struct panel35 *panel = open_panel(16);

	draw_many(panel, 10);
	ck_assert_int_eq(truncate(STATE_FILE, _i ? 5000 : 0), 0);
	assert_ok(panel, draw(panel, 300, 220, SMALL, 0));
	close_board(panel);
	memset(picture, 0, sizeof(picture));
	assert_restored(16);
}
END_TEST

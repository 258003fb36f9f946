// SPDX-License-Identifier: MIT
/* Updates that are timed by the scan line, judged by the simulated glass. */
#include "panel/resolve.h"
#include "unit.h"

#define BUS BUS_16 "cs=CS\n"
#define READABLE BUS "rd=RD\n"
#define FRAMES 10

static uint32_t wanted[240][320], glass[240][320];
static uint32_t seed;

static void add_noise(struct rect area)
{
	for (int y = area.top; y < area.bottom; y++)
		for (int x = area.left; x < area.right; x++)
			wanted[y][x] = next_random(&seed) & 0xf8fcf8;
}

static void play_video(void)
{
	add_noise((struct rect){ .right = 320, .bottom = 240 });
}

static void play_two_columns(void)
{
	add_noise((struct rect){ .right = 140, .bottom = 240 });
	add_noise((struct rect){ .left = 180, .right = 320, .bottom = 240 });
}

static void play_small_square(void)
{
	add_noise((struct rect){ .left = 9, .top = 50, .right = 99, .bottom = 140 });
}

static void scroll_up(int left, int rows)
{
	for (int y = 0; y < 240 - rows; y++)
		memcpy(&wanted[y][left], &wanted[y + rows][left], (320 - left) * sizeof(uint32_t));
	add_noise((struct rect){ .left = left, .top = 240 - rows, .right = 320, .bottom = 240 });
}

static void play_console(void)
{
	scroll_up(0, 16);
}

/* What it uncovers is the first that the beam needs. */
static void play_console_backwards(void)
{
	memmove(wanted[30], wanted[0], 210 * sizeof(wanted[0]));
	add_noise((struct rect){ .right = 320, .bottom = 30 });
}

static void play_sidebar(void)
{
	scroll_up(60, 7);
}

static void play_video_in_scrolled_memory(void)
{
	if (next_random(&seed) % 3 == 0)
		scroll_up(0, 100);
	else
		play_video();
}

static void draw(struct panel35 *panel)
{
	assert_ok(panel,
		  panel35_draw(panel, 0, 0, 320, 240, PANEL35_FORMAT_XRGB8888, wanted, 0, 0));
}

static void assert_shown(struct panel35 *panel, bool mirrored)
{
	bool lit;

	assert_ok(panel, panel35_sim_glass(panel, glass[0], &lit));
	for (int y = 0; y < 240; y++)
		for (int x = 0; x < 320; x++)
			if ((glass[mirrored ? 239 - y : y][x] & 0xf8fcf8) != wanted[y][x])
				ck_abort_msg("pixel %d,%d is wrong", x, y);
}

/* A second port to the simulator of open_board(), for its clock. */
static struct port *open_clock(struct rundir *dir)
{
	static struct config config;
	static struct log errors;
	struct port *port = NULL;

	ck_assert_int_eq(config_load(&errors, "rfc35aq", "board.conf", &config), 0);
	ck_assert_int_eq(config_open_rundir(&config, &errors, dir), 0);
	ck_assert_int_eq(config_open_port(&config, &errors, dir, &port), 0);
	return port;
}

struct outcome {
	long torn, reads;
	uint64_t longest; /* of the draws, on the simulator's clock */
};

/* Each frame comes at another moment of the scan. */
static struct outcome run(const char *board, const char *sync, const char *pace, void (*play)(void))
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR "%s\n[bus]\nsync=%s", board, sync);
	struct outcome outcome = { 0 };
	struct rundir dir;
	struct port *clock = open_clock(&dir);

	seed = 1;
	assert_ok(panel, panel35_sim_control(panel, pace));
	assert_ok(panel, panel35_init(panel, PANEL35_CLEAR));
	play_video();
	draw(panel);
	ck_assert_int_eq(bench_state(panel, "faults"), 0);
	assert_ok(panel, panel35_sim_control(panel, "clear"));
	for (int frame = 0; frame < FRAMES; frame++) {
		uint64_t start, spent;

		play();
		clock->ops->sleep(clock, next_random(&seed) % 17000 * MICROSECOND);
		start = clock->ops->now(clock);
		draw(panel);
		spent = clock->ops->now(clock) - start;
		outcome.longest = MAX(outcome.longest, spent);
		assert_shown(panel, strstr(board, "mirror"));
	}
	outcome.torn = bench_state(panel, "torn");
	outcome.reads = bench_state(panel, "reads");
	port_free(clock);
	rundir_close(&dir);
	close_board(panel);
	return outcome;
}

static const struct {
	const char *board, *pace;
	void (*play)(void);
} large[] = {
	{ READABLE, "word-time 60", play_video },
	{ READABLE, "word-time 325", play_video },
	{ READABLE "depth=24", "word-time 60", play_video },
	{ READABLE "[timing]\npreset=maker", "word-time 60", play_video },
	{ READABLE "[module]\nmirror=y", "word-time 60", play_video },
	{ READABLE, "word-time 150", play_two_columns },
	{ READABLE, "word-time 60", play_console },
	{ READABLE, "word-time 60", play_console_backwards },
	{ READABLE, "word-time 60", play_sidebar },
	{ READABLE, "word-time 60", play_video_in_scrolled_memory },
};

TEST_EACH(large_updates_tear_only_without_sync, ARRAY_SIZE(large))
{
	struct outcome timed = run(large[_i].board, "auto", large[_i].pace, large[_i].play);
	struct outcome untimed = run(large[_i].board, "no", large[_i].pace, large[_i].play);

	ck_assert_int_eq(timed.torn, 0);
	ck_assert_int_gt(untimed.torn, 0);
	ck_assert_uint_lt(timed.longest, untimed.longest + 17 * MILLISECOND);
}

/* To time an update takes two readings of two bytes. */
#define TIMED_READS (4L * FRAMES)

TEST(only_yes_times_a_small_update)
{
	struct outcome always = run(READABLE, "yes", "word-time 60", play_small_square);

	ck_assert_int_ge(always.reads, TIMED_READS);
	ck_assert_int_eq(always.torn, 0);
	ck_assert_uint_lt(run(READABLE, "auto", "word-time 60", play_small_square).longest,
			  MILLISECOND);
}

TEST(only_yes_times_a_slow_bus)
{
	ck_assert_int_ge(run(READABLE, "yes", "word-time 500", play_console).reads, TIMED_READS);
	ck_assert_int_lt(run(READABLE, "auto", "word-time 500", play_console).reads, TIMED_READS);
}

TEST(auto_does_without_rd)
{
	ck_assert_int_eq(run(BUS, "auto", "word-time 60", play_console).reads, 0);
}

TEST(yes_needs_rd)
{
	static const char board[] = RAYSTAR BUS "sync=yes\n";
	struct panel35 *panel = panel35_new();

	write_file("board.conf", board, strlen(board));
	ck_assert_int_eq(panel35_open_sim(panel, "rfc35aq", "board.conf"), -EINVAL);
	assert_contains(panel35_last_error(panel), "board.conf:8: sync = yes");
	assert_contains(panel35_last_error(panel), "needs RD");
	panel35_free(panel);
}

/* The chip counts to 2048, so most of its answers make no sense to the driver. */
TEST(a_scan_line_out_of_range_is_not_waited_for)
{
	const char *board = READABLE "[start-up]\ncommand 0xB6 0x07 0xFF 0x00 0x12 0x04 0x00 0x00";
	struct outcome outcome = run(board, "yes", "word-time 60", play_small_square);

	ck_assert_int_gt(outcome.reads, TIMED_READS);
	ck_assert_uint_lt(outcome.longest, 18 * MILLISECOND);
}

// SPDX-License-Identifier: MIT
/* What the server's check finds and mends, one check at a time. */
#include "panel/backoff.h"
#include "panel/local.h"
#include "panel/resolve.h"
#include "panel/scrub.h"
#include "unit.h"

#define INNOLUX                                                                       \
	"[panel]\nmodel=pt035tn01\n[serial]\nenable=E\nclock=C\ndata=D\nread=3wire\n" \
	"[power]\nlatched=yes\nvdd=A\nvgl=B\nvgh=H\n"

/* A panel as the server holds it, and a handle that only looks at the bench. */
static struct {
	struct panel35 *bench;
	struct config config;
	struct log log;
	struct panel *panel;
	int warnings;
} held;

static uint32_t picture[PIXELS];

static void count_warning(void *data, enum panel35_log_level level, const char *message)
{
	held.warnings++;
}

static void hold(const char *model, const char *board)
{
	held.bench = open_board(model, "%s", board);
	held.log = (struct log){ .handler = count_warning, .level = PANEL35_LOG_WARNING };
	ck_assert_int_eq(config_load(&held.log, model, "board.conf", &held.config), 0);
	ck_assert_int_eq(local_panel_new(&held.log, &held.config, &held.panel), 0);
}

static void let_go(void)
{
	held.panel->ops->free(held.panel);
	assert_ok(held.bench, panel35_sim_control(held.bench, "clear"));
	close_board(held.bench);
}

static void bench(const char *command)
{
	assert_ok(held.bench, panel35_sim_control(held.bench, command));
}

static int draw_rows(int top, int bottom, uint32_t colour)
{
	const struct image image = {
		.area = { .top = top, .right = 320, .bottom = bottom },
		.format = PANEL35_FORMAT_XRGB8888,
		.pixels = picture + (size_t)top * 320,
		.stride = 320 * sizeof(uint32_t),
	};

	for (size_t i = (size_t)top * 320; i < (size_t)bottom * 320; i++)
		picture[i] = colour;
	log_clear(&held.log);
	return held.panel->ops->draw(held.panel, &image);
}

static bool glass_is_right(void)
{
	static uint32_t glass[PIXELS];

	assert_ok(held.bench, panel35_sim_glass(held.bench, glass, NULL));
	for (size_t i = 0; i < PIXELS; i++)
		if ((glass[i] & 0xffffff) != picture[i])
			return false;
	return true;
}

static void check(int times)
{
	for (int i = 0; i < times; i++) {
		log_clear(&held.log);
		ck_assert_msg(local_panel_check(held.panel) == 0, "%s", held.log.error);
	}
}

static struct panel_status status(void)
{
	struct panel_status now;

	ck_assert_int_eq(held.panel->ops->status(held.panel, &now), 0);
	return now;
}

static const struct {
	const char *board;
	int repairs;
} buses[] = {
	{ .board = RAYSTAR BUS_16 "rd=RD\n", .repairs = 1 },
	{ .board = RAYSTAR BUS_16 "rd=RD\ndepth=24\n", .repairs = 1 },
	{ .board = RAYSTAR BUS_16, .repairs = 0 },
};

TEST_EACH(a_wire_that_stuck_for_one_draw_is_made_good_within_a_round, ARRAY_SIZE(buses))
{
	hold("rfc35aq", buses[_i].board);
	ck_assert_int_eq(draw_rows(0, 240, 0x0000ff), 0);
	check(SCRUB_STEPS + 7);
	bench("stick DB15 0");
	ck_assert_int_eq(draw_rows(9, 11, 0xff0000), 0);
	bench("unstick");
	ck_assert(!glass_is_right());
	check(SCRUB_STEPS);
	ck_assert(glass_is_right());
	check(SCRUB_STEPS);
	ck_assert_int_eq(status().repairs, buses[_i].repairs);
	ck_assert_int_eq(held.warnings, buses[_i].repairs);
	let_go();
}
END_TEST

TEST_EACH(a_sound_picture_is_only_read_and_then_only_sampled, 2)
{
	hold("rfc35aq", _i ? RAYSTAR BUS_16 "rd=RD\n" : RAYSTAR BUS_8 "rd=RD\n");
	ck_assert_int_eq(draw_rows(100, 200, 0xffff00), 0);
	bench("clear");
	check(SCRUB_STEPS);
	ck_assert_int_eq(bench_state(held.bench, "pixels"), 0);
	ck_assert_int_ge(bench_state(held.bench, "reads"), PIXELS);
	ck_assert_int_eq(panel35_sim_faults(held.bench), 0);
	bench("clear");
	check(SCRUB_STEPS);
	ck_assert_int_le(bench_state(held.bench, "reads"), PIXELS / 5);
	ck_assert_int_eq(status().repairs, 0);
	let_go();
}
END_TEST

TEST(a_wire_that_stays_stuck_is_logged_once_and_repainted_once_a_round)
{
	hold("rfc35aq", RAYSTAR BUS_16 "rd=RD\n");
	bench("stick DB15 0");
	ck_assert_int_eq(draw_rows(0, 240, 0xff0000), 0);
	check(3 * SCRUB_STEPS);
	ck_assert_int_eq(held.warnings, 1);
	ck_assert_int_eq(status().repairs, 3);
	let_go();
}
END_TEST

TEST_EACH(checking_a_sound_panel_writes_no_state, ARRAY_SIZE(buses))
{
	struct writes before, after;
	int failures = 0;

	hold("rfc35aq", buses[_i].board);
	ck_assert_int_eq(draw_rows(0, 240, 0xff0000), 0);
	check(1);
	before = writes_so_far();
	for (int i = 0; i < 10; i++)
		failures += local_panel_check(held.panel) < 0;
	after = writes_so_far();
	ck_assert_int_eq(after.calls - before.calls, 0);
	ck_assert_int_eq(failures, 0);
	let_go();
}
END_TEST

TEST(a_panel_that_is_off_is_not_scrubbed)
{
	hold("rfc35aq", RAYSTAR BUS_16);
	ck_assert_int_eq(draw_rows(0, 240, 0xff0000), 0);
	ck_assert_int_eq(held.panel->ops->power(held.panel, POWER_OFF), 0);
	bench("clear");
	check(3);
	ck_assert_int_eq(bench_state(held.bench, "words"), 0);
	let_go();
}
END_TEST

/* However slow this machine is, each wait is twice the last, so few of the checks can be due. */
TEST(a_module_that_keeps_failing_is_not_cycled_at_every_check)
{
	hold("pt035tn01", INNOLUX);
	bench("stick SPDA 0");
	for (int i = 0; i < 40; i++) {
		log_clear(&held.log);
		ck_assert_int_eq(local_panel_check(held.panel), -EIO);
		assert_contains(held.log.error, "reads back 00");
	}
	ck_assert_int_le(status().starts, 8);
	bench("unstick");
	ck_assert_int_eq(held.panel->ops->power(held.panel, POWER_ON), 0);
	check(1);
	let_go();
}
END_TEST

TEST(the_waits_between_starts_double_up_to_a_minute)
{
	static const uint64_t seconds[] = { 0, 1, 2, 4, 8, 16, 32, 60, 60 };
	struct backoff backoff = { 0 };
	uint64_t now = 1000 * SECOND;

	for (size_t i = 0; i < ARRAY_SIZE(seconds); i++) {
		backoff_note_try(&backoff, now, -EIO, "no answer");
		now += seconds[i] * SECOND;
		ck_assert(seconds[i] == 0 || backoff_is_waiting(&backoff, now - 1));
		ck_assert(!backoff_is_waiting(&backoff, now));
	}
	ck_assert(!backoff_is_waiting(&backoff, 0));
}
END_TEST

/* The start takes about 150 calls that set lines, and the upset falls after each in turn. */
TEST(an_upset_at_any_moment_of_the_start_leaves_the_right_clock)
{
	hold("rfc35aq", "[panel]\nmodel=rfc35aq\n[module]\nsize=32x16\n" BUS_16 "rd=RD\n");
	for (int calls = 1; calls < 200; calls++) {
		char command[32];

		snprintf(command, sizeof(command), "upset-after %d", calls);
		bench(command);
		held.panel->ops->power(held.panel, POWER_INIT);
		bench("upset-after 0");
		log_clear(&held.log);
		ck_assert_int_eq(held.panel->ops->power(held.panel, POWER_ON), 0);
		ck_assert_msg(bench_state(held.bench, "system_hz") == 100000000, "after %d calls",
			      calls);
	}
	let_go();
}
END_TEST

static const struct port_ops *sim_ops;
static int (*sim_present)(struct video *video, const uint32_t *pixels, int top, int bottom);
static bool present_fails;

static int present(struct video *video, const uint32_t *pixels, int top, int bottom)
{
	return present_fails ? -EIO : sim_present(video, pixels, top, bottom);
}

static int open_failing_video(struct port *port, const struct video_request *request,
			      struct video **out)
{
	int result = sim_ops->open_video(port, request, out);

	ck_assert_int_eq(result, 0);
	sim_present = (*out)->present;
	(*out)->present = present;
	return 0;
}

TEST(a_picture_that_the_video_refused_is_sent_when_drawn_again)
{
	const uint32_t red = 0xff0000;
	const struct image dot = {
		.area = { .right = 1, .bottom = 1 },
		.format = PANEL35_FORMAT_XRGB8888,
		.pixels = &red,
		.stride = sizeof(red),
	};
	struct reconciler reconciler;
	struct port_ops ops;

	hold("ht320035g", "[panel]\nmodel=ht320035g\n[video]\n");
	reconciler_init(&reconciler, &held.log, &held.config);
	ck_assert_int_eq(parts_open_port(&reconciler.parts), 0);
	sim_ops = reconciler.parts.port->ops;
	ops = *sim_ops;
	ops.open_video = open_failing_video;
	reconciler.parts.port->ops = &ops;
	ck_assert_int_eq(reconcile(&reconciler, &(struct change){ .needs_output = true }), 0);

	present_fails = true;
	ck_assert_int_eq(reconcile(&reconciler, &(struct change){ .image = &dot }), -EIO);
	present_fails = false;
	ck_assert_int_eq(reconcile(&reconciler, &(struct change){ .image = &dot }), 0);
	picture[0] = red;
	ck_assert(glass_is_right());
	reconciler_finish(&reconciler);
	let_go();
}
END_TEST

// SPDX-License-Identifier: MIT
/*
 * Touch across a fork. Neither ThreadSanitizer nor QEMU's user mode can start a thread in the
 * child of a process with threads, so they leave this file out.
 */
#include <signal.h>
#include <sys/eventfd.h>
#include <sys/wait.h>

#include "panel/sampler.h"
#include "unit.h"

static void assert_exits_well(pid_t child)
{
	int status;

	ck_assert_int_eq(waitpid(child, &status, 0), child);
	ck_assert_int_eq(status, 0);
}

static bool comes_next(struct panel35_touch *touch, enum panel35_touch_type type)
{
	struct panel35_touch_event event;
	int result = 0;

	while (result == 0 && becomes_readable(panel35_touch_fd(touch), PATIENCE_MS))
		result = panel35_touch_next(touch, &event);
	return result == 1 && event.type == (int32_t)type;
}

TEST_EACH(a_child_takes_over_from_a_parent_that_stays, 2)
{
	static const char *const boards[] = {
		RAYSTAR FT_TOUCH,
		RAYSTAR "[touch]\ncontroller=tsc2007\ndevice=i2c\ninterrupt=INT\n",
	};
	static const char *const presses[] = { "finger 0 10 20", "pen 2000 2000" };
	static const char *const lifts[] = { "lift 0", "pen up" };
	struct panel35 *panel = open_board("rfc35aq", "%s", boards[_i]);
	struct panel35_touch *touch;
	pid_t child;

	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	child = fork();
	if (child == 0) {
		bool good = true;

		/* The first down is read by the parent's thread, and its up by the child's. */
		for (int tap = 0; tap < 3; tap++) {
			good = good && panel35_sim_control(panel, presses[_i]) == 0;
			good = good && comes_next(touch, PANEL35_TOUCH_DOWN);
			good = good && panel35_sim_control(panel, lifts[_i]) == 0;
			good = good && comes_next(touch, PANEL35_TOUCH_UP);
		}
		panel35_touch_close(touch);
		_exit(good ? 0 : 1);
	}
	assert_exits_well(child);
	panel35_touch_close(touch);
	close_board(panel);
}

TEST(a_child_that_closes_its_copy_leaves_the_thread_alone)
{
	struct panel35 *panel = open_board("rfc35aq", RAYSTAR FT_TOUCH);
	struct panel35_touch *touch;
	pid_t child;

	assert_ok(panel, panel35_touch_open(panel, 0, &touch));
	child = fork();
	if (child == 0) {
		panel35_touch_close(touch);
		_exit(0);
	}
	assert_exits_well(child);
	assert_ok(panel, panel35_sim_control(panel, "finger 0 10 20"));
	ck_assert(comes_next(touch, PANEL35_TOUCH_DOWN));
	panel35_touch_close(touch);
	close_board(panel);
}

/* A sensor whose first sample never ends. Once it is resumed, it has a contact. */
static struct {
	struct source base;
	int in_sample_fd;
	bool resumed;
} stuck;

static bool read_stuck(struct source *source, uint64_t now, struct touch_frame *frame)
{
	bool is_due = source->due != SOURCE_NEVER;

	if (!stuck.resumed) {
		eventfd_write(stuck.in_sample_fd, 1);
		pause();
	}
	source->due = SOURCE_NEVER;
	frame->count = 1;
	return is_due;
}

static void resume_stuck(struct source *source, bool down, uint64_t now)
{
	stuck.resumed = true;
}

static int open_stuck(struct log *log, const struct config *config, bool raw, struct touch **out)
{
	static const struct source_ops ops = { .read = read_stuck, .resume = resume_stuck };

	stuck.base = (struct source){ .ops = &ops, .fd = -1 };
	stuck.in_sample_fd = eventfd(0, EFD_CLOEXEC);
	return touch_from_source(log, config, raw, &stuck.base, out);
}

/* The daemon writes to @verdict_fd if all went well. */
static void become_daemon_in_mid_sample(int verdict_fd)
{
	static struct config config;
	struct touch_sample sample;
	struct sampler *sampler;
	struct log log = { 0 };

	if (sampler_new(&log, &config, true, open_stuck, &sampler) < 0 ||
	    !becomes_readable(stuck.in_sample_fd, PATIENCE_MS) || daemon(1, 1) < 0)
		_exit(1);
	signal(SIGALRM, SIG_DFL); /* Check's handler would let a stuck daemon stay */
	alarm(PATIENCE_MS / 1000);
	if (becomes_readable(sampler_fd(sampler), -1) && sampler_take(sampler, &sample) == 1 &&
	    sample.frame.count == 1 && sampler_take(sampler, &sample) == 0 &&
	    !becomes_readable(sampler_fd(sampler), 0))
		_exit(write(verdict_fd, "", 1) != 1);
	_exit(1);
}

TEST(a_daemon_takes_over_from_a_parent_that_ended_in_mid_sample)
{
	int verdict[2];
	pid_t child;
	char byte;

	ck_assert_int_eq(pipe(verdict), 0);
	child = fork();
	if (child == 0)
		become_daemon_in_mid_sample(verdict[1]);
	close(verdict[1]);
	assert_exits_well(child);
	ck_assert_int_eq(read(verdict[0], &byte, 1), 1);
	close(verdict[0]);
}

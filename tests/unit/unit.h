/* SPDX-License-Identifier: MIT */
/* Each test runs in a process of its own, in an empty folder that is also its run-time folder. */
#pragma once

#include <check.h>
#include <stdio.h>
#include <string.h>
#undef fail

#include "api/internal.h"
#include "panel35-sim.h"
#include "util/util.h"

#define PIXELS ((size_t)320 * 240)
#define BUS_8 "[bus]\nwr=WR\ndc=DC\ndata=DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7\n"
#define BUS_16 \
	"[bus]\nwr=WR\ndc=DC\ndata=DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 DB14 DB15\n"
#define RAYSTAR "[panel]\nmodel=rfc35aq\n"
#define FT_TOUCH "[touch]\ndevice=i2c\ninterrupt=INT\nreset=RST\n"
#define PATIENCE_MS 60000

void unit_register(const char *file, const TTest *test, int rounds);

/* A test that runs once for each `_i` below @rounds. */
#define TEST_EACH(name, rounds)                                        \
	static const TTest *name;                                      \
	__attribute__((constructor)) static void register_##name(void) \
	{                                                              \
		unit_register(__FILE__, name, (int)(rounds));          \
	}                                                              \
	START_TEST(name)
#define TEST(name) TEST_EACH(name, 1)

#define assert_contains(text, part) \
	ck_assert_msg(strstr(text, part), "expected \"%s\" in \"%s\"", part, text)
#define assert_ok(panel, call) \
	ck_assert_msg((call) >= 0, "%s: %s", #call, panel35_last_error(panel))

void write_file(const char *path, const void *data, size_t size);
/* A simulated panel with this board file. */
_printf_(2) struct panel35 *open_board(const char *model, const char *format, ...);
/* Frees a panel, and fails if a chip logged a fault. */
void close_board(struct panel35 *panel);
long bench_state(struct panel35 *panel, const char *key);
/* The bench's log without its times, with "|" before and after each line. Static. */
const char *bench_log(struct panel35 *panel);
bool becomes_readable(int fd, int timeout_ms);
uint32_t next_random(uint32_t *seed);

struct writes {
	long calls, bytes;
};

/* By this process, to any file. Check's own assertions write too. */
struct writes writes_so_far(void);

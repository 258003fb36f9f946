// SPDX-License-Identifier: MIT
#include <ftw.h>
#include <poll.h>
#include <stdarg.h>

#include "unit.h"

static Suite *suite;
static TCase *current;
static char root[] = "/tmp/panel35-unit-XXXXXX";

static void enter_folder(void)
{
	char folder[sizeof(root) + 8];

	snprintf(folder, sizeof(folder), "%s/XXXXXX", root);
	ck_assert(mkdtemp(folder) && chdir(folder) == 0);
	setenv("PANEL35_RUNTIME_DIR", folder, 1);
	setenv("HOME", folder, 1);
}

/* Each file is a Check test case, so CK_RUN_CASE=board.c runs one. CK_EXCLUDE_TAGS skips one. */
void unit_register(const char *file, const TTest *test, int rounds)
{
	file = basename(file);
	if (!suite)
		suite = suite_create("libpanel35");
	if (!suite_tcase(suite, file)) {
		current = tcase_create(file);
		tcase_set_tags(current, file);
		tcase_set_timeout(current, 300);
		tcase_add_checked_fixture(current, enter_folder, NULL);
		suite_add_tcase(suite, current);
	}
	tcase_add_loop_test(current, test, 0, rounds);
}

void write_file(const char *path, const void *data, size_t size)
{
	FILE *file = fopen(path, "wb");

	ck_assert(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

struct panel35 *open_board(const char *model, const char *format, ...)
{
	struct panel35 *panel = panel35_new();
	char text[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	write_file("board.conf", text, strlen(text));
	assert_ok(panel, panel35_open_sim(panel, model, "board.conf"));
	return panel;
}

void close_board(struct panel35 *panel)
{
	const char *fault = strstr(bench_log(panel), "FAULT");

	ck_assert_msg(!fault && bench_state(panel, "faults") == 0, "%.200s",
		      fault ? fault : "a fault");
	panel35_free(panel);
}

long bench_state(struct panel35 *panel, const char *key)
{
	char *text, *rest, *line;
	long value = -1;

	assert_ok(panel, panel35_sim_report(panel, "state", &text));
	for (rest = text; (line = strsep(&rest, "\n"));)
		if (strcmp(strsep(&line, "="), key) == 0 && line)
			value = strtol(line, NULL, key[0] == 'R' ? 16 : 10);
	free(text);
	return value;
}

const char *bench_log(struct panel35 *panel)
{
	static char log[300000];
	char *text, *rest, *line, *end = stpcpy(log, "|");

	assert_ok(panel, panel35_sim_report(panel, "log", &text));
	for (rest = text; (line = strsep(&rest, "\n")) && *line;)
		end = stpcpy(stpcpy(end, strchr(line, ' ') + 1), "|");
	free(text);
	return log;
}

bool becomes_readable(int fd, int timeout_ms)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };

	return poll(&readable, 1, timeout_ms) == 1;
}

uint32_t next_random(uint32_t *seed)
{
	uint32_t value = *seed += 0x9e3779b9;

	value = (value ^ value >> 16) * 0x85ebca6b;
	value = (value ^ value >> 13) * 0xc2b2ae35;
	return value ^ value >> 16;
}

struct writes writes_so_far(void)
{
	FILE *file = fopen("/proc/self/io", "re");
	struct writes writes = { 0 };
	char line[64];

	if (!file)
		ck_abort_msg("the kernel does not count writes");
	while (fgets(line, sizeof(line), file)) {
		if (strncmp(line, "wchar:", 6) == 0)
			writes.bytes = strtol(line + 6, NULL, 10);
		if (strncmp(line, "syscw:", 6) == 0)
			writes.calls = strtol(line + 6, NULL, 10);
	}
	fclose(file);
	return writes;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *where)
{
	return remove(path);
}

int main(void)
{
	SRunner *runner = srunner_create(suite);
	int failed;

	if (!mkdtemp(root))
		return 1;
	unsetenv("PANEL35_SIM");
	unsetenv("PANEL35_CONFIG");
	srunner_set_tap(runner, "-");
	srunner_run_all(runner, CK_SILENT);
	failed = srunner_ntests_failed(runner);
	srunner_free(runner);
	nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
	return failed > 0;
}

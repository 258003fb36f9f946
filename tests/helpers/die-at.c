// SPDX-License-Identifier: MIT
/*
 * die-at N [draw]: brings the panel up and down again, or draws a box, but gets SIGKILL at its Nth
 * command or wait.
 */
#include <panel35.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static void count_down(void *data, enum panel35_log_level level, const char *message)
{
	if (--*(long *)data == 0)
		raise(SIGKILL);
}

static int draw_box(struct panel35 *panel)
{
	static const uint8_t black[8 * 8];

	return panel35_draw(panel, 30, 40, 8, 8, PANEL35_FORMAT_GREY8, black, 0, 0);
}

int main(int argc, char **argv)
{
	long left = argc >= 2 ? strtol(argv[1], NULL, 10) : 0;
	struct panel35 *panel = panel35_new();
	int failed;

	panel35_set_log_handler(panel, PANEL35_LOG_DEBUG, count_down, &left);
	failed = panel35_open(panel, NULL) < 0 ||
		 (argc > 2 ? draw_box(panel) : panel35_on(panel)) < 0;
	if (failed)
		fprintf(stderr, "die-at: %s\n", panel35_last_error(panel));
	panel35_free(panel);
	return failed;
}

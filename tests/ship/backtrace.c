// SPDX-License-Identifier: MIT
/* Prints the stack as a log handler sees it, from deep within a start-up. */
#include <execinfo.h>
#include <panel35.h>
#include <stdbool.h>
#include <unistd.h>

#define FRAMES_MAX 64

static void print_stack_once(void *data, enum panel35_log_level level, const char *message)
{
	void *frames[FRAMES_MAX];
	bool *printed = data;

	if (!*printed)
		backtrace_symbols_fd(frames, backtrace(frames, FRAMES_MAX), STDOUT_FILENO);
	*printed = true;
}

int main(void)
{
	struct panel35 *panel = panel35_new();
	bool printed = false;
	int result = panel35_open_sim(panel, "rfc35aq", NULL);

	panel35_set_log_handler(panel, PANEL35_LOG_DEBUG, print_stack_once, &printed);
	if (result >= 0)
		result = panel35_on(panel);
	panel35_free(panel);
	return result < 0 || !printed;
}

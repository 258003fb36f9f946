// SPDX-License-Identifier: MIT
#include "fbpush/pace.h"

#include <unistd.h>

int pace_start(struct pace *pace, struct cli *cli, double default_rate)
{
	double rate = default_rate;
	int status = cli_option_real(cli, "fps", 0.001, 1000, &rate);

	*pace = (struct pace){
		.cli = cli,
		.interval = rate > 0 ? 1 / rate : 0,
		.on_terminal = isatty(STDERR_FILENO),
		.counted_since = cli_now(),
	};
	return status;
}

static void show_progress(struct pace *pace, double now)
{
	if (!pace->on_terminal || now - pace->counted_since < 1)
		return;
	fprintf(stderr, "\r%5.1f frames a second, %lu shown, %lu dropped\033[K",
		(double)pace->counted / (now - pace->counted_since), pace->shown, pace->dropped);
	pace->printed = true;
	pace->counted = 0;
	pace->counted_since = now;
}

bool pace_wait(struct pace *pace)
{
	double now = cli_now();
	double wait = MAX(pace->due - now, 0);

	show_progress(pace, now);
	/* A late frame moves the schedule, so that the next ones do not come in a rush. */
	pace->due = now + wait + pace->interval;
	return cli_wait(pace->cli, -1, wait) != CLI_SIGNALLED;
}

void pace_count(struct pace *pace)
{
	pace->counted++;
	pace->shown++;
}

void pace_stop(struct pace *pace)
{
	if (pace->printed)
		fputc('\n', stderr);
	pace->printed = false;
}

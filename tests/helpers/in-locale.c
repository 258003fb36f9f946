// SPDX-License-Identifier: MIT
/* in-locale BOARD: in the user's locale, reads a board file, saves a calibration and maps by it. */
#include <locale.h>
#include <panel35.h>
#include <stdio.h>

int main(int argc, char **argv)
{
	static const struct panel35_touch_point points[] = { { 0, 0, 100.25, 0 },
							     { 100, 0, 150.25, 0 },
							     { 0, 100, 100.25, 50 } };
	struct panel35_touch_point point = { .raw_x = 0.5 };
	struct panel35 *panel = panel35_new();
	int result;

	setlocale(LC_ALL, "");
	result = panel35_open_sim(panel, "rfc35aq", argv[argc - 1]);
	if (result == 0)
		result = panel35_calibrate(panel, points, 3, 0, NULL);
	if (result == 0)
		result = panel35_map_touch(panel, &point);
	if (result < 0)
		puts(panel35_last_error(panel));
	else
		printf("%g is %g\n", point.raw_x, point.x);
	panel35_free(panel);
	return result < 0;
}

// SPDX-License-Identifier: MIT
/* small-draws COUNT: draws 16x16 squares all over a simulated panel; see small-draw. */
#include <panel35.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <valgrind/callgrind.h>

#define SIDE 16

/* Every pixel differs from what any earlier square left. */
static int draw_square(struct panel35 *panel, int index)
{
	uint16_t pixels[SIDE * SIDE];

	for (int i = 0; i < SIDE * SIDE; i++)
		pixels[i] = (uint16_t)(index + 1);
	return panel35_draw(panel, index * 37 % (320 - SIDE), index * 53 % (240 - SIDE), SIDE, SIDE,
			    PANEL35_FORMAT_RGB565, pixels, 0, 0);
}

/* One of the kernel's counts for this process. */
static double io_count(const char *name)
{
	FILE *file = fopen("/proc/self/io", "re");
	double count = 0;
	char line[64];

	if (!file)
		return 0;
	while (fgets(line, sizeof(line), file))
		if (strncmp(line, name, strlen(name)) == 0)
			count = strtod(line + strlen(name), NULL);
	fclose(file);
	return count;
}

int main(int argc, char **argv)
{
	struct panel35 *panel = panel35_new();
	int count = argc == 2 ? (int)strtol(argv[1], NULL, 10) : 1;
	int result = panel35_open_sim(panel, "rfc35aq", NULL);
	double bytes, calls;

	if (result == 0)
		result = draw_square(panel, 0);
	bytes = io_count("wchar:");
	calls = io_count("syscw:");
	CALLGRIND_ZERO_STATS;
	for (int i = 1; i <= count && result == 0; i++)
		result = draw_square(panel, i);
	if (result < 0)
		fprintf(stderr, "small-draws: %s\n", panel35_last_error(panel));
	else
		printf("%.0f bytes of state in %.2f writes\n", (io_count("wchar:") - bytes) / count,
		       (io_count("syscw:") - calls) / count);
	panel35_free(panel);
	return result < 0;
}

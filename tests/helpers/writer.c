// SPDX-License-Identifier: MIT
/*
 * writer X Y W H COUNT RRGGBB: draws that rectangle COUNT times, each time differently and last in
 * that colour. Prints its resident KiB and descriptors after a tenth of them, and at the end.
 */
#include <fcntl.h>
#include <panel35.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

static void print_use(void)
{
	struct rusage usage = { 0 };
	int open = 0;

	getrusage(RUSAGE_SELF, &usage);
	for (int fd = 0; fd < 1024; fd++)
		open += fcntl(fd, F_GETFD) >= 0;
	printf("%ld %d\n", usage.ru_maxrss, open);
	fflush(stdout);
}

int main(int argc, char **argv)
{
	static uint32_t pixels[320 * 240];
	struct panel35 *panel;
	int number[6], result;

	if (argc != 7)
		return 2;
	for (int i = 0; i < 6; i++)
		number[i] = (int)strtol(argv[i + 1], NULL, i == 5 ? 16 : 10);
	panel = panel35_new();
	result = panel35_open(panel, NULL);
	for (int left = number[4] - 1; left >= 0 && result >= 0; left--) {
		for (int i = 0; i < number[2] * number[3]; i++)
			pixels[i] = (uint32_t)number[5] + (uint32_t)left * (0x81018U + (uint32_t)i);
		result = panel35_draw(panel, number[0], number[1], number[2], number[3],
				      PANEL35_FORMAT_XRGB8888, pixels, 4 * (size_t)number[2], 0);
		if (left == 0 || left == number[4] - number[4] / 10)
			print_use();
	}
	if (result < 0)
		fprintf(stderr, "writer: %s\n", panel35_last_error(panel));
	panel35_free(panel);
	return result < 0;
}

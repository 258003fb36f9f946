// SPDX-License-Identifier: MIT
/* cc hello.c $(pkg-config --cflags --libs libpanel35) && PANEL35_SIM=rfc35aq ./a.out */
#include <panel35.h>
#include <stdio.h>
#include <stdlib.h>

static void fill_with_gradient(uint32_t *pixels, int width, int height)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int red = x * 255 / width;
			int blue = y * 255 / height;

			pixels[y * width + x] = (uint32_t)(red << 16 | blue);
		}
	}
}

int main(void)
{
	struct panel35 *panel = panel35_new();
	uint32_t *pixels;
	int width, height, result;

	if (panel35_open(panel, NULL) < 0) {
		fprintf(stderr, "hello: %s\n", panel35_last_error(panel));
		panel35_free(panel);
		return 1;
	}

	width = panel35_width(panel);
	height = panel35_height(panel);
	pixels = calloc((size_t)width * (size_t)height, sizeof(*pixels));
	if (!pixels) {
		perror("hello");
		panel35_free(panel);
		return 1;
	}

	fill_with_gradient(pixels, width, height);
	result = panel35_draw(panel, 0, 0, width, height, PANEL35_FORMAT_XRGB8888, pixels, 0, 0);
	if (result < 0)
		fprintf(stderr, "hello: %s\n", panel35_last_error(panel));
	free(pixels);
	panel35_free(panel);
	return result < 0;
}

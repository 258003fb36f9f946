// SPDX-License-Identifier: MIT
/* cc hello.c $(pkg-config --cflags --libs libpanel35) && PANEL35_SIM=rfc35aq ./a.out */
#include <panel35.h>
#include <stdio.h>

int main(void)
{
	static uint32_t pixels[320 * 240];
	struct panel35 *panel = panel35_new();
	int result = panel35_open(panel, NULL);

	if (result == 0) {
		int width = panel35_width(panel), height = panel35_height(panel);

		for (int y = 0; y < height; y++)
			for (int x = 0; x < width; x++)
				pixels[y * width + x] =
					(uint32_t)(x * 255 / width << 16 | y * 255 / height);
		result = panel35_draw(panel, 0, 0, width, height, PANEL35_FORMAT_XRGB8888, pixels,
				      0, 0);
	}
	if (result < 0)
		fprintf(stderr, "hello: %s\n", panel35_last_error(panel));
	panel35_free(panel);
	return result < 0;
}

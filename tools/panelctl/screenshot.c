// SPDX-License-Identifier: MIT
/* `panelctl screenshot`. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#if HAVE_PNG
#include <png.h>
#endif

#include "panelctl/panelctl.h"

static bool write_ppm(FILE *file, const struct canvas *canvas, const uint8_t *rgb, size_t size)
{
	return fprintf(file, "P6\n%d %d\n255\n", canvas->width, canvas->height) > 0 &&
	       fwrite(rgb, 1, size, file) == size;
}

static bool write_png(FILE *file, const struct canvas *canvas, const uint8_t *rgb)
{
#if HAVE_PNG
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)canvas->width,
			    .height = (png_uint_32)canvas->height,
			    .format = PNG_FORMAT_RGB };

	return png_image_write_to_stdio(&image, file, 0, rgb, 0, NULL);
#else
	return false;
#endif
}

int save_picture(struct cli *cli, const struct canvas *canvas, const char *path)
{
	size_t size = 3 * (size_t)canvas->width * (size_t)canvas->height;
	bool ppm = strcasecmp(strrchr(path, '.') ?: "", ".ppm") == 0, written;
	uint8_t *rgb;
	FILE *file;

	if (!ppm && !HAVE_PNG)
		return cli_fail_feature(cli, "PNG (a name that ends in .ppm works)", "png");
	rgb = malloc(size);
	if (!rgb)
		return cli_fail_memory(cli);
	for (size_t i = 0; i < size; i++)
		rgb[i] = (uint8_t)(canvas->pixels[i / 3] >> (16 - 8 * (i % 3)));
	file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
	written = file && (ppm ? write_ppm(file, canvas, rgb, size) : write_png(file, canvas, rgb));
	if (file && (file == stdout ? fflush(file) : fclose(file)) != 0)
		written = false;
	if (!written)
		cli_say(cli, "cannot write %s: %m; choose a folder that you can write to", path);
	free(rgb);
	return written ? EXIT_OK : EXIT_FAILED;
}

int run_screenshot(struct cli *cli)
{
	struct canvas canvas = { 0 };
	int status = cli_connect(cli);

	if (status != EXIT_OK)
		return status;
	canvas.width = panel35_width(cli->panel);
	canvas.height = panel35_height(cli->panel);
	status =
		canvas_allocate(cli, &canvas) ?:
			cli_check(cli, panel35_screenshot(cli->panel, PANEL35_FORMAT_XRGB8888, canvas.pixels, 0)) ?:
			save_picture(cli, &canvas, cli->arguments[0]);
	free(canvas.pixels);
	return status;
}

// SPDX-License-Identifier: MIT
/* `panelctl screenshot`. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#if HAVE_PNG
#include <png.h>
#endif

#include "panelctl/panelctl.h"

/* Three bytes a pixel. The caller frees them. */
static uint8_t *to_rgb(const struct canvas *canvas)
{
	size_t area = (size_t)canvas->width * (size_t)canvas->height;
	uint8_t *rgb = calloc(area, 3);

	if (!rgb)
		return NULL;
	for (size_t i = 0; i < area; i++) {
		rgb[3 * i] = (uint8_t)(canvas->pixels[i] >> 16);
		rgb[3 * i + 1] = (uint8_t)(canvas->pixels[i] >> 8);
		rgb[3 * i + 2] = (uint8_t)canvas->pixels[i];
	}
	return rgb;
}

static bool write_ppm(FILE *file, const struct canvas *canvas, const uint8_t *rgb)
{
	size_t area = (size_t)canvas->width * (size_t)canvas->height;

	if (fprintf(file, "P6\n%d %d\n255\n", canvas->width, canvas->height) < 0)
		return false;
	return fwrite(rgb, 3, area, file) == area;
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

static bool names_ppm(const char *path)
{
	const char *extension = strrchr(path, '.');

	return extension && strcasecmp(extension, ".ppm") == 0;
}

/* Returns false with errno set. */
static bool write_file(const char *path, const struct canvas *canvas, const uint8_t *rgb)
{
	FILE *file;
	bool written;

	if (strcmp(path, "-") == 0)
		return write_png(stdout, canvas, rgb) && fflush(stdout) == 0;
	file = fopen(path, "we");
	if (!file)
		return false;
	written = names_ppm(path) ? write_ppm(file, canvas, rgb) : write_png(file, canvas, rgb);
	if (fclose(file) != 0)
		return false;
	return written;
}

int save_picture(struct cli *cli, const struct canvas *canvas, const char *path)
{
	int status = EXIT_OK;
	uint8_t *rgb;

	if (!HAVE_PNG && !names_ppm(path))
		return cli_fail_feature(cli, "PNG (a name that ends in .ppm works)", "png");
	rgb = to_rgb(canvas);
	if (!rgb)
		return cli_fail_memory(cli);
	if (!write_file(path, canvas, rgb))
		status = cli_fail(cli, EXIT_FAILED,
				  "cannot write %s: %m; choose a folder that you can write to",
				  path);
	free(rgb);
	return status;
}

int run_screenshot(struct cli *cli)
{
	struct canvas canvas = { 0 };
	int status;

	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	canvas.width = panel35_width(cli->panel);
	canvas.height = panel35_height(cli->panel);
	status = canvas_allocate(cli, &canvas);
	if (status != EXIT_OK)
		return status;
	status = cli_check(
		cli, panel35_screenshot(cli->panel, PANEL35_FORMAT_XRGB8888, canvas.pixels, 0));
	if (status == EXIT_OK)
		status = save_picture(cli, &canvas, cli->arguments[0]);
	free(canvas.pixels);
	return status;
}

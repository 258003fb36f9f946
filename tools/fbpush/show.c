// SPDX-License-Identifier: MIT
/*
 * Takes a job's canvas to the panel. Where that is not opaque, the backdrop shows through it, and
 * where there is no backdrop, the picture.
 */
#include "fbpush/fit.h"

static pixman_image_t *new_image(pixman_format_code_t format, int width, int height)
{
	return pixman_image_create_bits(format, width, height, NULL, 0);
}

static pixman_image_t *new_picture(const struct cli *cli, pixman_format_code_t format)
{
	return new_image(format, panel35_width(cli->panel), panel35_height(cli->panel));
}

/* Lays @from on @to, with its corner at (@x, @y). */
static void lay(pixman_op_t how, pixman_image_t *from, pixman_image_t *to, int x, int y)
{
	pixman_image_composite32(how, from, NULL, to, 0, 0, 0, 0, x, y,
				 pixman_image_get_width(from), pixman_image_get_height(from));
}

static bool has_no_holes(pixman_image_t *image)
{
	const uint32_t *pixels = pixman_image_get_data(image);
	const int count = pixman_image_get_width(image) * pixman_image_get_height(image);

	for (int i = 0; i < count; i++) {
		if (!colour_is_opaque(pixels[i]))
			return false;
	}
	return true;
}

/* With no backdrop, it leaves @image as it is. */
static int read_backdrop(struct cli *cli, pixman_image_t *image)
{
	if (!image)
		return cli_fail_memory(cli);
	return cli_check(cli, panel35_get_backdrop(cli->panel, pixman_image_get_data(image)));
}

static int fill_holes_from_picture(struct cli *cli, pixman_image_t *image)
{
	_cleanup_(fit_unref) pixman_image_t *picture = new_picture(cli, PIXMAN_x8r8g8b8);
	int result;

	if (!picture)
		return cli_fail_memory(cli);
	result = panel35_screenshot(cli->panel, PANEL35_FORMAT_XRGB8888,
				    pixman_image_get_data(picture), 0);
	lay(PIXMAN_OP_OVER_REVERSE, picture, image, 0, 0);
	return cli_check(cli, result);
}

/*
 * The library blends one drawing with the picture, which spares reading that back. But the frames
 * of a stream would pile up, and so would labels on a backdrop with holes.
 */
static int find_underlay(struct job *job)
{
	struct cli *cli = job->cli;
	const bool is_drawn_again = job->draw_flags & PANEL35_DEFER || cli_option(cli, "backdrop");
	int status;

	job->underlay = new_picture(cli, PIXMAN_a8r8g8b8);
	status = read_backdrop(cli, job->underlay);
	if (status != EXIT_OK || !is_drawn_again || has_no_holes(job->underlay))
		return status;
	return fill_holes_from_picture(cli, job->underlay);
}

static int draw(struct job *job, pixman_image_t *image)
{
	const struct canvas *canvas = &job->canvas;
	const bool is_opaque = colour_is_opaque(job->background) || has_no_holes(image);
	const enum panel35_format format =
		is_opaque ? PANEL35_FORMAT_XRGB8888 : PANEL35_FORMAT_ARGB8888;

	return cli_check(job->cli, panel35_draw(job->cli->panel, canvas->x, canvas->y,
						canvas->width, canvas->height, format,
						pixman_image_get_data(image), 0, job->draw_flags));
}

/* It is remembered first, as that can be undone if the drawing fails. */
static int remember_and_draw(struct job *job, pixman_image_t *image)
{
	struct cli *cli = job->cli;
	_cleanup_(fit_unref) pixman_image_t *before = new_picture(cli, PIXMAN_a8r8g8b8);
	_cleanup_(fit_unref) pixman_image_t *after = new_picture(cli, PIXMAN_a8r8g8b8);
	int status = after ? read_backdrop(cli, before) : cli_fail_memory(cli);

	if (status != EXIT_OK)
		return status;
	lay(PIXMAN_OP_SRC, before, after, 0, 0);
	lay(PIXMAN_OP_SRC, image, after, job->canvas.x, job->canvas.y);
	status = cli_check(cli, panel35_set_backdrop(cli->panel, pixman_image_get_data(after)));
	if (status != EXIT_OK)
		return status;
	status = draw(job, image);
	if (status != EXIT_OK)
		panel35_set_backdrop(cli->panel, pixman_image_get_data(before));
	return status;
}

static int show_image(struct job *job, pixman_image_t *image)
{
	if (cli_option(job->cli, "backdrop"))
		return remember_and_draw(job, image);
	return draw(job, image);
}

int job_show(struct job *job)
{
	const struct canvas *canvas = &job->canvas;
	_cleanup_(fit_unref) pixman_image_t *blended = NULL;
	int status;

	if (colour_is_opaque(job->background))
		return show_image(job, job->image);
	status = job->underlay ? EXIT_OK : find_underlay(job);
	if (status != EXIT_OK)
		return status;
	blended = new_image(PIXMAN_a8r8g8b8, canvas->width, canvas->height);
	if (!blended)
		return cli_fail_memory(job->cli);
	lay(PIXMAN_OP_SRC, job->underlay, blended, -canvas->x, -canvas->y);
	lay(PIXMAN_OP_OVER, job->image, blended, 0, 0);
	return show_image(job, blended);
}

// SPDX-License-Identifier: MIT
/* `touchcal import` */
#include "touchcal/import.h"

/* Which rotation's picture the constants map to, on a panel that is turned by @rotate. */
static int made_at(struct cli *cli, const struct pointercal *file, int rotate)
{
	int width = panel35_width(cli->panel);
	int height = panel35_height(cli->panel);
	bool fits_picture = file->width == width && file->height == height;
	bool fits_lying_down = rotate % 180 != 0 && file->width == height && file->height == width;

	if (file->rotation && file->rotation * 90 != rotate)
		cli_say(cli,
			"warning: tslib turned these touches; set rotate = %d in [panel] to get the same",
			(int)file->rotation * 90);
	else if (file->width && !fits_picture && !fits_lying_down)
		cli_say(cli,
			"warning: this calibration is for a %dx%d screen, and is not rescaled; check it with `touchcal verify`",
			(int)file->width, (int)file->height);

	/* tslib's own rotation comes after the constants. */
	if (file->rotation)
		return 0;
	if (fits_lying_down && !fits_picture)
		return 0;
	return rotate;
}

static struct panel35_calibration from_pointercal(struct cli *cli, const struct pointercal *file,
						  int rotate)
{
	return (struct panel35_calibration){
		.x = { (double)file->c, (double)file->a, (double)file->b },
		.y = { (double)file->f, (double)file->d, (double)file->e },
		.divisor = (double)file->divisor,
		.rotate = made_at(cli, file, rotate),
		.flags = PANEL35_TRUNCATE,
	};
}

static int save(struct cli *cli, const char *path, const struct foreign_calibration *foreign)
{
	struct panel35_calibration calibration;
	int64_t rotate;
	int result = panel35_property(cli->panel, PANEL35_PROPERTY_ROTATE, &rotate);

	if (result < 0)
		return cli_check(cli, result);
	if (foreign->x11.any) {
		int status = x11_convert(cli, path, &foreign->x11, &calibration);

		if (status != EXIT_OK)
			return status;
		calibration.rotate = (int)rotate;
	} else {
		calibration = from_pointercal(cli, &foreign->pointercal, (int)rotate);
	}
	return cli_check(cli, panel35_calibration_save(cli->panel, &calibration));
}

int run_import(struct cli *cli)
{
	_cleanup_(free_text) char *text = NULL;
	const char *path = cli->arguments[0];
	struct foreign_calibration foreign;
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	status = cli_load_text(cli, path, true, &text);
	if (status != EXIT_OK)
		return status;
	status = foreign_parse(cli, path, text, &foreign);
	if (status != EXIT_OK)
		return status;
	return save(cli, path, &foreign);
}

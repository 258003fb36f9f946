// SPDX-License-Identifier: MIT
/* The range of the kernel device, to which the matrices of X and libinput are relative. */
#include <stdlib.h>

#include "touchcal/touchcal.h"

#define AXIS_SIZE_MAX 65536

static bool is_axis_size(long size)
{
	return size >= 2 && size <= AXIS_SIZE_MAX;
}

static int parse_axes(struct cli *cli, const char *text, struct axes *axes)
{
	char *end;
	long width = strtol(text, &end, 10);
	long height = 0;

	if (to_lower(*end) == 'x')
		height = strtol(end + 1, &end, 10);
	if (*end || !is_axis_size(width) || !is_axis_size(height))
		return cli_fail(cli, EXIT_USAGE, "--range cannot be \"%s\"; write it as 4096x4096",
				text);
	*axes = (struct axes){ .x_max = width - 1, .y_max = height - 1 };
	return EXIT_OK;
}

int axes_find(struct cli *cli, struct axes *axes)
{
	const struct {
		enum panel35_property property;
		int64_t *value;
	} ends[] = {
		{ .property = PANEL35_PROPERTY_RAW_X_MIN, .value = &axes->x_min },
		{ .property = PANEL35_PROPERTY_RAW_X_MAX, .value = &axes->x_max },
		{ .property = PANEL35_PROPERTY_RAW_Y_MIN, .value = &axes->y_min },
		{ .property = PANEL35_PROPERTY_RAW_Y_MAX, .value = &axes->y_max },
	};
	const char *given = cli_option(cli, "range");

	if (given)
		return parse_axes(cli, given, axes);
	for (size_t i = 0; i < ARRAY_SIZE(ends); i++) {
		int result = panel35_property(cli->panel, ends[i].property, ends[i].value);

		if (result < 0)
			return cli_check(cli, result);
	}
	return EXIT_OK;
}

int axes_require(struct cli *cli, struct axes *axes)
{
	int status = axes_find(cli, axes);

	if (status != EXIT_OK)
		return status;
	if (axes->x_max == 0)
		return cli_fail(cli, EXIT_FAILED,
				"the touchscreen cannot be asked for its range; add --range WxH");
	return EXIT_OK;
}

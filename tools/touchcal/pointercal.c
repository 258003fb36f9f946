// SPDX-License-Identifier: MIT
/* `touchcal import`: tslib's pointercal, "a b c d e f s [width height [rotation]]". */
#include <stdlib.h>
#include <string.h>

#include "touchcal/touchcal.h"

#define FIELDS_MAX 10
#define SEPARATORS " \t,;\"'"

struct fields {
	int64_t values[FIELDS_MAX];
	size_t count; /* may be more than were stored */
};

/*
 * Unlike in a board file, "#" needs no blank beside it. A semicolon also parts numbers, so it
 * begins a comment only after a blank, and before something that is no number.
 */
static void strip_comment(char *line)
{
	line[strcspn(line, "#")] = '\0';
	for (char *mark = strchr(line, ';'); mark; mark = strchr(mark + 1, ';')) {
		char next = mark[1 + strspn(mark + 1, " \t")];

		if (mark > line && is_blank(mark[-1]) && !strchr("+-0123456789\"'", next)) {
			*mark = '\0';
			return;
		}
	}
}

static bool looks_numeric(const char *word, size_t length)
{
	char copy[32] = "";
	int64_t whole;
	double real;

	memcpy(copy, word, MIN(length, sizeof(copy) - 1));
	return number_parse_int(copy, &whole) == 0 || number_parse_real(copy, &real) == 0;
}

/* A line that begins with a number, and is mostly numbers, is meant as the constants. */
static bool is_title(const char *line)
{
	size_t words = 0, numbers = 0;

	line += strspn(line, SEPARATORS);
	while (*line) {
		size_t length = strcspn(line, SEPARATORS);

		if (looks_numeric(line, length))
			numbers++;
		else if (words == 0)
			return true;
		words++;
		line += length;
		line += strspn(line, SEPARATORS);
	}
	return 2 * numbers <= words;
}

static int read_fields(struct cli *cli, const char *path, char *line, struct fields *fields)
{
	const char *word;

	while ((word = strsep(&line, SEPARATORS))) {
		int64_t value;

		if (!*word)
			continue;
		if (number_parse_int(word, &value) < 0 || value < -INT32_MAX || value > INT32_MAX)
			return cli_fail(
				cli, EXIT_FAILED,
				"%s: \"%.40s\" is not a whole number of 32 bits; give a file that ts_calibrate wrote",
				path, word);
		if (fields->count < FIELDS_MAX)
			fields->values[fields->count] = value;
		fields->count++;
	}
	return EXIT_OK;
}

int pointercal_parse(struct cli *cli, const char *path, char *text, struct pointercal *pointercal)
{
	struct fields fields = { 0 };
	char *line;

	while ((line = strsep(&text, "\n"))) {
		int status;

		strip_comment(line);
		if (fields.count == 0 && is_title(line))
			continue;
		status = read_fields(cli, path, line, &fields);
		if (status != EXIT_OK)
			return status;
	}
	if (fields.count != 7 && fields.count != 9 && fields.count != 10)
		return cli_fail(
			cli, EXIT_FAILED,
			"%s has %zu numbers, not 7, 9 or 10; give a file that ts_calibrate wrote",
			path, fields.count);
	*pointercal = (struct pointercal){
		.a = fields.values[0],
		.b = fields.values[1],
		.c = fields.values[2],
		.d = fields.values[3],
		.e = fields.values[4],
		.f = fields.values[5],
		.divisor = fields.values[6],
		.width = fields.values[7],
		.height = fields.values[8],
		.rotation = fields.values[9],
	};
	if (pointercal->divisor == 0)
		return cli_fail(cli, EXIT_FAILED, "%s has a divisor of 0; calibrate again", path);
	if (pointercal->rotation < 0 || pointercal->rotation > 3)
		return cli_fail(cli, EXIT_FAILED,
				"%s has a rotation that is not 0 to 3; calibrate again", path);
	return EXIT_OK;
}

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

static int save_pointercal(struct cli *cli, const struct pointercal *file)
{
	struct panel35_calibration calibration = {
		.x = { (double)file->c, (double)file->a, (double)file->b },
		.y = { (double)file->f, (double)file->d, (double)file->e },
		.divisor = (double)file->divisor,
		.flags = PANEL35_TRUNCATE,
	};
	int64_t rotate;
	int result = panel35_property(cli->panel, PANEL35_PROPERTY_ROTATE, &rotate);

	if (result < 0)
		return cli_check(cli, result);
	calibration.rotate = made_at(cli, file, (int)rotate);
	return cli_check(cli, panel35_calibration_save(cli->panel, &calibration));
}

int run_import(struct cli *cli)
{
	_cleanup_(free_text) char *text = NULL;
	const char *path = cli->arguments[0];
	struct pointercal file;
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	status = cli_load_text(cli, path, true, &text);
	if (status != EXIT_OK)
		return status;
	status = pointercal_parse(cli, path, text, &file);
	if (status != EXIT_OK)
		return status;
	return save_pointercal(cli, &file);
}

// SPDX-License-Identifier: MIT
/* `touchcal import`: tslib's pointercal, "a b c d e f s [width height [rotation]]". */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "touchcal/touchcal.h"

#define FIELDS_MAX 10
#define SEPARATORS " \t,;\"'"

/* A semicolon parts numbers, so it begins a comment only before something else. */
static void strip_comment(char *line)
{
	line[strcspn(line, "#")] = '\0';
	for (char *mark = strchr(line, ';'); mark; mark = strchr(mark + 1, ';')) {
		if (mark > line && isblank((unsigned char)mark[-1]) &&
		    !strchr("+-0123456789\"'", mark[1 + strspn(mark + 1, " \t")])) {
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

	while (*(line += strspn(line, SEPARATORS)) && (numbers || !words)) {
		size_t length = strcspn(line, SEPARATORS);

		numbers += looks_numeric(line, length);
		words++;
		line += length;
	}
	return 2 * numbers <= words;
}

int pointercal_parse(struct cli *cli, const char *path, char *text, struct pointercal *pointercal)
{
	int64_t n[FIELDS_MAX] = { 0 }, value;
	char *line, *word, *rest;
	size_t count = 0;

	while ((line = strsep(&text, "\n"))) {
		strip_comment(line);
		if (count == 0 && is_title(line))
			continue;
		for (word = strtok_r(line, SEPARATORS, &rest); word;
		     word = strtok_r(NULL, SEPARATORS, &rest)) {
			if (number_parse_int(word, &value) < 0 || llabs(value) > INT32_MAX)
				return cli_fail(
					cli, EXIT_FAILED,
					"%s: \"%.40s\" is not a whole number of 32 bits; give a file that ts_calibrate wrote",
					path, word);
			if (count++ < FIELDS_MAX)
				n[count - 1] = value;
		}
	}
	if (count != 7 && count != 9 && count != 10)
		return cli_fail(
			cli, EXIT_FAILED,
			"%s has %zu numbers, not 7, 9 or 10; give a file that ts_calibrate wrote",
			path, count);
	if (n[6] == 0 || n[9] < 0 || n[9] > 3)
		return cli_fail(cli, EXIT_FAILED, "%s has %s; calibrate again", path,
				n[6] ? "a rotation that is not 0 to 3" : "a divisor of 0");
	*pointercal =
		(struct pointercal){ n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9] };
	return EXIT_OK;
}

/* Which rotation's picture the constants map to. tslib's own rotation comes after them. */
static int made_at(struct cli *cli, const struct pointercal *file, int rotate)
{
	bool fits_glass =
		file->width == PANEL35_GLASS_WIDTH && file->height == PANEL35_GLASS_HEIGHT;
	bool fits_picture = file->width == panel35_width(cli->panel) &&
			    file->height == panel35_height(cli->panel);

	if (file->rotation && file->rotation * 90 != rotate)
		cli_say(cli,
			"warning: tslib turned these touches; set rotate = %d in [panel] to get the same",
			(int)file->rotation * 90);
	else if (file->width && !fits_glass && !fits_picture)
		cli_say(cli,
			"warning: this calibration is for a %dx%d screen, and is not rescaled; check it with `touchcal verify`",
			(int)file->width, (int)file->height);
	return file->rotation || (fits_glass && !fits_picture) ? 0 : rotate;
}

int run_import(struct cli *cli)
{
	struct calibration calibration;
	struct sensor sensor;
	struct pointercal file;
	char *text = NULL;
	int status = cli_open(cli)								?:
			     cli_check(cli, handle_describe_sensor(cli->panel, false, &sensor)) ?:
			     cli_load_text(cli, cli->arguments[0], true, &text)			?:
			     pointercal_parse(cli, cli->arguments[0], text, &file);

	free(text);
	if (status != EXIT_OK)
		return status;
	calibration = (struct calibration){
		.x = { (double)file.c, (double)file.a, (double)file.b },
		.y = { (double)file.f, (double)file.d, (double)file.e },
		.divisor = (double)file.divisor,
		.rotate = made_at(cli, &file, sensor.rotate),
		.truncates = true,
	};
	return cli_check(cli, handle_save_calibration(cli->panel, &calibration));
}

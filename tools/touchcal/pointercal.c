// SPDX-License-Identifier: MIT
/* tslib's pointercal, "a b c d e f s [width height [rotation]]". */
#include <stdlib.h>
#include <string.h>

#include "touchcal/import.h"

#define FIELDS_MAX 10
#define SEPARATORS " \t\n,;\"'"
#define ADVICE \
	"give tslib's pointercal, X's options, a libinput rule, or a matrix of 6 or 9 numbers"

struct fields {
	int64_t values[FIELDS_MAX];
	size_t count; /* may be more than were stored */
};

static int read_fields(struct cli *cli, const char *path, char *text, struct fields *fields)
{
	const char *word;

	while ((word = strsep(&text, SEPARATORS))) {
		int64_t value;

		if (!*word)
			continue;
		if (number_parse_int(word, &value) < 0 || value < -INT32_MAX || value > INT32_MAX)
			return cli_fail(cli, EXIT_FAILED,
					"%s: \"%.40s\" is not a whole number of 32 bits; " ADVICE,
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
	int status;

	numbers_strip_prose(text);
	status = read_fields(cli, path, text, &fields);
	if (status != EXIT_OK)
		return status;
	if (fields.count != 7 && fields.count != 9 && fields.count != 10)
		return cli_fail(cli, EXIT_FAILED, "%s has %zu numbers, not 7, 9 or 10; " ADVICE,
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

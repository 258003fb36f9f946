// SPDX-License-Identifier: MIT
/* Finds touch settings in xorg.conf files, xinput's commands and listings, and udev rules. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "touchcal/import.h"

#define BLANKS " \t"
#define QUOTES "\"'"
#define DEVICE_SIZE 128
#define CALIBRATION_SIZE 4
#define UDEV_KEY "LIBINPUT_CALIBRATION_MATRIX"

static const struct name {
	const char *option; /* in xorg.conf */
	const char *property; /* to xinput */
	size_t count; /* of the numbers that are kept */
} names[X11_SETTING_COUNT] = {
	[X11_CALIBRATION] = {
		.option = "Calibration",
		.property = "Evdev Axis Calibration",
		.count = CALIBRATION_SIZE,
	},
	[X11_SWAP] = { .option = "SwapAxes", .property = "Evdev Axes Swap", .count = 1 },
	/* This one property holds both inversions. */
	[X11_INVERT_X] = { .option = "InvertX", .property = "Evdev Axis Inversion", .count = 1 },
	[X11_INVERT_Y] = { .option = "InvertY", .count = 1 },
	[X11_LIBINPUT_MATRIX] = {
		.option = "CalibrationMatrix",
		.property = "libinput Calibration Matrix",
		.count = MATRIX_SIZE,
	},
	[X11_SERVER_MATRIX] = {
		.option = "TransformationMatrix",
		.property = "Coordinate Transformation Matrix",
		.count = MATRIX_SIZE,
	},
};

/* xinput_calibrator prints these for other drivers. To skip them would lose the calibration. */
static const char *const foreign_options[] = { "MinX", "MaxX", "MinY", "MaxY", "SwapXY" };

struct reader {
	struct cli *cli;
	const char *path;
	int line;
	char device[DEVICE_SIZE]; /* whatever stands for the device that this line is about */
	char first_device[DEVICE_SIZE];
	int first_line; /* of the first setting */
	struct x11_settings *settings;
};

#define fail_line(reader, format, ...)                                                         \
	cli_fail((reader)->cli, EXIT_FAILED, "%s:%d: " format, (reader)->path, (reader)->line, \
		 __VA_ARGS__)

static bool same_numbers(const double *a, const double *b, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (a[i] != b[i])
			return false;
	return true;
}

static int store(struct reader *reader, enum x11_setting setting, const double *numbers)
{
	struct x11_value *value = &reader->settings->values[setting];
	size_t count = names[setting].count;

	if (value->line && same_numbers(value->numbers, numbers, count))
		return EXIT_OK;
	if (value->line)
		return fail_line(reader, "%s has another value on line %d; keep one of the two",
				 names[setting].option, value->line);
	if (!reader->settings->any) {
		reader->settings->any = true;
		reader->first_line = reader->line;
		memcpy(reader->first_device, reader->device, DEVICE_SIZE);
	}
	if (strcmp(reader->device, reader->first_device) != 0)
		return fail_line(
			reader,
			"this is for another device or section than line %d; keep only the touchscreen's",
			reader->first_line);
	value->line = reader->line;
	memcpy(value->numbers, numbers, count * sizeof(*numbers));
	return EXIT_OK;
}

static bool is_matrix(const struct numbers *numbers)
{
	static const double last_row[] = { 0, 0, 1 };

	if (numbers->count == MATRIX_SIZE)
		return true;
	return numbers->count == NUMBERS_MAX &&
	       same_numbers(numbers->values + MATRIX_SIZE, last_row, ARRAY_SIZE(last_row));
}

static int store_numbers(struct reader *reader, enum x11_setting setting,
			 const struct numbers *numbers)
{
	const struct name *name = &names[setting];

	if (name->count == MATRIX_SIZE && !is_matrix(numbers))
		return fail_line(reader,
				 "this matrix has %zu numbers; it needs 6, or 9 that end in 0 0 1",
				 numbers->count);
	if (name->count != MATRIX_SIZE && numbers->count != name->count)
		return fail_line(reader, "%s has %zu numbers; it needs %zu", name->option,
				 numbers->count, name->count);
	return store(reader, setting, numbers->values);
}

static int read_numbers(struct reader *reader, char *text, struct numbers *numbers)
{
	const char *wrong = numbers_parse(text, numbers);

	if (wrong)
		return fail_line(reader, "\"%.40s\" is not a number; write the value itself",
				 wrong);
	return EXIT_OK;
}

static int read_list(struct reader *reader, enum x11_setting setting, char *text)
{
	struct numbers numbers;
	int status = read_numbers(reader, text, &numbers);

	if (status != EXIT_OK)
		return status;
	return store_numbers(reader, setting, &numbers);
}

/* As in X, a switch with no value is on, and "No" before its name turns it round. */
static int read_switch(struct reader *reader, enum x11_setting setting, char *text, bool negated)
{
	const char *word = word_next(&text);
	int on = word && *word ? word_to_bool(word) : 1;
	double value;

	if (on < 0)
		return fail_line(reader, "%s cannot be \"%.40s\"; write 1 or 0",
				 names[setting].option, word);
	value = negated ? !on : on;
	return store(reader, setting, &value);
}

/* X ignores letter case, blanks and underscores in an option's name. */
static void squeeze(char *name)
{
	char *to = name;

	for (const char *from = name; *from; from++)
		if (!is_blank(*from) && *from != '_')
			*to++ = *from;
	*to = '\0';
}

static int read_option(struct reader *reader, char *rest)
{
	char *name = word_next(&rest);

	if (!name)
		return EXIT_OK;
	squeeze(name);
	for (size_t i = 0; i < ARRAY_SIZE(foreign_options); i++)
		if (word_equal(name, foreign_options[i]))
			return fail_line(
				reader,
				"%s is not an option of evdev or libinput; write Option \"Calibration\" \"MINX MAXX MINY MAXY\", and SwapAxes for SwapXY",
				name);

	for (enum x11_setting setting = 0; setting < X11_SETTING_COUNT; setting++) {
		const char *option = names[setting].option;
		bool is_switch = names[setting].count == 1;

		if (is_switch && strncasecmp(name, "no", 2) == 0 && word_equal(name + 2, option))
			return read_switch(reader, setting, rest, true);
		if (!word_equal(name, option))
			continue;
		if (is_switch)
			return read_switch(reader, setting, rest, false);
		return read_list(reader, setting, rest);
	}
	return EXIT_OK;
}

/* Notes the device that an xinput command names. Returns whether a width precedes its values. */
static bool read_command(struct reader *reader, char *command)
{
	char *rest = strcasestr(command, "-prop");
	bool has_width = strcasestr(command, "set-int-prop") != NULL;
	const char *word;

	if (!rest)
		return false;
	rest += strlen("-prop");
	while ((word = word_next(&rest))) {
		if (strncmp(word, "--", 2) != 0) {
			snprintf(reader->device, DEVICE_SIZE, "%s", word);
			break;
		}
	}
	return has_width;
}

static int store_inversions(struct reader *reader, const struct numbers *numbers)
{
	int status;

	if (numbers->count != 2)
		return fail_line(reader, "the inversion has %zu numbers; it needs 2",
				 numbers->count);
	status = store(reader, X11_INVERT_X, &numbers->values[0]);
	if (status != EXIT_OK)
		return status;
	return store(reader, X11_INVERT_Y, &numbers->values[1]);
}

/* A listing has "NAME (123):" before the values. */
static char *skip_property_id(char *text)
{
	text += strspn(text, BLANKS QUOTES);
	if (text[0] == '(') {
		char *end = text + 1 + strspn(text + 1, "0123456789");

		if (end[0] == ')')
			text = end + 1;
	}
	return text + strspn(text, BLANKS ":=");
}

/* @name is where the property's name begins in @statement. */
static int read_property(struct reader *reader, enum x11_setting setting, char *statement,
			 char *name)
{
	char *values = skip_property_id(name + strlen(names[setting].property));
	bool is_command;
	struct numbers numbers;
	int status;

	*name = '\0';
	is_command = strcasestr(statement, "-prop") != NULL;
	/* A title, "Matrix Default" and "<no items>" set nothing. */
	if (!is_command && (!*values || !strchr("+-.[0123456789", *values)))
		return EXIT_OK;
	if (read_command(reader, statement))
		word_next(&values);
	status = read_numbers(reader, values, &numbers);
	if (status != EXIT_OK)
		return status;
	if (setting == X11_INVERT_X)
		return store_inversions(reader, &numbers);
	return store_numbers(reader, setting, &numbers);
}

/* A rule may also match on the key, with == or !=. */
static int read_udev_keys(struct reader *reader, char *rest)
{
	while ((rest = strcasestr(rest, UDEV_KEY))) {
		rest += strlen(UDEV_KEY);
		rest += strspn(rest, BLANKS "}:");
		if (rest[0] != '=' || rest[1] == '=')
			continue;
		rest += 1 + strspn(rest + 1, BLANKS);
		if (*rest && strchr(QUOTES, *rest)) {
			rest++;
			rest[strcspn(rest, QUOTES)] = '\0';
		}
		return read_list(reader, X11_LIBINPUT_MATRIX, rest);
	}
	return EXIT_OK;
}

static bool begins_with_word(const char *text, const char *word)
{
	size_t length = strlen(word);

	return strncasecmp(text, word, length) == 0 && text[length] &&
	       strchr(BLANKS QUOTES, text[length]);
}

static int read_statement(struct reader *reader, char *statement)
{
	statement += strspn(statement, BLANKS);
	if (begins_with_word(statement, "Section") || begins_with_word(statement, "Device"))
		snprintf(reader->device, DEVICE_SIZE, "line %d", reader->line);
	if (begins_with_word(statement, "Option"))
		return read_option(reader, statement + strlen("Option"));

	for (enum x11_setting setting = 0; setting < X11_SETTING_COUNT; setting++) {
		const char *property = names[setting].property;
		char *name = property ? strcasestr(statement, property) : NULL;

		if (name)
			return read_property(reader, setting, statement, name);
	}
	return read_udev_keys(reader, statement);
}

/* Cuts off the text up to a shell's separator or a comment, outside quotes. NULL at the end. */
static char *next_statement(char **rest)
{
	char *statement = *rest;

	if (!statement)
		return NULL;
	*rest = NULL;
	for (char *c = statement; *c; c++) {
		char *closing = strchr(QUOTES, *c) ? strchr(c + 1, *c) : NULL;

		if (closing) {
			c = closing;
		} else if (strchr("#;&|", *c)) {
			if (*c != '#')
				*rest = c + 1;
			*c = '\0';
			break;
		}
	}
	return statement;
}

/* A backslash joins the next line to this one, except after a comment. Adds to @count. */
static char *next_line(char **rest, int *count)
{
	char *line = strsep(rest, "\n");
	char *part = line;

	while (part) {
		char *end = part + strlen(part);

		(*count)++;
		while (end > part && is_blank(end[-1]))
			end--;
		if (!*rest || end == part || end[-1] != '\\' || part[strspn(part, BLANKS)] == '#')
			break;
		memset(end - 1, ' ', (size_t)(*rest - (end - 1)));
		part = strsep(rest, "\n");
	}
	return line;
}

int x11_parse(struct cli *cli, const char *path, char *text, struct x11_settings *settings)
{
	struct reader reader = { .cli = cli, .path = path, .settings = settings };
	char *line, *statement;

	*settings = (struct x11_settings){ 0 };
	while ((line = next_line(&text, &reader.line))) {
		while ((statement = next_statement(&line))) {
			int status = read_statement(&reader, statement);

			if (status != EXIT_OK)
				return status;
		}
	}
	return EXIT_OK;
}

bool x11_parse_bare(char *text, struct x11_settings *settings)
{
	struct x11_value *value = &settings->values[X11_LIBINPUT_MATRIX];
	struct numbers numbers;

	numbers_strip_prose(text);
	if (numbers_parse(text, &numbers) != NULL || !is_matrix(&numbers))
		return false;
	/* Large numbers are those of a pointercal that was cut short. */
	for (size_t i = 0; i < MATRIX_SIZE; i++)
		if (fabs(numbers.values[i]) > MATRIX_VALUE_MAX)
			return false;
	settings->any = true;
	value->line = 1;
	memcpy(value->numbers, numbers.values, sizeof(value->numbers));
	return true;
}

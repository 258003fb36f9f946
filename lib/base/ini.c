// SPDX-License-Identifier: MIT
#include "base/ini.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "util/text.h"
#include "util/word.h"

void ini_log_error(struct log *log, const char *path, int line, const char *format, ...)
{
	char message[LOG_ERROR_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	if (line > 0)
		log_error(log, "%s:%d: %s", path, line, message);
	else
		log_error(log, "%s: %s", path, message);
}

int ini_load(struct log *log, const char *path, char **text)
{
	char error[TEXT_ERROR_SIZE];
	int result = text_load(path, false, text, error);

	if (result < 0)
		return fail(log, result, "%s", error);
	return 0;
}

char *ini_unquote(char *value)
{
	char *closing;

	if (!*value || !strchr("\"'<", *value))
		return value;
	closing = strchr(value + 1, *value == '<' ? '>' : *value);
	if (!closing || closing[1])
		return value;
	*closing = '\0';
	return value + 1;
}

static int read_heading(struct ini_reader *reader, char *line)
{
	char *end = strchr(line, ']');

	if (!end || end[1])
		return ini_fail(reader,
				"\"%.60s\" is not a heading; write [section] alone on a line",
				line);
	*end = '\0';
	reader->section = word_trim(line + 1);
	return 1;
}

static int read_assignment(struct ini_reader *reader, char *line)
{
	char *equals = strchr(line, '=');

	if (!equals)
		return ini_fail(
			reader,
			"\"%.60s\" has no \"=\"; write key = value, or begin a comment with #",
			line);
	*equals = '\0';
	reader->key = ini_unquote(word_trim(line));
	reader->value = word_trim(equals + 1);
	if (!reader->section)
		return ini_fail(reader,
				"\"%.60s\" is above the first [section]; move it under its heading",
				reader->key);
	return 1;
}

/* Free text above the first heading is a title, unless it has the shape of `key = value`. */
static bool is_title(const char *line)
{
	size_t key = strcspn(line, " \t=");

	return key == 0 || line[key + strspn(line + key, " \t")] != '=';
}

int ini_next(struct ini_reader *reader)
{
	char *line;

	reader->key = NULL;
	reader->value = NULL;
	reader->statement = NULL;
	while ((line = text_next_line(&reader->rest))) {
		reader->line++;
		text_strip_comment(line, "#;");
		line = word_trim(line);
		if (!*line)
			continue;
		if (*line == '[')
			return read_heading(reader, line);
		if (reader->reads_statements) {
			reader->statement = line;
			return 1;
		}
		if (reader->section || !is_title(line))
			return read_assignment(reader, line);
	}
	return 0;
}

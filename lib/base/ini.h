/* SPDX-License-Identifier: MIT */
/* The syntax of board and calibration files, without their meaning. */
#pragma once

#include "base/log.h"

struct ini_reader {
	struct log *log;
	const char *path;
	char *rest; /* the decoded text, which reading cuts up */
	int line;
	bool reads_statements; /* for now, lines are not assignments; the caller sets this */

	/* What the line holds. On a section's heading, all but the first are NULL. */
	char *section;
	char *key, *value;
	char *statement;
};

/* Reads and decodes a text file. The caller frees @text. */
int ini_load(struct log *log, const char *path, char **text);
/* Moves to the next heading, assignment or statement. Returns 1, 0 at the end, or -EINVAL. */
int ini_next(struct ini_reader *reader);
/* Takes off one pair of quotes, or a device tree's angle brackets, in place. */
char *ini_unquote(char *value);
/* Records an error that begins with the file and line. */
_printf_(4) void ini_log_error(struct log *log, const char *path, int line, const char *format,
			       ...);

#define ini_fail_at(log, path, line, ...) (ini_log_error(log, path, line, __VA_ARGS__), -EINVAL)
#define ini_fail(reader, ...) \
	ini_fail_at((reader)->log, (reader)->path, (reader)->line, __VA_ARGS__)

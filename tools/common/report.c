// SPDX-License-Identifier: MIT
#include "common/report.h"

#include <inttypes.h>
#include <math.h>

#define REPLACEMENT 0xfffd

/* How many bytes follow @first in its sequence. 0 if it cannot begin one of several bytes. */
static size_t utf8_tail_length(uint8_t first)
{
	if ((first & 0xe0) == 0xc0)
		return 1;
	if ((first & 0xf0) == 0xe0)
		return 2;
	if ((first & 0xf8) == 0xf0)
		return 3;
	return 0;
}

/* The code point at @text, moving past it. U+FFFD for a byte that is not UTF-8. */
static uint32_t utf8_next(const char **text)
{
	static const uint32_t smallest[] = { [1] = 0x80, [2] = 0x800, [3] = 0x10000 };
	const uint8_t *bytes = (const uint8_t *)*text;
	size_t tail = utf8_tail_length(bytes[0]);
	uint32_t code = bytes[0] & (0x3fu >> tail);
	bool is_surrogate;

	(*text)++;
	if (bytes[0] < 0x80)
		return bytes[0];
	if (tail == 0)
		return REPLACEMENT;
	for (size_t i = 1; i <= tail; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return REPLACEMENT;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	is_surrogate = code >= 0xd800 && code < 0xe000;
	if (code < smallest[tail] || code > 0x10ffff || is_surrogate)
		return REPLACEMENT;
	*text += tail;
	return code;
}

static void print_json_string(const char *text)
{
	putchar('"');
	while (*text) {
		const char *start = text;
		uint32_t code = utf8_next(&text);

		if (code == '"' || code == '\\')
			printf("\\%c", (char)code);
		else if (code < ' ' || code == 0x7f || code == REPLACEMENT)
			printf("\\u%04x", code);
		else
			fwrite(start, 1, (size_t)(text - start), stdout);
	}
	putchar('"');
}

static void begin_value(struct report *report, const char *name)
{
	if (!report->json) {
		if (name)
			printf("%s=", name);
		return;
	}
	if (report->needs_comma)
		fputs(", ", stdout);
	report->needs_comma = true;
	if (name) {
		print_json_string(name);
		fputs(": ", stdout);
	}
}

static void end_value(struct report *report)
{
	if (report->json && report->depth > 0)
		return;
	putchar('\n');
	report->needs_comma = false;
}

struct report report_start(const struct cli *cli)
{
	return (struct report){ .json = cli_option(cli, "json") != NULL };
}

void report_open(struct report *report, const char *name, char bracket)
{
	if (!report->json)
		return;
	begin_value(report, name);
	putchar(bracket);
	report->closers[report->depth++] = bracket == '{' ? '}' : ']';
	report->needs_comma = false;
}

void report_close(struct report *report)
{
	if (!report->json)
		return;
	putchar(report->closers[--report->depth]);
	report->needs_comma = true;
	end_value(report);
}

void report_text(struct report *report, const char *name, const char *value)
{
	begin_value(report, name);
	if (report->json)
		print_json_string(value);
	else
		fputs(value, stdout);
	end_value(report);
}

void report_int(struct report *report, const char *name, int64_t value)
{
	begin_value(report, name);
	printf("%" PRId64, value);
	end_value(report);
}

void report_real(struct report *report, const char *name, double value)
{
	begin_value(report, name);
	if (isfinite(value))
		printf("%.10g", value);
	else
		fputs("null", stdout);
	end_value(report);
}

void report_bool(struct report *report, const char *name, bool value)
{
	begin_value(report, name);
	if (report->json)
		fputs(value ? "true" : "false", stdout);
	else
		fputs(value ? "yes" : "no", stdout);
	end_value(report);
}

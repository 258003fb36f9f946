// SPDX-License-Identifier: MIT
#include "common/report.h"

#include <inttypes.h>
#include <math.h>

#define REPLACEMENT 0xfffd

uint32_t utf8_next(const char **text)
{
	static const uint32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
	const uint8_t *bytes = (const uint8_t *)*text;
	size_t tail = (size_t)(bytes[0] >= 0xc0) + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
	uint32_t code = bytes[0] & (0x3fu >> tail);

	(*text)++;
	if (bytes[0] < 0x80)
		return bytes[0];
	for (size_t i = 1; i <= tail; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return REPLACEMENT;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	if (tail == 0 || bytes[0] >= 0xf8 || code < smallest[tail] || code > 0x10ffff ||
	    (code >= 0xd800 && code < 0xe000))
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
	fputs(report->json ? (value ? "true" : "false") : (value ? "yes" : "no"), stdout);
	end_value(report);
}

// SPDX-License-Identifier: MIT
#include "util/number.h"

#include <locale.h>
#include <math.h>
#include <string.h>

#include "util/word.h"

static int digit_value(char c)
{
	c = to_lower(c);
	if (is_digit(c))
		return c - '0';
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

int number_parse_int(const char *text, int64_t *value)
{
	bool negative = *text == '-';
	int64_t base = 10, total = 0;
	size_t length;

	if (negative || *text == '+')
		text++;
	length = strlen(text);
	if (length > 2 && text[0] == '0' && to_lower(text[1]) == 'x') {
		base = 16;
		text += 2;
		length -= 2;
	} else if (length > 1 && to_lower(text[length - 1]) == 'h') {
		base = 16;
		length--;
	}
	if (length == 0)
		return -EINVAL;
	for (size_t i = 0; i < length; i++) {
		int digit = digit_value(text[i]);

		if (digit < 0 || digit >= base || total > (INT64_MAX - digit) / base)
			return -EINVAL;
		total = total * base + digit;
	}
	*value = negative ? -total : total;
	return 0;
}

int number_parse_real(const char *text, double *value)
{
	locale_t plain;
	double parsed;
	char *end;

	if (!*text || text[strspn(text, "0123456789+-.eE")])
		return -EINVAL;
	plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
	if (!plain)
		return -EINVAL;
	parsed = strtod_l(text, &end, plain);
	freelocale(plain);
	if (*end || !isfinite(parsed))
		return -EINVAL;
	*value = parsed;
	return 0;
}

/* How many of @unit one @suffix is, or 0 if it is none of that unit's. */
static double suffix_scale(const char *suffix, enum unit unit)
{
	static const struct {
		char name[4];
		bool is_time;
		double scale;
	} suffixes[] = {
		{ "hz", false, 1 },  { "khz", false, 1e3 }, { "mhz", false, 1e6 },
		{ "ns", true, 1 },   { "us", true, 1e3 },   { "\xc2\xb5s", true, 1e3 },
		{ "ms", true, 1e6 }, { "s", true, 1e9 },    { "min", true, 60e9 },
	};
	static const double unit_size[] = {
		[UNIT_HERTZ] = 1,
		[UNIT_NANOSECONDS] = 1,
		[UNIT_MICROSECONDS] = 1e3,
		[UNIT_SECONDS] = 1e9,
	};

	for (size_t i = 0; i < ARRAY_SIZE(suffixes); i++)
		if (suffixes[i].is_time == (unit != UNIT_HERTZ) &&
		    word_equal(suffix, suffixes[i].name))
			return suffixes[i].scale / unit_size[unit];
	return 0;
}

int number_parse_quantity(const char *text, enum unit unit, int64_t *value)
{
	size_t length = strspn(text, "0123456789.");
	char digits[32];
	double real, scale;
	int64_t whole;

	if (number_parse_int(text, value) == 0)
		return 0;
	if (length >= sizeof(digits))
		return -EINVAL;
	memcpy(digits, text, length);
	digits[length] = '\0';
	scale = suffix_scale(text + length + strspn(text + length, " \t"), unit);
	if (scale == 0 || number_parse_real(digits, &real) < 0 || real * scale > 1e15)
		return -EINVAL;
	whole = (int64_t)(real * scale + 0.5);
	if (fabs(real * scale - (double)whole) > 1e-4)
		return -EINVAL;
	*value = whole;
	return 0;
}

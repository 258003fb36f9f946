// SPDX-License-Identifier: MIT
#include "util/number.h"

#include <math.h>
#include <stdio.h>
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

#define REAL_LENGTH_MAX 400
#define EXPONENT_MAX 9999

/* Reads "e-3", or nothing. */
static bool parse_exponent(const char *text, long *exponent)
{
	char *end;

	*exponent = 0;
	if (!*text)
		return true;
	if (to_lower(*text) != 'e' || !text[1] || is_blank(text[1]))
		return false;
	*exponent = strtol(text + 1, &end, 10);
	return !*end && *exponent >= -EXPONENT_MAX && *exponent <= EXPONENT_MAX;
}

/* strtod() would look for the locale's decimal sign, so it is given none: 6.4 becomes 64e-1. */
int number_parse_real(const char *text, double *value)
{
	static const char digits[] = "0123456789";
	size_t sign = *text == '-' || *text == '+';
	size_t whole = strspn(text + sign, digits);
	const char *fraction = text + sign + whole;
	char plain[REAL_LENGTH_MAX + 16];
	size_t places = 0;
	double parsed;
	long exponent;

	if (*fraction == '.')
		places = strspn(++fraction, digits);
	if (whole + places == 0 || whole + places > REAL_LENGTH_MAX ||
	    !parse_exponent(fraction + places, &exponent))
		return -EINVAL;
	snprintf(plain, sizeof(plain), "%.*s%.*se%d", (int)(sign + whole), text, (int)places,
		 fraction, (int)(exponent - (long)places));
	parsed = strtod(plain, NULL);
	if (!isfinite(parsed))
		return -EINVAL;
	*value = parsed;
	return 0;
}

/* How many of @unit one @suffix is, or 0 if it is none of that unit's. */
static double suffix_scale(const char *suffix, enum unit unit)
{
	static const struct {
		const char *name;
		double scale;
		bool is_time;
	} suffixes[] = {
		{ .name = "hz", .scale = 1 },
		{ .name = "khz", .scale = 1e3 },
		{ .name = "mhz", .scale = 1e6 },
		{ .name = "ns", .scale = 1, .is_time = true },
		{ .name = "us", .scale = 1e3, .is_time = true },
		{ .name = "\xc2\xb5s", .scale = 1e3, .is_time = true },
		{ .name = "ms", .scale = 1e6, .is_time = true },
		{ .name = "s", .scale = 1e9, .is_time = true },
		{ .name = "min", .scale = 60e9, .is_time = true },
	};
	static const double unit_size[] = {
		[UNIT_HERTZ] = 1,	   [UNIT_NANOSECONDS] = 1, [UNIT_MICROSECONDS] = 1e3,
		[UNIT_MILLISECONDS] = 1e6, [UNIT_SECONDS] = 1e9,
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

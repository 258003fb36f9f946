// SPDX-License-Identifier: MIT
/* Lists of numbers, as they are typed and pasted. */
#include <string.h>

#include "touchcal/import.h"

#define SPACING " \t\n;\"'[](){}"
#define SEPARATORS SPACING ","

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

void numbers_strip_prose(char *text)
{
	bool has_begun = false;
	char *line;

	while ((line = strsep(&text, "\n"))) {
		size_t length = strlen(line);
		size_t kept;

		strip_comment(line);
		if (!is_title(line))
			has_begun = true;
		kept = has_begun ? strlen(line) : 0;
		memset(line + kept, ' ', length - kept);
		if (text)
			line[length] = '\n';
	}
}

/* Where blanks part the numbers and none has a point, a lone comma within one is its point. */
static bool has_decimal_commas(const char *text)
{
	size_t words = 0;

	if (strchr(text, '.'))
		return false;
	for (text += strspn(text, SPACING); *text; text += strspn(text, SPACING)) {
		const char *end = text + strcspn(text, SPACING);
		size_t inner_commas = 0;

		for (; text < end; text++)
			if (text[0] == ',' && is_digit(text[1]))
				inner_commas++;
		if (inner_commas > 1)
			return false;
		words++;
	}
	return words >= MATRIX_SIZE;
}

const char *numbers_parse(char *text, struct numbers *numbers)
{
	const char *word;

	if (has_decimal_commas(text)) {
		for (char *c = text; *c; c++)
			if (c > text && is_digit(c[-1]) && c[0] == ',' && is_digit(c[1]))
				*c = '.';
	}
	*numbers = (struct numbers){ 0 };
	while ((word = strsep(&text, SEPARATORS))) {
		double value;

		if (!*word)
			continue;
		if (number_parse_real(word, &value) < 0)
			return word;
		if (numbers->count < NUMBERS_MAX)
			numbers->values[numbers->count] = value;
		numbers->count++;
	}
	return NULL;
}

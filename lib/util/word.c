// SPDX-License-Identifier: MIT
#include "util/word.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define SUGGESTION_LENGTH_MAX 32

static char fold(char c)
{
	return (char)(c == '_' ? '-' : to_lower(c));
}

bool word_equal(const char *a, const char *b)
{
	while (*a && fold(*a) == fold(*b))
		a++, b++;
	return fold(*a) == fold(*b);
}

char *word_trim(char *text)
{
	size_t length;

	while (is_blank(*text))
		text++;
	length = strlen(text);
	while (length > 0 && is_blank(text[length - 1]))
		length--;
	text[length] = '\0';
	return text;
}

bool string_copy(char *to, size_t size, const char *from)
{
	size_t length = strnlen(from, size);

	if (length == size) {
		to[0] = '\0';
		return false;
	}
	memcpy(to, from, length + 1);
	return true;
}

void string_append(char *text, size_t size, const char *format, ...)
{
	size_t used = strlen(text);
	va_list args;

	va_start(args, format);
	vsnprintf(text + used, size - used, format, args);
	va_end(args);
}

char *word_next(char **list)
{
	char *item = *list + strspn(*list, " \t\n,"), *from = item, *to = item;
	char quote = '\0';

	if (!*item)
		return NULL;
	for (; *from && (quote || !strchr(" \t\n,", *from)); from++) {
		if (*from == quote)
			quote = '\0';
		else if (!quote && (*from == '"' || *from == '\''))
			quote = *from;
		else
			*to++ = *from;
	}
	*list = *from ? from + 1 : from;
	*to = '\0';
	return item;
}

int word_to_bool(const char *word)
{
	static const char words[][6] = { "no", "yes", "off", "on", "false", "true", "0", "1" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (word_equal(word, words[i]))
			return (int)(i % 2);
	return -EINVAL;
}

/* Insertions, deletions, substitutions and swaps of neighbours, each counting one. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
	uint8_t cost[SUGGESTION_LENGTH_MAX + 1][SUGGESTION_LENGTH_MAX + 1];

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			int best = (int)MAX(i, j);

			if (i > 0 && j > 0) {
				best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
				best = MIN(best,
					   cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
			}
			if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
			    fold(a[i - 2]) == fold(b[j - 1]))
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = (uint8_t)best;
		}
	}
	return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
	size_t typed = strnlen(suggestion->word, SUGGESTION_LENGTH_MAX);
	size_t offered = strnlen(candidate, SUGGESTION_LENGTH_MAX);
	size_t distance = edit_distance(suggestion->word, typed, candidate, offered);

	if (distance * 2 > MAX(typed, offered))
		return;
	if (!suggestion->best || distance < suggestion->distance) {
		suggestion->best = candidate;
		suggestion->distance = distance;
	}
}

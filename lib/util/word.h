/* SPDX-License-Identifier: MIT */
/* Words as people type them. Nothing here depends on the locale. */
#pragma once

#include "util/util.h"

static inline bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static inline bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline char to_lower(char c)
{
	return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Equal but for letter case, and for '-' against '_'. */
bool word_equal(const char *a, const char *b);
/* Cuts the blanks off both ends, in place. */
char *word_trim(char *text);
/* Returns false, leaving @to empty, if @from does not fit. */
bool string_copy(char *to, size_t size, const char *from);
/* Appends to a string, cutting off what does not fit. */
_printf_(3) void string_append(char *text, size_t size, const char *format, ...);
/* Cuts the next item off a list parted by blanks or commas. Quotes group. NULL at the end. */
char *word_next(char **list);
/* 1 for yes, on, true or 1; 0 for their opposites; else -EINVAL. */
int word_to_bool(const char *word);

/* Finds the candidate that a word is most likely a slip for. Start from { .word = typed }. */
struct suggestion {
	const char *word, *best;
	size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

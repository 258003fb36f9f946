/* SPDX-License-Identifier: MIT */
/* Text files as editors save them. */
#pragma once

#include "base/log.h"

#define TEXT_SIZE_MAX ((size_t)1 << 20)

/*
 * Turns UTF-8 or UTF-16, with or without a byte-order mark, into a plain string that the caller
 * frees. Lines end in \n. A word processor's quotes, dashes and spaces become ASCII. The text
 * ends at the first NUL; @cut, if given, tells whether anything else followed it.
 */
char *text_decode(const uint8_t *bytes, size_t size, bool *cut);
/* Reads and decodes at most TEXT_SIZE_MAX bytes. A cut is refused, unless @ends_at_nul. */
int text_load(struct log *log, const char *path, bool ends_at_nul, char **text);
/* Cuts the next line off @rest, in place. NULL at the end. */
char *text_next_line(char **rest);
/* Cuts off a comment: one of @marks that has a blank or a line's end beside it, outside quotes. */
void text_strip_comment(char *line, const char *marks);

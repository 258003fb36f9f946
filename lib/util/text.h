/* SPDX-License-Identifier: MIT */
/* Text files as editors save them. */
#pragma once

#include "util/util.h"

#define TEXT_SIZE_MAX ((size_t)1 << 20)
#define TEXT_ERROR_SIZE 1024

/*
 * Turns UTF-8 or UTF-16, with or without a byte-order mark, into a plain string that the caller
 * frees. Lines end in \n. A word processor's quotes, dashes and spaces become ASCII. The text
 * ends at the first NUL; @cut, if given, tells whether anything else followed it.
 */
char *text_decode(const uint8_t *bytes, size_t size, bool *cut);
/*
 * Reads and decodes a file of at most TEXT_SIZE_MAX bytes. More after a NUL is refused, unless
 * @ends_at_nul. Returns 0, or -errno with the cause and the fix in @error.
 */
int text_load(const char *path, bool ends_at_nul, char **text, char error[TEXT_ERROR_SIZE]);
/* The same, for a file that may not be text: its bytes as they are. The caller frees them. */
int text_load_bytes(const char *path, char **out, size_t *out_size, char error[TEXT_ERROR_SIZE]);
/* Cuts the next line off @rest, in place. NULL at the end. */
char *text_next_line(char **rest);
/* Cuts off a comment: one of @marks that has a blank or a line's end beside it, outside quotes. */
void text_strip_comment(char *line, const char *marks);

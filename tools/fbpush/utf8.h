/* SPDX-License-Identifier: MIT */
/* UTF-8 that arrives a byte at a time. Whatever is wrong in it becomes U+FFFD. */
#pragma once

#include "util/util.h"

/* A byte may both break a character off, and be one itself. */
#define UTF8_CODES_MAX 2

/* Start from zeros. */
struct utf8 {
	uint8_t bytes[4]; /* of the character so far */
	int count;
};

/* Both return how many characters they have stored. */
size_t utf8_take(struct utf8 *utf8, char byte, uint32_t codes[UTF8_CODES_MAX]);
size_t utf8_end(struct utf8 *utf8, uint32_t *code);

/* SPDX-License-Identifier: MIT */
/*
 * Any file may be piped to a terminal, but some control sequences and broken characters crash
 * libvterm, or hang it. This takes those out of a stream, which may arrive in any pieces.
 */
#pragma once

#include "fbpush/utf8.h"

#define SIEVE_SEQUENCE_MAX 128
/* The room that the output of @size bytes may need. */
#define SIEVE_ROOM(size) (3 * (size) + 3 + SIEVE_SEQUENCE_MAX)

/* Start from zeros. */
struct sieve {
	bool adds_returns; /* before line feeds, as a terminal's driver does */
	bool may_repeat; /* the last thing passed on was a plain character */
	bool is_in_string; /* such as a window's title, which does not show */
	struct utf8 utf8;
	char sequence[SIEVE_SEQUENCE_MAX]; /* held back until it is whole */
	size_t length;
	bool is_too_long;
};

/* Returns how many bytes it has put in @out. */
size_t sieve_pass(struct sieve *sieve, const char *in, size_t size, char *out);

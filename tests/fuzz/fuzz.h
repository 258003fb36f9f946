/* SPDX-License-Identifier: MIT */
/* What the libFuzzer targets share. `run` builds and runs them. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define require(condition) ((condition) ? (void)0 : broken(__FILE__, __LINE__, #condition))

static inline _Noreturn void broken(const char *file, int line, const char *condition)
{
	fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
	abort();
}

/* text.c. As the readers get it from a file. The caller frees it. */
char *fuzz_text(const uint8_t *bytes, size_t size);
/* say.c. How often a tool has printed a message. */
extern unsigned int fuzz_messages;

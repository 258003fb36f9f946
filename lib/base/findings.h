/* SPDX-License-Identifier: MIT */
/* What a diagnosis found, check by check. It holds no pointers. */
#pragma once

#include "base/log.h"

#define FINDINGS_MAX 10

enum verdict { VERDICT_OK, VERDICT_FAULT, VERDICT_SKIP };

struct finding {
	enum verdict verdict;
	char check[16];
	char text[512];
};

struct findings {
	struct finding items[FINDINGS_MAX];
	uint32_t count;
};

_printf_(4) void findings_add(struct findings *findings, enum verdict verdict, const char *check,
			      const char *format, ...);
/* A fault with the log's error if @result is one, and else an ok with the text @if_sound. */
void findings_add_result(struct findings *findings, const char *check, int result,
			 const struct log *log, const char *if_sound);
bool findings_have_fault(const struct findings *findings);

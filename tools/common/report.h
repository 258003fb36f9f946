/* SPDX-License-Identifier: MIT */
/* Output as JSON with --json, and otherwise as name=value lines. */
#pragma once

#include "common/cli.h"

struct report {
	bool json;
	bool needs_comma;
	int depth;
	char closers[8];
};

struct report report_start(const struct cli *cli);
/* @bracket is '{' or '['. @name is NULL at the top and inside a list. These print only JSON. */
void report_open(struct report *report, const char *name, char bracket);
void report_close(struct report *report);
void report_text(struct report *report, const char *name, const char *value);
void report_int(struct report *report, const char *name, int64_t value);
void report_real(struct report *report, const char *name, double value);
void report_bool(struct report *report, const char *name, bool value);

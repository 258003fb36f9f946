/* SPDX-License-Identifier: MIT */
/* The forms in which start-up lists come. Each reader adds to @list, and judges no command. */
#pragma once

#include "base/start-up.h"

/* start-up-file.c. A file in any of the forms, which is told from what it holds. */
int start_up_load(struct log *log, const char *path, struct start_up *list);
int start_up_parse(struct log *log, const char *path, const uint8_t *bytes, size_t size,
		   struct start_up *list);

/* start-up-text.c. The reader's statement: "command OP BYTE..." or "delay MS". */
int start_up_read_statement(const struct ini_reader *reader, struct start_up *list);
/* Every statement of a text that holds nothing else. */
int start_up_read_text(struct ini_reader *reader, struct start_up *list);

/* start-up-fbtft.c. Returns 1; or 0, having spoilt the reader's text, if that is not fbtft's. */
int start_up_read_fbtft(struct ini_reader *reader, struct start_up *list);

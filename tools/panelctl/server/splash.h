/* SPDX-License-Identifier: MIT */
/* The board file's splash. fbpush draws it as any client would, so the server decodes nothing. */
#pragma once

#include "panel/config.h"

/* The server must be answering. Returns once it is drawn; a failure is only a warning. */
void splash_show(struct log *log, const struct config *config);

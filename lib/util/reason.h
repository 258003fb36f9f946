/* SPDX-License-Identifier: MIT */
/* Why a helper failed, for its caller to log or to print. */
#pragma once

#include "util/util.h"

struct reason {
	char text[1024];
};

/* Both keep errno. The first understands %m. */
_printf_(2) void reason_set(struct reason *why, const char *format, ...);
/* Explains errno after failing to open @path: which group to join if denied, else @hint. */
void reason_set_open(struct reason *why, const char *path, const char *hint);

#define refuse(why, result, ...) (reason_set(why, __VA_ARGS__), (result))
#define refuse_open(why, path, hint) (reason_set_open(why, path, hint), system_error())
#define refuse_memory(why) refuse(why, -ENOMEM, "out of memory")
/* What to do about this errno, from writing in one of the folders of the group "panel35". */
const char *reason_write_advice(int error);

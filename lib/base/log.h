/* SPDX-License-Identifier: MIT */
#pragma once

#include "panel35.h"
#include "util/util.h"

#define LOG_ERROR_SIZE 1024

/*
 * Where one handle's messages go. The first error since log_clear() is kept, so that whatever
 * fails while unwinding does not hide the cause.
 */
struct log {
	panel35_log_fn handler;
	void *data;
	enum panel35_log_level level;
	char error[LOG_ERROR_SIZE];
};

/* These keep errno, and understand %m. */
_printf_(2) void log_error(struct log *log, const char *format, ...);
_printf_(3) void log_message(struct log *log, enum panel35_log_level level, const char *format,
			     ...);
/* Explains errno after failing to open @path: which group to join if denied, else @hint. */
void log_open_error(struct log *log, const char *path, const char *hint);

static inline void log_clear(struct log *log)
{
	log->error[0] = '\0';
}

static inline bool log_wants(const struct log *log, enum panel35_log_level level)
{
	return log->handler && level <= log->level;
}

#define fail(log, result, ...) (log_error(log, __VA_ARGS__), (result))
#define fail_system(log, ...) (log_error(log, __VA_ARGS__), system_error())
#define fail_open(log, path, hint) (log_open_error(log, path, hint), system_error())
#define fail_memory(log) fail(log, -ENOMEM, "out of memory")
#define log_warning(log, ...) log_message(log, PANEL35_LOG_WARNING, __VA_ARGS__)
#define log_info(log, ...) log_message(log, PANEL35_LOG_INFO, __VA_ARGS__)
#define log_debug(log, ...) log_message(log, PANEL35_LOG_DEBUG, __VA_ARGS__)

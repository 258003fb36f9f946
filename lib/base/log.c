// SPDX-License-Identifier: MIT
#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>

#include "util/reason.h"

/* Messages quote what users typed, which must not break the line or steer a terminal. */
static void make_printable(char *text)
{
	for (; *text; text++)
		if ((unsigned char)*text < ' ' || *text == 0x7f)
			*text = '?';
}

void log_error(struct log *log, const char *format, ...)
{
	int saved = errno;
	va_list args;

	if (log->error[0])
		return;
	va_start(args, format);
	vsnprintf(log->error, sizeof(log->error), format, args);
	va_end(args);
	make_printable(log->error);
	errno = saved;
}

void log_message(struct log *log, enum panel35_log_level level, const char *format, ...)
{
	char message[LOG_ERROR_SIZE];
	int saved = errno;
	va_list args;

	if (!log_wants(log, level))
		return;
	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	make_printable(message);
	log->handler(log->data, level, message);
	errno = saved;
}

void log_open_error(struct log *log, const char *path, const char *hint)
{
	struct reason why;

	reason_set_open(&why, path, hint);
	log_error(log, "%s", why.text);
}

// SPDX-License-Identifier: MIT
#include "base/log.h"

#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>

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

static void log_denied(struct log *log, const char *path)
{
	struct group entry, *group = NULL;
	char buffer[4096];
	struct stat status;

	if (stat(path, &status) == 0 && status.st_gid != 0 && (status.st_mode & S_IWGRP))
		getgrgid_r(status.st_gid, &entry, buffer, sizeof(buffer), &group);
	if (group)
		log_error(
			log,
			"cannot open %s: permission denied; join the group \"%s\" (sudo adduser $USER %s) and log in again",
			path, group->gr_name, group->gr_name);
	else
		log_error(
			log,
			"cannot open %s: permission denied, and no group may write to it; run as root, or give it to the group \"panel35\" and join that",
			path);
}

void log_open_error(struct log *log, const char *path, const char *hint)
{
	int saved = errno;

	if (saved == EACCES || saved == EPERM)
		log_denied(log, path);
	else
		log_error(log, "cannot open %s: %m; %s", path, hint);
	errno = saved;
}

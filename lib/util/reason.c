// SPDX-License-Identifier: MIT
#include "util/reason.h"

#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>

void reason_set(struct reason *why, const char *format, ...)
{
	int saved = errno;
	va_list args;

	va_start(args, format);
	vsnprintf(why->text, sizeof(why->text), format, args);
	va_end(args);
	/* It quotes what users typed, which must not break the line or steer a terminal. */
	for (char *c = why->text; *c; c++) {
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			*c = '?';
	}
	errno = saved;
}

static void set_denied(struct reason *why, const char *path)
{
	struct group entry;
	struct group *group = NULL;
	char buffer[4096];
	struct stat status;

	if (stat(path, &status) == 0 && status.st_gid != 0 && (status.st_mode & S_IWGRP))
		getgrgid_r(status.st_gid, &entry, buffer, sizeof(buffer), &group);
	if (group)
		reason_set(
			why,
			"cannot open %s: permission denied; join the group \"%s\" (sudo adduser $USER %s) and log in again",
			path, group->gr_name, group->gr_name);
	else
		reason_set(
			why,
			"cannot open %s: permission denied, and no group may write to it; run as root, or give it to the group \"panel35\" and join that",
			path);
}

void reason_set_open(struct reason *why, const char *path, const char *hint)
{
	int saved = errno;

	if (saved == EACCES || saved == EPERM)
		set_denied(why, path);
	else
		reason_set(why, "cannot open %s: %m; %s", path, hint);
	errno = saved;
}

const char *reason_write_advice(int error)
{
	if (error == EACCES || error == EPERM)
		return "join the group \"panel35\"";
	if (error == ENOSPC || error == EDQUOT)
		return "make room there";
	if (error == EROFS)
		return "mount it writable";
	if (error == EMFILE || error == ENFILE || error == ENOMEM)
		return "close some files or programs";
	return "check that path";
}

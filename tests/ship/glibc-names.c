// SPDX-License-Identifier: MIT
/*
 * What Debian's archives of pixman, libgpiod and libevdev need of glibc and musl lacks. With it,
 * musl.sh links against them, and need not build them from source.
 */
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>

int __vfprintf_chk(FILE *file, int flag, const char *format, va_list args)
{
	return vfprintf(file, format, args);
}

#define PASS_ON(call)                   \
	do {                            \
		va_list args;           \
		int result;             \
                                        \
		va_start(args, format); \
		result = call;          \
		va_end(args);           \
		return result;          \
	} while (0)

int __printf_chk(int flag, const char *format, ...)
{
	PASS_ON(vprintf(format, args));
}

int __fprintf_chk(FILE *file, int flag, const char *format, ...)
{
	PASS_ON(vfprintf(file, format, args));
}

int __asprintf_chk(char **text, int flag, const char *format, ...)
{
	PASS_ON(vasprintf(text, format, args));
}

int __snprintf_chk(char *text, size_t size, int flag, size_t room, const char *format, ...)
{
	PASS_ON(vsnprintf(text, size, format, args));
}

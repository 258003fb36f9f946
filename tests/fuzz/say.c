// SPDX-License-Identifier: MIT
/* The tools' messages are formatted, so that their arguments are checked, and then only counted. */
#include <stdarg.h>

#include "common/cli.h"
#include "fuzz.h"

unsigned int fuzz_messages;

_printf_(2) void __wrap_cli_say(const struct cli *cli, const char *format, ...);

void __wrap_cli_say(const struct cli *cli, const char *format, ...)
{
	char message[2048];
	va_list args;

	va_start(args, format);
	require(vsnprintf(message, sizeof(message), format, args) > 0);
	va_end(args);
	fuzz_messages++;
}

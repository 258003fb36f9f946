// SPDX-License-Identifier: MIT
/* For LD_PRELOAD: of the calls that set GPIO lines, the one numbered $FAIL_GPIO_SET fails. */
#include <dlfcn.h>
#include <errno.h>
#include <linux/gpio.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/ioctl.h>

static bool is_the_one(unsigned int request)
{
	static long sets;
	const char *chosen = getenv("FAIL_GPIO_SET");

	if (request != GPIOHANDLE_SET_LINE_VALUES_IOCTL && request != GPIO_V2_LINE_SET_VALUES_IOCTL)
		return false;
	sets++;
	return chosen && sets == strtol(chosen, NULL, 10);
}

int ioctl(int fd, unsigned long request, ...)
{
	int (*real)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
	void *argument;
	va_list arguments;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	if (is_the_one((unsigned int)request)) {
		errno = EIO;
		return -1;
	}
	return real(fd, request, argument);
}

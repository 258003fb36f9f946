/* SPDX-License-Identifier: MIT */
#pragma once

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MIN(MAX(value, low), high)
#define BIT(n) (UINT32_C(1) << (n))
#define container_of(pointer, type, member) \
	((type *)(void *)((char *)(pointer)-offsetof(type, member)))

#define MICROSECOND UINT64_C(1000)
#define MILLISECOND UINT64_C(1000000)
#define SECOND UINT64_C(1000000000)

#define _printf_(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define _cleanup_(function) __attribute__((cleanup(function)))

static inline void close_fd(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static inline int take_fd(int *fd)
{
	int taken = *fd;

	*fd = -1;
	return taken;
}

static inline void free_text(char **text)
{
	free(*text);
}

/* The last system error as a result, kept clear of the codes that panel35.h gives a meaning. */
static inline int system_error(void)
{
	int error = errno;

	if (error == EPERM)
		return -EACCES;
	if (error <= 0 || error == EINVAL || error == ETIMEDOUT)
		return -EIO;
	return -error;
}

/* The result of two steps that both had to run: the earlier failure wins. */
static inline int first_error(int first, int second)
{
	return first < 0 ? first : second;
}

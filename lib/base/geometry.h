/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In pixels. */
struct size {
	int width, height;
};

/* Right and bottom are exclusive. */
struct rect {
	int left, top, right, bottom;
};

/* Both ends are inclusive. In a module's limits, an end that is 0 is not published. */
struct range {
	int32_t min, max;
};

static inline size_t size_area(struct size size)
{
	return (size_t)size.width * (size_t)size.height;
}

static inline bool size_equal(struct size a, struct size b)
{
	return a.width == b.width && a.height == b.height;
}

/* @degrees is a multiple of 90. */
static inline struct size size_turned(struct size size, int degrees)
{
	if (degrees % 180 == 0)
		return size;
	return (struct size){ .width = size.height, .height = size.width };
}

static inline struct rect rect_of_size(struct size size)
{
	return (struct rect){ .right = size.width, .bottom = size.height };
}

static inline bool rect_is_empty(struct rect rect)
{
	return rect.left >= rect.right || rect.top >= rect.bottom;
}

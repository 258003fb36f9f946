/* SPDX-License-Identifier: MIT */
#pragma once

#include "util/util.h"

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

static inline struct size rect_size(struct rect rect)
{
	return (struct size){ .width = rect.right - rect.left, .height = rect.bottom - rect.top };
}

/* The least that holds both. */
static inline struct rect rect_union(struct rect a, struct rect b)
{
	if (rect_is_empty(a))
		return b;
	if (rect_is_empty(b))
		return a;
	return (struct rect){
		.left = MIN(a.left, b.left),
		.top = MIN(a.top, b.top),
		.right = MAX(a.right, b.right),
		.bottom = MAX(a.bottom, b.bottom),
	};
}

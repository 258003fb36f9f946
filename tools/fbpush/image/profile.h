/* SPDX-License-Identifier: MIT */
/* Converts a picture's colours to sRGB, which is what panels are taken to show. */
#pragma once

#include "util/util.h"

#define PROFILE_BYTES_MAX 8000000

struct profile;

/* What a picture's samples are. Grey ones have been copied to red, green and blue. */
enum samples { SAMPLES_RGB, SAMPLES_GREY, SAMPLES_INKS, SAMPLES_INVERTED_INKS };

struct chromaticity {
	double x, y;
};

/* Colours that are described without a profile. */
struct colour_space {
	struct chromaticity white, red, green, blue;
	double gamma; /* or 0 for the curve of sRGB */
};

/*
 * Both return NULL, or what is wrong and how to mend it. They leave @profile NULL if they fail, and
 * if the colours are sRGB's already.
 */
const char *profile_from_icc(struct profile **profile, const void *icc, size_t size,
			     enum samples samples);
const char *profile_from_space(struct profile **profile, const struct colour_space *space);
/* In place, from four bytes a pixel to R, G and B. The fourth byte stays as it is. */
void profile_convert(const struct profile *profile, uint8_t *pixels, int count);
void profile_free(struct profile **profile);

#define PROFILE_IS_BROKEN "it is broken; save the picture again, as sRGB"

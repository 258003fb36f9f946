/* SPDX-License-Identifier: MIT */
/* Plays a decoder's frames once, or with --hold over and over. */
#pragma once

#include "fbpush/image/decode.h"

struct animation {
	struct decoding *decoding;
	int width, height;
	int orientation;
	double least_interval; /* by --fps */
};

/* Refuses one that is too large to be held whole. */
int animation_check_size(const struct animation *animation);
/* @play_once shows each frame in turn. It may stop early if `signal` is set in the cli. */
int animation_play(struct animation *animation, int (*play_once)(void *data), void *data);
/* Shows a whole frame of bytes R, G, B and plain alpha, when the one before has had its time. */
int animation_show(struct animation *animation, const uint8_t *rgba, int milliseconds);
/* Gives such a frame to the reducer only. */
int animation_reduce(struct animation *animation, const uint8_t *rgba);

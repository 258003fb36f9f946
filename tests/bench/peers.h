/* SPDX-License-Identifier: MIT */
/* The update policies of other drivers, written from descriptions of them, driving our SSD1963. */
#pragma once

#include "chip/ssd1963.h"
#include "scenes.h"

struct peer {
	const char *name;
	void (*update)(struct ssd1963 *chip, frame565 old, frame565 now);
};

#define PEER_COUNT 4
/* fbcp-ili9341 is first. */
extern const struct peer peers[PEER_COUNT];

void send_whole(struct ssd1963 *chip, frame565 frame);

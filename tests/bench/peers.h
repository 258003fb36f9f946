/* SPDX-License-Identifier: MIT */
/* The update policies of other drivers, written from descriptions of them, driving our SSD1963. */
#pragma once

#include "display/dcs.h"
#include "scenes.h"

struct peer {
	const char *name;
	void (*update)(struct dcs *chip, frame565 old, frame565 now);
};

#define PEER_COUNT 4
/* fbcp-ili9341 is first. */
extern const struct peer peers[PEER_COUNT];

void send_whole(struct dcs *chip, frame565 frame);

/* SPDX-License-Identifier: MIT */
/*
 * Samples that wait for their reader. Each holds all that touches the sensor, and events are made
 * only as they are taken, so every down keeps its up whichever samples are dropped.
 */
#pragma once

#include "port/input.h"
#include "touch/calibration.h"

#define TOUCH_QUEUE_SIZE 512

struct touch_sample {
	struct touch_frame frame;
	struct calibration calibration; /* that was in use */
	uint32_t gesture;
};

/* Start from zeros. It holds no pointers, so that processes can share it. */
struct touch_queue {
	struct touch_frame last; /* that was pushed */
	size_t first;
	size_t count;
	struct touch_sample samples[TOUCH_QUEUE_SIZE];
};

/* Whether the same contacts are in the same places. */
bool frame_equal(const struct touch_frame *a, const struct touch_frame *b);

/*
 * Adds @sample, unless its frame equals the last. Times never run backwards. To make room it drops
 * the oldest move that the next one makes good, so that downs and ups keep their places. With no
 * such move left, it drops the oldest contact that both begins and ends in the queue.
 */
void touch_queue_push(struct touch_queue *queue, const struct touch_sample *sample);
/* The oldest, or NULL if there is none. */
const struct touch_sample *touch_queue_peek(const struct touch_queue *queue);
void touch_queue_pop(struct touch_queue *queue);

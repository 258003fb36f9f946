/* SPDX-License-Identifier: MIT */
/* The reports of FocalTech's FT5x06 and FT6x36. The driver is behind chip/touch-chip.h. */
#pragma once

#include "port/input.h"

#define FT5X06_CONTACTS 5
#define FT6X36_CONTACTS 2
#define FT5X06_REPORT_SIZE 31

/* @records is the chip's number of contacts. Returns false for a report that makes no sense. */
bool ft5x06_decode(const uint8_t report[FT5X06_REPORT_SIZE], unsigned int records,
		   struct touch_frame *frame);

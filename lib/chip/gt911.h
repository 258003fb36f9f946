/* SPDX-License-Identifier: MIT */
/* The reports of Goodix's GT911. The driver is behind chip/touch-chip.h. */
#pragma once

#include "port/input.h"

#define GT911_REPORT_SIZE 41 /* the status, and five records */

/* Returns false for a report that makes no sense. */
bool gt911_decode(const uint8_t report[GT911_REPORT_SIZE], struct touch_frame *frame);

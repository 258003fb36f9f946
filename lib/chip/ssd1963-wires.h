/* SPDX-License-Identifier: MIT */
/* Finds faults in the wires to an SSD1963. These return 0 or -errno, and fill in the fault. */
#pragma once

#include "chip/ssd1963.h"

struct wire_fault {
	enum {
		WIRE_SOUND,
		WIRE_STUCK_LOW,
		WIRE_STUCK_HIGH,
		WIRE_SHORTED,
		WIRE_OPEN,
		WIRE_SWAPPED
	} kind;
	int line, other; /* numbers of data lines */
};

/* Needs no chip, and sends it nothing. */
int ssd1963_check_host_wires(struct ssd1963 *chip, struct wire_fault *fault);
/* The lines that carry commands. It resets the chip, and may send it nonsense. Needs RD. */
int ssd1963_check_command_wires(struct ssd1963 *chip, struct wire_fault *fault);
/* DB8 to DB15, on a chip that runs. It overwrites some pixels. Needs RD. */
int ssd1963_check_upper_wires(struct ssd1963 *chip, struct wire_fault *fault);
/* Thousandths of a frame a second, by the scan line's pace; or -errno. Needs RD. */
int ssd1963_measure_rate(struct ssd1963 *chip);

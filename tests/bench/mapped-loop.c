// SPDX-License-Identifier: MIT
/* mapped-loop WORDS: the BCM2837's loop at its default padding, on plain memory, to count
 * instructions. */
#include "port/mapped.h"

int main(int argc, char **argv)
{
	static const struct mapped_pins pins = { .wr = 1, .dc = 2, .width = 16 };
	static uint32_t registers[1024];
	static uint16_t words[65536];
	static struct mapped mapped = { .registers = registers };

	mapped_prepare(&mapped, &soc_bcm2835, &pins);
	mapped_set_pulse(&mapped, BOARD_UNSET, soc_bcm2835.store_ps);
	mapped_write(&mapped.base, words, argc > 1 ? (uint16_t)strtol(argv[1], NULL, 10) : 0);
	return 0;
}

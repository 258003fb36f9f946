// SPDX-License-Identifier: MIT
/*
 * Reads QEMU's trace of a Raspberry Pi's register writes, and decodes the bus of
 * data/boards/rfc35aq.conf. Each time the backlight comes on, it prints: words, their hash, and the
 * stores that moved something while CS was low.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WR (1u << 4)
#define DC (1u << 5)
#define CS (1u << 7)
#define BACKLIGHT (1u << 25)
#define DATA (0xffffu << 8)

#define GPSET0 0x1c
#define GPCLR0 0x28

int main(void)
{
	unsigned long words = 0, stores = 0, hash = 0, levels = WR | CS;
	char line[256];

	while (fgets(line, sizeof(line), stdin)) {
		const char *address = strstr(line, " addr 0x"), *value = strstr(line, " value 0x");
		unsigned long before = levels, offset, bits;

		if (!address || !value || !strstr(line, "_gpio'"))
			continue;
		offset = strtoul(address + 6, NULL, 16) & 0xfff;
		bits = strtoul(value + 7, NULL, 16);
		if (offset == GPSET0)
			levels |= bits;
		else if (offset == GPCLR0)
			levels &= ~bits;
		if (bits && !((before | levels) & CS))
			stores++;
		if ((levels & ~before & WR) && !(levels & CS)) {
			/* Data that moves with the edge is too late: the old levels count. */
			hash = hash * 1000003 + (before & (DATA | DC));
			words++;
		}
		if (levels & ~before & BACKLIGHT) {
			printf("%lu %lx %lu\n", words, hash, stores);
			words = stores = hash = 0;
		}
	}
	return 0;
}

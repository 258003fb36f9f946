/* SPDX-License-Identifier: MIT */
/* The GPIO output registers of the SoCs that can be mapped. Each is a table in a soc-*.c file. */
#pragma once

#include "util/util.h"

struct soc {
	const char *name, *compatible;
	const char *device; /* maps the GPIO block alone, so it needs no root */
	bool in_dev_mem; /* failing that, the block is in /dev/mem at its device's address */
	size_t map_size;
	uint32_t pins; /* those of the first bank */
	size_t set, clear, level, toggle; /* byte offsets; toggle is 0 where there is none */
	unsigned int store_ps; /* the shortest store that anyone has published */
};

extern const struct soc soc_bcm2835, soc_bcm2711, soc_rp1;

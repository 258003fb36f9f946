/* SPDX-License-Identifier: MIT */
/*
 * The 8080 bus through a SoC's GPIO registers. The kernel still sees to each pin's function,
 * direction and owner.
 */
#pragma once

#include "port/port.h"
#include "port/soc.h"

/* Each is one bit of the first bank. */
struct mapped_pins {
	uint32_t data[16], wr, dc;
	unsigned int width;
};

struct mapped {
	struct fast_bus base;
	const struct soc *soc;
	volatile uint32_t *registers;
	struct mapped_pins pins;
	uint32_t data_mask;
	uint32_t low_byte[256], high_byte[256]; /* the pins that each half of a word sets */
	unsigned int stores; /* in each phase of WR */
};

/* @chip is a name such as "gpiochip0". */
int mapped_open(struct log *why, const char *chip, const struct mapped_pins *pins,
		struct fast_bus **out);

/* mapped-write.c */
void mapped_prepare(struct mapped *mapped, const struct soc *soc, const struct mapped_pins *pins);
/* Sets `stores` for a pulse, given the time that one takes. BOARD_UNSET is twice the minimum. */
void mapped_set_pulse(struct mapped *mapped, int32_t pulse_ns, uint64_t store_ps);
void mapped_write(struct fast_bus *base, const uint16_t *words, size_t count);
void mapped_set_dc(struct fast_bus *base, bool level);
/* Makes stores that change nothing. */
void mapped_idle(struct mapped *mapped, unsigned int count);

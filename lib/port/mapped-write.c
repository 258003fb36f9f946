// SPDX-License-Identifier: MIT
/* The store sequences. The tests build this file again, with a register model behind STORE. */
#include "port/mapped.h"

#define DEFAULT_PULSE_NS 26

/*
 * With volatile alone, GCC 12 may repeat a loop's last stores after it, which is one more WR
 * pulse. The memory clobber stops that.
 */
#ifndef STORE
#define STORE(address, value)                      \
	do {                                       \
		*(address) = (value);              \
		__asm__ volatile("" ::: "memory"); \
	} while (0)
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

void mapped_prepare(struct mapped *mapped, const struct soc *soc, const struct mapped_pins *pins)
{
	mapped->soc = soc;
	mapped->pins = *pins;
	for (unsigned int bit = 0; bit < pins->width; bit++) {
		uint32_t *table = bit < 8 ? mapped->low_byte : mapped->high_byte;

		mapped->data_mask |= pins->data[bit];
		for (unsigned int byte = 0; byte < 256; byte++)
			if (byte & BIT(bit % 8))
				table[byte] |= pins->data[bit];
	}
}

/* Up to eight, the count is rounded up to one that has an unrolled loop. */
void mapped_set_pulse(struct mapped *mapped, int32_t pulse_ns, uint64_t store_ps)
{
	uint64_t pulse_ps = 1000 * (uint64_t)board_or(pulse_ns, DEFAULT_PULSE_NS);
	unsigned int stores = (unsigned int)((pulse_ps + store_ps - 1) / store_ps);

	if (stores <= 2)
		mapped->stores = MAX(stores, 1);
	else if (stores <= 4)
		mapped->stores = 4;
	else
		mapped->stores = MAX(stores, 8);
}

/* Pads with stores that clear no pin. They take the bus's time, as a processor's no-ops do not. */
ALWAYS_INLINE void pad(volatile uint32_t *clear, unsigned int made, unsigned int wanted)
{
#pragma GCC unroll 8
	for (; made < wanted; made++)
		STORE(clear, 0);
}

void mapped_idle(struct mapped *mapped, unsigned int count)
{
	pad(mapped->registers + mapped->soc->clear / 4, 0, count);
}

/* WR always rises in a store of its own, since the data needs 4 ns to settle first. */
ALWAYS_INLINE void strobe_words(const struct mapped *mapped, const uint16_t *words, size_t count,
				unsigned int stores)
{
	volatile uint32_t *set = mapped->registers + mapped->soc->set / 4;
	volatile uint32_t *clear = mapped->registers + mapped->soc->clear / 4;
	volatile uint32_t *toggle = mapped->registers + mapped->soc->toggle / 4;
	const uint32_t *low = mapped->low_byte, *high = mapped->high_byte;
	const uint32_t wr = mapped->pins.wr, all = mapped->data_mask | wr;
	const uint16_t *end = words + count;
	uint32_t before = wr;

	if (mapped->soc->toggle) {
		/* Toggling needs the old levels, so they are made known rather than remembered. */
		STORE(clear, mapped->data_mask);
		for (; words < end; words++) {
			uint32_t ones = low[*words & 0xff] | high[*words >> 8];

			STORE(toggle, before ^ ones);
			pad(clear, 1, stores);
			STORE(set, wr);
			pad(clear, 1, stores);
			before = ones | wr;
		}
		return;
	}
	for (; words < end; words++) {
		uint32_t ones = low[*words & 0xff] | high[*words >> 8];

		STORE(clear, all ^ ones);
		STORE(set, ones);
		pad(clear, 2, stores);
		STORE(set, wr);
		pad(clear, 1, stores);
	}
}

void mapped_set_dc(struct fast_bus *base, bool level)
{
	const struct mapped *mapped = container_of(base, struct mapped, base);

	__atomic_thread_fence(__ATOMIC_SEQ_CST);
	STORE(mapped->registers + (level ? mapped->soc->set : mapped->soc->clear) / 4,
	      mapped->pins.dc);
}

void mapped_write(struct fast_bus *base, const uint16_t *words, size_t count)
{
	const struct mapped *mapped = container_of(base, struct mapped, base);

	__atomic_thread_fence(__ATOMIC_SEQ_CST);

	/* A constant count lets the compiler unroll the padding. */
	if (mapped->stores == 1)
		strobe_words(mapped, words, count, 1);
	else if (mapped->stores == 2)
		strobe_words(mapped, words, count, 2);
	else if (mapped->stores == 4)
		strobe_words(mapped, words, count, 4);
	else if (mapped->stores == 8)
		strobe_words(mapped, words, count, 8);
	else
		strobe_words(mapped, words, count, mapped->stores);
	__atomic_thread_fence(__ATOMIC_SEQ_CST);
}

// SPDX-License-Identifier: MIT
/* A stand-in for mapped GPIO, so that the choice of path and its trial can be tested. */
#include "sim/sim-port.h"

/* With RIG_MAPPING_TOO_FAST this wire cannot rise, once a burst is longer than a command. */
#define SLOW_WIRE WIRE(ROLE_DB0 + 5)
#define SHORT_BURST 5

struct sim_fast_bus {
	struct fast_bus base;
	struct sim_port *sim;
};

static struct sim_port *sim_of(struct fast_bus *base)
{
	return container_of(base, struct sim_fast_bus, base)->sim;
}

static void set_dc(struct fast_bus *base, bool level)
{
	rig_make_output(sim_lock(sim_of(base)), ROLE_DC, level);
	sim_unlock(sim_of(base));
}

static void write_words(struct fast_bus *base, const uint16_t *words, size_t count)
{
	struct rig *rig = sim_lock(sim_of(base));
	uint64_t wires = (DATA_WIRES & rig->wired) | WIRE(ROLE_WR);
	uint64_t calls = rig->count.gpio_calls;

	for (size_t i = 0; i < count; i++) {
		uint64_t lost = 0;

		if (rig->mapping == RIG_MAPPING_TOO_FAST && i >= SHORT_BURST)
			lost = SLOW_WIRE & ~rig->levels;
		rig_set(rig, wires, words[i] & ~lost);
		rig_set(rig, WIRE(ROLE_WR), WIRE(ROLE_WR));
	}
	/* Stores to registers are not calls to the kernel. */
	rig->count.gpio_calls = calls;
	sim_unlock(sim_of(base));
}

static bool peek(struct fast_bus *base)
{
	bool level = sim_lock(sim_of(base))->levels & WIRE(ROLE_DB0);

	sim_unlock(sim_of(base));
	return level;
}

static void flush(struct fast_bus *base)
{
	peek(base);
}

static void tune(struct fast_bus *base, int32_t pulse_ns)
{
	snprintf(base->about, sizeof(base->about), "simulated registers");
}

static void release(struct fast_bus *base)
{
	free(container_of(base, struct sim_fast_bus, base));
}

int sim_map_bus(struct port *port, struct log *why, struct fast_bus **out)
{
	struct sim_port *sim = sim_from_port(port);
	struct sim_fast_bus *bus;

	if (sim->file->rig.mapping == RIG_NO_MAPPING)
		return fail(why, -ENOTSUP, "the simulator has no SoC to map");
	bus = malloc(sizeof(*bus));
	if (!bus)
		return fail_memory(why);
	*bus = (struct sim_fast_bus){
.base = {
.write = write_words,
.set_dc = set_dc,
.flush = flush,
.peek = peek,
.tune = tune,
.release = release,
},
.sim = sim,
};
	*out = &bus->base;
	return 0;
}

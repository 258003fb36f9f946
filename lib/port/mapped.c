// SPDX-License-Identifier: MIT
/* Identifies the SoC behind a GPIO chip, and maps its registers. */
#include "port/mapped.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

#include "port/clock.h"
#include "port/nodes.h"

#define TIMED_STORES 4096

/* By the device tree of the very chip that holds the lines: labels and numbers are no guide. */
static const struct soc *identify(const char *folder)
{
	/* An older Pi 4 lists the BCM2835 as well, so the faster chip comes first. */
	static const struct soc *const socs[] = { &soc_rp1, &soc_bcm2711, &soc_bcm2835 };
	char list[256];
	ssize_t length = sysfs_read(folder, "of_node/compatible", list, sizeof(list));

	for (size_t i = 0; i < ARRAY_SIZE(socs); i++)
		for (const char *name = list; name < list + MAX(length, 0);
		     name += strlen(name) + 1)
			if (strcmp(name, socs[i]->compatible) == 0)
				return socs[i];
	return NULL;
}

/* A platform device is named after its address, as in 3f200000.gpio. Returns 0 if it is not. */
static off_t physical_address(const char *folder)
{
	char path[PATH_MAX], *end;
	unsigned long long address;

	if (!realpath(folder, path))
		return 0;
	*strrchr(path, '/') = '\0';
	address = strtoull(basename(path), &end, 16);
	return *end == '.' && address % 4096 == 0 ? (off_t)address : 0;
}

static void *map_file(const char *path, size_t size, off_t offset)
{
	_cleanup_(close_fd) int fd = open(path, O_RDWR | O_SYNC | O_CLOEXEC);

	if (fd < 0)
		return MAP_FAILED;
	return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
}

/* /dev/mem is only for root, which the server never is. */
static int map_registers(struct log *why, const char *folder, struct mapped *mapped)
{
	const struct soc *soc = mapped->soc;
	void *map = map_file(soc->device, soc->map_size, 0);
	off_t address = soc->in_dev_mem && geteuid() == 0 ? physical_address(folder) : 0;

	if (map == MAP_FAILED && !address)
		return fail_open(why, soc->device, "only Raspberry Pi's kernels have it");
	if (map == MAP_FAILED)
		map = map_file("/dev/mem", soc->map_size, address);
	if (map == MAP_FAILED)
		return fail_system(
			why,
			"there is no %s, and /dev/mem cannot be mapped: %m; boot with iomem=relaxed",
			soc->device);
	mapped->registers = map;
	return 0;
}

static bool peek(struct fast_bus *base)
{
	const struct mapped *mapped = container_of(base, struct mapped, base);
	uint32_t levels = mapped->registers[mapped->soc->level / 4];

	__atomic_thread_fence(__ATOMIC_SEQ_CST);
	return levels & mapped->pins.data[0];
}

/* RP1's writes are posted over PCIe, and a read cannot pass them. */
static void flush(struct fast_bus *base)
{
	peek(base);
}

static void release(struct fast_bus *base)
{
	struct mapped *mapped = container_of(base, struct mapped, base);

	munmap((void *)mapped->registers, mapped->soc->map_size);
	free(mapped);
}

/* Clocks scale, so a measurement may only shorten the published time, and so add padding. */
static uint64_t store_time_ps(struct mapped *mapped)
{
	uint64_t began = clock_now(), measured;

	mapped_idle(mapped, TIMED_STORES);
	flush(&mapped->base);
	measured = (clock_now() - began) * 1000 / TIMED_STORES;
	return CLAMP(measured, 500, mapped->soc->store_ps);
}

static void tune(struct fast_bus *base, int32_t pulse_ns)
{
	struct mapped *mapped = container_of(base, struct mapped, base);

	mapped_set_pulse(mapped, pulse_ns, store_time_ps(mapped));
	snprintf(base->about, sizeof(base->about), "%s, %u stores a phase", mapped->soc->name,
		 mapped->stores);
}

int mapped_open(struct log *why, const char *chip, const struct mapped_pins *pins,
		struct fast_bus **out)
{
	char folder[96];
	const struct soc *soc;
	struct mapped *mapped;
	int result;

	snprintf(folder, sizeof(folder), "/sys/bus/gpio/devices/%s", chip);
	soc = identify(folder);
	if (!soc)
		return fail(why, -ENOTSUP, "%s is not a BCM2835/6/7, BCM2711 or RP1", chip);
	mapped = calloc(1, sizeof(*mapped));
	if (!mapped)
		return fail_memory(why);
	mapped->base = (struct fast_bus){
		.write = mapped_write,
		.set_dc = mapped_set_dc,
		.flush = flush,
		.peek = peek,
		.tune = tune,
		.release = release,
	};
	mapped_prepare(mapped, soc, pins);
	if ((mapped->data_mask | pins->wr | pins->dc) & ~soc->pins)
		result = fail(why, -ENOTSUP, "a line is outside the %s's first bank", soc->name);
	else
		result = map_registers(why, folder, mapped);
	if (result < 0) {
		free(mapped);
		return result;
	}

	*out = &mapped->base;
	return 0;
}

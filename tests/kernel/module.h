/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The test bench: the simulator's rig behind real kernel interfaces. Only ever loaded inside QEMU.
 */
#pragma once

#include <linux/device.h>
#include <linux/version.h>

#include "sim/rig.h"

/* Locks the rig and brings its clock up to date. */
struct rig *bench_enter(void);
void bench_leave(void);

int bench_add_gpio(struct device *parent);
/* Registers the GPIO chips again in the other order, as a kernel update might. */
int bench_renumber_gpio(void);
/* How many lines of the chip "extra" have been claimed since it was numbered. */
unsigned int bench_extra_claims(void);
int bench_add_lights(struct device *parent);
int bench_add_spi(struct device *parent);
int bench_add_i2c(void);
void bench_raise_interrupt(void);

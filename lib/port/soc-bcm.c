// SPDX-License-Identifier: MIT
/* Raspberry Pi 0 to 4. */
#include "port/soc.h"

#define GPSET0 0x1c
#define GPCLR0 0x28
#define GPLEV0 0x34

/* The BCM2835, 2836 and 2837 have one name, so the fastest of them sets the pace. */
const struct soc soc_bcm2835 = {
	.name = "BCM2835/6/7",
	.compatible = "brcm,bcm2835-gpio",
	.device = "/dev/gpiomem",
	.in_dev_mem = true,
	.map_size = 4096,
	.pins = 0xffffffff,
	.set = GPSET0,
	.clear = GPCLR0,
	.level = GPLEV0,
	.store_ps = 7600,
};

const struct soc soc_bcm2711 = {
	.name = "BCM2711",
	.compatible = "brcm,bcm2711-gpio",
	.device = "/dev/gpiomem",
	.in_dev_mem = true,
	.map_size = 4096,
	.pins = 0xffffffff,
	.set = GPSET0,
	.clear = GPCLR0,
	.level = GPLEV0,
	.store_ps = 3800,
};

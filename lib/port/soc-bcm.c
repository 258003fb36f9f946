// SPDX-License-Identifier: MIT
/* Raspberry Pi 0 to 4: GPSET0, GPCLR0 and GPLEV0. */
#include "port/soc.h"

// clang-format off
#define BCM_GPIO \
	.device = "/dev/gpiomem", .in_dev_mem = true, .map_size = 4096, .pins = 0xffffffff, \
	.set = 0x1c, .clear = 0x28, .level = 0x34

/* The BCM2835, 2836 and 2837 have one name, so the fastest of them sets the pace. */
const struct soc soc_bcm2835 = { "BCM2835/6/7", "brcm,bcm2835-gpio", BCM_GPIO, .store_ps = 7600 };
const struct soc soc_bcm2711 = { "BCM2711", "brcm,bcm2711-gpio", BCM_GPIO, .store_ps = 3800 };

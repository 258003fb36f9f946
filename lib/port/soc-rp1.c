// SPDX-License-Identifier: MIT
/* Raspberry Pi 5: SYS_RIO0, and the XOR, SET and CLR aliases of its OUT register. */
#include "port/soc.h"

const struct soc soc_rp1 = {
	.name = "RP1",
	.compatible = "raspberrypi,rp1-gpio",
	.device = "/dev/gpiomem0",
	.map_size = 0x30000,
	.pins = 0x0fffffff,
	.toggle = 0x11000,
	.set = 0x12000,
	.clear = 0x13000,
	.level = 0x10008,
	.store_ps = 25000,
};

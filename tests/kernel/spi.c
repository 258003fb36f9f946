// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Two SPI controllers on the same wires: bus 0 has SPI_3WIRE, and bus 1 does not. */
#include <linux/spi/spi.h>

#include "module.h"

static int transfer(struct spi_controller *controller, struct spi_device *device,
		    struct spi_transfer *part)
{
	const struct rig_spi settings = {
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 3, 0)
		.device = spi_get_chipselect(device, 0),
#else
		.device = device->chip_select,
#endif
		.hertz = part->speed_hz,
		.mode = device->mode & (SPI_CPOL | SPI_CPHA),
		.three_wire = device->mode & SPI_3WIRE,
	};

	rig_spi(bench_enter(), &settings, part->tx_buf, part->rx_buf, part->len,
		spi_transfer_is_last(controller, part));
	bench_leave();
	return 0;
}

int bench_add_spi(struct device *parent)
{
	for (int bus = 0; bus < 2; bus++) {
		struct spi_controller *controller = __spi_alloc_controller(parent, 0, false);
		/* A name that spidev binds to without a device tree */
		struct spi_board_info device = { .modalias = "bk4", .max_speed_hz = 50000000 };

		if (!controller)
			return -ENOMEM;
		controller->bus_num = bus;
		controller->num_chipselect = 2;
		controller->bits_per_word_mask = SPI_BPW_MASK(8);
		controller->mode_bits = SPI_CPOL | SPI_CPHA | (bus == 0 ? SPI_3WIRE : 0);
		controller->transfer_one = transfer;
		if (spi_register_controller(controller) < 0)
			return -ENODEV;
		for (; device.chip_select < 2; device.chip_select++)
			if (!spi_new_device(controller, &device))
				return -ENODEV;
	}
	return 0;
}

// SPDX-License-Identifier: MIT
/* SPI devices on the rig. */
#include "sim/sim-port.h"

struct sim_spi {
	struct spi base;
	struct sim_port *sim;
	struct rig_spi settings;
};

static int exchange(struct spi *base, const uint8_t *out, uint8_t *in, size_t size)
{
	struct sim_spi *spi = container_of(base, struct sim_spi, base);
	struct rig *rig = sim_lock(spi->sim);
	bool fits = size <= rig->spi_message_max;

	if (fits)
		rig_spi(rig, &spi->settings, out, in, size, true);
	else
		rig_fault(rig, "spidev: a message of %zu bytes is over bufsiz", size);
	sim_unlock(spi->sim);
	return fits ? 0 : -EMSGSIZE;
}

static int ask(struct spi *base, uint8_t out, uint8_t *in)
{
	struct sim_spi *spi = container_of(base, struct sim_spi, base);
	struct rig *rig = sim_lock(spi->sim);

	rig_spi(rig, &spi->settings, &out, NULL, 1, false);
	rig_spi(rig, &spi->settings, NULL, in, 1, true);
	sim_unlock(spi->sim);
	return 0;
}

static void release(struct spi *base)
{
	free(container_of(base, struct sim_spi, base));
}

int sim_open_spi(struct port *port, const struct spi_request *request, struct spi **out)
{
	const struct rig_spi settings = {
		.device = request->use == SPI_TOUCH ? RIG_SPI_TOUCH : RIG_SPI_PANEL,
		.hertz = request->hertz,
		.mode = request->mode,
		.three_wire = request->three_wire,
	};
	struct sim_spi *spi = malloc(sizeof(*spi));

	if (!spi)
		return fail_memory(port->log);
	*spi = (struct sim_spi){
		.base = { .exchange = exchange, .ask = ask, .release = release },
		.sim = sim_from_port(port),
		.settings = settings,
	};
	spi->base.message_max = sim_lock(spi->sim)->spi_message_max;
	sim_unlock(spi->sim);
	*out = &spi->base;
	return 0;
}

// SPDX-License-Identifier: MIT
/* SPI devices on the bench. */
#include "sim/sim-port.h"

struct sim_spi {
	struct spi base;
	struct sim_port *sim;
	struct bench_spi settings;
};

static int exchange(struct spi *base, const uint8_t *out, uint8_t *in, size_t size)
{
	struct sim_spi *spi = container_of(base, struct sim_spi, base);

	bench_spi(sim_lock(spi->sim), &spi->settings, out, in, size, true);
	sim_unlock(spi->sim);
	return 0;
}

static int ask(struct spi *base, uint8_t out, uint8_t *in)
{
	struct sim_spi *spi = container_of(base, struct sim_spi, base);
	struct bench *bench = sim_lock(spi->sim);

	bench_spi(bench, &spi->settings, &out, NULL, 1, false);
	bench_spi(bench, &spi->settings, NULL, in, 1, true);
	sim_unlock(spi->sim);
	return 0;
}

static void release(struct spi *base)
{
	free(container_of(base, struct sim_spi, base));
}

int sim_open_spi(struct port *port, const struct spi_request *request, struct spi **out)
{
	struct sim_spi *spi = malloc(sizeof(*spi));

	if (!spi)
		return fail_memory(port->log);
	*spi = (struct sim_spi){ { exchange, ask, release },
				 sim_from_port(port),
				 { request->use, request->hertz, request->mode,
				   request->three_wire } };
	*out = &spi->base;
	return 0;
}

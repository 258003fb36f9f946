// SPDX-License-Identifier: MIT
#include "port/spidev.h"

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "port/spi-sysfs.h"

#define BUFSIZ_FILE "/sys/module/spidev/parameters/bufsiz"
#define BUFSIZ_USUAL 4096
/* spidev rounds a transfer up to the DMA alignment, which is at most this, before it compares. */
#define ALIGNMENT 128

struct spidev {
	struct spi base;
	struct log *log;
	struct spi_request request;
	int fd;
};

/* One message, of one transfer or two. */
static int run(struct spi *base, struct spi_ioc_transfer *transfers, size_t count)
{
	struct spidev *spi = container_of(base, struct spidev, base);

	/* Given with each transfer, as another program may have changed the device's defaults. */
	for (size_t i = 0; i < count; i++) {
		transfers[i].speed_hz = spi->request.hertz;
		transfers[i].bits_per_word = 8;
	}
	if (ioctl(spi->fd, count == 1 ? SPI_IOC_MESSAGE(1) : SPI_IOC_MESSAGE(2), transfers) < 0)
		return fail_system(
			spi->log,
			"a transfer on %s failed: %m; check the kernel's log, and try a lower speed",
			spi->request.path);
	return 0;
}

static int exchange(struct spi *base, const uint8_t *out, uint8_t *in, size_t size)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)out,
		.rx_buf = (uintptr_t)in,
		.len = (uint32_t)size,
	};

	return run(base, &transfer, 1);
}

static int ask(struct spi *base, uint8_t out, uint8_t *in)
{
	struct spi_ioc_transfer transfers[] = {
		{ .tx_buf = (uintptr_t)&out, .len = 1 },
		{ .rx_buf = (uintptr_t)in, .len = 1 },
	};

	return run(base, transfers, ARRAY_SIZE(transfers));
}

static void release(struct spi *base)
{
	struct spidev *spi = container_of(base, struct spidev, base);

	close(spi->fd);
	free(spi);
}

static int set_mode(struct log *log, int fd, const struct spi_request *request)
{
	uint8_t plain = request->mode;
	uint8_t mode = plain | (request->three_wire ? SPI_3WIRE : 0);

	if (ioctl(fd, SPI_IOC_WR_MODE, &mode) == 0)
		return 0;
	if (errno != EINVAL)
		return fail_system(log,
				   "cannot set up %s: %m; name a device such as /dev/spidev0.0",
				   request->path);
	if (request->three_wire && ioctl(fd, SPI_IOC_WR_MODE, &plain) == 0)
		return fail(
			log, -ENOTSUP,
			"the controller of %s has no 3WIRE mode; use read = miso with a resistor in MOSI, read = none, or the GPIO lines enable, clock and data",
			request->path);
	return fail(
		log, -ENOTSUP,
		"the controller of %s has no SPI mode %u; try mode = 0, or the GPIO lines enable, clock and data",
		request->path, plain);
}

static size_t read_message_max(void)
{
	_cleanup_(close_fd) int fd = open(BUFSIZ_FILE, O_RDONLY | O_CLOEXEC);
	char text[24] = "";
	size_t size;

	if (fd < 0 || read(fd, text, sizeof(text) - 1) <= 0)
		return BUFSIZ_USUAL;
	size = strtoul(text, NULL, 10);
	return size < ALIGNMENT ? size : size / ALIGNMENT * ALIGNMENT;
}

int spidev_open(struct port *port, const struct spi_request *request, struct spi **out)
{
	_cleanup_(close_fd) int fd = open(request->path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	struct spidev *spi;
	int result;

	if (fd < 0 && errno == ENOENT)
		return spi_fail_missing(port->log, request->path);
	if (fd < 0)
		return fail_open(port->log, request->path, "name a device such as /dev/spidev0.0");
	result = set_mode(port->log, fd, request);
	if (result < 0)
		return result;
	spi = malloc(sizeof(*spi));
	if (!spi)
		return fail_memory(port->log);
	*spi = (struct spidev){
		.base = { .exchange = exchange,
			  .ask = ask,
			  .release = release,
			  .message_max = read_message_max() },
		.log = port->log,
		.request = *request,
		.fd = take_fd(&fd),
	};
	*out = &spi->base;
	return 0;
}

// SPDX-License-Identifier: MIT
#include "port/trace.h"

#include <string.h>

#define ALL_LINES UINT32_MAX
#define DATA_WIRES UINT32_C(0xffff)

struct traced_port {
	struct port base;
	struct port *inner;
	struct trace *const *slot;
};

struct traced_lines {
	struct lines base;
	struct lines *inner;
	struct trace *const *slot;
	struct lines_request request;
};

struct traced_spi {
	struct spi base;
	struct spi *inner;
	struct trace *const *slot;
	int select; /* its wire in the trace */
};

struct traced_i2c {
	struct i2c base;
	struct i2c *inner;
	struct trace *const *slot;
	uint8_t address_byte; /* as it is sent for a write */
};

struct traced_bus {
	struct fast_bus base;
	struct fast_bus *inner;
	struct trace *const *slot;
};

static struct traced_port *port_of(struct port *base)
{
	return container_of(base, struct traced_port, base);
}

static struct traced_lines *lines_of(struct lines *base)
{
	return container_of(base, struct traced_lines, base);
}

static struct traced_spi *spi_of(struct spi *base)
{
	return container_of(base, struct traced_spi, base);
}

static struct traced_i2c *i2c_of(struct i2c *base)
{
	return container_of(base, struct traced_i2c, base);
}

static struct traced_bus *bus_of(struct fast_bus *base)
{
	return container_of(base, struct traced_bus, base);
}

static struct port *inner_port(struct port *port)
{
	return port_of(port)->inner;
}

static void record_lines(const struct traced_lines *lines, uint32_t mask, uint32_t levels)
{
	uint64_t wires = 0, high = 0;

	if (!*lines->slot)
		return;
	for (unsigned int i = 0; i < lines->request.count; i++) {
		wires |= (uint64_t)(mask >> i & 1) << lines->request.roles[i];
		high |= (uint64_t)(levels >> i & 1) << lines->request.roles[i];
	}
	trace_set(*lines->slot, wires, high);
}

static int lines_set(struct lines *base, uint32_t changed, uint32_t levels)
{
	struct traced_lines *lines = lines_of(base);

	record_lines(lines, ALL_LINES, levels);
	return lines->inner->ops->set(lines->inner, changed, levels);
}

static int lines_get(struct lines *base, uint32_t *levels)
{
	struct traced_lines *lines = lines_of(base);
	int result = lines->inner->ops->get(lines->inner, levels);

	if (result == 0)
		record_lines(lines, ALL_LINES, *levels);
	return result;
}

static int lines_turn(struct lines *base, bool to_input)
{
	struct traced_lines *lines = lines_of(base);
	uint32_t outputs = to_input ? ~lines->request.turnable : ALL_LINES;

	record_lines(lines, outputs, lines->request.levels);
	return lines->inner->ops->turn(lines->inner, to_input);
}

static int lines_is_output(struct lines *base)
{
	struct lines *inner = lines_of(base)->inner;

	return inner->ops->is_output(inner);
}

static int lines_edge_fd(struct lines *base)
{
	struct lines *inner = lines_of(base)->inner;

	return inner->ops->edge_fd(inner);
}

static int lines_drain(struct lines *base)
{
	struct lines *inner = lines_of(base)->inner;

	return inner->ops->drain(inner);
}

static void release_lines(struct lines *base)
{
	struct traced_lines *lines = lines_of(base);

	lines_release(&lines->inner);
	free(lines);
}

static int request_lines(struct port *port, const struct lines_request *request, struct lines **out)
{
	static const struct lines_ops ops = {
		.set = lines_set,
		.get = lines_get,
		.turn = lines_turn,
		.is_output = lines_is_output,
		.edge_fd = lines_edge_fd,
		.drain = lines_drain,
		.release = release_lines,
	};
	struct traced_lines *lines = malloc(sizeof(*lines));
	int result;

	if (!lines)
		return fail_memory(port->log);
	*lines = (struct traced_lines){
		.base = { .ops = &ops },
		.slot = port_of(port)->slot,
		.request = *request,
	};
	result = inner_port(port)->ops->request(inner_port(port), request, &lines->inner);
	if (result < 0) {
		free(lines);
		return result;
	}
	if (request->mode == LINES_OUTPUT)
		record_lines(lines, ALL_LINES, request->levels);
	*out = &lines->base;
	return 0;
}

static int spi_exchange(struct spi *base, const uint8_t *out, uint8_t *in, size_t size)
{
	struct traced_spi *spi = spi_of(base);
	int result = spi->inner->exchange(spi->inner, out, in, size);

	trace_spi(*spi->slot, spi->select, out, in, size);
	return result;
}

static int spi_ask(struct spi *base, uint8_t out, uint8_t *in)
{
	struct traced_spi *spi = spi_of(base);
	int result = spi->inner->ask(spi->inner, out, in);
	const uint8_t on_data_pin[] = { out, *in };

	trace_spi(*spi->slot, spi->select, on_data_pin, NULL, sizeof(on_data_pin));
	return result;
}

static void release_spi(struct spi *base)
{
	struct traced_spi *spi = spi_of(base);

	spi->inner->release(spi->inner);
	free(spi);
}

static int open_spi(struct port *port, const struct spi_request *request, struct spi **out)
{
	struct traced_spi *spi = malloc(sizeof(*spi));
	int result;

	if (!spi)
		return fail_memory(port->log);
	*spi = (struct traced_spi){
		.base = { .exchange = spi_exchange, .ask = spi_ask, .release = release_spi },
		.slot = port_of(port)->slot,
		.select = request->use == SPI_DISPLAY ? WIRE_DISPLAY_CS : WIRE_SPI_CS,
	};
	result = inner_port(port)->ops->open_spi(inner_port(port), request, &spi->inner);
	if (result < 0) {
		free(spi);
		return result;
	}
	spi->base.message_max = spi->inner->message_max;
	*out = &spi->base;
	return 0;
}

static int i2c_read(struct i2c *base, uint16_t command, uint8_t *bytes, size_t size)
{
	struct traced_i2c *i2c = i2c_of(base);
	const struct i2c_output output = i2c_output(command, NULL);
	int result = i2c->inner->read(i2c->inner, command, bytes, size);
	bool answered = result == 0;

	trace_i2c(*i2c->slot, i2c->address_byte, output.bytes, output.size, answered, !answered);
	if (answered)
		trace_i2c(*i2c->slot, i2c->address_byte | 1, bytes, size, true, true);
	return result;
}

static int i2c_write(struct i2c *base, uint16_t command, uint8_t value)
{
	struct traced_i2c *i2c = i2c_of(base);
	const struct i2c_output output = i2c_output(command, &value);
	int result = i2c->inner->write(i2c->inner, command, value);

	trace_i2c(*i2c->slot, i2c->address_byte, output.bytes, output.size, result == 0, true);
	return result;
}

static void release_i2c(struct i2c *base)
{
	struct traced_i2c *i2c = i2c_of(base);

	i2c->inner->release(i2c->inner);
	free(i2c);
}

static int open_i2c(struct port *port, const char *path, uint8_t address, struct i2c **out)
{
	struct traced_i2c *i2c = malloc(sizeof(*i2c));
	int result;

	if (!i2c)
		return fail_memory(port->log);
	*i2c = (struct traced_i2c){
		.base = { .read = i2c_read, .write = i2c_write, .release = release_i2c },
		.slot = port_of(port)->slot,
		.address_byte = (uint8_t)(address << 1),
	};
	result = inner_port(port)->ops->open_i2c(inner_port(port), path, address, &i2c->inner);
	if (result < 0) {
		free(i2c);
		return result;
	}
	*out = &i2c->base;
	return 0;
}

static void bus_write(struct fast_bus *base, const uint16_t *words, size_t count)
{
	struct traced_bus *bus = bus_of(base);
	struct trace *trace = *bus->slot;

	if (trace) {
		for (size_t i = 0; i < count; i++) {
			trace_set(trace, DATA_WIRES | BIT(ROLE_WR), words[i]);
			trace_set(trace, BIT(ROLE_WR), BIT(ROLE_WR));
		}
	}
	bus->inner->write(bus->inner, words, count);
}

static void bus_set_dc(struct fast_bus *base, bool level)
{
	struct traced_bus *bus = bus_of(base);

	trace_set(*bus->slot, BIT(ROLE_DC), level ? BIT(ROLE_DC) : 0);
	bus->inner->set_dc(bus->inner, level);
}

static void bus_flush(struct fast_bus *base)
{
	struct fast_bus *inner = bus_of(base)->inner;

	inner->flush(inner);
}

static bool bus_peek(struct fast_bus *base)
{
	struct fast_bus *inner = bus_of(base)->inner;

	return inner->peek(inner);
}

static void bus_tune(struct fast_bus *base, int32_t pulse_ns)
{
	struct fast_bus *inner = bus_of(base)->inner;

	inner->tune(inner, pulse_ns);
	memcpy(base->about, inner->about, sizeof(base->about));
}

static void release_bus(struct fast_bus *base)
{
	struct traced_bus *bus = bus_of(base);

	bus->inner->release(bus->inner);
	free(bus);
}

static int map_bus(struct port *port, struct log *why, struct fast_bus **out)
{
	struct traced_bus *bus = calloc(1, sizeof(*bus));
	int result;

	if (!bus)
		return fail_memory(why);
	bus->base = (struct fast_bus){
		.write = bus_write,
		.set_dc = bus_set_dc,
		.flush = bus_flush,
		.peek = bus_peek,
		.tune = bus_tune,
		.release = release_bus,
	};
	bus->slot = port_of(port)->slot;
	result = inner_port(port)->ops->map_bus(inner_port(port), why, &bus->inner);
	if (result < 0) {
		free(bus);
		return result;
	}
	*out = &bus->base;
	return 0;
}

static int find_line(struct port *port, enum role role)
{
	return inner_port(port)->ops->find_line(inner_port(port), role);
}

static int open_dimmer(struct port *port, struct dimmer **out)
{
	return inner_port(port)->ops->open_dimmer(inner_port(port), out);
}

static int open_video(struct port *port, const struct video_request *request, struct video **out)
{
	return inner_port(port)->ops->open_video(inner_port(port), request, out);
}

static void stop_video(struct port *port, bool console_is_hidden)
{
	inner_port(port)->ops->stop_video(inner_port(port), console_is_hidden);
}

static bool wake_video(struct port *port)
{
	return inner_port(port)->ops->wake_video(inner_port(port));
}

static uint64_t now(struct port *port)
{
	return inner_port(port)->ops->now(inner_port(port));
}

static void sleep_for(struct port *port, uint64_t nanoseconds)
{
	trace_wait(*port_of(port)->slot, nanoseconds);
	inner_port(port)->ops->sleep(inner_port(port), nanoseconds);
}

static void free_port(struct port *port)
{
	port_free(inner_port(port));
	free(port_of(port));
}

int trace_port_new(struct port *inner, struct trace *const *slot, struct port **out)
{
	static const struct port_ops ops = {
		.find_line = find_line,
		.request = request_lines,
		.map_bus = map_bus,
		.open_dimmer = open_dimmer,
		.open_spi = open_spi,
		.open_i2c = open_i2c,
		.open_video = open_video,
		.stop_video = stop_video,
		.wake_video = wake_video,
		.now = now,
		.sleep = sleep_for,
		.free = free_port,
	};
	struct traced_port *port = malloc(sizeof(*port));
	struct log *log = inner->log;

	if (!port) {
		port_free(inner);
		return fail_memory(log);
	}
	*port = (struct traced_port){ .base = *inner, .inner = inner, .slot = slot };
	port->base.ops = &ops;
	*out = &port->base;
	return 0;
}

// SPDX-License-Identifier: MIT
#include "port/trace.h"

struct traced_port {
	struct port base, *inner;
	struct trace *const *slot;
};

/* One wrapper serves for lines and for each kind of bus. */
struct traced {
	union {
		struct lines lines;
		struct spi spi;
		struct i2c i2c;
		struct fast_bus fast;
	} as;
	union {
		struct lines *lines;
		struct spi *spi;
		struct i2c *i2c;
		struct fast_bus *fast;
	} inner;
	struct trace *const *slot;
	struct lines_request request;
	uint8_t address;
};

static struct port *inner_port(struct port *port)
{
	return container_of(port, struct traced_port, base)->inner;
}

static struct traced *self(void *base)
{
	return base;
}

static void record_lines(struct traced *traced, uint32_t mask, uint32_t levels)
{
	uint64_t wires = 0, high = 0;

	for (unsigned int i = 0; *traced->slot && i < traced->request.count; i++) {
		wires |= (uint64_t)(mask >> i & 1) << traced->request.roles[i];
		high |= (uint64_t)(levels >> i & 1) << traced->request.roles[i];
	}
	if (wires)
		trace_set(*traced->slot, wires, high);
}

static int lines_set(struct lines *base, uint32_t changed, uint32_t levels)
{
	struct lines *inner = self(base)->inner.lines;

	if (*self(base)->slot)
		record_lines(self(base), UINT32_MAX, levels);
	return inner->ops->set(inner, changed, levels);
}

static int lines_get(struct lines *base, uint32_t *levels)
{
	int result = self(base)->inner.lines->ops->get(self(base)->inner.lines, levels);

	if (result == 0)
		record_lines(self(base), UINT32_MAX, *levels);
	return result;
}

static int lines_turn(struct lines *base, bool to_input)
{
	record_lines(self(base), to_input ? ~self(base)->request.turnable : UINT32_MAX,
		     self(base)->request.levels);
	return self(base)->inner.lines->ops->turn(self(base)->inner.lines, to_input);
}

#define PASS_ON(name)                                                               \
	static int lines_##name(struct lines *base)                                 \
	{                                                                           \
		return self(base)->inner.lines->ops->name(self(base)->inner.lines); \
	}
#define RELEASE(member, type)                                                \
	static void release_##member(struct type *base)                      \
	{                                                                    \
		self(base)->inner.member->release(self(base)->inner.member); \
		free(base);                                                  \
	}

PASS_ON(is_output)
PASS_ON(edge_fd)
PASS_ON(drain)
RELEASE(spi, spi)
RELEASE(i2c, i2c)
RELEASE(fast, fast_bus)

static void release_lines(struct lines *base)
{
	lines_release(&self(base)->inner.lines);
	free(base);
}

static int spi_exchange(struct spi *base, const uint8_t *out, uint8_t *in, size_t size)
{
	int result = self(base)->inner.spi->exchange(self(base)->inner.spi, out, in, size);

	trace_spi(*self(base)->slot, out, in, size);
	return result;
}

static int spi_ask(struct spi *base, uint8_t out, uint8_t *in)
{
	int result = self(base)->inner.spi->ask(self(base)->inner.spi, out, in);

	trace_spi(*self(base)->slot, (const uint8_t[]){ out, *in }, NULL, 2);
	return result;
}

static int i2c_read(struct i2c *base, uint8_t command, uint8_t *bytes, size_t size)
{
	int result = self(base)->inner.i2c->read(self(base)->inner.i2c, command, bytes, size);

	trace_i2c(*self(base)->slot, self(base)->address, &command, 1, result == 0, result < 0);
	if (result == 0)
		trace_i2c(*self(base)->slot, self(base)->address | 1, bytes, size, true, true);
	return result;
}

static int i2c_write(struct i2c *base, uint8_t command, uint8_t value)
{
	int result = self(base)->inner.i2c->write(self(base)->inner.i2c, command, value);

	trace_i2c(*self(base)->slot, self(base)->address, (const uint8_t[]){ command, value }, 2,
		  result == 0, true);
	return result;
}

static void fast_write(struct fast_bus *base, const uint16_t *words, size_t count)
{
	for (size_t i = 0; *self(base)->slot && i < count; i++) {
		trace_set(*self(base)->slot, 0xffff | BIT(ROLE_WR), words[i]);
		trace_set(*self(base)->slot, BIT(ROLE_WR), BIT(ROLE_WR));
	}
	self(base)->inner.fast->write(self(base)->inner.fast, words, count);
}

static void fast_set_dc(struct fast_bus *base, bool level)
{
	trace_set(*self(base)->slot, BIT(ROLE_DC), level ? BIT(ROLE_DC) : 0);
	self(base)->inner.fast->set_dc(self(base)->inner.fast, level);
}

static void fast_flush(struct fast_bus *base)
{
	self(base)->inner.fast->flush(self(base)->inner.fast);
}

static bool fast_peek(struct fast_bus *base)
{
	return self(base)->inner.fast->peek(self(base)->inner.fast);
}

static void fast_tune(struct fast_bus *base, int32_t pulse_ns)
{
	struct fast_bus *inner = self(base)->inner.fast;

	inner->tune(inner, pulse_ns);
	__builtin_memcpy(base->about, inner->about, sizeof(base->about));
}

static struct traced *wrapper_new(struct port *port)
{
	struct traced *traced = calloc(1, sizeof(*traced));

	if (traced)
		traced->slot = container_of(port, struct traced_port, base)->slot;
	return traced;
}

static int request_lines(struct port *port, const struct lines_request *request, struct lines **out)
{
	static const struct lines_ops ops = { lines_set,       lines_get,     lines_turn,
					      lines_is_output, lines_edge_fd, lines_drain,
					      release_lines };
	struct traced *traced = wrapper_new(port);
	int result = traced ? inner_port(port)->ops->request(inner_port(port), request,
							     &traced->inner.lines) :
			      fail_memory(port->log);

	if (result < 0) {
		free(traced);
		return result;
	}
	traced->as.lines.ops = &ops;
	traced->request = *request;
	record_lines(traced, request->mode == LINES_OUTPUT ? UINT32_MAX : 0, request->levels);
	*out = &traced->as.lines;
	return 0;
}

static int open_spi(struct port *port, const struct spi_request *request, struct spi **out)
{
	struct traced *traced = wrapper_new(port);
	int result = traced ? inner_port(port)->ops->open_spi(inner_port(port), request,
							      &traced->inner.spi) :
			      fail_memory(port->log);

	if (result < 0) {
		free(traced);
		return result;
	}
	traced->as.spi = (struct spi){ spi_exchange, spi_ask, release_spi };
	*out = &traced->as.spi;
	return 0;
}

static int open_i2c(struct port *port, const char *path, uint8_t address, struct i2c **out)
{
	struct traced *traced = wrapper_new(port);
	int result = traced ? inner_port(port)->ops->open_i2c(inner_port(port), path, address,
							      &traced->inner.i2c) :
			      fail_memory(port->log);

	if (result < 0) {
		free(traced);
		return result;
	}
	traced->as.i2c = (struct i2c){ i2c_read, i2c_write, release_i2c };
	traced->address = (uint8_t)(address << 1);
	*out = &traced->as.i2c;
	return 0;
}

static int map_bus(struct port *port, struct log *why, struct fast_bus **out)
{
	struct traced *traced = wrapper_new(port);
	int result = traced ? inner_port(port)->ops->map_bus(inner_port(port), why,
							     &traced->inner.fast) :
			      fail_memory(why);

	if (result < 0) {
		free(traced);
		return result;
	}
	traced->as.fast = (struct fast_bus){ fast_write, fast_set_dc, fast_flush,
					     fast_peek,	 fast_tune,   release_fast };
	*out = &traced->as.fast;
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

static void end_video(struct port *port)
{
	inner_port(port)->ops->end_video(inner_port(port));
}

static uint64_t now(struct port *port)
{
	return inner_port(port)->ops->now(inner_port(port));
}

static void sleep_for(struct port *port, uint64_t nanoseconds)
{
	trace_wait(*container_of(port, struct traced_port, base)->slot, nanoseconds);
	inner_port(port)->ops->sleep(inner_port(port), nanoseconds);
}

static void free_port(struct port *port)
{
	port_free(inner_port(port));
	free(container_of(port, struct traced_port, base));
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
		.end_video = end_video,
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
	*port = (struct traced_port){ *inner, inner, slot };
	port->base.ops = &ops;
	*out = &port->base;
	return 0;
}

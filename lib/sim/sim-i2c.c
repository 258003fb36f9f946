// SPDX-License-Identifier: MIT
/* I2C devices on the rig. */
#include "sim/sim-port.h"

struct sim_i2c {
	struct i2c base;
	struct sim_port *sim;
	uint8_t address;
};

static int transfer(struct i2c *base, struct i2c_output out, uint8_t *in, size_t in_size)
{
	struct sim_i2c *i2c = container_of(base, struct sim_i2c, base);
	bool answered = touch_model_i2c(sim_lock_timed(i2c->sim), i2c->address, out.bytes, out.size,
					in, in_size);

	sim_unlock(i2c->sim);
	return answered ? 0 : -ENXIO;
}

static int read_bytes(struct i2c *base, uint16_t command, uint8_t *bytes, size_t size)
{
	return transfer(base, i2c_output(command, NULL), bytes, size);
}

static int write_byte(struct i2c *base, uint16_t command, uint8_t value)
{
	return transfer(base, i2c_output(command, &value), NULL, 0);
}

static void release(struct i2c *base)
{
	free(container_of(base, struct sim_i2c, base));
}

int sim_open_i2c(struct port *port, const char *path, uint8_t address, struct i2c **out)
{
	struct sim_i2c *i2c = malloc(sizeof(*i2c));

	if (!i2c)
		return fail_memory(port->log);
	*i2c = (struct sim_i2c){
		.base = { .read = read_bytes, .write = write_byte, .release = release },
		.sim = sim_from_port(port),
		.address = address,
	};
	*out = &i2c->base;
	return 0;
}

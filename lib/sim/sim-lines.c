// SPDX-License-Identifier: MIT
/* GPIO requests on the rig. They behave as those of libgpiod 2 do. */
#include "sim/sim-port.h"

struct sim_lines {
	struct lines base;
	struct sim_port *sim;
	struct lines_request request;
};

static struct sim_lines *from_base(struct lines *base)
{
	return container_of(base, struct sim_lines, base);
}

static int set(struct lines *base, uint32_t changed, uint32_t levels)
{
	struct sim_lines *lines = from_base(base);
	uint64_t wires = 0, high = 0;
	struct rig *rig;

	for (; changed; changed &= changed - 1) {
		int i = __builtin_ctz(changed);

		wires |= WIRE(lines->request.roles[i]);
		high |= (uint64_t)(levels >> i & 1) << lines->request.roles[i];
	}
	rig = wires & TOUCH_WIRES ? sim_lock_timed(lines->sim) : sim_lock(lines->sim);
	rig_set(rig, wires, high);
	sim_unlock(lines->sim);
	return 0;
}

static int get(struct lines *base, uint32_t *levels)
{
	struct sim_lines *lines = from_base(base);
	uint64_t wires = sim_lock(lines->sim)->levels;

	sim_unlock(lines->sim);
	*levels = 0;
	for (unsigned int i = 0; i < lines->request.count; i++)
		*levels |= (uint32_t)(wires >> lines->request.roles[i] & 1) << i;
	return 0;
}

static int turn(struct lines *base, bool to_input)
{
	struct sim_lines *lines = from_base(base);
	const struct lines_request *request = &lines->request;
	struct rig *rig = sim_lock(lines->sim);

	for (unsigned int i = 0; i < request->count; i++) {
		if (to_input && (request->turnable & BIT(i)))
			rig_make_input(rig, request->roles[i]);
		else
			rig_make_output(rig, request->roles[i], request->levels & BIT(i));
	}
	sim_unlock(lines->sim);
	return 0;
}

static int is_output(struct lines *base)
{
	struct sim_lines *lines = from_base(base);
	uint64_t outputs = sim_lock(lines->sim)->host_drives;

	sim_unlock(lines->sim);
	return (outputs & WIRE(lines->request.roles[0])) != 0;
}

static int edge_fd(struct lines *base)
{
	return from_base(base)->sim->edge_fd;
}

static int drain(struct lines *base)
{
	char bytes[256];

	return read(edge_fd(base), bytes, sizeof(bytes)) > 0;
}

static void release(struct lines *base)
{
	struct sim_lines *lines = from_base(base);
	struct rig *rig = sim_lock(lines->sim);

	for (unsigned int i = 0; i < lines->request.count; i++)
		rig_release(rig, lines->request.roles[i]);
	sim_unlock(lines->sim);
	free(lines);
}

static const struct lines_ops ops = {
	.set = set,
	.get = get,
	.turn = turn,
	.is_output = is_output,
	.edge_fd = edge_fd,
	.drain = drain,
	.release = release,
};

static void apply_biases(struct sim_lines *lines)
{
	const struct lines_request *request = &lines->request;
	struct rig *rig = sim_lock(lines->sim);

	for (unsigned int i = 0; i < request->count; i++) {
		enum line_bias bias = port_bias(&lines->sim->base, request, i);

		if (bias != BIAS_AS_IS)
			rig_bias(rig, request->roles[i], bias == BIAS_HIGH);
	}
	sim_unlock(lines->sim);
}

/* Every line exists, is free, and is on one chip. */
int sim_find_line(struct port *port, enum role role)
{
	return 0;
}

int sim_request_lines(struct port *port, const struct lines_request *request, struct lines **out)
{
	struct sim_lines *lines = calloc(1, sizeof(*lines));

	if (!lines)
		return fail_memory(port->log);
	*lines = (struct sim_lines){
		.base = { .ops = &ops },
		.sim = sim_from_port(port),
		.request = *request,
	};
	apply_biases(lines);
	if (request->mode != LINES_AS_IS)
		turn(&lines->base, request->mode != LINES_OUTPUT);
	*out = &lines->base;
	return 0;
}

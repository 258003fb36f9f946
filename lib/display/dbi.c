/* SPDX-License-Identifier: MIT */
/* A DBI controller's display: its bus and its picture. */
#include "display/dbi.h"

static int repaint(struct display *display)
{
	return dcs_picture_repaint(&dbi_from(display)->picture);
}

static struct rect plan(struct display *display, struct rect area)
{
	return dcs_picture_plan(&dbi_from(display)->picture, area);
}

static int flush(struct display *display)
{
	return dcs_picture_flush(&dbi_from(display)->picture);
}

static int resend(struct display *display, int top, int bottom)
{
	return dcs_picture_resend(&dbi_from(display)->picture, top, bottom);
}

static int set_powered(struct display *display, bool powered)
{
	struct dbi *dbi = dbi_from(display);
	int result;

	if (dbi->setup->is_spi)
		return spi_bus_set_powered(&dbi->spi, powered);
	result = bus8080_set_powered(&dbi->parallel, powered);
	if (result == 0 && powered)
		fast_path_choose(&dbi->fast_path);
	return result;
}

static void free_display(struct display *display)
{
	struct dbi *dbi = dbi_from(display);

	dcs_picture_finish(&dbi->picture);
	spi_bus_close(&dbi->spi);
	bus8080_close(&dbi->parallel);
	free(dbi);
}

static const struct display_ops ops = {
	.start = dbi_start,
	.show = dbi_show,
	.sleep = dbi_sleep,
	.free = free_display,
	.repaint = repaint,
	.plan = plan,
	.flush = flush,
	.diagnose = dbi_diagnose,
	.set_powered = set_powered,
	.resume = dbi_resume,
	.check = dbi_check,
	.resend = resend,
	.send_command = dbi_send_command,
	.query = dbi_query,
	.check_wires = dbi_check_wires,
};

static int open_parallel_bus(struct dbi *dbi)
{
	const struct display_context *context = &dbi->context;
	int result =
		bus8080_open(&dbi->parallel, context->port, dbi->setup->parallel, context->powered);

	if (result < 0)
		return result;
	dbi->fast_path = (struct fast_path){ .bus = &dbi->parallel,
					     .dcs = &dbi->dcs,
					     .wish = dbi->setup->gpio,
					     .context = context };
	if (context->powered)
		fast_path_choose(&dbi->fast_path);
	return 0;
}

static int open_bus(struct dbi *dbi)
{
	struct port *port = dbi->context.port;

	if (!dbi->setup->is_spi)
		return open_parallel_bus(dbi);
	return spi_bus_open(&dbi->spi, port, port->board->bus.device, dbi->setup->spi,
			    dbi->context.powered);
}

static int connect_chip(struct dbi *dbi)
{
	const struct display_context *context = &dbi->context;
	const struct dbi_setup *setup = dbi->setup;
	struct command_bus *bus = setup->is_spi ? &dbi->spi.base : &dbi->parallel.base;
	int result = open_bus(dbi);

	if (result < 0)
		return result;
	dbi->base.words = &bus->words;
	dcs_init(&dbi->dcs, bus, context->setup->type->model, setup->wire_format);
	dbi->dcs.margins = setup->margins;
	dbi->dcs.recess = &dbi->base.recess;
	result = dcs_picture_init(&dbi->picture, &dbi->dcs, context->frame, &context->memo->scroll,
				  setup->may_scroll);
	dbi->picture.rewinds = true;
	return result;
}

int dbi_open(const struct display_context *context, struct display **out)
{
	struct dbi *dbi = calloc(1, sizeof(*dbi));
	int result;

	if (!dbi)
		return fail_memory(context->port->log);
	dbi->base = (struct display){ .ops = &ops, .running = true, .settings = &dbi->settings };
	dbi->context = *context;
	dbi->setup = &context->setup->dbi;
	dbi->settings = dbi_settings_file(dbi->setup->can_read_status);
	result = connect_chip(dbi);
	if (result < 0) {
		free_display(&dbi->base);
		return result;
	}
	*out = &dbi->base;
	return 0;
}

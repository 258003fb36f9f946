// SPDX-License-Identifier: MIT
#include "service/client.h"

#include <string.h>

#include "port/clock.h"
#include "service/dispatch.h"
#include "service/link.h"

#define RESTART_WAIT (5 * SECOND)

struct client {
	struct panel base, *local;
	struct link link;
	enum { UNDECIDED, DIRECT, SERVED } route;
};

static struct client *from_base(struct panel *panel)
{
	return container_of(panel, struct client, base);
}

/* Returns 1 if the server is to be asked. One that we had gets time to restart. */
static int find_server(struct client *client)
{
	uint64_t deadline = clock_now() + RESTART_WAIT;
	int result = client->route == DIRECT ? 0 : link_connect(&client->link);

	while (result == 0 && client->route == SERVED && clock_now() < deadline) {
		clock_sleep(50 * MILLISECOND);
		result = link_connect(&client->link);
	}
	if (result == 0 && client->route == SERVED)
		return fail(client->link.log, -ENOTCONN,
			    "the server has stopped; start `panelctl serve` again");
	if (result >= 0)
		client->route = result ? SERVED : DIRECT;
	return result;
}

static void copy_rows(void *to, size_t to_stride, const void *from, size_t from_stride, size_t size,
		      int rows)
{
	for (size_t y = 0; y < (size_t)rows; y++)
		memcpy((char *)to + y * to_stride, (const char *)from + y * from_stride, size);
}

static int call_server(struct client *client, const struct call *call)
{
	struct link *link = &client->link;
	const struct image *image = call->image;
	size_t row = format_size((enum panel35_format)call->value);
	int result;

	link->request.value = call->value;
	link->request.count = (int32_t)call->out_size;
	link->request.flags = call->flags;
	if (call->operation == OP_DRAW) {
		row *= (size_t)(image->area.right - image->area.left);
		link->request.area = image->area;
		copy_rows(link->pixels, row, image->pixels, image->stride, row,
			  image->area.bottom - image->area.top);
	}
	result = link_call(link, call->operation, call->in, call->in_size);
	row *= (size_t)link->config->width;
	if (result >= 0 && call->operation == OP_SCREENSHOT)
		copy_rows(call->out, call->stride, link->pixels, row, row, link->config->height);
	else if (result >= 0 && call->out)
		memcpy(call->out, link->reply.data, call->out_size);
	return result;
}

/* Every operation is safe to repeat, so one that a restart cut off is sent again. */
static int route(struct panel *panel, struct call call)
{
	struct client *client = from_base(panel);
	int result = -ENOTCONN;

	for (int tries = 0; tries < 3 && result == -ENOTCONN; tries++) {
		int served = find_server(client);

		if (served < 0)
			return served;
		result = served ? call_server(client, &call) : dispatch(client->local, &call);
		/* What we waited behind may have been a server that was only just starting. */
		if (!served && result == -ETIMEDOUT && link_connect(&client->link) > 0) {
			log_clear(client->link.log);
			client->route = SERVED;
			result = -ENOTCONN;
		}
	}
	return result == -ENOTCONN ?
		       fail(client->link.log, result, "the server keeps hanging up; see its log") :
		       result;
}

static int draw(struct panel *panel, const struct image *image)
{
	return route(panel, (struct call){ OP_DRAW, (int32_t)image->format, image->dither,
					   .image = image });
}

static int screenshot(struct panel *panel, enum panel35_format format, void *pixels, size_t stride,
		      bool from_chip)
{
	return route(panel, (struct call){ OP_SCREENSHOT, (int32_t)format, from_chip, .out = pixels,
					   .stride = stride });
}

static int power(struct panel *panel, enum power_request request)
{
	return route(panel, (struct call){ OP_POWER, (int32_t)request });
}

static int set_backlight(struct panel *panel, int percent)
{
	return route(panel, (struct call){ OP_SET_BACKLIGHT, percent });
}

static int get_backlight(struct panel *panel)
{
	return route(panel, (struct call){ OP_GET_BACKLIGHT });
}

static int get(struct panel *panel, const char *field, int32_t *value)
{
	return route(panel, (struct call){ OP_GET, 0, 0, field, strlen(field) + 1, value,
					   sizeof(*value) });
}

static int apply(struct panel *panel, const char *settings, unsigned int flags)
{
	return route(panel, (struct call){ OP_APPLY, 0, flags, settings, strlen(settings) + 1 });
}

static int read_register(struct panel *panel, uint8_t address, uint8_t *bytes, size_t count,
			 unsigned int flags)
{
	return route(panel,
		     (struct call){ OP_READ_REGISTER, address, flags, NULL, 0, bytes, count });
}

static int write_register(struct panel *panel, uint8_t address, const uint8_t *bytes, size_t count,
			  unsigned int flags)
{
	return route(panel, (struct call){ OP_WRITE_REGISTER, address, flags, bytes, count });
}

static int status(struct panel *panel, struct panel_status *out)
{
	return route(panel, (struct call){ OP_STATUS, .out = out, .out_size = sizeof(*out) });
}

static int doctor(struct panel *panel, char *findings)
{
	return route(panel, (struct call){ OP_DOCTOR, .out = findings, .out_size = FINDINGS_SIZE });
}

static int toggle(struct panel *panel, const char *line, int level)
{
	return route(panel, (struct call){ OP_TOGGLE, level, 0, line, strlen(line) + 1 });
}

int shared_panel_cover(struct panel *panel)
{
	return route(panel, (struct call){ OP_COVER });
}

int shared_panel_calibrated(struct panel *panel, const struct calibration *calibration)
{
	return route(panel, (struct call){ OP_CALIBRATE, 0, 0, calibration, sizeof(*calibration) });
}

static void free_panel(struct panel *panel)
{
	struct client *client = from_base(panel);

	link_close(&client->link);
	client->local->ops->free(client->local);
	free(client);
}

int shared_panel_new(struct log *log, const struct config *config, struct panel **out)
{
	static const struct panel_ops ops = { draw,	      screenshot, power,  set_backlight,
					      get_backlight,  get,	  apply,  read_register,
					      write_register, status,	  doctor, toggle,
					      free_panel };
	struct client *client = calloc(1, sizeof(*client));
	int result = client ? local_panel_new(log, config, &client->local) : fail_memory(log);

	if (result < 0) {
		free(client);
		return result;
	}
	client->base.ops = &ops;
	link_init(&client->link, log, config, true);
	*out = &client->base;
	return 0;
}

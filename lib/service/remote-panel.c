// SPDX-License-Identifier: MIT
/* Each operation is one request to the server. */
#include "service/remote-panel.h"

#include <string.h>

#include "port/clock.h"

#define TRIES 3
/* As long as a program waits for another's claim when there is no server. */
#define TOGGLE_WAIT (5 * SECOND)
#define TOGGLE_POLL (100 * MILLISECOND)

#define fail_hanging_up(log) fail(log, -ENOTCONN, "the server keeps hanging up; see its log")

struct remote_panel {
	struct panel base;
	struct link link;
};

static struct link *link_of(struct panel *panel)
{
	return &container_of(panel, struct remote_panel, base)->link;
}

static void copy_rows(uint8_t *to, size_t to_stride, const uint8_t *from, size_t from_stride,
		      size_t row_size, int rows)
{
	for (size_t y = 0; y < (size_t)rows; y++)
		memcpy(to + y * to_stride, from + y * from_stride, row_size);
}

static void share_image(struct link *link, const struct image *image)
{
	const struct size size = rect_size(image->area);
	const size_t width = (size_t)size.width;
	const size_t row_size = width * format_size(image->format);

	copy_rows(link->pixels, row_size, image->pixels, image->stride, row_size, size.height);
	if (image->marks)
		copy_rows(link->pixels + size_area(size) * sizeof(uint32_t), width, image->marks,
			  image_marks_stride(image), width, size.height);
}

/* Whether carrying it out twice is the same as once. */
static bool may_repeat(const struct request *request)
{
	if (request->operation == OP_DRAW)
		return request->value != PANEL35_FORMAT_ARGB8888;
	return request->operation != OP_WRITE_REGISTER;
}

/*
 * A request that a restart cut off is sent again, if that is safe. Each connection has its own
 * shared memory, so @image, unless NULL, is copied anew each time.
 */
static int call_with_image(struct link *link, struct request *request, const struct image *image)
{
	for (int try = 0; try < TRIES; try++) {
		int result = link_join(link, true);

		if (result < 0)
			return result;
		if (image)
			share_image(link, image);
		result = link_call(link, request);
		if (!link_broke(result))
			return result;
		if (result == LINK_CUT_OFF && !may_repeat(request))
			return fail(
				link->log, -ENOTCONN,
				"the server died within this call, which may or may not have taken effect; look at the panel before repeating it");
	}
	return fail_hanging_up(link->log);
}

static int call(struct link *link, struct request *request)
{
	return call_with_image(link, request, NULL);
}

static int call_with_data(struct link *link, struct request *request, const void *data, size_t size)
{
	int result = link_set_data(link, request, data, size);

	if (result < 0)
		return result;
	return call(link, request);
}

static int call_with_text(struct link *link, struct request *request, const char *text)
{
	return call_with_data(link, request, text, strlen(text) + 1);
}

static int draw(struct panel *panel, const struct image *image)
{
	struct request request = {
		.operation = OP_DRAW,
		.value = (int32_t)image->format,
		.flags = (image->dither ? DRAW_DITHER : 0) | (image->marks ? DRAW_MARKED : 0),
		.area = image->area,
	};

	return call_with_image(link_of(panel), &request, image);
}

static int screenshot(struct panel *panel, enum panel35_format format, void *pixels, size_t stride,
		      bool from_chip)
{
	struct link *link = link_of(panel);
	struct size picture = size_turned(link->config->module.size, link->config->board.rotate);
	size_t row_size = (size_t)picture.width * format_size(format);
	struct request request = {
		.operation = OP_SCREENSHOT,
		.value = (int32_t)format,
		.flags = from_chip,
	};
	int result = call(link, &request);

	if (result >= 0)
		copy_rows(pixels, stride, link->pixels, row_size, row_size, picture.height);
	return result;
}

static int power(struct panel *panel, enum power_request what)
{
	struct request request = { .operation = OP_POWER, .value = (int32_t)what };

	return call(link_of(panel), &request);
}

static int set_backlight(struct panel *panel, int percent, int fade_steps)
{
	struct request request = { .operation = OP_SET_BACKLIGHT,
				   .value = percent,
				   .count = fade_steps };

	return call(link_of(panel), &request);
}

static int get_backlight(struct panel *panel)
{
	struct request request = { .operation = OP_GET_BACKLIGHT };

	return call(link_of(panel), &request);
}

static int get(struct panel *panel, const char *field, int32_t *value)
{
	struct link *link = link_of(panel);
	struct request request = { .operation = OP_GET };
	int result = call_with_text(link, &request, field);

	if (result >= 0)
		*value = link->reply.value;
	return result;
}

static int apply(struct panel *panel, const char *settings, unsigned int flags)
{
	struct request request = { .operation = OP_APPLY, .flags = flags };

	return call_with_text(link_of(panel), &request, settings);
}

static int read_register(struct panel *panel, uint8_t address, uint8_t *bytes, size_t count,
			 unsigned int flags)
{
	struct link *link = link_of(panel);
	struct request request = {
		.operation = OP_READ_REGISTER,
		.value = address,
		.count = (int32_t)count,
		.flags = flags,
	};
	int result = call(link, &request);

	if (result >= 0)
		memcpy(bytes, link->reply.bytes, count);
	return result;
}

static int write_register(struct panel *panel, uint8_t address, const uint8_t *bytes, size_t count,
			  unsigned int flags)
{
	struct request request = {
		.operation = OP_WRITE_REGISTER,
		.value = address,
		.flags = flags,
	};

	return call_with_data(link_of(panel), &request, bytes, count);
}

static int status(struct panel *panel, struct panel_status *out)
{
	struct link *link = link_of(panel);
	struct request request = { .operation = OP_STATUS };
	int result = call(link, &request);

	if (result >= 0)
		*out = link->reply.status;
	return result;
}

static int doctor(struct panel *panel, struct findings *findings)
{
	struct link *link = link_of(panel);
	struct request request = { .operation = OP_DOCTOR };
	int result = call(link, &request);

	if (result >= 0)
		*findings = link->reply.findings;
	return result;
}

static int toggle(struct panel *panel, const char *line, int level)
{
	struct request request = { .operation = OP_TOGGLE, .value = level };
	struct link *link = link_of(panel);
	uint64_t began = clock_now();

	for (;;) {
		int result = call_with_text(link, &request, line);

		if (result != -EALREADY)
			return result;
		if (clock_now() - began >= TOGGLE_WAIT)
			return -ETIMEDOUT;
		log_clear(link->log);
		result = config_check_interrupt(link->config, link->log, clock_now() - began);
		if (result < 0)
			return result;
		clock_sleep(TOGGLE_POLL);
	}
}

static void free_panel(struct panel *panel)
{
	link_close(link_of(panel));
	free(container_of(panel, struct remote_panel, base));
}

static const struct panel_ops remote_ops = {
	.draw = draw,
	.screenshot = screenshot,
	.power = power,
	.set_backlight = set_backlight,
	.get_backlight = get_backlight,
	.get = get,
	.apply = apply,
	.read_register = read_register,
	.write_register = write_register,
	.status = status,
	.doctor = doctor,
	.toggle = toggle,
	.free = free_panel,
};

int remote_panel_new(struct log *log, const struct config *config, struct panel **out)
{
	struct remote_panel *remote = calloc(1, sizeof(*remote));

	if (!remote)
		return fail_memory(log);
	remote->base.ops = &remote_ops;
	link_init(&remote->link, log, config, true);
	*out = &remote->base;
	return 0;
}

struct link *remote_panel_link(struct panel *panel)
{
	return link_of(panel);
}

int remote_panel_cover(struct panel *panel)
{
	struct request request = { .operation = OP_COVER };

	return call(link_of(panel), &request);
}

int remote_panel_calibrate(struct panel *panel, const struct calibration *calibration)
{
	struct request request = { .operation = OP_CALIBRATE, .size = sizeof(*calibration) };
	struct link *link = link_of(panel);

	memcpy(request.data, calibration, sizeof(*calibration));
	for (int try = 0; try < TRIES; try++) {
		int result = link_connect(link);

		if (result <= 0)
			return result;
		result = link_call(link, &request);
		if (!link_broke(result))
			return result;
	}
	return fail_hanging_up(link->log);
}

// SPDX-License-Identifier: MIT
#include "panelctl/server/requests.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "panelctl/server/check.h"
#include "util/word.h"

/* Returns the descriptor. The seals keep a client from shrinking the memory under us. */
static int make_sealed_memory(size_t size)
{
	_cleanup_(close_fd) int fd = memfd_create("panel35", MFD_CLOEXEC | MFD_ALLOW_SEALING);

	if (fd < 0 || ftruncate(fd, (off_t)size) < 0)
		return -1;
	if (fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL) < 0)
		return -1;
	return take_fd(&fd);
}

static int share_memory(struct client *client, struct exchange *exchange)
{
	struct held_panel *held = client->held;
	size_t size = protocol_memory_size(held->config.module.size);
	void *map = MAP_FAILED;

	exchange->reply_fd = make_sealed_memory(size);
	if (exchange->reply_fd >= 0)
		map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, exchange->reply_fd, 0);
	if (map == MAP_FAILED)
		return fail_system(&held->log, "the server cannot share memory: %m");
	client->pixels = map;
	client->glass = held->config.module.size;
	exchange->reply.glass = client->glass;
	return 0;
}

static bool is_plain_file(int fd)
{
	struct stat status;

	return fstat(fd, &status) == 0 && S_ISREG(status.st_mode);
}

static int serve_hello(struct client *client, struct exchange *exchange)
{
	const struct config *config = &client->held->config;
	struct log *log = &client->held->log;
	int result;

	if (client->pixels)
		return fail(log, -EINVAL, "this connection has greeted the server already");
	if (strcmp(exchange->request.data, config->module.name) != 0)
		return fail(
			log, -EINVAL,
			"the server of panel \"%s\" drives a %s; use its board file, or another name",
			config->board.name, config->module.name);
	/* A trace is written during the client's turn, so it must not be able to block. */
	if (exchange->request_fd >= 0 && !is_plain_file(exchange->request_fd))
		return fail(log, -EINVAL,
			    "under the server a trace must go to a plain file; name one");
	result = share_memory(client, exchange);
	if (result < 0)
		return result;
	client->trace_fd = take_fd(&exchange->request_fd);
	if (client->trace_fd >= 0)
		client->trace = trace_new(client->trace_fd, &config->board);
	return 0;
}

static int serve_draw(struct client *client, const struct request *request)
{
	enum panel35_format format = (enum panel35_format)request->value;
	const struct image image = {
		.area = request->area,
		.format = format,
		.pixels = client->pixels,
		.stride = (size_t)(request->area.right - request->area.left) * format_size(format),
		.dither = request->flags != 0,
	};

	return held_panel_draw(client->held, client, request->rotate, &image);
}

static int serve_screenshot(struct client *client, const struct request *request)
{
	struct panel *panel = client->held->panel;
	enum panel35_format format = (enum panel35_format)request->value;
	struct size picture = size_turned(client->glass, request->rotate);

	local_panel_turn(panel, request->rotate);
	return panel->ops->screenshot(panel, format, client->pixels,
				      (size_t)picture.width * format_size(format),
				      request->flags != 0);
}

static int serve_status(struct panel *panel, struct reply *reply)
{
	int result = panel->ops->status(panel, &reply->status);

	reply->status.server = getpid();
	return result;
}

static int serve_toggle(struct client *client, const struct request *request)
{
	struct panel *panel = client->held->panel;

	string_copy(client->toggled_line, sizeof(client->toggled_line),
		    request->value < 0 ? "" : request->data);
	return panel->ops->toggle(panel, request->data, request->value);
}

static int call_panel(struct client *client, const struct request *request, struct reply *reply)
{
	struct panel *panel = client->held->panel;
	uint8_t address = (uint8_t)request->value;

	switch (request->operation) {
	case OP_DRAW:
		return serve_draw(client, request);
	case OP_SCREENSHOT:
		return serve_screenshot(client, request);
	case OP_POWER:
		hub_restart_idle_time(client->hub);
		return panel->ops->power(panel, (enum power_request)request->value);
	case OP_SET_BACKLIGHT:
		hub_restart_idle_time(client->hub);
		return panel->ops->set_backlight(panel, request->value);
	case OP_GET_BACKLIGHT:
		return panel->ops->get_backlight(panel);
	case OP_GET:
		return panel->ops->get(panel, request->data, &reply->value);
	case OP_APPLY:
		return panel->ops->apply(panel, request->data, request->flags);
	case OP_READ_REGISTER:
		return panel->ops->read_register(panel, address, reply->bytes,
						 (size_t)request->count, request->flags);
	case OP_WRITE_REGISTER:
		return panel->ops->write_register(panel, address, (const uint8_t *)request->data,
						  request->size, request->flags);
	case OP_STATUS:
		return serve_status(panel, reply);
	case OP_DOCTOR:
		return panel->ops->doctor(panel, &reply->findings);
	case OP_TOGGLE:
		return serve_toggle(client, request);
	case OP_COVER:
		return held_panel_cover(client->held, client);
	default:
		return fail(&client->held->log, -EPROTO, "the server lacks this operation");
	}
}

/* The client's requests were checked against the glass of its greeting, and fit no other. */
static int check_glass(const struct client *client, const struct config *config, struct log *log)
{
	const struct size now = config->module.size;

	if (size_equal(client->glass, now))
		return 0;
	return fail(
		log, -EINVAL,
		"since a reload the server drives a glass of %dx%d, not %dx%d; restart this program with the new board file",
		now.width, now.height, client->glass.width, client->glass.height);
}

static int serve_in_turn(struct client *client, struct exchange *exchange)
{
	struct held_panel *held = client->held;
	int result;

	if (exchange->request.operation == OP_HELLO)
		return serve_hello(client, exchange);
	result = check_glass(client, &held->config, &held->log);
	if (result < 0)
		return result;
	if (!held->panel)
		return fail_memory(&held->log);
	return call_panel(client, &exchange->request, &exchange->reply);
}

static void collect_message(void *data, enum panel35_log_level level, const char *message)
{
	struct reply *reply = data;

	string_append(reply->messages, sizeof(reply->messages), "%d%s\n", (int)level, message);
}

/* For the length of its turn, the panel's messages and its trace are the client's. */
static void serve_panel(struct client *client, struct exchange *exchange)
{
	struct held_panel *held = client->held;
	struct reply *reply = &exchange->reply;
	int32_t level = CLAMP(exchange->request.log_level, 0, PANEL35_LOG_DEBUG);
	struct trace *own_trace;
	struct log own_log;

	held_panel_take(held);
	own_log = held->log;
	own_trace = held->config.trace;
	held->log.handler = collect_message;
	held->log.data = reply;
	held->log.level = (enum panel35_log_level)level;
	if (client->trace)
		held->config.trace = client->trace;

	reply->result = serve_in_turn(client, exchange);
	string_copy(reply->error, sizeof(reply->error), held->log.error);

	held->config.trace = own_trace;
	held->log = own_log;
	held_panel_give_back(held);
}

static int serve_touch_open(struct client *client, struct exchange *exchange)
{
	bool raw = exchange->request.flags & PANEL35_RAW;

	exchange->reply.published = client->hub->uinput != NULL;
	return hub_subscribe(client->hub, &client->subscriber, raw, &exchange->reply_fd);
}

static int serve_calibrate(struct hub *hub, const struct request *request)
{
	struct calibration calibration;

	memcpy(&calibration, request->data, sizeof(calibration));
	if (!calibration_is_valid(&calibration))
		return fail(&hub->log, -EINVAL, "that is no calibration");
	hub_calibrate(hub, &calibration);
	return 0;
}

static int call_hub(struct client *client, struct exchange *exchange)
{
	const struct request *request = &exchange->request;
	uint8_t address = (uint8_t)request->value;
	struct hub *hub = client->hub;
	int result = check_glass(client, &hub->config, &hub->log);

	if (result < 0)
		return result;
	if (request->operation == OP_CALIBRATE)
		return serve_calibrate(hub, request);
	result = hub_check_sensor(hub);
	if (result < 0)
		return result;
	switch (request->operation) {
	case OP_TOUCH_OPEN:
		return serve_touch_open(client, exchange);
	case OP_TOUCH_GRAB:
		return hub_grab(hub, &client->subscriber);
	case OP_TOUCH_READ:
		return hub->touch->ops->read_register(hub->touch, address, exchange->reply.bytes,
						      (size_t)request->count);
	case OP_TOUCH_WRITE:
		return hub->touch->ops->write_register(hub->touch, address, (uint8_t)request->count,
						       request->flags);
	default:
		return fail(&hub->log, -EPROTO, "the server lacks this operation");
	}
}

static void serve_touch(struct client *client, struct exchange *exchange)
{
	struct reply *reply = &exchange->reply;
	struct hub *hub = client->hub;

	hub_lock(hub);
	reply->result = call_hub(client, exchange);
	string_copy(reply->error, sizeof(reply->error), hub->log.error);
	hub_unlock(hub);
}

/* These do not wait for the panel's turn, so a slow frame never holds them up. */
static bool is_for_touch(enum operation operation)
{
	switch (operation) {
	case OP_CALIBRATE:
	case OP_TOUCH_OPEN:
	case OP_TOUCH_GRAB:
	case OP_TOUCH_READ:
	case OP_TOUCH_WRITE:
		return true;
	default:
		return false;
	}
}

bool client_serve(struct client *client, struct exchange *exchange)
{
	const struct request *request = &exchange->request;
	struct reply *reply = &exchange->reply;

	/* All of it travels, so none may be left over from before. */
	memset(reply, 0, sizeof(*reply));
	reply->version = PROTOCOL_VERSION;
	if (!request_is_valid(request, exchange->request_size, client->glass) ||
	    (!client->pixels && request->operation != OP_HELLO)) {
		reply->result = -EPROTO;
		string_copy(reply->error, sizeof(reply->error),
			    "the server does not understand this request");
		return false;
	}
	if (is_for_touch((enum operation)request->operation))
		serve_touch(client, exchange);
	else
		serve_panel(client, exchange);
	return true;
}

void client_init(struct client *client, struct held_panel *held, struct hub *hub)
{
	*client = (struct client){
		.held = held,
		.hub = hub,
		.trace_fd = -1,
		.subscriber.fd = -1,
	};
}

void client_finish(struct client *client)
{
	struct held_panel *held = client->held;

	hub_lock(client->hub);
	hub_unsubscribe(client->hub, &client->subscriber);
	hub_unlock(client->hub);

	held_panel_take(held);
	held_panel_uncover(held, client);
	if (held->panel && client->toggled_line[0])
		held->panel->ops->toggle(held->panel, client->toggled_line, -1);
	held_panel_give_back(held);

	trace_free(client->trace);
	close_fd(&client->trace_fd);
	if (client->pixels)
		munmap(client->pixels, protocol_memory_size(client->glass));
}

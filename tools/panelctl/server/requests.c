// SPDX-License-Identifier: MIT
#include "panelctl/server/requests.h"

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "panel/resolve.h"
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

static int share_memory(struct client *client, struct log *log, struct exchange *exchange)
{
	size_t size = protocol_memory_size(client->glass);
	void *map = MAP_FAILED;

	exchange->reply_fd = make_sealed_memory(size);
	if (exchange->reply_fd >= 0)
		map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, exchange->reply_fd, 0);
	if (map == MAP_FAILED)
		return fail_system(log, "the server cannot share memory: %m");
	client->pixels = map;
	exchange->reply.glass = client->glass;
	return 0;
}

static bool is_plain_file(int fd)
{
	struct stat status;

	return fstat(fd, &status) == 0 && S_ISREG(status.st_mode);
}

static void begin_trace(struct client *client)
{
	held_panel_take(client->held, TURN_INSTANT);
	client->trace = trace_new(client->trace_fd, &client->held->config.board);
	held_panel_give_back(client->held);
}

static int greet(struct client *client, struct log *log, struct exchange *exchange)
{
	struct greeting greeting;
	struct welcome welcome;
	int result;

	if (client->pixels)
		return fail(log, -EINVAL, "this connection has greeted the server already");
	memcpy(&greeting, exchange->request.data, sizeof(greeting));
	result = door_admit(client->door, log, &greeting, &welcome);
	if (result < 0)
		return result;
	/* A trace is written during the client's turn, so it must not be able to block. */
	if (exchange->request_fd >= 0 && !is_plain_file(exchange->request_fd))
		return fail(log, -EINVAL,
			    "under the server a trace must go to a plain file; name one");
	client->glass = welcome.glass;
	client->server_rotate = welcome.rotate;
	result = share_memory(client, log, exchange);
	if (result < 0)
		return result;
	client->trace_fd = take_fd(&exchange->request_fd);
	if (client->trace_fd >= 0)
		begin_trace(client);
	return 0;
}

static void serve_hello(struct client *client, struct exchange *exchange)
{
	struct reply *reply = &exchange->reply;
	struct log log = { 0 };

	reply->result = greet(client, &log, exchange);
	string_copy(reply->error, sizeof(reply->error), log.error);
}

static int serve_draw(struct client *client, const struct request *request)
{
	enum panel35_format format = (enum panel35_format)request->value;
	const struct size size = rect_size(request->area);
	const uint8_t *marks = client->pixels + size_area(size) * sizeof(uint32_t);
	const struct image image = {
		.area = request->area,
		.format = format,
		.pixels = client->pixels,
		.stride = (size_t)size.width * format_size(format),
		.dither = request->flags & DRAW_DITHER,
		.marks = request->flags & DRAW_MARKED ? marks : NULL,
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
		idle_restart(client->idle);
		return panel->ops->power(panel, (enum power_request)request->value);
	case OP_SET_BACKLIGHT:
		idle_restart(client->idle);
		return panel->ops->set_backlight(panel, request->value, request->count);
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
		client->may_hold_panel = true;
		return held_panel_toggle(client->held, client, request->data, request->value);
	case OP_COVER:
		client->may_hold_panel = true;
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

/* A client that gave up has reported a failure, and so must change nothing. */
static int check_still_waiting(const struct client *client, struct log *log)
{
	struct pollfd socket = { .fd = client->socket };

	if (poll(&socket, 1, 0) > 0)
		return fail(log, -ECANCELED, "the client has hung up");
	return 0;
}

/* A program has sized its buffers once, so it keeps its rotation, for picture and touch alike. */
static void tell_of_rotation(struct client *client, const struct request *request)
{
	int rotate = client->held->config.board.rotate;

	if (rotate != client->server_rotate && rotate != request->rotate)
		log_warning(
			&client->held->log,
			"since a reload the server has rotate = %d, and this program still has %d; restart it to follow",
			rotate, request->rotate);
	client->server_rotate = rotate;
}

static int call_panel_with_frame(struct client *client, struct exchange *exchange)
{
	struct held_panel *held = client->held;
	char own_frame[sizeof(held->config.frame)];
	int result;

	if (held->config.module.serial.known_frame)
		return fail(&held->log, -EINVAL, "the %s's frame is known, so no other is tried",
			    held->config.module.name);
	memcpy(own_frame, held->config.frame, sizeof(own_frame));
	result = config_set_frame(&held->log, &held->config, exchange->request.frame);
	if (result < 0)
		return result;
	result = call_panel(client, &exchange->request, &exchange->reply);
	memcpy(held->config.frame, own_frame, sizeof(own_frame));
	return result;
}

static int serve_in_turn(struct client *client, struct exchange *exchange)
{
	struct held_panel *held = client->held;
	int result = check_still_waiting(client, &held->log);

	if (result < 0)
		return result;
	result = check_glass(client, &held->config, &held->log);
	if (result < 0)
		return result;
	if (!held->panel)
		return fail_memory(&held->log);
	tell_of_rotation(client, &exchange->request);
	if (exchange->request.frame[0])
		return call_panel_with_frame(client, exchange);
	return call_panel(client, &exchange->request, &exchange->reply);
}

/* Sending could block, so a turn's messages are kept until it is over. */
struct collector {
	FILE *stream; /* NULL until there is a message */
	char **text;
	size_t size;
};

static void collect_message(void *data, enum panel35_log_level level, const char *message)
{
	struct collector *collector = data;

	if (!collector->stream)
		collector->stream = open_memstream(collector->text, &collector->size);
	if (collector->stream)
		fprintf(collector->stream, "%d%s\n", (int)level, message);
}

static enum turn_kind turn_kind_of(enum operation operation)
{
	switch (operation) {
	case OP_SET_BACKLIGHT:
	case OP_GET_BACKLIGHT:
	case OP_STATUS:
		return TURN_INSTANT;
	case OP_GET:
	case OP_APPLY:
	case OP_READ_REGISTER:
	case OP_WRITE_REGISTER:
		return TURN_SHORT;
	default:
		return TURN_LONG;
	}
}

/* For the length of its turn, the panel's messages and its trace are the client's. */
static void serve_panel(struct client *client, struct exchange *exchange)
{
	struct collector collector = { .text = &exchange->messages };
	struct held_panel *held = client->held;
	struct reply *reply = &exchange->reply;
	int32_t level = CLAMP(exchange->request.log_level, 0, PANEL35_LOG_DEBUG);

	held_panel_take(held, turn_kind_of((enum operation)exchange->request.operation));
	held->log.handler = collect_message;
	held->log.data = &collector;
	held->log.level = (enum panel35_log_level)level;
	if (client->trace)
		held->config.trace = client->trace;

	reply->result = serve_in_turn(client, exchange);
	string_copy(reply->error, sizeof(reply->error), held->log.error);

	held_panel_give_back(held);
	if (collector.stream)
		fclose(collector.stream);
}

static int serve_touch_open(struct client *client, struct exchange *exchange)
{
	uint32_t flags = exchange->request.flags;
	struct hub *hub = client->hub;
	int result = hub_follow_calibration_file(hub);

	if (result < 0 && !(flags & (PANEL35_RAW | TOUCH_REJOIN)))
		return result;
	log_clear(&hub->log);
	exchange->reply.published = hub->uinput != NULL;
	result = hub_subscribe(hub, &client->subscriber, flags & PANEL35_RAW, &exchange->reply_fd);
	if (result < 0 || !(flags & PANEL35_GRAB))
		return result;
	return hub_grab(hub, &client->subscriber);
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
	int result = check_still_waiting(client, &hub->log);

	if (result < 0)
		return result;
	result = check_glass(client, &hub->config, &hub->log);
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

	hub_lock_when_ready(hub);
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
	if (request->operation == OP_HELLO)
		serve_hello(client, exchange);
	else if (is_for_touch((enum operation)request->operation))
		serve_touch(client, exchange);
	else
		serve_panel(client, exchange);
	return true;
}

void client_init(struct client *client, const struct shared *shared, int socket)
{
	*client = (struct client){
		.door = shared->door,
		.held = shared->held,
		.hub = shared->hub,
		.idle = shared->idle,
		.socket = socket,
		.trace_fd = -1,
		.subscriber.fd = -1,
	};
}

void client_finish(struct client *client)
{
	struct held_panel *held = client->held;

	if (client->subscriber.fd >= 0) {
		hub_lock(client->hub);
		hub_unsubscribe(client->hub, &client->subscriber);
		hub_unlock(client->hub);
	}
	if (client->may_hold_panel) {
		held_panel_take(held, TURN_LONG);
		held_panel_uncover(held, client);
		held_panel_end_toggling(held, client);
		held_panel_give_back(held);
	}
	trace_free(client->trace);
	close_fd(&client->trace_fd);
	if (client->pixels)
		munmap(client->pixels, protocol_memory_size(client->glass));
}

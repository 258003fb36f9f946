// SPDX-License-Identifier: MIT
/* The server as a source of touch frames. Losing it is an empty frame, like losing any sensor. */
#include <string.h>
#include <sys/socket.h>

#include "service/client.h"
#include "service/link.h"

#define RETRY (250 * MILLISECOND)
#define TRIES 3

/* Reading must never wait, so a server is joined again one step at a time. */
enum stage {
	STAGE_AWAY, /* it tries again when that is due */
	STAGE_GREETING, /* in these two, the source's descriptor is the link's */
	STAGE_SUBSCRIBING,
	STAGE_READING,
};

struct remote_source {
	struct source base;
	struct link link;
	enum stage stage;
	bool raw;
	bool grabbed;
	bool warned; /* of why a server refuses us */
	uint64_t woke_at;
	struct touch_sample sample; /* the last one; `base` points at its calibration */
};

static struct remote_source *from_base(struct source *source)
{
	return container_of(source, struct remote_source, base);
}

static struct request subscription(const struct remote_source *remote)
{
	struct request request = { .operation = OP_TOUCH_OPEN };

	if (remote->raw)
		request.flags |= PANEL35_RAW;
	if (remote->grabbed)
		request.flags |= PANEL35_GRAB;
	return request;
}

static void begin_reading(struct remote_source *remote)
{
	remote->stage = STAGE_READING;
	remote->warned = false;
	remote->base.fd = take_fd(&remote->link.received_fd);
	remote->base.published = remote->link.reply.published;
	remote->base.due = SOURCE_NEVER;
}

static void leave(struct remote_source *remote, uint64_t now)
{
	if (remote->stage == STAGE_READING)
		close_fd(&remote->base.fd);
	link_close(&remote->link);
	remote->stage = STAGE_AWAY;
	remote->base.fd = -1;
	remote->base.due = now + RETRY;
}

static int send_greeting(struct remote_source *remote)
{
	int result = link_dial(&remote->link);

	if (result < 0)
		return result;
	if (result == 0)
		return LINK_NOT_SERVED;
	remote->stage = STAGE_GREETING;
	remote->base.fd = remote->link.fd;
	remote->base.due = SOURCE_NEVER;
	return 0;
}

static int send_subscription(struct remote_source *remote)
{
	struct request request = subscription(remote);
	int result = link_take_welcome(&remote->link);

	if (result < 0)
		return result;
	remote->stage = STAGE_SUBSCRIBING;
	request.flags |= TOUCH_REJOIN;
	return link_send(&remote->link, &request);
}

static int take_next_step(struct remote_source *remote, uint64_t now)
{
	int result;

	if (remote->stage == STAGE_AWAY)
		return now >= remote->base.due ? send_greeting(remote) : 0;
	if (!link_has_reply(&remote->link))
		return 0;
	if (remote->stage == STAGE_GREETING)
		return send_subscription(remote);
	result = link_take_reply(&remote->link);
	if (result == 0)
		begin_reading(remote);
	return result;
}

/* Reading cannot fail, so a refusal is a warning, given once. */
static void rejoin(struct remote_source *remote, uint64_t now)
{
	struct log *log = remote->link.log;
	int result = take_next_step(remote, now);

	if (result == 0)
		return;
	if (!link_broke(result) && !remote->warned) {
		log_warning(log, "no touch for now: %s", log->error);
		remote->warned = true;
	}
	log_clear(log);
	leave(remote, now);
}

/* Returns 1, 0 if there is no sample yet, or -1 if the server has hung up. */
static int receive(struct remote_source *remote)
{
	struct touch_sample *sample = &remote->sample;

	do {
		ssize_t size = recv(remote->base.fd, sample, sizeof(*sample), MSG_DONTWAIT);

		if (size < 0 && (errno == EAGAIN || errno == EINTR))
			return 0;
		if (size != sizeof(*sample) || sample->frame.count > FRAME_CONTACTS_MAX)
			return -1;
	} while (sample->frame.time_ns < remote->woke_at);
	return 1;
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct remote_source *remote = from_base(source);
	int result;

	if (remote->stage != STAGE_READING) {
		rejoin(remote, now);
		return false;
	}
	result = receive(remote);
	if (result == 0)
		return false;
	if (result < 0) {
		leave(remote, now);
		frame->count = 0;
		return true;
	}
	*frame = remote->sample.frame;
	source->calibration = &remote->sample.calibration;
	source->gesture = (uint8_t)remote->sample.gesture;
	return true;
}

/* Other programs share the chip, so it stays awake. The frames that come meanwhile are dropped. */
static int sleep_source(struct source *source, bool asleep, uint64_t now)
{
	if (!asleep)
		from_base(source)->woke_at = now;
	return 0;
}

/* The other process may have taken a reply that we would wait for. */
static void resume(struct source *source, bool down, uint64_t now)
{
	struct remote_source *remote = from_base(source);

	if (remote->stage != STAGE_READING)
		leave(remote, now);
}

static int call(struct source *source, struct request *request)
{
	struct remote_source *remote = from_base(source);
	int result = LINK_NOT_SERVED;

	if (remote->stage == STAGE_READING)
		result = link_call(&remote->link, request);
	if (link_broke(result))
		return fail_server_stopped(remote->link.log);
	return result;
}

static int grab(struct source *source)
{
	struct request request = { .operation = OP_TOUCH_GRAB };

	from_base(source)->grabbed = true;
	return call(source, &request);
}

static int read_registers(struct source *source, uint8_t address, uint8_t *bytes, size_t count)
{
	struct request request = {
		.operation = OP_TOUCH_READ,
		.value = address,
		.count = (int32_t)count,
	};
	int result = call(source, &request);

	if (result == 0)
		memcpy(bytes, from_base(source)->link.reply.bytes, count);
	return result;
}

static int write_register(struct source *source, uint8_t address, uint8_t value, bool force)
{
	struct request request = {
		.operation = OP_TOUCH_WRITE,
		.value = address,
		.count = value,
		.flags = force ? PANEL35_FORCE : 0,
	};

	return call(source, &request);
}

static void free_source(struct source *source)
{
	struct remote_source *remote = from_base(source);

	leave(remote, 0);
	free(remote);
}

static const struct source_ops remote_ops = {
	.read = read_frame,
	.sleep = sleep_source,
	.resume = resume,
	.grab = grab,
	.read_registers = read_registers,
	.write_register = write_register,
	.free = free_source,
};

/* Returns 1, or 0 if there is no server. */
static int subscribe(struct remote_source *remote)
{
	struct request request = subscription(remote);

	for (int try = 0; try < TRIES; try++) {
		int result = link_join(&remote->link, false);

		if (result <= 0)
			return result;
		result = link_call(&remote->link, &request);
		if (link_broke(result))
			continue;
		if (result < 0)
			return result;
		begin_reading(remote);
		return 1;
	}
	return fail_server_stopped(remote->link.log);
}

int shared_touch_new(struct log *log, const struct config *config, bool raw, struct touch **out)
{
	struct remote_source *remote = calloc(1, sizeof(*remote));
	int result;

	if (!remote)
		return fail_memory(log);
	remote->base = (struct source){ .ops = &remote_ops, .fd = -1 };
	remote->raw = raw;
	link_init(&remote->link, log, config, false);
	result = subscribe(remote);
	if (result > 0)
		return touch_from_source(log, config, raw, &remote->base, out);
	free_source(&remote->base);
	if (result == 0)
		return local_touch_new(log, config, raw, out);
	return result;
}

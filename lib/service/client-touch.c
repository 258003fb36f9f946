// SPDX-License-Identifier: MIT
/* The server as a source of touch frames. Losing it is an empty frame, like losing any sensor. */
#include <string.h>
#include <sys/socket.h>

#include "service/client.h"
#include "service/link.h"

#define RETRY (250 * MILLISECOND)

struct remote_source {
	struct source base;
	struct link link;
	bool raw;
	bool grabbed;
	bool warned; /* of why a server refuses us */
	struct touch_message message; /* the last one; `base` points at its calibration */
};

static struct remote_source *from_base(struct source *source)
{
	return container_of(source, struct remote_source, base);
}

/* Returns -ENOTCONN, with no message, if there is no server. */
static int subscribe(struct remote_source *remote)
{
	struct link *link = &remote->link;
	struct request request = {
		.operation = OP_TOUCH_OPEN,
		.flags = remote->raw ? PANEL35_RAW : 0,
	};
	int result = link_connect(link);

	if (result < 0)
		return result;
	if (result == 0)
		return -ENOTCONN;
	result = link_call(link, &request);
	if (result < 0)
		return result;
	remote->base.fd = take_fd(&link->received_fd);
	remote->base.published = link->reply.published;
	remote->base.due = SOURCE_NEVER;
	if (!remote->grabbed)
		return 0;
	request = (struct request){ .operation = OP_TOUCH_GRAB };
	return link_call(link, &request);
}

/* Reading cannot fail, so a refusal is a warning, given once. */
static void subscribe_again(struct remote_source *remote, uint64_t now)
{
	struct log *log = remote->link.log;
	int result = subscribe(remote);

	if (result == 0) {
		remote->warned = false;
		return;
	}
	if (result != -ENOTCONN && !remote->warned) {
		log_warning(log, "no touch for now: %s", log->error);
		remote->warned = true;
	}
	log_clear(log);
	remote->base.due = now + RETRY;
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct remote_source *remote = from_base(source);
	struct touch_message *message = &remote->message;
	ssize_t size;

	if (source->fd < 0) {
		if (now >= source->due)
			subscribe_again(remote, now);
		return false;
	}
	size = recv(source->fd, message, sizeof(*message), MSG_DONTWAIT);
	if (size < 0 && (errno == EAGAIN || errno == EINTR))
		return false;
	if (size != sizeof(*message) || message->frame.count > FRAME_CONTACTS_MAX) {
		close_fd(&source->fd);
		link_close(&remote->link);
		source->due = now + RETRY;
		frame->count = 0;
		return true;
	}
	*frame = message->frame;
	source->calibration = &message->calibration;
	source->gesture = (uint8_t)message->gesture;
	return true;
}

/* Other programs share the chip, so it stays awake. Waking drops the frames that came meanwhile. */
static int sleep_source(struct source *source, bool asleep, uint64_t now)
{
	struct touch_frame frame;

	if (asleep)
		return 0;
	while (read_frame(source, now, &frame))
		continue;
	return 0;
}

static int call(struct source *source, struct request *request)
{
	struct link *link = &from_base(source)->link;
	int result = link_call(link, request);

	if (result == -ENOTCONN)
		return fail_server_stopped(link->log);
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

	close_fd(&source->fd);
	link_close(&remote->link);
	free(remote);
}

static const struct source_ops remote_ops = {
	.read = read_frame,
	.sleep = sleep_source,
	.grab = grab,
	.read_registers = read_registers,
	.write_register = write_register,
	.free = free_source,
};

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
	if (result == 0)
		return touch_from_source(log, config, raw, &remote->base, out);
	free_source(&remote->base);
	if (result == -ENOTCONN)
		return local_touch_new(log, config, raw, out);
	return result;
}

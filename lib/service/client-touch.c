// SPDX-License-Identifier: MIT
/* The server as a source of touch frames. Losing it is an empty frame, like losing any sensor. */
#include <string.h>
#include <sys/socket.h>

#include "service/client.h"
#include "service/link.h"

#define RETRY (250 * MILLISECOND)

struct served_source {
	struct source base;
	struct link link;
	struct touch_message message;
	bool raw, grabbed;
};

static struct served_source *from_base(struct source *source)
{
	return container_of(source, struct served_source, base);
}

/* Returns 1, or 0 if there is no server. */
static int subscribe(struct served_source *served)
{
	int result = link_connect(&served->link);

	if (result <= 0)
		return result;
	served->link.request.flags = served->raw ? PANEL35_RAW : 0;
	result = link_call(&served->link, OP_TOUCH_OPEN, NULL, 0);
	if (result < 0)
		return result == -ENOTCONN ? 0 : result;
	served->base.fd = take_fd(&served->link.received_fd);
	served->base.published = served->link.reply.value;
	served->base.due = SOURCE_NEVER;
	return (served->grabbed ? link_call(&served->link, OP_TOUCH_GRAB, NULL, 0) : 0) ?: 1;
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct served_source *served = from_base(source);
	ssize_t count;

	if (source->fd < 0) {
		if (now >= source->due && subscribe(served) <= 0)
			source->due = now + RETRY;
		log_clear(served->link.log);
		return false;
	}
	count = recv(source->fd, &served->message, sizeof(served->message), MSG_DONTWAIT);
	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return false;
	frame->count = 0;
	if (count == sizeof(served->message) && served->message.frame.count <= FRAME_CONTACTS_MAX) {
		*frame = served->message.frame;
		source->calibration = &served->message.calibration;
		source->gesture = (uint8_t)served->message.gesture;
	} else {
		close_fd(&source->fd);
		link_close(&served->link);
		source->due = now + RETRY;
	}
	return true;
}

/* Other programs share the chip, so it stays awake. What came meanwhile is old news. */
static int sleep_source(struct source *source, bool asleep, uint64_t now)
{
	struct touch_frame frame;

	while (!asleep && read_frame(source, now, &frame))
		continue;
	return 0;
}

static int call(struct source *source, enum operation operation, int32_t value, int32_t count,
		bool force)
{
	struct link *link = &from_base(source)->link;
	int result;

	link->request.value = value;
	link->request.count = count;
	link->request.flags = force ? PANEL35_FORCE : 0;
	result = link_call(link, operation, NULL, 0);
	return result == -ENOTCONN ? fail(link->log, result,
					  "the server has stopped; start `panelctl serve` again") :
				     result;
}

static int grab(struct source *source)
{
	from_base(source)->grabbed = true;
	return call(source, OP_TOUCH_GRAB, 0, 0, false);
}

static int read_registers(struct source *source, uint8_t address, uint8_t *bytes, size_t count)
{
	int result = call(source, OP_TOUCH_READ, address, (int32_t)count, false);

	if (result == 0)
		memcpy(bytes, from_base(source)->link.reply.data, count);
	return result;
}

static int write_register(struct source *source, uint8_t address, uint8_t value, bool force)
{
	return call(source, OP_TOUCH_WRITE, address, value, force);
}

static void free_source(struct source *source)
{
	close_fd(&source->fd);
	link_close(&from_base(source)->link);
	free(from_base(source));
}

int shared_touch_new(struct log *log, const struct config *config, bool raw, struct touch **out)
{
	static const struct source_ops ops = { read_frame,     sleep_source,   grab,
					       read_registers, write_register, free_source };
	struct served_source *served = calloc(1, sizeof(*served));
	int result;

	if (!served)
		return fail_memory(log);
	served->base = (struct source){ &ops, NULL, -1 };
	served->raw = raw;
	link_init(&served->link, log, config, false);
	result = subscribe(served);
	if (result > 0)
		return touch_from_source(log, config, raw, &served->base, out);
	free_source(&served->base);
	return result ?: local_touch_new(log, config, raw, out);
}

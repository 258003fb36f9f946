// SPDX-License-Identifier: MIT
#include "port/evdev-packets.h"

#include <math.h>

#define NO_KEY 0
#define KEY_LIMIT 0xffff

static bool is_contact(const struct packet *packet)
{
	if (!packet->has_x || !packet->has_y || packet->is_lifted)
		return false;
	if (packet->has_pressure)
		return packet->pressure > 0;
	return !packet->has_no_size;
}

static void end_packet(struct evdev_packets *packets)
{
	struct packet_list *arriving = &packets->arriving;

	if (is_contact(&packets->partial) && arriving->count < FRAME_CONTACTS_MAX)
		arriving->items[arriving->count++] = packets->partial;
	packets->partial = (struct packet){ 0 };
}

static void take_value(struct packet *packet, unsigned int code, int32_t value)
{
	switch (code) {
	case ABS_MT_POSITION_X:
		packet->has_x = true;
		packet->x = value;
		break;
	case ABS_MT_POSITION_Y:
		packet->has_y = true;
		packet->y = value;
		break;
	case ABS_MT_PRESSURE:
		packet->has_pressure = true;
		packet->pressure = value;
		break;
	case ABS_MT_TOUCH_MAJOR:
		packet->has_no_size = value == 0;
		break;
	case ABS_MT_TRACKING_ID:
		packet->id = value;
		if (value < 0)
			packet->is_lifted = true;
		break;
	case ABS_MT_DISTANCE:
		if (value > 0)
			packet->is_lifted = true;
		break;
	case ABS_MT_TOOL_TYPE:
		if (value == MT_TOOL_PALM)
			packet->is_lifted = true;
		break;
	default:
		break;
	}
}

void evdev_packets_feed(struct evdev_packets *packets, const struct input_event *event)
{
	if (event->type == EV_SYN && event->code == SYN_MT_REPORT) {
		packets->has_news = true;
		end_packet(packets);
	} else if (event->type == EV_ABS && event->code > ABS_MT_SLOT) {
		packets->has_news = true;
		take_value(&packets->partial, event->code, event->value);
	}
}

void evdev_packets_discard(struct evdev_packets *packets)
{
	packets->partial = (struct packet){ 0 };
	packets->arriving.count = 0;
	packets->has_news = false;
}

/* Hands on one key, between the nearest pair that the driver's IDs allow. False if there is none.
 */
static bool pass_on_key(struct packet_list *before, struct packet_list *after)
{
	struct packet *from = NULL, *to = NULL;
	double least = INFINITY;

	for (unsigned int i = 0; i < before->count; i++) {
		for (unsigned int j = 0; j < after->count; j++) {
			struct packet *old = &before->items[i];
			struct packet *new = &after->items[j];
			double distance = hypot((double)new->x - old->x, (double)new->y - old->y);

			if (old->key == NO_KEY || new->key != NO_KEY || old->id != new->id ||
			    distance >= least)
				continue;
			least = distance;
			from = old;
			to = new;
		}
	}
	if (!from)
		return false;
	to->key = from->key;
	from->key = NO_KEY;
	return true;
}

static void follow_contacts(struct evdev_packets *packets)
{
	while (pass_on_key(&packets->down, &packets->arriving))
		continue;
	packets->down = packets->arriving;
	for (unsigned int i = 0; i < packets->down.count; i++) {
		if (packets->down.items[i].key != NO_KEY)
			continue;
		packets->last_key = packets->last_key % KEY_LIMIT + 1;
		packets->down.items[i].key = packets->last_key;
	}
}

void evdev_packets_frame(struct evdev_packets *packets, bool held, struct touch_frame *frame)
{
	/* Some drivers leave out the last SYN_MT_REPORT. */
	end_packet(packets);
	if (packets->has_news || !held)
		follow_contacts(packets);
	evdev_packets_discard(packets);

	frame->count = packets->down.count;
	for (unsigned int i = 0; i < frame->count; i++) {
		const struct packet *packet = &packets->down.items[i];

		frame->contacts[i] = (struct touch_contact){
			.key = packet->key,
			.x = packet->x,
			.y = packet->y,
		};
	}
}

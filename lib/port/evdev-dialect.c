// SPDX-License-Identifier: MIT
#include "port/evdev-dialect.h"

#define SLOTS_MAX 64
#define ID_MASK 0xffff

static bool has_key(const struct libevdev *device, unsigned int code)
{
	return libevdev_has_event_code(device, EV_KEY, code);
}

static bool has_axis(const struct libevdev *device, unsigned int code)
{
	return libevdev_has_event_code(device, EV_ABS, code);
}

static int axis(const struct libevdev *device, unsigned int code)
{
	return libevdev_get_event_value(device, EV_ABS, code);
}

static bool has_single_axes(const struct libevdev *device)
{
	return has_axis(device, ABS_X) && has_axis(device, ABS_Y);
}

/* A device with very many axes spills over into the multitouch codes, by way of the one before. */
static bool has_multitouch_axes(const struct libevdev *device)
{
	return has_axis(device, ABS_MT_POSITION_X) && has_axis(device, ABS_MT_POSITION_Y) &&
	       !has_axis(device, ABS_MT_SLOT - 1);
}

static bool has_pen(const struct libevdev *device)
{
	return has_key(device, BTN_TOOL_PEN) || has_key(device, BTN_STYLUS);
}

static bool has_button(const struct libevdev *device)
{
	return has_key(device, BTN_TOUCH) || has_key(device, BTN_LEFT);
}

static bool is_touchpad(const struct libevdev *device)
{
	if (libevdev_has_property(device, INPUT_PROP_DIRECT) || has_pen(device))
		return false;
	if (libevdev_has_property(device, INPUT_PROP_POINTER) ||
	    libevdev_has_property(device, INPUT_PROP_BUTTONPAD))
		return true;
	return has_key(device, BTN_TOOL_FINGER) && has_key(device, BTN_LEFT);
}

static bool is_joystick(const struct libevdev *device)
{
	if (libevdev_has_property(device, INPUT_PROP_DIRECT) || has_key(device, BTN_TOUCH))
		return false;
	for (unsigned int code = BTN_JOYSTICK; code <= BTN_THUMBR; code++)
		if (has_key(device, code))
			return true;
	return false;
}

const char *evdev_dialect_objection(const struct libevdev *device)
{
	if (libevdev_has_property(device, INPUT_PROP_ACCELEROMETER))
		return "is an accelerometer";
	if (is_joystick(device))
		return "is a joystick";
	if (!has_single_axes(device) && !has_multitouch_axes(device)) {
		if (libevdev_has_event_code(device, EV_REL, REL_X))
			return "is a mouse";
		return "gives no position";
	}
	if (is_touchpad(device))
		return "is a touchpad";
	if (!has_multitouch_axes(device) && !has_button(device) && !has_axis(device, ABS_PRESSURE))
		return "has no button or pressure to say when it is touched";
	return NULL;
}

/* BTN_LEFT is a touch only where it cannot be a real button, as on the barrel of a pen. */
static bool is_button_down(const struct evdev_dialect *dialect)
{
	const struct libevdev *device = dialect->device;

	if (libevdev_get_event_value(device, EV_KEY, BTN_TOUCH))
		return true;
	if (dialect->tracking_ids_work || (has_pen(device) && has_key(device, BTN_TOUCH)))
		return false;
	return libevdev_get_event_value(device, EV_KEY, BTN_LEFT) != 0;
}

static bool is_button_released(const struct evdev_dialect *dialect)
{
	return dialect->button_works && !is_button_down(dialect);
}

static unsigned int slot_count(const struct libevdev *device)
{
	return (unsigned int)CLAMP(libevdev_get_num_slots(device), 0, SLOTS_MAX);
}

static uint64_t slot_bit(unsigned int slot)
{
	return slot < SLOTS_MAX ? UINT64_C(1) << slot : 0;
}

static uint64_t current_slot_bit(const struct libevdev *device)
{
	return slot_bit((unsigned int)libevdev_get_current_slot(device));
}

/*
 * Learns what works from the values that the device holds now. Axes start at 0, so a position of
 * 0, 0 that no event gave is no position.
 */
static void learn_from_state(struct evdev_dialect *dialect)
{
	const struct libevdev *device = dialect->device;

	if (is_button_down(dialect))
		dialect->button_works = true;
	if (axis(device, ABS_PRESSURE) > 0)
		dialect->pressure_works = true;
	for (unsigned int slot = 0; slot < slot_count(device); slot++) {
		if (libevdev_get_slot_value(device, slot, ABS_MT_POSITION_X) != 0 ||
		    libevdev_get_slot_value(device, slot, ABS_MT_POSITION_Y) != 0) {
			dialect->placed_slots |= slot_bit(slot);
			dialect->multitouch_works = true;
		}
		if (has_axis(device, ABS_MT_TRACKING_ID) &&
		    libevdev_get_slot_value(device, slot, ABS_MT_TRACKING_ID) >= 0) {
			dialect->tracking_ids_work = true;
			dialect->multitouch_works = true;
		}
		if (libevdev_get_slot_value(device, slot, ABS_MT_PRESSURE) > 0)
			dialect->slot_pressure_works = true;
		if (libevdev_get_slot_value(device, slot, ABS_MT_TOUCH_MAJOR) > 0)
			dialect->slot_size_works = true;
	}
}

static enum evdev_protocol protocol_of(const struct libevdev *device)
{
	if (!has_multitouch_axes(device))
		return EVDEV_SINGLE;
	return slot_count(device) > 0 ? EVDEV_SLOTS : EVDEV_PACKETS;
}

void evdev_dialect_init(struct evdev_dialect *dialect, const struct libevdev *device)
{
	*dialect = (struct evdev_dialect){
		.device = device,
		.protocol = protocol_of(device),
		.has_position = axis(device, ABS_X) != 0 || axis(device, ABS_Y) != 0,
	};
	learn_from_state(dialect);
}

static void note_axis(struct evdev_dialect *dialect, unsigned int code)
{
	switch (code) {
	case ABS_X:
	case ABS_Y:
		dialect->has_position = true;
		break;
	case ABS_PRESSURE:
		dialect->pressure_is_fresh = true;
		break;
	case ABS_MT_TRACKING_ID:
		if (dialect->protocol == EVDEV_SLOTS)
			dialect->tracking_ids_work = true;
		break;
	case ABS_MT_POSITION_X:
	case ABS_MT_POSITION_Y:
		dialect->multitouch_works = true;
		dialect->fresh_slots |= current_slot_bit(dialect->device);
		break;
	case ABS_MT_PRESSURE:
	case ABS_MT_TOUCH_MAJOR:
		dialect->fresh_slots |= current_slot_bit(dialect->device);
		break;
	default:
		break;
	}
}

void evdev_dialect_feed(struct evdev_dialect *dialect, const struct input_event *event)
{
	if (event->type == EV_ABS)
		note_axis(dialect, event->code);
	/* A mouse that also declares absolute axes clicks somewhere else than they say. */
	if (event->type == EV_REL && (event->code == REL_X || event->code == REL_Y))
		dialect->has_position = false;
	if (dialect->protocol == EVDEV_PACKETS)
		evdev_packets_feed(&dialect->packets, event);
}

void evdev_dialect_resync(struct evdev_dialect *dialect)
{
	dialect->pressure_is_fresh = false;
	dialect->fresh_slots = 0;
	evdev_packets_discard(&dialect->packets);
}

static bool is_single_down(const struct evdev_dialect *dialect)
{
	const struct libevdev *device = dialect->device;
	bool is_pressed = axis(device, ABS_PRESSURE) > 0;

	if (!dialect->has_position)
		return false;
	if (is_button_down(dialect))
		return is_pressed || !dialect->pressure_works;
	if (!has_button(device))
		return is_pressed && axis(device, ABS_DISTANCE) <= 0;
	/* Some old drivers declare a button, and send only pressure. */
	return is_pressed && dialect->pressure_is_fresh && !dialect->button_works &&
	       !has_pen(device);
}

static void read_single(struct evdev_dialect *dialect, struct touch_frame *frame)
{
	const struct libevdev *device = dialect->device;
	int64_t pressure = axis(device, ABS_PRESSURE);
	int full = libevdev_get_abs_maximum(device, ABS_PRESSURE);
	bool is_down = is_single_down(dialect);

	if (is_down && !dialect->was_down)
		dialect->presses = (dialect->presses + 1) & ID_MASK;
	dialect->was_down = is_down;
	frame->count = is_down ? 1 : 0;
	frame->contacts[0] = (struct touch_contact){
		.key = dialect->presses,
		.x = axis(device, ABS_X),
		.y = axis(device, ABS_Y),
		.pressure = full > 0 ? (int32_t)CLAMP(pressure * 255 / full, 1, 255) : 0,
	};
}

static bool is_slot_hovering(const struct evdev_dialect *dialect, unsigned int slot)
{
	const struct libevdev *device = dialect->device;

	if (libevdev_get_slot_value(device, slot, ABS_MT_DISTANCE) > 0)
		return true;
	if (!has_axis(device, ABS_MT_PRESSURE) ||
	    libevdev_get_slot_value(device, slot, ABS_MT_PRESSURE) > 0)
		return false;
	return dialect->slot_pressure_works || !is_button_down(dialect);
}

/* Idle slots keep old values, and get new ones after lost events, so only a fresh slot counts. */
static bool is_untracked_slot_down(const struct evdev_dialect *dialect, unsigned int slot)
{
	if (!(dialect->fresh_slots & slot_bit(slot)))
		return false;
	if (dialect->slot_pressure_works)
		return libevdev_get_slot_value(dialect->device, slot, ABS_MT_PRESSURE) > 0;
	if (dialect->slot_size_works)
		return libevdev_get_slot_value(dialect->device, slot, ABS_MT_TOUCH_MAJOR) > 0;
	return is_button_down(dialect);
}

static bool is_slot_down(const struct evdev_dialect *dialect, unsigned int slot)
{
	const struct libevdev *device = dialect->device;

	if (!(dialect->placed_slots & slot_bit(slot)) || is_slot_hovering(dialect, slot))
		return false;
	if (libevdev_get_slot_value(device, slot, ABS_MT_TOOL_TYPE) == MT_TOOL_PALM)
		return false;
	if (dialect->tracking_ids_work)
		return libevdev_get_slot_value(device, slot, ABS_MT_TRACKING_ID) >= 0;
	return is_untracked_slot_down(dialect, slot);
}

static void read_slots(struct evdev_dialect *dialect, struct touch_frame *frame)
{
	const struct libevdev *device = dialect->device;

	frame->count = 0;
	if (is_button_released(dialect)) {
		dialect->fresh_slots = 0;
		return;
	}
	/* The kernel drops unchanged values, so a second tap on one spot is only a button. */
	if (is_button_down(dialect) && !dialect->fresh_slots)
		dialect->fresh_slots = current_slot_bit(device);

	for (unsigned int slot = 0; slot < slot_count(device); slot++) {
		int id = libevdev_get_slot_value(device, slot, ABS_MT_TRACKING_ID);

		if (frame->count == FRAME_CONTACTS_MAX || !is_slot_down(dialect, slot))
			continue;
		frame->contacts[frame->count++] = (struct touch_contact){
			.key = (id & ID_MASK) * SLOTS_MAX + (int32_t)slot,
			.slot = (int32_t)slot,
			.x = libevdev_get_slot_value(device, slot, ABS_MT_POSITION_X),
			.y = libevdev_get_slot_value(device, slot, ABS_MT_POSITION_Y),
		};
	}
}

static void read_packets(struct evdev_dialect *dialect, struct touch_frame *frame)
{
	evdev_packets_frame(&dialect->packets, is_button_down(dialect), frame);
	if (is_button_released(dialect))
		frame->count = 0;
}

static bool same_range(const struct libevdev *device, unsigned int a, unsigned int b)
{
	return libevdev_get_abs_minimum(device, a) == libevdev_get_abs_minimum(device, b) &&
	       libevdev_get_abs_maximum(device, a) == libevdev_get_abs_maximum(device, b);
}

/* Whether the device declares multitouch, but so far has spoken only through ABS_X and ABS_Y. */
static bool acts_as_single(const struct evdev_dialect *dialect)
{
	return !dialect->multitouch_works &&
	       same_range(dialect->device, ABS_X, ABS_MT_POSITION_X) &&
	       same_range(dialect->device, ABS_Y, ABS_MT_POSITION_Y);
}

void evdev_dialect_frame(struct evdev_dialect *dialect, struct touch_frame *frame)
{
	learn_from_state(dialect);
	if (dialect->protocol == EVDEV_SINGLE || acts_as_single(dialect))
		read_single(dialect, frame);
	else if (dialect->protocol == EVDEV_SLOTS)
		read_slots(dialect, frame);
	else
		read_packets(dialect, frame);
}

// SPDX-License-Identifier: MIT
#include "panelctl/server/check.h"

#include "panel/fade.h"

static bool is_within(int32_t value, int32_t low, int32_t high)
{
	return value >= low && value <= high;
}

static bool has_valid_header(const struct request *request, size_t size)
{
	if (size < REQUEST_HEADER_SIZE || size - REQUEST_HEADER_SIZE != request->size)
		return false;
	if (request->version != PROTOCOL_VERSION)
		return false;
	if (request->frame[sizeof(request->frame) - 1] != '\0')
		return false;
	return is_within(request->rotate, 0, 270) && request->rotate % 90 == 0;
}

static bool has_text(const struct request *request)
{
	return request->size > 0 && request->data[request->size - 1] == '\0';
}

static bool has_format(const struct request *request)
{
	return format_size((enum panel35_format)request->value) > 0;
}

static bool may_have_its_marks(const struct request *request)
{
	return !(request->flags & DRAW_MARKED) || request->value == PANEL35_FORMAT_XRGB8888 ||
	       request->value == PANEL35_FORMAT_ARGB8888;
}

static bool lies_inside(struct rect area, struct size picture)
{
	return area.left >= 0 && area.top >= 0 && is_within(area.right, area.left, picture.width) &&
	       is_within(area.bottom, area.top, picture.height);
}

static bool is_level(int32_t value)
{
	return value == PANEL35_BACKLIGHT_ON || is_within(value, 0, 100);
}

static bool is_power_request(int32_t value)
{
	switch ((enum power_request)value) {
	case POWER_ON:
	case POWER_OFF:
	case POWER_INIT:
	case POWER_INIT_DEFAULTS:
	case POWER_INIT_CLEAR:
		return true;
	}
	return false;
}

/* The switch has no default, so that the compiler asks for each new operation's check. */
bool request_is_valid(const struct request *request, size_t size, struct size glass)
{
	if (!has_valid_header(request, size))
		return false;
	switch ((enum operation)request->operation) {
	case OP_DRAW:
		return has_format(request) && may_have_its_marks(request) &&
		       lies_inside(request->area, size_turned(glass, request->rotate));
	case OP_SCREENSHOT:
		return has_format(request) && request->value != PANEL35_FORMAT_GREY8;
	case OP_POWER:
		return is_power_request(request->value);
	case OP_SET_BACKLIGHT:
		return is_level(request->value) && is_within(request->count, 0, FADE_STEPS_MAX);
	case OP_HELLO:
		return request->size == sizeof(struct greeting);
	case OP_GET:
	case OP_APPLY:
		return has_text(request);
	case OP_TOGGLE:
		return has_text(request) && is_within(request->value, -1, 1);
	case OP_READ_REGISTER:
	case OP_TOUCH_READ:
		return is_within(request->count, 1, REGISTER_BYTES_MAX);
	case OP_WRITE_REGISTER:
		return request->size <= REGISTER_BYTES_MAX;
	case OP_CALIBRATE:
		return request->size == sizeof(struct calibration);
	case OP_GET_BACKLIGHT:
	case OP_STATUS:
	case OP_DOCTOR:
	case OP_COVER:
	case OP_TOUCH_OPEN:
	case OP_TOUCH_GRAB:
	case OP_TOUCH_WRITE:
		return true;
	case OP_COUNT:
		break;
	}
	return false;
}

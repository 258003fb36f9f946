// SPDX-License-Identifier: MIT
/* Entry points for the picture, power and backlight. */
#include "api/handle.h"

static int check_layout(struct panel35 *panel, enum panel35_format format, int width,
			size_t *stride)
{
	uint64_t packed = (uint64_t)width * format_size(format);

	if (format_size(format) == 0)
		return fail(&panel->log, -EINVAL,
			    "%d is not a pixel format; use a PANEL35_FORMAT_ value", (int)format);
	if (*stride == 0)
		*stride = (size_t)packed;
	if (*stride < packed || *stride > PTRDIFF_MAX)
		return fail(
			&panel->log, -EINVAL,
			"a stride of %zu does not fit rows of %d pixels; give it in bytes, or 0",
			*stride, width);
	return 0;
}

int panel35_draw(struct panel35 *panel, int x, int y, int width, int height,
		 enum panel35_format format, const void *pixels, size_t stride, unsigned int flags)
{
	struct image image = { .format = format, .dither = flags & PANEL35_DITHER };
	int result =
		handle_enter(panel, flags, PANEL35_DITHER)					 ?:
			handle_require(panel, width >= 0 && height >= 0, "the size is negative") ?:
			handle_require(panel, pixels || !width || !height, "pixels is NULL")	 ?:
			check_layout(panel, format, width, &stride);
	struct rect area;

	if (result < 0)
		return result;
	area = (struct rect){ MAX(x, 0), MAX(y, 0),
			      (int)MIN((int64_t)x + width, panel->config.width),
			      (int)MIN((int64_t)y + height, panel->config.height) };
	if (!rect_is_empty(area)) {
		image.area = area;
		image.stride = stride;
		image.pixels = (const uint8_t *)pixels + (size_t)(area.top - y) * stride +
			       (size_t)(area.left - x) * format_size(format);
	}
	return panel->panel->ops->draw(panel->panel, &image);
}

int panel35_screenshot(struct panel35 *panel, enum panel35_format format, void *pixels,
		       size_t stride)
{
	return handle_enter(panel, 0, 0)			       ?:
		       handle_require(panel, pixels, "pixels is NULL") ?:
		       handle_require(panel, format != PANEL35_FORMAT_GREY8, "it needs a colour format") ?:
		       check_layout(panel, format, panel->config.width, &stride) ?:
		       panel->panel->ops->screenshot(panel->panel, format, pixels, stride, true);
}

int handle_copy_picture(struct panel35 *panel, uint32_t *pixels)
{
	return handle_enter(panel, 0, 0) ?:
		       panel->panel->ops->screenshot(panel->panel, PANEL35_FORMAT_XRGB8888, pixels,
						     (size_t)panel->config.width * sizeof(*pixels),
						     false);
}

int panel35_init(struct panel35 *panel, unsigned int flags)
{
	return handle_enter(panel, flags, PANEL35_CLEAR) ?:
							   panel->panel->ops->power(panel->panel,
						    flags ? POWER_INIT_CLEAR : POWER_INIT);
}

int panel35_on(struct panel35 *panel)
{
	return handle_enter(panel, 0, 0) ?: panel->panel->ops->power(panel->panel, POWER_ON);
}

int panel35_off(struct panel35 *panel)
{
	return handle_enter(panel, 0, 0) ?: panel->panel->ops->power(panel->panel, POWER_OFF);
}

int panel35_set_backlight(struct panel35 *panel, int percent)
{
	return handle_enter(panel, 0, 0) ?:
		       handle_require(panel, percent >= PANEL35_BACKLIGHT_ON && percent <= 100, "the level must be from 0 to 100") ?:
		       panel->panel->ops->set_backlight(panel->panel, percent);
}

int panel35_get_backlight(struct panel35 *panel)
{
	return handle_enter(panel, 0, 0) ?: panel->panel->ops->get_backlight(panel->panel);
}

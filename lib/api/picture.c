// SPDX-License-Identifier: MIT
/* Entry points for the picture. */
#include <string.h>

#include "api/handle.h"

/* Turns a @stride of 0 into that of packed rows. */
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

static struct rect clip_to_picture(const struct config *config, int x, int y, int width, int height)
{
	return (struct rect){
		.left = MAX(x, 0),
		.top = MAX(y, 0),
		.right = (int)MIN((int64_t)x + width, config->width),
		.bottom = (int)MIN((int64_t)y + height, config->height),
	};
}

int panel35_draw(struct panel35 *panel, int x, int y, int width, int height,
		 enum panel35_format format, const void *pixels, size_t stride, unsigned int flags)
{
	struct image image = { .format = format, .dither = flags & PANEL35_DITHER };
	int result = handle_enter(panel, flags, PANEL35_DITHER | PANEL35_DEFER);
	struct rect area;

	if (result < 0)
		return result;
	if (width < 0 || height < 0)
		return handle_misuse(panel, "the size is negative");
	if (!pixels && width > 0 && height > 0)
		return handle_misuse(panel, "pixels is NULL");
	result = check_layout(panel, format, width, &stride);
	if (result < 0)
		return result;

	/* An empty image is passed on too, as it brings the panel up. */
	area = clip_to_picture(&panel->config, x, y, width, height);
	if (!rect_is_empty(area)) {
		image.area = area;
		image.stride = stride;
		image.pixels = (const uint8_t *)pixels + (size_t)(area.top - y) * stride +
			       (size_t)(area.left - x) * format_size(format);
	}
	if (flags & PANEL35_DEFER)
		return presenter_defer(shared_panel_presenter(panel->panel), &image);
	return panel->panel->ops->draw(panel->panel, &image);
}

int panel35_present(struct panel35 *panel, unsigned int flags)
{
	int result = handle_enter(panel, flags, PANEL35_NOWAIT);

	if (result < 0)
		return result;
	return presenter_present(shared_panel_presenter(panel->panel), !(flags & PANEL35_NOWAIT));
}

int panel35_wait(struct panel35 *panel, int timeout_ms)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return presenter_wait(shared_panel_presenter(panel->panel), timeout_ms);
}

int panel35_fd(struct panel35 *panel)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return presenter_fd(shared_panel_presenter(panel->panel));
}

int panel35_screenshot(struct panel35 *panel, enum panel35_format format, void *pixels,
		       size_t stride)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (!pixels)
		return handle_misuse(panel, "pixels is NULL");
	if (format == PANEL35_FORMAT_GREY8)
		return handle_misuse(panel, "it needs a colour format");
	result = check_layout(panel, format, panel->config.width, &stride);
	if (result < 0)
		return result;
	return panel->panel->ops->screenshot(panel->panel, format, pixels, stride, true);
}

int handle_copy_picture(struct panel35 *panel, uint32_t *pixels)
{
	int result = handle_enter(panel, 0, 0);
	size_t stride;

	if (result < 0)
		return result;
	stride = (size_t)panel->config.width * sizeof(*pixels);
	return panel->panel->ops->screenshot(panel->panel, PANEL35_FORMAT_XRGB8888, pixels, stride,
					     false);
}

int panel35_cover(struct panel35 *panel)
{
	int result = handle_enter(panel, 0, 0);
	uint32_t *pixels;

	if (result < 0)
		return result;
	if (panel->covered)
		return fail(&panel->log, -EBUSY,
			    "this handle covers the picture already; one call is enough");
	pixels = calloc(size_area(panel->config.module.size), sizeof(*pixels));
	if (!pixels)
		return fail_memory(&panel->log);
	result = shared_panel_cover(panel->panel);
	if (result >= 0)
		result = handle_copy_picture(panel, pixels);
	if (result < 0) {
		free(pixels);
		return result;
	}
	panel->covered = pixels;
	return 0;
}

void handle_uncover(struct panel35 *handle)
{
	char known_error[sizeof(handle->log.error)];
	int result;

	if (!handle->covered)
		return;
	memcpy(known_error, handle->log.error, sizeof(known_error));
	result = panel35_draw(handle, 0, 0, handle->config.width, handle->config.height,
			      PANEL35_FORMAT_XRGB8888, handle->covered, 0, 0);
	/* A failure that the program has just been given is no news. */
	if (result < 0 && strcmp(known_error, handle->log.error) != 0)
		log_warning(&handle->log, "the picture was not put back: %s", handle->log.error);
	free(handle->covered);
	handle->covered = NULL;
}

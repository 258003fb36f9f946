// SPDX-License-Identifier: MIT
#include "port/screen.h"

#include <stdio.h>

#include "port/outlet.h"
#include "util/card.h"

/* A card's own framebuffer, never another's. Returns 0, -ENODEV or -ENOMEM. */
static int find_framebuffer(const struct outlet *outlet, struct screen_path *path)
{
	*path = outlet->screen;
	if (!path->is_card)
		return 0;
	return screen_find_cards_framebuffer(path);
}

/* Returns whether the outlet has a framebuffer that took the request. */
static bool set_power(const struct outlet *outlet, bool on)
{
	struct screen_path path;

	return find_framebuffer(outlet, &path) == 0 && fbdev_set_power(path.text, on);
}

static int check_card_is_free(struct log *log, const char *path)
{
	struct reason why;
	_cleanup_(close_fd) int fd = card_open(path, true, &why);

	if (fd < 0)
		return fail(log, fd, "%s", why.text);
	return 0;
}

static int open_framebuffer(struct log *log, const struct outlet *outlet,
			    const struct video_request *request, struct video **out)
{
	struct screen_path path;
	int result;

	if (outlet->screen.is_card && kms_is_built) {
		result = check_card_is_free(log, outlet->screen.text);
		if (result < 0)
			return result;
	}
	result = find_framebuffer(outlet, &path);
	if (result == -ENOMEM)
		return fail_memory(log);
	if (result < 0)
		return fail(
			log, result,
			"%s has no framebuffer device, so a picture would end with this command; keep this program running, or run `panelctl serve`",
			outlet->screen.text);
	return fbdev_open_video(log, path.text, request, out);
}

/* A KMS picture ends with its process, and a framebuffer's does not. */
static bool suits_kms(const struct outlet *outlet, const struct video_request *request)
{
	struct screen_path path;

	if (!outlet->screen.is_card || request->transient)
		return false;
	return kms_is_built || find_framebuffer(outlet, &path) < 0;
}

static int open_outlet(struct log *log, const struct outlet *outlet,
		       const struct video_request *request, struct video **out)
{
	if (!suits_kms(outlet, request))
		return open_framebuffer(log, outlet, request, out);
	/* The kernel keeps its backlights dark for as long as the framebuffer is powered down. */
	set_power(outlet, true);
	return kms_open_video(log, outlet->screen.text, outlet->connector, request->timing, out);
}

static void describe(const struct outlet *outlet, struct size glass, struct video *video)
{
	struct size mode = video->mode;

	/* A short command has to make do with the kernel's mode, whichever this process has set. */
	if (outlet->kind == OUTLET_DPI && outlet->mode.height > 0)
		mode = outlet->mode;
	snprintf(video->about, sizeof(video->about), "%.64s%s%s at %dx%d", outlet->screen.text,
		 outlet->connector[0] ? " " : "", outlet->connector, mode.width, mode.height);
	if (outlet->kind == OUTLET_GUESSED)
		snprintf(video->doubt, sizeof(video->doubt),
			 "there is no DPI connector, so the picture goes to %s; " OUTLET_ADVICE,
			 video->about);
	else if (outlet->kind == OUTLET_DPI && !size_equal(mode, glass))
		snprintf(
			video->doubt, sizeof(video->doubt),
			"%s is not the panel's %dx%d; give the kernel the mode of `panelctl timing`, and reboot",
			video->about, glass.width, glass.height);
}

int screen_open_video(struct port *port, const struct video_request *request, struct video **out)
{
	struct outlet outlet;
	struct reason why;
	int result = outlet_find(port->board, &outlet, &why);

	if (result < 0)
		return fail(port->log, result, "%s", why.text);
	result = open_outlet(port->log, &outlet, request, out);
	if (result < 0)
		return result;
	describe(&outlet, timing_size(request->timing), *out);
	return 0;
}

/*
 * A CRTC that is disabled through KMS runs again as soon as its card is closed, since the kernel
 * then restores the console. Only powering the framebuffer down outlasts this process.
 */
void screen_stop_video(struct port *port, bool console_is_hidden)
{
	struct outlet outlet;
	struct reason why;

	/* This wakes the screen, so it comes first. */
	if (console_is_hidden)
		console_restore_text();
	if (outlet_find(port->board, &outlet, &why) < 0)
		return;
	/* A monitor on the same card would go dark too, which only a switched VDD is worth. */
	if (outlet.shares_card && !board_wired(port->board, ROLE_VDD))
		return;
	set_power(&outlet, false);
	if (outlet_is_running(&outlet))
		log_message(
			port->log, PANEL35_LOG_WARNING,
			"%s of %s still runs; end the display program that owns it, or join the group \"video\"",
			outlet.connector, outlet.screen.text);
}

bool screen_wake_video(struct port *port)
{
	struct outlet outlet;
	struct reason why;

	return outlet_find(port->board, &outlet, &why) == 0 && set_power(&outlet, true);
}

// SPDX-License-Identifier: MIT
#include "port/screen.h"

#include "util/card.h"
#include "util/screens.h"

static int check_card_is_free(struct log *log, const char *path)
{
	struct reason why;
	_cleanup_(close_fd) int fd = card_open(path, true, &why);

	if (fd < 0)
		return fail(log, fd, "%s", why.text);
	return 0;
}

static int open_cards_framebuffer(struct log *log, struct screen_path *path,
				  const struct video_request *request, struct video **out)
{
	int result = check_card_is_free(log, path->text);

	if (result < 0)
		return result;
	result = screen_find_cards_framebuffer(path);
	if (result == -ENOMEM)
		return fail_memory(log);
	if (result < 0)
		return fail(
			log, result,
			"%s has no framebuffer device, so a picture would end with this command; keep this program running, or run `panelctl serve`",
			path->text);
	return fbdev_open_video(log, path->text, request, out);
}

int screen_open_video(struct port *port, const struct video_request *request, struct video **out)
{
	struct screen_path path;
	struct reason why;
	int result = screen_find(port->board->video.device, &path, &why);

	if (result < 0)
		return fail(port->log, result, "%s", why.text);
	if (!path.is_card)
		return fbdev_open_video(port->log, path.text, request, out);
	/* A KMS picture ends with its process, and a framebuffer's does not. */
	if (request->transient)
		return open_cards_framebuffer(port->log, &path, request, out);
	return kms_open_video(port->log, path.text, port->board->video.connector, request->timing,
			      out);
}

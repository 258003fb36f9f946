// SPDX-License-Identifier: MIT
#include "fbpush/capture/capture.h"

#include <string.h>
#include <strings.h>

#include "util/screens.h"

#define RETRY_SECONDS 0.5

/* The OUTPUT of "wayland[:OUTPUT]", which may be empty. NULL for any other device. */
static const char *wayland_output(const char *device)
{
	static const char prefix[] = "wayland:";

	if (word_equal(device, "wayland"))
		return "";
	if (strncasecmp(device, prefix, strlen(prefix)) == 0)
		return device + strlen(prefix);
	return NULL;
}

static int open_reader(struct capture *capture, struct reason *why)
{
	const char *output = wayland_output(capture->device);
	struct screen_path path;
	int result;

	if (output)
		return wayland_reader_new(output, &capture->reader, why);
	result = screen_find(capture->device, &path, why);
	if (result == -ENODEV && !*capture->device)
		string_append(
			why->text, sizeof(why->text),
			". With no graphics card, run a headless compositor and use --from wayland, or load the module vfb; see fbpush(1)");
	if (result < 0)
		return result;
	if (path.is_card)
		return kms_reader_new(path.text, &capture->reader, why);
	return fbdev_reader_new(path.text, &capture->reader, why);
}

static void close_reader(struct capture *capture)
{
	if (capture->reader)
		capture->reader->ops->free(capture->reader);
	capture->reader = NULL;
}

int capture_start(struct capture *capture, struct cli *cli, const char *device)
{
	struct reason why;
	int result;

	*capture = (struct capture){ .cli = cli, .device = device ? device : "" };
	result = open_reader(capture, &why);
	if (result < 0)
		return cli_fail(cli, result == -ETIMEDOUT ? EXIT_TIMEOUT : EXIT_FAILED, "%s",
				why.text);
	return EXIT_OK;
}

void capture_finish(struct capture *capture)
{
	close_reader(capture);
	screen_copy_finish(&capture->copy);
}

/* Only a screen that has come back in a form that we cannot read is a failure. */
static int look_for_screen(struct capture *capture)
{
	struct reason why;

	if (cli_now() < capture->retry_at)
		return EXIT_OK;
	capture->retry_at = cli_now() + RETRY_SECONDS;
	if (open_reader(capture, &why) == -ENOTSUP)
		return cli_fail(capture->cli, EXIT_FAILED, "%s", why.text);
	return EXIT_OK;
}

/* Returns 1 if the copy changed, 0 if not, or an error. */
static int update_copy(struct capture *capture, struct reason *why)
{
	struct scanout scanout;
	int result = capture->reader->ops->look(capture->reader, &scanout, why);

	if (result < 0)
		return result;
	result = screen_copy_update(&capture->copy, &scanout);
	if (result < 0)
		return refuse_memory(why);
	return result;
}

int capture_grab(struct capture *capture, bool *changed)
{
	struct reason why;
	int result;

	*changed = false;
	capture->is_waiting = false;
	if (!capture->reader) {
		int status = look_for_screen(capture);

		if (!capture->reader)
			return status;
	}
	result = update_copy(capture, &why);
	if (capture->reader->ops->done)
		capture->reader->ops->done(capture->reader);
	capture->is_waiting = result == -EINPROGRESS;
	if (capture->is_waiting)
		return EXIT_OK;
	if (result == -EAGAIN) {
		/* The kernel brings the console back only once nobody has the card open. */
		close_reader(capture);
		return EXIT_OK;
	}
	if (result < 0)
		return cli_fail(capture->cli, EXIT_FAILED, "%s", why.text);
	*changed = result > 0;
	return EXIT_OK;
}

struct wakeup capture_wakeup(const struct capture *capture)
{
	return capture->reader->ops->wakeup(capture->reader);
}

// SPDX-License-Identifier: MIT
#include "fbpush/capture/capture.h"

#include "util/screens.h"

#define RETRY_SECONDS 0.5

static int open_reader(struct capture *capture, struct reason *why)
{
	struct screen_path path;
	int result = screen_find(capture->device, &path, why);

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

	*capture = (struct capture){ .cli = cli, .device = device ? device : "" };
	if (open_reader(capture, &why) < 0)
		return cli_fail(cli, EXIT_FAILED, "%s", why.text);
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
	if (!capture->reader) {
		int status = look_for_screen(capture);

		if (!capture->reader)
			return status;
	}
	result = update_copy(capture, &why);
	if (capture->reader->ops->done)
		capture->reader->ops->done(capture->reader);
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

// SPDX-License-Identifier: MIT
/* Entry points for screen capture. A screen that goes away is looked for until it comes back. */
#include "api/capture.h"

#include "api/handle.h"
#include "port/clock.h"
#include "util/word.h"

#define RETRY (SECOND / 2)

struct panel35_capture {
	struct log *log;
	struct screen_reader *reader;
	uint64_t retry_at;
	struct capture copy;
	char device[BOARD_PATH_SIZE];
};

static int open_reader(struct panel35_capture *capture)
{
	struct screen_path path;

	return screen_find(capture->log, capture->device, &path) ?:
		       (path.is_card ? kms_open_reader : fbdev_open_reader)(capture->log, path.text,
									    &capture->reader);
}

static void close_reader(struct panel35_capture *capture)
{
	if (capture->reader)
		capture->reader->release(capture->reader);
	capture->reader = NULL;
}

void panel35_capture_close(struct panel35_capture *capture)
{
	if (!capture)
		return;
	close_reader(capture);
	capture_finish(&capture->copy);
	free(capture);
}

int panel35_capture_open(struct panel35 *panel, const char *device, struct panel35_capture **out)
{
	struct panel35_capture *capture = calloc(1, sizeof(*capture));
	int result;

	log_clear(&panel->log);
	if (!capture)
		return fail_memory(&panel->log);
	capture->log = &panel->log;
	result =
		handle_require(panel, word_copy(capture->device, sizeof(capture->device), device ?: ""), "the name is too long") ?:
			open_reader(capture);
	if (result < 0)
		panel35_capture_close(capture);
	else
		*out = capture;
	return result;
}

int panel35_capture_grab(struct panel35_capture *capture, struct panel35_screen *screen)
{
	struct scanout scanout;
	int result;

	log_clear(capture->log);
	if (!capture->reader && clock_now() >= capture->retry_at) {
		capture->retry_at = clock_now() + RETRY;
		result = open_reader(capture);
		if (result == -ENOTSUP)
			return result;
	}
	if (!capture->reader)
		return 0;
	result = capture->reader->look(capture->reader, &scanout) ?:
			 capture_update(&capture->copy, &scanout);
	if (capture->reader->done)
		capture->reader->done(capture->reader);
	*screen = capture->copy.screen;
	if (result != -EAGAIN)
		return result == -ENOMEM ? fail_memory(capture->log) : result;
	/* The kernel brings the console back only once nobody has the card open. */
	close_reader(capture);
	return 0;
}

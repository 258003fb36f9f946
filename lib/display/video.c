// SPDX-License-Identifier: MIT
#include "display/video.h"

#define COLOUR_BITS 0x00ffffffu

struct video_display {
	struct display base;
	struct display_context context;
	struct video *output; /* NULL while it is not running */
	bool was_refused; /* the port could not be opened, so its signal is not ours to stop */
	uint32_t *adapted; /* the frame, mirrored or inverted; NULL if the glass needs neither */
	struct rect planned;
};

static struct video_display *from_base(struct display *base)
{
	return container_of(base, struct video_display, base);
}

static const uint32_t *frame_pixels(const struct video_display *video)
{
	return (const uint32_t *)(const void *)video->context.frame->wanted;
}

/* Returns the rows of `adapted` that @rows of the frame went to. */
static struct rect adapt_rows(struct video_display *video, struct rect rows)
{
	const struct display_setup *setup = video->context.setup;
	const struct size size = setup->layout.size;
	const uint32_t flipped_bits = setup->invert ? COLOUR_BITS : 0;

	for (int y = rows.top; y < rows.bottom; y++) {
		int to_y = setup->mirror & INVERT_Y ? size.height - 1 - y : y;
		const uint32_t *from = frame_pixels(video) + y * size.width;
		uint32_t *to = video->adapted + to_y * size.width;

		for (int x = 0; x < size.width; x++)
			to[setup->mirror & INVERT_X ? size.width - 1 - x : x] =
				from[x] ^ flipped_bits;
	}
	if (setup->mirror & INVERT_Y)
		return (struct rect){ .top = size.height - rows.bottom,
				      .bottom = size.height - rows.top };
	return rows;
}

static int present(struct video_display *video, struct rect rows)
{
	const uint32_t *pixels = frame_pixels(video);

	if (video->adapted) {
		rows = adapt_rows(video, rows);
		pixels = video->adapted;
	}
	return video->output->present(video->output, pixels, rows.top, rows.bottom);
}

static int start(struct display *base)
{
	struct video_display *video = from_base(base);
	const struct display_context *context = &video->context;
	const struct video_request request = {
		.timing = &context->setup->timing,
		.transient = context->transient,
		.announce = context->announce,
	};
	int result;

	if (video->output)
		return 0;
	result = context->port->ops->open_video(context->port, &request, &video->output);
	video->was_refused = result < 0;
	if (result < 0)
		return result;
	base->running = true;
	if (context->transient)
		context->memo->left_running = true;
	return 0;
}

/* The signal began with the first picture. */
static int show(struct display *base)
{
	return 0;
}

static void close_output(struct video_display *video)
{
	if (video->output)
		video->output->release(video->output);
	video->output = NULL;
	video->base.running = false;
}

static int stop(struct display *base, bool reachable)
{
	struct video_display *video = from_base(base);
	const struct display_context *context = &video->context;

	if (video->was_refused)
		return 0;
	close_output(video);
	context->port->ops->stop_video(context->port, context->memo->left_running);
	context->memo->left_running = false;
	return 0;
}

static bool wake(struct display *base)
{
	struct port *port = from_base(base)->context.port;

	return port->ops->wake_video(port);
}

static struct rect plan(struct display *base, struct rect area)
{
	struct video_display *video = from_base(base);

	video->planned = frame_take_changes(video->context.frame, area);
	return video->planned;
}

static int flush(struct display *base)
{
	return present(from_base(base), from_base(base)->planned);
}

static int repaint(struct display *base)
{
	struct video_display *video = from_base(base);
	const struct rect whole = rect_of_size(video->context.setup->layout.size);

	frame_take_changes(video->context.frame, whole);
	return present(video, whole);
}

static void diagnose(struct display *base, struct findings *findings, struct side_effects *effects)
{
	const struct video *output = from_base(base)->output;

	if (!output)
		return;
	if (output->doubt[0])
		findings_add(findings, VERDICT_FAULT, "video", "%s", output->doubt);
	else
		findings_add(
			findings, VERDICT_OK, "video",
			"the output takes the picture%s%s; only your eyes can check the RGB wires",
			output->about[0] ? " on " : "", output->about);
}

static void free_display(struct display *base)
{
	struct video_display *video = from_base(base);

	/* A borrowed port goes back to the program that drives it, and the simulator has none. */
	if (video->output && video->context.simulated && !video->context.setup->wired)
		stop(base, false);
	close_output(video);
	free(video->adapted);
	free(video);
}

static const struct display_ops ops = {
	.start = start,
	.show = show,
	.sleep = stop,
	.wake = wake,
	.free = free_display,
	.repaint = repaint,
	.plan = plan,
	.flush = flush,
	.diagnose = diagnose,
};

static int open_display(const struct display_context *context, struct display **out)
{
	const struct display_setup *setup = context->setup;
	struct video_display *video = calloc(1, sizeof(*video));

	if (!video)
		return fail_memory(context->port->log);
	video->base.ops = &ops;
	video->context = *context;
	if (setup->invert || setup->mirror) {
		video->adapted = calloc(size_area(setup->layout.size), sizeof(*video->adapted));
		if (!video->adapted) {
			free(video);
			return fail_memory(context->port->log);
		}
	}
	*out = &video->base;
	return 0;
}

static int coarse_depth_of(const struct board *board)
{
	switch (board->video.bus) {
	case BUS_RGB565:
	case BUS_RGB565_PADHI:
		return 16;
	case BUS_RGB666:
	case BUS_RGB666_PADHI:
	case BUS_BGR666:
	case BUS_BGR666_PADHI:
		return 18;
	default:
		return 0;
	}
}

static int configure(struct log *log, const struct board *board, const struct module *module,
		     struct display_setup *setup)
{
	const struct timing *timing = &setup->timing;

	if (board->start_up.step_count)
		return board_fail(
			log, board, board->module.start_up_file[0] ? "module.start-up" : "start-up",
			"RGB glass has no controller to take a start-up list; remove it, or add the [bus] of one");
	if (timing->h.back < 0 || timing->v.back < 0)
		return board_fail(
			log, board,
			timing->h.back < 0 ? "timing.hback-porch" : "timing.vback-porch",
			"an RGB port cannot make a negative back porch; shorten the sync pulse");
	setup->wired = board_has(board, SECTION_VIDEO);
	setup->layout.pixel_size = sizeof(uint32_t);
	setup->layout.coarse_depth = coarse_depth_of(board);
	return 0;
}

const struct display_type video_display = {
	.model = "rgb",
	.summary = "parallel RGB",
	.size_max = { .width = 1280, .height = 800 },
	.configure = configure,
	.open = open_display,
};

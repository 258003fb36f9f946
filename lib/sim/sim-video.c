// SPDX-License-Identifier: MIT
/* A video output into the bench's RGB module. Its picture outlives the process. */
#include "sim/sim-port.h"

struct sim_video {
	struct video base;
	struct sim_port *sim;
	const struct timing *timing;
};

static int present(struct video *base, const uint32_t *pixels, int top, int bottom)
{
	struct sim_video *video = container_of(base, struct sim_video, base);
	struct bench *bench = sim_lock(video->sim);

	if (!(bench->levels & WIRE(ROLE_VDD)))
		bench_fault(bench, "video: driven into a panel that has no VDD");
	if (!bench->video.running)
		bench_note(bench, "video 1");
	bench->video.running = true;
	bench->video.first_pixel = video->timing->h.sync + video->timing->h.back;
	bench->video.first_line = video->timing->v.sync + video->timing->v.back;
	memcpy(bench->video.pixels[top], pixels + top * MODEL_WIDTH,
	       (size_t)(bottom - top) * sizeof(bench->video.pixels[0]));
	sim_unlock(video->sim);
	return 0;
}

static void release(struct video *base)
{
	free(container_of(base, struct sim_video, base));
}

int sim_open_video(struct port *port, const struct video_request *request, struct video **out)
{
	struct sim_video *video = malloc(sizeof(*video));

	if (!video)
		return fail_memory(port->log);
	*video = (struct sim_video){ { present, release }, sim_from_port(port), request->timing };
	*out = &video->base;
	return 0;
}

void sim_end_video(struct port *port)
{
	struct bench *bench = sim_lock(sim_from_port(port));

	bench_note(bench, "video 0");
	bench->video.running = false;
	sim_unlock(sim_from_port(port));
}

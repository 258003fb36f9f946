// SPDX-License-Identifier: MIT
/* A video output into the rig's RGB module. Its picture outlives the process. */
#include "sim/sim-port.h"

struct sim_video {
	struct video base;
	struct sim_port *sim;
	const struct timing *timing;
};

static int present(struct video *base, const uint32_t *pixels, int top, int bottom)
{
	struct sim_video *video = container_of(base, struct sim_video, base);
	size_t width = (size_t)video->sim->glass.width;
	size_t first = (size_t)top * width;
	struct rig *rig = sim_lock(video->sim);

	if (!(rig->levels & WIRE(ROLE_VDD)))
		rig_fault(rig, "video: driven into a panel that has no VDD");
	if (!rig->video.running)
		rig_note(rig, "video 1");
	rig->video.running = true;
	rig->video.first_pixel = video->timing->h.sync + video->timing->h.back;
	rig->video.first_line = video->timing->v.sync + video->timing->v.back;
	memcpy(rig->pixels + first, pixels + first,
	       (size_t)(bottom - top) * width * sizeof(*pixels));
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
	*video = (struct sim_video){
		.base = { .present = present, .release = release, .mode = timing_size(request->timing), },
		.sim = sim_from_port(port),
		.timing = request->timing,
	};
	*out = &video->base;
	return 0;
}

void sim_stop_video(struct port *port, bool console_is_hidden)
{
	struct rig *rig = sim_lock(sim_from_port(port));

	if (rig->video.running)
		rig_note(rig, "video 0");
	rig->video.running = false;
	sim_unlock(sim_from_port(port));
}

/* The simulator has no console, so there is a signal only once something is drawn. */
bool sim_wake_video(struct port *port)
{
	return false;
}

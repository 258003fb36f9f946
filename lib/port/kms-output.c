// SPDX-License-Identifier: MIT
/* Video through KMS: the module's timing as the mode, and two dumb buffers that take turns. */
#include <drm_fourcc.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

#include "port/kms.h"
#include "util/word.h"

#define WIDTH PANEL35_GLASS_WIDTH
#define HEIGHT PANEL35_GLASS_HEIGHT
#define FLIP_TIMEOUT_MS 1000

struct buffer {
	uint32_t handle, pitch, id;
	uint64_t size;
	uint8_t *map;
	int top, bottom; /* the rows that are out of date */
};

struct kms_output {
	struct video base;
	struct log *log;
	int fd;
	uint32_t connector, crtc;
	drmModeModeInfo mode;
	drmModeCrtc *saved;
	struct buffer buffers[2];
	unsigned int front;
	bool started;
};

static uint32_t find_crtc(int fd, const drmModeRes *resources, const drmModeConnector *connector)
{
	uint32_t crtc = 0;

	for (int i = 0; i < connector->count_encoders; i++) {
		drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoders[i]);

		if (encoder && encoder->encoder_id == connector->encoder_id && encoder->crtc_id)
			crtc = encoder->crtc_id;
		else if (encoder && !crtc && encoder->possible_crtcs &&
			 __builtin_ctz(encoder->possible_crtcs) < resources->count_crtcs)
			crtc = resources->crtcs[__builtin_ctz(encoder->possible_crtcs)];
		drmModeFreeEncoder(encoder);
	}
	return crtc;
}

/* By name; else DPI; else one that is not known to be empty. A forced probe could flicker. */
static int find_connector(struct kms_output *kms, const char *path, const char *wanted)
{
	_cleanup_(kms_free_resources) drmModeRes *resources = drmModeGetResources(kms->fd);
	char names[256] = "";
	int best = 0;

	for (int i = 0; resources && i < resources->count_connectors; i++) {
		drmModeConnector *connector =
			drmModeGetConnectorCurrent(kms->fd, resources->connectors[i]);
		char name[48];
		int rank;

		if (!connector)
			continue;
		snprintf(name, sizeof(name), "%s-%u",
			 drmModeGetConnectorTypeName(connector->connector_type) ?: "Unknown",
			 connector->connector_type_id);
		word_append(names, sizeof(names), " %s", name);
		rank = *wanted ? word_equal(wanted, name) :
		       connector->connector_type == DRM_MODE_CONNECTOR_DPI ?
				 2 :
				 connector->connection != DRM_MODE_DISCONNECTED;
		if (rank > best) {
			best = rank;
			kms->connector = connector->connector_id;
			kms->crtc = find_crtc(kms->fd, resources, connector);
		}
		drmModeFreeConnector(connector);
	}
	if (!kms->crtc)
		return fail(kms->log, -ENODEV,
			    "%s has no usable connector%s%s; set connector in [video] to one of:%s",
			    path, *wanted ? " called " : "", wanted, names);
	return 0;
}

static drmModeModeInfo mode_for(const struct timing *t)
{
	drmModeModeInfo mode = { .clock = (uint32_t)(t->clock_hz + 500) / 1000,
				 .hdisplay = WIDTH,
				 .vdisplay = HEIGHT,
				 .type = DRM_MODE_TYPE_USERDEF,
				 .name = "320x240" };

	mode.hsync_start = (uint16_t)(WIDTH + t->h.front);
	mode.hsync_end = (uint16_t)(mode.hsync_start + t->h.sync);
	mode.htotal = (uint16_t)(mode.hsync_end + t->h.back);
	mode.vsync_start = (uint16_t)(HEIGHT + t->v.front);
	mode.vsync_end = (uint16_t)(mode.vsync_start + t->v.sync);
	mode.vtotal = (uint16_t)(mode.vsync_end + t->v.back);
	mode.flags = (t->hsync_high ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC) |
		     (t->vsync_high ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC);
	return mode;
}

static int make_buffer(struct kms_output *kms, struct buffer *buffer)
{
	void *map = MAP_FAILED;
	uint64_t offset;

	if (drmModeCreateDumbBuffer(kms->fd, WIDTH, HEIGHT, 32, 0, &buffer->handle, &buffer->pitch,
				    &buffer->size) == 0 &&
	    drmModeAddFB2(kms->fd, WIDTH, HEIGHT, DRM_FORMAT_XRGB8888,
			  (const uint32_t[4]){ buffer->handle },
			  (const uint32_t[4]){ buffer->pitch }, (const uint32_t[4]){ 0 },
			  &buffer->id, 0) == 0 &&
	    drmModeMapDumbBuffer(kms->fd, buffer->handle, &offset) == 0)
		map = mmap(NULL, (size_t)buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			   (off_t)offset);
	if (map == MAP_FAILED)
		return fail_system(
			kms->log,
			"cannot make a picture buffer on the card: %m; check the kernel's log");
	buffer->map = map;
	buffer->bottom = HEIGHT;
	return 0;
}

/* The only event that we ask for is the flip's, so it need not be parsed. */
static int flip(struct kms_output *kms, const struct buffer *buffer)
{
	struct pollfd done = { .fd = kms->fd, .events = POLLIN };
	char events[256];

	if (drmModePageFlip(kms->fd, kms->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT, NULL) < 0)
		return -1;
	if (TEMP_FAILURE_RETRY(poll(&done, 1, FLIP_TIMEOUT_MS)) <= 0)
		return -1;
	return read(kms->fd, events, sizeof(events)) < 0 ? -1 : 0;
}

static int present(struct video *base, const uint32_t *pixels, int top, int bottom)
{
	struct kms_output *kms = container_of(base, struct kms_output, base);
	struct buffer *back = &kms->buffers[!kms->front], *front = &kms->buffers[kms->front];
	drmModeClip damage = { 0, (uint16_t)top, WIDTH, (uint16_t)bottom };

	for (int y = MIN(top, back->top); y < MAX(bottom, back->bottom); y++)
		memcpy(back->map + (size_t)y * back->pitch, pixels + y * WIDTH,
		       WIDTH * sizeof(*pixels));
	back->top = HEIGHT;
	back->bottom = 0;
	front->top = MIN(front->top, top);
	front->bottom = MAX(front->bottom, bottom);
	/* A driver that cannot flip gets a mode set each time. */
	if ((!kms->started || flip(kms, back) < 0) &&
	    drmModeSetCrtc(kms->fd, kms->crtc, back->id, 0, 0, &kms->connector, 1, &kms->mode) < 0)
		return fail_system(
			kms->log,
			"the card refuses the panel's mode: %m; give its kernel driver the output of `panelctl timing`");
	kms->started = true;
	kms->front = !kms->front;
	/* For displays that update on demand. The others say ENOSYS. */
	drmModeDirtyFB(kms->fd, back->id, &damage, 1);
	return 0;
}

/* Closing the descriptor frees the buffers. */
static void release(struct video *base)
{
	struct kms_output *kms = container_of(base, struct kms_output, base);
	drmModeCrtc *saved = kms->saved;

	if (kms->started && saved && saved->mode_valid && saved->buffer_id)
		drmModeSetCrtc(kms->fd, kms->crtc, saved->buffer_id, saved->x, saved->y,
			       &kms->connector, 1, &saved->mode);
	drmModeFreeCrtc(saved);
	for (size_t i = 0; i < ARRAY_SIZE(kms->buffers); i++)
		if (kms->buffers[i].map)
			munmap(kms->buffers[i].map, (size_t)kms->buffers[i].size);
	close_fd(&kms->fd);
	free(kms);
}

int kms_open_video(struct log *log, const char *path, const char *connector,
		   const struct timing *timing, struct video **out)
{
	struct kms_output *kms = malloc(sizeof(*kms));
	int result;

	if (!kms)
		return fail_memory(log);
	*kms = (struct kms_output){
		{ present, release }, log, kms_open_card(log, path, true), .mode = mode_for(timing)
	};
	result = MIN(kms->fd, 0)			      ?:
			 find_connector(kms, path, connector) ?:
			 make_buffer(kms, &kms->buffers[0])   ?:
								make_buffer(kms, &kms->buffers[1]);
	if (result < 0) {
		release(&kms->base);
		return result;
	}
	kms->saved = drmModeGetCrtc(kms->fd, kms->crtc);
	*out = &kms->base;
	return 0;
}

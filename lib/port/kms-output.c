// SPDX-License-Identifier: MIT
/* Video through KMS: the module's timing as the mode, and two dumb buffers that take turns. */
#include <drm_fourcc.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "port/screen.h"
#include "util/card.h"
#include "util/word.h"

#define FLIP_TIMEOUT_MS 1000

const bool kms_is_built = true;

struct buffer {
	uint32_t handle, pitch, id;
	uint64_t size;
	uint8_t *map;
	int stale_top, stale_bottom; /* the rows that are out of date */
};

struct kms_output {
	struct video base;
	struct log *log;
	int fd;
	uint32_t connector, crtc;
	drmModeModeInfo mode;
	drmModeCrtc *saved; /* what the card showed before */
	struct buffer buffers[2];
	unsigned int front;
	bool started;
};

/* The CRTC that drives the connector now, or else the first that could. 0 if there is none. */
static uint32_t find_crtc(int fd, const drmModeRes *resources, const drmModeConnector *connector)
{
	uint32_t crtc = 0;

	for (int i = 0; i < connector->count_encoders; i++) {
		drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoders[i]);
		int first;

		if (!encoder)
			continue;
		first = ffs((int)encoder->possible_crtcs) - 1;
		if (encoder->encoder_id == connector->encoder_id && encoder->crtc_id)
			crtc = encoder->crtc_id;
		else if (!crtc && first >= 0 && first < resources->count_crtcs)
			crtc = resources->crtcs[first];
		drmModeFreeEncoder(encoder);
	}
	return crtc;
}

static void name_connector(const drmModeConnector *connector, char *name, size_t size)
{
	const char *type = drmModeGetConnectorTypeName(connector->connector_type);

	snprintf(name, size, "%s-%u", type ? type : "Unknown", connector->connector_type_id);
}

static int find_connector(struct kms_output *kms, const char *path, const char *wanted)
{
	drmModeRes *resources = drmModeGetResources(kms->fd);

	for (int i = 0; resources && i < resources->count_connectors; i++) {
		/* Not drmModeGetConnector(), whose forced probe could flicker. */
		drmModeConnector *connector =
			drmModeGetConnectorCurrent(kms->fd, resources->connectors[i]);
		char name[48];

		if (!connector)
			continue;
		name_connector(connector, name, sizeof(name));
		if (word_equal(wanted, name)) {
			kms->connector = connector->connector_id;
			kms->crtc = find_crtc(kms->fd, resources, connector);
		}
		drmModeFreeConnector(connector);
	}
	drmModeFreeResources(resources);
	if (!kms->crtc)
		return fail(kms->log, -ENODEV, "%s has no CRTC to drive %s; check the kernel's log",
			    path, wanted);
	return 0;
}

static drmModeModeInfo mode_for(const struct timing *timing)
{
	const struct timing_axis *h = &timing->h;
	const struct timing_axis *v = &timing->v;
	drmModeModeInfo mode = {
		.clock = (uint32_t)(timing->clock_hz + 500) / 1000,
		.hdisplay = (uint16_t)h->active,
		.hsync_start = (uint16_t)(h->active + h->front),
		.hsync_end = (uint16_t)(h->active + h->front + h->sync),
		.htotal = (uint16_t)timing_total(h),
		.vdisplay = (uint16_t)v->active,
		.vsync_start = (uint16_t)(v->active + v->front),
		.vsync_end = (uint16_t)(v->active + v->front + v->sync),
		.vtotal = (uint16_t)timing_total(v),
		.flags = (timing->hsync_high ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC) |
			 (timing->vsync_high ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC),
		.type = DRM_MODE_TYPE_USERDEF,
	};

	snprintf(mode.name, sizeof(mode.name), "%dx%d", h->active, v->active);
	return mode;
}

/* Returns 0, or -1 with errno set. */
static int make_buffer(struct kms_output *kms, struct buffer *buffer)
{
	uint32_t width = kms->mode.hdisplay;
	uint32_t height = kms->mode.vdisplay;
	uint32_t handles[4] = { 0 }, pitches[4] = { 0 }, offsets[4] = { 0 };
	uint64_t map_offset;
	void *map;

	if (drmModeCreateDumbBuffer(kms->fd, width, height, 32, 0, &buffer->handle, &buffer->pitch,
				    &buffer->size) != 0)
		return -1;
	handles[0] = buffer->handle;
	pitches[0] = buffer->pitch;
	if (drmModeAddFB2(kms->fd, width, height, DRM_FORMAT_XRGB8888, handles, pitches, offsets,
			  &buffer->id, 0) != 0)
		return -1;
	if (drmModeMapDumbBuffer(kms->fd, buffer->handle, &map_offset) != 0)
		return -1;
	map = mmap(NULL, (size_t)buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
		   (off_t)map_offset);
	if (map == MAP_FAILED)
		return -1;
	buffer->map = map;
	buffer->stale_bottom = (int)height;
	return 0;
}

static void mark_stale(struct buffer *buffer, int top, int bottom)
{
	buffer->stale_top = MIN(buffer->stale_top, top);
	buffer->stale_bottom = MAX(buffer->stale_bottom, bottom);
}

static void copy_stale_rows(struct kms_output *kms, struct buffer *buffer, const uint32_t *pixels)
{
	size_t width = kms->mode.hdisplay;

	for (size_t y = (size_t)buffer->stale_top; y < (size_t)buffer->stale_bottom; y++)
		memcpy(buffer->map + y * buffer->pitch, pixels + y * width,
		       width * sizeof(*pixels));
	buffer->stale_top = kms->mode.vdisplay;
	buffer->stale_bottom = 0;
}

/* The only event that we ask for is the flip's, so it need not be parsed. */
static bool flip(struct kms_output *kms, const struct buffer *buffer)
{
	struct pollfd done = { .fd = kms->fd, .events = POLLIN };
	char events[256];
	int ready;

	if (drmModePageFlip(kms->fd, kms->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT, NULL) < 0)
		return false;
	do
		ready = poll(&done, 1, FLIP_TIMEOUT_MS);
	while (ready < 0 && errno == EINTR);
	return ready > 0 && read(kms->fd, events, sizeof(events)) >= 0;
}

/* A driver that cannot flip gets a mode set each time. */
static int show(struct kms_output *kms, const struct buffer *buffer)
{
	if (kms->started && flip(kms, buffer))
		return 0;
	if (drmModeSetCrtc(kms->fd, kms->crtc, buffer->id, 0, 0, &kms->connector, 1, &kms->mode) <
	    0)
		return fail_system(
			kms->log,
			"the card refuses the panel's mode: %m; give its kernel driver the output of `panelctl timing`");
	kms->started = true;
	return 0;
}

static int present(struct video *base, const uint32_t *pixels, int top, int bottom)
{
	struct kms_output *kms = container_of(base, struct kms_output, base);
	struct buffer *back = &kms->buffers[!kms->front];
	drmModeClip damage = {
		.y1 = (uint16_t)top,
		.x2 = kms->mode.hdisplay,
		.y2 = (uint16_t)bottom,
	};
	int result;

	for (size_t i = 0; i < ARRAY_SIZE(kms->buffers); i++)
		mark_stale(&kms->buffers[i], top, bottom);
	copy_stale_rows(kms, back, pixels);
	result = show(kms, back);
	if (result < 0)
		return result;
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
	for (size_t i = 0; i < ARRAY_SIZE(kms->buffers); i++) {
		if (kms->buffers[i].map)
			munmap(kms->buffers[i].map, (size_t)kms->buffers[i].size);
	}
	close_fd(&kms->fd);
	free(kms);
}

static int set_up(struct kms_output *kms, const char *path, const char *connector)
{
	struct reason why;
	int result;

	kms->fd = card_open(path, true, &why);
	if (kms->fd < 0)
		return fail(kms->log, kms->fd, "%s", why.text);
	result = find_connector(kms, path, connector);
	if (result < 0)
		return result;
	for (size_t i = 0; i < ARRAY_SIZE(kms->buffers); i++) {
		if (make_buffer(kms, &kms->buffers[i]) < 0)
			return fail_system(
				kms->log,
				"cannot make a picture buffer on the card: %m; check the kernel's log");
	}
	kms->saved = drmModeGetCrtc(kms->fd, kms->crtc);
	return 0;
}

int kms_open_video(struct log *log, const char *path, const char *connector,
		   const struct timing *timing, struct video **out)
{
	struct kms_output *kms = calloc(1, sizeof(*kms));
	int result;

	if (!kms)
		return fail_memory(log);
	kms->base = (struct video){
		.present = present,
		.release = release,
		.mode = timing_size(timing),
	};
	kms->log = log;
	kms->mode = mode_for(timing);
	result = set_up(kms, path, connector);
	if (result < 0) {
		release(&kms->base);
		return result;
	}
	*out = &kms->base;
	return 0;
}

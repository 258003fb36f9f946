// SPDX-License-Identifier: MIT
/* Reads what another program scans out, without ever being the card's master. */
#include <drm_fourcc.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "port/kms.h"

/* Since Linux 6.8, a virtual card hides its cursor from clients that lack this. */
#define CAP_CURSOR_PLANE_HOTSPOT 6
#define MAPPINGS 6 /* three buffers in turn, and the cursor's */
#define TRIES 3

struct mapping {
	int fd;
	ino_t inode;
	uint8_t *bytes;
	size_t size;
	bool in_use;
};

struct kms_reader {
	struct screen_reader base;
	struct log *log;
	int fd;
	struct mapping mappings[MAPPINGS];
	size_t next_mapping;
};

static void forget(struct mapping *mapping)
{
	if (mapping->bytes) {
		munmap(mapping->bytes, mapping->size);
		close(mapping->fd);
	}
	*mapping = (struct mapping){ 0 };
}

/* Framebuffer IDs get reused, so a buffer is known by its inode. */
static struct mapping *map_buffer(struct kms_reader *kms, uint32_t handle)
{
	_cleanup_(close_fd) int fd = -1;
	struct mapping *mapping;
	struct stat status;
	void *bytes;
	off_t size;

	if (drmPrimeHandleToFD(kms->fd, handle, DRM_CLOEXEC, &fd) < 0 || fstat(fd, &status) < 0)
		return NULL;
	for (mapping = kms->mappings; mapping < kms->mappings + MAPPINGS; mapping++)
		if (mapping->bytes && mapping->inode == status.st_ino)
			return mapping;
	size = lseek(fd, 0, SEEK_END);
	bytes = size > 0 ? mmap(NULL, (size_t)size, PROT_READ, MAP_SHARED, fd, 0) : MAP_FAILED;
	if (bytes == MAP_FAILED)
		return NULL;
	do
		mapping = &kms->mappings[kms->next_mapping++ % MAPPINGS];
	while (mapping->in_use);
	forget(mapping);
	*mapping = (struct mapping){ take_fd(&fd), status.st_ino, bytes, (size_t)size };
	return mapping;
}

static void sync_caches(struct mapping *mapping, bool begin)
{
	struct dma_buf_sync sync = { DMA_BUF_SYNC_READ |
				     (begin ? DMA_BUF_SYNC_START : DMA_BUF_SYNC_END) };

	if (mapping->in_use != begin)
		drmIoctl(mapping->fd, DMA_BUF_IOCTL_SYNC, &sync);
	mapping->in_use = begin;
}

static int locate_bytes(struct kms_reader *kms, const drmModeFB2 *fb, struct raster *raster)
{
	struct mapping *mapping;

	if (!fb->handles[0])
		return fail(
			kms->log, -EACCES,
			"reading another program's screen needs CAP_SYS_ADMIN; run as root or with that capability, or use --from /dev/fb0");
	mapping = map_buffer(kms, fb->handles[0]);
	if (!mapping || fb->offsets[0] > mapping->size)
		return fail(kms->log, -ENOTSUP,
			    "the card does not let its screen be mapped: %m; use --from /dev/fb0");
	raster->bytes = mapping->bytes + fb->offsets[0];
	raster->size = mapping->size - fb->offsets[0];
	sync_caches(mapping, true);
	return 0;
}

/* A flip can take the ID away at any moment. */
static int read_framebuffer(struct kms_reader *kms, uint32_t id, struct raster *raster)
{
	drmModeFB2 *fb = drmModeGetFB2(kms->fd, id);
	int result;

	if (!fb)
		return -EAGAIN;
	result = kms_describe(kms->log, fb, raster) ?: locate_bytes(kms, fb, raster);
	for (size_t i = 0; i < ARRAY_SIZE(fb->handles); i++)
		if (fb->handles[i] && (i == 0 || fb->handles[i] != fb->handles[i - 1]))
			drmCloseBufferHandle(kms->fd, fb->handles[i]);
	drmModeFreeFB2(fb);
	return result;
}

/* Returns whether it is a cursor, and where. */
static bool read_plane_properties(int fd, uint32_t plane, struct scanout *scanout)
{
	drmModeObjectProperties *list =
		drmModeObjectGetProperties(fd, plane, DRM_MODE_OBJECT_PLANE);
	bool is_cursor = false;

	for (uint32_t i = 0; list && i < list->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, list->props[i]);
		const char *name = property ? property->name : "";

		if (strcmp(name, "type") == 0)
			is_cursor = list->prop_values[i] == DRM_PLANE_TYPE_CURSOR;
		else if (strcmp(name, "CRTC_X") == 0)
			scanout->cursor_x = (int)list->prop_values[i];
		else if (strcmp(name, "CRTC_Y") == 0)
			scanout->cursor_y = (int)list->prop_values[i];
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(list);
	return is_cursor;
}

/* A cursor that cannot be read is left out. So are overlay planes. */
static void read_cursor(struct kms_reader *kms, const drmModeCrtc *crtc, struct scanout *scanout)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);
	struct raster *cursor = &scanout->cursor;

	for (uint32_t i = 0; planes && i < planes->count_planes && !cursor->bytes; i++) {
		drmModePlane *plane = drmModeGetPlane(kms->fd, planes->planes[i]);

		if (plane && plane->crtc_id == crtc->crtc_id && plane->fb_id &&
		    plane->fb_id != crtc->buffer_id &&
		    read_plane_properties(kms->fd, plane->plane_id, scanout) &&
		    (read_framebuffer(kms, plane->fb_id, cursor) < 0 || !raster_is_sound(cursor) ||
		     cursor->pixel_size != 4 || cursor->red.shift != 16 || cursor->t_tiled ||
		     cursor->stride % 4))
			cursor->bytes = NULL;
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
	log_clear(kms->log);
}

static int read_crtc(struct kms_reader *kms, const drmModeCrtc *crtc, struct scanout *scanout)
{
	struct raster *picture = &scanout->picture;
	int result = read_framebuffer(kms, crtc->buffer_id, picture);

	if (result < 0)
		return result;
	picture->x = MIN(crtc->x, picture->width - 1);
	picture->y = MIN(crtc->y, picture->height - 1);
	picture->width = MIN(crtc->mode.hdisplay, picture->width - picture->x);
	picture->height = MIN(crtc->mode.vdisplay, picture->height - picture->y);
	if (!raster_is_sound(picture))
		return fail(
			kms->log, -ENOTSUP,
			"the screen's buffer does not match its own description; use --from /dev/fb0");
	read_cursor(kms, crtc, scanout);
	return 0;
}

static int look(struct screen_reader *base, struct scanout *scanout)
{
	struct kms_reader *kms = container_of(base, struct kms_reader, base);
	_cleanup_(kms_free_resources) drmModeRes *resources = drmModeGetResources(kms->fd);
	int result = -EAGAIN;

	*scanout = (struct scanout){ 0 };
	for (int i = 0; resources && i < TRIES * resources->count_crtcs && result == -EAGAIN; i++) {
		drmModeCrtc *crtc = drmModeGetCrtc(kms->fd, resources->crtcs[i / TRIES]);

		if (crtc && crtc->mode_valid && crtc->buffer_id)
			result = read_crtc(kms, crtc, scanout);
		drmModeFreeCrtc(crtc);
	}
	return result;
}

static void done(struct screen_reader *base)
{
	for (size_t i = 0; i < MAPPINGS; i++)
		sync_caches(&container_of(base, struct kms_reader, base)->mappings[i], false);
}

static void release(struct screen_reader *base)
{
	struct kms_reader *kms = container_of(base, struct kms_reader, base);

	for (size_t i = 0; i < MAPPINGS; i++)
		forget(&kms->mappings[i]);
	close(kms->fd);
	free(kms);
}

int kms_open_reader(struct log *log, const char *path, struct screen_reader **out)
{
	_cleanup_(close_fd) int fd = kms_open_card(log, path, false);
	struct kms_reader *kms;

	if (fd < 0)
		return fd;
	/* The first lists the cursor plane, and the second says where it is. */
	drmSetClientCap(fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
	drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1);
	drmSetClientCap(fd, CAP_CURSOR_PLANE_HOTSPOT, 1);
	kms = malloc(sizeof(*kms));
	if (!kms)
		return fail_memory(log);
	*kms = (struct kms_reader){ { look, done, release }, log, take_fd(&fd) };
	*out = &kms->base;
	return 0;
}

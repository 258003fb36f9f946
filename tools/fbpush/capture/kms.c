// SPDX-License-Identifier: MIT
/* Reads what another program scans out, without ever being the card's master. */
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "fbpush/capture/kms-layout.h"
#include "fbpush/capture/reader.h"
#include "util/card.h"

/* Since Linux 6.8, a virtual card hides its cursor from clients that lack this. */
#define CAP_CURSOR_PLANE_HOTSPOT 6
#define MAPPINGS 6 /* three buffers in turn, and the cursor's */
#define TRIES 3 /* a flip can take a framebuffer away while we look */

struct mapping {
	uint8_t *bytes; /* NULL for a free slot */
	size_t size;
	int fd;
	ino_t inode;
	bool in_use; /* by the present look */
};

struct kms_reader {
	struct reader base;
	int fd;
	struct mapping mappings[MAPPINGS];
	size_t next_slot;
};

static void unmap(struct mapping *mapping)
{
	if (mapping->bytes) {
		munmap(mapping->bytes, mapping->size);
		close(mapping->fd);
	}
	*mapping = (struct mapping){ 0 };
}

static struct mapping *find_mapping(struct kms_reader *kms, ino_t inode)
{
	for (size_t i = 0; i < MAPPINGS; i++) {
		if (kms->mappings[i].bytes && kms->mappings[i].inode == inode)
			return &kms->mappings[i];
	}
	return NULL;
}

/* Empties the oldest slot that is not in use. */
static struct mapping *free_slot(struct kms_reader *kms)
{
	for (size_t i = 0; i < MAPPINGS; i++) {
		struct mapping *mapping = &kms->mappings[kms->next_slot];

		kms->next_slot = (kms->next_slot + 1) % MAPPINGS;
		if (!mapping->in_use) {
			unmap(mapping);
			return mapping;
		}
	}
	errno = EBUSY;
	return NULL;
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
	mapping = find_mapping(kms, status.st_ino);
	if (mapping)
		return mapping;
	size = lseek(fd, 0, SEEK_END);
	mapping = free_slot(kms);
	if (size <= 0 || !mapping)
		return NULL;
	bytes = mmap(NULL, (size_t)size, PROT_READ, MAP_SHARED, fd, 0);
	if (bytes == MAP_FAILED)
		return NULL;
	*mapping = (struct mapping){
		.bytes = bytes,
		.size = (size_t)size,
		.fd = take_fd(&fd),
		.inode = status.st_ino,
	};
	return mapping;
}

/* The kernel must be told, so that it can keep the caches right. */
static void set_in_use(struct mapping *mapping, bool in_use)
{
	struct dma_buf_sync sync = {
		.flags = DMA_BUF_SYNC_READ | (in_use ? DMA_BUF_SYNC_START : DMA_BUF_SYNC_END),
	};

	if (mapping->in_use != in_use)
		drmIoctl(mapping->fd, DMA_BUF_IOCTL_SYNC, &sync);
	mapping->in_use = in_use;
}

static int locate_bytes(struct kms_reader *kms, const drmModeFB2 *fb, struct raster *raster,
			struct reason *why)
{
	struct mapping *mapping;

	if (!fb->handles[0])
		return refuse(
			why, -EACCES,
			"reading another program's screen needs CAP_SYS_ADMIN; run as root or with that capability, or use --from /dev/fb0");
	mapping = map_buffer(kms, fb->handles[0]);
	if (!mapping || fb->offsets[0] > mapping->size)
		return refuse(
			why, -ENOTSUP,
			"the card does not let its screen be mapped: %m; use --from /dev/fb0");
	raster->bytes = mapping->bytes + fb->offsets[0];
	raster->size = mapping->size - fb->offsets[0];
	set_in_use(mapping, true);
	return 0;
}

static void free_framebuffer(struct kms_reader *kms, drmModeFB2 *fb)
{
	uint32_t closed = 0;

	/* Planes that share a buffer share its handle. */
	for (size_t i = 0; i < ARRAY_SIZE(fb->handles); i++) {
		if (fb->handles[i] && fb->handles[i] != closed)
			drmCloseBufferHandle(kms->fd, fb->handles[i]);
		closed = fb->handles[i];
	}
	drmModeFreeFB2(fb);
}

static int read_framebuffer(struct kms_reader *kms, uint32_t id, struct surface *surface,
			    struct reason *why)
{
	drmModeFB2 *fb = drmModeGetFB2(kms->fd, id);
	int result;

	if (!fb)
		return -EAGAIN;
	result = kms_describe(fb, surface, why);
	if (result == 0)
		result = locate_bytes(kms, fb, &surface->raster, why);
	free_framebuffer(kms, fb);
	return result;
}

struct plane_properties {
	bool is_cursor;
	int x, y;
};

static struct plane_properties read_plane_properties(int fd, uint32_t plane)
{
	drmModeObjectProperties *list =
		drmModeObjectGetProperties(fd, plane, DRM_MODE_OBJECT_PLANE);
	struct plane_properties found = { 0 };

	for (uint32_t i = 0; list && i < list->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, list->props[i]);

		if (!property)
			continue;
		if (strcmp(property->name, "type") == 0)
			found.is_cursor = list->prop_values[i] == DRM_PLANE_TYPE_CURSOR;
		else if (strcmp(property->name, "CRTC_X") == 0)
			found.x = (int)list->prop_values[i];
		else if (strcmp(property->name, "CRTC_Y") == 0)
			found.y = (int)list->prop_values[i];
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(list);
	return found;
}

static bool is_plain_argb(const struct surface *surface)
{
	const struct raster *raster = &surface->raster;

	if (!surface_is_valid(surface) || surface->t_tiled)
		return false;
	return raster->pixel.size == 4 && raster->pixel.red.shift == 16 && raster->stride % 4 == 0;
}

/* A cursor that cannot be read is left out. So are overlay planes. */
static void try_plane_as_cursor(struct kms_reader *kms, const drmModePlane *plane,
				struct scanout *scanout)
{
	struct plane_properties properties = read_plane_properties(kms->fd, plane->plane_id);
	struct surface surface;
	struct reason ignored;

	if (!properties.is_cursor)
		return;
	if (read_framebuffer(kms, plane->fb_id, &surface, &ignored) < 0 || !is_plain_argb(&surface))
		return;
	scanout->cursor = surface.raster;
	scanout->cursor_x = properties.x;
	scanout->cursor_y = properties.y;
}

static void read_cursor(struct kms_reader *kms, const drmModeCrtc *crtc, struct scanout *scanout)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);

	for (uint32_t i = 0; planes && i < planes->count_planes && !scanout->cursor.bytes; i++) {
		drmModePlane *plane = drmModeGetPlane(kms->fd, planes->planes[i]);

		if (!plane)
			continue;
		if (plane->crtc_id == crtc->crtc_id && plane->fb_id &&
		    plane->fb_id != crtc->buffer_id)
			try_plane_as_cursor(kms, plane, scanout);
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
}

static int read_crtc(struct kms_reader *kms, const drmModeCrtc *crtc, struct scanout *scanout,
		     struct reason *why)
{
	struct raster *raster = &scanout->picture.raster;
	int result = read_framebuffer(kms, crtc->buffer_id, &scanout->picture, why);

	if (result < 0)
		return result;
	raster->x = MIN(crtc->x, raster->width - 1);
	raster->y = MIN(crtc->y, raster->height - 1);
	raster->width = MIN(crtc->mode.hdisplay, raster->width - raster->x);
	raster->height = MIN(crtc->mode.vdisplay, raster->height - raster->y);
	if (!surface_is_valid(&scanout->picture))
		return refuse(
			why, -ENOTSUP,
			"the screen's buffer does not match its own description; use --from /dev/fb0");
	read_cursor(kms, crtc, scanout);
	return 0;
}

static int look_at_crtc(struct kms_reader *kms, uint32_t id, struct scanout *scanout,
			struct reason *why)
{
	int result = -EAGAIN;

	for (int try = 0; try < TRIES && result == -EAGAIN; try++) {
		drmModeCrtc *crtc = drmModeGetCrtc(kms->fd, id);

		if (crtc && crtc->mode_valid && crtc->buffer_id)
			result = read_crtc(kms, crtc, scanout, why);
		drmModeFreeCrtc(crtc);
	}
	return result;
}

/* The screen is that of the first CRTC that shows something. */
static int look(struct reader *base, struct scanout *scanout, struct reason *why)
{
	struct kms_reader *kms = container_of(base, struct kms_reader, base);
	drmModeRes *resources = drmModeGetResources(kms->fd);
	int result = -EAGAIN;

	*scanout = (struct scanout){ 0 };
	for (int i = 0; resources && i < resources->count_crtcs && result == -EAGAIN; i++)
		result = look_at_crtc(kms, resources->crtcs[i], scanout, why);
	drmModeFreeResources(resources);
	return result;
}

static void done(struct reader *base)
{
	struct kms_reader *kms = container_of(base, struct kms_reader, base);

	for (size_t i = 0; i < MAPPINGS; i++)
		set_in_use(&kms->mappings[i], false);
}

static void free_reader(struct reader *base)
{
	struct kms_reader *kms = container_of(base, struct kms_reader, base);

	for (size_t i = 0; i < MAPPINGS; i++)
		unmap(&kms->mappings[i]);
	close(kms->fd);
	free(kms);
}

static const struct reader_ops kms_ops = {
	.look = look,
	.done = done,
	.free = free_reader,
};

int kms_reader_new(const char *path, struct reader **out, struct reason *why)
{
	_cleanup_(close_fd) int fd = card_open(path, false, why);
	struct kms_reader *kms;

	if (fd < 0)
		return fd;
	/* The first lists the cursor plane, and the second says where it is. */
	drmSetClientCap(fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
	drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1);
	drmSetClientCap(fd, CAP_CURSOR_PLANE_HOTSPOT, 1);
	kms = calloc(1, sizeof(*kms));
	if (!kms)
		return refuse_memory(why);
	kms->base.ops = &kms_ops;
	kms->fd = take_fd(&fd);
	*out = &kms->base;
	return 0;
}

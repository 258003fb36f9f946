// SPDX-License-Identifier: MIT
#include "fbpush/capture/shared-buffer.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>

#include "fbpush/capture/fourcc.h"

/* wl_shm has codes of its own for these two alone. */
static uint32_t fourcc_of(uint32_t format)
{
	const uint32_t xrgb8888 = 'X' | 'R' << 8 | '2' << 16 | '4' << 24;

	if (format == WL_SHM_FORMAT_ARGB8888 || format == WL_SHM_FORMAT_XRGB8888)
		return xrgb8888;
	return format;
}

static int describe(const struct buffer_shape *shape, struct raster *raster, struct reason *why)
{
	const struct pixel_layout *pixel = fourcc_layout(fourcc_of(shape->format));
	const uint64_t size = (uint64_t)shape->stride * shape->height;

	if (!pixel)
		return refuse(
			why, -ENOTSUP,
			"the compositor's picture is %s, which cannot be mirrored; have it render RGB of 8 or 10 bits",
			fourcc_name(shape->format).text);
	*raster = (struct raster){
		.size = (size_t)size,
		.stride = shape->stride,
		.width = shape->width,
		.height = shape->height,
		.pixel = *pixel,
	};
	if (size > INT32_MAX || !raster_is_valid(raster))
		return refuse(
			why, -ENOTSUP,
			"the compositor's picture is %ux%u with rows of %u bytes, which cannot be mirrored; give the output another mode",
			shape->width, shape->height, shape->stride);
	return 0;
}

static int share(struct shared_buffer *buffer, struct wl_shm *shm, struct reason *why)
{
	_cleanup_(close_fd) int fd = memfd_create("fbpush", MFD_CLOEXEC | MFD_ALLOW_SEALING);
	const struct buffer_shape *shape = &buffer->shape;
	const size_t size = buffer->raster.size;
	struct wl_shm_pool *pool;
	void *bytes;

	/* Were it cut short, reading it would crash us. */
	if (fd < 0 || ftruncate(fd, (off_t)size) < 0 || fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK) < 0)
		return refuse(why, -ENOMEM, "cannot make a buffer for the compositor: %m");
	bytes = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
	if (bytes == MAP_FAILED)
		return refuse_memory(why);
	buffer->raster.bytes = bytes;
	pool = wl_shm_create_pool(shm, fd, (int32_t)size);
	if (!pool)
		return refuse_memory(why);
	buffer->proxy =
		wl_shm_pool_create_buffer(pool, 0, (int32_t)shape->width, (int32_t)shape->height,
					  (int32_t)shape->stride, shape->format);
	wl_shm_pool_destroy(pool);
	if (!buffer->proxy)
		return refuse_memory(why);
	return 0;
}

int shared_buffer_prepare(struct shared_buffer *buffer, struct wl_shm *shm,
			  const struct buffer_shape *shape, struct reason *why)
{
	int result;

	if (buffer->proxy && memcmp(&buffer->shape, shape, sizeof(*shape)) == 0)
		return 0;
	shared_buffer_finish(buffer);
	buffer->shape = *shape;
	result = describe(shape, &buffer->raster, why);
	if (result < 0)
		return result;
	return share(buffer, shm, why);
}

void shared_buffer_finish(struct shared_buffer *buffer)
{
	if (buffer->proxy)
		wl_buffer_destroy(buffer->proxy);
	if (buffer->raster.bytes)
		munmap(buffer->raster.bytes, buffer->raster.size);
	*buffer = (struct shared_buffer){ 0 };
}

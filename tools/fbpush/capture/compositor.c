// SPDX-License-Identifier: MIT
#include "fbpush/capture/compositor.h"

#include <poll.h>
#include <string.h>

#include "common/cli.h"
#include "util/word.h"

#define PATIENCE_SECONDS 5
#define SCREENCOPY_VERSION ZWLR_SCREENCOPY_FRAME_V1_COPY_WITH_DAMAGE_SINCE_VERSION

static void on_geometry(void *data, struct wl_output *proxy, int32_t x, int32_t y, int32_t width_mm,
			int32_t height_mm, int32_t subpixel, const char *make, const char *model,
			int32_t transform)
{
	struct output *output = data;

	if (transform >= WL_OUTPUT_TRANSFORM_NORMAL && transform <= WL_OUTPUT_TRANSFORM_FLIPPED_270)
		output->transform = (enum wl_output_transform)transform;
}

/* Each frame states its own size, in real pixels, so the mode and the scale are not needed. */
static void on_mode(void *data, struct wl_output *proxy, uint32_t flags, int32_t width,
		    int32_t height, int32_t refresh)
{
}

static void on_scale(void *data, struct wl_output *proxy, int32_t factor)
{
}

static void on_description(void *data, struct wl_output *proxy, const char *description)
{
}

static void on_name(void *data, struct wl_output *proxy, const char *name)
{
	struct output *output = data;

	string_copy(output->name, sizeof(output->name), name);
}

static void on_described(void *data, struct wl_output *proxy)
{
	struct output *output = data;

	output->revision = ++output->compositor->revisions;
}

static const struct wl_output_listener output_listener = {
	.geometry = on_geometry,
	.mode = on_mode,
	.done = on_described,
	.scale = on_scale,
	.name = on_name,
	.description = on_description,
};

static void *bind_global(struct compositor *compositor, uint32_t global,
			 const struct wl_interface *interface, uint32_t version)
{
	void *proxy = wl_registry_bind(compositor->registry, global, interface, version);

	if (!proxy)
		compositor->out_of_memory = true;
	return proxy;
}

static void add_output(struct compositor *compositor, uint32_t global, uint32_t version)
{
	struct output *output = malloc(sizeof(*output));

	if (!output) {
		compositor->out_of_memory = true;
		return;
	}
	*output = (struct output){
		.compositor = compositor,
		.global = global,
		.proxy = bind_global(compositor, global, &wl_output_interface,
				     MIN(version, WL_OUTPUT_NAME_SINCE_VERSION)),
	};
	if (!output->proxy) {
		free(output);
		return;
	}
	wl_output_add_listener(output->proxy, &output_listener, output);
	wl_list_insert(compositor->outputs.prev, &output->link);
}

static void remove_output(struct output *output)
{
	if (wl_output_get_version(output->proxy) >= WL_OUTPUT_RELEASE_SINCE_VERSION)
		wl_output_release(output->proxy);
	else
		wl_output_destroy(output->proxy);
	wl_list_remove(&output->link);
	free(output);
}

static void on_global(void *data, struct wl_registry *registry, uint32_t global,
		      const char *interface, uint32_t version)
{
	const struct wl_interface *screencopy = &zwlr_screencopy_manager_v1_interface;
	struct compositor *compositor = data;

	if (strcmp(interface, wl_output_interface.name) == 0) {
		if (version >= WL_OUTPUT_DONE_SINCE_VERSION)
			add_output(compositor, global, version);
	} else if (strcmp(interface, wl_shm_interface.name) == 0) {
		if (!compositor->shm)
			compositor->shm = bind_global(compositor, global, &wl_shm_interface, 1);
	} else if (strcmp(interface, screencopy->name) == 0) {
		if (!compositor->screencopy && version >= SCREENCOPY_VERSION)
			compositor->screencopy =
				bind_global(compositor, global, screencopy, SCREENCOPY_VERSION);
	}
}

static void on_global_removed(void *data, struct wl_registry *registry, uint32_t global)
{
	struct compositor *compositor = data;
	struct output *output, *next;

	wl_list_for_each_safe(output, next, &compositor->outputs, link)
	{
		if (output->global == global)
			remove_output(output);
	}
}

static const struct wl_registry_listener registry_listener = {
	.global = on_global,
	.global_remove = on_global_removed,
};

static int refuse_broken(struct compositor *compositor, struct reason *why)
{
	const struct wl_interface *interface = NULL;
	uint32_t code = wl_display_get_protocol_error(compositor->display, &interface, NULL);

	if (wl_display_get_error(compositor->display) != EPROTO)
		return refuse(why, -EPIPE, "the compositor has ended, or hung up; see its log");
	return refuse(why, -EPROTO, "the compositor refused a request, with error %u of %s", code,
		      interface ? interface->name : "an object");
}

int compositor_exchange(struct compositor *compositor, struct reason *why)
{
	struct wl_display *display = compositor->display;

	if (wl_display_prepare_read(display) == 0 && wl_display_read_events(display) < 0)
		return refuse_broken(compositor, why);
	if (wl_display_dispatch_pending(display) < 0)
		return refuse_broken(compositor, why);
	if (compositor->out_of_memory)
		return refuse_memory(why);
	/* Our few requests cannot fill the socket, and a hang-up is met by the next read. */
	wl_display_flush(display);
	return 0;
}

static void on_synced(void *data, struct wl_callback *callback, uint32_t serial)
{
	*(bool *)data = true;
}

static int exchange_until(struct compositor *compositor, const bool *done, struct reason *why)
{
	const double deadline = cli_now() + PATIENCE_SECONDS;
	struct pollfd socket = { .fd = wl_display_get_fd(compositor->display), .events = POLLIN };

	for (;;) {
		int result = compositor_exchange(compositor, why);
		double left = deadline - cli_now();

		if (result < 0 || *done)
			return result;
		if (left <= 0)
			return refuse(why, -ETIMEDOUT,
				      "the compositor has not answered for %d s; restart it",
				      PATIENCE_SECONDS);
		poll(&socket, 1, (int)(1000 * left) + 1);
	}
}

/* Like wl_display_roundtrip(), which would wait for ever. */
static int round_trip(struct compositor *compositor, struct reason *why)
{
	static const struct wl_callback_listener listener = { .done = on_synced };
	struct wl_callback *callback = wl_display_sync(compositor->display);
	bool done = false;
	int result;

	if (!callback)
		return refuse_memory(why);
	wl_callback_add_listener(callback, &listener, &done);
	result = exchange_until(compositor, &done, why);
	wl_callback_destroy(callback);
	return result;
}

/* libwayland would print what our own messages say. */
static void drop_message(const char *format, va_list arguments)
{
}

static int refuse_unreachable(struct reason *why)
{
	const char *name = getenv("WAYLAND_DISPLAY");

	return refuse(
		why, system_error(),
		"cannot reach the Wayland compositor%s%s: %m; run this as its user, with its WAYLAND_DISPLAY and XDG_RUNTIME_DIR",
		name ? " at " : "", name ? name : "");
}

int compositor_open(struct compositor *compositor, struct reason *why)
{
	int result;

	wl_list_init(&compositor->outputs);
	wl_log_set_handler_client(drop_message);
	compositor->display = wl_display_connect(NULL);
	if (!compositor->display)
		return refuse_unreachable(why);
	compositor->registry = wl_display_get_registry(compositor->display);
	if (!compositor->registry)
		return refuse_memory(why);
	wl_registry_add_listener(compositor->registry, &registry_listener, compositor);
	result = round_trip(compositor, why);
	if (result < 0)
		return result;
	if (!compositor->screencopy || !compositor->shm)
		return refuse(
			why, -ENOTSUP,
			"this compositor does not offer wlr-screencopy, version %d or later; use one that does, such as labwc, sway or cage, or mirror its graphics card by leaving out --from",
			SCREENCOPY_VERSION);
	/* The outputs that were just bound now describe themselves. */
	return round_trip(compositor, why);
}

void compositor_close(struct compositor *compositor)
{
	struct output *output, *next;

	if (!compositor->display)
		return;
	wl_list_for_each_safe(output, next, &compositor->outputs, link) remove_output(output);
	if (compositor->screencopy)
		zwlr_screencopy_manager_v1_destroy(compositor->screencopy);
	if (compositor->shm)
		wl_shm_destroy(compositor->shm);
	if (compositor->registry)
		wl_registry_destroy(compositor->registry);
	wl_display_disconnect(compositor->display);
	*compositor = (struct compositor){ 0 };
}

struct output *compositor_find_output(struct compositor *compositor, const char *name)
{
	struct output *output;

	wl_list_for_each(output, &compositor->outputs, link)
	{
		if (output->revision > 0 && (!*name || word_equal(name, output->name)))
			return output;
	}
	return NULL;
}

int compositor_refuse_output(struct compositor *compositor, const char *name, struct reason *why)
{
	struct output *output;
	char names[512] = "";

	wl_list_for_each(output, &compositor->outputs, link)
	{
		if (output->name[0])
			string_append(names, sizeof(names), " %s", output->name);
	}
	if (names[0])
		return refuse(why, -ENODEV, "the compositor has no output called %s; use one of:%s",
			      name, names);
	return refuse(why, -ENODEV,
		      "the compositor has no output called %s, and names none; use --from wayland",
		      name);
}

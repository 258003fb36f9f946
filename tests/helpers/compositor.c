// SPDX-License-Identifier: MIT
/*
 * compositor SOCKET VERSION: a Wayland compositor with nothing but outputs, and that version of
 * wlr-screencopy, or none for 0. It prints each copy that it is asked for, and obeys these lines:
 *
 *     add NAME, remove NAME
 *     show NAME FILE FORMAT WIDTH HEIGHT STRIDE TRANSFORM FLAGS     FILE has the buffer's bytes
 *     off NAME, on NAME       while it is off, frames fail
 *     object NAME             the next frame is a protocol error
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wayland-server.h>

#include "screencopy-server.h"

#define OUTPUTS_MAX 8

struct mode {
	uint32_t format, width, height, stride, transform;
};

struct output {
	char name[32], file[256];
	struct wl_global *global;
	struct wl_list resources;
	struct mode mode;
	uint32_t flags;
	enum { ON, OFF, OBJECTING } state;
	bool damaged;
	struct wl_resource *frame, *buffer; /* a copy that waits for damage */
};

static struct wl_display *display;
static struct output outputs[OUTPUTS_MAX];

static void destroy(struct wl_client *client, struct wl_resource *resource)
{
	wl_resource_destroy(resource);
}

static void fill(struct output *output)
{
	struct wl_shm_buffer *buffer = wl_shm_buffer_get(output->buffer);
	const struct mode *mode = &output->mode;
	FILE *file = fopen(output->file, "rb");

	if (!file || wl_shm_buffer_get_format(buffer) != mode->format ||
	    wl_shm_buffer_get_width(buffer) != (int)mode->width ||
	    wl_shm_buffer_get_height(buffer) != (int)mode->height ||
	    wl_shm_buffer_get_stride(buffer) != (int)mode->stride ||
	    fread(wl_shm_buffer_get_data(buffer), mode->stride, mode->height, file) != mode->height)
		zwlr_screencopy_frame_v1_send_failed(output->frame);
	else {
		zwlr_screencopy_frame_v1_send_flags(output->frame, output->flags);
		zwlr_screencopy_frame_v1_send_ready(output->frame, 0, 0, 0);
	}
	if (file)
		fclose(file);
	output->frame = NULL;
	output->damaged = false;
}

static void begin_copy(struct wl_resource *frame, struct wl_resource *buffer, bool waits)
{
	struct output *output = wl_resource_get_user_data(frame);

	puts(waits ? "copy_with_damage" : "copy");
	output->frame = frame;
	output->buffer = buffer;
	if (!waits || output->damaged)
		fill(output);
}

static void copy(struct wl_client *client, struct wl_resource *frame, struct wl_resource *buffer)
{
	begin_copy(frame, buffer, false);
}

static void copy_with_damage(struct wl_client *client, struct wl_resource *frame,
			     struct wl_resource *buffer)
{
	begin_copy(frame, buffer, true);
}

static void forget_frame(struct wl_resource *frame)
{
	struct output *output = wl_resource_get_user_data(frame);

	if (output->frame == frame)
		output->frame = NULL;
}

static void capture(struct wl_client *client, struct wl_resource *manager, uint32_t id,
		    int32_t with_cursor, struct wl_resource *of)
{
	static const struct zwlr_screencopy_frame_v1_interface calls = {
		.copy = copy,
		.destroy = destroy,
		.copy_with_damage = copy_with_damage,
	};
	struct output *output = wl_resource_get_user_data(of);
	const struct mode *mode = &output->mode;
	struct wl_resource *frame =
		wl_resource_create(client, &zwlr_screencopy_frame_v1_interface, 2, id);

	wl_resource_set_implementation(frame, &calls, output, forget_frame);
	if (output->state == OBJECTING)
		wl_resource_post_error(frame, 1, "not today");
	else if (output->state == OFF || !output->file[0])
		zwlr_screencopy_frame_v1_send_failed(frame);
	else
		zwlr_screencopy_frame_v1_send_buffer(frame, mode->format, mode->width, mode->height,
						     mode->stride);
}

static void bind_manager(struct wl_client *client, void *data, uint32_t version, uint32_t id)
{
	static const struct zwlr_screencopy_manager_v1_interface calls = {
		.capture_output = capture,
	};
	struct wl_resource *manager =
		wl_resource_create(client, &zwlr_screencopy_manager_v1_interface, (int)version, id);

	wl_resource_set_implementation(manager, &calls, NULL, NULL);
}

static void describe(struct output *output, struct wl_resource *resource)
{
	const struct mode *mode = &output->mode;

	wl_output_send_geometry(resource, 0, 0, 0, 0, 0, "", "", (int)mode->transform);
	wl_output_send_mode(resource, WL_OUTPUT_MODE_CURRENT, (int)mode->width, (int)mode->height,
			    0);
	wl_output_send_done(resource);
}

static void unlink_resource(struct wl_resource *resource)
{
	wl_list_remove(wl_resource_get_link(resource));
}

static void bind_output(struct wl_client *client, void *data, uint32_t version, uint32_t id)
{
	static const struct wl_output_interface calls = { .release = destroy };
	struct output *output = data;
	struct wl_resource *resource =
		wl_resource_create(client, &wl_output_interface, (int)version, id);

	wl_resource_set_implementation(resource, &calls, output, unlink_resource);
	wl_list_insert(&output->resources, wl_resource_get_link(resource));
	wl_output_send_name(resource, output->name);
	describe(output, resource);
}

static const char *next_word(void)
{
	const char *word = strtok(NULL, " \n");

	if (!word)
		abort();
	return word;
}

static uint32_t next_number(void)
{
	return (uint32_t)strtoul(next_word(), NULL, 0);
}

static struct output *find_output(const char *name)
{
	for (struct output *output = outputs; output < outputs + OUTPUTS_MAX; output++) {
		if (!output->name[0]) {
			snprintf(output->name, sizeof(output->name), "%s", name);
			wl_list_init(&output->resources);
		}
		if (strcmp(output->name, name) == 0)
			return output;
	}
	abort();
}

/* A copy that was waiting in the old mode is left to wait. */
static void show(struct output *output)
{
	const struct mode old = output->mode;
	struct wl_resource *resource;

	snprintf(output->file, sizeof(output->file), "%s", next_word());
	output->mode.format = next_number();
	output->mode.width = next_number();
	output->mode.height = next_number();
	output->mode.stride = next_number();
	output->mode.transform = next_number();
	output->flags = next_number();
	output->damaged = true;
	if (memcmp(&old, &output->mode, sizeof(old)) != 0) {
		wl_display_add_shm_format(display, output->mode.format);
		output->frame = NULL;
		output->damaged = false;
		wl_resource_for_each(resource, &output->resources) describe(output, resource);
	} else if (output->frame) {
		fill(output);
	}
}

static void set_state(struct output *output, const char *word)
{
	static const char *const words[] = { "on", "off", "object" };

	for (output->state = ON; strcmp(word, words[output->state]) != 0; output->state++) {
		if (output->state == OBJECTING)
			abort();
	}
	if (output->frame)
		zwlr_screencopy_frame_v1_send_failed(output->frame);
	output->frame = NULL;
}

static int obey(int fd, uint32_t mask, void *data)
{
	char line[512];
	const char *verb;
	struct output *output;

	if (!fgets(line, sizeof(line), stdin)) {
		wl_display_terminate(display);
		return 0;
	}
	verb = strtok(line, " ");
	output = find_output(next_word());
	if (strcmp(verb, "add") == 0)
		output->global =
			wl_global_create(display, &wl_output_interface, 4, output, bind_output);
	else if (strcmp(verb, "remove") == 0)
		wl_global_remove(output->global);
	else if (strcmp(verb, "show") == 0)
		show(output);
	else
		set_state(output, verb);
	puts("obeyed");
	return 0;
}

int main(int argc, char **argv)
{
	const int version = argc == 3 ? (int)strtol(argv[2], NULL, 10) : 0;
	struct wl_event_source *commands;

	display = wl_display_create();
	if (argc != 3 || wl_display_add_socket(display, argv[1]) < 0)
		return 2;
	setvbuf(stdin, NULL, _IONBF, 0);
	setvbuf(stdout, NULL, _IOLBF, 0);
	wl_display_init_shm(display);
	if (version > 0)
		wl_global_create(display, &zwlr_screencopy_manager_v1_interface, version, NULL,
				 bind_manager);
	commands = wl_event_loop_add_fd(wl_display_get_event_loop(display), 0, WL_EVENT_READABLE,
					obey, NULL);
	wl_display_run(display);
	wl_event_source_remove(commands);
	wl_display_destroy_clients(display);
	wl_display_destroy(display);
	return 0;
}

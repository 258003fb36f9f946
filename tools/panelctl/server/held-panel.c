// SPDX-License-Identifier: MIT
#include "panelctl/server/held-panel.h"

#include "util/word.h"

void held_panel_init(struct held_panel *held, const struct log *log, const struct config *config)
{
	turn_init(&held->turn);
	held->log = *log;
	held->config = *config;
	held->own_log = *log;
	held->own_trace = config->trace;
}

void held_panel_take(struct held_panel *held, enum turn_kind kind)
{
	turn_take(&held->turn, kind);
	log_clear(&held->log);
}

static void use_own_log_and_trace(struct held_panel *held)
{
	held->log = held->own_log;
	held->config.trace = held->own_trace;
}

void held_panel_give_back(struct held_panel *held)
{
	use_own_log_and_trace(held);
	turn_end(&held->turn);
}

static bool has_recess_due(void *data)
{
	struct held_panel *held = data;

	return turn_recess_is_due(&held->turn);
}

static int take_recess(void *data)
{
	struct held_panel *held = data;
	struct trace *trace = held->config.trace;
	const struct log log = held->log;

	use_own_log_and_trace(held);
	turn_take_recess(&held->turn);
	held->log = log;
	held->config.trace = trace;
	return 0;
}

static void drop_cover(struct held_panel *held)
{
	if (held->cover_owner)
		frame_finish(&held->covered);
	held->cover_owner = NULL;
}

void held_panel_close(struct held_panel *held)
{
	if (held->panel)
		held->panel->ops->free(held->panel);
	held->panel = NULL;
}

int held_panel_open(struct held_panel *held, const struct config *config)
{
	int result;

	held_panel_close(held);
	if (!size_equal(config->module.size, held->config.module.size))
		drop_cover(held);
	held->config = *config;
	held->config.trace = held->own_trace;
	result = local_panel_new(&held->log, &held->config, &held->panel);
	if (result < 0 || !held->cover_owner)
		return result;
	return local_panel_borrow_port(held->panel);
}

int held_panel_draw(struct held_panel *held, const struct client *client, int rotate,
		    const struct image *image)
{
	const struct recess recess = { .is_due = has_recess_due,
				       .take = take_recess,
				       .data = held };

	if (!held->cover_owner || held->cover_owner == client) {
		local_panel_turn(held->panel, rotate);
		return local_panel_draw(held->panel, image, &recess);
	}
	if (frame_turn(&held->covered, rotate) < 0)
		return fail_memory(&held->log);
	frame_draw(&held->covered, image);
	return 0;
}

static int save_picture(struct held_panel *held)
{
	const struct frame_layout layout = {
		.size = held->config.module.size,
		.pixel_size = sizeof(uint32_t),
	};
	struct frame *frame = &held->covered;

	if (frame_init(frame, layout) < 0)
		return fail_memory(&held->log);
	local_panel_turn(held->panel, 0);
	return held->panel->ops->screenshot(held->panel, PANEL35_FORMAT_ARGB8888, frame->wanted,
					    frame->stride, false);
}

static void restore_picture(struct held_panel *held)
{
	const struct image image = {
		.area = rect_of_size(held->config.module.size),
		.format = PANEL35_FORMAT_XRGB8888,
		.pixels = held->covered.wanted,
		.stride = held->covered.stride,
	};

	local_panel_turn(held->panel, 0);
	held->panel->ops->draw(held->panel, &image);
}

int held_panel_cover(struct held_panel *held, const struct client *client)
{
	int result;

	if (held->cover_owner)
		return fail(&held->log, -EBUSY,
			    "another program has the picture to itself; wait for it to end");
	result = save_picture(held);
	if (result == 0)
		result = local_panel_borrow_port(held->panel);
	if (result < 0) {
		frame_finish(&held->covered);
		return result;
	}
	held->cover_owner = client;
	return 0;
}

void held_panel_uncover(struct held_panel *held, const struct client *client)
{
	if (held->cover_owner != client)
		return;
	if (held->panel) {
		restore_picture(held);
		local_panel_return_port(held->panel);
	}
	drop_cover(held);
}

int held_panel_toggle(struct held_panel *held, const struct client *client, const char *line,
		      int level)
{
	int result;

	if (held->toggler && held->toggler != client)
		return fail(&held->log, -EALREADY,
			    "another program is toggling the line %s; end that one first",
			    held->toggled_line);
	result = held->panel->ops->toggle(held->panel, line, level);
	if (level < 0) {
		held->toggler = NULL;
	} else if (result == 0) {
		held->toggler = client;
		string_copy(held->toggled_line, sizeof(held->toggled_line), line);
	}
	return result;
}

void held_panel_end_toggling(struct held_panel *held, const struct client *client)
{
	if (held->toggler != client)
		return;
	if (held->panel)
		held->panel->ops->toggle(held->panel, held->toggled_line, -1);
	held->toggler = NULL;
}

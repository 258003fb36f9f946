// SPDX-License-Identifier: MIT
/* Chooses between the local panel and the remote one, and passes each call on as it is. */
#include "service/client.h"

#include "panel/local.h"
#include "service/remote-panel.h"

struct shared_panel {
	struct panel base;
	struct presenter presenter; /* every use of the panels below begins by pausing it */
	struct log *log; /* theirs */
	struct panel *local;
	struct panel *remote;
	struct panel *chosen; /* one of those two; NULL until the first operation */
};

/* One operation. It is tried on the chosen panel, and at most once more, on the server. */
struct attempt {
	struct shared_panel *shared;
	struct panel *panel; /* NULL before the first try */
	int result;
};

static struct shared_panel *from_base(struct panel *panel)
{
	return container_of(panel, struct shared_panel, base);
}

static int choose(struct shared_panel *shared)
{
	int connected;

	if (shared->chosen)
		return 0;
	connected = link_join(remote_panel_link(shared->remote), false);
	if (connected < 0)
		return connected;
	shared->chosen = connected ? shared->remote : shared->local;
	return 0;
}

/* What the local panel waited behind in vain may be a server that started after our choice. */
static bool switch_to_server(struct shared_panel *shared, int result)
{
	if (shared->chosen != shared->local || result != -ETIMEDOUT)
		return false;
	if (link_connect(remote_panel_link(shared->remote)) <= 0)
		return false;
	log_clear(shared->log);
	shared->chosen = shared->remote;
	return true;
}

/* Returns whether to try the operation on `panel`. If not, `result` is final. */
static bool next_panel(struct attempt *attempt)
{
	if (!attempt->panel) {
		attempt->result = choose(attempt->shared);
		if (attempt->result < 0)
			return false;
	} else if (!switch_to_server(attempt->shared, attempt->result)) {
		return false;
	}
	attempt->panel = attempt->shared->chosen;
	return true;
}

/* The same, for a call of the program's. */
static bool next_try(struct attempt *attempt)
{
	struct presenter *presenter = &attempt->shared->presenter;

	if (!attempt->panel) {
		attempt->result = presenter_pause(presenter);
		if (attempt->result < 0)
			return false;
	}
	if (next_panel(attempt))
		return true;
	presenter_resume(presenter, attempt->result);
	return false;
}

static int send_image(void *data, const struct image *image)
{
	struct attempt try = { .shared = data };

	while (next_panel(&try))
		try.result = try.panel->ops->draw(try.panel, image);
	return try.result;
}

static int draw(struct panel *panel, const struct image *image)
{
	return presenter_draw(&from_base(panel)->presenter, image);
}

static int screenshot(struct panel *panel, enum panel35_format format, void *pixels, size_t stride,
		      bool from_chip)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result =
			try.panel->ops->screenshot(try.panel, format, pixels, stride, from_chip);
	return try.result;
}

static int power(struct panel *panel, enum power_request request)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->power(try.panel, request);
	if (request == POWER_INIT_CLEAR && try.result >= 0)
		presenter_forget(&try.shared->presenter);
	return try.result;
}

static int set_backlight(struct panel *panel, int percent, int fade_steps)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->set_backlight(try.panel, percent, fade_steps);
	return try.result;
}

static int get_backlight(struct panel *panel)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->get_backlight(try.panel);
	return try.result;
}

static int get(struct panel *panel, const char *field, int32_t *value)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->get(try.panel, field, value);
	return try.result;
}

static int apply(struct panel *panel, const char *settings, unsigned int flags)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->apply(try.panel, settings, flags);
	return try.result;
}

static int read_register(struct panel *panel, uint8_t address, uint8_t *bytes, size_t count,
			 unsigned int flags)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->read_register(try.panel, address, bytes, count, flags);
	return try.result;
}

static int write_register(struct panel *panel, uint8_t address, const uint8_t *bytes, size_t count,
			  unsigned int flags)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result =
			try.panel->ops->write_register(try.panel, address, bytes, count, flags);
	return try.result;
}

/* It claims nothing, so it need not wait for a server to restart. */
static int status_without_choice(struct shared_panel *shared, struct panel_status *out)
{
	struct link *link = remote_panel_link(shared->remote);
	int connected = link_connect(link);

	if (connected < 0)
		return connected;
	if (!connected)
		return shared->local->ops->status(shared->local, out);
	shared->chosen = shared->remote;
	return shared->remote->ops->status(shared->remote, out);
}

static int status(struct panel *panel, struct panel_status *out)
{
	struct attempt try = { .shared = from_base(panel) };
	struct presenter *presenter = &try.shared->presenter;
	int result = presenter_pause(presenter);

	if (result < 0)
		return result;
	if (!try.shared->chosen)
		return presenter_resume(presenter, status_without_choice(try.shared, out));
	while (next_try(&try))
		try.result = try.panel->ops->status(try.panel, out);
	return try.result;
}

static int doctor(struct panel *panel, struct findings *findings)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->doctor(try.panel, findings);
	return try.result;
}

static int toggle(struct panel *panel, const char *line, int level)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try))
		try.result = try.panel->ops->toggle(try.panel, line, level);
	return try.result;
}

static void free_panel(struct panel *panel)
{
	struct shared_panel *shared = from_base(panel);
	/* Panels that a fork() caught in the middle of a call cannot be touched. */
	bool are_whole = presenter_pause(&shared->presenter) == 0;

	if (shared->remote && are_whole)
		shared->remote->ops->free(shared->remote);
	if (shared->local && are_whole)
		shared->local->ops->free(shared->local);
	presenter_finish(&shared->presenter);
	free(shared);
}

static const struct panel_ops shared_ops = {
	.draw = draw,
	.screenshot = screenshot,
	.power = power,
	.set_backlight = set_backlight,
	.get_backlight = get_backlight,
	.get = get,
	.apply = apply,
	.read_register = read_register,
	.write_register = write_register,
	.status = status,
	.doctor = doctor,
	.toggle = toggle,
	.free = free_panel,
};

int shared_panel_new(struct log *log, const struct config *config, struct panel **out)
{
	const struct size picture = { .width = config->width, .height = config->height };
	struct shared_panel *shared = calloc(1, sizeof(*shared));
	int result;

	if (!shared)
		return fail_memory(log);
	shared->base.ops = &shared_ops;
	presenter_init(&shared->presenter, log, picture, send_image, shared);
	shared->log = &shared->presenter.panel_log;
	result = local_panel_new(shared->log, config, &shared->local);
	if (result == 0)
		result = remote_panel_new(shared->log, config, &shared->remote);
	if (result < 0) {
		presenter_resume(&shared->presenter, result);
		free_panel(&shared->base);
		return result;
	}
	*out = &shared->base;
	return 0;
}

struct presenter *shared_panel_presenter(struct panel *panel)
{
	return &from_base(panel)->presenter;
}

int shared_panel_cover(struct panel *panel)
{
	struct attempt try = { .shared = from_base(panel) };

	while (next_try(&try)) {
		if (try.panel == try.shared->local)
			try.result = local_panel_borrow_port(try.panel);
		else
			try.result = remote_panel_cover(try.panel);
	}
	return try.result;
}

static int save_calibration(struct shared_panel *shared, const char *path,
			    const struct calibration *calibration)
{
	/* A server that is silent, or has another panel, fails this before the file changes. */
	int result = link_connect(remote_panel_link(shared->remote));

	if (result < 0)
		return result;
	result = calibration_save(shared->log, path, calibration);
	if (result < 0)
		return result;
	if (remote_panel_calibrate(shared->remote, calibration) < 0)
		log_warning(shared->log, "the calibration is saved, but is not in use yet: %s",
			    shared->log->error);
	log_clear(shared->log);
	return 0;
}

int shared_panel_save_calibration(struct panel *panel, const char *path,
				  const struct calibration *calibration)
{
	struct shared_panel *shared = from_base(panel);
	int result = presenter_pause(&shared->presenter);

	if (result < 0)
		return result;
	return presenter_resume(&shared->presenter, save_calibration(shared, path, calibration));
}

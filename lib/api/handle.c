// SPDX-License-Identifier: MIT
/* Making, opening and freeing a handle. */
#include "api/handle.h"

#include "panel/resolve.h"

struct panel35 *panel35_new(void)
{
	return calloc(1, sizeof(struct panel35));
}

void panel35_free(struct panel35 *panel)
{
	if (!panel)
		return;
	if (panel->panel) {
		handle_uncover(panel);
		panel->panel->ops->free(panel->panel);
	}
	shared_trace_release(panel->trace);
	free(panel);
}

static int open_panel(struct panel35 *panel, const char *sim_model, const char *board_file)
{
	int result;

	if (!panel)
		return -EINVAL;
	log_clear(&panel->log);
	if (panel->panel)
		return fail(&panel->log, -EALREADY,
			    "this handle is open; make another with panel35_new()");
	result = config_load(&panel->log, sim_model, board_file, &panel->config);
	if (result < 0)
		return result;
	return shared_panel_new(&panel->log, &panel->config, &panel->panel);
}

int panel35_open(struct panel35 *panel, const char *board_file)
{
	return open_panel(panel, NULL, board_file);
}

int panel35_open_sim(struct panel35 *panel, const char *model, const char *board_file)
{
	/* NULL would leave it to the environment whether to simulate. */
	return open_panel(panel, model ? model : "", board_file);
}

int handle_enter(struct panel35 *handle, unsigned int flags, unsigned int allowed)
{
	if (!handle)
		return -EINVAL;
	log_clear(&handle->log);
	if (!handle->panel)
		return fail(&handle->log, -EBADF,
			    "this handle has no panel; call panel35_open() first");
	if (flags & ~allowed)
		return fail(&handle->log, -EINVAL,
			    "flag 0x%x means nothing to this call; see panel35.h",
			    flags & ~allowed);
	return 0;
}

int handle_enter_config(struct panel35 *handle)
{
	int result = handle_enter(handle, 0, 0);

	if (result < 0)
		return result;
	return presenter_pause(shared_panel_presenter(handle->panel));
}

int panel35_set_transient(struct panel35 *panel)
{
	int result = handle_enter_config(panel);

	if (result < 0)
		return result;
	panel->config.transient = true;
	return 0;
}

int panel35_set_interrupt_fd(struct panel35 *panel, int fd)
{
	int result = handle_enter_config(panel);

	if (result < 0)
		return result;
	panel->config.interruptible = fd >= 0;
	panel->config.interrupt_fd = fd;
	return 0;
}

const char *panel35_last_error(const struct panel35 *panel)
{
	return panel ? panel->log.error : "there is no handle: panel35_new() ran out of memory";
}

void panel35_set_log_handler(struct panel35 *panel, enum panel35_log_level level,
			     panel35_log_fn handler, void *data)
{
	if (!panel)
		return;
	panel->log.level = level;
	panel->log.handler = handler;
	panel->log.data = data;
}

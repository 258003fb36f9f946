// SPDX-License-Identifier: MIT
/* Making, opening and freeing a handle. */
#include "api/handle.h"

const char *panel35_version(void)
{
	return PANEL35_VERSION;
}

struct panel35 *panel35_new(void)
{
	return calloc(1, sizeof(struct panel35));
}

void panel35_free(struct panel35 *panel)
{
	if (panel && panel->panel)
		panel->panel->ops->free(panel->panel);
	if (panel)
		trace_free(panel->config.trace);
	free(panel);
}

static int open_panel(struct panel35 *panel, const char *sim_model, const char *board_file)
{
	if (!panel)
		return -EINVAL;
	log_clear(&panel->log);
	if (panel->panel)
		return fail(&panel->log, -EALREADY,
			    "this handle is open; make another with panel35_new()");
	return config_load(&panel->log, sim_model, board_file, &panel->config) ?:
		       shared_panel_new(&panel->log, &panel->config, &panel->panel);
}

int panel35_open(struct panel35 *panel, const char *board_file)
{
	return open_panel(panel, NULL, board_file);
}

int panel35_open_sim(struct panel35 *panel, const char *model, const char *board_file)
{
	return open_panel(panel, model ?: "", board_file);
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

const char *panel35_model(const struct panel35 *panel)
{
	return panel && panel->panel ? panel->config.module.name : NULL;
}

int panel35_width(const struct panel35 *panel)
{
	return panel && panel->panel ? panel->config.width : -EBADF;
}

int panel35_height(const struct panel35 *panel)
{
	return panel && panel->panel ? panel->config.height : -EBADF;
}

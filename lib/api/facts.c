// SPDX-License-Identifier: MIT
/* Entry points that tell what there is, and what a panel is and does. None touches hardware. */
#include "api/handle.h"
#include "catalog/catalog.h"
#include "service/presence.h"

const char *panel35_version(void)
{
	return PANEL35_VERSION;
}

const char *panel35_module_name(size_t index)
{
	return module_name_at(index);
}

const char *panel35_module_title(size_t index)
{
	return module_title_at(index);
}

const char *panel35_model(const struct panel35 *panel)
{
	return handle_is_open(panel) ? panel->config.module.name : NULL;
}

int panel35_width(const struct panel35 *panel)
{
	return handle_is_open(panel) ? panel->config.width : -EBADF;
}

int panel35_height(const struct panel35 *panel)
{
	return handle_is_open(panel) ? panel->config.height : -EBADF;
}

/* In micrometres, turned as the picture is. */
static struct size physical_size(const struct config *config)
{
	const struct size lying_down = {
		.width = (int)config->module.width_um,
		.height = (int)config->module.height_um,
	};

	return size_turned(lying_down, config->board.rotate);
}

int panel35_property(struct panel35 *panel, enum panel35_property property, int64_t *value)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (!value)
		return handle_misuse(panel, "value is NULL");
	switch (property) {
	case PANEL35_PROPERTY_ROTATE:
		*value = panel->config.board.rotate;
		return 0;
	case PANEL35_PROPERTY_WIDTH_UM:
		*value = physical_size(&panel->config).width;
		return 0;
	case PANEL35_PROPERTY_HEIGHT_UM:
		*value = physical_size(&panel->config).height;
		return 0;
	case PANEL35_PROPERTY_CONTACTS:
		*value = sensor_contacts(&panel->config);
		return 0;
	case PANEL35_PROPERTY_SERVER_LOADED:
		*value = (int64_t)presence_loaded_at(&panel->config);
		return 0;
	case PANEL35_PROPERTY_RAW_X_MIN:
		*value = sensor_axes(&panel->config).range[0].min;
		return 0;
	case PANEL35_PROPERTY_RAW_X_MAX:
		*value = sensor_axes(&panel->config).range[0].max;
		return 0;
	case PANEL35_PROPERTY_RAW_Y_MIN:
		*value = sensor_axes(&panel->config).range[1].min;
		return 0;
	case PANEL35_PROPERTY_RAW_Y_MAX:
		*value = sensor_axes(&panel->config).range[1].max;
		return 0;
	default:
		return handle_misuse(panel, "that property is text, or unknown to this version");
	}
}

int panel35_property_text(struct panel35 *panel, enum panel35_property property, const char **text)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (!text)
		return handle_misuse(panel, "text is NULL");
	result = sensor_describe(&panel->log, &panel->config, false, &panel->sensor);
	if (result < 0)
		return result;
	switch (property) {
	case PANEL35_PROPERTY_INPUT_DEVICE:
		*text = panel->sensor.evdev ? panel->sensor.evdev : "";
		return 0;
	case PANEL35_PROPERTY_CALIBRATION_FILE:
		*text = panel->sensor.file;
		return 0;
	default:
		return handle_misuse(panel,
				     "that property is a number, or unknown to this version");
	}
}

int handle_status(struct panel35 *panel, struct panel_status *status)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return panel->panel->ops->status(panel->panel, status);
}

int panel35_status(struct panel35 *panel, enum panel35_status item, int64_t *value)
{
	struct panel_status status;
	int result = handle_status(panel, &status);

	if (result < 0)
		return result;
	if (!value)
		return handle_misuse(panel, "value is NULL");
	switch (item) {
	case PANEL35_STATUS_STATE:
		*value = status.state;
		return 0;
	case PANEL35_STATUS_HOLDER:
		*value = status.holder;
		return 0;
	case PANEL35_STATUS_SERVER:
		*value = status.server;
		return 0;
	case PANEL35_STATUS_FRAMES:
		*value = (int64_t)status.frames;
		return 0;
	case PANEL35_STATUS_WORDS:
		*value = (int64_t)status.words;
		return 0;
	case PANEL35_STATUS_STARTS:
		*value = (int64_t)status.starts;
		return 0;
	case PANEL35_STATUS_REPAIRS:
		*value = (int64_t)status.repairs;
		return 0;
	case PANEL35_STATUS_ERRORS:
		*value = (int64_t)status.errors;
		return 0;
	}
	return handle_misuse(panel, "that item is unknown to this version");
}

// SPDX-License-Identifier: MIT
/* Entry points for settings and registers. */
#include <stdio.h>
#include <string.h>

#include "api/handle.h"
#include "panel/fields.h"
#include "util/word.h"

const char *panel35_field_name(const struct panel35 *panel, size_t index)
{
	struct field field;

	if (!panel || !panel->panel || !field_at(&panel->config, index, &field))
		return NULL;
	return field_name(&panel->config, field);
}

static int enter_field(struct panel35 *panel, const char *name, unsigned int flags,
		       struct field *field)
{
	return handle_enter(panel, flags, PANEL35_FORCE)		?:
		       handle_require(panel, name, "the field is NULL") ?:
		       field_find(&panel->log, &panel->config, name, field);
}

int panel35_get(struct panel35 *panel, const char *field, int32_t *value)
{
	struct field found;

	return enter_field(panel, field, 0, &found)		     ?:
		       handle_require(panel, value, "value is NULL") ?:
		       panel->panel->ops->get(panel->panel, found.about->name, value);
}

int panel35_get_text(struct panel35 *panel, const char *field, char *text, size_t size)
{
	char formatted[FIELD_TEXT_SIZE];
	struct field found;
	int32_t value = 0;
	int source =
		enter_field(panel, field, 0, &found) ?: handle_require(panel, text, "text is NULL");

	if (source != 0)
		return source;
	source = panel->panel->ops->get(panel->panel, found.about->name, &value);

	if (source < 0)
		return source;
	field_format(found.about, value, formatted);
	if (strlen(formatted) >= size)
		return fail(&panel->log, -ERANGE, "\"%s\" does not fit in %zu bytes; give %d",
			    formatted, size, FIELD_TEXT_SIZE);
	word_copy(text, size, formatted);
	return source;
}

int panel35_set(struct panel35 *panel, const char *field, int32_t value, unsigned int flags)
{
	char text[2 * FIELD_TEXT_SIZE];
	struct field found;
	int result = enter_field(panel, field, flags, &found);

	if (result != 0)
		return result;
	snprintf(text, sizeof(text), "%s=%d", found.about->name, value);
	return panel->panel->ops->apply(panel->panel, text, flags);
}

int panel35_apply(struct panel35 *panel, const char *settings, unsigned int flags)
{
	return handle_enter(panel, flags, PANEL35_FORCE)		   ?:
		       handle_require(panel, settings, "settings is NULL") ?:
		       panel->panel->ops->apply(panel->panel, settings, flags);
}

int panel35_read_register(struct panel35 *panel, uint8_t address, uint8_t *bytes, size_t count,
			  unsigned int flags)
{
	uint8_t read[REGISTER_BYTES_MAX];
	int source = handle_enter(panel, flags, PANEL35_CONTROLLER) ?:
			     handle_require(panel, bytes && count > 0 && count <= sizeof(read),
					    "it reads from 1 to 256 bytes");

	if (source != 0)
		return source;
	source = panel->panel->ops->read_register(panel->panel, address, read, count, flags);
	if (source >= 0)
		memcpy(bytes, read, count);
	return source;
}

int panel35_write_register(struct panel35 *panel, uint8_t address, const uint8_t *bytes,
			   size_t count, unsigned int flags)
{
	return handle_enter(panel, flags, PANEL35_FORCE | PANEL35_CONTROLLER) ?:
		       handle_require(panel, (bytes || count == 0) && count <= REGISTER_BYTES_MAX, "it writes up to 256 bytes") ?:
		       panel->panel->ops->write_register(panel->panel, address, bytes, count,
							 flags);
}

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

	if (!handle_is_open(panel) || !field_at(&panel->config, index, &field))
		return NULL;
	return field_name(&panel->config, field);
}

/* Begins a call that names a field. */
static int enter_field(struct panel35 *panel, const char *name, unsigned int flags,
		       struct field *field)
{
	int result = handle_enter(panel, flags, PANEL35_FORCE);

	if (result < 0)
		return result;
	if (!name)
		return fail(&panel->log, -EINVAL, "the field's name is NULL");
	return field_find(&panel->log, &panel->config, name, field);
}

static struct range range_of_choices(const struct choice *choices)
{
	struct range range = { .min = choices->value, .max = choices->value };

	for (const struct choice *choice = choices; choice->name; choice++) {
		range.min = MIN(range.min, choice->value);
		range.max = MAX(range.max, choice->value);
	}
	return range;
}

int panel35_field_range(struct panel35 *panel, const char *field, int32_t *min, int32_t *max)
{
	struct field found;
	struct range range;
	int result = enter_field(panel, field, 0, &found);

	if (result < 0)
		return result;
	if (!min || !max)
		return handle_misuse(panel, "min or max is NULL");
	if (found.about->choices)
		range = range_of_choices(found.about->choices);
	else
		range = field_range(found.about);
	*min = range.min;
	*max = range.max;
	return 0;
}

int panel35_field_choice(struct panel35 *panel, const char *field, size_t index, const char **name,
			 int32_t *value)
{
	const struct choice *choices;
	struct field found;
	int result = enter_field(panel, field, 0, &found);

	if (result < 0)
		return result;
	if (!name || !value)
		return handle_misuse(panel, "name or value is NULL");
	choices = found.about->choices;
	for (size_t i = 0; choices && choices[i].name; i++) {
		if (i == index) {
			*name = choices[i].name;
			*value = choices[i].value;
			return 1;
		}
	}
	return 0;
}

int panel35_get(struct panel35 *panel, const char *field, int32_t *value)
{
	struct field found;
	int result = enter_field(panel, field, 0, &found);

	if (result < 0)
		return result;
	if (!value)
		return handle_misuse(panel, "value is NULL");
	return panel->panel->ops->get(panel->panel, found.about->name, value);
}

int panel35_get_text(struct panel35 *panel, const char *field, char *text, size_t size)
{
	char formatted[FIELD_TEXT_SIZE];
	struct field found;
	int32_t value = 0;
	int result = enter_field(panel, field, 0, &found);
	int source;

	if (result < 0)
		return result;
	if (!text)
		return handle_misuse(panel, "text is NULL");
	source = panel->panel->ops->get(panel->panel, found.about->name, &value);
	if (source < 0)
		return source;
	field_format(found.about, value, formatted);
	if (strlen(formatted) >= size)
		return fail(&panel->log, -ERANGE, "\"%s\" does not fit in %zu bytes; give %d",
			    formatted, size, FIELD_TEXT_SIZE);
	string_copy(text, size, formatted);
	return source;
}

int panel35_set(struct panel35 *panel, const char *field, int32_t value, unsigned int flags)
{
	char text[2 * FIELD_TEXT_SIZE];
	struct field found;
	int result = enter_field(panel, field, flags, &found);

	if (result < 0)
		return result;
	snprintf(text, sizeof(text), "%s=%d", found.about->name, value);
	return panel->panel->ops->apply(panel->panel, text, flags);
}

int panel35_apply(struct panel35 *panel, const char *settings, unsigned int flags)
{
	int result = handle_enter(panel, flags, PANEL35_FORCE);

	if (result < 0)
		return result;
	if (!settings)
		return handle_misuse(panel, "settings is NULL");
	return panel->panel->ops->apply(panel->panel, settings, flags);
}

int panel35_read_register(struct panel35 *panel, uint8_t address, uint8_t *bytes, size_t count,
			  unsigned int flags)
{
	uint8_t read[REGISTER_BYTES_MAX];
	int result = handle_enter(panel, flags, PANEL35_CONTROLLER);
	int source;

	if (result < 0)
		return result;
	if (!bytes || count == 0 || count > sizeof(read))
		return handle_misuse(panel, "it reads from 1 to 256 bytes");
	source = panel->panel->ops->read_register(panel->panel, address, read, count, flags);
	if (source < 0)
		return source;
	memcpy(bytes, read, count);
	return source;
}

int panel35_write_register(struct panel35 *panel, uint8_t address, const uint8_t *bytes,
			   size_t count, unsigned int flags)
{
	int result = handle_enter(panel, flags, PANEL35_FORCE | PANEL35_CONTROLLER);

	if (result < 0)
		return result;
	if ((!bytes && count > 0) || count > REGISTER_BYTES_MAX)
		return handle_misuse(panel, "it writes up to 256 bytes");
	return panel->panel->ops->write_register(panel->panel, address, bytes, count, flags);
}

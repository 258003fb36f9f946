/* SPDX-License-Identifier: MIT */
#include "fbpush/term/layout.h"

#include <string.h>

#include "util/text.h"

#define NAME_SIZE 256

enum part { MODEL, LAYOUT, VARIANT, OPTIONS, PART_COUNT };

static const struct {
	xkb_keysym_t symbol;
	VTermKey key;
} named_keys[] = {
	{ .symbol = XKB_KEY_Return, .key = VTERM_KEY_ENTER },
	{ .symbol = XKB_KEY_KP_Enter, .key = VTERM_KEY_ENTER },
	{ .symbol = XKB_KEY_Tab, .key = VTERM_KEY_TAB },
	{ .symbol = XKB_KEY_ISO_Left_Tab, .key = VTERM_KEY_TAB },
	{ .symbol = XKB_KEY_BackSpace, .key = VTERM_KEY_BACKSPACE },
	{ .symbol = XKB_KEY_Escape, .key = VTERM_KEY_ESCAPE },
	{ .symbol = XKB_KEY_Up, .key = VTERM_KEY_UP },
	{ .symbol = XKB_KEY_KP_Up, .key = VTERM_KEY_UP },
	{ .symbol = XKB_KEY_Down, .key = VTERM_KEY_DOWN },
	{ .symbol = XKB_KEY_KP_Down, .key = VTERM_KEY_DOWN },
	{ .symbol = XKB_KEY_Left, .key = VTERM_KEY_LEFT },
	{ .symbol = XKB_KEY_KP_Left, .key = VTERM_KEY_LEFT },
	{ .symbol = XKB_KEY_Right, .key = VTERM_KEY_RIGHT },
	{ .symbol = XKB_KEY_KP_Right, .key = VTERM_KEY_RIGHT },
	{ .symbol = XKB_KEY_Insert, .key = VTERM_KEY_INS },
	{ .symbol = XKB_KEY_KP_Insert, .key = VTERM_KEY_INS },
	{ .symbol = XKB_KEY_Delete, .key = VTERM_KEY_DEL },
	{ .symbol = XKB_KEY_KP_Delete, .key = VTERM_KEY_DEL },
	{ .symbol = XKB_KEY_Home, .key = VTERM_KEY_HOME },
	{ .symbol = XKB_KEY_KP_Home, .key = VTERM_KEY_HOME },
	{ .symbol = XKB_KEY_End, .key = VTERM_KEY_END },
	{ .symbol = XKB_KEY_KP_End, .key = VTERM_KEY_END },
	{ .symbol = XKB_KEY_Page_Up, .key = VTERM_KEY_PAGEUP },
	{ .symbol = XKB_KEY_KP_Page_Up, .key = VTERM_KEY_PAGEUP },
	{ .symbol = XKB_KEY_Page_Down, .key = VTERM_KEY_PAGEDOWN },
	{ .symbol = XKB_KEY_KP_Page_Down, .key = VTERM_KEY_PAGEDOWN },
};

/* Takes a line such as XKBLAYOUT="de". */
static void read_line(char *line, char names[PART_COUNT][NAME_SIZE])
{
	static const char *const starts[PART_COUNT] = {
		[MODEL] = "XKBMODEL=",
		[LAYOUT] = "XKBLAYOUT=",
		[VARIANT] = "XKBVARIANT=",
		[OPTIONS] = "XKBOPTIONS=",
	};

	line += strspn(line, " \t");
	for (enum part part = 0; part < PART_COUNT; part++) {
		char *value;

		if (strncmp(line, starts[part], strlen(starts[part])) != 0)
			continue;
		value = line + strlen(starts[part]);
		value += strspn(value, "\"'");
		value[strcspn(value, "\"'# \t")] = '\0';
		string_copy(names[part], NAME_SIZE, value);
	}
}

/* Leaves @names empty, which asks for libxkbcommon's own, if no file gives a layout. */
static void read_system_layout(char names[PART_COUNT][NAME_SIZE])
{
	static const char *const files[] = { "/etc/default/keyboard", "/etc/vconsole.conf" };

	for (size_t i = 0; i < ARRAY_SIZE(files) && !names[LAYOUT][0]; i++) {
		char error[TEXT_ERROR_SIZE];
		char *text, *rest, *line;

		if (text_load(files[i], false, &text, error) < 0)
			continue;
		for (rest = text; (line = text_next_line(&rest));)
			read_line(line, names);
		free(text);
	}
}

static void load_dead_keys(struct layout *layout)
{
	const char *locale = getenv("LANG");
	struct xkb_compose_table *table;

	/* The table of the C locale is not in UTF-8. */
	if (!locale || !strchr(locale, '_'))
		locale = "en_US.UTF-8";
	table = xkb_compose_table_new_from_locale(layout->context, locale, 0);
	if (!table)
		return;
	layout->compose = xkb_compose_state_new(table, 0);
	xkb_compose_table_unref(table);
}

int layout_open(struct layout *layout, struct cli *cli)
{
	char names[PART_COUNT][NAME_SIZE] = { "" };
	const struct xkb_rule_names rules = {
		.model = names[MODEL],
		.layout = names[LAYOUT],
		.variant = names[VARIANT],
		.options = getenv("XKB_DEFAULT_OPTIONS") ? NULL : names[OPTIONS],
	};

	*layout = (struct layout){ .context = xkb_context_new(0) };
	if (!getenv("XKB_DEFAULT_LAYOUT"))
		read_system_layout(names);
	if (layout->context) {
		xkb_context_set_log_level(layout->context, XKB_LOG_LEVEL_CRITICAL);
		layout->keymap = xkb_keymap_new_from_names(layout->context, &rules, 0);
	}
	if (!layout->keymap)
		return cli_fail(
			cli, EXIT_FAILED,
			"cannot load the keyboard's layout; install xkb-data, and check XKBLAYOUT in /etc/default/keyboard, or $XKB_DEFAULT_LAYOUT");
	load_dead_keys(layout);
	return EXIT_OK;
}

void layout_close(struct layout *layout)
{
	xkb_compose_state_unref(layout->compose);
	xkb_keymap_unref(layout->keymap);
	xkb_context_unref(layout->context);
}

static VTermModifier modifiers_of(struct xkb_state *state)
{
	const enum xkb_state_component held = XKB_STATE_MODS_EFFECTIVE;
	VTermModifier modifiers = VTERM_MOD_NONE;

	if (xkb_state_mod_name_is_active(state, XKB_MOD_NAME_SHIFT, held) > 0)
		modifiers |= VTERM_MOD_SHIFT;
	if (xkb_state_mod_name_is_active(state, XKB_MOD_NAME_ALT, held) > 0)
		modifiers |= VTERM_MOD_ALT;
	if (xkb_state_mod_name_is_active(state, XKB_MOD_NAME_CTRL, held) > 0)
		modifiers |= VTERM_MOD_CTRL;
	return modifiers;
}

static VTermKey named_key(xkb_keysym_t symbol)
{
	if (symbol >= XKB_KEY_F1 && symbol <= XKB_KEY_F12)
		return (VTermKey)VTERM_KEY_FUNCTION(1 + symbol - XKB_KEY_F1);
	for (size_t i = 0; i < ARRAY_SIZE(named_keys); i++)
		if (named_keys[i].symbol == symbol)
			return named_keys[i].key;
	return VTERM_KEY_NONE;
}

/* Returns whether the key was part of a sequence, such as an accent and its letter. */
static bool compose(struct layout *layout, xkb_keysym_t symbol, VTerm *vterm)
{
	enum xkb_compose_status status;
	uint32_t character;

	if (!layout->compose ||
	    xkb_compose_state_feed(layout->compose, symbol) == XKB_COMPOSE_FEED_IGNORED)
		return false;
	status = xkb_compose_state_get_status(layout->compose);
	character = xkb_keysym_to_utf32(xkb_compose_state_get_one_sym(layout->compose));
	if (status == XKB_COMPOSE_COMPOSED && character)
		vterm_keyboard_unichar(vterm, character, VTERM_MOD_NONE);
	return status != XKB_COMPOSE_NOTHING;
}

/* libvterm would send shifted Enter, and the like, as sequences that few programs know. */
static bool takes_modifiers(VTermKey key, VTermModifier modifiers)
{
	if (key == VTERM_KEY_TAB)
		return modifiers == VTERM_MOD_SHIFT;
	if (key == VTERM_KEY_ENTER || key == VTERM_KEY_BACKSPACE || key == VTERM_KEY_ESCAPE)
		return modifiers == VTERM_MOD_ALT;
	return true;
}

void layout_type(struct layout *layout, struct xkb_state *state, xkb_keycode_t key, VTerm *vterm)
{
	const xkb_keysym_t symbol = xkb_state_key_get_one_sym(state, key);
	const uint32_t character = xkb_state_key_get_utf32(state, key); /* with Control applied */
	const VTermModifier modifiers = modifiers_of(state);
	const VTermKey named = named_key(symbol);

	if (compose(layout, symbol, vterm))
		return;
	if (named != VTERM_KEY_NONE) {
		vterm_keyboard_key(vterm, named,
				   takes_modifiers(named, modifiers) ? modifiers : VTERM_MOD_NONE);
		return;
	}
	/* Control and space is the one way to type 0. */
	if (character == 0 && symbol != XKB_KEY_space)
		return;
	if (modifiers & VTERM_MOD_ALT)
		vterm_keyboard_key(vterm, VTERM_KEY_ESCAPE, VTERM_MOD_NONE);
	vterm_keyboard_unichar(vterm, character, VTERM_MOD_NONE);
}

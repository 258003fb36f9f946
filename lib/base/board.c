// SPDX-License-Identifier: MIT
/* Reads a board file's sections and keys. */
#include <stdio.h>
#include <string.h>

#include "base/board-keys.h"
#include "base/start-up-read.h"
#include "util/word.h"

static void set_defaults(struct board *board, const char *path)
{
	memset(board, 0, sizeof(*board));
	snprintf(board->path, sizeof(board->path), "%s", path);
	for (const struct key *key = board_keys; key < board_keys + board_key_count; key++)
		if (key->fallback)
			memcpy((char *)board + key->offset, &key->fallback, sizeof(key->fallback));
}

static int find_section(struct ini_reader *reader)
{
	struct suggestion nearest = { .word = reader->section };
	char all[128] = "";

	for (int section = 0; section < SECTION_COUNT; section++) {
		if (word_equal(reader->section, board_sections[section]))
			return section;
		suggestion_offer(&nearest, board_sections[section]);
		string_append(all, sizeof(all), " [%s]", board_sections[section]);
	}
	if (nearest.best)
		return ini_fail(reader, "unknown section [%.60s]; did you mean [%s]?",
				reader->section, nearest.best);
	return ini_fail(reader, "unknown section [%.60s]; use one of%s", reader->section, all);
}

static int fail_unknown_key(struct ini_reader *reader, enum section section)
{
	struct suggestion nearest = { .word = reader->key };
	const char *home = NULL;
	char all[256] = "";

	for (const struct key *key = board_keys; key < board_keys + board_key_count; key++) {
		if (key->section == section) {
			suggestion_offer(&nearest, key->name);
			string_append(all, sizeof(all), "%s%s", all[0] ? ", " : "", key->name);
		} else if (!home && word_equal(reader->key, key->name)) {
			home = board_sections[key->section];
		}
	}
	if (home)
		return ini_fail(reader, "\"%s\" is not a key of [%s]; move it to [%s]", reader->key,
				board_sections[section], home);
	if (nearest.best)
		return ini_fail(reader, "unknown key \"%.60s\" in [%s]; did you mean \"%s\"?",
				reader->key, board_sections[section], nearest.best);
	return ini_fail(reader, "unknown key \"%.60s\" in [%s]; use one of: %s", reader->key,
			board_sections[section], all);
}

static int fail_repeated(struct ini_reader *reader, int first_line)
{
	return ini_fail(reader, "%s was already given on line %d; keep one of the two", reader->key,
			first_line);
}

/* Only the catalog knows a module's fields, so they are kept as text. */
static int store_setting(struct ini_reader *reader, struct board *board)
{
	struct board_setting *setting = &board->settings[board->setting_count];

	for (const struct board_setting *other = board->settings; other < setting; other++)
		if (word_equal(other->name, reader->key))
			return fail_repeated(reader, other->line);
	if (board->setting_count == BOARD_SETTINGS_MAX)
		return ini_fail(reader, "[settings] is over its limit of %d fields; remove some",
				BOARD_SETTINGS_MAX);
	if (!string_copy(setting->name, sizeof(setting->name), reader->key) ||
	    !string_copy(setting->value, sizeof(setting->value), ini_unquote(reader->value)))
		return ini_fail(
			reader,
			"this is too long for a field and its value; `panelctl info` lists them");
	setting->line = reader->line;
	board->setting_count++;
	return 0;
}

static int store_key(struct ini_reader *reader, enum section section, struct board *board)
{
	for (size_t i = 0; i < board_key_count; i++) {
		if (board_keys[i].section != section ||
		    !word_equal(reader->key, board_keys[i].name))
			continue;
		if (board->key_line[i])
			return fail_repeated(reader, board->key_line[i]);
		board->key_line[i] = reader->line;
		return board_store_value(reader, &board_keys[i], board);
	}
	if (section == SECTION_SETTINGS)
		return store_setting(reader, board);
	return fail_unknown_key(reader, section);
}

/* Returns the section. A heading may stand more than once. */
static int enter_section(struct ini_reader *reader, struct board *board)
{
	int section = find_section(reader);

	if (section < 0)
		return section;
	if (!board->section_line[section])
		board->section_line[section] = reader->line;
	reader->reads_statements = section == SECTION_START_UP;
	return section;
}

int board_read(struct log *log, const char *path, char *text, struct board *board)
{
	struct ini_reader reader = { .log = log, .path = path };
	int section = SECTION_PANEL;
	int result;

	reader.rest = text;
	set_defaults(board, path);
	while ((result = ini_next(&reader)) > 0) {
		if (reader.statement) {
			result = start_up_read_statement(&reader, &board->start_up);
		} else if (reader.key) {
			result = store_key(&reader, (enum section)section, board);
		} else {
			section = enter_section(&reader, board);
			result = section;
		}
		if (result < 0)
			return result;
	}
	if (!board->name[0])
		string_copy(board->name, sizeof(board->name), "default");
	return result;
}

int board_parse(struct log *log, const char *path, char *text, struct board *board)
{
	int result = board_read(log, path, text, board);

	if (result < 0)
		return result;
	return board_check(log, board);
}

struct board_path board_locate(const struct board *board, const char *file)
{
	const char *slash = strrchr(board->path, '/');
	int folder_length = slash && file[0] != '/' ? (int)(slash + 1 - board->path) : 0;
	struct board_path path;

	snprintf(path.text, sizeof(path.text), "%.*s%s", folder_length, board->path, file);
	return path;
}

struct board_path board_start_up_path(const struct board *board)
{
	struct board_path path;

	if (board->module.start_up_file[0])
		return board_locate(board, board->module.start_up_file);
	string_copy(path.text, sizeof(path.text), board->path);
	return path;
}

static int load_start_up(struct log *log, struct board *board)
{
	struct log cause = { 0 };
	int result;

	if (!board->module.start_up_file[0])
		return 0;
	result = start_up_load(&cause, board_start_up_path(board).text, &board->start_up);
	if (result == -ENOMEM)
		return fail_memory(log);
	if (result < 0)
		return board_fail(log, board, "module.start-up", "%s", cause.error);
	return 0;
}

int board_load(struct log *log, const char *path, struct board *board)
{
	_cleanup_(free_text) char *text = NULL;
	int result = ini_load(log, path, &text);

	if (result == -ENOENT) {
		log_clear(log);
		return fail(
			log, -EINVAL,
			"there is no board file %s; make one with `panelctl new MODEL`, or try the simulator",
			path);
	}
	if (result < 0)
		return result == -ENOMEM ? result : -EINVAL;
	result = board_parse(log, path, text, board);
	if (result < 0)
		return result;
	return load_start_up(log, board);
}

void board_inherit(struct board *board, const struct board *module_file)
{
	for (size_t i = 0; i < board_key_count; i++) {
		const struct key *key = &board_keys[i];

		if (key->of_module && module_file->key_line[i] && !board->key_line[i])
			memcpy((char *)board + key->offset, (const char *)module_file + key->offset,
			       key->size);
	}
}

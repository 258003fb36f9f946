// SPDX-License-Identifier: MIT
/* Reads a board file's sections and keys. */
#include <stdio.h>
#include <string.h>

#include "base/board-keys.h"
#include "util/text.h"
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
	char all[96] = "";

	for (int section = 0; section < SECTION_COUNT; section++) {
		if (word_equal(reader->section, board_sections[section]))
			return section;
		suggestion_offer(&nearest, board_sections[section]);
		word_append(all, sizeof(all), " [%s]", board_sections[section]);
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
			word_append(all, sizeof(all), "%s%s", all[0] ? ", " : "", key->name);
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
	if (!word_copy(setting->name, sizeof(setting->name), reader->key) ||
	    !word_copy(setting->value, sizeof(setting->value), ini_unquote(reader->value)))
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
	return section == SECTION_SETTINGS ? store_setting(reader, board) :
					     fail_unknown_key(reader, section);
}

int board_parse(struct log *log, const char *path, char *text, struct board *board)
{
	struct ini_reader reader = { .log = log, .path = path };
	int section = 0, result;

	reader.rest = text;
	set_defaults(board, path);
	while ((result = ini_next(&reader)) > 0) {
		if (reader.key) {
			result = store_key(&reader, (enum section)section, board);
		} else {
			result = section = find_section(&reader);
			if (section >= 0 && !board->section_line[section])
				board->section_line[section] = reader.line;
		}
		if (result < 0)
			return result;
	}
	if (result < 0)
		return result;
	if (!board->name[0])
		word_copy(board->name, sizeof(board->name), "default");
	return board_check(log, board);
}

int board_load(struct log *log, const char *path, struct board *board)
{
	_cleanup_(free_text) char *text = NULL;
	int result = ini_load(log, path, &text);

	if (result == -ENOENT) {
		log_clear(log);
		return fail(
			log, -EINVAL,
			"there is no board file %s; make one with `panelctl new MODEL`, or try the simulator with --sim MODEL",
			path);
	}
	if (result < 0)
		return result == -ENOMEM ? result : -EINVAL;
	return board_parse(log, path, text, board);
}

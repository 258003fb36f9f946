// SPDX-License-Identifier: MIT
#include "service/greeting.h"

#include "util/hash.h"
#include "util/word.h"

static const struct device_key {
	const char *name;
	size_t offset; /* of its text in the board */
} device_keys[GREETING_DEVICES] = {
	{ .name = "serial.device", .offset = offsetof(struct board, serial.device) },
	{ .name = "video.device", .offset = offsetof(struct board, video.device) },
	{ .name = "backlight.pwm", .offset = offsetof(struct board, backlight.pwm) },
	{ .name = "backlight.sysfs", .offset = offsetof(struct board, backlight.sysfs) },
	{ .name = "touch.device", .offset = offsetof(struct board, touch.device) },
};

static uint64_t hash_given(const char *text)
{
	return text[0] ? hash_text(HASH_START, text) | 1 : 0;
}

static uint64_t hash_line(const struct board *board, enum role role)
{
	const struct board_line *line = &board->lines[role];
	uint64_t hash = hash_text(HASH_START, line->text);

	if (!board_wired(board, role))
		return 0;
	if (!line->name[0] && !line->chip[0])
		hash = hash_text(hash, board->chip);
	return hash_text(hash, line->chip) | 1;
}

struct greeting greeting_of(const struct config *config)
{
	const struct board *board = &config->board;
	struct greeting greeting = { 0 };
	char path[PATH_MAX];

	string_copy(greeting.model, sizeof(greeting.model), config->module.name);
	/* The simulator's built-in wiring has no file, and stands for any. */
	if (realpath(board->path, path))
		greeting.file = hash_given(path);
	else if (config->simulated)
		return greeting;
	for (enum role role = 0; role < ROLE_COUNT; role++)
		greeting.lines[role] = hash_line(board, role);
	for (size_t i = 0; i < GREETING_DEVICES; i++)
		greeting.devices[i] = hash_given((const char *)board + device_keys[i].offset);
	return greeting;
}

const char *greeting_other_wiring(const struct greeting *server, const struct greeting *client)
{
	/* One file means one panel, even if only one side has read its latest edit. */
	if (client->file && client->file == server->file)
		return NULL;
	for (enum role role = 0; role < ROLE_COUNT; role++) {
		if (client->lines[role] && client->lines[role] != server->lines[role])
			return board_role_key(role);
	}
	for (size_t i = 0; i < GREETING_DEVICES; i++) {
		if (client->devices[i] && client->devices[i] != server->devices[i])
			return device_keys[i].name;
	}
	return NULL;
}

// SPDX-License-Identifier: MIT
#include "port/gpio-map.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/dpi-pins.h"
#include "port/nodes.h"
#include "util/word.h"

int gpio_map_refresh(struct gpio_chip_info *chip)
{
	struct gpio_chip_info fresh = *chip;
	int result;

	fresh.lines = NULL;
	result = gpiolib_read_chip(&fresh);
	if (result < 0) {
		free(fresh.lines);
		return result;
	}
	free(chip->lines);
	*chip = fresh;
	return 0;
}

int gpio_map_scan(struct gpio_map *map, struct log *log)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	int result = nodes_list(&nodes, log, "/dev/gpiochip[0-9]*");
	struct stat status;

	if (result < 0)
		return result;
	map->chips = calloc(nodes.count + 1, sizeof(*map->chips));
	if (!map->chips)
		return fail_memory(log);
	for (size_t i = 0; i < nodes.count; i++) {
		struct gpio_chip_info *chip = &map->chips[map->count];

		/* A Raspberry Pi 5 keeps gpiochip4 as a link to gpiochip0. */
		if (lstat(nodes.paths[i], &status) == 0 && S_ISLNK(status.st_mode))
			continue;
		string_copy(chip->path, sizeof(chip->path), nodes.paths[i]);
		chip->error = gpio_map_refresh(chip);
		map->count++;
		if (chip->error == -ENOMEM)
			return fail_memory(log);
	}
	return 0;
}

void gpio_map_free(struct gpio_map *map)
{
	for (size_t i = 0; i < map->count; i++)
		free(map->chips[i].lines);
	free(map->chips);
	*map = (struct gpio_map){ 0 };
}

/* @id is a label, a path, a name in /dev, or a number. */
static bool is_called(const struct gpio_chip_info *chip, const char *id)
{
	char path[sizeof("/dev/") + 2 * (size_t)BOARD_NAME_SIZE] = "";
	const char *prefix = "/dev/";
	struct stat wanted, own;

	if (strcmp(id, chip->label) == 0)
		return true;

	if (id[0] == '/')
		prefix = "";
	else if (is_digit(id[0]))
		prefix = "/dev/gpiochip";
	string_append(path, sizeof(path), "%s%s", prefix, id);
	return stat(path, &wanted) == 0 && stat(chip->path, &own) == 0 && S_ISCHR(wanted.st_mode) &&
	       wanted.st_rdev == own.st_rdev;
}

static int fail_unreadable(struct log *log, const struct gpio_chip_info *chip)
{
	errno = -chip->error;
	return fail_open(log, chip->path, "check the kernel's log for that GPIO chip");
}

/* Whatever was not found may be on a chip that could not be read, so that comes first. */
static int check_all_readable(const struct gpio_map *map, struct log *log)
{
	for (size_t i = 0; i < map->count; i++)
		if (map->chips[i].error)
			return fail_unreadable(log, &map->chips[i]);
	if (map->count == 0)
		return fail(
			log, -ENODEV,
			"this system has no /dev/gpiochip*; enable its GPIO driver, or try the simulator");
	return 0;
}

static int find_chip(const struct gpio_map *map, struct log *log, const char *id,
		     struct gpio_chip_info **out)
{
	struct gpio_chip_info *found = NULL;
	char labels[256] = "";
	int result;

	for (struct gpio_chip_info *chip = map->chips; chip < map->chips + map->count; chip++) {
		string_append(labels, sizeof(labels), "%s%s", labels[0] ? ", " : "", chip->label);
		if (!is_called(chip, id))
			continue;
		if (found)
			return fail(log, -ENODEV,
				    "%s and %s are both labelled \"%s\"; name the chip by its path",
				    found->path, chip->path, id);
		found = chip;
	}
	if (found) {
		*out = found;
		return found->error ? fail_unreadable(log, found) : 0;
	}

	result = check_all_readable(map, log);
	if (result < 0)
		return result;
	return fail(log, -ENODEV, "there is no GPIO chip \"%s\"; use one of: %s", id, labels);
}

/* Two matches are enough to refuse a name. */
struct matches {
	struct gpio_address found[2];
	size_t count;
};

static void add_match(struct matches *matches, struct gpio_chip_info *chip, unsigned int offset)
{
	if (matches->count < ARRAY_SIZE(matches->found))
		matches->found[matches->count++] =
			(struct gpio_address){ .chip = chip, .offset = offset };
}

static void search_names(struct gpio_chip_info *chip, const char *name, struct matches *matches)
{
	for (unsigned int offset = 0; offset < chip->line_count; offset++)
		if (strcmp(chip->lines[offset].name, name) == 0)
			add_match(matches, chip, offset);
}

/* On a Raspberry Pi, GPIOn is line n, though many kernels name it for its usual job instead. */
static void search_pi_numbers(struct gpio_chip_info *chip, const char *name,
			      struct matches *matches)
{
	if (!chip_is_raspberry_pi(chip->label))
		return;
	for (unsigned int offset = 0; offset < chip->line_count; offset++) {
		char numbered[BOARD_NAME_SIZE];

		snprintf(numbered, sizeof(numbered), "GPIO%u", offset);
		if (strcmp(numbered, name) == 0)
			add_match(matches, chip, offset);
	}
}

/* Copies @name without its digits. */
static void keep_letters(const char *name, char *letters, size_t size)
{
	letters[0] = '\0';
	for (; *name; name++)
		if (!is_digit(*name))
			string_append(letters, size, "%c", *name);
}

/* A name with other digits is no slip of spelling but another wire, which must not be offered. */
static void offer_name(struct suggestion *nearest, const char *name)
{
	char typed[BOARD_NAME_SIZE], offered[BOARD_NAME_SIZE];

	keep_letters(nearest->word, typed, sizeof(typed));
	keep_letters(name, offered, sizeof(offered));
	if (word_equal(nearest->word, name) || !word_equal(typed, offered))
		suggestion_offer(nearest, name);
}

static int fail_no_line(const struct gpio_map *map, struct log *log, const char *name,
			const char *label)
{
	struct suggestion nearest = { .word = name };
	int result = check_all_readable(map, log);

	if (result < 0)
		return result;
	for (size_t i = 0; i < map->count; i++)
		for (unsigned int offset = 0; offset < map->chips[i].line_count; offset++)
			offer_name(&nearest, map->chips[i].lines[offset].name);
	if (nearest.best)
		return fail(log, -ENODEV, "there is no line %s; did you mean \"%s\"?", label,
			    nearest.best);
	return fail(log, -ENODEV,
		    "there is no line %s; `gpioinfo` lists the names, or write CHIP:NUMBER", label);
}

/* A name is looked for on @chip first, and then everywhere, unless the line names its own chip. */
static struct matches
search(const struct gpio_map *map, const struct board_line *line, struct gpio_chip_info *chip,
       void (*search_chip)(struct gpio_chip_info *chip, const char *name, struct matches *matches))
{
	struct matches matches = { 0 };

	if (chip)
		search_chip(chip, line->name, &matches);
	if (matches.count == 0 && !line->chip[0])
		for (size_t i = 0; i < map->count; i++)
			search_chip(&map->chips[i], line->name, &matches);
	return matches;
}

static int find_by_name(const struct gpio_map *map, struct log *log, const struct board_line *line,
			const char *label, struct gpio_chip_info *chip,
			struct gpio_address *address)
{
	struct matches matches = search(map, line, chip, search_names);

	if (matches.count == 0)
		matches = search(map, line, chip, search_pi_numbers);
	if (matches.count == 0)
		return fail_no_line(map, log, line->name, label);
	if (matches.count > 1)
		return fail(
			log, -ENODEV,
			"line %s is the name of both %s:%u and %s:%u; write the one that you mean",
			label, matches.found[0].chip->label, matches.found[0].offset,
			matches.found[1].chip->label, matches.found[1].offset);
	*address = matches.found[0];
	return 0;
}

int gpio_map_find(const struct gpio_map *map, struct log *log, const struct board *board,
		  enum role role, struct gpio_address *address)
{
	const struct board_line *line = &board->lines[role];
	const char *chip_id = line->chip[0] ? line->chip : board->chip;
	struct line_label label = board_line_label(board, role);
	struct gpio_chip_info *chip = NULL;

	/* A name can do without a chip, but a number cannot. */
	if (chip_id[0] || !line->name[0]) {
		int result = find_chip(map, log, chip_id, &chip);

		if (result < 0)
			return result;
	}
	if (line->name[0] || !chip)
		return find_by_name(map, log, line, label.text, chip, address);

	if ((unsigned int)line->number >= chip->line_count)
		return fail(log, -ENODEV, "there is no line %s; %s has lines 0 to %u", label.text,
			    chip->label, chip->line_count - 1);
	*address = (struct gpio_address){ .chip = chip, .offset = (unsigned int)line->number };
	return 0;
}

int gpio_map_check_distinct(const struct gpio_map *map, struct log *log, const struct board *board)
{
	struct gpio_address addresses[ROLE_COUNT] = { 0 };
	struct log silent = { 0 }; /* a line that is missing matters only once it is needed */

	for (enum role b = 0; b < ROLE_COUNT; b++) {
		if (!board_wired(board, b) ||
		    gpio_map_find(map, &silent, board, b, &addresses[b]) < 0)
			continue;
		for (enum role a = 0; a < b; a++)
			if (addresses[a].chip == addresses[b].chip &&
			    addresses[a].offset == addresses[b].offset)
				return board_fail_shared_line(log, board, a, b);
	}
	return 0;
}

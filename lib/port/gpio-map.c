// SPDX-License-Identifier: MIT
#include "port/gpio-map.h"

#include <string.h>
#include <sys/stat.h>

#include "port/nodes.h"
#include "util/word.h"

int gpio_map_refresh(struct gpio_chip_info *chip)
{
	struct gpio_chip_info fresh = *chip;
	int result;

	fresh.lines = NULL;
	result = gpiolib_read_chip(&fresh);
	free(result < 0 ? fresh.lines : chip->lines);
	if (result == 0)
		*chip = fresh;
	return result;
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
		word_copy(chip->path, sizeof(chip->path), nodes.paths[i]);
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

static bool is_called(const struct gpio_chip_info *chip, const char *id)
{
	char path[sizeof("/dev/") + 2 * (size_t)BOARD_NAME_SIZE] = "";
	struct stat wanted, own;

	if (strcmp(id, chip->label) == 0)
		return true;
	word_append(path, sizeof(path), "%s%s",
		    id[0] == '/'    ? "" :
		    is_digit(id[0]) ? "/dev/gpiochip" :
				      "/dev/",
		    id);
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
			"this system has no /dev/gpiochip*; enable its GPIO driver, or try the simulator with --sim MODEL");
	return 0;
}

static int find_chip(const struct gpio_map *map, struct log *log, const char *id,
		     struct gpio_chip_info **out)
{
	struct gpio_chip_info *found = NULL;
	char labels[256] = "";

	for (struct gpio_chip_info *chip = map->chips; chip < map->chips + map->count; chip++) {
		word_append(labels, sizeof(labels), "%s%s", labels[0] ? ", " : "", chip->label);
		if (!is_called(chip, id))
			continue;
		if (found)
			return fail(log, -ENODEV,
				    "%s and %s are both labelled \"%s\"; name the chip by its path",
				    found->path, chip->path, id);
		found = chip;
	}
	if (!found)
		return check_all_readable(map, log) ?:
			       fail(log, -ENODEV, "there is no GPIO chip \"%s\"; use one of: %s",
				    id, labels);
	*out = found;
	return found->error ? fail_unreadable(log, found) : 0;
}

struct search {
	struct suggestion nearest;
	struct gpio_address found[2];
	size_t count;
};

static void search_chip(struct search *search, struct gpio_chip_info *chip)
{
	for (unsigned int offset = 0; offset < chip->line_count; offset++)
		if (strcmp(chip->lines[offset].name, search->nearest.word) == 0 &&
		    search->count < 2)
			search->found[search->count++] = (struct gpio_address){ chip, offset };
}

/* A name is looked for on @chip first, and then everywhere unless @only. */
static int find_name(const struct gpio_map *map, struct log *log, const char *name,
		     const char *label, struct gpio_chip_info *chip, bool only,
		     struct gpio_address *address)
{
	struct search search = { .nearest.word = name };
	int result;

	if (chip)
		search_chip(&search, chip);
	if (search.count == 0 && !only)
		for (size_t i = 0; i < map->count; i++)
			search_chip(&search, &map->chips[i]);
	if (search.count == 1) {
		*address = search.found[0];
		return 0;
	}
	if (search.count > 1)
		return fail(
			log, -ENODEV,
			"line %s is the name of both %s:%u and %s:%u; write the one that you mean",
			label, search.found[0].chip->label, search.found[0].offset,
			search.found[1].chip->label, search.found[1].offset);
	result = check_all_readable(map, log);
	if (result < 0)
		return result;
	for (size_t i = 0; i < map->count; i++)
		for (unsigned int offset = 0; offset < map->chips[i].line_count; offset++)
			suggestion_offer(&search.nearest, map->chips[i].lines[offset].name);
	if (search.nearest.best)
		return fail(log, -ENODEV, "there is no line %s; did you mean \"%s\"?", label,
			    search.nearest.best);
	return fail(log, -ENODEV,
		    "there is no line %s; `gpioinfo` lists the names, or write CHIP:NUMBER", label);
}

int gpio_map_find(const struct gpio_map *map, struct log *log, const struct board *board,
		  enum role role, struct gpio_address *address)
{
	const struct board_line *line = &board->lines[role];
	const char *chip_id = line->chip[0] ? line->chip : board->chip;
	struct line_label label = board_line_label(board, role);
	struct gpio_chip_info *chip = NULL;
	int result = chip_id[0] || !line->name[0] ? find_chip(map, log, chip_id, &chip) : 0;

	if (result < 0)
		return result;
	if (line->name[0] || !chip)
		return find_name(map, log, line->name, label.text, chip, line->chip[0], address);
	if ((unsigned int)line->number >= chip->line_count)
		return fail(log, -ENODEV, "there is no line %s; %s has lines 0 to %u", label.text,
			    chip->label, chip->line_count - 1);
	*address = (struct gpio_address){ chip, (unsigned int)line->number };
	return 0;
}

int gpio_map_check_distinct(const struct gpio_map *map, struct log *log, const struct board *board)
{
	struct gpio_address addresses[ROLE_COUNT] = { 0 };
	struct log unheard = { 0 }; /* a line that is missing matters only once it is needed */

	for (enum role b = 0; b < ROLE_COUNT; b++) {
		if (!board_wired(board, b) ||
		    gpio_map_find(map, &unheard, board, b, &addresses[b]) < 0)
			continue;
		for (enum role a = 0; a < b; a++)
			if (addresses[a].chip == addresses[b].chip &&
			    addresses[a].offset == addresses[b].offset)
				return board_fail_shared_line(log, board, a, b);
	}
	return 0;
}

// SPDX-License-Identifier: MIT
/* The calibration file. panel35.conf(5) has its format. */
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/ini.h"
#include "touch/calibration.h"
#include "util/number.h"
#include "util/reason.h"
#include "util/text.h"
#include "util/word.h"

#define FORMAT_VERSION 1
#define TEXT_SIZE 1024
#define LINKS_MAX 40

/*
 * What a file with no `size` was made for. Version 1.0 refuses that key, so it is written only
 * for other glass.
 */
static const struct size implied_glass = { .width = 320, .height = 240 };

struct parsed {
	int64_t version;
	struct calibration calibration;
};

static bool parse_version(char *value, struct parsed *parsed)
{
	return number_parse_int(value, &parsed->version) == 0;
}

static bool parse_terms(char *list, double *terms)
{
	size_t count = 0;
	const char *item;

	while ((item = word_next(&list))) {
		if (count == CALIBRATION_TERMS || number_parse_real(item, &terms[count]) < 0)
			return false;
		count++;
	}
	return count == CALIBRATION_AFFINE_TERMS || count == CALIBRATION_TERMS;
}

static bool parse_x(char *value, struct parsed *parsed)
{
	return parse_terms(value, parsed->calibration.x);
}

static bool parse_y(char *value, struct parsed *parsed)
{
	return parse_terms(value, parsed->calibration.y);
}

static bool parse_divisor(char *value, struct parsed *parsed)
{
	return number_parse_real(value, &parsed->calibration.divisor) == 0;
}

static bool parse_rounding(char *value, struct parsed *parsed)
{
	parsed->calibration.truncates = word_equal(value, "truncate");
	return parsed->calibration.truncates || word_equal(value, "nearest");
}

/* Whether the number makes sense is for calibration_is_valid() to say. */
static bool parse_whole(char *value, int32_t *whole)
{
	int64_t number;

	if (number_parse_int(word_trim(value), &number) < 0)
		return false;
	*whole = (int32_t)CLAMP(number, INT32_MIN, INT32_MAX);
	return true;
}

static bool parse_rotate(char *value, struct parsed *parsed)
{
	return parse_whole(value, &parsed->calibration.rotate);
}

static bool parse_size(char *value, struct parsed *parsed)
{
	struct size *glass = &parsed->calibration.glass;
	char *width = strsep(&value, "xX");

	return value && parse_whole(width, &glass->width) && parse_whole(value, &glass->height);
}

static const struct key {
	const char *name;
	bool (*parse)(char *value, struct parsed *parsed);
} keys[] = {
	{ .name = "version", .parse = parse_version },
	{ .name = "size", .parse = parse_size },
	{ .name = "rotate", .parse = parse_rotate },
	{ .name = "rounding", .parse = parse_rounding },
	{ .name = "divisor", .parse = parse_divisor },
	{ .name = "x", .parse = parse_x },
	{ .name = "y", .parse = parse_y },
};

/* @seen has a flag for each of keys[]. */
static int parse_assignment(struct ini_reader *reader, bool *seen, struct parsed *parsed)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(keys) && !word_equal(reader->key, keys[i].name))
		i++;
	if (i < ARRAY_SIZE(keys) && seen[i])
		return fail(reader->log, -EBADMSG,
			    "%s:%d: %s was already given; keep one of the two", reader->path,
			    reader->line, reader->key);
	if (i == ARRAY_SIZE(keys) || !keys[i].parse(ini_unquote(reader->value), parsed))
		return fail(
			reader->log, -EBADMSG,
			"%s:%d: \"%.40s\" is unknown or has a wrong value; calibrate again with `touchcal run`",
			reader->path, reader->line, reader->key);
	seen[i] = true;
	return 0;
}

int calibration_parse(struct log *log, const char *path, char *text,
		      struct calibration *calibration)
{
	struct parsed parsed = { .calibration = { .divisor = 1, .glass = implied_glass } };
	struct ini_reader reader = { .log = log, .path = path };
	bool seen[ARRAY_SIZE(keys)] = { false };
	int result;

	reader.rest = text;
	while ((result = ini_next(&reader)) > 0) {
		if (!reader.key)
			continue;
		result = parse_assignment(&reader, seen, &parsed);
		if (result < 0)
			return result;
		if (parsed.version > FORMAT_VERSION)
			return fail(
				log, -EBADMSG,
				"%s is of format %lld, from a later libpanel35; upgrade, or calibrate again",
				path, (long long)parsed.version);
	}
	if (result < 0 || parsed.version != FORMAT_VERSION ||
	    !calibration_is_valid(&parsed.calibration))
		return fail(
			log, -EBADMSG,
			"%s is not a whole calibration; run `touchcal run`, or for a pointercal file `touchcal import`",
			path);
	*calibration = parsed.calibration;
	return 0;
}

int calibration_load(struct log *log, const char *path, struct calibration *calibration)
{
	_cleanup_(free_text) char *text = NULL;
	int result;

	if (access(path, F_OK) < 0 && errno == ENOENT)
		return 0;
	result = ini_load(log, path, &text);
	if (result < 0)
		return result;
	result = calibration_parse(log, path, text, calibration);
	if (result < 0)
		return result;
	return 1;
}

static void append_terms(char text[TEXT_SIZE], const char *key, const double *terms, size_t count)
{
	string_append(text, TEXT_SIZE, "%s =", key);
	for (size_t i = 0; i < count; i++)
		string_append(text, TEXT_SIZE, " %.17g", terms[i]);
	string_append(text, TEXT_SIZE, "\n");
}

static void format(const struct calibration *calibration, char text[TEXT_SIZE])
{
	bool quadratic = calibration_is_quadratic(calibration);
	size_t terms = quadratic ? CALIBRATION_TERMS : CALIBRATION_AFFINE_TERMS;

	snprintf(text, TEXT_SIZE,
		 "# Touch calibration, written by libpanel35. See panel35.conf(5).\n"
		 "[calibration]\n"
		 "version = %d\n",
		 FORMAT_VERSION);
	if (!size_equal(calibration->glass, implied_glass))
		string_append(text, TEXT_SIZE, "size = %dx%d\n", calibration->glass.width,
			      calibration->glass.height);
	string_append(text, TEXT_SIZE, "rotate = %d\n", calibration->rotate);
	string_append(text, TEXT_SIZE, "rounding = %s\n",
		      calibration->truncates ? "truncate" : "nearest");
	string_append(text, TEXT_SIZE, "divisor = %.17g\n", calibration->divisor);
	append_terms(text, "x", calibration->x, terms);
	append_terms(text, "y", calibration->y, terms);
}

/* On failure, errno says why. */
static bool write_to_disk(int fd, const char *text)
{
	size_t length = strlen(text);

	errno = ENOSPC; /* what a short write means */
	if (write(fd, text, length) != (ssize_t)length)
		return false;
	return fchmod(fd, 0664) == 0 && fsync(fd) == 0;
}

/*
 * Writes beside the old file and renames over it, so that a power cut leaves one or the other.
 * On failure, errno says why.
 */
static bool replace_file(const char *path, const char *text)
{
	_cleanup_(close_fd) int fd = -1;
	_cleanup_(close_fd) int folder_fd = -1;
	char copy[PATH_MAX], temporary[PATH_MAX + 8];
	const char *folder;

	string_copy(copy, sizeof(copy), path);
	folder = dirname(copy);
	if (mkdir(folder, 0775) < 0 && errno != EEXIST)
		return false;
	snprintf(temporary, sizeof(temporary), "%s.XXXXXX", path);
	fd = mkostemp(temporary, O_CLOEXEC);
	if (fd < 0)
		return false;
	if (!write_to_disk(fd, text) || rename(temporary, path) < 0) {
		int cause = errno;

		unlink(temporary);
		errno = cause;
		return false;
	}
	folder_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (folder_fd >= 0)
		fsync(folder_fd);
	return true;
}

/* Unlike realpath(), this reaches a file that does not exist yet. On failure, errno says why. */
static bool follow_links(const char *path, char target[PATH_MAX])
{
	size_t kept = 0;
	char link[PATH_MAX];

	for (int links = 0; links <= LINKS_MAX; links++) {
		const char *slash;
		ssize_t length;

		if (!string_copy(target + kept, PATH_MAX - kept, path)) {
			errno = ENAMETOOLONG;
			return false;
		}
		length = readlink(target, link, sizeof(link) - 1);
		if (length < 0)
			return true;
		link[length] = '\0';
		path = link;

		/* A relative link starts from its own folder. */
		slash = strrchr(target, '/');
		kept = slash && link[0] != '/' ? (size_t)(slash + 1 - target) : 0;
	}
	errno = ELOOP;
	return false;
}

int calibration_save(struct log *log, const char *path, const struct calibration *calibration)
{
	locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
	char text[TEXT_SIZE], target[PATH_MAX];
	locale_t callers_locale;

	if (!c_locale)
		return fail_memory(log);
	callers_locale = uselocale(c_locale);
	format(calibration, text);
	uselocale(callers_locale);
	freelocale(c_locale);

	/* A system with a read-only root keeps a link here. */
	if (!follow_links(path, target) || !replace_file(target, text))
		return fail_system(
			log,
			"cannot save %s: %m; %s, or set calibration in [touch] to a file of your own",
			path, reason_write_advice(errno));
	return 0;
}

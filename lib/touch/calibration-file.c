// SPDX-License-Identifier: MIT
/* The calibration file. panel35.conf(5) has its format. */
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "touch/calibration.h"
#include "util/number.h"
#include "util/text.h"
#include "util/word.h"

#define FORMAT_VERSION 1
#define KEY_COUNT 6

static bool parse_terms(char *list, double *terms)
{
	size_t count = 0;
	const char *item;

	while ((item = word_next(&list)))
		if (count == CALIBRATION_TERMS || number_parse_real(item, &terms[count++]) < 0)
			return false;
	return count == 3 || count == CALIBRATION_TERMS;
}

static bool parse_key(const char *key, char *value, struct calibration *calibration,
		      int64_t *version)
{
	int64_t number = -1;

	if (word_equal(key, "version"))
		return number_parse_int(value, version) == 0;
	if (word_equal(key, "x") || word_equal(key, "y"))
		return parse_terms(value,
				   to_lower(key[0]) == 'x' ? calibration->x : calibration->y);
	if (word_equal(key, "divisor"))
		return number_parse_real(value, &calibration->divisor) == 0;
	if (word_equal(key, "rounding")) {
		calibration->truncates = word_equal(value, "truncate");
		return calibration->truncates || word_equal(value, "nearest");
	}
	if (!word_equal(key, "rotate") || number_parse_int(value, &number) < 0)
		return false;
	calibration->rotate = (int32_t)CLAMP(number, -1, 360);
	return true;
}

/* Adds @key to @seen, which ends at its first NULL, unless it is there already. */
static bool is_repeated(const char *seen[KEY_COUNT], const char *key)
{
	for (size_t i = 0; i < KEY_COUNT; i++) {
		if (!seen[i]) {
			seen[i] = key;
			return false;
		}
		if (word_equal(seen[i], key))
			return true;
	}
	return false;
}

int calibration_parse(struct log *log, const char *path, char *text,
		      struct calibration *calibration)
{
	struct calibration parsed = { .divisor = 1 };
	struct ini_reader reader = { .log = log, .path = path };
	const char *seen[KEY_COUNT] = { 0 };
	int64_t version = 0;
	int result;

	reader.rest = text;
	while ((result = ini_next(&reader)) > 0 && version <= FORMAT_VERSION) {
		if (reader.key && is_repeated(seen, reader.key))
			return fail(log, -EBADMSG,
				    "%s:%d: %s was already given; keep one of the two", path,
				    reader.line, reader.key);
		if (reader.key &&
		    !parse_key(reader.key, ini_unquote(reader.value), &parsed, &version))
			return fail(
				log, -EBADMSG,
				"%s:%d: \"%.40s\" is unknown or has a wrong value; calibrate again with `touchcal run`",
				path, reader.line, reader.key);
	}
	if (version > FORMAT_VERSION)
		return fail(
			log, -EBADMSG,
			"%s is of format %lld, from a later libpanel35; upgrade, or calibrate again",
			path, (long long)version);
	if (result < 0 || version != FORMAT_VERSION || !calibration_is_valid(&parsed))
		return fail(
			log, -EBADMSG,
			"%s is not a whole calibration; run `touchcal run`, or for a pointercal file `touchcal import`",
			path);
	*calibration = parsed;
	return 0;
}

int calibration_load(struct log *log, const char *path, struct calibration *calibration)
{
	_cleanup_(free_text) char *text = NULL;

	if (access(path, F_OK) < 0 && errno == ENOENT)
		return 0;
	return ini_load(log, path, &text) ?: calibration_parse(log, path, text, calibration) ?: 1;
}

static void format(const struct calibration *calibration, char *text, size_t size)
{
	size_t terms = calibration_is_quadratic(calibration) ? CALIBRATION_TERMS : 3;

	snprintf(text, size,
		 "# Touch calibration, written by libpanel35. See panel35.conf(5).\n"
		 "[calibration]\nversion = %d\nrotate = %d\nrounding = %s\ndivisor = %.17g",
		 FORMAT_VERSION, calibration->rotate,
		 calibration->truncates ? "truncate" : "nearest", calibration->divisor);
	for (size_t i = 0; i < 2 * terms; i++)
		word_append(text, size, "%s %.17g",
			    i == 0     ? "\nx =" :
			    i == terms ? "\ny =" :
					 "",
			    i < terms ? calibration->x[i] : calibration->y[i - terms]);
	word_append(text, size, "\n");
}

/* Written beside the old file and renamed over it, so that a power cut leaves one or the other. */
static bool replace_file(const char *path, const char *text)
{
	char folder[PATH_MAX], temporary[PATH_MAX + 8];
	_cleanup_(close_fd) int fd = -1, folder_fd = -1;
	const char *parent;
	int saved;

	word_copy(folder, sizeof(folder), path);
	parent = dirname(folder);
	if (mkdir(parent, 0775) < 0 && errno != EEXIST)
		return false;
	snprintf(temporary, sizeof(temporary), "%s.XXXXXX", path);
	fd = mkostemp(temporary, O_CLOEXEC);
	if (fd < 0)
		return false;
	errno = ENOSPC; /* what a short write means */
	if (write(fd, text, strlen(text)) == (ssize_t)strlen(text) && fchmod(fd, 0664) == 0 &&
	    fsync(fd) == 0 && rename(temporary, path) == 0) {
		folder_fd = open(parent, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
		fsync(folder_fd);
		return true;
	}
	saved = errno;
	unlink(temporary);
	errno = saved;
	return false;
}

int calibration_save(struct log *log, const char *path, const struct calibration *calibration)
{
	locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), callers;
	char text[1024], target[PATH_MAX];

	if (!plain)
		return fail_memory(log);
	callers = uselocale(plain);
	format(calibration, text, sizeof(text));
	uselocale(callers);
	freelocale(plain);
	/* A system with a read-only root keeps a link here. */
	if (!replace_file(realpath(path, target) ?: path, text))
		return fail_system(
			log,
			"cannot save %s: %m; join the group \"panel35\", or set calibration in [touch] to a file of your own",
			path);
	return 0;
}

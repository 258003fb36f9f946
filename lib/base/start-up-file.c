// SPDX-License-Identifier: MIT
/* Start-up files: which form one has, and panel-mipi-dbi's firmware. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/start-up-read.h"
#include "util/text.h"

#define FIRMWARE_NAME "MIPI DBI"
#define FIRMWARE_HEADER FIRMWARE_NAME "\0\0\0\0\0\0\0\1" /* the last byte is the version */
#define FIRMWARE_HEADER_SIZE (sizeof(FIRMWARE_HEADER) - 1)
#define RECORD_HEAD_SIZE 2 /* the opcode, and the number of parameters */
#define DEVICE_TREE_MAGIC "\xd0\x0d\xfe\xed"

struct file {
	struct log *log;
	const char *path;
	const uint8_t *bytes;
	size_t size;

	struct ini_reader place; /* for messages */
	char place_name[PATH_MAX];
};

/* A binary file has no lines, so the offset goes with its name. */
static const struct ini_reader *at_offset(struct file *file, size_t offset)
{
	snprintf(file->place_name, sizeof(file->place_name), "%s: offset %zu", file->path, offset);
	file->place = (struct ini_reader){ .log = file->log, .path = file->place_name };
	return &file->place;
}

static bool begins_with(const struct file *file, const char *magic, size_t size)
{
	return file->size >= size && memcmp(file->bytes, magic, size) == 0;
}

static int check_firmware_header(struct file *file)
{
	const struct ini_reader *at;
	size_t same = 0;

	while (same < FIRMWARE_HEADER_SIZE && begins_with(file, FIRMWARE_HEADER, same + 1))
		same++;
	if (same == FIRMWARE_HEADER_SIZE)
		return 0;
	at = at_offset(file, same);
	if (same == file->size)
		return ini_fail(at, "the firmware ends within its header; copy or make it again");
	if (same == FIRMWARE_HEADER_SIZE - 1)
		return ini_fail(at, "the firmware has version %u, not 1; give its text instead",
				file->bytes[same]);
	return ini_fail(
		at,
		"this is not text, nor has it the header of panel-mipi-dbi firmware; check that it is the right file");
}

static int read_firmware(struct file *file, struct start_up *list)
{
	size_t offset = FIRMWARE_HEADER_SIZE;
	int result = check_firmware_header(file);

	while (result == 0 && offset < file->size) {
		const struct ini_reader *at = at_offset(file, offset);
		const uint8_t *record = file->bytes + offset;
		size_t left = file->size - offset;

		if (left < RECORD_HEAD_SIZE || left - RECORD_HEAD_SIZE < record[1])
			return ini_fail(
				at,
				"the firmware ends within command 0x%02X; copy or make it again",
				record[0]);
		result = start_up_add_record(at, list, record[0], record + RECORD_HEAD_SIZE,
					     record[1]);
		offset += RECORD_HEAD_SIZE + (size_t)record[1];
	}
	return result;
}

static int read_either_text(const struct file *file, char *text, struct start_up *list)
{
	char *copy = strdup(text);
	struct ini_reader reader = { .log = file->log, .path = file->path, .rest = copy };
	int result;

	if (!copy)
		return fail_memory(file->log);
	result = start_up_read_fbtft(&reader, list);
	free(copy);
	if (result != 0)
		return MIN(result, 0);
	reader = (struct ini_reader){ .log = file->log, .path = file->path };
	reader.rest = text;
	return start_up_read_text(&reader, list);
}

static int read_any_form(struct file *file, struct start_up *list)
{
	bool is_binary;
	char *text;
	int result;

	if (begins_with(file, FIRMWARE_NAME, sizeof(FIRMWARE_NAME)))
		return read_firmware(file, list);
	if (begins_with(file, DEVICE_TREE_MAGIC, strlen(DEVICE_TREE_MAGIC)))
		return ini_fail_at(
			file->log, file->path, 0,
			"this device tree is compiled; give the text that `dtc -I dtb -O dts FILE` prints");
	text = text_decode(file->bytes, file->size, &is_binary);
	if (!text)
		return fail_memory(file->log);
	result = is_binary ? read_firmware(file, list) : read_either_text(file, text, list);
	free(text);
	return result;
}

int start_up_parse(struct log *log, const char *path, const uint8_t *bytes, size_t size,
		   struct start_up *list)
{
	struct file file = { .log = log, .path = path, .bytes = bytes, .size = size };
	int result = read_any_form(&file, list);

	if (result == 0 && list->step_count == 0)
		return ini_fail_at(
			log, path, 0,
			"this start-up file has no commands; add some, or do without it");
	return result;
}

int start_up_load(struct log *log, const char *path, struct start_up *list)
{
	char error[TEXT_ERROR_SIZE];
	char *bytes;
	size_t size;
	int result = text_load_bytes(path, &bytes, &size, error);

	if (result < 0)
		return fail(log, result, "%s", error);
	result = start_up_parse(log, path, (const uint8_t *)bytes, size, list);
	free(bytes);
	return result;
}

// SPDX-License-Identifier: MIT
#include "panel/journal.h"

#include <string.h>

#include "util/hash.h"

#define PIXEL_BYTES_MAX 8192

struct head {
	struct rect area;
	uint64_t pixel_bytes;
	uint64_t frames, words;
};

/* Packed rows, then the seal. As that comes last, an entry that was cut off lacks it. */
struct entry {
	struct head head;
	uint8_t body[PIXEL_BYTES_MAX + sizeof(uint64_t)];
};

static size_t row_bytes(const struct frame *frame, struct rect area)
{
	return (size_t)(area.right - area.left) * frame->layout.pixel_size;
}

static size_t pixel_bytes(const struct frame *frame, struct rect area)
{
	return row_bytes(frame, area) * (size_t)(area.bottom - area.top);
}

static size_t entry_size(size_t bytes)
{
	return sizeof(struct head) + bytes + sizeof(uint64_t);
}

static bool has_room(const struct journal *journal, uint64_t bytes)
{
	return bytes <= PIXEL_BYTES_MAX &&
	       journal->used + entry_size((size_t)bytes) <= JOURNAL_SIZE;
}

static uint64_t seal_of(const struct journal *journal, const struct head *head)
{
	return hash_bytes(journal->id, head, sizeof(*head));
}

static void note_entry(struct journal *journal, const struct head *head)
{
	journal->used += entry_size((size_t)head->pixel_bytes);
	journal->covered = rect_union(journal->covered, head->area);
}

bool journal_takes(const struct journal *journal, const struct frame *frame, struct rect area)
{
	return has_room(journal, pixel_bytes(frame, area));
}

bool journal_append(struct journal *journal, struct record *record, const struct frame *frame,
		    struct rect area, const struct counters *counters)
{
	const size_t row = row_bytes(frame, area);
	struct entry entry;
	uint8_t *end = entry.body;
	uint64_t seal;

	if (!journal_takes(journal, frame, area))
		return false;
	entry.head = (struct head){
		.area = area,
		.pixel_bytes = pixel_bytes(frame, area),
		.frames = counters->frames,
		.words = counters->words,
	};
	for (int y = area.top; y < area.bottom; y++, end += row)
		memcpy(end, frame->wanted + frame_offset(frame, area.left, y), row);
	seal = seal_of(journal, &entry.head);
	memcpy(end, &seal, sizeof(seal));
	if (!record_try_write_data(record, &entry, entry_size((size_t)entry.head.pixel_bytes),
				   journal->used))
		return false;
	note_entry(journal, &entry.head);
	return true;
}

static bool read_entry(const struct journal *journal, struct record *record, struct entry *entry)
{
	const struct head *head = &entry->head;
	uint64_t seal;

	if (!record_read_data(record, &entry->head, sizeof(*head), journal->used) ||
	    !has_room(journal, head->pixel_bytes))
		return false;
	if (!record_read_data(record, entry->body, (size_t)head->pixel_bytes + sizeof(seal),
			      journal->used + sizeof(*head)))
		return false;
	memcpy(&seal, entry->body + head->pixel_bytes, sizeof(seal));
	return seal == seal_of(journal, head);
}

static bool suits_frame(const struct head *head, const struct frame *frame)
{
	const struct rect area = head->area;
	const struct size size = frame->layout.size;

	if (rect_is_empty(area) || area.left < 0 || area.top < 0)
		return false;
	return area.right <= size.width && area.bottom <= size.height &&
	       head->pixel_bytes == pixel_bytes(frame, area);
}

static void draw_entry(const struct entry *entry, struct frame *frame)
{
	const struct rect area = entry->head.area;
	const size_t row = row_bytes(frame, area);
	const uint8_t *from = entry->body;

	for (int y = area.top; y < area.bottom; y++, from += row)
		memcpy(frame->wanted + frame_offset(frame, area.left, y), from, row);
}

struct journal journal_replay(struct record *record, uint64_t id, struct frame *frame,
			      struct counters *counters)
{
	struct journal journal = { .id = id };
	struct entry entry;

	/* With no id, the seal of an entry of zeros would be right. */
	while (id && read_entry(&journal, record, &entry)) {
		if (frame && !suits_frame(&entry.head, frame))
			break;
		if (frame)
			draw_entry(&entry, frame);
		/* The state may have been stored since. */
		if (counters) {
			counters->frames = MAX(counters->frames, entry.head.frames);
			counters->words = MAX(counters->words, entry.head.words);
		}
		note_entry(&journal, &entry.head);
	}
	return journal;
}

// SPDX-License-Identifier: MIT
#include "panel/store.h"

#include <string.h>

#include "port/clock.h"
#include "util/hash.h"

/* It comes last, so that a file that was cut short never seems to have it. */
#define PICTURE_OFFSET JOURNAL_SIZE

static uint64_t model_id(const struct config *config)
{
	return hash_text(HASH_START, config->module.name);
}

static uint64_t picture_hash(const struct frame *frame)
{
	return hash_bytes(HASH_START, frame->wanted, frame->size) | 1;
}

void store_init(struct store *store, const struct rundir *dir, const struct config *config)
{
	*store = (struct store){ 0 };
	record_init(&store->record, dir, config, "picture");
}

void store_close(struct store *store)
{
	record_close(&store->record);
}

static int load(struct store *store, struct stored *stored, struct panel_state *state)
{
	const struct config *config = store->record.config;
	int result = record_load(&store->record, stored, sizeof(*stored));

	if (stored->model_id != model_id(config))
		*stored = (struct stored){ 0 };
	journal_replay(&store->record, stored->journal_id, NULL, &stored->state.counters);
	*state = stored->state;
	if (stored->hardware_id != config->identity)
		state->known = (struct known){ 0 };
	return result;
}

int store_peek(struct store *store, struct panel_state *state)
{
	struct stored stored;

	return load(store, &stored, state);
}

static bool read_frame(struct store *store, struct frame *frame)
{
	uint64_t hash = store->saved.picture_hash;

	if (!record_read_data(&store->record, frame->wanted, frame->size, PICTURE_OFFSET))
		return false;
	if (hash && hash != picture_hash(frame))
		return false;
	store->journal = journal_replay(&store->record, store->saved.journal_id, frame, NULL);
	return true;
}

static int copy_frame(struct frame *from, struct frame *to)
{
	const struct size size = size_turned(from->layout.size, from->layout.turn);
	uint32_t *pixels = calloc(size_area(size), sizeof(*pixels));
	const struct image image = {
		.area = rect_of_size(size),
		.format = PANEL35_FORMAT_XRGB8888,
		.pixels = pixels,
		.stride = (size_t)size.width * sizeof(*pixels),
	};
	int result;

	if (!pixels)
		return -ENOMEM;
	result = frame_export(from, from->wanted, image.format, pixels, image.stride);
	if (result == 0)
		result = frame_turn(to, from->layout.rotate);
	if (result == 0)
		frame_draw(to, &image);
	free(pixels);
	return result;
}

/* The depth, colour order or turn has changed. The file stays as it is until the next paint. */
static int convert_picture(struct store *store)
{
	struct frame_layout layout = store->saved.layout;
	_cleanup_(frame_finish) struct frame old = { 0 };
	int result;

	layout.rotate = 0;
	result = frame_init(&old, layout);
	if (result < 0 || !read_frame(store, &old))
		return result;
	result = copy_frame(&old, &store->frame);
	store->has_picture = result == 0;
	return result;
}

static int load_picture(struct store *store)
{
	const struct frame_layout *old = &store->saved.layout, *layout = &store->frame.layout;

	store->has_picture = false;
	store->file_has_frame = false;
	store->has_room = false;
	store->journal = (struct journal){ 0 };
	if (old->size.width != layout->size.width || old->size.height != layout->size.height)
		return 0;
	if (old->pixel_size != layout->pixel_size || old->bgr != layout->bgr ||
	    old->turn != layout->turn)
		return convert_picture(store);
	store->file_has_frame = read_frame(store, &store->frame);
	store->has_picture = store->file_has_frame;
	if (!store->has_picture)
		frame_clear(&store->frame);
	return 0;
}

static int load_all(struct store *store, struct panel_state *state)
{
	int result = load(store, &store->saved, state);

	if (result < 0)
		return result;
	if (frame_init(&store->frame, store->record.config->display.layout) < 0 ||
	    load_picture(store) < 0)
		return fail_memory(store->record.dir->log);
	return 0;
}

int store_claim(struct store *store, struct panel_state *state)
{
	int result = record_claim(&store->record);

	if (result < 0)
		return result;
	result = load_all(store, state);
	if (result < 0)
		store_release(store, false);
	return result;
}

static int write_if_changed(struct store *store, const struct stored *stored)
{
	int result;

	/* Padding that differs costs only a needless write. */
	// NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c)
	if (memcmp(stored, &store->saved, sizeof(*stored)) == 0)
		return 0;
	result = record_store(&store->record, stored, sizeof(*stored));
	if (result == 0)
		store->saved = *stored;
	return result;
}

/* @rows must take in all that the journal covers, as this empties it. */
static int write_rows(struct store *store, struct stored stored, struct rect rows)
{
	const struct frame *frame = &store->frame;
	size_t start = frame_offset(frame, 0, rows.top);
	size_t size = frame_offset(frame, 0, rows.bottom) - start;
	int result = record_write_data(&store->record, frame->wanted + start, size,
				       PICTURE_OFFSET + start);

	if (result < 0)
		return result;
	stored.layout = store->record.config->display.layout;
	stored.journal_id = MAX(clock_now(), stored.journal_id + 1);
	result = write_if_changed(store, &stored);
	if (result < 0)
		return result;
	store->journal = (struct journal){ .id = stored.journal_id };
	store->has_picture = true;
	store->file_has_frame = true;
	return 0;
}

/* Hashing the picture at every draw would be dear, so that is left until the end. */
void store_release(struct store *store, bool frame_is_saved)
{
	if (frame_is_saved && store->file_has_frame && !store->saved.picture_hash) {
		struct stored stored = store->saved;

		stored.picture_hash = picture_hash(&store->frame);
		write_rows(store, stored, store->journal.covered);
	}
	frame_finish(&store->frame);
	record_release(&store->record);
}

static struct stored with_state(const struct store *store, const struct panel_state *state)
{
	struct stored stored = store->saved;

	stored.model_id = model_id(store->record.config);
	stored.hardware_id = store->record.config->identity;
	stored.state = *state;
	return stored;
}

int store_save(struct store *store, const struct panel_state *state, bool will_draw)
{
	struct stored stored = with_state(store, state);

	/* The hash of a picture that is not ours must go on condemning it. */
	if (will_draw && store->file_has_frame)
		stored.picture_hash = 0;
	return write_if_changed(store, &stored);
}

int store_make_room(struct store *store, struct rect area)
{
	int result = 0;

	if (!store->file_has_frame)
		return 0;
	if (store->journal.used && !journal_takes(&store->journal, &store->frame, area))
		result = write_rows(store, store->saved, store->journal.covered);
	store->has_room = journal_takes(&store->journal, &store->frame, area);
	return result;
}

int store_save_area(struct store *store, const struct panel_state *state, struct rect area)
{
	struct counters *saved = &store->saved.state.counters;
	struct stored stored = with_state(store, state);

	stored.picture_hash = 0;
	if (store->has_room && journal_append(&store->journal, &store->record, &store->frame, area,
					      &state->counters)) {
		saved->frames = state->counters.frames;
		saved->words = state->counters.words;
		return write_if_changed(store, &stored);
	}
	if (!store->file_has_frame)
		area = rect_of_size(store->frame.layout.size);
	return write_rows(store, stored, rect_union(area, store->journal.covered));
}

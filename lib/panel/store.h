/* SPDX-License-Identifier: MIT */
/* The state and the picture in the run-time folder, by which separate processes see one panel. */
#pragma once

#include "panel/journal.h"

/* Each part outlives whatever does not concern it: a new wiring keeps what is wanted. */
struct stored {
	uint64_t model_id; /* for all that follows */
	uint64_t hardware_id; /* for `state.known` */
	struct frame_layout layout; /* of the picture; all zero if there is none */
	uint64_t picture_hash; /* 0 while a process is drawing */
	uint64_t journal_id; /* new whenever rows of the picture are written */
	struct panel_state state;
};

struct store {
	struct record record;
	struct stored saved; /* as it stands in the file, with the counts of the journal */
	struct journal journal;
	struct frame frame; /* the wanted picture, while the store is claimed */
	bool has_room; /* the journal takes the draw that is under way */
	bool has_picture; /* false until something has been drawn or painted */
	bool file_has_frame; /* false also for a picture that is stored in another layout */
};

void store_init(struct store *store, const struct rundir *dir, const struct config *config);
void store_close(struct store *store);

/* Needs no claim. What is missing, damaged or for another board comes back as zeros. */
int store_peek(struct store *store, struct panel_state *state);
/* Takes turns with other processes, then loads @state and `frame`, which is else black. */
int store_claim(struct store *store, struct panel_state *state);
/* Unless @frame_is_saved, `frame` has changes that are to be dropped. */
void store_release(struct store *store, bool frame_is_saved);

/* Writes nothing if nothing has changed. With @will_draw, store_save_area() may follow. */
int store_save(struct store *store, const struct panel_state *state, bool will_draw);
/* Due before an area as large as @area changes in `frame`, so that it is stored all at once. */
int store_make_room(struct store *store, struct rect area);
/* Writes @area of `frame`, or all unless `file_has_frame`, and then @state. */
int store_save_area(struct store *store, const struct panel_state *state, struct rect area);

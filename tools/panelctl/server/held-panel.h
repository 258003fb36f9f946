/* SPDX-License-Identifier: MIT */
/* The panel that the server holds, and what its threads share with it. */
#pragma once

#include "panel/local.h"
#include "panelctl/server/turn.h"
#include "picture/frame.h"

struct client;

/* All but `turn` belongs to the thread that has the turn. */
struct held_panel {
	struct turn turn;
	struct log log;
	struct config config;
	struct log own_log; /* a client's turn has its own handler and trace in place of these */
	struct trace *own_trace;
	struct panel *panel; /* NULL if it could not be made again after a reload */

	const struct client *cover_owner; /* has the picture to itself; or NULL */
	struct frame covered; /* the picture that the others draw on meanwhile */

	const struct client *toggler; /* drives the next by itself; or NULL */
	char toggled_line[2 * BOARD_NAME_SIZE];
};

void held_panel_init(struct held_panel *held, const struct log *log, const struct config *config);
/* Waits for the turn, and clears the last error. local.h says what an instant one may do. */
void held_panel_take(struct held_panel *held, enum turn_kind kind);
/* Ends the turn, and with it any other handler or trace. */
void held_panel_give_back(struct held_panel *held);

/* The rest need the turn. */

/* Closes the panel, and opens it by @config, touching no hardware yet. The trace stays. */
int held_panel_open(struct held_panel *held, const struct config *config);
void held_panel_close(struct held_panel *held);

/*
 * Draws on the panel; or on the covered picture, while another client has the cover. Instant turns
 * may come meanwhile.
 */
int held_panel_draw(struct held_panel *held, const struct client *client, int rotate,
		    const struct image *image);
int held_panel_cover(struct held_panel *held, const struct client *client);
/* If @client has the cover, ends that and shows what the others have drawn. */
void held_panel_uncover(struct held_panel *held, const struct client *client);

/* Fails with -EALREADY while another client toggles a line. */
int held_panel_toggle(struct held_panel *held, const struct client *client, const char *line,
		      int level);
/* If @client is toggling a line, gives that back. */
void held_panel_end_toggling(struct held_panel *held, const struct client *client);

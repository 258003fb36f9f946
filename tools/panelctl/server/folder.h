/* SPDX-License-Identifier: MIT */
/* The server's run-time folder: its claim, its socket, and making it again if it is removed. */
#pragma once

#include "panel/record.h"
#include "service/presence.h"

#define FOLDER_STATE_FILES 4

struct folder {
	struct log *log;
	const struct config *config;
	struct rundir dir;
	struct record claim; /* on being this panel's only server */
	struct presence presence;
	int state_fds[FOLDER_STATE_FILES]; /* held open, so that the state outlasts its removal */
};

/* @log and @config must outlive it. */
void folder_init(struct folder *folder, struct log *log, const struct config *config);
/* If the server had @started, programs are told to give a restart some time. */
void folder_close(struct folder *folder, bool started);

/* Makes the folder if need be, and claims it. Returns a socket that listens there. */
int folder_claim(struct folder *folder);
/* Tells programs that the board file has just been taken. */
void folder_note_load(struct folder *folder);

/* Whether clients can find the server. If not, folder_claim() is due. */
bool folder_is_claimed(const struct folder *folder);
/* Whether the files with the panel's state are in it. If not, the next is due. */
bool folder_has_state(const struct folder *folder);
/* Opens those files, putting back any that were removed. The panel and sensor must be closed. */
int folder_keep_state(struct folder *folder);

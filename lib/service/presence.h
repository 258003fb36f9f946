/* SPDX-License-Identifier: MIT */
/* What the run-time folder says of a server. Looking neither wakes the server nor waits for it. */
#pragma once

#include "panel/config.h"

/* The record that a server claims for as long as it runs. */
#define PRESENCE_RECORD "server"
/* How long a server that went away is given to come back. */
#define RESTART_WAIT (5 * SECOND)

/* The state in that record. Both are times of clock_now(). */
struct presence {
	uint64_t loaded_at; /* when it took its board file */
	uint64_t stopped_at; /* 0 while it runs, and after it was killed */
};

/* 0 unless a server is running. */
uint64_t presence_loaded_at(const struct config *config);
/*
 * With nobody listening: whether a server seems to be restarting, so that a program that has
 * @waited this long should wait on. Only the first program waits for one that was killed.
 */
bool presence_expects_server(const struct config *config, uint64_t waited);

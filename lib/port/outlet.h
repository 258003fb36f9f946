/* SPDX-License-Identifier: MIT */
/* Which of the host's outputs a board file's [video] means. */
#pragma once

#include "base/board.h"
#include "util/screens.h"

#define CONNECTOR_NAME_SIZE 32

/* The fix for a system that has no DPI connector. */
#define OUTLET_ADVICE \
	"enable the RGB port in the device tree, as `panelctl timing` prints it, and reboot; or name another output in [video]"

enum outlet_kind {
	OUTLET_DPI,
	OUTLET_NAMED, /* something else, which the board file asks for */
	OUTLET_GUESSED, /* something else, for want of a DPI connector */
};

struct outlet {
	enum outlet_kind kind;
	struct screen_path screen;
	char connector[CONNECTOR_NAME_SIZE]; /* empty for a framebuffer */
	struct size mode; /* the one that the kernel prefers for the connector; zero if unknown */
	bool shares_card; /* another connector of its card is in use */
};

/* Opening a card can wake its console, so none is opened unless `device` is a driver's name. */
int outlet_find(const struct board *board, struct outlet *outlet, struct reason *why);
/* Whether its connector has a signal. False for a framebuffer, where that is not known. */
bool outlet_is_running(const struct outlet *outlet);

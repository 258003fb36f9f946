/* SPDX-License-Identifier: MIT */
/* The readers of other programs' calibrations. Each cuts up its text, and prints its own error. */
#pragma once

#include "touchcal/touchcal.h"

/* pointercal.c */
struct pointercal {
	int64_t a, b, c; /* x = (a X + b Y + c) / divisor */
	int64_t d, e, f; /* and y likewise */
	int64_t divisor;
	int64_t width, height; /* of the screen; 0 if the file does not say */
	int64_t rotation; /* in quarter turns */
};

int pointercal_parse(struct cli *cli, const char *path, char *text, struct pointercal *pointercal);

/* numbers.c */
#define NUMBERS_MAX 9

struct numbers {
	double values[NUMBERS_MAX];
	size_t count; /* may be more than were stored */
};

/* Reads a list of reals. Returns NULL, or the word that is no number. */
const char *numbers_parse(char *text, struct numbers *numbers);
/* For a file of bare numbers: blanks out its comments, and any title above them. */
void numbers_strip_prose(char *text);

/* x11.c: the settings of X and libinput */
#define MATRIX_VALUE_MAX 1000

enum x11_setting {
	X11_CALIBRATION, /* these four belong to X's evdev driver */
	X11_SWAP,
	X11_INVERT_X,
	X11_INVERT_Y,
	X11_LIBINPUT_MATRIX,
	X11_SERVER_MATRIX, /* it follows either driver */
	X11_SETTING_COUNT,
};

struct x11_settings {
	bool any;
	struct x11_value {
		int line; /* 0 if it was not given */
		double numbers[MATRIX_SIZE];
	} values[X11_SETTING_COUNT];
};

/* A text that names no setting is no error. */
int x11_parse(struct cli *cli, const char *path, char *text, struct x11_settings *settings);
/* Whether a text is only the six or nine numbers of a matrix, which it then stores. */
bool x11_parse_bare(char *text, struct x11_settings *settings);

/* x11-convert.c */
int x11_convert(struct cli *cli, const char *path, const struct x11_settings *settings,
		struct panel35_calibration *calibration);

/* foreign.c */
struct foreign_calibration {
	struct x11_settings x11;
	struct pointercal pointercal; /* unless x11.any */
};

/* Finds which kind @text is, and leaves it whole. */
int foreign_parse(struct cli *cli, const char *path, const char *text,
		  struct foreign_calibration *foreign);

/* SPDX-License-Identifier: MIT */
/* The modules that ship with the library: the files of data/modules, built in as text. */
#pragma once

#include "catalog/module.h"

/* These give static strings, or NULL past the last module. */
const char *module_name_at(size_t index);
const char *module_title_at(size_t index);

/* The catalog's name for a module's name, its title, or the label that is printed on it. */
int module_find_name(struct log *log, const char *typed, const char **name);
/* A module as it ships. A bare controller has no size or timing. */
int module_find(struct log *log, const char *typed, struct module *out);

/*
 * describe.c. The board's model, with whatever the board file says of it laid over that. Every
 * description is checked here, shipped or not. @board gets the module's defaults.
 */
int module_describe(struct log *log, struct board *board, struct module *out);

/* SPDX-License-Identifier: MIT */
/* What only this folder sees: the modules' texts, and the tables of those with a datasheet. */
#pragma once

#include "catalog/catalog.h"

/* Reads the file of the module with this catalog name into @file, and makes @out from it. */
int catalog_read(struct log *log, const char *name, struct board *file, struct module *out);

/* Each fills in only the second half of a struct module. */
extern const struct module table_rfc35aq, table_ht320035g, table_pt035tn01;
extern const struct module table_a035qn01_04, table_a035qn01_06;
/* For the modules that have none of their own. */
extern const struct module table_with_controller, table_bare_glass;
extern const struct power_step controller_power_on[], plain_power_off[];
/* For the PT035TN01 and the A035QN01, whose boards switch VDD, AVDD, VGL and VGH. */
extern const struct power_step four_rail_power_on[], four_rail_power_off[];

/* The values of R03 in the Innolux datasheet, which the NT39016 shares. */
extern const struct choice novatek_formats[];

// clang-format off
#define CHOICE(called, number) { .name = (called), .value = (number) }
#define CHOICES(...) .choices = (const struct choice[]){ __VA_ARGS__, { .name = NULL } }
#define FORMAT(called, number, kind) { .name = (called), .value = (number), .signal = SIGNAL_##kind }

#define REGISTER(at, value) .address = (at), .reset = (value)
#define FIELD(called, about) .name = (called), .help = (about)
#define BITS(at, lowest, count) .reg = (at), .shift = (lowest), .width = (count)
#define WHOLE(at) .reg = (at), .width = 8, .whole = true
#define SINGLE_SOURCE .evidence = EVIDENCE_SINGLE_SOURCE

#define RAIL(which, then_ms) { .action = STEP_RAIL, .rail = RAIL_##which, .wait_ms = (then_ms) }
#define STEP(what, then_ms) { .action = STEP_##what, .wait_ms = (then_ms) }
#define SUPPLY(called, low, typical, high) \
	{ .name = (called), .min_mv = (low), .typical_mv = (typical), .max_mv = (high) }
#define SUPPLIES(...) .supplies = (const struct supply[]){ __VA_ARGS__, { .name = NULL } }
#define PRINTED_AS(...) .printed_as = (const char *const[]){ __VA_ARGS__, NULL }
// clang-format on

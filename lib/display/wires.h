/* SPDX-License-Identifier: MIT */
/* Faults in the data lines of an 8080 bus. */
#pragma once

#include "base/findings.h"
#include "bus/bus8080.h"

enum wire_fault_kind {
	WIRE_SOUND,
	WIRE_STUCK_LOW,
	WIRE_STUCK_HIGH,
	WIRE_SHORTED,
	WIRE_OPEN,
	WIRE_SWAPPED
};

struct wire_fault {
	enum wire_fault_kind kind;
	int line; /* the number of a data line */
	int other; /* and of the one that it is shorted to, or swapped with */
};

/* Needs no chip, and sends it nothing. Adds a finding, and returns whether all is well. */
bool wires_check_at_host(struct bus8080 *bus, struct findings *findings, const char *pins);
/* Adds a finding that says where to look. @pins is the module's connector, or NULL. */
void wires_report(struct findings *findings, const char *check, struct wire_fault fault,
		  const struct board *board, const char *pins);

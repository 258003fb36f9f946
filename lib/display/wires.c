// SPDX-License-Identifier: MIT
#include "display/wires.h"

#include <stdio.h>
#include <string.h>

#include "util/word.h"

static int find_stuck(struct bus8080 *bus, struct wire_fault *fault)
{
	const uint16_t all = (uint16_t)(BIT(bus->config.width) - 1);
	uint16_t when_low, when_high;
	int result = bus8080_loop_back(bus, 0, &when_low);

	if (result < 0)
		return result;
	result = bus8080_loop_back(bus, all, &when_high);
	if (result < 0)
		return result;
	if (when_low != 0)
		*fault = (struct wire_fault){ .kind = WIRE_STUCK_HIGH,
					      .line = __builtin_ctz(when_low) };
	else if (when_high != all)
		*fault = (struct wire_fault){ .kind = WIRE_STUCK_LOW,
					      .line = __builtin_ctz(when_high ^ all) };
	return 0;
}

static int find_fault_at_host(struct bus8080 *bus, struct wire_fault *fault)
{
	int result = find_stuck(bus, fault);

	if (result < 0 || fault->kind != WIRE_SOUND)
		return result;
	for (int line = 0; line < bus->config.width; line++) {
		uint16_t seen;

		result = bus8080_loop_back(bus, (uint16_t)BIT(line), &seen);
		if (result < 0)
			return result;
		if (seen & ~BIT(line)) {
			*fault = (struct wire_fault){ .kind = WIRE_SHORTED,
						      .line = line,
						      .other = __builtin_ctz(seen & ~BIT(line)) };
			return 0;
		}
	}
	return 0;
}

/* The number of the connector's pin that has this name, or 0. */
static int find_pin(const char *pins, const char *name)
{
	for (int pin = 1; pins && *pins; pin++) {
		size_t length = strcspn(pins, " ");

		if (length == strlen(name) && strncmp(pins, name, length) == 0)
			return pin;
		pins += length;
		pins += strspn(pins, " ");
	}
	return 0;
}

static struct line_label place_of(int line, const struct board *board, const char *pins)
{
	struct line_label place = { .text = "" };
	char name[16];
	int pin;

	snprintf(name, sizeof(name), "DB%d", line);
	pin = find_pin(pins, name);
	if (pin)
		string_append(place.text, sizeof(place.text), "connector pin %d and ", pin);
	string_append(place.text, sizeof(place.text), "line %s",
		      board->lines[ROLE_DB0 + line].text);
	return place;
}

void wires_report(struct findings *findings, const char *check, struct wire_fault fault,
		  const struct board *board, const char *pins)
{
	static const char *const kinds[] = {
		[WIRE_SOUND] = "sound",		  [WIRE_STUCK_LOW] = "stuck low",
		[WIRE_STUCK_HIGH] = "stuck high", [WIRE_OPEN] = "open",
		[WIRE_SHORTED] = "shorted",	  [WIRE_SWAPPED] = "swapped",
	};

	if (fault.kind == WIRE_SHORTED || fault.kind == WIRE_SWAPPED)
		findings_add(findings, VERDICT_FAULT, check,
			     "DB%d and DB%d are %s: check %s, and %s", fault.line, fault.other,
			     kinds[fault.kind], place_of(fault.line, board, pins).text,
			     place_of(fault.other, board, pins).text);
	else
		findings_add(findings, VERDICT_FAULT, check, "DB%d is %s: check %s", fault.line,
			     kinds[fault.kind], place_of(fault.line, board, pins).text);
}

bool wires_check_at_host(struct bus8080 *bus, struct findings *findings, const char *pins)
{
	const struct port *port = bus->base.port;
	struct wire_fault fault = { .kind = WIRE_SOUND };
	int result = find_fault_at_host(bus, &fault);

	if (result >= 0 && fault.kind != WIRE_SOUND) {
		wires_report(findings, "data-host", fault, port->board, pins);
		return false;
	}
	findings_add_result(findings, "data-host", result, port->log,
			    "every data line follows at the host");
	return result >= 0;
}

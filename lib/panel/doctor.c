// SPDX-License-Identifier: MIT
/* Checks a panel from the host outwards, and stops at the first fault. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "chip/ssd1963-wires.h"
#include "panel/local.h"
#include "util/word.h"

#define RATE_TOLERANCE_PERCENT 10

struct visit {
	struct local *local;
	char *findings;
};

/* Returns whether the next check may follow. */
static _printf_(4) bool note(struct visit *visit, const char *verdict, const char *check,
			     const char *format, ...)
{
	char text[LOG_ERROR_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	word_append(visit->findings, FINDINGS_SIZE, "%s\t%s\t%s\n", verdict, check, text);
	return strcmp(verdict, "fault") != 0;
}

static bool note_result(struct visit *visit, const char *check, int result, const char *if_sound)
{
	return note(visit, result < 0 ? "fault" : "ok", check, "%s",
		    result < 0 ? visit->local->log->error : if_sound);
}

/* Where to look for a signal: the module's connector pin if it has one, and else the host's line.
 */
static struct line_label place_of(const struct config *config, int line)
{
	struct line_label place = { "" };
	char name[8];
	int pin = 1;

	snprintf(name, sizeof(name), "DB%d ", line);
	for (const char *at = config->module.pins; at; at = strchr(at, ' '), pin++) {
		at += *at == ' ';
		if (strncmp(at, name, strlen(name)) == 0)
			word_append(place.text, sizeof(place.text), "connector pin %d and ", pin);
	}
	word_append(place.text, sizeof(place.text), "line %s", config->board.lines[line].text);
	return place;
}

static bool note_wires(struct visit *visit, const char *check, int result, struct wire_fault fault,
		       const char *if_sound)
{
	static const char kinds[][32] = { [WIRE_STUCK_LOW] = "stuck low",
					  [WIRE_STUCK_HIGH] = "stuck high",
					  [WIRE_OPEN] = "open",
					  [WIRE_SHORTED] = "shorted",
					  [WIRE_SWAPPED] = "swapped" };
	const struct config *config = visit->local->config;

	if (result < 0 || fault.kind == WIRE_SOUND)
		return !if_sound && result >= 0 ? true :
						  note_result(visit, check, result, if_sound);
	if (fault.kind == WIRE_SHORTED || fault.kind == WIRE_SWAPPED)
		return note(visit, "fault", check, "DB%d and DB%d are %s: check %s, and %s",
			    fault.line, fault.other, kinds[fault.kind],
			    place_of(config, fault.line).text, place_of(config, fault.other).text);
	return note(visit, "fault", check, "DB%d is %s: check %s", fault.line, kinds[fault.kind],
		    place_of(config, fault.line).text);
}

/* Before anything is sent: over a bad wire, any command could be any other. */
static bool check_bus_wires(struct visit *visit)
{
	struct local *local = visit->local;
	struct wire_fault fault = { 0 };
	int result = ssd1963_check_host_wires(&local->ssd1963, &fault);

	if (!note_wires(visit, "data-host", result, fault, "every data line follows at the host"))
		return false;
	if (!ssd1963_readable(&local->ssd1963) || !rails_are_up(&local->rails))
		return true;
	local->state.phase = PHASE_DOWN;
	result = state_store(local) ?: ssd1963_check_command_wires(&local->ssd1963, &fault);
	return note_wires(visit, "data-chip", result, fault, NULL);
}

static bool check_clocks(struct visit *visit)
{
	struct ssd1963 *chip = &visit->local->ssd1963;
	const struct timing *t = &visit->local->config->timing;
	int64_t expected = (int64_t)t->clock_hz * 1000 /
			   (GLASS_WIDTH + t->h.front + t->h.sync + t->h.back) /
			   (GLASS_HEIGHT + t->v.front + t->v.sync + t->v.back);
	uint8_t ratio[3] = { 0 };
	int rate =
		ssd1963_query(chip, SSD1963_GET_PLL_RATIO, ratio, 3) ?: ssd1963_measure_rate(chip);
	bool right = llabs(rate - expected) * 100 <= expected * RATE_TOLERANCE_PERCENT;

	if (rate >= 0 && (ratio[0] != chip->setup->pll_ratio[0] ||
			  (ratio[1] & 0x1f) != chip->setup->pll_ratio[1]))
		return note(
			visit, "fault", "pll",
			"the chip ignored the PLL's ratio: wire RESET, or switch its supply off and on");
	return note_result(visit, "pll", rate, "locked, at the ratio that was set") &&
	       note(visit, right ? "ok" : "fault", "frame-rate", "%d Hz measured, %d Hz nominal%s",
		    (rate + 500) / 1000, (int)(expected + 500) / 1000,
		    right ? "" : ": check that bus.crystal matches the module");
}

static bool check_ssd1963(struct visit *visit)
{
	struct local *local = visit->local;
	struct wire_fault fault = { 0 };
	int result = 0;

	if (!ssd1963_readable(&local->ssd1963))
		return note(
			visit, "skip", "chip",
			"without RD, the chip's ID, PLL, frame rate and data lines cannot be checked; look at `fbpush pattern`");
	note(visit, "ok", "chip", "an SSD1963 answers");
	if (!check_clocks(visit))
		return false;
	if (local->config->board.bus.width == 16)
		result = state_end_transfer(
			local, state_begin_transfer(local)				  ?:
				       ssd1963_check_upper_wires(&local->ssd1963, &fault) ?:
				       display_repaint(local));
	return note_wires(visit, "data-chip", result, fault, "every data line reaches the chip");
}

static void check_rest(struct visit *visit)
{
	const struct local *local = visit->local;
	const struct register_file *serial = local->files[BANK_MODULE];

	if (serial && serial->read)
		note(visit, "ok", "serial", "the registers read back as they were written");
	else if (serial)
		note(visit, "skip", "serial",
		     "this port is not read back, so nothing shows whether the panel hears it");
	if (local->video)
		note(visit, "ok", "video",
		     "the output takes the picture; only your eyes can check the RGB wires");
	if (board_has(&local->config->board, SECTION_BACKLIGHT))
		note(visit, "skip", "backlight",
		     "it was set, but only your eyes can check the light");
}

int doctor_run(struct panel *panel, char *findings)
{
	struct local *local = local_from(panel);
	struct visit visit = { local, findings };
	int result = power_connect(local);
	bool was_off = local->state.off, has_bus = local_has_ssd1963(local);

	findings[0] = '\0';
	if (result == -ETIMEDOUT)
		return result;
	if (!note_result(&visit, "lines", result, "every device opens, and every line is free") ||
	    (has_bus && !check_bus_wires(&visit)))
		return 0;
	if (note_result(&visit, "start-up", power_request(panel, POWER_INIT),
			"the power sequence ran") &&
	    (!has_bus || check_ssd1963(&visit)))
		check_rest(&visit);
	return was_off && local->connected ? power_request(panel, POWER_OFF) : 0;
}

static int find_role(struct log *log, const struct board *board, const char *name)
{
	for (enum role role = 0; role < ROLE_COUNT; role++) {
		const char *key = board_role_key(role);
		char data_name[8];

		snprintf(data_name, sizeof(data_name), "DB%d", (int)role);
		if (!board_wired(board, role) ||
		    !(strcmp(name, board->lines[role].text) == 0 ||
		      (role <= ROLE_DB15 ?
			       word_equal(name, data_name) :
			       word_equal(name, key) || word_equal(name, strchr(key, '.') + 1))))
			continue;
		if ((role >= ROLE_VDD && role <= ROLE_VGH) || role == ROLE_TOUCH_INTERRUPT)
			return fail(
				log, -EPERM,
				"toggling %s could do damage; measure it during `panelctl on --hold`",
				key);
		return (int)role;
	}
	return fail(
		log, -EINVAL,
		"the board file has no line \"%.60s\"; name one as it does, or by its role, such as DB11 or wr",
		name);
}

/* The chip may take the edges for anything, so the panel starts afresh afterwards. */
int doctor_toggle(struct panel *panel, const char *name, int level)
{
	struct local *local = local_from(panel);
	int role = find_role(local->log, &local->config->board, name),
	    result = MIN(role, 0) ?: state_claim(local);

	if (result < 0)
		return result;
	if (level < 0) {
		power_disconnect(local);
		return local->state.has_picture ? power_prepare(local) ?: power_ensure_up(local) :
						  0;
	}
	if (local->toggled)
		return port_set_one(local->port, local->toggled, level);
	power_disconnect(local);
	backlight_close(&local->backlight);
	local->state.phase = PHASE_DOWN;
	return state_store(local) ?:
		       (role == ROLE_CS ? 0 : port_request_one(local->port, ROLE_CS, LINES_OUTPUT, true, &local->toggle_guard)) ?:
		       port_request_one(local->port, (enum role)role, LINES_OUTPUT, level,
					&local->toggled);
}

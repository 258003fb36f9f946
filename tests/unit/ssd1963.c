// SPDX-License-Identifier: MIT
/* The SSD1963's clocks, and that the simulator notices a driver that breaks its rules. */
#include "sim/rig.h"
#include "unit.h"

TEST_EACH(any_crystal_gives_sixty_frames_a_second, 6)
{
	static const char *const crystals[] = { "2.5MHz", "4MHz",  "7.3728MHz",
						"10MHz",  "27MHz", "50MHz" };
	struct panel35 *panel =
		open_board("rfc35aq", RAYSTAR BUS_8 "rd=RD\ncrystal=%s", crystals[_i]);

	assert_ok(panel, panel35_on(panel));
	ck_assert_int_eq(bench_state(panel, "frame_millihz") / 100, 598);
	ck_assert_int_le(bench_state(panel, "system_hz"), 100000000);
	close_board(panel);
}

static struct rig rig;

/* Hex bytes: "cXX" a command, "XX" data. "w" waits 10 ms, "r" reads, "f" drops the pauses. */
static void play(const char *script)
{
	uint64_t pause = 1000;

	for (char *end; *script; script = end + strspn(end, " ")) {
		bool command = *script == 'c';
		uint64_t word = strtoul(script + command, &end, 16);

		if (strchr("wrf", *script) && (script[1] == ' ' || !script[1])) {
			end = (char *)script + 1;
			rig.now += *script == 'w' ? 10000000 : 0;
			pause = *script == 'f' ? 0 : pause;
			rig_set(&rig, WIRE(ROLE_RD), *script == 'r' ? 0 : WIRE(ROLE_RD));
			continue;
		}
		rig_set(&rig, DATA_WIRES | WIRE(ROLE_DC) | WIRE(ROLE_WR),
			word | (command ? 0 : WIRE(ROLE_DC)));
		rig.now += pause;
		rig_set(&rig, WIRE(ROLE_WR), WIRE(ROLE_WR));
		rig.now += pause;
	}
}

static const struct {
	const char *script, *fault;
} breaches[] = {
	{ "ce0 01 w ce0 03", "over its rating" },
	{ "ce0 01 w ce2 1d 02 54", "E2 has no effect" },
	{ "ce2 1d 02 54 ce0 01 ce0 03", "before it locked" },
	{ "ce2 09 00 54 ce0 01", "VCO" },
	{ "c01 c29", "5 ms" },
	{ "c2a 00 00 c2b", "cut short" },
	{ "cf0 00 00", "too many bytes" },
	{ "c0c", "reserved" },
	{ "c2c 00", "does not fit the wiring" },
	{ "cf0 03 c2c 00 00", "overruns" },
	{ "cf0 03 c2a 00 00 01 40 c2c 00", "leaves the glass" },
	{ "c33 00 00 00 10 00 00 c37 00 01", "scroll is undefined" },
	{ "f c00", "too fast" },
	{ "ca1 r", "contention" },
};

TEST_EACH(the_model_reports_broken_rules, ARRAY_SIZE(breaches))
{
	rig.now = 1000000000;
	rig_power_up(&rig, ~WIRE(ROLE_CS), 10000000,
		     (struct rig_glass){ .width = 320, .height = 240 });
	for (enum role role = ROLE_DB0; role <= ROLE_DC; role++)
		rig_make_output(&rig, role, true);
	play(breaches[_i].script);
	assert_contains(rig.log, "FAULT");
	assert_contains(strstr(rig.log, "FAULT"), breaches[_i].fault);
}

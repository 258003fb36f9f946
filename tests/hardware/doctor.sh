#!/bin/bash
# panelctl doctor, probe and --trace, on any bench.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

test_a_sound_board_keeps_its_picture() {
	local findings
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/photo.png"
	findings=$(panelctl doctor)
	has "$findings" '^ok +chip'
	has "$findings" '^ok +touch'
	lacks "$findings" '^fault'
	shows "$FIXTURES/photo.ppm" 565
}

test_it_says_what_it_cannot_check() {
	use_board rfc35aq-8bit -rd
	has "$(panelctl doctor)" '^skip +chip +without RD'
}

test_every_stuck_data_line_is_named() {
	local line level names=(low high)
	use_board rfc35aq-16bit
	panelctl init
	for line in DB{0..15}; do
		for level in 0 1; do
			bench stick "$line" $level
			refuses 1 "$line is stuck ${names[level]}: check connector pin [0-9]" panelctl doctor
			bench unstick
		done
	done
	panelctl doctor
	bench clear
}

test_open_and_swapped_wires_are_named() {
	only_on sim
	use_board rfc35aq-16bit
	panelctl init
	bench open DB11
	refuses 1 'DB11 is open: check connector pin 18' panelctl doctor
	bench unstick
	bench swap DB9 DB12
	refuses 1 'DB9 and DB12 are swapped' panelctl doctor
	bench unstick
	bench swap DB2 DB3
	refuses 1 'DB2 and DB3 are swapped' panelctl doctor
	stop_serving
	bench clear
}

test_a_line_toggles_for_a_meter() {
	use_board rfc35aq-16bit
	fbpush fill red
	panelctl doctor --toggle BL_E >levels &
	eventually grep -q 'BL_E low' levels
	eventually state BL_E 1
	eventually state BL_E 0
	stop $!
	fbpush fill blue --rect 0,0,2,2
	same "$(glass_at 1 1) $(glass_at 9 9)" '0000ff ff0000'
}

test_probe_names_who_holds_a_line() {
	only_on kernel refboard
	use_board rfc35aq-16bit
	bench clear
	has "$(panelctl probe)" '/dev/gpiochip'
	state gpio_calls 0
	has "$(as_nobody panelctl probe)" 'group|permission'
	serve
	has "$(panelctl probe)" 'DB7.*held by "'
	stop $SERVER
}

# decoded FILE: the bytes that sigrok's parallel decoder finds at each rising edge of WR
decoded() {
	sigrok-cli -I vcd:compress=100 -i "$1" -A parallel=items \
		-P "parallel:clk=WR$(for i in {0..7}; do printf ':d%d=DB%d' "$i" "$i"; done)" 2>/dev/null |
		sed 's/.*: //' | paste -s -d ' ' || true # its decoders crash on the way out
}

test_sigrok_reads_a_trace() {
	only_on sim
	use_board rfc35aq-8bit
	fbpush fill black
	fbpush fill '#123456' --rect 300,7,3,1 --trace direct.vcd
	has "$(decoded direct.vcd)" '2a 01 2c .*2b 00 07 .*2c 12 34 56 12 34 56'
	serve
	fbpush fill '#654321' --rect 299,8,3,1 --trace served.vcd
	stop $SERVER
	has "$(decoded served.vcd)" '2a 01 2b .*2b 00 08 .*2c 65 43 21 65 43 21'
}

run_tests

#!/bin/bash
# panelctl's commands, the command line, and run-time state, on the simulator.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

test_dry_run_prints_the_start_up_and_opens_nothing() {
	panelctl new rfc35aq >board.conf
	panelctl -c board.conf init --dry-run >steps
	same "$(grep -v ' reads ' steps | paste -s -d '|')" "$(
		paste -s -d '|' <<-END
			backlight 0%|bus.reset low|wait 50 ms|bus.reset high|wait 100 ms
			ssd1963 E0 00|wait 20 ms|ssd1963 01|wait 5 ms|wait 15 ms
			ssd1963 E2 1D 02 54|ssd1963 E0 01|wait 10 ms|ssd1963 E0 03|wait 1 ms
			ssd1963 01|wait 5 ms|wait 5 ms|ssd1963 E6 01 06 24|ssd1963 B0 2C 80 01 3F 00 EF 00
			ssd1963 B4 01 97 00 44 14 00 00 00|ssd1963 B6 01 05 00 12 04 00 00
			ssd1963 36 00|ssd1963 F0 03|ssd1963 2A 00 00 01 3F|ssd1963 2B 00 00 00 EF
			ssd1963 2C and 76800 pixels|ssd1963 11|wait 5 ms|ssd1963 29
			wait 50 ms|backlight 100%
		END
	)"
	[[ ! -e run ]]
}

test_every_listed_model_has_a_board_file_that_works() {
	for model in $(panelctl list --json | jq -r '.[].model'); do
		panelctl new "$model" >board.conf
		is_always_lit "$model" || has "$(<board.conf)" '^\[backlight\]'
		panelctl -c board.conf init --dry-run >/dev/null
	done
	refuses 2 'did you mean "rfc35aq"' panelctl new rfc35qa
}

test_usage_errors() {
	refuses 2 'no command' panelctl
	refuses 2 'did you mean "backlight"' panelctl backlihgt
	refuses 2 'did you mean "--clear"' panelctl init --claer
	refuses 2 'off does not take --json' panelctl off --json
	refuses 2 'too many arguments' panelctl off now
	refuses 2 'needs a value' panelctl init -c
	refuses 2 'from 0 to 100' panelctl --sim rfc35aq backlight 101
	refuses 2 'no board file none.conf.*--sim' panelctl -c none.conf init
	refuses 1 'cannot write to standard output' sh -c 'panelctl list >/dev/full'
	has "$(panelctl init --help)" '^ +--dry-run'
	has "$(fbpush --version)" '^fbpush [0-9]+\.[0-9]+\.[0-9]+$'
}

test_the_simulator_is_never_a_fallback() {
	use_board rfc35aq-16bit -wr '[bus]\nwr = no-such-line'
	refuses 2 'simulator only' env -u PANEL35_SIM panelctl sim view
}

test_raw_commands() {
	use_board rfc35aq-16bit
	quietly panelctl reg 21h
	same "$(glass_at 0 0) $(panelctl get invert)" 'ffffff 1'
	panelctl reg RBC 0x41 0x82 43h 1
	same "$(panelctl reg 0xbc)" '0x41 0x82 0x43 0x01'
	same "$(panelctl reg --read 2 0xa1 --json | jq -c .bytes)" '[1,87]'
	refuses 2 'ambiguous; write 0x10' panelctl reg 10
	refuses 2 'takes 4 bytes, not 1' panelctl reg 0x2a 0
	refuses 2 'not a command' panelctl reg 0x0c 1
	refuses 2 'gives 5 bytes' panelctl reg --read 6 0xa1
	use_board rfc35aq-8bit
	refuses 1 'without RD' panelctl reg 0xa1
}

test_a_raw_write_to_memory_is_painted_over() {
	use_board rfc35aq-8bit
	fbpush "$FIXTURES/photo.png"
	panelctl reg 0x2c 1 2 3
	# A server paints over it by itself, at its next check.
	if is_direct; then
		same "$(glass_at 0 0)" 010203
	fi
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm"
}

test_screenshots() {
	use_board rfc35aq-8bit '[bus]\nrd = RD\n[panel]\nrotate = 270'
	fbpush "$FIXTURES/upright-270.png"
	panelctl screenshot shot.png
	compare -metric AE shot.png "$FIXTURES/upright-270.png" null:
	panelctl off
	panelctl screenshot - >shot.png
	compare -metric AE shot.png "$FIXTURES/upright-270.png" null:
	refuses 1 'cannot write no/shot.png' panelctl screenshot no/shot.png
}

test_bench_puts_the_picture_back() {
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/photo.png"
	panelctl bench --json | jq -e '.full_words >= 76800 and .scroll_words < 4000 and .counter_fps > 0'
	shows "$FIXTURES/photo.ppm" 565
}

test_sim_view() {
	export PANEL35_SIM=rfc35aq
	hello
	# shellcheck disable=SC2094
	panelctl sim view >view
	same "$(wc -l <view)" 30
	fbpush fill red
	has "$(panelctl sim view)" '38;2;255;0;0m.\[48;2;255;0;0m'
	panelctl backlight off
	has "$(panelctl sim view)" 'backlight is off'
}

test_damaged_state_means_a_fresh_start() {
	local file
	use_board rfc35aq-8bit
	fbpush "$FIXTURES/photo.png"
	file=$(echo run/*/picture)
	for damage in "rm $file" "truncate -s 5000 $file" \
		"dd if=board.conf of=$file bs=1 seek=70 conv=notrunc" \
		"dd if=$FIXTURES/other.rgb of=$file bs=4096 seek=2 conv=notrunc"; do
		stop_serving
		$damage
		fbpush fill black --rect 0,0,1,1
		shows "$FIXTURES/black.ppm"
		fbpush "$FIXTURES/photo.png"
	done
}

test_links_are_not_followed() {
	local file
	use_board rfc35aq-8bit
	panelctl on
	file=$(echo run/*/picture)
	stop_serving
	echo precious >victim
	ln -sf "$PWD/victim" "$file"
	refuses 1 'picture is a link' fbpush fill red
	ln -f victim "$file"
	refuses 1 'picture is a link' fbpush fill red
	same "$(<victim)" precious
	ln -s run link
	refuses 1 'link is a link' env PANEL35_RUNTIME_DIR=link/ panelctl on
	refuses 1 'cannot keep run-time state.*PANEL35_RUNTIME_DIR' env PANEL35_RUNTIME_DIR=victim/x panelctl on
}

test_state_is_shared_through_the_group() {
	((EUID == 0)) || skip 'needs root, to be two users'
	use_board rfc35aq-8bit
	install -d -m 2770 -g 65534 run
	(umask 077 && fbpush fill red)
	as_nobody fbpush fill blue --rect 0,0,1,1
	same "$(glass_at 0 0) $(glass_at 1 1)" '0000ff ff0000'
}

run_tests

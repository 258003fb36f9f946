#!/bin/bash
# The LVGL glue, driven by tests/lvgl/stand-in.c.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

start() {
	mkfifo input
	: >events
	lvgl-stand-in last.ppm <input >events 2>errors &
	APP=$!
	exec 8>input
	saw ready
}

ends_on_its_last_frame() {
	exec 8>&-
	finished "$APP"
	shows last.ppm "$@"
	same "$(<errors)" ''
}

test_twelve_taps_are_twelve_clicks_while_it_animates() {
	local i expected=ready
	use_board rfc35aq-16bit
	start
	for i in {1..12}; do
		tap 0 $((i * 20)) 100
		expected+=",click $((i * 20)) 100"
	done
	saw 'click 240 100'
	same "$(events)" "$expected"
	ends_on_its_last_frame 565
}

test_a_second_finger_is_no_click() {
	use_board rfc35aq-16bit
	start
	act finger 0 10 20
	tap 1 200 200
	act lift 0
	saw 'click 10 20'
	same "$(events)" 'ready,click 10 20'
	ends_on_its_last_frame 565
}

test_larger_glass() {
	only_on sim
	use_board ssd1963-800x480
	start
	ends_on_its_last_frame 565
}

test_an_rgb_port_with_no_touch() {
	only_on sim
	direct_only 'the signal ends with the program'
	use_board ht320035g
	start
	ends_on_its_last_frame
}

run_tests

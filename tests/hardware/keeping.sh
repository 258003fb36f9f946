#!/bin/bash
# What the user asked for outlasts mistakes, reloads and faults.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

test_a_mistyped_line_loses_nothing() {
	only_on kernel refboard
	use_board rfc35aq-16bit
	panelctl set contrast=72
	fbpush "$FIXTURES/photo.png"
	panelctl screenshot before.ppm
	stop_serving
	sed -i 's/^wr = WR/wr = WRR/' board.conf
	refuses 1 'no line WRR' "$SCRATCH/bin/fbpush" fill red
	sed -i 's/^wr = WRR/wr = WR/' board.conf
	panelctl on
	panelctl screenshot after.ppm
	cmp before.ppm after.ppm
	same "$(panelctl get contrast)" 72
}

test_the_picture_follows_a_new_depth_or_order_of_colours() {
	use_board rfc35aq-16bit -depth
	fbpush "$FIXTURES/photo.png"
	panelctl screenshot before.ppm
	for line in 'depth = 24' 'bgr = yes' 'depth = 16'; do
		use_board rfc35aq-16bit -depth "[bus]\n$line"
		panelctl on
		panelctl screenshot after.ppm
		cmp before.ppm after.ppm
	done
	shows "$FIXTURES/photo.ppm" 565
}

test_darkness_outlasts_a_killed_server() {
	use_board rfc35aq-16bit
	for command in 'backlight off' off; do
		serve
		fbpush fill red
		# shellcheck disable=SC2086
		panelctl $command
		stop $SERVER KILL || true
		serve
		state BL_E 0
		panelctl on
		state BL_E 1
		glass_is 0 0 ff0000
		stop $SERVER
	done
}

test_a_start_that_was_killed_does_not_leave_it_on() {
	direct_only 'it kills the process that starts the panel'
	use_board pt035tn01
	panelctl off
	refuses 137 '' die-at 3
	state VDD_EN 1
	panelctl set contrast=12
	state VDD_EN 0 VGH_EN 0
}

test_on_undoes_a_raw_sleep() {
	use_board rfc35aq-16bit
	fbpush fill red
	panelctl reg 0x10
	state showing 0
	panelctl on
	state showing 1
	glass_is 0 0 ff0000
}

test_a_raw_clock_past_the_limit_is_warned_of() {
	use_board rfc35aq-16bit
	panelctl on
	quietly panelctl reg 0xE6 0x01 0x06 0x24
	has "$(panelctl reg 0xE6 0x0F 0xFF 0xFF 2>&1)" 'clock is now 100000000 Hz.* at most 11666775 Hz'
	panelctl init
	bench clear
}

holds_the_light() {
	state BL_E 1 && has "$(panelctl status)" '^holder=(0|none)?$'
}

test_a_holder_of_the_light_lets_others_draw_and_repair() {
	direct_only 'the server holds the light itself'
	use_board rfc35aq-16bit
	bench keep-lines 0
	panelctl on --hold &
	eventually holds_the_light
	quietly fbpush fill red
	bench upset
	quietly fbpush fill blue --rect 0,0,4,4
	glass_is 0 0 0000ff
	glass_is 9 9 ff0000
	state BL_E 1
	stop $!
}

test_a_foreign_holder_of_the_light_does_not_stop_a_repair() {
	only_on kernel refboard
	direct_only "the server's answers would hide who has the line"
	use_board rfc35aq-16bit
	fbpush fill red
	# To this panel, one of another name is just some program that has the line.
	printf '[panel]\nmodel = rfc35aq\nname = lamp\n[backlight]\nline = BL_E\n' >lamp.conf
	bench keep-lines 0
	"$SCRATCH/bin/panelctl" -c lamp.conf backlight on --hold &
	eventually state BL_E 1
	eventually refuses 1 'in use' "$SCRATCH/bin/panelctl" -c board.conf backlight on
	bench upset
	eventually fbpush fill blue --rect 0,0,4,4
	eventually glass_is 9 9 ff0000
	stop $!
}

# tests/unit/recovery.c has the next three for our own chip models, with no waiting.

test_the_server_heals_a_picture_that_a_stuck_wire_spoilt() {
	only_on refboard
	for reading in '' -rd; do
		use_board rfc35aq-16bit '-[touch]' $reading
		serve
		fbpush fill blue
		bench stick DB15 0
		fbpush fill red --rect 0,100,8,2
		bench unstick
		PATIENCE=200 eventually glass_is 7 101 ff0000
		stop $SERVER
	done
}

test_an_upset_while_the_pll_starts_leaves_the_right_clock() {
	only_on refboard
	direct_only 'the checks of the server would be counted too'
	use_board rfc35aq-16bit '[module]\nsize = 16x16'
	for calls in $(seq 30 3 75); do
		bench upset-after "$calls"
		panelctl init || true
		panelctl on
		same "$(panelctl reg 0xE3 --read 2)" '0x1d 0x02'
	done
	bench clear
}

is_backing_off() {
	has "$(panelctl set contrast=9 2>&1)" 'at the last start'
}

test_a_failing_module_is_not_cycled_by_every_command() {
	only_on refboard
	direct_only 'the server would not start'
	use_board pt035tn01 '[serial]\nread = 3wire'
	bench stick SPDA 0
	eventually is_backing_off
	state VGH_EN 0
	bench unstick
	panelctl on
	state VGH_EN 1
	bench clear
}

run_tests

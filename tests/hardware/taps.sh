#!/bin/bash
# Programs that are busy elsewhere lose no tap, on any bench.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"
ANY_PANEL=1

# start MODE: see helpers/toucher.c. Sets READER.
start() {
	panelctl status >/dev/null # brings the harness's server up
	mkfifo input
	: >events
	toucher "$1" <input >events 7>&- &
	READER=$!
	exec 8>input
	saw ready
}

finish() {
	sleep 0.2 # for the last sample to reach it
	exec 8>&-
	saw 'done'
}

counts() {
	same "$(grep -c "^$1" events)" "$2"
}

# time_of TYPE
time_of() {
	sed -n "s/^$1 .* at //p" events
}

now_ms() {
	local seconds
	read -r seconds _ </proc/uptime
	echo $((10#${seconds/./} * 10))
}

twelve_taps() {
	local i expected=
	use_board rfc35aq-16bit
	start "$1"
	saw drawing
	for i in {1..12}; do
		tap 0 $((i * 20)) 100
		expected+="press $((i * 20)) 100,release,"
	done
	finish
	same "$(events)" "ready,drawing,${expected}done"
}

test_twelve_taps_while_frames_are_drawn() {
	twelve_taps draws
}

test_twelve_taps_while_frames_are_presented_without_waiting() {
	twelve_taps presents
}

test_each_tap_between_two_polls_shows_once() {
	use_board rfc35aq-16bit
	start polls
	tap 0 10 20
	tap 0 30 40
	tap 1 50 60
	finish
	same "$(events)" 'ready,press 10 20,release,press 30 40,release,press 50 60,release,done'
}

# long_press PRESS LIFT: two commands. Their events are as far apart as they were.
long_press() {
	local began took
	start late
	began=$(now_ms)
	$1
	sleep 1.5
	$2
	sleep 0.1
	took=$(($(now_ms) - began))
	finish
	between $(($(time_of up) - $(time_of down))) 1000 "$took"
}

test_a_finger_read_late_has_the_times_of_its_samples() {
	use_board rfc35aq-16bit
	long_press 'act finger 0 10 20' 'act lift 0'
}

test_a_pen_read_late_has_the_times_of_its_samples() {
	use_board a035qn01
	long_press 'act pen 1030 3080' 'act pen up'
}

# The reader is stopped meanwhile, so only the kernel can know the times.
while_stopped() {
	local holder
	holder=$(holder_for "$READER")
	kill -STOP "$holder"
	echo "$*" >&7
	[[ $* != BTN_TOUCH=0 ]] || { sleep 0.2 && kill -CONT "$holder"; }
}

test_a_kernel_drivers_events_have_the_kernels_times() {
	only_on kernel refboard
	use_board rfc35aq-8bit -device '[touch]\ncontroller = evdev\ndevice = Some'
	kernel_touchscreen 'Some touchscreen' BTN_TOUCH ABS_{X,Y}
	long_press 'while_stopped ABS_X=81 ABS_Y=65 BTN_TOUCH=1' 'while_stopped BTN_TOUCH=0'
	between "$(time_of up)" $(($(now_ms) - 30000)) "$(now_ms)"
	exec 7>&-
}

# Far more than its socket holds.
test_a_stopped_reader_of_the_server_loses_only_moves() {
	local i
	only_on sim
	use_board rfc35aq-16bit
	serve
	watch
	kill -STOP $READER
	act finger 0 1 1
	for i in {1..300}; do
		bench finger 0 "$i" 50
	done
	act finger 0 310 60
	act lift 0
	tap 0 30 40
	kill -CONT $READER
	saw 'up 0 30 40'
	same "$(grep -v ^move events | paste -s -d ,)" 'down 0 1 1,up 0 310 60,down 0 30 40,up 0 30 40'
	stop $READER
	stop $SERVER
}

# as_daemon LIFT PRESS...
as_daemon() {
	start daemon
	finished $READER
	bench "${@:2}"
	saw 'down 80 180 .*'
	# shellcheck disable=SC2086
	bench $1
	saw 'up 80 180 .*'
	finish
	counts down 1
	rm input
}

test_a_daemon_that_only_polls_gets_its_taps() {
	use_board rfc35aq-16bit
	as_daemon 'lift 0' finger 0 80 180
	use_board rfc35aq-8bit
	as_daemon 'lift 0' finger 0 80 180
	use_board a035qn01
	as_daemon 'pen up' pen 1030 3080
}

run_tests

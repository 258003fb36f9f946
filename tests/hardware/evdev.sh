#!/bin/bash
# The dialects of kernel touch drivers, and devices that are no touchscreen. It needs uinput.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

AXES=(ABS_X ABS_Y)
MT_AXES=(ABS_MT_POSITION_X ABS_MT_POSITION_Y)

plug() {
	only_on kernel refboard
	# This comes first because it stops any server, which may hold descriptor 7 too.
	use_board rfc35aq-8bit -device '[touch]\ncontroller = evdev\ndevice = Trial'
	exec 7>&-
	eventually sh -c '! grep -q Trial /proc/bus/input/devices'
	kernel_touchscreen 'Trial device' "$@"
}

# send REPORT...: X and Y are ABS_X and ABS_Y, x and y their multitouch twins; "|" ends a packet.
send() {
	printf '%s\n' "$@" | sed -E 's/\<([XY])=/ABS_\1=/g; s/\<([xy])=/ABS_MT_POSITION_\U\1=/g
		s/\<id=/ABS_MT_TRACKING_ID=/g; s/\<slot=/ABS_MT_SLOT=/g; s/\|/SYN_MT_REPORT=0/g' >&7
}

has_played() {
	[[ $(<"/proc/$REPLAY/wchan") == *pipe_read ]]
}

events_are() {
	same "$(events)" "$1"
}

# gives EVENTS REPORT...: the reports make exactly those events.
gives() {
	watch --raw 7>&-
	send "${@:2}"
	PATIENCE=10 eventually events_are "$1"
	stop $READER
	events_are "$1"
}

TAPS='down 0 10 20,move 0 11 20,up 0 11 20,down 0 11 20,up 0 11 20'

# taps_with CODE DOWN: a stroke, a move in the air and back, and a tap on the same spot.
taps_with() {
	gives "$TAPS" "$1=$2 X=10 Y=20" X=11 "$1=0" X=500 X=11 "$1=$2" "$1=0"
}

test_one_contact() {
	plug "${AXES[@]}" BTN_TOUCH
	taps_with BTN_TOUCH 1
	plug "${AXES[@]}" BTN_LEFT BTN_RIGHT
	taps_with BTN_LEFT 1
	plug "${AXES[@]}" ABS_PRESSURE
	taps_with ABS_PRESSURE 90
}

test_what_is_declared_but_never_sent() {
	plug "${AXES[@]}" BTN_TOUCH BTN_LEFT ABS_PRESSURE
	taps_with BTN_LEFT 1
	plug "${AXES[@]}" BTN_TOUCH ABS_PRESSURE
	taps_with ABS_PRESSURE 90
	plug "${AXES[@]}" "${MT_AXES[@]}" ABS_MT_SLOT BTN_TOUCH
	taps_with BTN_TOUCH 1
	plug "${MT_AXES[@]}" ABS_MT_SLOT ABS_MT_TRACKING_ID ABS_MT_PRESSURE BTN_TOUCH
	gives 'down 0 10 20,up 0 10 20' 'id=1 x=10 y=20 BTN_TOUCH=1' 'id=-1 BTN_TOUCH=0'
}

test_a_lift_by_either_signal() {
	plug "${AXES[@]}" BTN_TOUCH ABS_PRESSURE
	gives 'down 0 10 20,up 0 10 20,down 0 30 20,up 0 30 20' \
		'BTN_TOUCH=1 ABS_PRESSURE=9 X=10 Y=20' 'ABS_PRESSURE=0' 'ABS_PRESSURE=9 X=30' BTN_TOUCH=0 X=40
}

test_type_a() {
	plug "${MT_AXES[@]}" ABS_MT_TOUCH_MAJOR
	gives 'down 0 10 20,down 1 900 700,move 1 901 700,move 0 11 20,up 0 11 20,up 1 901 700,down 0 5 5,up 0 5 5' \
		'x=10 y=20 |' 'x=900 y=700 | x=10 y=20 |' 'x=901 y=700 | x=11 y=20 |' 'x=901 y=700 |' '|' \
		'x=77 |' 'ABS_MT_TOUCH_MAJOR=9 x=5 y=5 |' 'ABS_MT_TOUCH_MAJOR=0 x=5 y=5 |'
	plug "${MT_AXES[@]}" "${AXES[@]}" ABS_MT_TRACKING_ID ABS_MT_PRESSURE BTN_TOUCH KEY_BACK
	gives 'down 0 10 20,up 0 10 20,down 0 12 20,move 0 13 20,up 0 13 20' \
		'id=3 x=9 y=9 ABS_MT_PRESSURE=0 |' 'id=3 x=10 y=20 | X=10 Y=20 BTN_TOUCH=1' 'id=4 x=12 y=20 |' \
		KEY_BACK=1 'id=4 x=13 y=20' BTN_TOUCH=0
}

test_type_b() {
	local signal
	plug "${MT_AXES[@]}" ABS_MT_SLOT ABS_MT_TRACKING_ID
	gives 'down 0 10 20,down 2 30 40,up 0 10 20,up 2 30 40,down 2 30 40,up 2 30 40' \
		'id=1 x=10 y=20' 'slot=2 id=2 x=30 y=40' 'slot=0 id=-1' 'slot=2 id=-1' id=3 id=-1
	for signal in ABS_MT_PRESSURE ABS_MT_TOUCH_MAJOR; do
		plug "${MT_AXES[@]}" ABS_MT_SLOT $signal
		gives 'down 0 10 20,down 1 30 40,up 1 30 40,up 0 10 20' \
			"x=10 y=20 $signal=9" "slot=1 x=30 y=40 $signal=9" "$signal=0" "slot=0 $signal=0"
	done
	plug "${MT_AXES[@]}" ABS_MT_SLOT BTN_TOUCH
	gives "$TAPS" 'BTN_TOUCH=1 x=10 y=20' x=11 BTN_TOUCH=0 x=500 x=11 BTN_TOUCH=1 BTN_TOUCH=0
}

test_hovering_and_palms_are_no_touch() {
	plug "${AXES[@]}" BTN_TOUCH BTN_LEFT BTN_TOOL_PEN ABS_PRESSURE INPUT_PROP_DIRECT
	gives 'down 0 10 20,up 0 10 20' 'BTN_TOOL_PEN=1 X=5 Y=5' ABS_PRESSURE=1 BTN_LEFT=1 BTN_LEFT=0 \
		'X=10 Y=20 BTN_TOUCH=1 ABS_PRESSURE=50' 'BTN_TOUCH=0 ABS_PRESSURE=0'
	plug "${MT_AXES[@]}" ABS_MT_SLOT ABS_MT_TRACKING_ID ABS_MT_DISTANCE ABS_MT_PRESSURE ABS_MT_TOOL_TYPE
	gives 'down 0 10 20,up 0 10 20' 'id=1 x=5 y=5' 'ABS_MT_DISTANCE=3 ABS_MT_PRESSURE=1' id=-1 \
		'id=2 ABS_MT_DISTANCE=0 ABS_MT_TOOL_TYPE=2' id=-1 'id=3 x=10 y=20 ABS_MT_TOOL_TYPE=0' ABS_MT_PRESSURE=0
}

test_no_touch_without_a_position() {
	plug "${AXES[@]}" BTN_TOUCH KEY_BACK
	send BTN_TOUCH=1
	eventually has_played
	gives 'down 0 10 20,up 0 10 20' KEY_BACK=1 'X=10 Y=20' BTN_TOUCH=0
	plug "${MT_AXES[@]}" ABS_MT_SLOT ABS_MT_TRACKING_ID KEY_BACK
	send id=1
	eventually has_played
	gives 'down 0 10 20,up 0 10 20' KEY_BACK=1 'x=10 y=20' id=-1
	plug "${AXES[@]}" BTN_LEFT REL_X REL_Y
	gives 'down 0 10 20,up 0 10 20' BTN_LEFT=1 BTN_LEFT=0 'X=5 Y=5' REL_X=3 BTN_LEFT=1 BTN_LEFT=0 \
		'X=10 Y=20 BTN_LEFT=1' BTN_LEFT=0
}

# overflow DOWN MOVE UP LAST_DOWN: a contact ends among lost events, and must not come back.
overflow() {
	local holder i moves=()
	for i in {1..600}; do
		moves+=("${2/N/$i}")
	done
	watch --raw 7>&-
	holder=$(holder_for $READER)
	send "$1"
	saw 'down 0 10 20'
	kill -STOP "$holder"
	send "${moves[@]}" "$3"
	eventually has_played
	kill -CONT "$holder"
	saw 'up 0 .*'
	send "$4" "$3"
	saw 'up 0 700 700'
	stop $READER
	same "$(grep -v move events | cut -c 1 | paste -s -d '') $(grep -c '^down 0 700 700' events)" 'dudu 1'
	between "$(grep -c . events)" 4 500
}

test_lost_events() {
	plug "${AXES[@]}" BTN_LEFT
	overflow 'BTN_LEFT=1 X=10 Y=20' X=N BTN_LEFT=0 'BTN_LEFT=1 X=700 Y=700'
	plug "${MT_AXES[@]}"
	overflow 'x=10 y=20 |' 'x=N y=20 |' '|' 'x=700 y=700 |'
	plug "${MT_AXES[@]}" ABS_MT_SLOT ABS_MT_PRESSURE
	overflow 'x=10 y=20 ABS_MT_PRESSURE=9' 'x=N y=N' ABS_MT_PRESSURE=0 'x=700 y=700 ABS_MT_PRESSURE=9'
}

# refused WHY FEATURE...
refused() {
	plug "${@:2}"
	refuses 1 "\"Trial device\".* is not a touchscreen: it $1" panelctl touch --timeout 1
}

test_other_devices_are_refused_by_name() {
	refused 'is a mouse' REL_X REL_Y BTN_LEFT
	refused 'is a touchpad' "${AXES[@]}" BTN_TOUCH BTN_TOOL_FINGER BTN_LEFT
	refused 'is a touchpad' "${MT_AXES[@]}" ABS_MT_SLOT BTN_TOUCH INPUT_PROP_POINTER
	refused 'is a joystick' "${AXES[@]}" ABS_PRESSURE BTN_SOUTH
	refused 'is an accelerometer' "${AXES[@]}" ABS_Z INPUT_PROP_ACCELEROMETER
	refused 'has no button or pressure' "${AXES[@]}" ABS_Z
	refused 'gives no position' ABS_X BTN_TOUCH
	refuses 1 'Trial device.* is not a touchscreen' panelctl doctor
}

run_tests

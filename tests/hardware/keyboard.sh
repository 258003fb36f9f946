#!/bin/bash
# `fbpush term --keyboard`, with keyboards that a real kernel knows.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

KEYS=(KEY_{A,C,E,Y,EQUAL,ENTER,UP,LEFTSHIFT,LEFTCTRL})

# press_keys KEY...: holds them all, then lets go.
press_keys() {
	local key
	for key; do echo "KEY_$key=1"; done >&7
	for key; do echo "KEY_$key=0"; done >&7
}

has_keyboard() {
	find "/proc/$VIEWER/fd" -lname "$(event_node "$1")" | grep -q .
}

plug_in() {
	kernel_touchscreen "$1" "${KEYS[@]}"
	eventually has_keyboard "$1"
}

typed() {
	same "$(<typed)" "$(printf '%b' "$1")"
}

test_keyboards_come_and_go_and_type_in_the_layout() {
	use_board rfc35aq-16bit
	XKB_DEFAULT_LAYOUT=de fbpush term --keyboard --rect 0,0,60,30 -- \
		sh -c 'stty raw; touch ready; exec cat >typed' &
	VIEWER=$!
	eventually test -e ready
	plug_in 'First keyboard'
	press_keys Y
	press_keys LEFTSHIFT A
	press_keys EQUAL
	press_keys E
	press_keys UP
	press_keys LEFTCTRL C
	press_keys ENTER
	echo KEY_LEFTSHIFT=1 >&7
	eventually typed 'zAé\033[A\003\r'
	exec 7>&-
	eventually has_ended "$REPLAY"
	plug_in 'Second keyboard'
	press_keys A
	eventually typed 'zAé\033[A\003\ra'
	stop "$VIEWER" || true
	exec 7>&-
}

run_tests

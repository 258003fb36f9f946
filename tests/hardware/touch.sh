#!/bin/bash
# Touch sensors, through the tools, on any bench.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"
ANY_PANEL=1

# The suite for a kernel driver needs a boot in which that driver has the chip.
DRIVER=$(cat /sys/module/refboard/parameters/driver 2>/dev/null)
ONLY=${ONLY:-${DRIVER:+kernel_driver}}

test_five_fingers_by_interrupt() {
	use_board rfc35aq-16bit
	five_fingers
}

test_five_fingers_by_polling() {
	use_board rfc35aq-8bit
	five_fingers
}

test_five_fingers_over_smbus() {
	only_on kernel
	use_board rfc35aq-16bit -device '[touch]\ndevice = /dev/i2c-10'
	five_fingers
}

test_every_down_gets_its_up() {
	use_board rfc35aq-16bit
	watch
	bench finger 1 10 20 && saw 'down 1 10 20'
	bench vanish 1 && saw 'up 1 10 20'
	bench finger 0 30 40 && saw 'down 0 30 40'
	bench garbage && saw 'up 0 30 40'
	bench lift 0
	bench finger 2 50 60 && saw 'down 2 50 60'
	bench i2c-fail 1000 && saw 'up 2 50 60'
	bench finger 2 70 80
	bench i2c-fail 0 && saw 'down 2 70 80'
	stop $READER
	bench lift 2
	same "$(events)" 'down 1 10 20,up 1 10 20,down 0 30 40,up 0 30 40,down 2 50 60,up 2 50 60,down 2 70 80,up 2 70 80'
}

test_only_the_real_tap_is_reported() {
	use_board rfc35aq-16bit '[panel]\nrotate = 90'
	watch --count 2
	bench garbage
	bench finger 4 2665 3242
	sleep 0.1
	bench vanish 4
	bench finger 0 50 60 && saw 'down .*'
	bench lift 0
	finished $READER
	same "$(events)" 'down 0 60 269,up 0 60 269'
}

test_a_touch_outside_the_range_lands_on_the_edge() {
	use_board rfc35aq-16bit '[touch]\nrange = 100-419, 100-339'
	watch
	bench finger 0 150 150 && saw 'down 0 50 50'
	bench finger 0 95 150 && saw 'move 0 0 50'
	bench finger 0 150 95 && saw 'move 0 50 0'
	bench finger 0 424 344 && saw 'move 0 319 239'
	bench lift 0
	saw 'up 0 319 239'
	stop $READER
	same "$(events)" 'down 0 50 50,move 0 0 50,move 0 50 0,move 0 319 239,up 0 319 239'
}

test_a_sensor_with_a_larger_range_gets_one_warning() {
	local messages=errors
	is_direct || messages=$SERVED_STATE/messages
	use_board rfc35aq-16bit
	watch 2>errors
	bench finger 0 900 500
	eventually grep 'off the glass.*touchcal run' "$messages"
	bench finger 0 50 60 && saw 'down 0 50 60'
	bench finger 0 901 500 && saw 'up 0 50 60'
	bench lift 0
	stop $READER
	same "$(grep -c 'off the glass' "$messages")" 1
}

test_raw_ignores_the_range() {
	use_board rfc35aq-16bit
	watch --raw --count 1
	bench finger 0 1200 700
	finished $READER
	bench lift 0
	same "$(events)" 'down 0 1200 700'
	refuses 3 'timed out' panelctl touch --timeout 0.1
}

# A capacitive chip is asked every 5 s whether it is still there, which may spoil one look.
is_still() {
	local before
	before="$(bench state i2c_transfers) $(bench state spi_messages) $(grep ctxt "/proc/$READER"/task/*/status)"
	sleep 0.5
	same "$(bench state i2c_transfers) $(bench state spi_messages) $(grep ctxt "/proc/$READER"/task/*/status)" "$before"
}

idle_costs_nothing() {
	watch
	sleep 0.3
	is_still || is_still
	stop $READER
}

test_idle_with_an_interrupt_costs_nothing() {
	use_board rfc35aq-16bit
	idle_costs_nothing
	use_board a035qn01
	idle_costs_nothing
}

is_awake() {
	same "$(panelctl reg --touch 0xa5)" 0x00
}

test_registers_hibernation_and_waking() {
	use_board rfc35aq-16bit
	same "$(panelctl reg --touch 0xa3)" 0x55
	refuses 2 'always refused' panelctl reg --touch --force 0x93 1
	panelctl reg --touch 0xa5 3
	is_awake
	use_board rfc35aq-16bit '-reset = CTP'
	panelctl reg --touch 0xa5 3
	is_awake
	! is_direct || same "$(bench log | grep -c 'ft5x06 reset')" 2
	use_board rfc35aq-8bit
	refuses 2 'only a reset or wake line' panelctl reg --touch 0xa5 3
	use_board rfc35aq-8bit '[touch]\naddress = 0x3a'
	refuses 1 'no FT5x06 answers at 0x3a' panelctl touch
}

test_an_ft6x36_has_two_contacts() {
	use_board rfc35aq-16bit '[touch]\ncontroller = ft6x36'
	watch
	bench finger 0 10 20 && saw 'down 0 10 20'
	bench finger 1 300 200 && saw 'down 1 300 200'
	bench lift 0 && saw 'up 0 10 20'
	bench finger 1 310 210 && saw 'move 1 310 210'
	bench lift 1 && saw 'up 1 310 210'
	stop $READER
	same "$(grep -c . events)" 5
	use_board rfc35aq-16bit '[touch]\ncontroller = ft6x36\nrange = 240x320'
	same "$(touchcal map 0 0), $(touchcal map 239 10)" '0 239, 10 0'
	use_board rfc35aq-8bit '[touch]\ncontroller = ft6x36\naddress = 0x3a'
	refuses 1 'no FT6x36 answers at 0x3a' panelctl touch
}

film() {
	watch
	bench pen 1030 3080 && saw 'down 0 80 180'
	bench pen 3080 1030 && saw 'move 0 240 60'
	bench pen up && saw 'up 0 240 60'
	stop $READER
	same "$(grep -c '^down' events) $(grep -c '^up' events)" '1 1'
}

test_tsc2007() { use_board a035qn01 && film; }
test_xpt2046() { use_board pt035tn01 && film; }
test_ns2009_by_polling() { use_board a035qn01 -interrupt -controller '[touch]\ncontroller = ns2009' && film; }
test_ads7846_by_polling() { use_board pt035tn01 -interrupt -controller '[touch]\ncontroller = ads7846' && film; }

test_a_film_recovers_from_bus_errors_and_measures_pressure() {
	use_board a035qn01
	watch --json
	bench pen 2000 2000 1000 && saw '.*"down".*"pressure": 4[0-9],.*'
	bench i2c-fail 100000 && saw '.*"up".*'
	bench pen 2000 2000 200
	bench i2c-fail 0 && saw '.*"down".*"pressure": 2[12][0-9],.*'
	stop $READER
}

test_an_address_that_the_kernel_owns() {
	only_on kernel
	use_board rfc35aq-8bit '[touch]\naddress = 0x39'
	refuses 1 'a kernel driver owns address 0x39.*controller = evdev' panelctl touch
}

test_kernel_driver() {
	[[ $DRIVER == edt-ft5x06 ]] || skip 'needs the refboard with driver=edt-ft5x06'
	modprobe edt-ft5x06
	use_board rfc35aq-8bit
	refuses 1 'owns address 0x38.*evdev with device = /dev/input/event[0-9]+, .*ft5x06' panelctl touch
	use_board rfc35aq-8bit -device '[touch]\ncontroller = evdev\ndevice = ft5x06'
	five_fingers
}

# evemu's numbers: 3 2f slot, 3 39 tracking ID, 3 35 and 3 36 position, 0 0 report
contact() {
	printf 'E: 0 3 2f %d\nE: 0 3 39 %d\nE: 0 3 35 %d\nE: 0 3 36 %d\nE: 0 0 0 0\n' "$@" >&7
}

test_evdev_through_lost_events_and_unplugging() {
	local holder
	only_on kernel
	use_board rfc35aq-8bit -device '[touch]\ncontroller = evdev\ndevice = Some'
	refuses 1 'no input device is called "Some"' panelctl touch
	kernel_touchscreen 'Some touchscreen' BTN_TOUCH ABS_{X,Y} ABS_MT_{POSITION_X,POSITION_Y,SLOT,TRACKING_ID}
	stop_serving # it would look for the sensor again only after 10 s
	watch 7>&-
	holder=$(holder_for $READER)
	contact 0 1 641 385 && saw 'down 0 160 120'
	kill -STOP "$holder"
	for i in {1..1000}; do
		contact 0 $((2 + i / 500)) $((i % 700)) 33
	done
	contact 0 9 41 33
	sleep 0.5
	kill -CONT "$holder"
	saw '(down|move) 0 10 10'
	exec 7>&-
	saw 'up 0 10 10'
	same "$(grep -c '^down' events)" "$(grep -c '^up' events)"
	between "$(grep -c . events)" 4 900
	kernel_touchscreen 'Some other' BTN_TOUCH ABS_{X,Y}
	eventually sh -c "ls -l /proc/$holder/fd | grep -q /dev/input"
	printf 'E: 0 3 0 81\nE: 0 3 1 65\nE: 0 1 14a 1\nE: 0 0 0 0\n' >&7
	saw 'down 0 20 20'
	exec 7>&-
}

test_uinput_is_a_touchscreen_to_udev_libinput_and_tslib() {
	local node about
	only_on kernel refboard
	use_board rfc35aq-16bit '[panel]\nrotate = 90'
	/lib/systemd/systemd-udevd 2>/dev/null &
	eventually udevadm control --ping
	watch --uinput
	node=$(event_node libpanel35)
	about=$(grep -A 11 libpanel35 /proc/bus/input/devices)
	has "$about" '^B: PROP=2$'
	has "$about" '^B: KEY=400 0 0 0 0 0$' # BTN_TOUCH alone
	eventually sh -c "udevadm info $node | grep -q ID_INPUT_TOUCHSCREEN=1"
	# shellcheck disable=SC2094
	stdbuf -oL libinput debug-events >libinput &
	printf 'module_raw input\n' >ts.conf
	TSLIB_CONFFILE=ts.conf TSLIB_TSDEVICE=$node stdbuf -oL ts_print >tslib &
	eventually grep -E 'libpanel35.*size 52x70mm' libinput
	eventually sh -c "ls -l /proc/$!/fd | grep -q $node"
	bench finger 0 239 60
	eventually grep -E 'TOUCH_DOWN.* 25\.2[0-9]/25\.1[0-9]' libinput
	eventually grep -E ' 605 +805 ' tslib
	stop $READER
	bench lift 0
	udevadm control --exit
}

run_tests

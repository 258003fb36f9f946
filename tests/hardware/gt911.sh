#!/bin/bash
# The GT911, through the tools: on the simulator, or on the refboard with tft=st7796 ips=1 ctp=gt911.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"
ANY_PANEL=1

wire() {
	use_board st7796-gt911 "$@"
}

# lands RAW_X RAW_Y X Y
lands() {
	watch --count 2
	bench finger 0 "$1" "$2" && saw 'down .*'
	bench lift 0
	finished $READER
	same "$(events)" "down 0 $3 $4,up 0 $3 $4"
}

resets() {
	bench log | sed -n 's/.*gt911 reset, address //p' | paste -s
}

test_five_fingers_by_interrupt() { wire && five_fingers; }
test_five_fingers_by_polling() { wire -interrupt '-reset = CTP' && five_fingers; }

test_touch_turns_with_the_picture() {
	wire && lands 470 10 470 10
	wire '[panel]\nrotate = 90' && lands 470 10 10 9
	wire '[panel]\nrotate = 180' && lands 470 10 9 309
	wire '[panel]\nrotate = 270' && lands 470 10 309 470
}

test_the_range_is_the_chips_unless_one_is_given() {
	wire '[module]\nsize = 240x160'
	[[ $BENCH != sim ]] || bench touch-range 480 320
	lands 401 301 200 150
	same "$(touchcal map 479 319)" '239 159'
	watch --raw --count 1
	bench finger 0 401 301
	finished $READER
	bench lift 0
	same "$(events)" 'down 0 401 301'
	wire '[touch]\nrange = 960x640' && lands 401 301 200 150
}

test_an_upright_range_is_turned() {
	only_on sim
	wire
	bench touch-range 320 480
	lands 10 470 470 309
	wire '[panel]\nrotate = 270' && lands 10 470 10 470
	wire '[touch]\ninvert = xy' && lands 10 470 9 10
	wire '[touch]\nswap = yes' && lands 10 470 470 10
	wire
	bench touch-range 0 0
	lands 470 10 470 10
}

test_a_reset_chooses_the_address_and_either_is_found() {
	wire '[touch]\naddress = 0x14' && lands 1 2 1 2
	wire -interrupt '-reset = CTP' && lands 3 4 3 4
	wire && lands 5 6 5 6
	same "$(resets)" 14
	wire '[touch]\naddress = 0x5d' && lands 7 8 7 8
	same "$(resets)" $'14\t5d'
	wire '-reset = CTP' '[touch]\naddress = 0x14'
	refuses 1 'no GT911 answers at 0x14 on' panelctl touch
}

test_it_is_found_after_a_reset_without_its_interrupt_line() {
	direct_only 'a server would be the one to meet the failures'
	wire -interrupt
	bench i2c-fail 4
	lands 1 2 1 2
	has "$(resets)" '^(14|5d)$'
}

test_every_down_gets_its_up() {
	wire
	watch
	bench finger 1 10 20 && saw 'down 1 10 20'
	bench i2c-fail 1
	sleep 0.2
	same "$(events)" 'down 1 10 20'
	bench lift 1 && saw 'up 1 10 20'
	bench finger 2 50 60 && saw 'down 2 50 60'
	bench i2c-fail 100000 && saw 'up 2 50 60'
	bench finger 2 70 80
	bench i2c-fail 0 && saw 'down 2 70 80'
	bench finger 2 9000 80 && saw 'up 2 70 80'
	bench lift 2
	stop $READER
	same "$(grep -c . events)" 6
}

was_reset() {
	[[ -n $(resets) ]]
}

is_ok() {
	has "$(panelctl status)" 'touch=ok'
}

test_a_dead_chip_is_reset_and_heard_again() {
	wire
	watch 2>errors
	bench i2c-fail 100000
	bench finger 0 1 1
	eventually was_reset
	bench i2c-fail 0
	eventually is_ok
	bench finger 0 30 40 && saw 'down 0 30 40'
	bench lift 0 && saw 'up 0 30 40'
	bench faults
	bench clear
	sleep 0.5
	between "$(bench state i2c_transfers)" 0 9 # it is not being polled
	stop $READER
}

test_what_was_reported_before_the_start_is_dropped() {
	direct_only 'a server is there from the start'
	wire
	bench finger 3 100 100
	bench lift 3
	lands 1 2 1 2
}

rubbed() {
	bench finger 0 30 40
	has_ended "$1"
}

test_sleep_and_wake() {
	direct_only 'a server keeps the chip awake'
	wire
	dozer wake >place &
	eventually is_waiting $!
	sleep 0.5 # while it starts, INT is the host's
	eventually rubbed $!
	wait $!
	bench lift 0
	same "$(<place)" '30 40'
	dozer
	lands 1 2 1 2
	[[ $BENCH != sim ]] || same "$(bench log | grep -oP 'gt911 \K\w+' | paste -s -d ,)" reset,sleep,wake,reset,sleep,reset
}

test_registers_are_read_but_never_written() {
	wire
	same "$(panelctl reg --touch 0x40)" 0x39
	refuses 2 'always refused' panelctl reg --touch --force 0x00 1
	refuses 2 'always refused' panelctl reg --touch --force 0x47 1
}

test_doctor() {
	wire
	has "$(panelctl doctor)" '^ok +touch +it answers.*range of 480x320'
	wire '-reset = CTP' -interrupt
	bench i2c-fail 100000
	refuses 1 'fault +touch +no GT911 answers at 0x5d or 0x14' panelctl doctor
	bench i2c-fail 0
}

run_tests

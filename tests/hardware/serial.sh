#!/bin/bash
# The RGB modules' serial ports and rails, through the tools, on any bench.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

rail_changes() {
	bench log | grep -E ' (VDD|AVDD|VGL|VGH)_EN ' | cut -d ' ' -f 2- | paste -s -d ,
}

source_of() {
	panelctl get "$1" --json | grep -Eo 'read|remembered|assumed'
}

test_ht320035g() {
	use_board ht320035g '-[video]'
	quietly panelctl on
	state VDD_EN 1 pwm_percent 100 R00 07 R03 cc R04 46 R05 0d
	has "$(panelctl set contrast=31 -v 2>&1)" 'serial 22 1F$'
	has "$(bench log)" 'panel write 08 1f'
	same "$(panelctl get CONTRAST) $(source_of contrast) $(panelctl reg R08)" '31 read 0x1f'
	panelctl set hflip=1 format=rgb24-de
	state R02 02 R03 cd
	quietly panelctl off
	has "$(bench log | tail -n 4)" 'panel write 00 05'
	state VDD_EN 0 pwm_percent 0
	panelctl set brightness=0x50
	state VDD_EN 0
	panelctl on
	state R08 1f R09 50 R03 cd
}

test_ht320035g_read_through_a_resistor() {
	use_board ht320035g '-[video]' -read '[serial]\nread = miso'
	panelctl set contrast=12
	same "$(panelctl get contrast) $(source_of contrast)" '12 read'
	panelctl off
	bench stick LCD_RESET 0
	refuses 1 'does not answer' panelctl on
	stop_serving # or it would keep trying
	state VDD_EN 0
	bench clear
}

test_ht320035g_on_a_controller_without_3wire() {
	only_on kernel refboard
	use_board ht320035g '-[video]'
	if [[ $BENCH == kernel ]]; then
		sed -i s/spidev0/spidev1/ board.conf
	elif [[ $(</sys/module/refboard/parameters/spi_3wire) == Y ]]; then
		skip 'this controller has it'
	fi
	refuses 1 'no 3WIRE mode; use read = miso.*read = none.*GPIO lines' panelctl on
	state VDD_EN 0
	sed -i 's/^read = 3wire/read = miso/' board.conf
	same "$(panelctl get ddly) $(source_of ddly)" '70 read'
}

test_ht320035g_denied_names_the_group() {
	only_on kernel
	use_board ht320035g '-[video]' '-[power]' -reset '-[backlight]'
	mkdir -m 777 run
	echo spi:x:990: >group
	mount --bind group /etc/group
	chown root:spi /dev/spidev0.0
	chmod 660 /dev/spidev0.0
	refuses 1 'cannot open /dev/spidev0.0.*join the group "spi"' as_nobody panelctl on
	umount /etc/group
}

test_pt035tn01() {
	use_board pt035tn01
	bench per-line 1
	quietly panelctl on
	state R04 46 R05 0d
	panelctl set hflip=1 vflip=1 hue_saturation=0x97 format=bt656
	state R02 12 R0A 97 R03 c4
	same "$(panelctl get format) $(source_of format)" 'bt656 read'
	bench upset
	same "$(panelctl get ddly) $(panelctl get hue_saturation)" '70 0x97'
	quietly panelctl off
	same "$(rail_changes)" 'VDD_EN 1,VGL_EN 1,AVDD_EN 1,VGH_EN 1,VGH_EN 0,AVDD_EN 0,VGL_EN 0,VDD_EN 0'
}

test_pt035tn01_failing_half_way_lowers_the_rails() {
	use_board pt035tn01 '[serial]\nread = 3wire'
	bench stick SPDA 0
	refuses 1 'reads back 00' panelctl on
	same "$(rail_changes)" 'VDD_EN 1,VGL_EN 1,AVDD_EN 1,VGH_EN 1,VGH_EN 0,AVDD_EN 0,VGL_EN 0,VDD_EN 0'
	lacks "$(bench log)" 'FAULT rails'
	bench clear
}

# time_of EVENT: when the log last had it, in microseconds
time_of() {
	bench log | grep " $1\$" | tail -n 1 | cut -d ' ' -f 1
}

ten_ms_between() {
	local gap=$(($(time_of "$2") - $(time_of "$1")))
	((gap >= 10000)) || fail "only $gap us from $1 to $2"
}

# The simulator's clock counts the waits that were asked for, so this measures no real time.
test_pt035tn01_lets_its_rails_settle() {
	only_on sim
	use_board pt035tn01
	panelctl on
	ten_ms_between 'VDD_EN 1' 'VGL_EN 1'
	ten_ms_between 'AVDD_EN 1' 'VGH_EN 1'
	panelctl off
	ten_ms_between 'VGH_EN 0' 'AVDD_EN 0'
	ten_ms_between 'VGL_EN 0' 'VDD_EN 0'
}

# Each call that sets a line fails in turn. A rail that stays up must keep those below it up.
test_pt035tn01_lowers_no_rail_past_one_that_is_stuck() {
	local call=1 order='VGH_EN 0,AVDD_EN 0,VGL_EN 0,VDD_EN 0' fallen stopped=0
	only_on kernel refboard
	direct_only "it fails the calls of the command's own process"
	use_board pt035tn01 '-[serial]'
	while :; do
		panelctl on
		bench faults && bench clear
		if FAIL_GPIO_SET=$call LD_PRELOAD=$SCRATCH/bin/fail-gpio.so panelctl off; then
			break
		fi
		fallen=$(rail_changes || true)
		same "$fallen" "${order:0:${#fallen}}"
		[[ $fallen == "$order" ]] || stopped=$((stopped + 1))
		panelctl off
		state VGH_EN 0 VDD_EN 0
		call=$((call + 1))
	done
	same "$(rail_changes)" "$order"
	same "$stopped rails could stop it" '4 rails could stop it'
}

test_a035qn01() {
	use_board a035qn01
	quietly panelctl on
	state spi_messages 0 VGH_EN 1
	same "$(source_of sthp)" assumed
	panelctl set sthp=-8 stvp=7
	panelctl set stvnt=-1
	has "$(bench log)" 'panel frame 16 bits 0018'
	has "$(bench log | tail -n 1)" 'panel frame 16 bits 087c'
	same "$(panelctl get sthp) $(source_of sthp)" '-8 remembered'
	quietly panelctl off
	state VDD_EN 0 VGH_EN 0
}

test_a035qn01_sends_nothing_without_a_frame() {
	use_board a035qn01 -frame
	panelctl on
	refuses 2 'not published.*find-frame' panelctl set sthp=1
	refuses 2 'not published' panelctl reg --force R0 1
	state spi_messages 0
}

test_a035qn01_rails_that_need_a_holder() {
	direct_only 'a server is the holder that it does without'
	use_board a035qn01 -latched
	bench keep-lines 0
	refuses 1 'will not raise them; add --hold' panelctl on
	same "$(rail_changes)" ''
	panelctl on --hold &
	eventually state VGH_EN 1
	stop $!
	same "$(rail_changes)" 'VDD_EN 1,VGL_EN 1,AVDD_EN 1,VGH_EN 1,VGH_EN 0,AVDD_EN 0,VGL_EN 0,VDD_EN 0'
}

test_a035qn01_wrongly_called_latched() {
	direct_only 'a server is the holder that it does without'
	use_board a035qn01
	bench keep-lines 0
	panelctl on 2>/dev/null
	panelctl set sthp=1 2>/dev/null
	state VDD_EN 0
}

# killed_at_every_step BOARD [LINE...]
killed_at_every_step() {
	local step=1
	direct_only 'it kills the holder of the rails'
	only_on kernel refboard
	use_board "$@" -latched
	bench keep-lines 0
	until die-at $step; do
		same $? 137
		state VDD_EN 0 VGH_EN 0
		step=$((step + 1))
	done 2>/dev/null
	between $step 12 60
}

test_a035qn01_killed_at_every_step() { killed_at_every_step a035qn01; }
test_pt035tn01_killed_at_every_step() { killed_at_every_step pt035tn01; }
test_ht320035g_killed_at_every_step() { killed_at_every_step ht320035g '-[video]' -read; }

run_tests

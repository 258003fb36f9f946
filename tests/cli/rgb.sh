#!/bin/bash
# Guards, timings and the other commands for RGB modules, on the simulator.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

BUS='[bus]\ndata = DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7\nwr = WR\ndc = DC\nrd = RD'

test_forbidden_and_guarded_registers() {
	use_board ht320035g
	refuses 2 'one-time-programmable' panelctl reg --force R1E 0
	refuses 2 'no register R13' panelctl reg --force 0x13 0
	refuses 2 'no register R06' panelctl reg R06
	refuses 2 'vcom_dc is guarded.*--force' panelctl set contrast=1 vcom_dc=0x68
	refuses 2 'gamma34 is guarded' panelctl reg R11 0x24
	refuses 2 'format=bt656 contradicts' panelctl set format=bt656
	refuses 2 'format=0xec contradicts' panelctl reg R03 0xec
	refuses 2 'from 40 to 255' panelctl set contrast=1 ddly=39
	refuses 2 'makes ddly 39' panelctl reg R04 39
	if is_direct; then
		state spi_messages 0 VDD_EN 0
	else
		state R03 cc R04 46 R08 08 # the server has started the panel
	fi
	panelctl set --force vcom_dc=0x67 format=bt656
	state R0E 67 R03 c4
}

test_reserved_and_unnamed_bits_are_kept() {
	use_board ht320035g
	panelctl reg R08 0xe0
	panelctl set contrast=12
	state R08 ec
	use_board a035qn01 '[video]\ndevice = x'
	has "$(panelctl reg R2 0x03 2>&1)" 'reserved bits, so it gets 0xab'
	refuses 2 'pol_out is guarded' panelctl reg R3 0x94
	refuses 2 'contradicts' panelctl set de_sel=1
	refuses 2 'hs_pol=1 contradicts' panelctl set hs_pol=1
	refuses 2 'makes stvnt 0x02' panelctl reg R1 0x08
	panelctl set de_sel=1 de_pol=1
	state R02 ab R03 93
}

test_the_self_reset_bit() {
	use_board ht320035g
	panelctl set contrast=3
	panelctl reg R00 6 2>/dev/null
	state R08 03
	panelctl reg --force R00 6
	same "$(panelctl get contrast)" 8
}

test_on_leaves_standby() {
	use_board ht320035g
	panelctl set standby=on
	state R00 05
	panelctl on
	state R00 07
}

test_get_can_be_pasted_into_settings() {
	local board
	for board in ht320035g pt035tn01 a035qn01 rfc35aq-16bit; do
		use_board $board '[settings]'
		case $board in
		ht*) panelctl set --force contrast=20 vcom_dc=1 format=bt601 ;;
		pt*) panelctl set vflip=1 input_format=0x4c ;;
		a0*) panelctl set --force sthp=-3 format=rgb24-de standard=pal pol_out=1 ;;
		*) panelctl set invert=1 ;;
		esac
		panelctl get >before
		cat before >>board.conf
		quietly panelctl init --clear
		same "$(panelctl get | grep -Fxf <(grep -v '^#' before))" "$(grep -v '^#' before)"
		[[ $board != ht* ]] || has "$(<before)" '^# vcom_dc=0x01'
	done
}

test_settings_are_guarded_and_edits_win() {
	use_board ht320035g '[settings]\nvcom_ac = 0x24'
	refuses 2 'board.conf:[0-9]+: vcom_ac is guarded.*force = yes' panelctl on
	printf 'force = yes\ncontrast = 10\n' >>board.conf
	panelctl set contrast=11
	panelctl init
	state R0F 24 R08 0b
	sed -i 's/contrast = 10/contrast = 12/' board.conf
	panelctl init
	state R08 0c
	use_board ht320035g
}

test_timing_formats() {
	local ctl=(panelctl --sim a035qn01-0.6 timing)
	same "$("${ctl[@]}")" 'Modeline "320x240" 6.400 320 340 370 408 240 244 247 262 -hsync -vsync'
	same "$("${ctl[@]}" --format rpi | tail -n 7 | head -n 4 | paste -s -d ' ')" \
		'dtparam=clock-frequency=6400000,width-mm=70,height-mm=53 dtparam=hactive=320,hfp=20,hsync=30,hbp=38 dtparam=vactive=240,vfp=4,vsync=3,vbp=15 dtparam=hsync-invert,vsync-invert,pixclk-invert'
	has "$("${ctl[@]}" --format fbset)" 'timings 156250 38 20 15 4 30 3'
	has "$("${ctl[@]}" standard=pal 2>&1)" '240 286 289 312'
	same "$("${ctl[@]}" --json hs_pol=1 | jq '."hsync-active"')" 1
	refuses 1 'publishes only its clock' panelctl --sim pt035tn01 timing format=bt656
	[[ ! -e run ]]
	panelctl --sim a035qn01-0.6 set npc_in=pal
	has "$("${ctl[@]}" 2>&1)" 'below its own minimum'
}

test_the_device_tree_compiles() {
	for model in $(panelctl list | grep -v ' on SPI' | cut -d ' ' -f 1); do
		panelctl --sim "$model" timing --format dts >panel.dts
		quietly dtc -O dtb -o panel.dtb panel.dts
		same "$(fdtget panel.dtb /panel/panel-timing clock-frequency)" \
			"$(panelctl --sim "$model" timing --json | jq '."clock-frequency"')"
	done
	panelctl --sim a035qn01-0.6 timing --format dts | dtc -O dtb -o panel.dtb
	same "$(fdtget panel.dtb /panel/panel-timing clock-frequency)" 6400000
	same "$(fdtget panel.dtb /panel compatible)" 'auo,a035qn01 panel-dpi'
}

test_timing_overrides() {
	use_board ht320035g '[timing]\nclock-frequency = 6.75MHz\nhback-porch = 61\nvback-porch = 12'
	panelctl on
	state R04 5b R05 0f
	use_board ht320035g '[timing]\nclock-frequency = 9MHz'
	refuses 2 'board.conf:[0-9]+: the pixel clock .* at most 8000000' panelctl timing
	use_board ht320035g '[timing]\nclock-frequency = 7MHz'
	refuses 2 'a line would be 58285 ns.*at least 60000' panelctl timing
	use_board ht320035g '[timing]\nhsync-active = 1'
	refuses 2 'polarity is not known' panelctl timing
	use_board a035qn01 '[timing]\nhback-porch = 40'
	refuses 2 'in sync mode.*exactly 68' panelctl timing
	use_board a035qn01 '[timing]\nhback-porch = 40\nhsync-active = 1\n[settings]\nformat = rgb24-de'
	panelctl on
	state R02 ae R03 93
}

test_revisions() {
	same "$(panelctl --sim a035qn01-0.4 vcom 16 -10) $(panelctl --sim a035qn01-0.6 vcom 16 -10)" '1.89 1.98'
	same "$(panelctl --sim a035qn01-0.6 vcom 15V -9 --json | jq -c .)" '{"vcom_dc":2.03,"in_range":true}'
	refuses 1 'VGH of 19 V is out of range' panelctl --sim a035qn01-0.6 vcom 19 -10
	refuses 2 'no formula' panelctl --sim ht320035g vcom 16 -10
	refuses 2 'which revision.*a035qn01-0.4 or a035qn01-0.6' panelctl new a035qn01
	refuses 2 'no field "a_time"' panelctl --sim a035qn01-0.6 set a_time=104
	has "$(panelctl new 'PT035TN01 V.5')" 'model = pt035tn01'
	printf '[panel]\nmodel = a035qn01-0.4\n[timing]\nclock-frequency = 7.2MHz\n' >fast.conf
	panelctl -c fast.conf timing
	sed -i s/0.4/0.6/ fast.conf
	refuses 2 'frame rate .* at most 65' panelctl -c fast.conf timing
}

test_info() {
	has "$(panelctl --sim ht320035g info)" '0 to 31; reset 8; single-source'
	has "$(panelctl --sim ht320035g info --pins)" 'look alike'
	lacks "$(panelctl --sim pt035tn01 info --pins)" 'look alike'
	same "$(panelctl --sim a035qn01-0.6 info --pins --json | jq -c '.pins | [length, ."47", ."6"]')" '[54,"VGH","RESET"]'
	same "$(panelctl --sim pt035tn01 info --pins --json | jq -c '.pins | [length, ."53", ."17"]')" '[60,"VGH","SPDA"]'
	same "$(panelctl --sim ht320035g info --pins --json | jq -c '.pins | [length, ."52", ."8"]')" '[54,"DE","RESET"]'
	same "$(panelctl --sim rfc35aq info --json | jq -r '.fields[0].name')" invert
}

test_an_rgb_module_behind_an_ssd1963() {
	use_board pt035tn01 "$BUS"
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm"
	state first_pixel 70 first_line 13 frame_millihz 59643
	panelctl set hflip=1 contrast=9 ssd1963.contrast=0x41
	shows "$FIXTURES/other.ppm"
	same "$(panelctl reg R08) $(panelctl reg --controller --read 1 0xbc)" '0x09 0x41'
	panelctl off
	panelctl on
	shows "$FIXTURES/other.ppm"
}

found_frame() {
	finished "$1" && same "$(<found)" 'frame = 0100AAAADDDDDDDD'
}

# Answers each question as a person would, by looking at the glass.
test_find_frame() {
	local question
	use_board a035qn01 -frame "$BUS"
	bench frame 0100AAAADDDDDDDD
	fbpush "$FIXTURES/photo.png"
	mkfifo answers questions
	panelctl find-frame <answers 2>questions >found &
	while read -r -d ']' question; do
		[[ $question == *Trying* ]] || continue
		if shows "$FIXTURES/photo.ppm" 2>/dev/null; then echo n; else echo y; fi
	done >answers <questions
	found_frame $!
	shows "$FIXTURES/photo.ppm"
}

run_tests

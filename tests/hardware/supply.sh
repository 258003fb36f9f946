#!/bin/bash
# Logic lines beside a switched supply, and on hosts that let released lines fall.
# The reference board needs strict_vdd=1 pull_down=1 for these.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

released_resets_fall() {
	direct_only 'the server never releases its lines'
	[[ $BENCH == refboard ]] || bench pull-down 1
	bench keep-lines 0
}

test_serial_lines_are_low_while_vdd_is() {
	use_board pt035tn01
	panelctl off
	state VDD_EN 0 LCD_RESET 0 SPENA 0 SPCK 0 SPDA 0
	panelctl set contrast=12
	state VDD_EN 0 LCD_RESET 0 SPENA 0 SPCK 0 SPDA 0
	quietly panelctl on
	state VDD_EN 1 LCD_RESET 1 SPENA 1 SPCK 1 R08 0c
	quietly panelctl off
	state VDD_EN 0 LCD_RESET 0 SPENA 0 SPCK 0 SPDA 0
}

test_reset_is_low_while_vdd_is_with_spidev() {
	use_board ht320035g '-[video]'
	panelctl on
	panelctl off
	state VDD_EN 0 LCD_RESET 0
}

test_the_bus_is_let_go_while_vdd_is_off() {
	use_board rfc35aq-16bit '[power]\nlatched = yes\nvdd = VDD_EN'
	fbpush "$FIXTURES/photo.png"
	panelctl off
	state VDD_EN 0 RST 0
	has "$(panelctl doctor)" 'data-host.*no line is driven while the rails are down'
	state VDD_EN 0 RST 0
	quietly panelctl on
	shows "$FIXTURES/photo.ppm" 565
}

test_no_line_is_toggled_into_a_module_that_is_off() {
	use_board pt035tn01
	panelctl off
	refuses 2 'VDD is off; run .panelctl on. first' panelctl doctor --toggle SPCK
	state SPCK 0
}

test_video_stops_before_the_rails_rise() {
	only_on sim
	direct_only 'the server would raise the rails again'
	use_board pt035tn01 '[video]'
	fbpush fill red
	bench stick VGH_EN 0
	bench clear
	panelctl on
	has "$(bench log | grep -E ' (video 0|VDD_EN 1)' | cut -d ' ' -f 2- | paste -s -d ,)" '^video 0,VDD_EN 1$'
}

test_a_rail_that_only_floats_high_is_not_up() {
	only_on sim
	direct_only 'the server would have started the panel'
	use_board a035qn01
	for rail in VDD AVDD VGL VGH; do
		bench stick ${rail}_EN 1
	done
	bench clear
	same "$(panelctl on -v 2>&1 | grep -Eo 'power\.[a-z]+ on' | paste -s -d ,)" \
		'power.vdd on,power.vgl on,power.avdd on,power.vgh on'
}

test_the_picture_outlasts_released_lines() {
	use_board rfc35aq-16bit '-[backlight]'
	released_resets_fall
	quietly fbpush "$FIXTURES/photo.png"
	state RST 1
	shows "$FIXTURES/photo.ppm" 565
}

test_settings_outlast_released_lines() {
	use_board pt035tn01 '-[power]' '-[backlight]'
	only_on sim
	released_resets_fall
	quietly panelctl set contrast=12
	state LCD_RESET 1 R08 0c
}

test_a_reset_that_falls_all_the_same_is_named() {
	use_board rfc35aq-8bit '-[backlight]' -rd
	direct_only 'the server never releases its lines'
	fbpush "$FIXTURES/photo.png"
	bench stick RST 0
	has "$(panelctl on 2>&1)" 'line .*bus.reset.* does not stay high.*pull-up resistor'
	bench unstick
	bench clear
}

test_pt035tn01_starts_when_reading_it_fails() {
	only_on sim
	use_board pt035tn01
	bench stick SPDA 0
	if is_direct; then
		has "$(panelctl on 2>&1)" 'going on without reading the pt035tn01 back.*reads back 00'
	fi
	quietly panelctl on
	state VGH_EN 1 BL_E 1
	has "$(panelctl get contrast --json)" assumed
	refuses 1 'serial.*do not read back' panelctl doctor
	bench unstick
	panelctl init
	has "$(panelctl get contrast --json)" '"read"'
	bench clear
}

test_pt035tn01_without_a_serial_port_gets_its_reset_timing() {
	only_on sim
	use_board pt035tn01 '-[serial]' '[video]'
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm"
	lacks "$(panelctl doctor)" 'out of place'
	use_board pt035tn01 '-[serial]' '[video]' '[timing]\nhfront-porch = 19'
	refuses 1 'out of place.*= 70, but the module resets to 147' panelctl doctor
}

run_tests

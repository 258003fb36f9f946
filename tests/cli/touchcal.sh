#!/bin/bash
# touchcal on the simulator.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

# A film whose axes are swapped, with one reversed, from 200 to 3900
crooked_points() {
	local x y
	echo raw_x,raw_y,x,y
	for x in 20 160 300; do
		for y in 20 120 220; do
			echo "$((3900 - y * 3700 / 240)),$((200 + x * 3700 / 320)),$x,$y"
		done
	done
}

# answer [DX]: waits for the next target, and taps it on that film, DX pixels off.
answer() {
	local x y
	eventually new_target
	cp target answered
	read -r x y _ <target
	press $((3900 - y * 3700 / 240)) $((200 + (x + ${1:-0}) * 3700 / 320))
}

use_film() {
	use_board rfc35aq-8bit -device '[touch]\ncontroller = tsc2007\ndevice = adc\ninterrupt = PENIRQ' "$@"
}

test_run_asks_again_after_a_slip() {
	use_film '[panel]\nrotate = 270'
	fbpush fill navy
	touchcal run >result &
	for slip in 0 0 0 30 0 0 0 0 0; do
		answer $slip
	done
	answer
	finished $!
	has "$(<result)" '^max_px=0\.[0-9]+$'
	same "$(glass_at 24 24)" 000080
	use_film
	same "$(touchcal map 3900 200), $(touchcal map 2050 2050)" '0 0, 160 120'
	rm answered
	touchcal verify >result &
	for slip in 0 0 0 0 0; do
		answer $slip
	done
	finished $!
}

test_run_on_rgb_glass_that_is_left_to_a_compositor() {
	use_board pt035tn01
	touchcal run >result &
	for slip in 0 0 0 0 0 0 0 0 0; do
		answer $slip
	done
	finished $!
	has "$(<result)" '^max_px=0\.[0-9]+$'
	refuses 2 'no way for pixels' fbpush fill red
	panelctl off
}

test_run_under_the_server_hides_its_taps() {
	use_film
	serve
	fbpush fill navy
	watch
	touchcal run >result &
	for slip in 0 0 0 0 0 0 0 0 0; do
		answer $slip
	done
	finished $!
	eventually glass_is 160 120 000080
	same "$(events)" ''
	bench pen 2050 2050
	saw 'down 0 160 120.*'
	stop $SERVER
}

test_a_bad_run_keeps_the_old_calibration() {
	local status=0
	use_film '[touch]\ncalibration = touch.cal'
	crooked_points >points.csv
	touchcal fit points.csv
	cp touch.cal old.cal
	refuses 3 'no tap came' touchcal run --timeout 0.1
	touchcal run 2>error &
	answer
	stop $! || status=$?
	same "$status $(<error)" '1 touchcal: interrupted; the calibration is unchanged'
	rm answered
	touchcal verify >result &
	for slip in 0 0 20 0 0; do
		answer $slip
	done
	finished $! || status=$(($? + 10))
	same $status 11
	head -n 3 points.csv >few.csv
	head -n 4 points.csv >line.csv
	refuses 1 'too few points' touchcal fit few.csv
	refuses 1 'collinear' touchcal fit line.csv
	head -n 7 points.csv >two-rows.csv
	refuses 1 'three by three' touchcal fit --quadratic two-rows.csv
	echo '1 2 3 4 5 6 0' >pointercal
	refuses 1 'divisor of 0' touchcal import pointercal
	cmp touch.cal old.cal
}

test_one_calibration_serves_every_rotation() {
	use_film
	crooked_points >points.csv
	touchcal fit points.csv
	for expected in '0 20 30' '90 30 299' '180 299 209' '270 209 20'; do
		use_film "[panel]\nrotate = ${expected%% *}"
		same "${expected%% *} $(touchcal map 3438 431)" "$expected"
	done
	watch --count 1
	bench pen 3438 431
	finished $READER
	same "$(events)" 'down 0 209 20'
}

test_exports_agree_with_map() {
	use_film
	crooked_points >points.csv
	touchcal fit points.csv
	for format in libinput x11; do
		same "$(touchcal export $format | grep -Eo '(-?[0-9]\.[0-9]{6} ?){6}' |
			awk '{ u = 1000 / 4096; v = 3000 / 4096
				printf "%.0f %.0f", 320 * ($1 * u + $2 * v + $3), 240 * ($4 * u + $5 * v + $6) }')" \
			"$(touchcal map 1000 3000)"
	done
	# shellcheck disable=SC2094
	touchcal export pointercal >pointercal
	has "$(<pointercal)" ' 65536 320 240 0$'
	touchcal import pointercal
	same "$(touchcal map 1000 3000), $(touchcal export pointercal)" "242 188, $(<pointercal)"
	touchcal fit --quadratic points.csv
	has "$(touchcal show)" '^kind=quadratic$'
	refuses 1 'cannot hold a quadratic' touchcal export x11
}

test_pointercal_truncates_and_turns_as_tslib_does() {
	use_film '[panel]\nrotate = 90'
	printf '3 0 -20 0 3 0 2 320 240 1\0 77' >pointercal
	touchcal import pointercal
	same "$(touchcal map 1 7), $(touchcal map 11 -1)" '10 327, -1 313'
}

test_names_stay_text() {
	# shellcheck disable=SC2016
	use_board rfc35aq-8bit -device '[touch]\ncontroller = evdev\ndevice = a"\\\\, RUN+=$x*\ncalibration = q"\\\\\0377.cal'
	echo '1 0 0 0 1 0 1' >pointercal
	touchcal import pointercal
	has "$(touchcal export libinput --range 320x240)" 'ATTRS\{name\}=="\*a\?\?+, RUN\+\?\?x\?\*", ENV'
	# shellcheck disable=SC1003
	has "$(touchcal show --json | jq -r .file)" '/q"\\'
}

test_point_lists_as_people_save_them() {
	local text
	use_film
	for text in \
		'raw_x,raw_y,x,y\n0,0,0.5,0\n1000,0,100.5,0\n0,1000,0.5,50\n' \
		'\xef\xbb\xbfKiosk 7\r\n\r\n"Raw X";"Raw Y";"X";"Y";\r\n0;0;0,5;0;\r\n;;;;\r\n1000;0;100,5;0;\r\n0;1000;0,5;50;' \
		'# taps\n  y\tx\tnote\tRAW_Y\tRAW_X\n0\t.5\ta b\t0\t0\n0\t100.5\t\t0\t3E8h # far\n050\t0.5\tc\t0x3e8\t0\n' \
		'\x60\x60\x60csv\nraw_x,raw_y,x,y\n0,0,0.5,0\n1000,0,100.5,0\n0,1000,0.5,50\n\x60\x60\x60\n' \
		'0,0,0.5,0 # first\n1000,0,100.5,0\n0,1000,0.5,50\n' \
		'0 0  0.5 0\n1000 0 100.5 0\n0 1000 0.5 50\n'; do
		printf '%b' "$text" >points.csv
		rm -f run/*/touch.cal
		has "$(touchcal fit points.csv)" '^points=3$'
		same "$(touchcal map 500 500 --json | jq -c '[.exact_x, .exact_y]')" '[50.5,25]'
	done
	printf 'raw_x,raw_y,x,y\n0,0,0,5,0\n' >points.csv
	refuses 1 'points.csv:2: this row has 5 cells' touchcal fit points.csv
	printf 'raw_x;raw_y;x;y\n1.234;0;0,5;0\n' >points.csv
	refuses 1 'raw_x "1.234" is ambiguous' touchcal fit points.csv
}

test_no_point_is_dropped_or_misread_in_silence() {
	local rest='1000,0,100,0\n0,1000,0,50\n1000,1000,100,50\n'
	use_film
	printf '%b' "raw_x,raw_y,x,y\n#N/A,0,0,0\n$rest" >points.csv
	refuses 1 'points.csv:2: raw_x "#N/A" is not a number' touchcal fit points.csv
	printf '%b' "raw_x,raw_y,x,y\n0,0,#DIV/0!,0\n$rest" >points.csv
	refuses 1 'points.csv:2: x "#DIV/0!" is not a number' touchcal fit points.csv
	printf '%b' "0,0,n/a,0\n$rest" >points.csv
	refuses 1 'points.csv:1: x "n/a" is not a number' touchcal fit points.csv
	printf '%b' "x,y,raw_x,adc_y\n$rest" >points.csv
	refuses 1 'points.csv:1: the header has no column raw_y' touchcal fit points.csv
	printf '%b' "raw_x,raw_y,x,y\n$rest\0\n0,0,0,0\n" >points.csv
	refuses 1 'points.csv has NUL bytes' touchcal fit points.csv
	printf '%b' "100,200,300,400,500\n$rest" >points.csv
	refuses 1 'points.csv has no header' touchcal fit points.csv
	printf '%b' "\traw_x\traw_y\tx\ty\n0\t\t0\t0\t0\n" >points.csv
	refuses 1 'points.csv:2: raw_x "" is empty' touchcal fit points.csv
	printf '%b' "raw_x,raw_y,x,y\n${rest}x,y,raw_x,raw_y\n20,5,200,100\n" >points.csv
	same "$(touchcal fit points.csv | xargs)" 'points=4 rms_px=0 max_px=0'
	printf '%b' "Tap #,raw_x,raw_y,x,y,# tries\n1,0,0,0,0,1\n2,10,0,9,0,1\n3,0,10,0,9,2\n" >points.csv
	has "$(touchcal fit points.csv)" '^points=3$'
	printf '%b' "Taps as x y raw_x\nraw_x,raw_y,x,y\n#0,0,0,0\n$rest" >points.csv
	has "$(touchcal fit points.csv)" '^points=3$'
}

# This file is as format 1 was first released. It must open in every later release.
test_format_1_and_files_that_are_not() {
	use_film '[touch]\ncalibration = touch.cal'
	cp "$TESTS/boards/format-1.cal" touch.cal
	same "$(touchcal map 1000 2000)" '185 159'
	sed -i 's/^version = 1/version = 2/' touch.cal
	refuses 1 'format 2, from a later' touchcal map 0 0
	cat "$TESTS/boards/format-1.cal" - <<<'X = 0 1 0' >touch.cal
	refuses 1 'touch.cal:9: X was already given' touchcal map 0 0
	head -n 6 "$TESTS/boards/format-1.cal" >touch.cal
	refuses 1 'not a whole calibration' panelctl touch --timeout 1
}

test_sim_touch_on_every_sensor() {
	for PANEL35_SIM in rfc35aq pt035tn01 a035qn01-0.4; do
		export PANEL35_SIM
		watch --count 2
		panelctl sim touch 319 7
		finished $READER
		same "$(events)" 'down 0 319 7,up 0 319 7'
	done
	use_board rfc35aq-16bit '[touch]\nrange = 100-899, 50-1049\nswap = yes\ninvert = x\ncontacts = 1'
	same "$(touchcal map 100 50)" '319 0'
	watch --count 2
	panelctl sim touch 30 200
	finished $READER
	same "$(events)" 'down 0 30 200,up 0 30 200'
}

run_tests

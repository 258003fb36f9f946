#!/bin/bash
# `touchcal import` of X's options, libinput's rules and bare matrices.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# Where three readings land. The film's range is 4096 and the picture is 320x240.
landings() {
	echo "$(touchcal map 1030 3080), $(touchcal map 3080 3080), $(touchcal map 520 520)"
}

# reads LANDINGS LINE...
reads() {
	printf '%s\n' "${@:2}" >file
	quietly touchcal import file
	same "$(landings)" "$1"
}

PLAIN='80 180, 240 180, 40 30'
SWAPPED='240 60, 240 180, 40 30'
TURNED='240 179, 240 59, 40 209' # x = Y and y = 1 - X

section() {
	printf '%s\n' 'Section "InputClass"' '  Identifier "a # b"' '  #Option "InvertX" "1"' "$@" EndSection
}

test_xorg_options() {
	use_board pt035tn01
	reads "$SWAPPED" "$(section 'Option "SwapAxes" "1"')"
	reads "$TURNED" "$(section 'option "swap_axes"' 'Option "InvertY" "true"#why' 'Option "NoInvertX"')"
	reads '3 219, 281 219, -65 1' "$(section 'Option "Calibration" "1003 3360 500 3320"')"
	reads '70 52, 70 191, 292 18' "$(section 'Option "Calibration" "3900 200 250 3800"' 'Option "SwapAxes" "on"')"
	reads '249 52, 249 191, 27 18' 'Option "InvertX" "1"' 'Option "Calibration" "3900 200 250 3800"' 'Option "SwapAxes" "1"'
	reads "$TURNED" "$(section 'Option "CalibrationMatrix" "0 1 0 -1 0 1 0 0 1"' 'Option "SwapAxes" "0"')"
	reads "$TURNED" "$(section 'Option "TransformationMatrix" "1 0 0 0 -1 1 0 0 1"' 'Option "SwapAxes" "1"')"
	reads "$TURNED" 'Option "TransformationMatrix" "1 0 0 0 -1 1 0 0 1"' 'Option "CalibrationMatrix" "0 1 0 1 0 0 0 0 1"'
}

test_a_swap_stretches_unequal_axes() {
	use_board pt035tn01
	printf '%s\n' 'Option "Calibration" "0 999 0 499"' 'Option "SwapAxes" "1"' >file
	touchcal import file --range 1000x500
	same "$(touchcal map 999 0), $(touchcal map 0 499)" '0 239, 319 0'
}

test_xinput_lines() {
	use_board pt035tn01
	reads "$TURNED" '#!/bin/sh' "DISPLAY=:0 xinput set-prop 'A film' --type=float 'Coordinate Transformation Matrix' \\" \
		'  0 1 0 -1 0 1 0 0 1 # turned'
	reads "$TURNED" 'xinput set-int-prop "A film" "Evdev Axes Swap" 8 1 && xinput --set-prop "A film" "Evdev Axis Inversion" 0, 1'
	reads "$TURNED" "Device 'A film':" \
		$'\tCoordinate Transformation Matrix (115):\t1.000000, 0.000000, 0.000000, 0.000000, 1.000000, 0.000000, 0.000000, 0.000000, 1.000000' \
		$'\tlibinput Calibration Matrix (246):\t0.000000, 1.000000, 0.000000, -1.000000, 0.000000, 1.000000, 0.000000, 0.000000, 1.000000' \
		$'\tlibinput Calibration Matrix Default (247):\t1, 0, 0, 0, 1, 0, 0, 0, 1' $'\tEvdev Axis Calibration (250):\t<no items>'
}

test_rules_and_bare_matrices() {
	use_board pt035tn01
	reads "$TURNED" '# ENV{LIBINPUT_CALIBRATION_MATRIX}="1 0 0 0 1 0"' "ENV{LIBINPUT_CALIBRATION_MATRIX}==\"\", \\" \
		'ENV{LIBINPUT_CALIBRATION_MATRIX}="0 1 0 -1 0 1", TAG+="seat"'
	reads "$SWAPPED" 'E: LIBINPUT_CALIBRATION_MATRIX=0 1 0 1 0 0'
	reads "$PLAIN" '1 0 0 0 1 0'
	reads "$TURNED" 'Coordinate Transformation Matrix' '[[0, 1, 0],' ' [-1, 0, 1],' ' [0, 0, 1]]'
	reads '120 180, 200 180, 100 30' '0,5 0 0,25 0 1 0'
	reads "$SWAPPED" '0,1,0,1,0,0,0,0,1'
}

# rejects PATTERN LINE...
rejects() {
	printf '%s\n' "${@:2}" >file
	refuses 1 "$1" touchcal import file
}

test_what_is_ambiguous_or_wrong_changes_nothing() {
	use_board pt035tn01
	reads "$TURNED" '0 1 0 -1 0 1'
	rejects 'file:2: SwapAxes has another value on line 1' 'Option "SwapAxes" "1"' 'Option "SwapAxes" "0"'
	rejects 'file:9: .*another device or section than line 4' "$(section 'Option "SwapAxes"')" "$(section 'Option "InvertY"')"
	rejects 'another device' 'xinput set-prop 6 "Evdev Axes Swap" 1' 'xinput set-prop 7 "Evdev Axis Inversion" 1 0'
	rejects 'for libinput.*evdev driver' 'Option "SwapAxes" "1"' 'Option "CalibrationMatrix" "0 1 0 1 0 0 0 0 1"'
	rejects 'MinX is not an option' 'Option "MinX" "200"' 'Option "InvertX" "0"'
	rejects 'has 3 numbers; it needs 4' 'Option "Calibration" "1 2 3"'
	rejects 'begins where it ends' 'Option "Calibration" "200 200 3900 3800"'
	rejects 'cannot be "maybe"' 'Option "SwapAxes" "maybe"'
	rejects 'end in 0 0 1' 'Option "TransformationMatrix" "1 0 0 0 1 0 0.1 0 1"'
	rejects '"[$]M" is not a number' "xinput set-prop 6 'Coordinate Transformation Matrix' \$M"
	rejects 'too large' 'ENV{LIBINPUT_CALIBRATION_MATRIX}="1 0 2000 0 1 0"'
	rejects 'off the picture' '1 0 20 0 1 0'
	rejects 'has 6 numbers' '-67 5532 -1234567 4231 -12 -987654'
	rejects 'has 4 numbers' '3900 200 250 3800'
	printf '1 1 0 1 1 0\n' >file
	refuses 1 'one line' touchcal import file
	same "$(landings)" "$TURNED"
}

exact() {
	local reading
	for reading in '300 400' '3800 500' '2000 3700'; do
		# shellcheck disable=SC2086
		touchcal map $reading --json
	done
}

test_all_that_export_writes_comes_back() {
	local board rotate format
	printf '%s\n' 400,500,200,24 3700,600,190,210 300,3600,24,30 >points
	for board in rfc35aq-8bit ssd1963-480x272 ssd1963-800x480; do
		for rotate in 0 90 180 270; do
			use_board $board '-[touch]' "[panel]\nrotate = $rotate" \
				'[touch]\ncontroller = tsc2007\ndevice = adc\nrange = 100-4000, 50-3900\ncalibration = touch.cal'
			touchcal fit points
			exact >before
			for format in pointercal libinput x11; do
				touchcal export $format >$format.txt
			done
			for format in pointercal libinput x11; do
				rm touch.cal
				quietly touchcal import $format.txt
				exact | jq -se --slurpfile before before \
					'[., $before] | transpose | map(.[0].exact_x - .[1].exact_x, .[0].exact_y - .[1].exact_y | fabs) | max < 0.1'
			done
		done
	done
}

test_a_link_to_a_file_that_is_not_there_yet() {
	use_board pt035tn01 '[touch]\ncalibration = etc/touch.cal'
	mkdir etc data
	ln -s ../second etc/touch.cal
	ln -s "$PWD/data/real.cal" second
	reads "$SWAPPED" '0 1 0 1 0 0'
	[[ -L etc/touch.cal && -L second && -f data/real.cal ]]
	ln -sf etc/touch.cal second
	refuses 1 'cannot save.*levels of symbolic links' touchcal import file
	[[ -L etc/touch.cal && -L second ]]
}

run_tests

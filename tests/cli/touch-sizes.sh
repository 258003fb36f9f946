#!/bin/bash
# Touch and touchcal on glass that is not 320x240.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

SIZES=(480x272 800x480 131x97)
FILM='controller = tsc2007\ndevice = adc\ninterrupt = PENIRQ\ncalibration = touch.cal'

# use_glass WxH ROTATE TOUCH-KEYS. Sets WIDTH and HEIGHT to the picture's.
use_glass() {
	local width=${1%x*} height=${1#*x}
	use_board rfc35aq-8bit -model '-[touch]' "[panel]\nmodel = ssd1963\nrotate = $2" \
		"[module]\nsize = $1" "[touch]\n$3" \
		"[timing]\nclock-frequency = $(((width + 100) * (height + 30) * 60))" \
		'hfront-porch = 20\nhsync-len = 40\nhback-porch = 40' \
		'vfront-porch = 10\nvsync-len = 10\nvback-porch = 10'
	if (($2 % 180 == 0)); then
		WIDTH=$width HEIGHT=$height
	else
		WIDTH=$height HEIGHT=$width
	fi
}

# The target's middle is where its 9x9 box is. With any other count, the glass is between two.
new_target() {
	bench picture glass.ppm
	picture find glass.ppm ffffff >target && grep -q ' 69$' target && ! cmp -s target answered
}

sampled() {
	(($(bench state touch_reports) >= 6))
}

# answer WxH: taps the next target on a film that runs from 200 to 3900, with its axes swapped.
answer() {
	local x y
	eventually new_target
	cp target answered
	read -r x y _ <target
	bench pen $((200 + y * 3700 / ${1#*x})) $((200 + x * 3700 / ${1%x*}))
	bench clear
	eventually sampled
	bench pen up
}

test_a_capacitive_sensor_reaches_the_far_corner() {
	local size
	for size in "${SIZES[@]}"; do
		use_glass "$size" 0 'device = i2c'
		watch --count 1
		bench finger 0 $((WIDTH - 1)) $((HEIGHT - 1))
		finished $READER
		same "$(events)" "down 0 $((WIDTH - 1)) $((HEIGHT - 1))"
		use_glass "$size" 90 'device = i2c'
		same "$(touchcal map 0 0)" "0 $((HEIGHT - 1))"
	done
}

test_a_film_is_tapped_where_it_is_meant() {
	local size rotate
	for size in "${SIZES[@]}"; do
		for rotate in 0 270; do
			use_glass "$size" $rotate "$FILM"
			watch --count 2
			panelctl sim touch $((WIDTH - 3)) 7
			finished $READER
			same "$(events)" "down 0 $((WIDTH - 3)) 7,up 0 $((WIDTH - 3)) 7"
		done
	done
}

test_run_spreads_its_targets_over_the_glass() {
	use_glass 800x480 90 "$FILM"
	touchcal run >result &
	for _ in 1 2 3 4 5 6 7 8 9; do
		answer 800x480
		cut -d ' ' -f 1,2 answered >>targets
	done
	finished $!
	same "$(sort -n targets | sed -n '1p;$p' | xargs)" '47 240 751 48'
	has "$(<touch.cal)" '^size = 800x480$'
	use_glass 800x480 0 "$FILM"
	same "$(touchcal map 200 200), $(touchcal map 3900 2050)" '0 0, 400 480'
}

test_a_calibration_with_no_size_is_scaled_from_320x240() {
	printf '[calibration]\nversion = 1\nx = -0.5 0.08 0\ny = -0.5 0 0.06\n' >touch.cal
	use_glass 800x480 0 "$FILM"
	same "$(touchcal map 1001 3001)" '200 360'
	use_glass 480x272 180 "$FILM"
	same "$(touchcal map 1001 3001)" '359 67'
}

test_pointercal_goes_in_and_out_at_this_size() {
	use_glass 480x272 90 "$FILM"
	echo '2 0 0 0 1 0 16 480 272' >pointercal
	quietly touchcal import pointercal
	same "$(touchcal map 800 800)" '50 379'
	same "$(touchcal export pointercal)" '0 1 0 -2 0 7664 16 272 480 0'
	use_glass 800x480 0 "$FILM"
	same "$(touchcal export pointercal)" '13653 0 0 0 7228 0 65536 800 480 0'
	has "$(touchcal import pointercal 2>&1)" 'for a 480x272 screen'
}

run_tests

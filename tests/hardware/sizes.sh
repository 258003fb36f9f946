#!/bin/bash
# An SSD1963 with other glass than 320x240, through the tools, on any bench.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# use_glass WIDTHxHEIGHT [LINE...]: also makes photo.ppm at that size.
use_glass() {
	if [[ $BENCH == kernel ]]; then
		bench glass "$1"
	elif [[ $BENCH == refboard && $(</sys/module/refboard/parameters/glass) != "$1" ]]; then
		skip 'other glass is fitted'
	fi
	if [[ -f $BOARDS/ssd1963-$1.conf ]]; then
		use_board "ssd1963-$1" "${@:2}"
	else
		use_board ssd1963-480x272 "[module]\nsize = $1" "${@:2}"
	fi
	convert "$FIXTURES/photo.ppm" -resize "$1!" -seed 1 -attenuate 0.3 +noise Gaussian -depth 8 photo.ppm
}

photo_and_scroll() {
	local width=${1%x*} height=${1#*x}
	use_glass "$1"
	quietly fbpush photo.ppm
	shows photo.ppm 565
	between "$(bench state frame_millihz)" 55000 110000
	bench faults && bench clear
	convert photo.ppm -roll +0-24 rolled.ppm
	fbpush rolled.ppm
	shows rolled.ppm 565
	traffic words 1 100
	has "$(panelctl status)" '^scrolled_by=24$'
	fbpush fill blue --rect $((width - 10)),$((height - 10)),10,10
	same "$(glass_at $((width - 1)) $((height - 1))) $(glass_at $((width - 10)) $((height - 10)))" '0000ff 0000ff'
	# Read from the chip, through the scroll
	panelctl screenshot shot.ppm
	shows shot.ppm 565
}

test_480x272() { photo_and_scroll 480x272; }
test_800x480() { photo_and_scroll 800x480; }
test_333x217() { photo_and_scroll 333x217; }

test_the_largest_and_the_smallest() {
	local size
	only_on sim
	for size in 864x480 16x16; do
		use_glass $size '[bus]\ndepth = 24'
		fbpush photo.ppm
		shows photo.ppm
		panelctl screenshot shot.ppm
		picture compare shot.ppm photo.ppm
		has "$(panelctl doctor)" '^ok +data-chip'
	done
}

test_turned_at_an_odd_size() {
	local turn
	only_on sim
	for turn in 90 180 270; do
		use_glass 333x217 "[panel]\nrotate = $turn"
		convert photo.ppm -rotate "-$turn" upright.ppm
		fbpush fill gray
		fbpush upright.ppm
		shows photo.ppm 565
	done
}

test_mirrored_and_inverted_glass() {
	use_glass 480x272 '[module]\nmirror = y\ninvert = yes'
	fbpush photo.ppm
	convert photo.ppm -roll +0-24 rolled.ppm
	fbpush rolled.ppm
	convert rolled.ppm -flip -negate expected.ppm
	shows expected.ppm 565
	same "$(panelctl get invert)" 0
	panelctl set invert=1
	convert rolled.ppm -flip expected.ppm
	shows expected.ppm 565
}

run_tests

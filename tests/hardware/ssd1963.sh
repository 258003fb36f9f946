#!/bin/bash
# The SSD1963 path, through the tools, on any bench.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# A server asks the chip about itself and its pixels now and then, which shows in the log.
log_of_orders() {
	bench log | grep -Ev ' ssd1963 (f1|e4|2a|2b|2e)( |$)'
}

# photo_at_every_rotation BOARD PER_LINE [PRECISION]
photo_at_every_rotation() {
	local turn
	for turn in 0 90 180 270; do
		use_board "$1" "[panel]\nrotate = $turn"
		bench per-line "$2"
		fbpush fill gray --rect 0,0,1,1
		quietly fbpush "$FIXTURES/upright-$turn.png"
		shows "$FIXTURES/photo.ppm" "${3-}"
		# The next rotation must not find the work already done.
		fbpush fill blue --rect 0,0,320,60
	done
	between "$(bench state frame_millihz)" 55000 65000
	state showing 1 BL_E 1 first_pixel 68 first_line 18
}

test_photo_16_bit() { photo_at_every_rotation rfc35aq-16bit 0 565; }
test_photo_16_bit_line_by_line() { photo_at_every_rotation rfc35aq-16bit 1 565; }
test_photo_8_bit() { photo_at_every_rotation rfc35aq-8bit 0; }
test_photo_8_bit_line_by_line() { photo_at_every_rotation rfc35aq-8bit 1; }

test_packed_pixels_and_odd_rectangles() {
	use_board rfc35aq-16bit '[bus]\ndepth = 24'
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm"
	fbpush fill '#123456' --rect 7,9,3,3
	same "$(glass_at 9 11)" 123456
	same "$(glass_at 10 11)" "$(picture at "$FIXTURES/photo.ppm" 10 11)"
	panelctl screenshot shot.ppm
	shows shot.ppm
}

test_calls_per_word_and_nothing_sent_twice() {
	local words calls_per_word=2
	[[ $BENCH == sim || $(ldd "$SCRATCH/lib/libpanel35.so.1") != *libgpiod.so.2* ]] || calls_per_word=3
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/other.png"
	bench faults && bench clear
	fbpush "$FIXTURES/photo.png"
	words=$(bench state words)
	traffic words 60000 76820
	between "$(bench state pixels)" 60000 76800
	traffic gpio_calls $((2 * words)) $((calls_per_word * words + 16))
	if ((calls_per_word == 2)); then
		traffic line_writes 0 $((10 * words))
	fi
	bench faults && bench clear
	fbpush "$FIXTURES/photo.png"
	state pixels 0 resets 0
	lacks "$(bench log)" 'BL_E|reset'
	fbpush fill white --rect 100,100,8,16
	between "$(bench state pixels)" 1 128
}

# Eight rows of two boxes. Each row can begin with the columns that the last one ended with.
test_boxes_in_columns_share_their_windows() {
	local y boxes=()
	only_on sim
	use_board rfc35aq-8bit '[bus]\nrd = RD'
	for y in {10..220..30}; do
		boxes+=(-draw "rectangle 20,$y 39,$((y + 9))" -draw "rectangle 200,$y 229,$((y + 9))")
	done
	convert -size 320x240 xc:black +antialias -fill white "${boxes[@]}" -depth 8 boxes.ppm
	fbpush fill black
	bench faults && bench clear
	fbpush boxes.ppm
	shows boxes.ppm
	state pixels 4000
	# Three words a pixel, one to begin each box, five for each of 8 rows and 9 columns, and two checks
	traffic words 12000 $((12000 + 16 + 5 * (8 + 9) + 2))
}

test_scrolling_outlives_the_process() {
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/photo.png"
	bench faults && bench clear
	fbpush "$FIXTURES/rolled-16.png"
	fbpush "$FIXTURES/rolled-40.png"
	shows "$FIXTURES/rolled-40.ppm" 565
	traffic words 1 200
	state pixels 0
	has "$(panelctl status)" '^scrolled_by=40$'
	fbpush fill white --rect 10,190,20,20
	same "$(glass_at 10 190) $(glass_at 29 209)" 'ffffff ffffff'
	panelctl screenshot shot.ppm
	shows shot.ppm 565
	has "$(panelctl status)" '^gpio=gpiod$'
}

# The left 40 columns stay, and the rest moves up by 16 rows.
test_scrolling_beside_a_sidebar() {
	use_board rfc35aq-16bit
	convert "$FIXTURES/rolled-16.png" \( "$FIXTURES/photo.png" -crop 40x240+0+0 \) -composite -depth 8 moved.ppm
	fbpush "$FIXTURES/photo.png"
	bench faults && bench clear
	fbpush moved.ppm
	shows moved.ppm 565
	between "$(bench state pixels)" 1 $((40 * 240))
}

test_updates_timed_by_the_scan_line() {
	use_board rfc35aq-16bit '[bus]\nsync = yes'
	fbpush "$FIXTURES/other.png"
	bench faults && bench clear
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm" 565
	fbpush "$FIXTURES/rolled-40.png"
	shows "$FIXTURES/rolled-40.ppm" 565
	fbpush fill white --rect 10,190,20,20
	same "$(glass_at 10 190) $(glass_at 29 209)" 'ffffff ffffff'
	# For each update, two to four readings of two bytes, and two checks unless it was just checked
	traffic reads $((3 * 4)) $((3 * 10))
}

test_backlight_comes_last() {
	use_board rfc35aq-16bit
	panelctl init
	has "$(log_of_orders | tail -n 2 | cut -d ' ' -f 2- | paste -s -d ,)" '^ssd1963 29,BL_E 1$'
	shows "$FIXTURES/black.ppm"
}

test_read_back() {
	use_board rfc35aq-16bit '[panel]\nrotate = 90'
	fbpush "$FIXTURES/upright-90.png"
	same "$(panelctl reg 0xa1)" '0x01 0x57 0x61 0x01 0xff'
	# What the library did not draw can only have come from the chip.
	use_board rfc35aq-16bit
	panelctl screenshot shot.ppm
	picture compare shot.ppm "$FIXTURES/photo.ppm" 565
	traffic reads 76800 76900
}

test_sleep_and_wake() {
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/other.png"
	bench faults && bench clear
	quietly panelctl off
	state showing 0 BL_E 0
	fbpush "$FIXTURES/photo.png"
	panelctl set invert=1
	state showing 0 BL_E 0 pixels 0
	quietly panelctl on
	state resets 0 BL_E 1
	shows "$FIXTURES/negative.ppm" 565
}

test_settings_reach_the_chip_and_outlast_init() {
	use_board rfc35aq-16bit '[settings]\nsaturation = 0x50'
	panelctl set Contrast=0x45 brightness=100 pwm_duty=128 pwm_prescale=6
	has "$(bench log)" 'ssd1963 bc 45 64 50 01'
	has "$(bench log)" 'ssd1963 be 06 80 01 00 00 00'
	panelctl init
	same "$(panelctl get contrast)" 69
	panelctl init --clear
	same "$(panelctl get contrast) $(panelctl get saturation)" '64 80'
}

test_lost_state_is_noticed_with_rd() {
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/photo.png"
	bench upset
	fbpush "$FIXTURES/photo.png"
	# A program that stays, as the server does, believes the chip for 0.1 s after asking it.
	if is_direct; then
		shows "$FIXTURES/photo.ppm" 565
	fi
	eventually shows "$FIXTURES/photo.ppm" 565
}

# unknown_to_the_library COMMAND...: what it does to the chip is left out of the run-time state.
unknown_to_the_library() {
	stop_serving
	cp run/*/picture remembered
	"$SCRATCH/bin/$1" "${@:2}"
	cp remembered run/*/picture
}

test_a_pll_that_has_stopped_is_noticed() {
	use_board rfc35aq-16bit
	"$SCRATCH/bin/fbpush" fill red
	unknown_to_the_library panelctl reg 0xe0 0
	state system_hz 10000000
	fbpush fill blue --rect 0,0,1,1
	state system_hz 100000000
	same "$(glass_at 0 0) $(glass_at 1 1)" '0000ff ff0000'
}

# A strobe that a killed process left half done may have latched any command.
test_stray_commands_of_a_killed_transfer_are_undone() {
	local step=0
	direct_only 'it kills the process that drives the bus'
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/photo.png"
	bench faults && bench clear
	# Five words are a window's columns: by then the transfer has begun.
	until (($(bench state words) >= 5)); do
		step=$((step + 1))
		bench clear
		refuses 137 '' die-at $step draw
	done
	unknown_to_the_library panelctl reg 0x21
	unknown_to_the_library panelctl reg 0x36 2
	bench clear
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm" 565
}

# The datasheet's B0: bit 1 of the first byte is HSYNC's polarity, and bit 0 is VSYNC's.
test_each_sync_has_its_own_polarity() {
	use_board rfc35aq-16bit '[timing]\nhsync-active = 1'
	panelctl on
	has "$(bench log | grep 'ssd1963 b0' | tail -n 1)" 'b0 2e '
	use_board rfc35aq-16bit '[timing]\nvsync-active = 1'
	panelctl on
	has "$(bench log | grep 'ssd1963 b0' | tail -n 1)" 'b0 2d '
}

test_only_the_required_lines() {
	use_board rfc35aq-16bit -rd -cs -reset
	bench stick CS 0
	fbpush "$FIXTURES/photo.png"
	bench upset
	panelctl init
	shows "$FIXTURES/photo.ppm" 565
	# With the PLL still running, and no RESET line to stop it
	panelctl init
	state system_hz 100000000 showing 1
}

test_a_silent_chip_is_an_error() {
	use_board rfc35aq-16bit
	bench stick CS 1
	refuses 1 'no SSD1963 answers.*check' fbpush fill red
	refuses 1 'no SSD1963 answers' panelctl init
	refuses 1 'no SSD1963 answers' panelctl off
	state BL_E 0
}

test_the_makers_clock() {
	use_board rfc35aq-16bit '[timing]\npreset = maker'
	panelctl init
	has "$(bench log)" 'ssd1963 e6 01 dd de'
	between "$(bench state frame_millihz)" 108400 108600
}

test_a_backlight_that_drops() {
	direct_only 'a server is the holder that it does without'
	use_board rfc35aq-16bit
	bench keep-lines 0
	has "$(panelctl init 2>&1)" 'warning: line BL_E .* needs a holder .* pull-up'
	state BL_E 0
	fbpush --hold "$FIXTURES/photo.png" &
	eventually state BL_E 1
	eventually shows "$FIXTURES/photo.ppm" 565
	stop $!
	state BL_E 0 showing 1
}

test_backlight_is_claimed_apart_from_the_picture() {
	direct_only 'under a server nobody has to wait for a claim'
	use_board rfc35aq-16bit
	fbpush --hold fill red &
	eventually state BL_E 1
	quietly panelctl backlight off
	state BL_E 0
	refuses 3 "held by fbpush \\(process $!\\).*panelctl serve" fbpush fill blue
	stop $!
	same "$(glass_at 0 0)" ff0000
}

test_pwm_backlight() {
	use_board rfc35aq-16bit -line '[backlight]\npwm = pwmchip0:0'
	panelctl backlight 30
	state pwm_percent 30
	panelctl backlight off
	state pwm_percent 0
	echo 'frequency = 20kHz' >>board.conf
	panelctl backlight on
	state pwm_percent 30
	same "$(panelctl backlight)" 30
}

test_the_chips_own_pwm() {
	use_board rfc35aq-16bit -line '[backlight]\npwm = ssd1963\nfrequency = 250'
	panelctl backlight 50
	has "$(log_of_orders | tail -n 1)" 'ssd1963 be 05 80 01'
}

test_commands_take_turns() {
	local i writers=()
	use_board rfc35aq-16bit
	for i in 1 2 3 4; do
		fbpush fill white --rect $((i * 40)),0,20,20 &
		writers+=($!)
	done
	for i in 1 2 3 4; do
		finished "${writers[i - 1]}"
	done
	for i in 1 2 3 4; do
		same "$(glass_at $((i * 40)) 0)" ffffff
	done
	same "$(bench log | grep -c 'ssd1963 reset')" 1
}

run_tests

#!/bin/bash
# The wirings that `panelctl new` prints, what the boot files need for them, and tuning by eye.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# use_template MODEL [SED-SCRIPT]
use_template() {
	stop_serving
	PANEL35_CONFIG='' PANEL35_SIM='' panelctl new "$1" | sed "${2-}" >board.conf
	export PANEL35_CONFIG=$PWD/board.conf PANEL35_SIM=$1
}

# compile_overlay BOARD: leaves it in overlay.dts and overlay.dtbo.
compile_overlay() {
	panelctl timing --format overlay --board "$1" >overlay.dts 2>warnings
	dtc -q -o overlay.dtbo overlay.dts
}

test_every_template_is_free_of_clashes_and_can_dim() {
	for model in $(panelctl list --json | jq -r '.[].model'); do
		use_template "$model"
		lacks "$(<board.conf)" 'device = vc4'
		quietly panelctl on
		! is_always_lit "$model" || continue
		quietly panelctl backlight on
		use_template "$model" '/^line = /d; 0,/^#pwm/s/^#pwm/pwm/'
		quietly panelctl backlight 40
		state pwm_percent 40
	done
}

test_a_line_that_the_bus_format_takes_is_a_warning_and_a_fault_for_doctor() {
	use_template ht320035g 's/rgb666-padhi/rgb666/'
	local line clash
	line=$(grep -n '^enable' board.conf | cut -d : -f 1)
	clash="board.conf:$line: .*rgb666 takes GPIO19 \(serial.enable\).*one of GPIO22 GPIO23 GPIO24 GPIO25 GPIO27\$"
	refuses 0 "warning: .*$clash" fbpush fill red
	refuses 1 "pins .*$clash" panelctl doctor

	use_template rgb 's/rgb666-padhi/bgr888/; s/^line = GPIO18/line = !pinctrl-rp1:27/'
	refuses 0 'bgr888 takes pinctrl-rp1:27 .*a GPIO expander$' panelctl timing
	use_template rgb 's/^line = GPIO18/line = 9/; s/^rotate.*/chip = pinctrl-bcm2711/'
	refuses 0 'takes 9 \(backlight.line\)' panelctl timing
}

test_lines_of_other_chips_and_files_with_no_bus_format_do_not_clash() {
	for change in 's/^line = GPIO18/line = expander:9/' 's/^line = GPIO18/line = expander:GPIO9/' \
		's/^line = GPIO18/line = GPIO28/' 's/^line = GPIO18/line = GPIO9/; /^bus-format/d' \
		's/^line = GPIO18/line = GPIO9/; s/rgb666-padhi/rgb565-padhi/'; do
		use_template rgb "$change"
		quietly fbpush fill red
	done
}

test_the_old_templates_load_without_a_warning() {
	for file in "$TESTS"/compat/boards/template-*.conf; do
		same "$(panelctl -c "$file" timing 2>&1 >/dev/null)" ''
	done
}

# doc_sample HEADING: the board file lines that docs/wiring.md shows under it.
doc_sample() {
	sed -n "/^$1\$/,/^#/s/^    \(\[\|[a-z-]* = \)/\1/p" "$TESTS/../docs/wiring.md"
}

test_the_beaglebone_wirings_of_the_docs_work() {
	use_template rfc35aq '/^\[bus\]/Q'
	doc_sample '### SSD1963 modules' >>board.conf
	quietly fbpush fill red
	same "$(glass_at 0 0)" ff0000
	use_template ht320035g '/^\[video\]/Q'
	doc_sample '### RGB modules' >>board.conf
	quietly fbpush fill red
	compile_overlay beaglebone
	same "$(<warnings)" ''
	lacks "$(<overlay.dts)" lcd_data16
}

test_config_txt_frees_the_pins_and_has_the_colour_order() {
	for format in bgr666 bgr666-padhi bgr888; do
		use_template rgb "s/rgb666-padhi/$format/; /^\[backlight\]/Q"
		panelctl timing --format rpi >config.txt
		has "$(<config.txt)" "^dtoverlay=vc4-kms-dpi-generic,$format\$"
		same "$(tail -n 3 config.txt | xargs)" 'enable_uart=0 dtparam=spi=off dtparam=i2c_arm=off'
	done
	has "$(panelctl timing --format dts)" 'bus-format = bgr888 is left out'
	use_template rfc35aq
	refuses 0 'warning: .*would take the pins of \[bus\]' panelctl timing --format rpi
}

test_an_overlay_follows_the_board_file() {
	use_template ht320035g 's/rgb666-padhi/bgr666-padhi/; s/^line = GPIO18.*/sysfs = backlight\nfrequency = 20kHz/'
	compile_overlay rpi
	same "$(<warnings)" ''
	has "$(<overlay.dts)" 'bus-format = <0x1024>'
	has "$(<overlay.dts)" 'pwms = <&backlight_pwm 0 50000 0>'
	has "$(<overlay.dts)" 'default-brightness-level = <0>'
	refuses 2 'bgr666-padhi needs a Raspberry Pi' panelctl timing --format overlay --board allwinner

	use_template rgb 's/rgb666-padhi/rgb565/; s/^line = GPIO18/line = GPIO27/'
	compile_overlay rpi
	lacks "$(<overlay.dts)" pwm-backlight
	compile_overlay allwinner
	has "$(<warnings)" 'backlight on PB2 .*sysfs = backlight'
	has "$(<overlay.dts)" 'default-brightness-level = <100>'
	same "$(grep -o '"PD[0-9]*"' overlay.dts | xargs)" "$(echo PD{3..7} PD{10..15} PD{19..27})"
}

test_a_title_stays_text_in_an_overlay() {
	use_template rgb "/^size = /a title = '*/ };/include/\"x\" %s'"
	compile_overlay beaglebone
	lacks "$(<overlay.dts)" '/include/'
}

test_an_overlay_needs_a_board() {
	use_template rgb
	refuses 2 'add --board rpi, beaglebone or allwinner' panelctl timing --format overlay
	refuses 2 'beaglebone' panelctl timing --format overlay --board beagelbone
	refuses 2 'add --format overlay' panelctl timing --board rpi
}

# However the picture is turned, it is the glass's rows that alternate.
test_flicker_has_every_second_row_of_the_glass_grey() {
	for rotate in 0 90 180 270; do
		use_template ssd1963-4.3 "s/^rotate.*/rotate = $rotate/"
		fbpush pattern flicker
		same "$(glass_at 0 100)" "$(glass_at 479 100)"
		same "$(glass_at 1 100)" "$(glass_at 0 102)"
		has "$({ glass_at 0 100 && glass_at 0 101; } | sort | xargs)" '^000000 8.8.8.$'
	done
}

# Half of white's light is 155, 186 and 202 at gammas of 1.4, 2.2 and 3.0.
test_gamma_has_its_patches_among_black_and_white_rows() {
	use_template ssd1963-7 '/^\[bus\]/a depth = 24\nglass = 24'
	fbpush pattern gamma
	same "$(glass_at 80 240) $(glass_at 400 241) $(glass_at 720 240)" '9b9b9b bababa cacaca'
	same "$(glass_at 400 10) $(glass_at 400 11)" 'ffffff 000000'
	for size in 1,1 3,200 200,3 17,16; do
		quietly fbpush pattern gamma --rect "0,0,$size"
		quietly fbpush pattern flicker --rect "0,0,$size"
	done
}

run_tests

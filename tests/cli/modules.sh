#!/bin/bash
# Modules as data: those that ship, and those that a board file describes.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

TIMING='[timing]
clock-frequency = 9MHz
hfront-porch = 2
hsync-len = 41
hback-porch = 2
vfront-porch = 2
vsync-len = 10
vback-porch = 2'
BUS='[bus]\ndata = DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7\nwr = WR\ndc = DC'

# describe MODEL LINE...: the model is on line 2, and the first LINE on line 3.
describe() {
	stop_serving
	printf '%b\n' "[panel]\nmodel = $1" "${@:2}" >board.conf
	export PANEL35_CONFIG=$PWD/board.conf PANEL35_SIM=$1
}

photo_of() {
	convert "$FIXTURES/photo.ppm" -resize "$1!" -depth 8 photo.ppm
}

start_up() {
	panelctl init --dry-run | paste -s -d '|'
}

# The rates and offsets are typed from the modules' sources, not computed as the driver does.
test_the_shipped_ssd1963_boards() {
	local model size millihertz first_pixel first_line lcd_mode
	while read -r model size millihertz first_pixel first_line lcd_mode; do
		describe "$model" "$BUS"
		photo_of "$size"
		quietly fbpush photo.ppm
		shows photo.ppm
		between "$(bench state frame_millihz)" $((millihertz - 100)) $((millihertz + 100))
		between "$(bench state system_hz)" 90000000 110000000
		state first_pixel "$first_pixel" first_line "$first_line"
		has "$(bench log)" "ssd1963 b0 $lcd_mode 00"
		bench faults
	done <<-END
		ssd1963-4.3 480x272 59900 43 12 28
		itead-5 800x480 63400 46 16 2c
		ssd1963-7 800x480 60100 46 23 08
		er-tftm070-4 800x480 52800 46 16 2c
	END
}

test_every_model_is_found_by_its_title_and_names_its_source() {
	local model title
	while IFS=$'\t' read -r model title; do
		has "$(panelctl new "$title")" "^model = $model\$"
		has "$(panelctl --sim "$model" info --json | jq -r .source)" '...'
	done < <(panelctl list --json | jq -r '.[] | [.model, .title] | @tsv')
	same "$(panelctl list | cut -d ' ' -f 1 | sort)" \
		"$(basename -s .conf "$TESTS"/../data/modules/*.conf | sort)"
}

test_any_rgb_glass() {
	describe rgb '[module]\nsize = 1001x601\nsize-mm = 154.2 x 85.9 mm' "$TIMING" '[video]\ndevice = card'
	photo_of 1001x601
	quietly fbpush photo.ppm
	shows photo.ppm
	has "$(panelctl timing)" '^Modeline "1001x601" 9.000 1001 1003 1044 1046 601 603 613 615 '
	has "$(panelctl timing --format rpi)" 'width-mm=154,height-mm=86'
	refuses 2 'no field' panelctl set contrast=1
	refuses 2 'no display controller' panelctl reg 0x29
}

test_mirrored_and_inverted_rgb_glass() {
	describe rgb '[module]\nsize = 100x60\nmirror = xy\ninvert = yes' "$TIMING" '[video]\ndevice = card'
	photo_of 100x60
	fbpush photo.ppm
	convert photo.ppm -rotate 180 -negate expected.ppm
	shows expected.ppm
	fbpush fill red --rect 0,0,2,2
	glass_is 99 59 00ffff
}

test_the_board_file_outranks_its_module() {
	describe er-tftm070-4 '[module]\ntitle = My "7" glass\nsize = 640x480' "$BUS\nbgr = no\nglass = 18" \
		'[timing]\nhback-porch = 1' '[start-up]\ncommand 0xD0 0x0D'
	has "$(start_up)" 'B0 0C 00 02 7F 01 DF 00.ssd1963 B4 03 04 00 32 30 .*F0 00.ssd1963 B8 0F 01.ssd1963 BA 01.ssd1963 D0 0D.ssd1963 2A'
	same "$(panelctl info --json | jq -r .title)" 'My "7" glass'
}

test_a_size_as_people_type_it() {
	local size
	for size in '[module]\nsize = 480x272' '[module]\nsize = 480 X 272' '[module]\nsize = "480×272 px"' \
		'[module]\nsize = 480, 272' '[timing]\nhactive = <480>;\nvactive = <272>;'; do
		describe ssd1963 "$size" "$TIMING" "$BUS"
		has "$(start_up)" 'B0 2C 00 01 DF 01 0F 00'
	done
}

test_a_start_up_list_in_the_file_or_beside_it() {
	local expected='F0 00.ssd1963 B8 0F 01.wait 10 ms.ssd1963 BA 01.ssd1963 2A'
	describe ssd1963-4.3 '[start-up]\ncommand 0xB8 0x0F 0x01\ndelay 10\ncommand 0xBA 1' "$BUS"
	has "$(start_up)" "$expected"
	mkdir elsewhere
	printf '\xef\xbb\xbf# Power\r\n  COMMAND B8h, 15, 1#gpio\r\nDelay 10ms ; wait\r\n\r\ncommand\t0XBA 01' >elsewhere/list.txt
	printf '%b\n' '[panel]\nmodel = ssd1963-4.3\n[module]\nstart-up = list.txt' "$BUS" >elsewhere/board.conf
	has "$(PANEL35_CONFIG=elsewhere/board.conf start_up)" "$expected"
	echo >>elsewhere/list.txt 'h x'
	refuses 2 'board.conf:4: elsewhere/list.txt:5: "x" is not a byte' panelctl -c elsewhere/board.conf on
}

test_the_driver_keeps_what_it_owns() {
	describe ssd1963-4.3 '[start-up]\ncommand 0x01\ncommand 0xF0 0x03\ncommand 0x36 0x03\ncommand 0xE2 0x23 2 4' "$BUS"
	photo_of 480x272
	has "$(fbpush photo.ppm 2>&1)" 'warning: .*board.conf:5: command 0xF0 is left out'
	shows photo.ppm
}

test_an_edited_list_starts_the_chip_again() {
	describe ssd1963-4.3 "$BUS" '[start-up]\ncommand 0xBA 1'
	fbpush fill red
	describe ssd1963-4.3 "$BUS" '[start-up]\ncommand 0xBA 2'
	fbpush fill blue --rect 0,0,1,1
	has "$(bench log)" 'ssd1963 ba 02'
	glass_is 5 5 ff0000
}

test_a_bad_description_names_line_cause_and_fix() {
	local model lines error
	while IFS='|' read -r model lines error; do
		describe "$model" "${lines//TIMING/$TIMING}" "$BUS"
		refuses 2 "board.conf:$error" panelctl status
	done <<-'END'
		ssd1963|TIMING|2: .* has no size.*add size = WIDTHxHEIGHT under \[module\]
		ssd1963|[module]\nsize = 480x272|2: .* has no timing.*add under \[timing\]: clock-frequency, hfront
		ssd1963|[module]\nsize = 480x272\n[timing]\nclock-frequency = 9MHz\nhfront-porch = 2|5: .*\[timing\]: hsync-len, hback
		ssd1963|[module]\nsize = 480\nTIMING|4: size cannot be "480".*such as 480x272
		ssd1963|[module]\nsize = 480.5x272\nTIMING|4: size cannot be
		ssd1963|[module]\nsize = 8x272\nTIMING|4: .*too small; give at least 16x16
		ssd1963|[module]\nsize = 480x800\nTIMING|4: .*limit of 864x480.*width first
		ssd1963-7|[timing]\nhactive = 480|4: timing.hactive is 480, but the module is 800x480
		ssd1963-7|[module]\nsize-mm = 95,04x53,86|4: size-mm cannot be .*decimal points
		ssd1963-7|[module]\noffset = 0x20|4: the SSD1963 has no offset; remove it
		ssd1963-7|[module]\nmirror = z|4: mirror cannot be "z"; use x, y, xy or none
		ssd1963-7|[module]\nsise = 1x1|4: .*did you mean "size"
		ssd1963-7|[module]\nstart-up = none.txt|4: cannot open .*none.txt
		ssd1963-7|[module]\nstart-up = a\n[start-up]|4: .*keep one of the two
		ssd1963-7|[timing]\nclock-frequency = 120MHz|4: .*at most 100000000 Hz; lower it
		ssd1963-7|[timing]\nhback-porch = -10|4: .*before its sync pulse; give at least -9
		ssd1963-7|[start-up]\ncomand 1|4: "comand" is no start-up step; write command
		ssd1963-7|[start-up]\ncommand|4: this command is empty
		ssd1963-7|[start-up]\ncommand 0xBA 256|4: "256" is not a byte
		ssd1963-7|[start-up]\ncommand 0xB8 1|4: command 0xB8 takes 2 bytes, not 1
		ssd1963-7|[start-up]\ncommand 0x3A 0x55|4: 0x3A is not a command that sets up an SSD1963
		ssd1963-7|[start-up]\ncommand 0xA1|4: 0xA1 is not a command that sets up
		ssd1963-7|[start-up]\ndelay 3s\ndelay 3s|5: .*limit of 5000 ms
		rgb|[module]\nsize = 480x272\n[serial]\ndevice = spi\nTIMING|5: .*no registers to set
	END
	describe ssd1963-7 '[start-up]' "$(printf 'command 0\\n%.0s' {0..256})" "$BUS"
	refuses 2 'board.conf:260: .*limit of 256 steps' panelctl status
	describe rgb '[module]\nsize = 1281x800' "$TIMING"
	refuses 2 'board.conf:4: .*limit of 1280x800' panelctl status
	describe ht320035g '[start-up]\ncommand 0x29'
	refuses 2 'board.conf:3: .*no controller to take a start-up list' panelctl status
	describe ht320035g
}

run_tests

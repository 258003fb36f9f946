#!/bin/bash
# panelctl, fbpush and the server, on modules that a board file describes.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

SIZES=(16x16 203x117 480x272 800x480)

# describe MODEL SIZE [LINE...]: prints a board file. Each LINE goes in [module].
describe() {
	printf '[panel]\nmodel = %s\n[module]\nsize = %s\n' "$1" "$2"
	printf '%s\n' "${@:3}"
	printf '%s\n' '[timing]' 'clock-frequency = 9000000' 'hfront-porch = 2' 'hsync-len = 41' \
		'hback-porch = 3' 'vfront-porch = 4' 'vsync-len = 10' 'vback-porch = 5'
	if [[ $1 == rgb ]]; then
		echo '[video]'
	else
		sed -n '/^\[bus\]/,$p' "$BOARDS/rfc35aq-16bit.conf"
	fi
}

use_module() {
	describe "$@" >board.conf
	export PANEL35_CONFIG=$PWD/board.conf PANEL35_SIM=$1
}

test_the_pattern_fills_any_glass_through_the_server() {
	local size width height
	for size in "${SIZES[@]}"; do
		width=${size%x*} height=${size#*x}
		use_module rgb "$size"
		serve
		fbpush pattern
		glass_is $((width - 1)) 0 ffffff
		glass_is 0 $((height - 1)) ffffff
		glass_is $((width - 2)) $((height - 2)) 000000
		glass_is $((width * 11 / 16)) $((height * 4 / 5 - 1)) ff0000
		panelctl screenshot shot.ppm
		shows shot.ppm
		stop $SERVER
	done
}

test_the_terminal_view_keeps_the_shape_of_the_glass() {
	use_module rgb 800x480
	fbpush fill red
	same "$(panelctl sim view | grep -c '38;2')" 24
	use_module rgb 16x16
	fbpush fill red
	same "$(panelctl sim view | grep -o '38;2' | wc -l)" $((16 * 8))
}

test_the_benchmark_changes_even_the_smallest_glass() {
	use_module ssd1963 16x16
	lacks "$(panelctl bench)" '_words=0$'
}

test_timing_follows_the_size() {
	use_module rgb 203x117
	has "$(panelctl timing)" '^Modeline "203x117" 9.000 203 205 246 249 117 121 131 136 '
	has "$(panelctl timing --format fbset)" 'geometry 203 117 203 117 32'
	has "$(panelctl timing --format rpi)" 'hactive=203,'
	has "$(panelctl timing --format dts)" 'vactive = <117>;'
}

test_what_is_not_known_is_left_out() {
	use_module rgb 480x272
	has "$(panelctl info)" 'size +480x272'
	lacks "$(panelctl info)" 'null|active_area|supplies|limits|fields'
	has "$(panelctl info --pins)" 'not on record'
	has "$(panelctl info --json)" '"supplies": \{\}, "fields": \[\]\}$'
	lacks "$(panelctl timing --format dts && panelctl timing --format rpi)" 'width-mm'
	refuses 2 'no formula' panelctl vcom 16 -10
}

test_a_title_stays_text() {
	use_module rgb 480x272 'title = 4Ac"me\}/*%s'
	has "$(panelctl timing --format dts)" '^\s*compatible = "acmes,rgb", "panel-dpi";$'
	has "$(panelctl info --json)" '"title": "4Ac\\"me\\\\\}/\*%s"'
	use_module rgb 480x272 'title = 液晶 5'
	has "$(panelctl timing --format dts)" 'compatible = "unknown,rgb"'
}

test_a_client_with_another_glass_is_refused() {
	use_module rgb 203x117
	serve
	fbpush fill blue
	describe rgb 480x272 >other.conf
	refuses 2 'glass of 203x117, not 480x272' fbpush -c other.conf fill red
	glass_is 202 116 0000ff
	stop $SERVER
}

test_a_reload_to_another_glass_fails_the_old_clients() {
	local writer
	use_module ssd1963 203x117
	serve
	panelctl touch >events 2>warnings &
	writer 0 0 1 1 100000000 0 2>complaint >/dev/null &
	writer=$!
	eventually has_seen_a_tap
	describe ssd1963 480x272 >board.conf
	kill -HUP $SERVER
	if finished $writer; then fail 'the writer went on'; fi
	has "$(<complaint)" 'since a reload .* 480x272, not 203x117'
	eventually grep -q 'no touch for now: .* 480x272, not 203x117' warnings
	fbpush fill red
	glass_is 479 271 ff0000
	stop $SERVER
}

has_seen_a_tap() {
	panelctl sim touch 5 5 && grep -q '^up' events && ! panelctl status | grep -qx 'frames=[01]'
}

run_tests

#!/bin/bash
# Faults that users of similar software have met, where no other suite has the whole case.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# tagged CODE FILE: prints the JPEG with that EXIF orientation.
tagged() {
	printf '\377\330\377\341\000\042Exif\000\000MM\000*\000\000\000\010\000\001'
	printf '\001\022\000\003\000\000\000\001\000%b\000\000\000\000\000\000' "\\0$(printf %o "$1")"
	tail -c +3 "$2"
}

# near "X Y" X Y: within 2 pixels
near() {
	between "${1% *}" $(($2 - 2)) $(($2 + 2)) && between "${1#* }" $(($3 - 2)) $(($3 + 2))
}

test_a_portrait_is_upright_and_centred_however_it_is_stored() {
	local stored code=1
	use_board rfc35aq-8bit
	convert rose: -resize '320x480!' -depth 8 upright.ppm
	convert upright.ppm -resize 160x240 -background black -gravity center -extent 320x240 expected.ppm
	for stored in '-rotate 0' -flop '-rotate 180' -flip -transpose '-rotate 270' -transverse '-rotate 90'; do
		# shellcheck disable=SC2086
		convert upright.ppm $stored -quality 95 stored.jpg
		tagged $code stored.jpg | fbpush -
		code=$((code + 1))
		shows expected.ppm mean=1.5
		same "$(glass_at 79 120) $(glass_at 240 120)" '000000 000000'
		lacks "$(glass_at 80 120) $(glass_at 239 120)" 000000
	done
}

test_a_clear_palette_entry_and_16_bit_alpha_show_the_background() {
	use_board rfc35aq-8bit
	convert -size 320x240 xc:none +antialias -fill blue -draw 'rectangle 160,0 319,239' PNG8:palette.png
	grep -q tRNS palette.png
	fbpush palette.png --background white
	same "$(glass_at 0 0) $(glass_at 300 0)" 'ffffff 0000ff'
	convert -size 320x240 xc:none -fill 'rgba(0,255,0,0.25)' -draw 'rectangle 160,0 319,239' PNG64:deep.png
	fbpush deep.png --background white
	has "$(glass_at 0 0) $(glass_at 300 0)" '^ffffff (bfffbf|c0ffc0)$'
}

# raw_of X Y: on a film whose axes are swapped, with one reversed, from 200 to 3900
raw_of() {
	echo "$((3900 - $2 * 3700 / 239)) $((200 + $1 * 3700 / 319))"
}

test_a_crooked_film_is_right_to_its_corners_here_and_in_libinput() {
	local x y raw_x raw_y matrix
	use_board rfc35aq-8bit -device '[touch]\ncontroller = tsc2007\ndevice = adc'
	for x in 40 160 280; do
		for y in 30 120 210; do
			echo "$(raw_of $x $y) $x $y"
		done
	done >points
	touchcal fit points
	matrix=$(touchcal export libinput | grep -Eo '(-?[0-9]\.[0-9]{6} ?){6}')
	while read -r x y; do
		read -r raw_x raw_y < <(raw_of "$x" "$y")
		near "$(touchcal map "$raw_x" "$raw_y")" "$x" "$y"
		near "$(awk -v u="$raw_x" -v v="$raw_y" '{ u /= 4096; v /= 4096
			printf "%d %d", 320 * ($1 * u + $2 * v + $3), 240 * ($4 * u + $5 * v + $6) }' <<<"$matrix")" "$x" "$y"
	done < <(printf '%s\n' {0,319}' '{0,239} '160 120')
}

test_backlight_and_reset_outlast_the_commands_or_there_is_a_warning() {
	use_board rfc35aq-16bit
	quietly panelctl backlight on
	quietly fbpush "$FIXTURES/photo.png"
	state BL_E 1 RST 1 showing 1
	bench keep-lines 0
	if is_direct; then
		has "$(panelctl init 2>&1)" 'warning: .*holder.*pull-up'
	else
		quietly panelctl init
		state BL_E 1 RST 1 showing 1
	fi
}

test_the_glass_depth_follows_the_board_file_on_either_bus() {
	local board
	for board in rfc35aq-8bit:ff8000 rfc35aq-16bit:ff8200; do
		use_board "${board%:*}" -glass '[bus]\nglass = 18'
		fbpush fill '#FF8000'
		has "$(bench log | grep 'ssd1963 b0' | tail -n 1)" 'b0 0c '
		use_board "${board%:*}" -glass '[bus]\nglass = 24'
		fbpush fill '#FF8000'
		has "$(bench log | grep 'ssd1963 b0' | tail -n 1)" 'b0 2c '
		glass_is 319 239 "${board#*:}"
	done
}

run_tests

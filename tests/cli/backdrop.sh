#!/bin/bash
# Colours with alpha, --background none, and --backdrop.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

LABEL=(--rect '20,20,200,40' --background none)

# as_before COMMAND...: it leaves the glass as "before.ppm" has it.
as_before() {
	"$@"
	shows before.ppm
}

test_colours_with_alpha_blend_with_the_picture() {
	use_board rfc35aq-8bit
	fbpush fill '#0000ff'
	fbpush fill '#ff000080' --rect 0,0,10,10
	fbpush fill '#f008' --rect 10,0,10,10
	fbpush fill none
	fbpush bar 50 --rect 0,20,100,10 --colour '#ffffff80' --background '#00000080'
	same "$(glass_at 0 0) $(glass_at 10 0) $(glass_at 20 0)" '80007f 880077 0000ff'
	same "$(glass_at 49 20) $(glass_at 50 20)" '8080bf 00007f'
	refuses 2 'not a colour' fbpush fill 0x80ff0000
	refuses 2 'not a colour' fbpush fill '#12345'
}

test_a_label_punches_no_box() {
	use_board rfc35aq-8bit
	fbpush fill navy
	fbpush text Hello --rect 20,20,200,40 --background navy
	bench picture before.ppm
	fbpush fill navy
	as_before fbpush text Hello "${LABEL[@]}"
}

test_an_icon_keeps_what_is_beside_and_behind_it() {
	use_board rfc35aq-8bit
	convert -size 20x20 xc:none -fill red -draw 'rectangle 0,0 9,19' PNG32:icon.png
	fbpush fill navy
	fbpush icon.png --rect 0,0,40,20 --background none
	same "$(glass_at 5 5) $(glass_at 15 5) $(glass_at 25 5)" '000080 ff0000 000080'
}

test_a_label_replaces_the_last_one() {
	local board
	for board in rfc35aq-8bit rfc35aq-16bit ili9486-bridge ht320035g; do
		use_board $board
		rm -rf run
		fbpush image --backdrop "$FIXTURES/photo.png"
		fbpush text 12:46 "${LABEL[@]}"
		bench picture before.ppm
		fbpush text 'Something else' "${LABEL[@]}"
		fbpush bar 70 "${LABEL[@]}" --colour '#ff000080'
		as_before fbpush text 12:46 "${LABEL[@]}"
	done
}

test_it_shows_through_a_rectangle_that_overhangs() {
	use_board rfc35aq-8bit
	fbpush image --backdrop "$FIXTURES/photo.png"
	fbpush fill red
	fbpush fill none --rect -50,-50,200,400
	fbpush fill none --rect 150,-7,400,400
	shows "$FIXTURES/photo.ppm"
}

test_a_part_can_be_added_to_it() {
	use_board rfc35aq-8bit
	fbpush fill blue
	fbpush fill '#ff000080' --backdrop --rect 0,0,10,10
	fbpush fill lime --backdrop --rect 10,0,10,10
	fbpush fill white
	fbpush fill none
	same "$(glass_at 0 0) $(glass_at 10 0) $(glass_at 20 0)" '80007f 00ff00 ffffff'
}

test_it_goes_with_clear_and_with_rotation() {
	use_board rfc35aq-8bit
	fbpush fill red --backdrop
	fbpush fill blue
	use_board rfc35aq-8bit '[panel]\nrotate = 180'
	fbpush fill blue
	fbpush fill none
	glass_is 0 0 0000ff
	use_board rfc35aq-8bit
	panelctl init
	fbpush fill none
	glass_is 0 0 ff0000
	panelctl init --clear
	fbpush fill none
	glass_is 0 0 000000
}

test_a_failed_command_keeps_the_old_one() {
	direct_only 'a server starts the panel itself'
	use_board rfc35aq-8bit
	fbpush fill red --backdrop
	head -c 300 "$FIXTURES/photo.png" >cut.png
	refuses 1 broken fbpush --backdrop cut.png
	fbpush fill blue --hold &
	eventually glass_is 0 0 0000ff
	refuses 3 "process $!" fbpush fill lime --backdrop
	stop $!
	fbpush fill none
	glass_is 0 0 ff0000
}

test_a_damaged_one_is_none() {
	local file
	use_board rfc35aq-8bit
	fbpush fill red --backdrop
	fbpush fill blue
	file=$(echo run/*/backdrop)
	truncate -s 1000 "$file"
	quietly fbpush fill none
	glass_is 0 0 0000ff
}

test_frames_do_not_pile_up() {
	use_board rfc35aq-8bit
	convert -size 20x10 -dispose background -delay 2 \
		\( xc:none -fill red -draw 'rectangle 0,0 9,9' \) \
		\( xc:none -fill lime -draw 'rectangle 10,0 19,9' \) moving.gif
	fbpush fill navy
	fbpush moving.gif --rect 0,0,20,10 --background none
	same "$(glass_at 5 5) $(glass_at 15 5)" '000080 00ff00'
}

test_a_terminal_lets_it_through() {
	use_board rfc35aq-8bit
	fbpush image --backdrop "$FIXTURES/photo.png"
	fbpush fill red
	printf '\033[?25l' | fbpush term --background none
	shows "$FIXTURES/photo.ppm"
}

run_tests

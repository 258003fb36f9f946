#!/bin/bash
# Deferred draws, and frames that are presented without waiting.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# over_the_photo SCENE HOW FRAMES: the pipe stays open until a daemon has ended too.
over_the_photo() {
	fbpush "$FIXTURES/photo.png"
	same "$(presenter "$@")" "done"
}

# draws_alike SCENE [OPTION...]: what lies between the boxes must stay too.
draws_alike() {
	local how
	over_the_photo "$1" plain 8
	bench picture plain.ppm
	for how in defer nowait daemon; do
		over_the_photo "$1" $how 8
		shows plain.ppm "${@:2}"
	done
}

test_every_way_of_drawing_gives_one_picture() {
	use_board rfc35aq-16bit '[panel]\nrotate = 90'
	draws_alike boxes
}

test_on_an_rgb_port_too() {
	only_on sim
	use_board ht320035g '[video]\nbus-format = rgb666'
	draws_alike boxes
}

# Blends that overlap are joined before they meet the picture, and so are rounded otherwise.
test_deferred_blends_show_the_picture_through() {
	only_on sim
	use_board rfc35aq-8bit
	draws_alike blends max=2
}

# words_for HOW
words_for() {
	local before
	presenter list whole 1 >/dev/null
	before=$(bench state words)
	presenter list "$1" 12 >/dev/null
	echo $(($(bench state words) - before))
}

test_ten_strips_cost_what_one_whole_draw_does() {
	local whole strips
	use_board rfc35aq-16bit '-rd'
	whole=$(words_for whole)
	bench picture whole.ppm
	strips=$(words_for defer)
	shows whole.ppm
	is_direct || return 0
	between "$strips" $((whole * 98 / 100)) $((whole * 102 / 100))
	between "$whole" 1 $((11 * 320 * 4))
}

test_the_last_frame_is_shown_however_many_were_dropped() {
	use_board rfc35aq-16bit
	presenter list defer 6
	bench picture last.ppm
	fbpush fill black
	presenter list nowait 6
	shows last.ppm
}

run_tests

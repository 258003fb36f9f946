#!/bin/bash
# `fbpush text`. Most tests compare one text with another that must look the same.
# shellcheck disable=SC2059
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# piped FORMAT [OPTION...]
piped() {
	printf "$1" | fbpush text - "${@:2}"
}

# looks_like FORMAT [OPTION...]: the glass is as that text would leave it.
looks_like() {
	bench picture seen.ppm
	fbpush fill black
	piped "$@"
	shows seen.ppm
}

# alike FORMAT FORMAT [OPTION...]
alike() {
	piped "$1" "${@:3}"
	looks_like "${@:2}"
}

unlike() {
	! alike "$@" 2>/dev/null || fail "$1 looks like $2"
}

# find_colour RRGGBB: sets X and Y to the middle of those pixels.
find_colour() {
	bench picture glass.ppm
	read -r X Y _ < <(picture find glass.ppm "$1")
	X=${X%.*} Y=${Y%.*}
}

# red_is_left_of_lime FORMAT: {r and {g turn those colours on, and } off.
red_is_left_of_lime() {
	local red text=${1//\{r/\\033[91m}
	text=${text//\{g/\\033[92m}
	piped "${text//\}/\\033[m}" --size 36
	find_colour ff0000
	red=$X
	find_colour 00ff00
	((red < X)) || fail "in $1, red is at $red and green at $X"
}

# find_ink: sets WIDTH, HEIGHT, X and Y to the box around all that is not black.
find_ink() {
	bench picture glass.ppm
	IFS=' x+' read -r WIDTH HEIGHT X Y < <(convert glass.ppm -bordercolor black -border 1 -format '%@\n' info:)
}

# only_fonts FAMILY...: no other is installed.
only_fonts() {
	local family
	mkdir fonts
	for family; do
		[[ -n $(fc-list "$family") ]] || skip "no font $family"
		ln -s "$(fc-match -f '%{file}' "$family")" fonts/
	done
	echo "<fontconfig><dir>$PWD/fonts</dir><cachedir>$PWD/cache</cachedir></fontconfig>" >fonts.conf
	export FONTCONFIG_FILE=$PWD/fonts.conf
}

test_colours() {
	local pair
	use_board rfc35aq-8bit
	for pair in 31=cd0000 '1;92=00ff00' '38;5;208=ff8700' '38;5;244=808080' '38;2;1;2;3=010203' \
		38:2::4:5:6=040506 38:2:7:8:9=070809 '31;39=ffffff' '31;0=ffffff' '58;5;31=ffffff' \
		'44;7=3c64ff' 2=7f7f7f; do
		piped "\033[${pair%=*}m█" --size 60
		same "${pair%=*}=$(glass_at 20 30)" "$pair"
	done
	piped '\033[48;5;21m \033[m \033[7m ' --size 60
	same "$(glass_at 9 30) $(glass_at 28 30) $(glass_at 47 30)" '0000ff 000000 ffffff'
}

test_styles() {
	local style
	use_board rfc35aq-8bit
	for style in 1 3 4 9; do
		unlike "\033[${style}mabc" abc
	done
	alike '\033[1;3;4;9;7;8;2m\033[22;23;24;29;27;28mabc' abc
	alike '\033[8mabc' ''
}

test_a_line_can_be_drawn_again() {
	use_board rfc35aq-8bit
	alike '10%% done\r99' '99%% done'
	alike 'copying files\r\033[Kdone' 'done'
	alike 'copying files\033[2K\033[1Gdone' 'done'
	alike 'abcd\b\bX\n\b\bY' 'abXd\nY'
	alike 'e\xcc\x81b\ra' ab
	alike '\xef\xbb\xbfone\r\ntwo\r\n' 'one\ntwo'
}

test_tabs_line_up() {
	local first
	use_board rfc35aq-8bit
	piped 'il\t\033[91m█\nWWWWWWW\t\033[92m█' --font monospace
	looks_like 'il      \033[91m█\n\033[91mWWWWWWW \033[92m█' --font monospace
	piped 'illilillil\t\033[91m█\n\033[mMemory used\t\033[92m█'
	find_colour ff0000
	first=$X
	find_colour 00ff00
	same "$X" "$first"
}

test_other_sequences_vanish_whole() {
	local sequence
	use_board rfc35aq-8bit
	for sequence in '\033[2J' '\033[10;20H' '\033[?25l' '\033[>4;2m' '\033[2 q' '\033(B' '\0337' \
		'\033]0;a title\a' '\033]8;;file:é\033\134' '\033P1;2q#0\033\134' '\033_Gf=1;AA\033\134' \
		'\033[3\030' '\a\0\016\177' "\033[$(printf '1;%.0s' {1..99})m"; do
		alike "a${sequence}b" ab
	done
	alike 'ab\033[31' ab
}

test_bytes_that_are_not_utf8() {
	use_board rfc35aq-8bit
	alike 'a\xffb\xe2\x82c\xc3' 'a�b�c�'
}

test_right_to_left() {
	use_board rfc35aq-8bit
	red_is_left_of_lime '{gש}לו{rם}'
	red_is_left_of_lime '{gשלום} {r25}'
	red_is_left_of_lime 'אב {r1}2{g3} גד'
	red_is_left_of_lime 'عدد {r١}٢{g٣}'
	red_is_left_of_lime '{rab} גד {gef}'
	red_is_left_of_lime '{gשלום}{r!}'
	alike 'א(ב)' '\xe2\x80\xad(ב)א' --align left
	piped 'שלום'
	looks_like 'שלום' --align right
}

# Unicode's presentation forms have each joined shape as a character of its own.
test_arabic_is_joined() {
	use_board rfc35aq-8bit
	alike 'بيت' '\xef\xba\x91\xef\xbb\xb4\xef\xba\x96'
	unlike 'بيت' '\xef\xba\x8f\xef\xbb\xb1\xef\xba\x95'
}

test_other_fonts_fill_in() {
	only_fonts 'DejaVu Sans' 'WenQuanYi Micro Hei'
	use_board rfc35aq-8bit
	quietly fbpush text 東京
	unlike 東 京
}

test_emoji_have_their_colours() {
	[[ -n $(fc-list 'Noto Color Emoji') ]] || skip 'no emoji font'
	use_board rfc35aq-8bit
	quietly fbpush text '🟥' --size 100
	has "$(glass_at 60 60)" '^[ef].[0-5].[0-5].$'
}

test_one_warning_names_a_missing_character() {
	only_fonts 'DejaVu Sans'
	use_board rfc35aq-8bit
	fbpush text 'a 東京' 2>said
	has "$(<said)" 'warning: no installed font has "東" \(U\+6771\); install'
	same "$(wc -l <said)" 1
	quietly piped 'a\xe2\x80\x8e\xef\xb8\x8f'
}

test_a_font_by_name_or_file() {
	use_board rfc35aq-8bit
	fbpush text Hello --font 'DejaVu Serif:bold'
	looks_like Hello --font "$(fc-match -f '%{file}' 'DejaVu Serif:bold')"
	looks_like Hello --font 'DejaVu Serif Bold'
	looks_like Hello --font DejaVuSerif-Bold
	fbpush text Hello --font 'dejavu sans'
	looks_like Hello
	refuses 1 'no font called "DejaVu Snas" .*fc-list' fbpush text a --font 'DejaVu Snas'
	shows seen.ppm
}

test_what_does_not_fit_ends_in_an_ellipsis() {
	local box=(--rect '0,0,150,60' --size 24)
	use_board rfc35aq-8bit
	alike 'one\ntwo\nthree' 'one\ntwo…' "${box[@]}"
	alike 'one\ntwo\n\n \n' 'one\ntwo' "${box[@]}"
	alike 'one\n000 0000000000' 'one\n000 0000…' "${box[@]}"
	alike 'א\nב\nג' 'א\nב…' "${box[@]}"
}

test_size_fit_is_the_largest_that_fits() {
	use_board rfc35aq-8bit
	fbpush text 12:45 --size fit
	find_ink
	between $((X + WIDTH)) 300 320
	between "$HEIGHT" 70 100
	fbpush text 000000000000 --size fit
	find_ink
	between "$HEIGHT" 25 40
	fbpush fill black
	fbpush text 8 --size fit --rect 0,0,320,100
	looks_like 8 --size 86
	refuses 2 'or fit' fbpush text a --size big
}

test_japanese_breaks_between_characters() {
	only_fonts 'WenQuanYi Micro Hei'
	use_board rfc35aq-8bit
	alike 'あいう。え' 'あい\nう。え' --rect 0,0,70,100 --size 20
}

# expect FORMAT [OPTION...]: makes expected.ppm.
expect() {
	piped "$@"
	bench picture expected.ppm
	fbpush fill red
}

test_an_open_pipe_is_followed() {
	local box=(--rect '0,0,320,240' --size 100)
	use_board rfc35aq-8bit
	expect 'c\nd' "${box[@]}" && mv expected.ppm scrolled.ppm
	expect 'a\né…' "${box[@]}" && mv expected.ppm ended.ppm
	expect a "${box[@]}"
	mkfifo pipe
	fbpush text - "${box[@]}" <pipe &
	exec 5>pipe
	printf 'a\n\xc3' >&5
	eventually shows expected.ppm
	printf '\xa9\nc\nd\n' >&5
	eventually shows scrolled.ppm
	exec 5>&-
	finished $!
	shows ended.ppm
}

test_an_open_pipe_has_no_limit_and_its_last_picture_stays() {
	use_board rfc35aq-8bit
	expect 'y\nend' --size 100
	mkfifo pipe
	fbpush text - --size 100 <pipe &
	exec 5>pipe
	echo a >&5
	eventually glass_is 319 239 000000
	perl -e 'print "y\n" x 700000, "end"' >&5
	eventually shows expected.ppm
	stop $!
	shows expected.ppm
}

test_a_long_text_shows_its_beginning() {
	use_board rfc35aq-8bit
	seq 100000 >long
	fbpush text - <long
	looks_like "$(seq 30)"
	seq 200000 >long
	refuses 1 'over the limit of 1 MiB' fbpush text - <long
	shows seen.ppm
}

run_tests

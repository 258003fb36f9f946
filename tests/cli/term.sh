#!/bin/bash
# `fbpush term`. With DejaVu Sans Mono at its usual size, a cell is 6x12 and the screen 53x20.
# shellcheck disable=SC2016
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

HIDE='\033[?25l'

term() {
	fbpush term --font 'DejaVu Sans Mono' "$@"
}

# shown FORMAT [ARGUMENT...]: pipes that to a terminal with no cursor.
shown() {
	# shellcheck disable=SC2059
	printf "$HIDE$1" "${@:2}" | term
}

# looks_like FORMAT [ARGUMENT...]: the glass is as that would leave it.
looks_like() {
	bench picture seen.ppm
	shown "$@"
	shows seen.ppm
}

differs_from() {
	! looks_like "$@" 2>/dev/null || fail "it looks like $1"
}

# cell_is COLUMN ROW COLOUR
cell_is() {
	glass_is $((6 * $1 + 3)) $((12 * $2 + 6)) "$3"
}

test_colours_and_the_cursor() {
	use_board rfc35aq-8bit
	printf '\033[41m \033[48;5;46m \033[48;2;1;2;3m \033[m\033[7m \033[m \nx\b' | term
	cell_is 0 0 cd0000
	cell_is 1 0 00ff00
	cell_is 2 0 010203
	cell_is 3 0 e5e5e5
	cell_is 4 0 000000
	glass_is 0 12 e5e5e5
	shown ' \n'
	glass_is 0 12 000000
	printf '\033[7m \033[m' | term --colour red --background navy
	cell_is 0 0 ff0000
	glass_is 319 239 000080
}

test_styles_and_wide_characters() {
	local style
	use_board rfc35aq-8bit
	for style in 1 4 9; do
		shown "\033[${style}mabc"
		differs_from abc
	done
	shown '日\033[42m '
	cell_is 2 0 00cd00
	shown 'e\xcc\x81'
	differs_from e
}

test_the_alternate_screen_gives_the_first_back() {
	use_board rfc35aq-8bit
	shown 'first\033[?1049h\033[Hsecond'
	looks_like second
	shown 'first\033[?1049h\033[Hsecond\033[?1049l'
	looks_like first
}

test_a_command_has_a_terminal_of_the_right_size() {
	use_board rfc35aq-8bit
	COLUMNS=9 term -- sh -c 'echo $(stty size </dev/tty) $TERM $COLUMNS >told'
	same "$(<told)" '20 53 xterm-256color'
	fbpush fill blue
	term --rect 20,30,120,60 -- sh -c 'stty size >told; printf "\033[41m\033[2J"'
	same "$(<told)" '5 20'
	glass_is 139 89 cd0000
	glass_is 140 89 0000ff
	glass_is 19 30 0000ff
}

test_input_goes_to_the_command_and_the_status_is_its_own() {
	use_board rfc35aq-8bit
	seq 5000 >sent
	printf 'no end of line' >>sent
	term -- sh -c 'cat >got' <sent
	cmp sent got
	refuses 7 '' term -- sh -c 'exit 7'
	refuses 137 '' term -- sh -c 'kill -9 $$'
	term -- bash -c 'stty raw; printf "\033[3;5H\033[6n"; read -rd R at; echo "${at#??}" >told' < <(sleep 60)
	same "$(<told)" '3;5'
}

test_all_that_a_command_printed_is_shown_though_its_child_stays() {
	use_board rfc35aq-8bit
	term -- sh -c "trap '' HUP; sleep 100 & printf '$HIDE'; seq 30000" < <(sleep 60)
	looks_like '%s\n' {29950..30000}
}

test_a_failure_leaves_the_picture() {
	use_board rfc35aq-8bit
	fbpush "$FIXTURES/photo.png"
	refuses 127 'cannot run no-such-program.*sh -c' term -- no-such-program
	refuses 2 'fewer than 2 by 2.*--size' term --size 200 -- touch ran
	refuses 1 'no font called "No Such"' fbpush term --font 'No Such' -- touch ran
	refuses 1 'cannot read .*photo.png as a font' fbpush term --font "$FIXTURES/photo.png"
	refuses 2 'needs a command' term --keyboard
	[[ ! -e ran ]]
	shows "$FIXTURES/photo.ppm"
}

test_broken_characters_and_sequences_do_no_harm() {
	use_board rfc35aq-8bit
	shown '\033 [\033]0;a\033[3b\a\xc2\x81\xc2O\x81'
	looks_like '�O�'
}

test_a_font_may_be_a_file() {
	use_board rfc35aq-8bit
	cp "$(fc-match -f '%{file}' 'DejaVu Serif')" 'my: font-1.ttf'
	echo abc | fbpush term --font 'my: font-1.ttf'
	bench picture file.ppm
	echo abc | fbpush term --font 'DejaVu Serif'
	shows file.ppm
}

test_a_pipe_is_shown_as_it_arrives_and_the_last_screen_stays() {
	local viewer
	use_board rfc35aq-8bit
	mkfifo lines
	fbpush term --font 'DejaVu Sans Mono' <lines &
	viewer=$!
	exec 8>lines
	printf '\033[4' >&8
	sleep 0.1
	printf '1m \n' >&8
	eventually cell_is 0 0 cd0000
	stop $viewer
	cell_is 0 0 cd0000
}

test_a_signal_hangs_up_on_the_command() {
	local viewer
	use_board rfc35aq-8bit
	fbpush term -- sh -c 'trap "exit 5" HUP; touch ready; while :; do sleep 0.1; done' &
	viewer=$!
	eventually test -e ready
	stop $viewer || echo $? >status
	same "$(<status)" 5
}

test_a_flood_skips_frames() {
	use_board rfc35aq-8bit
	{ printf '%b' "$HIDE" && seq 200000; } | term
	between "$(panelctl status | sed -n 's/^frames=//p')" 1 2000
	looks_like '%s\n' {199950..200000}
}

test_sequences_that_libvterm_cannot_take_are_dropped() {
	use_board rfc35aq-8bit
	shown '\033[5ba\033[%sm\033[99999999999Cb\033[2b' "$(seq -s ';' 60)"
	looks_like abbb
	shown '\xc2\x9b\xc2\x85\ta'
	looks_like '\ta'
}

log_line() {
	echo "Dec 26 09:$((10 + $1)):$((59 - $1)) pi cron[$((917 * $1))]: session $(($1 * $1)) closed"
}

has_drawn() {
	panelctl status | grep -qx "frames=$1"
}

test_a_new_line_is_scrolled_by_the_chip() {
	local line frames
	direct_only "a server's checks add words"
	use_board rfc35aq-16bit -rd
	mkfifo lines
	term <lines &
	exec 8>lines
	printf '%s\033[41m\033[K\033[m\n' "$(for line in {1..25}; do log_line "$line"; done)" >&8
	eventually glass_is 316 220 ce0000
	sleep 0.2
	frames=$(panelctl status | sed -n 's/^frames=//p')
	bench clear
	for line in {26..45}; do
		log_line "$line" >&8
		eventually has_drawn $((++frames))
	done
	traffic words 1 $((20 * 2500))
}

run_tests

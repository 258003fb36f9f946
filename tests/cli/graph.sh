#!/bin/bash
# `fbpush graph`.
# shellcheck disable=SC2059
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# graph FORMAT [OPTION...]
graph() {
	printf -- "$1" | fbpush graph - "${@:2}"
}

# lit X Y...: the line passes over each of those pixels.
lit() {
	while (($#)); do
		has "$1,$2 $(glass_at "$1" "$2")" ' [89a-f]' || return
		shift 2
	done
}

test_the_line_spans_the_picture() {
	use_board rfc35aq-8bit
	graph '0\n10\n5\n'
	lit 0 238 80 119 160 1 319 119
	same "$(glass_at 0 0) $(glass_at 160 120) $(glass_at 319 239)" '000000 000000 000000'
}

test_min_and_max() {
	use_board rfc35aq-8bit
	graph '25 25' --min 0 --max 100 --colour red
	glass_is 100 179 ff0000
	graph '-9 -9 200 200' --min -5 --max 100
	lit 10 239 310 0
	graph '7' && lit 0 120 319 120
	graph '0 0' --min 0 && lit 100 239
	graph '3 4' --max 2 && lit 100 0
	refuses 2 'not below --max' graph 1 --min 3 --max 3
}

test_it_keeps_to_its_rectangle() {
	use_board rfc35aq-8bit
	fbpush fill navy
	graph '1 1' --rect 100,100,50,20 --background none --colour lime
	same "$(glass_at 99 110) $(glass_at 100 110) $(glass_at 100 100)" '000080 00ff00 000080'
	quietly graph '1 2 3' --rect 0,0,1,1
}

test_no_peak_is_lost_and_gaps_stay_open() {
	use_board rfc35aq-8bit
	seq 0 50000 | awk '{ print $1 == 25000 ? 9 : $1 < 10000 ? "nan" : 0 }' >many
	fbpush graph many
	lit 160 5 200 239
	glass_is 30 239 000000
}

test_numbers_as_people_write_them() {
	local text
	use_board rfc35aq-8bit
	graph '1.5\n-3\n20\n4\n' --min -5 --max 25
	bench picture expected.ppm
	for text in '1.5 -3 20 4' '1.5,-3,20,4' '[1.5, -3, 2e1, +4]' '1.5 -3 20\n4' '1,5;-3;20;4' \
		'\xef\xbb\xbfTemperature\r\n1.5\r\n\r\n−3\r\n20 # hot\r\n"4"\r\n' \
		'1.5%%\n-3%%\n20%%\n4%%' "temp=1.5'C\ntemp=-3'C\ntemp=20'C\ntemp=4'C" \
		'Kitchen 2026\ntime,value\n09:00,1.5\n09:05,-3\n09:10,20\n09:15,4' \
		'Tag;Wert\n1.12.2026;1,5\n2.12.2026;-3\n3.12.2026;20\n4.12.2026;4' \
		'2026-12-01 09:00\t1.5\n2026-12-01 09:05\t-3\n2026-12-01 09:10\t20\n2026-12-01 09:15\t4' \
		'day,value\n1 Dec 2026,1.5\n2 Dec 2026,-3\n3 Dec 2026,20\n4 Dec 2026,4\nTotal,22.5' \
		'| at | value |\n|---|---|\n| a | 1.5 |\n| b | -3 |\n| c | 20 |\n| d | 4 |' \
		'n,value\n1,1.5\n2,-3\n3,20\n4,4'; do
		fbpush fill red
		graph "$text" --min -5 --max 25
		shows expected.ppm || fail "for $text"
	done
	printf '1.5\n-3\n20\n4\n' | iconv -t UTF-16 >wide
	fbpush graph wide --min -5 --max 25
	shows expected.ppm
}

test_what_is_wrong_or_doubtful_is_refused() {
	use_board rfc35aq-8bit
	fbpush fill red
	refuses 1 'standard input has no numbers' graph ''
	refuses 1 'has no numbers' graph 'one\ntwo\nnan'
	refuses 1 ':3: "oops" is not a number' graph '1\n2\noops\n4'
	refuses 1 ':1: "x" is not a number' graph '1 2 x 4'
	refuses 1 ':2: "1.2G" has another unit' graph '900M\n1.2G'
	refuses 1 ':1: a comma may be inside a number' graph '1,5\n2,5\n3,5'
	refuses 1 ':1: a comma may be' graph '09:00 1,5\n09:05 2,5\n09:10 3,5'
	refuses 1 ':2: "about" is not a number' graph 'value\nabout 1\n2\n3'
	refuses 1 'has 3 columns of numbers' graph '1 2 3\n4 5 6'
	refuses 1 'has 2 columns of numbers' graph '4 2\n1 5'
	refuses 1 ':2: "1e200" is beyond' graph '1\n1e200'
	refuses 1 'has NUL bytes' fbpush graph "$FIXTURES/photo.png"
	refuses 1 'over the limit of 1 MiB' fbpush graph /dev/zero
	refuses 1 'cannot open none' fbpush graph none
	glass_is 0 0 ff0000
}

test_an_open_pipe_is_followed() {
	local box=(--rect '0,0,10,100' --min 0 --max 99)
	use_board rfc35aq-8bit
	seq 21 30 | fbpush graph - "${box[@]}"
	bench picture expected.ppm
	mkfifo pipe
	fbpush graph - "${box[@]}" <pipe &
	exec 5>pipe
	printf '99\n99\n2' >&5
	eventually lit 9 0
	printf '0\n%s\n' "$(seq 21 30)" >&5
	eventually shows expected.ppm
	exec 5>&-
	finished $!
}

run_tests

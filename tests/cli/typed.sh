#!/bin/bash
# Each kind of text file gives the clean file's result, in each form that people type or save.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

LONG=$(printf '%9000s' '')

# Each of these is a filter.
crlf() { sed 's/$/\r/'; }
byte_order_mark() { printf '\357\273\277' && cat; }
notepad_unicode() { crlf | byte_order_mark | iconv -f UTF-8 -t UTF-16LE; }
capitals() { sed 's/.*/\U&/'; }
tabs() { sed -E 's/ +/\t/g; s/[,;]/&\t/g'; }
indented() { sed 's/^/    /'; }
indented_by_tabs() { sed 's/^/\t/'; }
partly_indented() { sed '2~2s/^/\t/'; }
trailing_blanks() { sed 's/$/ \t/'; }
comments() { sed "s/\$/ # it's x, y; see \"4 = 5\"/"; }
comments_by_semicolon() { sed 's/$/ ; as measured/'; }
long_comments() { sed "s/\$/ #${LONG// /x}/"; }
long_gaps() { sed "s/[ \t]\|[^0-9];\|[a-z],/&$LONG/"; }
blank_rows() { sed 's/$/\n\n \t/'; }
title() { echo "Ann's kiosk, bench 7; left" && cat; }
title_with_numbers_first() { printf '3.5 inch panel\n2026-12-25 10:30\n==========\n' && cat; }
title_with_a_date_alone() { echo '2026-12-25' && cat; }
no_last_newline() { head -c -1; }
everything() { capitals | long_comments | partly_indented | blank_rows | title | notepad_unicode; }

FORMS=(crlf byte_order_mark notepad_unicode capitals tabs indented indented_by_tabs partly_indented
	trailing_blanks comments comments_by_semicolon long_comments long_gaps blank_rows title
	title_with_numbers_first title_with_a_date_alone no_last_newline everything)

# alike READER CLEAN-FILE FORM...
alike() {
	local form expected got wrong=
	expected=$("$1" "$2")
	for form in "${@:3}"; do
		$form <"$2" >typed
		rm -f run/*/touch.cal
		got=$("$1" typed 2>&1) || true
		[[ $got == "$expected" ]] || wrong+="$2, $form: ${got:0:150}"$'\n'
	done
	same "$wrong" ''
}

starts() {
	panelctl -c "$1" init --dry-run
}

quoted_values() { sed -E 's/= (.*)/= "\1"/'; }
other_numbers() { sed 's/= 72/= 48h/; s/= 6400000/= 6.4MHz/; s/= 10$/= 010/; s/= 18/= 0x12/'; }

test_board_files() {
	printf '%s\n' '[panel]' 'model = rfc35aq' 'chip = 0' '[bus]' 'data = 8, 9, 10, 11, 12, 13, 14, 15' 'wr = 4' \
		'dc = 5' 'glass = 18' '[timing]' 'clock-frequency = 6400000' 'vfront-porch = 10' '[settings]' \
		'contrast = 72' >board
	has "$(starts board)" '^ssd1963 BC 48 '
	alike starts board "${FORMS[@]}" quoted_values other_numbers
}

fits() {
	touchcal fit "$1" && touchcal show
}

quoted_cells() { sed -E 's/[^,]+/"&"/g'; }
other_cells() { sed 's/^400/0x190/; s/^3700/0E74h/; s/,24$/,024/'; }

test_point_lists() {
	export PANEL35_SIM=pt035tn01
	printf '%s\n' raw_x,raw_y,x,y 400,500,24,24 3700,520,296.5,24 410,3600,24,216 3690,3610,296,216 >commas
	has "$(fits commas)" '^points=4$'
	tr ',.' ';,' <commas >semicolons
	tr , '\t' <commas >tabbed
	tr , ' ' <commas >spaced
	tail -n +2 commas >headless
	for file in semicolons tabbed spaced headless; do
		same "$(fits $file)" "$(fits commas)"
	done
	alike fits commas "${FORMS[@]}" quoted_cells other_cells
	for file in tabbed spaced headless; do
		alike fits $file "${FORMS[@]}"
	done
	# Here a semicolon begins a cell, and a comma is within one.
	mapfile -t FORMS < <(printf '%s\n' "${FORMS[@]}" | grep -Ev 'semicolon|^tabs')
	alike fits semicolons "${FORMS[@]}"
}

imports() {
	touchcal import "$1" && touchcal show
}

quoted_numbers() { sed -E 's/[^ ]+/"&"/g'; }
one_a_line() { tr ' ' '\n'; }
other_constants() { sed 's/65536/0x10000/; s/320/140h/; s/240/0240/'; }

test_pointercal_files() {
	export PANEL35_SIM=pt035tn01
	echo '-67 5532 -1234567 4231 -12 -987654 65536 320 240 0' >pointercal
	has "$(imports pointercal)" '^kind=affine$'
	alike imports pointercal "${FORMS[@]}" quoted_numbers one_a_line other_constants
}

# A program that links the library may have set a locale with decimal commas and no ASCII "i".
test_the_locale_changes_nothing() {
	[[ -f /usr/share/i18n/locales/tr_TR ]] || skip 'no locale sources'
	mkdir locales
	localedef -i tr_TR -f ISO-8859-9 locales/tr
	printf '%s\n' '[PANEL]' 'MODEL = RFC35AQ-EIW-DBC' '[TIMING]' 'CLOCK-FREQUENCY = 6.4MHz' '[TOUCH]' \
		'DEVICE = i2c' 'INVERT = X' 'CALIBRATION = touch.cal' >board
	same "$(in-locale board)" '0.5 is 100.5'
	mv touch.cal plain.cal
	same "$(LOCPATH=$PWD/locales LC_ALL=tr in-locale board)" '0,5 is 100,5'
	cmp touch.cal plain.cal
}

run_tests

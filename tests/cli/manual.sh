#!/bin/bash
# The manual pages: their examples run, and they leave nothing out. Also the bash completion.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

ROOT=$TESTS/..

# page NAME: its source, with the escapes that hide plain text undone
page() {
	sed -e 's/\\-/-/g; s/\\&//g; s/\\f[BIRP]//g' -e "s/\\\\(aq/'/g" -e 's/\\e/\\/g' "$ROOT/man/$1"
}

examples() {
	page "$1" | sed -n '/^\.SH EXAMPLES/,$ { /^\.EX/,/^\.EE/ { /^\.E[XE]/!p } }' | grep ''
}

# Reads a page, and keeps the headings of its entries.
entries() {
	sed -n '/^\.T[PQ]$/ { n; s/^\.[BIR]* *//; s/"//g; p }'
}

# mentions TEXT WORD...
mentions() {
	local word
	(($# > 1)) || fail "found nothing to look for" || return
	for word in "${@:2}"; do
		grep -Eq -- "(^|[^[:alnum:]_-])$word(\$|[^[:alnum:]_-])" <<<"$1" ||
			fail "the manual lacks $word" || return
	done
}

# completes EXPECTED WORD...: the last word is the one being typed
completes() {
	local COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2)) COMPREPLY=()
	_panel35 "$2" || true
	same "${COMPREPLY[*]}" "$1"
}

test_pages_are_clean_roff() {
	command -v mandoc >/dev/null || skip 'no mandoc'
	quietly mandoc -T lint -W warning "$ROOT"/man/*.[1-9]
}

test_the_tools_examples_run() {
	for tool in panelctl fbpush touchcal; do
		examples $tool.1 >$tool.sh
		bash -eux -o pipefail $tool.sh >$tool.out
	done
	has "$(<panelctl.out)" '^72$'
	has "$(<panelctl.out)" '^fault .*DB11 is open'
	has "$(<touchcal.out)" '^160 120$'
}

test_the_c_example_draws() {
	local flags=(-Wall -Wextra -Werror)
	if [[ $(ldd "$BUILD/lib/libpanel35.so.1") == *libasan* ]]; then
		flags+=('-fsanitize=address,undefined')
	fi
	examples libpanel35.3 >example.c
	"${CC:-cc}" "${flags[@]}" -I "$ROOT/include" example.c -L "$BUILD/lib" -lpanel35 -o example
	export PANEL35_SIM=rfc35aq
	quietly ./example
	has "$(glass_at 160 120)" '^ff8.00$'
	glass_is 0 0 000000
}

test_the_board_file_examples_load() {
	examples panel35.conf.5 | csplit --quiet --elide-empty-files --prefix board - '/^\[panel\]/' '{*}'
	has "$(panelctl --sim ssd1963 -c board01 init --dry-run)" '^ssd1963 BA 01$'
	has "$(panelctl --sim st7789 -c board02 status)" '^width=280$'
	export PANEL35_CONFIG=board00 PANEL35_SIM=rfc35aq
	quietly panelctl on
	has "$(panelctl status)" '^width=240$'
	same "$(panelctl get contrast)" 72
}

test_every_command_and_option_is_described() {
	local tool commands options
	for tool in panelctl fbpush touchcal; do
		mapfile -t commands < <($tool --help | sed -n '/^Commands:/,/^$/ s/^  \([a-z-]*\).*/\1/p')
		mapfile -t options < <(printf '%s --help\n' "${commands[@]}" | xargs -L 1 $tool |
			sed -n 's/^ \+\(-., \)\?\(--[a-z-]*\).*/\2/p' | sort -u)
		mentions "$(page $tool.1 | entries | cut -d ' ' -f 1)" "${commands[@]}"
		mentions "$(page $tool.1)" "${options[@]}"
	done
	mapfile -t commands < <(panelctl sim --help | sed -n '/^Actions:/,/^$/ s/^  \([a-z-]*\).*/\1/p')
	mentions "$(page panelctl.1 | sed -n '/^\.SS The simulator/,/^\.SH/p' | entries)" "${commands[@]}"
}

test_every_key_is_described_in_its_section() {
	local section key count=0
	while read -r section key; do
		mentions "$(page panel35.conf.5 | sed -n "/^\.SS \[${section,,}\]/,/^\.S[SH]/p" | entries)" "$key"
		count=$((count + 1))
	done < <(sed -nE 's/^\t\{ (KEY|LINE)\(([A-Z]+), "([a-z-]+)".*/\2 \3/p
		s/^\t\{ \.section = SECTION_([A-Z]+), \.name = "([a-z-]+)".*/\1 \2/p' "$ROOT/lib/base/board-keys.c")
	between $count 70 96
}

test_every_call_in_the_overview_exists() {
	local names
	mapfile -t names < <(page libpanel35.3 | grep -oE '\bpanel35_[a-z_]+' | sort -u)
	mentions "$(cat "$ROOT"/include/*.h)" "${names[@]}"
}

test_completion() {
	# shellcheck source=data/bash-completion/panelctl
	. "$ROOT/data/bash-completion/panelctl"
	has "$(complete -p panelctl fbpush touchcal)" 'F _panel35 touchcal'
	panelctl new ht320035g >board.conf
	completes 'backlight' panelctl back
	completes 'init' panelctl -v -c board.conf ini
	completes '--dry-run' panelctl init --d
	completes '' panelctl off --j
	completes 'a035qn01-0.4 a035qn01-0.6' panelctl new a0
	completes 'mhs35 mhs35-ips' panelctl new mh
	completes 'invert=' panelctl --sim mhs35 set i
	completes 'rfc35aq rgb' fbpush --sim = r
	completes 'hflip hdly hue_saturation' panelctl -c board.conf get h
	completes 'sthp=' panelctl --sim a035qn01-0.6 set stvp = 1 sth
	completes 'bt601 bt656' panelctl -c board.conf set format = bt
	completes '' panelctl get ''
	completes '' panelctl touch --count ''
	completes 'rpi' panelctl timing --format r
	completes 'rgb565 rgb565le rgb565be rgb555 rgb888 rgb24 rgb0 rgba' fbpush raw --format r
	completes 'bar board.conf' fbpush b
	completes 'ramp' fbpush pattern --rect 0,0,9,9 r
	completes 'libinput' touchcal export l
	[[ ! -e run ]]
}

run_tests

#!/bin/bash
# tests/ship/api.sh BUILD [--update]: what programs that use the library rely on. BUILD needs debug
# information. After adding a call, --update writes the description of the ABI again.
# shellcheck source=tests/ship/tap.sh
. "$(dirname "$0")/tap.sh"
LIB=$(realpath "${1:?name the build folder}")/lib || exit
HEADER=$SOURCE/include/panel35.h
ABI=$SOURCE/tests/ship/libpanel35.abi

header_compiles_alone() {
	cp "$HEADER" .
	echo '#include "panel35.h"' | "$@" -Wall -Wextra -Werror -pedantic-errors -fsyntax-only -
}

exported() {
	nm --dynamic --defined-only "$LIB/libpanel35.so" | awk '$2 != "A" { print $3 }'
}

public_calls() {
	exported | sed -n 's/@.*PANEL35_[0-9].*//p' | sort -u
}

only_our_names_are_exported() {
	exported >names
	nm --extern-only --defined-only "$LIB/libpanel35.a" | awk 'NF == 3 { print $3 }' >>names
	(($(grep -c '^panel35_open\b' names) == 2))
	none grep -v '^panel35_' names
}

the_header_declares_what_is_exported() {
	diff <(cc -E -P "$HEADER" | grep -oP '\bpanel35_\w+(?=\()' | sort -u) <(public_calls)
}

every_call_states_its_terms() {
	diff <(public_calls) <(awk '
		/^\/\*\*/ { terms = 0 }
		/^ \* (Errors|Ownership|Threads): +[^ ]/ { terms++ }
		/^[a-z]/ && match($0, /panel35_[a-z_]+\(/) {
			if (terms == 3) print substr($0, RSTART, RLENGTH - 1)
			terms = 0
		}' "$HEADER" | sort)
}

# The private calls are left out, as are the insides of the handles.
describe_abi() {
	mkdir -p "$WORK/public" && cp "$HEADER" "$WORK/public"
	abidw --headers-dir "$WORK/public" --drop-private-types \
		--exported-interfaces-only --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs \
		--no-architecture --no-elf-needed --type-id-style hash "$LIB/libpanel35.so" |
		sed -e '/<elf-symbol .*PANEL35_PRIVATE/d' -e '/<function-decl .*PANEL35_PRIVATE/,/<\/function-decl>/d'
}

the_abi_is_as_described() {
	describe_abi >built.abi
	(($(grep -c '<function-decl .*elf-symbol-id' built.abi) >= $(public_calls | wc -l)))
	grep -q "<class-decl name='panel35_touch_event' size-in-bits" built.abi
	abidiff "$ABI" built.abi
}

# abidiff passes a description that it cannot read, so see that it can fail.
a_moved_member_is_noticed() {
	sed "s/layout-offset-in-bits='64'/layout-offset-in-bits='72'/" built.abi >moved.abi
	{ abidiff "$ABI" moved.abi || true; } | grep 'offset changed from 64 to 72'
}

if [[ ${2-} == --update ]]; then
	describe_abi >"$ABI"
	exit
fi
check header_compiles_alone cc -x c -std=c99
check header_compiles_alone c++ -x c++ -std=c++11
check only_our_names_are_exported
check the_header_declares_what_is_exported
check every_call_states_its_terms
if [[ $(getconf LONG_BIT) == 64 ]]; then
	check the_abi_is_as_described
	check a_moved_member_is_noticed
else
	echo "ok $((++count)) # SKIP the ABI is described for 64-bit machines"
fi
plan

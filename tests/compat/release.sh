#!/bin/bash
# What was written against release 1.0.0 (commit 6bd6ed7) keeps working. See README.md here.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

COMPAT=$TESTS/compat
BOARDS=$COMPAT/boards

# The transcripts call the functions of this part.

# build PROGRAM SOURCE...: links it to a stand-in for the release's library, so that it asks the
# present one for the release's symbol versions, as a program built then does.
build() {
	local flags=(-D_GNU_SOURCE -I "$COMPAT/release" -I "$COMPAT/programs")
	if [[ $(ldd "$SCRATCH/lib/libpanel35.so.1") == *libasan* ]]; then
		flags+=('-fsanitize=address,undefined')
	fi
	sed -n 's/^\t\(panel35_.*\);/void \1(void) {}/p' "$COMPAT/release/libpanel35.sym" |
		"${CC:-cc}" -x c - -shared -fPIC -o stand-in.so -Wl,-soname,libpanel35.so.1 \
			-Wl,--version-script,"$COMPAT/release/libpanel35.sym"
	"${CC:-cc}" "${flags[@]}" -o "$1" "${@:2}" stand-in.so
}

# Prints a hash of what the glass shows.
glass() {
	bench picture glass.ppm && sha256sum glass.ppm | cut -c 1-16
}

# words COMMAND...: prints the bus words that it took.
words() {
	bench faults && bench clear && "$@" && bench state words
}

# Prints the commands, actions and options in a help text, without what it says of them.
names() {
	sed -nE 's/^ {2,6}((-., )?[a-z-][a-z0-9-]*).*/\1/p'
}

# Prints a board file without its comments.
keys() {
	sed -E 's/\s*#.*//; /^$/d'
}

# taps COUNT: on a film whose axes are swapped, taps each target that touchcal shows.
taps() {
	local tap x y
	rm -f answered
	for ((tap = 0; tap < $1; tap++)); do
		eventually new_target
		cp target answered
		read -r x y _ <target
		press $((3900 - y * 3700 / 240)) $((200 + x * 3700 / 320))
	done
}

# What the rules of a transcript mean. Each takes the file of the release's output, and today's.

rule_same() {
	cmp -s "$1" "$2"
}

rule_rows() {
	awk 'FILENAME == ARGV[1] { old[++count] = $0; next }
		found < count && $0 "" == old[found + 1] "" { found++ }
		END { exit found < count }' "$1" "$2"
}

rule_json() {
	jq -en --slurpfile old "$1" --slurpfile new "$2" '
		def keeps($old): . as $new |
			if type != ($old | type) then false
			elif type == "object" then all($old | keys[]; . as $key | $new | has($key) and (.[$key] | keeps($old[$key])))
			elif type == "array" and ($old[0] | type) == "object" then
				reduce .[] as $row (0; if . as $at | $at < ($old | length) and ($row | keeps($old[$at])) then . + 1 else . end) == ($old | length)
			else . == $old end;
		($new | length) == ($old | length) and all(range($old | length); . as $at | $new[$at] | keeps($old[$at]))' >/dev/null
}

rule_most() {
	[[ $(<"$2") =~ ^[0-9]+$ ]] && (($(<"$2") <= $(<"$1")))
}

# try RULE COMMAND STATUS: runs it in this shell, and compares it with the file ".expected".
try() {
	local status=0
	eval "$2" >.printed 2>.errors </dev/null || status=$?
	sed "s|$PWD|\$PWD|g" .printed >.got
	if [[ -n ${RECORD-} ]]; then
		echo "$1\$ $2"
		sed 's/^./ &/; s/^/>/' .got
		((status == 0)) || echo "exit $status"
		return 0
	fi
	if ((status == $3)) && "rule_$1" .expected .got; then
		return 0
	fi
	echo "$1\$ $2"
	((status == $3)) || echo "exit $status, and the release gave $3: $(head -n 2 .errors)"
	diff .expected .got | head -n 8 || true
	DIFFERENCES=$((DIFFERENCES + 1))
} >>.report

# play NAME: runs that transcript, in a folder with copies of the release's files.
play() {
	local file=$COMPAT/transcripts/$1.txt lines line rule='' command status DIFFERENCES=0
	cp -r "$COMPAT"/{boards,calibrations,programs,release,inputs/*} .
	mapfile -t lines <"$file"
	for line in "${lines[@]}" '#'; do
		case $line in
		'>'*) printf '%s\n' "${line:2}" >>.expected && continue ;;
		'exit '*) status=${line#exit } && continue ;;
		esac
		[[ -z $rule ]] || try "$rule" "$command" "$status"
		rule='' status=0
		: >.expected
		if [[ $line =~ ^(same|rows|json|most)\$\ (.*) ]]; then
			rule=${BASH_REMATCH[1]} command=${BASH_REMATCH[2]}
		elif [[ -n $line && $line != '#'* ]]; then
			fail "$1.txt has a line that means nothing: $line"
		elif [[ -n ${RECORD-} ]]; then
			echo "$line" >>.report
		fi
	done
	if [[ -n ${RECORD-} ]]; then
		head -n -1 .report >"$file"
	elif ((DIFFERENCES > 0)); then
		fail "$(head -n 17 .report)"$'\n'"$DIFFERENCES commands of $1.txt differ"
	fi
}

test_board_files() { play boards; }
test_calibration_files() { play calibrations; }
test_fbpush() { play fbpush; }
test_panelctl_catalog() { play panelctl-catalog; }
test_panelctl_panel() { play panelctl-panel; }
test_programs() { play programs; }
test_touchcal() { play touchcal; }

test_the_rules_allow_additions_and_nothing_else() {
	local rule old new verdict got
	while IFS='|' read -r rule old new verdict; do
		printf '%b\n' "$old" >old
		printf '%b\n' "$new" >new
		got=kept
		"rule_$rule" old new || got=broken
		same "$rule $old $new $got" "$rule $old $new $verdict"
	done <<-'END'
		same|a|a\nb|broken
		rows|a\nb|x\na\ny\nb|kept
		rows|a\nb|b\na|broken
		rows|1|1.0|broken
		json|{"a":1}|{"b":2,"a":1}|kept
		json|{"a":1}|{"a":"1"}|broken
		json|{"a":null}|{}|broken
		json|{"a":1}||broken
		json|[{"a":1}]|[{"a":0},{"a":1,"b":2}]|kept
		json|[{"a":1},{"a":2}]|[{"a":1}]|broken
		json|[1,2]|[1,2,3]|broken
		most|10|9|kept
		most|10|11|broken
		most|10||broken
	END
}

run_tests

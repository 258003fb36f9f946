# shellcheck shell=bash
# Runs the test_* functions of the script that sources it, and reports in TAP.
#
#   BUILD   the build folder
#   BENCH   what the chips are: sim (the default), kernel (tests/kernel) or refboard
#   BOARDS  where the board files are (default: tests/boards)
#   ONLY    a pattern, to run only the tests that match
#   SERVED  if set, every command goes through `panelctl serve`. The same tests must pass.
#   TEST_LIMIT  the seconds after which a test fails, and its processes are ended
#               (default: 300, or 600 under emulation)
#   PATIENCE    the seconds after which `eventually` and `stop` give up (default: 60)
#
# A test runs in an empty folder of its own under `set -e`, and fails if a chip logged a fault.
# That folder is also its home, and holds its run-time state.

TESTS=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
if [[ ${ISOLATED-} != "$$" ]]; then
	ISOLATED=$$ exec "$TESTS/isolate" "$BASH" "$0" "$@"
fi
BUILD=$(cd "${BUILD:?name the build folder}" && pwd)
BENCH=${BENCH:-sim}
BOARDS=${BOARDS:-$TESTS/boards}
FIXTURES=$BUILD/tests/fixtures
SCRATCH=$(mktemp -d)
export FIXTURES LC_ALL=C
unset "${!PANEL35_@}" "${!XDG_@}" "${!TSLIB_@}" NOTIFY_SOCKET WATCHDOG_USEC
export HOME=$SCRATCH PANEL35_RUNTIME_DIR=$SCRATCH/run
trap 'end_groups; rm -rf "$SCRATCH"' EXIT
chmod 755 "$SCRATCH"

# Copies start faster than files on a shared folder, and other users can run them.
mkdir "$SCRATCH/lib" "$SCRATCH/bin"
cp -P "$BUILD"/lib/libpanel35.so.1 "$BUILD"/lib/libpanel35.so.1.*[0-9] "$SCRATCH/lib/"
ldd "$BUILD/lib/libpanel35.so.1" | awk '/libgpiod/ { print $3 }' | xargs -r cp -t "$SCRATCH/lib"
find "$BUILD"/{tools,examples,tests/helpers} -maxdepth 1 -type f -perm -u+x -exec cp -t "$SCRATCH/bin" {} +
export PATH=$SCRATCH/bin:$PATH LD_LIBRARY_PATH=$SCRATCH/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}

if [[ -n ${SERVED-} ]]; then
	mkdir "$SCRATCH/served"
	cp "$TESTS/through-server" "$SCRATCH/served"
	for program in panelctl fbpush touchcal hello lvgl-stand-in paint presenter writer; do
		ln -s through-server "$SCRATCH/served/$program"
	done
	export PATH=$SCRATCH/served:$PATH SERVED_BIN=$SCRATCH/bin SERVED_STATE=$SCRATCH/server
fi

fail() {
	echo "$*" >&2
	return 1
}

skip() {
	echo "$*" >"$SCRATCH/skipped"
	exit 0
}

# only_on BENCH...
only_on() {
	[[ " $* " == *" $BENCH "* ]] || skip "not for the $BENCH bench"
}

is_direct() {
	[[ -z ${SERVED-} ]]
}

# direct_only REASON: the test has no meaning under the harness's server.
direct_only() {
	is_direct || skip "direct only: $1"
}

# holder_for PID: prints the process that has the devices open for that command.
holder_for() {
	if is_direct; then
		echo "$1"
	else
		cat "$SERVED_STATE/pid"
	fi
}

# Stops the harness's server, if it has one. The next command starts another.
stop_serving() {
	is_direct || through-server
}

# bench ACTION...: the same actions on every bench. See `panelctl sim --help`.
bench() {
	local files=/sys/kernel/debug/bench
	case $BENCH:$1 in
	sim:picture) "$SCRATCH/bin/panelctl" sim view "$2" ;;
	sim:*) "$SCRATCH/bin/panelctl" sim "$@" ;;
	refboard:per-line | refboard:keep-lines) echo "$2" >"/sys/module/refboard/parameters/${1/-/_}" ;;
	refboard:*) refboard "$@" ;;
	kernel:picture) cat $files/picture >"$2" ;;
	kernel:state) sed -n "s/^$2=//p" $files/state ;;
	kernel:log) cat $files/log ;;
	kernel:faults) ! grep ' FAULT ' $files/log ;;
	kernel:*) echo "$*" >$files/control ;;
	esac
}

# use_board NAME [LINE...]: makes a copy of that board file current. Each LINE is added to it, or
# with a leading "-" is a pattern for lines to drop, or a [section] to drop.
use_board() {
	local line
	stop_serving
	cat "$BOARDS/$1.conf" >board.conf
	for line in "${@:2}"; do
		case $line in
		-\[*) sed -i "/^\\${line#-}/,/^\$/d" board.conf ;;
		-*) sed -i "/^${line#-}/d" board.conf ;;
		*) printf '%b\n' "$line" >>board.conf ;;
		esac
	done
	export PANEL35_CONFIG=$PWD/board.conf
	if [[ $BENCH == sim ]]; then
		PANEL35_SIM=$(sed -n 's/^model = //p' board.conf)
		export PANEL35_SIM
	elif [[ $BENCH == kernel ]]; then
		bench panel "$(sed -n 's/^model = //p' board.conf)"
	elif [[ $1 != rfc35aq* && $1 != ssd1963* && -z ${ANY_PANEL-} && $(</sys/module/refboard/parameters/panel) != "$1" ]]; then
		skip "another panel is fitted"
	fi
}

# is_always_lit MODEL: that board has no pin for its light.
is_always_lit() {
	[[ $1 =~ ^(waveshare-3\.5[abc]|mpi3501|mhs35) ]]
}

same() {
	[[ $1 == "$2" ]] || fail "expected \"$2\", got \"$1\""
}

# between VALUE LOW HIGH
between() {
	(($1 >= $2 && $1 <= $3)) || fail "expected $2 to $3, got $1"
}

# traffic COUNTER LOW HIGH: a server's checks add to it for as long as they run, so then it has no top.
traffic() {
	local count
	count=$(bench state "$1")
	if is_direct; then
		between "$count" "$2" "$3"
	else
		((count >= $2)) || fail "expected at least $2, got $count"
	fi
}

# has TEXT PATTERN, lacks TEXT PATTERN: extended regular expressions, line by line
has() {
	grep -Eq -- "$2" <<<"$1" || fail "expected /$2/ in: $1"
}

lacks() {
	! grep -Eq -- "$2" <<<"$1" || fail "did not expect /$2/ in: $1"
}

# state KEY VALUE [KEY VALUE...]
state() {
	while (($#)); do
		same "$1=$(bench state "$1")" "$1=$2" || return
		shift 2
	done
}

# refuses STATUS PATTERN COMMAND...
refuses() {
	local status=0 output
	output=$("${@:3}" 2>&1) || status=$?
	same "exit $status: $output" "exit $1: $output" && has "$output" "$2"
}

quietly() {
	local output
	output=$("$@" 2>&1) || fail "failed: $output" || return
	same "$output" ""
}

# shows EXPECTED.ppm [OPTION...]: compares the glass. See helpers/picture.c.
shows() {
	bench picture glass.ppm && picture compare glass.ppm "$@"
}

# glass_at X Y: prints rrggbb
glass_at() {
	bench picture glass.ppm && picture at glass.ppm "$1" "$2"
}

glass_is() {
	same "$(glass_at "$1" "$2")" "$3"
}

# eventually COMMAND...: tries every $POLL seconds. The limit only ends a test that hangs.
eventually() {
	local deadline=$((SECONDS + ${PATIENCE:-60}))
	until "$@" >/dev/null 2>&1; do
		((SECONDS < deadline)) || { "$@"; return; }
		sleep "${POLL:-0.05}"
	done
}

has_ended() {
	! kill -0 "$1" 2>/dev/null
}

# finished PID: waits for a process that this test started, and returns its status. If it stays,
# the test ends here, as a caller may be expecting a failure.
finished() {
	if ! eventually has_ended "$1"; then
		echo "process $1 did not end: $(command_of "$1")" >&2
		exit 1
	fi
	wait "$1"
}

# stop PID [SIGNAL]: ends such a process, and returns its status.
stop() {
	kill "-${2:-TERM}" "$1"
	finished "$1"
}

is_served() {
	panelctl status --json | grep -Eq "\"server\": ?$SERVER\b"
}

# serve: starts the server, with its messages in the file "served". Sets SERVER.
serve() {
	direct_only 'it starts its own server'
	panelctl serve 2>served &
	SERVER=$!
	eventually is_served
}

as_nobody() {
	setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
}

command_of() {
	tr '\0' ' ' <"/proc/$1/cmdline"
}

descendants() {
	local children child
	children=$(cat "/proc/$1"/task/*/children 2>/dev/null) || true
	for child in $children; do
		echo "$child"
		descendants "$child"
	done
}

# The next test must find the devices free, so this waits for the jobs to go.
end_test() {
	local self=$BASHPID
	# shellcheck disable=SC2046
	kill -KILL $(descendants $self) 2>/dev/null || true
	wait 2>/dev/null
}

run_one() {
	mkdir "$SCRATCH/$1" && cd "$SCRATCH/$1" || return
	export HOME=$PWD TMPDIR=$PWD PANEL35_RUNTIME_DIR=$PWD/run
	if [[ $BENCH != sim ]]; then
		bench unstick
		bench keep-lines 1
		bench per-line 0
		bench pen up
		bench upset
		bench clear
	fi
	trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND" >&2' ERR
	trap end_test EXIT
	set -eE -o pipefail
	"$1"
	stop_serving
	if [[ $BENCH != sim || -n ${PANEL35_SIM-} ]]; then
		bench faults
	fi
	if [[ $BENCH != sim ]] && grep -qs '^vdd' board.conf; then
		"$SCRATCH/bin/panelctl" off
	fi
	is_direct || check_server
}

# Each server that came up must have ended well.
check_server() {
	[[ -e $SERVED_STATE/used ]] || skip 'it gives a server nothing to do'
	[[ ! -e $SERVED_STATE/crashed ]] || fail "the server ended with status $(<"$SERVED_STATE/crashed")"
}

# watchdog PID: ends that test once its time is up, with any process that has left its group.
watchdog() {
	local limit=600 processes process
	[[ $BENCH != sim ]] || limit=300
	limit=${TEST_LIMIT:-$limit}
	sleep "$limit"
	processes=$(descendants "$1")
	{
		echo "not finished after $limit s"
		for process in $processes; do
			echo "still running: $(command_of "$process")"
		done
	} >"$SCRATCH/late"
	# shellcheck disable=SC2086
	kill -KILL -- $processes "-$1"
}

end_groups() {
	local group
	for group in ${TEST_GROUP-} ${WATCHDOG_GROUP-}; do
		kill -KILL -- "-$group" 2>/dev/null
		wait "$group" 2>/dev/null
	done
	TEST_GROUP='' WATCHDOG_GROUP=''
}

# run_limited NAME: job control gives the test a process group, so nothing of it outlives it.
run_limited() {
	local status
	set -m
	(set +m; run_one "$1") >"$SCRATCH/output" 2>&1 </dev/null &
	TEST_GROUP=$!
	(set +m && watchdog "$TEST_GROUP") &>/dev/null </dev/null &
	WATCHDOG_GROUP=$!
	set +m
	wait "$TEST_GROUP"
	status=$?
	end_groups
	if [[ -e $SCRATCH/late ]]; then
		cat "$SCRATCH/late" >>"$SCRATCH/output"
		return 1
	fi
	return $status
}

# report NUMBER NAME STATUS: prints the TAP line, and fails if that is "not ok".
report() {
	if (($3 == 0)) && [[ -e $SCRATCH/skipped ]]; then
		echo "ok $1 - $2 # SKIP $(<"$SCRATCH/skipped")"
		return 0
	elif (($3 == 0)); then
		echo "ok $1 - $2"
		return 0
	fi
	echo "not ok $1 - $2"
	tail -n 20 "$SCRATCH/output" | cut -c 1-600 | sed 's/^/# /'
	[[ ! -s $SCRATCH/server/messages ]] || tail -n 5 "$SCRATCH/server/messages" | sed 's/^/# server: /'
	return 1
}

run_tests() {
	local name count=0 failed=0
	for name in $(compgen -A function test_); do
		[[ $name =~ ${ONLY-} ]] || continue
		count=$((count + 1))
		mkdir -m 777 "$SCRATCH/server"
		run_limited "$name" 2>/dev/null
		report $count "${name#test_}${SERVED:+, served}" $? || failed=1
		rm -rf "${SCRATCH:?}"/{"$name",server,skipped,late}
	done
	echo "1..$count"
	return $failed
}

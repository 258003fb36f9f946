#!/bin/bash
# The Python package. Each test_* function of this folder's *_tests.py runs in a process of its own.
#
#   PYTHON  the interpreter (default: Debian's)
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

PYTHON=${PYTHON:-/usr/bin/python3}
export BOARDS PYTHONPATH=$TESTS/../bindings/python:$TESTS/python
export PYTHONPYCACHEPREFIX=$SCRATCH/bytecode PYTHONWARNINGS=error::ResourceWarning
unset PYTHONDONTWRITEBYTECODE PYTHONOPTIMIZE

# A sanitizer's run-time library must be loaded first. Python does not free all that it has.
SANITIZER=$(ldd "$BUILD/lib/libpanel35.so.1" | awk '/lib[at]san/ { print $3 }')

# run_python MODULE FUNCTION: it must print nothing, not even as it ends.
run_python() {
	local status=0 output
	output=$(LD_PRELOAD=$SANITIZER ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
		"$PYTHON" "$TESTS/python/support.py" "$@" 2>&1) || status=$?
	((status != 77)) || skip "$output"
	[[ $status == 0 && -z $output ]] || fail "$output"
}

for file in "$TESTS"/python/*_tests.py; do
	module=$(basename "$file" .py)
	while read -r name; do
		eval "test_${module%_tests}_$name() { run_python $module test_$name; }"
	done < <(sed -n 's/^def test_\(.*\)():$/\1/p' "$file")
done

run_tests

# shellcheck shell=bash
# What .ci/run and .ci/full share. Each step is a function. Its output goes to a log, and counts
# as one test unless it prints TAP lines of its own.
set -uo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
ROOT=$PWD
SHARED=$ROOT/../shared
LOGS=$ROOT/build-ci/logs
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/libpanel35
rm -rf "$LOGS"
mkdir -p "$LOGS" "$CACHE"

# step FUNCTION [ARGUMENT...]. $STEPS is a pattern that chooses some.
# Of two lanes that reach the same step, the one that makes its log runs it.
step() {
	local name="$*" log began=$SECONDS status
	[[ $name =~ ${STEPS-} ]] || return 0
	log=$LOGS/${name//[ \/]/-}.log
	(set -o noclobber && : >"$log") 2>/dev/null || return 0
	(set -e && "$@") >"$log" 2>&1
	status=$?
	if ((status != 0)); then
		grep -q '^not ok' "$log" || echo "not ok - $name" >>"$log"
		echo "FAILED $name"
		grep -v '^ok ' "$log" | tail -n 60
	else
		grep -q '^ok ' "$log" || echo "ok - $name" >>"$log"
		echo "done   $name ($((SECONDS - began)) s)"
	fi
}

skip_step() {
	echo "ok # SKIP $*"
	exit 0
}

finish() {
	wait
	scripts/count-results "$LOGS"/*.log
}

# configure NAME [OPTION...]: builds in build-ci/NAME with warnings as errors.
configure() {
	[[ -f build-ci/$1/build.ninja ]] || meson setup "build-ci/$1" -Dwerror=true "${@:2}"
	ninja -C "build-ci/$1"
}

# meson_tests FOLDER [OPTION...]: prints the TAP lines, which Meson keeps in its log.
meson_tests() {
	local status=0 name=run-$BASHPID
	meson test -C "$1" --logbase "$name" "${@:2}" || status=$?
	grep -hE '^(ok |not ok |# )' "$1/meson-logs/$name"*.txt
	return $status
}

# Debian 12 has only libgpiod 1.6, so 2.x comes from conda-forge. Only that library is taken.
use_libgpiod2() {
	local prefix=$CACHE/gpiod2
	! pkg-config --atleast-version 2.1 libgpiod || return 0
	if [[ ! -d $prefix/lib/pkgconfig ]]; then
		command -v micromamba || {
			echo 'libgpiod 2.1 or later is needed: install it, or micromamba to fetch it'
			return 1
		}
		micromamba create -y -q -p "$prefix" -c conda-forge 'libgpiod>=2.1'
	fi
	export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
}

build_with_libgpiod1() {
	configure default -Dauto_features=enabled
}

build_with_libgpiod2() {
	use_libgpiod2
	configure gpiod2 -Dauto_features=enabled
}

# on_kernel SUITE
on_kernel() {
	BUILD=build-ci/default tests/kernel/run "tests/hardware/$1.sh"
}

# kernel_with_libgpiod2 SUITE...
kernel_with_libgpiod2() {
	local suite
	for suite in "$@"; do
		BUILD=build-ci/gpiod2 tests/kernel/run "tests/hardware/$suite.sh"
	done
}

# on_refboard BUILD SUITE [OPTION...]: the chip models of ../shared share no code with ours.
on_refboard() {
	[[ -x $SHARED/refboard/run ]] || skip_step 'no ../shared'
	"$SHARED/refboard/run" --timeout 1500 "${@:3}" -- env BENCH=refboard BUILD="$1" \
		BOARDS="$SHARED/refboard/boards" ONLY="${ONLY-}" SERVED="${SERVED-}" "tests/hardware/$2.sh"
}

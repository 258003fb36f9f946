# shellcheck shell=bash
# What the scripts of this folder share. WORK is an empty folder outside the checkout.
set -uo pipefail
SOURCE=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
export LC_ALL=C
unset PANEL35_CONFIG LD_LIBRARY_PATH
count=0 failed=0

# check FUNCTION [ARGUMENT...]: runs it in WORK under `set -e`, as one test.
check() {
	local status
	count=$((count + 1))
	(set -e && cd "$WORK" && "$@") >"$WORK/output" 2>&1 </dev/null
	status=$?
	if ((status == 0)); then
		echo "ok $count - $*"
	else
		echo "not ok $count - $*"
		tail -n 30 "$WORK/output" | sed 's/^/# /'
		failed=1
	fi
}

plan() {
	echo "1..$count"
	return $failed
}

# none COMMAND...: it must print nothing.
none() {
	diff /dev/null <("$@" 2>&1)
}

# Only what is committed, as a stranger would get it.
clone() {
	git clone -q "file://$SOURCE" libpanel35
}

new_panel() {
	PANEL35_RUNTIME_DIR=$(mktemp -d -p "$WORK")
	export PANEL35_RUNTIME_DIR PANEL35_SIM=rfc35aq
}

# The simulated glass must show a picture, not a flat colour.
glass_has_a_picture() {
	panelctl sim faults
	panelctl sim view glass.ppm
	(($(identify -format %k glass.ppm) > 100))
}

# The main job, with the tools that PATH finds.
main_job() {
	new_panel
	panelctl on
	fbpush "$SOURCE/data/demo.jpg"
	glass_has_a_picture
	touchcal --version
}

# draws COMMAND...: runs a build of examples/hello.c
draws() {
	new_panel
	"$@"
	glass_has_a_picture
}

with_pkg_config() {
	# shellcheck disable=SC2046
	cc -o shared "$SOURCE/examples/hello.c" $(pkg-config --cflags --libs libpanel35)
	readelf -d shared | grep -F '[libpanel35.so.1]'
	draws ./shared
}

with_pkg_config_static() {
	# shellcheck disable=SC2046
	cc -static -o static "$SOURCE/examples/hello.c" $(pkg-config --static --cflags --libs libpanel35)
	draws ./static
}

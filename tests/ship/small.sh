#!/bin/bash
# tests/ship/small.sh: a build with every option off.
# shellcheck source=tests/ship/tap.sh
. "$(dirname "$0")/tap.sh"
PREFIX=$WORK/prefix
BOARD=$SOURCE/tests/boards/rfc35aq-16bit.conf

builds_with_all_off() {
	meson setup build "$SOURCE" --prefix "$PREFIX" --libdir lib --buildtype plain -Dwerror=true \
		-Dauto_features=disabled -Dsimulator=false -Dserver=false -Dsystemd=false
	meson install -C build
	none find "$PREFIX" -path '*systemd*' -o -path '*udev*' -o -path '*sysusers*' -o -path '*tmpfiles*'
	none sh -c "nm $PREFIX/bin/panelctl | grep -wE 'server_run|ssd1963_model_.*'"
	[[ -f $PREFIX/lib/libpanel35.a ]]
}

public_symbols_stay() {
	diff <(grep -o 'panel35_[a-z_0-9]*;' "$SOURCE/lib/libpanel35.sym" | tr -d ';' | sort) \
		<(nm -D --defined-only "$PREFIX/lib/libpanel35.so" | grep -o 'panel35_[a-z_0-9]*' | sort)
}

# names OPTION COMMAND...: it fails with status 1, and says which option is off.
names() {
	local status=0
	"${@:2}" 2>errors || status=$?
	grep -F "build with -D$1=true" errors
	((status == 1))
}

what_is_left_out_says_so() {
	names simulator fbpush --sim rfc35aq fill red
	names simulator touchcal --sim rfc35aq show
	names simulator panelctl -c "$BOARD" init --dry-run
	names server panelctl -c "$BOARD" serve
}

a_format_that_is_left_out_says_so() {
	printf 'RIFF\0\0\0\0WEBP' >picture
	{ fbpush -c "$BOARD" picture 2>&1 || true; } | grep -F 'build with -Dwebp=enabled'
}

drives_a_kernel_s_lines() {
	BUILD=$WORK/build TIME_LIMIT=200 "$SOURCE/tests/kernel/run" bash -ec "
		export PANEL35_CONFIG=$BOARD PANEL35_RUNTIME_DIR=/run/panel LD_LIBRARY_PATH=$PREFIX/lib
		fbpush fill red
		panelctl screenshot /run/seen.ppm
		tail -c 3 /run/seen.ppm | od -An -tx1 | grep 'ff 00 00'"
}

check builds_with_all_off
export PATH=$PREFIX/bin:$PATH LD_LIBRARY_PATH=$PREFIX/lib PANEL35_RUNTIME_DIR=$WORK/run
check public_symbols_stay
check what_is_left_out_says_so
check a_format_that_is_left_out_says_so
check drives_a_kernel_s_lines
plan

#!/bin/bash
# tests/ship/musl.sh: builds static tools with Debian's musl-gcc, and uses them on the simulator.
# Sources that need other libraries than pixman, libgpiod and libevdev are only compiled.
# shellcheck source=tests/ship/tap.sh
. "$(dirname "$0")/tap.sh"
TRIPLET=$(cc -dumpmachine)
# After musl's own headers, for those of the kernel and of other libraries.
HEADERS=(-idirafter /usr/include -idirafter "/usr/include/$TRIPLET")

# The archives get a folder of their own, or the linker would find glibc beside them.
offer_archives() {
	local package
	mkdir lib
	musl-gcc -c -o glibc-names.o "$SOURCE/tests/ship/glibc-names.c"
	for package in pixman-1 libgpiod libevdev; do
		cp "/usr/lib/$TRIPLET/lib${package#lib}.a" lib
		ar rs "lib/lib${package#lib}.a" glibc-names.o
		printf '%s\n' "Name: $package" 'Description: -' "Version: $(pkg-config --modversion $package)" \
			"Cflags: $(pkg-config --cflags $package)" "Libs: $WORK/lib/lib${package#lib}.a" >lib/$package.pc
	done
}

builds() {
	offer_archives
	CC=musl-gcc CFLAGS=${HEADERS[*]} LDFLAGS=-static PKG_CONFIG_LIBDIR=$WORK/lib \
		meson setup build "$SOURCE" --buildtype plain -Dwerror=true -Ddefault_library=static \
		-Dauto_features=disabled -Devdev=enabled -Dpnm=enabled -Dbmp=enabled
	ninja -C build
	nm build/tools/panelctl | grep -w __init_libc # which only musl has
}

# The flags of the remaining sources come from an ordinary build with every feature.
the_rest_compiles() {
	local command
	CC=gcc meson setup whole "$SOURCE" --buildtype plain -Dwerror=true -Dauto_features=enabled -Dtests=disabled
	cd whole
	ninja -t targets all | sed -n 's/^\(.*\.[ch]\): CUSTOM_COMMAND$/\1/p' | xargs -r ninja
	jq -r --slurpfile built ../build/compile_commands.json \
		'.[] | select(.file | IN($built[0][].file) | not) | .command | sub("^(ccache )?gcc | -MD .* -o [^ ]+"; " "; "g")' \
		compile_commands.json >commands
	grep -q kms-output.c commands
	while read -r command; do
		eval "musl-gcc -fsyntax-only ${HEADERS[*]} $command"
	done <commands
}

tools_work() {
	new_panel
	convert "$SOURCE/data/demo.jpg" demo.ppm
	fbpush demo.ppm
	glass_has_a_picture
	panelctl doctor
	touchcal import "$SOURCE/tests/compat/inputs/pointercal"
	touchcal show | grep affine
}

# musl gives a thread a small stack, and the server draws on one.
the_server_works() {
	new_panel
	panelctl serve &
	# shellcheck disable=SC2064
	trap "kill $! && wait" EXIT
	# shellcheck disable=SC2016
	timeout 20 sh -c 'until find "$PANEL35_RUNTIME_DIR" -type s | grep -q .; do sleep 0.1; done'
	fbpush demo.ppm
	glass_has_a_picture
	panelctl doctor
	kill -0 $!
}

check builds
check the_rest_compiles
export PATH=$WORK/build/tools:$PATH
check tools_work
check the_server_works
check draws build/examples/hello
plan

#!/bin/bash
# tests/ship/install.sh: installs from a clone of the last commit, and uses the result in each way
# that the README offers.
# shellcheck source=tests/ship/tap.sh
. "$(dirname "$0")/tap.sh"
PREFIX=$WORK/prefix

install_to_a_prefix() {
	clone
	meson setup build libpanel35 --prefix "$PREFIX" --libdir lib --buildtype plain -Dtests=disabled
	meson install -C build
}

install_to_a_destdir() {
	DESTDIR=$WORK/stage meson install -C build
	diff -r "$PREFIX" "stage$PREFIX"
	none find stage ! -type d ! -path "stage$PREFIX/*"
}

# Meson unpacks the tarball, then builds and installs it.
tarball() {
	meson dist -C build
	tar -tf build/meson-dist/libpanel35-*.tar.xz | grep '/include/panel35.h$'
}

new_consumer() {
	cp -r "$SOURCE/tests/ship/consumer" "$1"
	cp "$SOURCE/examples/hello.c" "$1"
}

with_cmake() {
	new_consumer cmake
	cmake -S cmake -B cmake/build -G Ninja
	cmake --build cmake/build
	draws cmake/build/hello
}

# build_with_subproject FOLDER [OPTION...]
build_with_subproject() {
	new_consumer "$1"
	mkdir "$1/subprojects"
	printf '%s\n' '[wrap-git]' "url = file://$SOURCE" 'revision = HEAD' \
		'[provide]' 'dependency_names = libpanel35' >"$1/subprojects/libpanel35.wrap"
	meson setup "$1/build" "$1" --buildtype plain --wrap-mode forcefallback "${@:2}"
	ninja -C "$1/build"
}

as_a_meson_subproject() {
	build_with_subproject meson
	env -u LD_LIBRARY_PATH ldd meson/build/hello | grep -F subprojects/libpanel35/lib/
	draws env -u LD_LIBRARY_PATH meson/build/hello
}

as_a_static_subproject() {
	build_with_subproject static-meson -Ddefault_library=static
	none sh -c 'readelf -d static-meson/build/hello | grep libpanel35'
	none find static-meson/build -name 'libpanel35.so*'
	draws env -u LD_LIBRARY_PATH static-meson/build/hello
}

check install_to_a_prefix
check install_to_a_destdir
check tarball
rm -rf "$WORK"/{build,libpanel35}
export PATH=$PREFIX/bin:$PATH LD_LIBRARY_PATH=$PREFIX/lib PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig
check main_job
check with_pkg_config
check with_pkg_config_static
check with_cmake
check as_a_meson_subproject
check as_a_static_subproject
plan

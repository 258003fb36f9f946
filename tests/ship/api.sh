#!/bin/bash
# tests/ship/api.sh BUILD [--update]: what programs that use the library rely on. BUILD needs debug
# information and all features. After adding a call, --update writes libpanel35.abi again.
# shellcheck source=tests/ship/tap.sh
. "$(dirname "$0")/tap.sh"
BUILD=$(realpath "${1:?name the build folder}") || exit
LIB=$BUILD/lib
ABI=$SOURCE/tests/ship/libpanel35.abi
RELEASED_ABI=$SOURCE/tests/ship/libpanel35-1.0.abi # never renewed
STAGE=$WORK/stage

headers_compile_alone() {
	local header
	for header in "$SOURCE"/include/*.h; do
		"$@" -Wall -Wextra -Werror -pedantic-errors -fsyntax-only "$header"
	done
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

the_headers_declare_what_is_exported() {
	diff <(cc -E -P "$SOURCE"/include/*.h | grep -oP '\bpanel35_\w+(?=\()' | sort -u) <(public_calls)
	diff <(nm --extern-only --defined-only "$LIB/libpanel35.a" | awk 'NF == 3 { print $3 }' | sort -u) \
		<(public_calls)
}

every_call_has_a_comment() {
	diff <(public_calls) <(awk '
		/^[a-z]/ && previous ~ /\*\/$/ && match($0, /panel35_[a-z_]+\(/) {
			print substr($0, RSTART, RLENGTH - 1)
		}
		{ previous = $0 }' "$SOURCE"/include/*.h | sort)
}

# The insides of the handles are left out.
describe_abi() {
	abidw --headers-dir "$SOURCE/include" --drop-private-types \
		--exported-interfaces-only --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs \
		--no-architecture --no-elf-needed --type-id-style hash "$LIB/libpanel35.so"
}

the_abi_is_as_described() {
	describe_abi >built.abi
	(($(grep -c '<function-decl .*elf-symbol-id' built.abi) >= $(public_calls | wc -l)))
	grep -q "<class-decl name='panel35_touch_event' size-in-bits" built.abi
	abidiff "$ABI" built.abi
}

the_released_abi_is_kept() {
	abidiff --no-added-syms "$RELEASED_ABI" built.abi
	diff <(sed -n "s/.*<elf-symbol name='\([^']*\)'.*/\1/p" "$RELEASED_ABI" | sort) \
		<(exported | sed -n 's/@@PANEL35_1\.0$//p' | sort)
}

# abidiff passes a description that it cannot read, so see that it can fail.
a_moved_member_is_noticed() {
	local description
	sed "s/layout-offset-in-bits='64'/layout-offset-in-bits='72'/" built.abi >moved.abi
	for description in "$ABI" "$RELEASED_ABI"; do
		{ abidiff "$description" moved.abi || true; } | grep 'offset changed from 64 to 72'
	done
}

install_the_build() {
	meson install -C "$BUILD" --no-rebuild --destdir "$STAGE"
}

installed_folder_of() {
	dirname "$(find "$STAGE" -name "$1")"
}

# link_installed PROGRAM ARGUMENT...: builds it with the installed headers and shared library.
link_installed() {
	local lib
	lib=$(installed_folder_of libpanel35.so)
	cc -o "$@" -I "$(installed_folder_of panel35.h)" -L "$lib" -Wl,-rpath,"$lib" -lpanel35 -lm
}

# The sources are copied, so that nothing else of the tree is within reach.
tools_need_only_what_is_installed() {
	local flags image_flags
	mkdir tools
	cp -rL "$SOURCE"/tools/{common,util,fbpush,touchcal} tools
	find tools -name 'no-*.c' -delete
	wayland-scanner client-header tools/fbpush/capture/screencopy.xml tools/screencopy-client.h
	wayland-scanner private-code tools/fbpush/capture/screencopy.{xml,c}
	read -ra flags <<<"$(pkg-config --cflags --libs libdrm pixman-1 libpng libjpeg libexif fribidi libutf8proc \
		fcft fontconfig vterm xkbcommon libevdev wayland-client)"
	read -ra image_flags <<<"$(pkg-config --cflags --libs libwebp libwebpdemux lcms2) -DHAVE_WEBP=1"
	flags+=(-lgif -pthread -I tools -D_GNU_SOURCE -DHAVE_{PNG,JPEG,EXIF,GIF,BMP,PNM,TEXT,TERM}"=1"
		-Werror=implicit-function-declaration)
	link_installed touchcal tools/{common,util,touchcal}/*.c "${flags[@]}"
	link_installed fbpush tools/{common,util,fbpush,fbpush/*}/*.c "${flags[@]}" "${image_flags[@]}"
	new_panel
	./fbpush fill red
	[[ $(./touchcal map 10 20) == '10 20' ]]
}

a_program_tests_itself() {
	link_installed self-test "$SOURCE/examples/self-test.c"
	new_panel
	./self-test
}

the_lvgl_glue_is_installed() {
	local folder
	folder=$STAGE$(pkg-config --variable=lvgldir "$(find "$STAGE" -name libpanel35.pc)")
	link_installed lvgl "$folder/lvgl-glue.c" "$SOURCE/tests/lvgl/stand-in.c" -I "$folder" \
		-I "$SOURCE/tests/lvgl"
	new_panel
	./lvgl last.ppm </dev/null
}

a_backtrace_passes_through_the_library() {
	link_installed backtrace "$SOURCE/tests/ship/backtrace.c" -rdynamic
	new_panel
	./backtrace | tee frames
	grep -F 'libpanel35.so' frames
	grep -F '(main+' frames
}

if [[ ${2-} == --update ]]; then
	describe_abi >"$ABI"
	exit
fi
check headers_compile_alone cc -x c -std=c99
check headers_compile_alone c++ -x c++ -std=c++11
check only_our_names_are_exported
check the_headers_declare_what_is_exported
check every_call_has_a_comment
if [[ $(getconf LONG_BIT) == 64 ]]; then
	check the_abi_is_as_described
	check the_released_abi_is_kept
	check a_moved_member_is_noticed
else
	echo "ok $((++count)) # SKIP the ABI is described for 64-bit machines"
fi
check install_the_build
check tools_need_only_what_is_installed
check a_program_tests_itself
check the_lvgl_glue_is_installed
check a_backtrace_passes_through_the_library
plan

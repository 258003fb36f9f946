#!/bin/bash
# `fbpush mirror --from wayland`, against helpers/compositor.c. hardware/kiosk.sh has a real one.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

XRGB8888=1

# start_compositor [VERSION]: sets COMPOSITOR.
start_compositor() {
	command -v compositor >/dev/null || skip 'built without Wayland'
	[[ -e board.conf ]] || use_board rfc35aq-16bit
	export XDG_RUNTIME_DIR=$SCRATCH WAYLAND_DISPLAY=wayland-$BASHPID
	rm -f orders && mkfifo orders
	: >heard
	compositor "$WAYLAND_DISPLAY" "${1:-2}" <orders >>heard &
	COMPOSITOR=$!
	exec 7>orders
	order add ONE
}

has_heard() {
	(($(grep -cx "$1" heard) >= $2))
}

order() {
	local before
	before=$(grep -cx obeyed heard) || true
	echo "$*" >&7
	eventually has_heard obeyed $((before + 1))
}

# show OUTPUT FILE [TRANSFORM FLAGS [CONVERSION...]]: the buffer is that picture after CONVERSION.
show() {
	local buffer width height
	buffer=$(mktemp)
	read -r width height < <(convert "$2" "${@:5}" -depth 8 -write "bgra:$buffer" -format '%w %h\n' info:)
	order show "$1" "${buffer##*/}" $XRGB8888 "$width" "$height" $((4 * width)) "${3:-0}" "${4:-0}"
}

# mirror [SOURCE [OPTION...]]: starts it on the photograph. Sets MIRROR.
mirror() {
	show ONE "$FIXTURES/photo.ppm"
	fbpush mirror --from "${@:-wayland}" 2>error 7>&- &
	MIRROR=$!
	eventually shows "$FIXTURES/photo.ppm" 565
}

# now_shows NAME [OUTPUT]: puts that fixture on the output, and waits for it on the glass.
now_shows() {
	show "${2:-ONE}" "$FIXTURES/$1.ppm"
	eventually shows "$FIXTURES/$1.ppm" 565
}

wakeups() {
	cat /proc/"$1"/task/*/status | awk '/ctxt_switches/ { sum += $2 } END { print sum }'
}

sleeps_through_a_second() {
	local before
	before=$(wakeups "$1")
	sleep 1.1
	same "$(wakeups "$1")" "$before"
}

test_a_still_screen_wakes_nothing_and_a_change_sends_only_itself() {
	start_compositor
	show ONE "$FIXTURES/photo.ppm"
	fbpush mirror --from wayland &
	MIRROR=$!
	eventually shows "$FIXTURES/photo.ppm" 565
	eventually has_heard copy_with_damage 1
	bench clear
	show ONE "$FIXTURES/photo.ppm"
	eventually has_heard copy_with_damage 2
	if is_direct; then
		state words 0
		eventually sleeps_through_a_second $MIRROR
	fi
	show ONE "$FIXTURES/photo.ppm" 0 0 +antialias -fill white -draw 'rectangle 100,100 107,115'
	eventually glass_is 107 115 ffffff
	traffic pixels 100 128
	same "$(grep -c '^copy' heard) $(grep -cx copy heard)" "$(($(grep -cx copy_with_damage heard) + 1)) 1"
	stop $MIRROR
}

# pack EXPRESSION SIZE: the photograph, each pixel a word of SIZE bytes, and 8 more after each row
pack() {
	# shellcheck disable=SC2016
	perl -0777 -ne 'for $row (unpack "(a960)*") {
		for (unpack "(a3)*", $row) { ($r, $g, $b) = unpack "C3"; print substr pack("V", '"$1"'), 0, '"$2"' }
		print "\xff" x 8 }' "$FIXTURES/photo.rgb"
}

test_every_format_that_compositors_offer() {
	local code size word
	direct_only 'the server has no part in it'
	start_compositor
	mirror
	while read -r code size word; do
		now_shows other
		pack "$word" "$size" >packed
		order show ONE packed "$code" 320 240 $((320 * size + 8)) 0 0
		eventually shows "$FIXTURES/photo.ppm" 565
	done <<-'END'
		0 4 $r << 16 | $g << 8 | $b
		0x34324258 4 $b << 16 | $g << 8 | $r
		0x34324241 4 255 << 24 | $b << 16 | $g << 8 | $r
		0x30335258 4 $r << 22 | $g << 12 | $b << 2
		0x30334258 4 $b << 22 | $g << 12 | $r << 2
		0x34324742 3 $b << 16 | $g << 8 | $r
		0x36314752 2 $r >> 3 << 11 | $g >> 2 << 5 | $b >> 3
	END
	stop $MIRROR
}

# A transform is a flip from left to right if it is 4 or more, then quarter turns to the left.
test_every_transform_either_way_up() {
	local transform turn pictures=(photo other) inverted
	direct_only 'the server has no part in it'
	start_compositor
	mirror
	for transform in {0..7}; do
		for inverted in 1 0; do
			turn=(-rotate $((transform % 4 * -90)))
			((transform < 4)) || turn=(-flop "${turn[@]}")
			((!inverted)) || turn+=(-flip)
			show ONE "$FIXTURES/${pictures[inverted]}.ppm" "$transform" $inverted "${turn[@]}"
			eventually shows "$FIXTURES/${pictures[inverted]}.ppm" 565
		done
	done
	stop $MIRROR
}

test_it_follows_the_mode() {
	start_compositor
	mirror
	show ONE "$FIXTURES/other.ppm" 0 0 -sample 200%
	eventually shows "$FIXTURES/other.ppm" 565
	show ONE xc:red 0 0 -sample 100x100
	eventually glass_is 160 120 ff0000
	eventually glass_is 10 120 000000
	stop $MIRROR
}

test_an_output_goes_and_comes_back() {
	start_compositor
	order add TWO
	show TWO xc:red
	mirror wayland:one
	order remove ONE
	show TWO xc:lime
	shows "$FIXTURES/photo.ppm" 565
	order add ONE
	now_shows other
	order off ONE
	show ONE "$FIXTURES/photo.ppm"
	shows "$FIXTURES/other.ppm" 565
	order on ONE
	eventually shows "$FIXTURES/photo.ppm" 565
	stop $MIRROR
	same "$(<error)" ''
}

test_with_no_name_it_takes_the_first_output_that_there_is() {
	start_compositor
	order add TWO
	mirror
	order remove ONE
	now_shows other TWO
	stop $MIRROR
}

test_it_ends_with_the_compositor() {
	start_compositor
	mirror
	stop $COMPOSITOR KILL || true
	finished $MIRROR || echo "exit $?" >>error
	same "$(<error)" $'fbpush: the compositor has ended, or hung up; see its log\nexit 1'
	shows "$FIXTURES/photo.ppm" 565
}

test_a_compositor_that_hangs() {
	direct_only 'the server has no part in it'
	start_compositor
	mirror
	kill -STOP $COMPOSITOR
	refuses 3 'has not answered for 5 s' fbpush mirror --from wayland
	stop $MIRROR
	shows "$FIXTURES/photo.ppm" 565
}

test_a_still_screen_follows_a_reload() {
	start_compositor
	serve
	mirror
	eventually has_heard copy_with_damage 1
	sed -i 's/^model.*/&\nrotate = 180/' board.conf
	kill -HUP $SERVER
	convert "$FIXTURES/photo.ppm" -rotate 180 turned.ppm
	eventually shows turned.ppm 565
	stop $MIRROR
	stop $SERVER
}

test_what_is_wrong_is_named_and_the_picture_stays() {
	local run=(fbpush mirror --from wayland)
	start_compositor
	fbpush "$FIXTURES/photo.ppm"
	order add TWO
	refuses 1 'no output called THREE; use one of: ONE TWO$' fbpush mirror --from wayland:THREE
	refuses 1 'cannot reach .* with its WAYLAND_DISPLAY' env -u WAYLAND_DISPLAY "${run[@]}"
	refuses 1 'cannot reach .* and XDG_RUNTIME_DIR' env -u XDG_RUNTIME_DIR "${run[@]}"
	refuses 1 "compositor at $PWD/none: No such" env WAYLAND_DISPLAY="$PWD/none" "${run[@]}"
	order show ONE none 0x48344258 320 240 2560 0 0
	refuses 1 'picture is XB4H, which cannot be mirrored' "${run[@]}"
	order show ONE none $XRGB8888 320 240 1000 0 0
	refuses 1 '320x240 with rows of 1000 bytes' "${run[@]}"
	order show ONE none $XRGB8888 16384 16384 1000000 0 0
	refuses 1 '16384x16384 with rows' "${run[@]}"
	order object ONE
	refuses 1 'refused a request, with error 1 of zwlr_screencopy_frame_v1' "${run[@]}"
	shows "$FIXTURES/photo.ppm" 565
}

test_a_compositor_without_screencopy_is_named() {
	local version
	for version in 0 1; do
		start_compositor $version
		refuses 1 'does not offer wlr-screencopy, version 2 or later; use one that does' \
			fbpush mirror --from wayland
		exec 7>&-
		finished $COMPOSITOR
	done
}

run_tests
